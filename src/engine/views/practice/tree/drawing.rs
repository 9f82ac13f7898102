//! The work as a derivation, with its holes.

use super::goals::CheckedGoal;
use crate::engine::protocol::{Standing, WorkView};
use crate::notation::rules::Instance;
use crate::notation::words::quote_text;
use crate::notation::{Block, Derivation, Formula, Mark, Support, Writer, math, rule_name};
use crate::rules::{Certainty, Configuration, HOLE, Side};

/// The subtree of the goal with this number.
pub fn tree(
    goals: &[CheckedGoal],
    number: usize,
    selected: Option<usize>,
    writer: &mut Writer,
) -> Derivation {
    let goal = &goals[number];
    let start = start(goal.input.as_ref(), writer);
    let premises = goal.premises.iter().map(|it| tree(goals, *it, selected, writer)).collect();
    Derivation {
        conclusion: with_result(start, goal, writer),
        support: if goal.name.is_empty() { Support::Open } else { Support::Rule },
        rule: match goal.rule {
            Some(rule) => rule_name(&rule.name),
            None if goal.name.is_empty() => Formula::default(),
            None => in_brackets(&goal.name),
        },
        condition: condition(goal, writer).unwrap_or_default(),
        premises,
        id: Some(number as u64),
        is_current: selected == Some(number),
    }
}

pub fn judgement(goal: &CheckedGoal, writer: &mut Writer) -> Formula {
    with_result(start(goal.input.as_ref(), writer), goal, writer)
}

/// The tree as a document. Paper has no colours, so each rule that is not known to be right says so in words.
pub fn blocks(mut view: WorkView, summary: &str) -> Vec<Block> {
    let mut pending = vec![&mut view.tree];
    while let Some(node) = pending.pop() {
        let words = match node.id.and_then(|id| view.standings.get(id as usize)) {
            Some(Standing::Wrong) => " WRONG",
            Some(Standing::Pending) => " unchecked",
            _ => "",
        };
        node.rule.append(Formula::prose(words));
        pending.extend(&mut node.premises);
    }
    let remarks = [summary.to_owned()].into_iter().chain(view.mistakes).map(Block::Paragraph);
    remarks.chain([Block::Tree(view.tree)]).collect()
}

fn start(input: Option<&Side>, writer: &mut Writer) -> Formula {
    let Some(Side { configuration, state, .. }) = input else {
        return writer.style.math("⟨$, $⟩", [hole(), hole()]);
    };
    let turnstile = writer.turnstile(configuration.state());
    let phrase = match configuration {
        _ if *state > Certainty::Hole => return turnstile.then(writer.configuration(configuration)),
        Configuration::Statement(statement, _) => writer.statement(statement),
        Configuration::Expression(expression, _) => writer.expression(expression),
        _ => return hole(),
    };
    turnstile.then(writer.style.math("⟨$, $⟩", [phrase, hole()]))
}

fn with_result(start: Formula, goal: &CheckedGoal, writer: &mut Writer) -> Formula {
    let result = match &goal.result {
        Some(result) => writer.configuration(&result.configuration),
        None if goal.end.text.is_empty() => hole(),
        // What is typed stays in sight while it cannot be read.
        None => hole().then(in_brackets(&goal.end.text)),
    };
    math("$ $ $", [start, writer.style.arrow(goal.arrow), result])
}

/// What a `where` has worked out would give the result away, so it comes once that is right.
fn condition(goal: &CheckedGoal, writer: &mut Writer) -> Option<Formula> {
    let (usage, is_right) = (goal.usage.as_ref()?, goal.standing() == Standing::Right);
    let bindings = usage.known_bindings();
    let instance =
        Instance { rule: usage.rule, bindings: &bindings, goal: &goal.input.as_ref()?.configuration };
    let tests = instance.tests(writer);
    if tests.is_empty() && is_right { instance.operation(writer) } else { Some(tests) }
}

fn hole() -> Formula {
    math(HOLE, []).marked(Mark::Next)
}

fn in_brackets(typed: &str) -> Formula {
    Formula::prose(&format!("[{}]", quote_text(typed).trim_matches('`')))
}
