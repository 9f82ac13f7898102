//! Reads a rule from the text that the Rules panel prints, and fills in its letters.
//!
//! Nothing here knows any one rule. Words that it cannot read are an error.

use std::collections::BTreeMap;

use super::drawn::{assertion, split_triple};
use crate::logic::terms::{and, binary, defined, implies, not, successor, with_values};
use crate::notation::Schema;
use crate::syntax::{Expression, ExpressionKind, Operator, Variable, Variables};

/// Why an inference is no instance of its rule.
pub type Mismatch = String;

#[derive(Clone, PartialEq)]
pub struct PrintedRule {
    pub name: String,
    pub premises: Vec<String>,
    pub conclusion: String,
    pub condition: String,
}

impl PrintedRule {
    /// The rule with its lists, such as `x₁, …, xₙ`, written out for two items.
    pub fn for_two(&self) -> PrintedRule {
        let two = |text: &String| {
            let text = text
                .replace("def(a₁, …, aₙ)", "def(a₁) ∧ def(a₂)")
                .replace("a₁, …, aₙ cannot", "a₁ and a₂ cannot");
            text.replace("…, xₙ", "x₂").replace("…, aₙ", "a₂")
        };
        PrintedRule { conclusion: two(&self.conclusion), condition: two(&self.condition), ..self.clone() }
    }

    pub fn new(Schema { derivation, .. }: &Schema) -> PrintedRule {
        PrintedRule {
            name: derivation.rule.to_string(),
            premises: derivation.premises.iter().map(|premise| premise.conclusion.to_string()).collect(),
            conclusion: derivation.conclusion.to_string(),
            condition: derivation.condition.to_string(),
        }
    }

    /// The conclusion and then the premises, each in its three parts.
    pub fn triples(&self) -> impl Iterator<Item = [&str; 3]> {
        [&self.conclusion].into_iter().chain(&self.premises).map(|triple| split_triple(triple))
    }

    pub fn clauses(&self) -> Result<Vec<Clause<'_>>, Mismatch> {
        let (words, mut clauses) = (words(&self.condition), Vec::new());
        let mut rest = &words[..];
        while !rest.is_empty() {
            if let ["if" | "where" | "and" | "," | ";", after @ ..] = rest {
                rest = after;
            } else {
                let (clause, after) = clause(rest)?;
                clauses.push(clause);
                rest = after;
            }
        }
        Ok(clauses)
    }
}

