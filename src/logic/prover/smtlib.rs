//! Writes a claim as an SMT-LIB script, for other provers to check.
//!
//! It follows the tree and shares no reasoning with our prover, so their agreement means something.

use std::fmt::Write;

use crate::syntax::{Expression, ExpressionKind, Operator, Variables};

/// A script that is `unsat` exactly when the claim is valid.
pub fn to_smtlib(claim: &Expression) -> String {
    let mut script =
        String::from("; The claim is valid exactly when the answer is unsat.\n(set-logic ALL)\n");
    let (mut variables, mut definitions) = (Variables::default(), Vec::new());
    for part in claim.descendants() {
        let definition = match part.kind() {
            ExpressionKind::Variable(variable) => {
                variables.intern(variable.name());
                continue;
            }
            ExpressionKind::Binary(Operator::Divide, ..) => QUOTIENT,
            ExpressionKind::Binary(Operator::Remainder, ..) => REMAINDER,
            ExpressionKind::Binary(Operator::Power, ..) => POWER,
            ExpressionKind::Factorial(_) => FACTORIAL,
            _ => continue,
        };
        if !definitions.contains(&definition) {
            definitions.push(definition);
            script.push_str(definition);
        }
    }
    for variable in variables.iter() {
        script.push_str("(declare-const ");
        write_name(variable.name(), &mut script);
        script.push_str(" Int)\n");
    }
    script.push_str("(assert (not ");
    write_term(claim, &mut script);
    script + "))\n(check-sat)\n"
}

// SMT-LIB's `div` and `mod` agree with ours only for a dividend that is not negative.
const QUOTIENT: &str = "\
(declare-fun quotient-by-zero (Int) Int)
(define-fun quotient ((a Int) (b Int)) Int
  (ite (= b 0) (quotient-by-zero a) (ite (>= a 0) (div a b) (- (div (- a) b)))))
";
const REMAINDER: &str = "\
(declare-fun remainder-by-zero (Int) Int)
(define-fun remainder ((a Int) (b Int)) Int
  (ite (= b 0) (remainder-by-zero a) (ite (>= a 0) (mod a b) (- (mod (- a) b)))))
";
const POWER: &str = "(define-fun-rec power ((a Int) (n Int)) Int (ite (<= n 0) 1 (* a (power a (- n 1)))))\n";
const FACTORIAL: &str =
    "(define-fun-rec factorial ((n Int)) Int (ite (<= n 0) 1 (* n (factorial (- n 1)))))\n";

fn write_term(term: &Expression, out: &mut String) {
    let (first, links) = term.chain();
    for link in links.iter().rev() {
        out.extend(["(", function(link.operator), " "]);
    }
    match first.kind() {
        ExpressionKind::Variable(variable) => write_name(variable.name(), out),
        ExpressionKind::Truth(truth) => out.push_str(if *truth { "true" } else { "false" }),
        ExpressionKind::Number(number) => match number.to_string() {
            digits if number.is_negative() => out.extend(["(- ", &digits[1..], ")"]),
            digits => out.push_str(&digits),
        },
        ExpressionKind::Negate(operand) => write_unary("-", operand, out),
        ExpressionKind::Not(operand) => write_unary("not", operand, out),
        ExpressionKind::Factorial(operand) => write_unary("factorial", operand, out),
        // Assertions have no functions. A name that is not declared makes a solver refuse the script.
        _ => out.push_str("function-expression"),
    }
    for link in links {
        out.push(' ');
        write_term(link.right, out);
        out.push(')');
    }
}

fn write_unary(function: &str, operand: &Expression, out: &mut String) {
    out.extend(["(", function, " "]);
    write_term(operand, out);
    out.push(')');
}

/// Quoting alone would not keep a variable `div` apart from the function, so each name gets a `$`.
fn write_name(name: &str, out: &mut String) {
    out.push_str("|$");
    for character in name.chars() {
        if character.is_ascii_graphic() && !matches!(character, '|' | '\\' | '{') {
            out.push(character);
        } else {
            _ = write!(out, "{{{:x}}}", u32::from(character));
        }
    }
    out.push('|');
}

fn function(operator: Operator) -> &'static str {
    match operator {
        Operator::Divide => "quotient",
        Operator::Remainder => "remainder",
        Operator::Power => "power",
        Operator::NotEqual => "distinct",
        Operator::LessOrEqual => "<=",
        Operator::GreaterOrEqual => ">=",
        Operator::And => "and",
        Operator::Or => "or",
        Operator::Implies => "=>",
        Operator::Apply => "function-expression",
        same => same.symbol(),
    }
}
