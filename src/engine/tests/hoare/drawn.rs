//! Reads a proof back from the text that the Proof tab draws.

use crate::engine::protocol::ProofView;
use crate::notation::{Derivation, Formula, Level, Support};
use crate::rules::built_in_forms;
use crate::syntax::{Expression, Statement, Variables, parse_assertion, parse_program};

/// One bar of the tree, with all that stands above it.
pub struct Inference {
    /// The rule's name in its brackets. `None` where the proof has a gap.
    pub rule: Option<String>,
    pub pre: Expression,
    pub statement: Statement,
    pub post: Expression,
    /// The variables that a ∀ binds in the precondition, and in the postcondition.
    pub bound: [Vec<String>; 2],
    /// The conditions that it cites by their numbers.
    pub cited: Vec<Expression>,
    /// In a `let`, the name of the outer variable.
    pub outer: Option<String>,
    /// In a `let`, what a `raise` of each exception is said to need now.
    pub renamed: Vec<(String, Expression)>,
    pub premises: Vec<Inference>,
}

/// `None` if there is no tree, or if a part of it is too long to be drawn in full.
pub fn read(view: &ProofView, variables: &mut Variables) -> Option<Inference> {
    inference(view.tree.as_ref()?, view, variables)
}

/// The three parts of `{P} S {Q}` or `[P] S [Q]`. Square brackets may nest, as in `[P[x ↦ a]]`.
pub fn split_triple(triple: &str) -> [&str; 3] {
    let inside = &triple[1..triple.len() - 1];
    let [after_pre, before_post] = if triple.starts_with('{') { ["} ", " {"] } else { ["] ", " ["] };
    let (rest, post) = inside.rsplit_once(before_post).expect(triple);
    let (pre, statement) = rest.rsplit_once(after_pre).expect(triple);
    [pre, statement, post]
}

/// The variables that a formula such as `∀x. ∀y. P` binds, and the rest of it.
pub fn unquantified(mut text: &str) -> (Vec<String>, &str) {
    let mut bound = Vec::new();
    while let Some((variable, rest)) = text.strip_prefix('∀').and_then(|it| it.split_once(". ")) {
        bound.push(variable.to_owned());
        text = rest;
    }
    (bound, text)
}

pub fn assertion(text: &str, variables: &mut Variables) -> Expression {
    parse_assertion(text, variables).unwrap_or_else(|error| panic!("`{text}`: {}", error.message))
}

pub fn statement(text: &str, variables: &mut Variables) -> Statement {
    parse_program(text, &built_in_forms(), variables)
        .unwrap_or_else(|error| panic!("`{text}`: {}", error.message))
        .program
        .body
}

fn inference(node: &Derivation, view: &ProofView, variables: &mut Variables) -> Option<Inference> {
    let (conclusion, note) = (as_typed(&node.conclusion)?, as_typed(&node.condition)?);
    let [pre, code, post] = split_triple(&conclusion);
    let [(bound_in_pre, pre), (bound_in_post, post)] = [pre, post].map(unquantified);
    let mut inference = Inference {
        rule: (node.support == Support::Rule).then(|| node.rule.to_string()),
        pre: assertion(pre, variables),
        statement: statement(code, variables),
        post: assertion(post, variables),
        bound: [bound_in_pre, bound_in_post],
        cited: Vec::new(),
        outer: None,
        renamed: Vec::new(),
        premises: node.premises.iter().map(|it| inference(it, view, variables)).collect::<Option<_>>()?,
    };
    if let Some(numbers) = note.strip_prefix("by (") {
        for number in numbers.trim_end_matches(')').split("), (") {
            let condition = view.conditions.get(number.parse::<usize>().unwrap() - 1)?;
            inference.cited.push(assertion(&as_typed(&condition.formula)?, variables));
        }
    } else if let Some(definitions) = note.strip_prefix("where ") {
        let mut definitions = definitions.split(", and ").map(|it| it.split_once(" is ").expect(it));
        inference.outer = definitions.next().map(|(name, _)| name.to_owned());
        for (letter, needed) in definitions {
            inference
                .renamed
                .push((letter.chars().skip(1).collect(), assertion(unquantified(needed).1, variables)));
        }
    }
    Some(inference)
}

/// `None` if the formula is cut short.
fn as_typed(formula: &Formula) -> Option<String> {
    let mut text = String::new();
    for token in &formula.0 {
        match token.level {
            Level::Superscript => text += &format!("^({})", token.text),
            Level::Base | Level::Subscript => text += &token.text,
        }
    }
    (!text.contains(['⋯', '…'])).then_some(text)
}