/// A part of a side condition. A formula in it is a list of words.
pub enum Clause<'r> {
    Holds(Vec<&'r str>),
    AreNew(Vec<&'r str>),
    /// The statement does not set the variable.
    DoesNotSet(&'r str, &'r str),
    /// The statement of the conclusion sets no variable of these expressions.
    Steady([&'r str; 2]),
    CannotDivide(Vec<&'r str>),
    /// The formula is true just where the letter's expression does not divide by zero.
    SaysDefined(Vec<&'r str>, &'r str),
    /// In the statement, a `raise e` needs the formula.
    Handler(&'r str, Vec<&'r str>),
    /// In the statement, every `raise` needs the formula, in which Rₑ is what it needed before.
    EachHandler(&'r str, Vec<&'r str>),
    /// What a `raise e` needs if nothing handles it.
    Unhandled(&'r str),
}

fn clause<'r, 'w>(words: &'w [&'r str]) -> Result<(Clause<'r>, &'w [&'r str]), Mismatch> {
    let formula = |words: &'w [&'r str]| {
        let end = words.iter().position(|word| matches!(*word, "," | ";" | "and" | "says"));
        let (formula, rest) = words.split_at(end.unwrap_or(words.len()));
        (formula.to_vec(), rest)
    };
    Ok(match words {
        [letter, "is", "new", rest @ ..] => (Clause::AreNew(vec![letter]), rest),
        [a, ",", b, "and", c, "are", "new", rest @ ..] => (Clause::AreNew(vec![a, b, c]), rest),
        [statement, "does", "not", "set", variable, rest @ ..] => {
            (Clause::DoesNotSet(statement, variable), rest)
        }
        ["the", "loop", "does", "not", "change", one, "or", other, rest @ ..] => {
            (Clause::Steady([one, other]), rest)
        }
        [one, "cannot", "divide", "by", "zero", rest @ ..] => (Clause::CannotDivide(vec![one]), rest),
        [one, "and", other, "cannot", "divide", "by", "zero", rest @ ..] => {
            (Clause::CannotDivide(vec![one, other]), rest)
        }
        ["Re", "is", truth, "if", "nothing", "handles", "e", rest @ ..] => (Clause::Unhandled(truth), rest),
        ["in", statement, ",", "Re", "is", rest @ ..] => {
            let (needed, rest) = formula(rest);
            (Clause::Handler(statement, needed), rest)
        }
        ["in", statement, "each", "handler’s", "Re", "is", rest @ ..] => {
            let (needed, rest) = formula(rest);
            (Clause::EachHandler(statement, needed), rest)
        }
        _ => match formula(words) {
            (said, ["says", "that", letter, "does", "not", "divide", "by", "zero", rest @ ..]) => {
                (Clause::SaysDefined(said, letter), rest)
            }
            (_, ["says", ..]) => return Err(format!("`{}` cannot be read", words.join(" "))),
            (claim, rest) => (Clause::Holds(claim), rest),
        },
    })
}

/// Words, letters such as `S₁` and `P′`, and symbols.
pub fn words(text: &str) -> Vec<&str> {
    let is_in_word = |it: char| it.is_alphanumeric() || "′’".contains(it);
    let (mut words, mut rest) = (Vec::new(), text.trim_start());
    while let Some(first) = rest.chars().next() {
        let length = rest.find(|it| !is_in_word(it)).unwrap_or(rest.len()).max(first.len_utf8());
        let (word, after) = rest.split_at(if rest.starts_with(":=") { 2 } else { length });
        words.push(word);
        rest = after.trim_start();
    }
    words
}

/// Whether the word is a letter such as `P′`, `S₁` or `x`, and not a keyword or a symbol.
pub fn is_letter(word: &str) -> bool {
    word.chars().filter(char::is_ascii_alphabetic).count() == 1
}

/// The text that each letter of a rule stands for.
#[derive(Clone, Default)]
pub struct Letters(pub BTreeMap<String, String>);

impl Letters {
    /// A letter that has a value keeps it.
    pub fn bind(&mut self, letter: &str, value: impl ToString) {
        self.0.entry(letter.to_owned()).or_insert_with(|| value.to_string());
    }

    pub fn get(&self, letter: &str) -> Result<&str, Mismatch> {
        self.0.get(letter).map(String::as_str).ok_or_else(|| format!("nothing says what `{letter}` is"))
    }

    /// The text of a statement such as `if b then S₁ else S₂`.
    pub fn statement(&self, pattern: &str) -> Result<String, Mismatch> {
        let fill = |word: &str| match word {
            "x" | "x₁" | "x₂" | "e" => self.get(word).map(str::to_owned),
            _ if is_letter(word) => self.get(word).map(|text| format!("({text})")),
            _ => Ok(word.to_owned()),
        };
        Ok(words(pattern).into_iter().map(fill).collect::<Result<Vec<_>, _>>()?.join(" "))
    }

    /// The value of a formula such as `def(a) ⇒ P[x ↦ a]`. No printed formula has brackets for grouping.
    pub fn formula(&self, words: &[&str], variables: &mut Variables) -> Result<Expression, Mismatch> {
        // The operator that binds least comes first.
        for symbol in ["⇒", "∧", "=", "<", "≤", ">", "≥"] {
            if let Some(place) = words.iter().position(|word| *word == symbol) {
                let left = self.formula(&words[..place], variables)?;
                let right = self.formula(&words[place + 1..], variables)?;
                return Ok(match symbol {
                    "⇒" => implies(&left, &right),
                    "∧" => and(&left, &right),
                    "=" => binary(Operator::Equal, &left, &right),
                    "<" => binary(Operator::Less, &left, &right),
                    "≤" => binary(Operator::LessOrEqual, &left, &right),
                    ">" => binary(Operator::Greater, &left, &right),
                    _ => binary(Operator::GreaterOrEqual, &left, &right),
                });
            }
        }
        match words {
            [rest @ .., "[", x1, ",", x2, "↦", a1, ",", a2, "]"] => {
                let pairs = [
                    (self.get(x1)?, self.formula(&[a1], variables)?),
                    (self.get(x2)?, self.formula(&[a2], variables)?),
                ];
                let value_of = |x: &Variable| pairs.iter().find(|it| it.0 == x.name()).map(|it| it.1.clone());
                Ok(with_values(&self.formula(rest, variables)?, &value_of))
            }
            [rest @ .., "[", variable, "↦", value, "+", "1", "]"] => {
                let (variable, value) =
                    (variables.intern(self.get(variable)?), variables.intern(self.get(value)?));
                Ok(self.formula(rest, variables)?.substitute(&variable, &successor(&value)))
            }
            ["¬", rest @ ..] => Ok(not(&self.formula(rest, variables)?)),
            ["def", "(", letter, ")"] => Ok(defined(&self.formula(&[letter], variables)?)),
            [rest @ .., "[", variable, "↦", value, "]"] => {
                let (variable, value) =
                    (self.formula(&[variable], variables)?, self.formula(&[value], variables)?);
                let ExpressionKind::Variable(variable) = variable.kind() else {
                    return Err(format!("`{variable}` is no variable"));
                };
                Ok(self.formula(rest, variables)?.substitute(variable, &value))
            }
            [constant @ ("0" | "true" | "false")] => Ok(assertion(constant, variables)),
            [letter] => Ok(assertion(self.get(letter)?, variables)),
            _ => Err(format!("`{}` cannot be read", words.join(" "))),
        }
    }
}
