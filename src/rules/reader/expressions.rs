//! The grammar of the expressions, values and states in a rule.

use super::letters::spelled;
use super::phrases::PatternReader;
use super::tokens::Read;
use crate::number::Number;
use crate::rules::{Pattern, Shape, Sort};
use crate::semantics::Value;
use crate::syntax::Operator::{self, *};
use crate::syntax::{Diagnostic, Precedence, Span, read_numeral};

const OPERATORS: [Operator; 13] = [
    Or,
    And,
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
];

impl PatternReader<'_> {
    /// A number or a test.
    pub fn expression(&mut self) -> Read<Pattern> {
        self.chain(Precedence::Or)
    }

    pub fn number(&mut self) -> Read<Pattern> {
        self.operand(Precedence::Sum, false)
    }

    pub fn test(&mut self) -> Read<Pattern> {
        self.operand(Precedence::Or, true)
    }

    /// What may stand where a form has a numeral.
    pub fn numeral(&mut self) -> Read<Pattern> {
        let start = self.tokens.span();
        let pattern = self.operand(Precedence::Negation, false)?;
        match pattern.shape {
            Shape::Constant(_)
            | Shape::Letter(_, Sort::Integer | Sort::Value)
            | Shape::Meaning
            | Shape::Lookup => Ok(pattern),
            _ => Err(Diagnostic::error(start, "This form has a numeral here, such as `3` or `n`.")),
        }
    }

    /// Reads a term that is worked out and not written down, so that no phrase can stand in it bare.
    pub fn value(&mut self, read: fn(&mut Self) -> Read<Pattern>) -> Read<Pattern> {
        let start = self.tokens.span();
        let value = read(self)?;
        self.check_value(&value, start).map(|()| value)
    }

    /// `s`, `s[x ↦ t]`, `s[x₁ ↦ t₁, x₂ ↦ t₂]` or `s[x₁ ↦ t₁][x₂ ↦ t₂]`
    pub fn state(&mut self) -> Read<Pattern> {
        if self.tokens.take("(") {
            let state = self.state()?;
            return self.tokens.expect(")").map(|()| state);
        }
        let mut state = self.letter(Sort::State)?;
        while self.tokens.take("[") {
            loop {
                state = self.update(state)?;
                if !self.tokens.take(",") {
                    break;
                }
            }
            self.tokens.expect("]")?;
        }
        Ok(state)
    }

    /// Whether `𝒜⟦` or `ℬ⟦` comes next, and if so whether it is ℬ.
    pub fn next_meaning(&self) -> Option<bool> {
        match [0, 1, 2].map(|distance| self.tokens.ahead(distance)) {
            ["A" | "𝒜", "[", "["] => Some(false),
            ["B" | "ℬ", "[", "["] => Some(true),
            _ => None,
        }
    }

    pub fn atom(&mut self) -> Read<Pattern> {
        let mut atom = self.bare_atom()?;
        while self.tokens.take("[") {
            let value = self.operand(Precedence::Negation, false)?;
            self.tokens.expect("/")?;
            atom = Pattern::new(Shape::Substitution, [atom, value, self.letter(Sort::Variable)?]);
            self.tokens.expect("]")?;
        }
        Ok(atom)
    }

    fn operand(&mut self, loosest: Precedence, is_test: bool) -> Read<Pattern> {
        let start = self.tokens.span();
        let operand = self.chain(loosest)?;
        check_sort(&operand, is_test, start).map(|()| operand)
    }

    /// Reads operators that bind at least as tightly as `loosest`, and groups them to the left.
    fn chain(&mut self, loosest: Precedence) -> Read<Pattern> {
        let start = self.tokens.span();
        let mut left = self.unary()?;
        while let Some((operator, precedence)) = self.next_operator().filter(|it| it.1 >= loosest) {
            let joins_tests = precedence < Precedence::Not;
            check_sort(&left, joins_tests, start)?;
            let mut parts = vec![left];
            match operator {
                None if precedence == Precedence::Comparison => parts.push(self.letter(Sort::Comparison)?),
                None => parts.push(self.letter(Sort::Operator)?),
                Some(Apply) => {}
                Some(_) => self.tokens.position += 1,
            }
            parts.push(self.operand(tighter(precedence), joins_tests)?);
            left = Pattern::new(operator.map_or(Shape::AnyBinary, Shape::Binary), parts);
        }
        Ok(left)
    }

    /// The operator is `None` if it is a letter.
    fn next_operator(&self) -> Option<(Option<Operator>, Precedence)> {
        let sign = match self.tokens.peek() {
            "and" => "∧",
            "or" => "∨",
            "mod" => "%",
            sign => sign,
        };
        // The next premise may start with `<`.
        if sign == "<" && self.tokens.is_far() {
            return None;
        }
        let operator = match self.next_sort() {
            Some(Sort::Operator) => return Some((None, Precedence::Sum)),
            Some(Sort::Comparison) => return Some((None, Precedence::Comparison)),
            Some(Sort::Arithmetic | Sort::Value | Sort::Integer | Sort::Variable)
                if self.allows_application =>
            {
                Apply
            }
            _ if sign == "(" && self.allows_application && !self.tokens.is_far() => Apply,
            _ => OPERATORS.into_iter().find(|operator| operator.symbol() == sign)?,
        };
        Some((Some(operator), operator.precedence()))
    }

    fn unary(&mut self) -> Read<Pattern> {
        if self.tokens.take("¬") || self.tokens.take("not") {
            return Ok(Pattern::new(Shape::Not, [self.operand(Precedence::Comparison, true)?]));
        }
        if self.tokens.take("fun") {
            let parameter = self.letter(Sort::Variable)?;
            self.tokens.expect("→")?;
            return Ok(Pattern::new(Shape::Function, [parameter, self.number()?]));
        }
        if self.tokens.take("let") {
            let [variable, value] = self.binding()?;
            return Ok(Pattern::new(Shape::Bind, [variable, value, self.number()?]));
        }
        if !self.tokens.take("-") {
            return self.atom();
        }
        match self.digits("-")? {
            Some(negative) => Ok(negative),
            None => Ok(Pattern::new(Shape::Negate, [self.operand(Precedence::Negation, false)?])),
        }
    }

    fn bare_atom(&mut self) -> Read<Pattern> {
        if let Some(is_test) = self.next_meaning() {
            self.tokens.position += 3;
            let phrase = self.operand(Precedence::Or, is_test)?;
            if !self.tokens.take_all(&["]", "]"]) {
                return Err(self.tokens.expected("`]]`"));
            }
            return Ok(Pattern::new(Shape::Meaning, [phrase, self.state()?]));
        }
        if let Some(numeral) = self.digits("")? {
            return Ok(numeral);
        }
        if let Some(truth) = self.truth() {
            return Ok(Pattern::new(Shape::Constant(Value::Truth(truth)), []));
        }
        if self.tokens.take("(") {
            let inside = self.expression()?;
            return self.tokens.expect(")").map(|()| inside);
        }
        use Sort::{Arithmetic, Integer, State, Test, Truth, Variable};
        match self.next_sort() {
            Some(sort @ (Arithmetic | Test | Variable | Integer | Sort::Value | Truth)) => self.letter(sort),
            Some(State) => {
                let state = self.state()?;
                self.tokens.expect("(")?;
                let lookup = Pattern::new(Shape::Lookup, [state, self.letter(Variable)?]);
                self.tokens.expect(")").map(|()| lookup)
            }
            _ => Err(self.tokens.expected("a numeral, or a letter such as `a`, `b`, `n` or `x`")),
        }
    }

    pub fn truth(&mut self) -> Option<bool> {
        let truth = match self.tokens.peek() {
            "tt" | "true" => true,
            "ff" | "false" => false,
            _ => return None,
        };
        self.tokens.position += 1;
        Some(truth)
    }

    fn digits(&mut self, sign: &str) -> Read<Option<Pattern>> {
        if !self.tokens.peek().starts_with(|it: char| it.is_ascii_digit()) {
            return Ok(None);
        }
        let number: Number = read_numeral(&format!("{sign}{}", self.tokens.peek()), self.tokens.span())?;
        self.tokens.position += 1;
        Ok(Some(Pattern::new(Shape::Constant(Value::Number(number)), [])))
    }

    fn check_value(&self, pattern: &Pattern, start: Span) -> Read<()> {
        let message = match pattern.shape {
            Shape::Meaning | Shape::Lookup | Shape::Function => return Ok(()),
            Shape::Letter(slot, sort @ (Sort::Arithmetic | Sort::Test | Sort::Variable)) => {
                let letter = spelled(&self.letters[slot], &self.file.notation);
                let meaning = match sort {
                    Sort::Arithmetic => format!("A[[{letter}]]s"),
                    Sort::Test => format!("B[[{letter}]]s"),
                    _ => format!("s({letter})"),
                };
                format!(
                    "`{letter}` is a piece of the program, and a value is needed here. Its value is `{meaning}`."
                )
            }
            Shape::Bind | Shape::Substitution | Shape::Binary(Apply) => {
                "This is a piece of a program, and a value is needed here.".to_owned()
            }
            _ => return pattern.parts.iter().try_for_each(|part| self.check_value(part, start)),
        };
        Err(Diagnostic::error(start, message))
    }
}

fn check_sort(pattern: &Pattern, is_test: bool, start: Span) -> Read<()> {
    match (is_test, pattern.is_test()) {
        (true, false) => Err(Diagnostic::error(start, "Expected a test, but found a number.")),
        (false, true) => Err(Diagnostic::error(start, "Expected a number, but found a test.")),
        _ => Ok(()),
    }
}

fn tighter(precedence: Precedence) -> Precedence {
    match precedence {
        Precedence::Or => Precedence::And,
        Precedence::And => Precedence::Not,
        Precedence::Comparison => Precedence::Sum,
        Precedence::Sum => Precedence::Product,
        Precedence::Product => Precedence::Negation,
        _ => Precedence::Atom,
    }
}
