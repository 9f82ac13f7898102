//! What is offered for the selected goal: the rules to choose from, and the boxes to type in.

use super::drawing::judgement;
use super::goals::{CheckedGoal, entry_at};
use super::reasons::{Explainer, premise_name};
use super::work::{name_in_work, ordinal};
use crate::engine::protocol::{Blank, Field, SelectedGoal};
use crate::notation::{Formula, Writer, math, rule_name};
use crate::rules::{Arrow, Certainty, Configuration, PartialUse, Rule, Shape, Sort};

/// Of more rules than this, only those whose conclusions match the goal are offered.
const USUAL_RULES: usize = 60;

pub fn selected_goal(number: usize, explainer: &mut Explainer) -> SelectedGoal {
    let goal = &explainer.goals[number];
    let listed = explainer.reader.prepared.rules.listed(goal.arrow);
    let offered = |rule: &Rule| {
        (name_in_work(rule, &listed), rule_name(&rule.name).then(Formula::prose(&ordinal(rule, &listed))))
    };
    SelectedGoal {
        number,
        judgement: judgement(goal, explainer.writer),
        start: start(goal, explainer.writer).unwrap_or_default(),
        rules: rules_for(goal, explainer).into_iter().map(offered).collect(),
        rule: goal.rule.map_or_else(|| goal.name.clone(), |it| name_in_work(it, &listed)),
        fields: fields(number, explainer),
        remark: explainer.remark(goal),
        hints: explainer.hints(goal),
    }
}

/// The legend has a state as an update of the one before, and the student needs all of its values.
fn start(goal: &CheckedGoal, writer: &mut Writer) -> Option<Formula> {
    let state = goal
        .input
        .as_ref()
        .filter(|it| it.state > Certainty::Hole && writer.has_names)?
        .configuration
        .state();
    Some(math("$ = $", [writer.state(state), writer.whole_state(state)]))
}

/// A statement is not offered the rules for expressions, nor the other way round.
fn rules_for<'p>(goal: &CheckedGoal<'p>, explainer: &Explainer<'_, 'p>) -> Vec<&'p Rule> {
    let mut rules = explainer.reader.prepared.rules.listed(goal.arrow);
    let Some(input) = &goal.input else { return rules };
    let is_statement = input.configuration.statement().is_some();
    rules.retain(|rule| {
        rule.conclusion.input.parts.first().is_none_or(|it| (it.sort() == Sort::Statement) == is_statement)
    });
    if rules.len() > USUAL_RULES {
        rules.retain(|rule| PartialUse::new(rule, input).is_some());
    }
    rules
}

fn fields(number: usize, explainer: &mut Explainer) -> Vec<Field> {
    let goal = &explainer.goals[number];
    let mut blanks = Vec::new();
    let lacks_start = goal.input.as_ref().is_some_and(|it| it.state == Certainty::Hole);
    if let Some(origin) = goal.origin.filter(|it| lacks_start || *it == Blank::Start(number)) {
        blanks.push((origin, "Start".to_owned()));
    }
    if let Some(rule) = goal.rule {
        for (index, (letter, _)) in goal.numbers.iter().enumerate() {
            let name = letter.slot().map(|slot| explainer.writer.style.letter(&rule.letters[slot]));
            blanks.push((Blank::Number(number, index), format!("Value of {}", name.unwrap_or_default())));
        }
        for (index, _) in &goal.starts {
            let label = format!("Start of {}", premise_name(rule, *index));
            blanks.push((Blank::Start(goal.premises[*index]), label));
        }
    }
    blanks.push((Blank::Result(number), "Result".to_owned()));
    blanks.into_iter().filter_map(|(blank, label)| field(blank, label, explainer)).collect()
}

fn field(blank: Blank, label: String, explainer: &mut Explainer) -> Option<Field> {
    let (goal, entry) = entry_at(explainer.goals, blank)?;
    let (from, is_result) = (goal.input.as_ref()?, matches!(blank, Blank::Result(_)));
    // A result that was typed at another goal is written afresh, since that goal may start in another state.
    let text = match &goal.result {
        Some(result) if is_result && entry.text.is_empty() => {
            explainer.reader.text_for(&result.configuration, from, false).unwrap_or_default()
        }
        _ => entry.text.clone(),
    };
    let may_end_in_configuration = |it: &&Rule| it.conclusion.output.shape == Shape::Configuration;
    let placeholder = match (blank, &from.configuration) {
        (Blank::Number(..), _) => "any integer".to_owned(),
        (Blank::Result(_), Configuration::Expression(..)) if goal.arrow == Arrow::Big => "a value".to_owned(),
        (Blank::Result(_), Configuration::Expression(..)) => "<expression, state>".to_owned(),
        (_, start) => {
            let state = match from.state {
                Certainty::Hole => "all variables, such as x = 2".to_owned(),
                _ if !explainer.writer.has_names => "what changes, such as x = 2, or same".to_owned(),
                _ => format!(
                    "what changes from {}, such as x = 2, or same",
                    explainer.writer.state(start.state())
                ),
            };
            let rules = explainer.reader.prepared.rules.listed(goal.arrow);
            match is_result && (goal.arrow != Arrow::Big || rules.iter().any(may_end_in_configuration)) {
                true => format!("{state}; or <statement, state>"),
                false => state,
            }
        }
    };
    let is_empty = if is_result { goal.wants_result() } else { entry.text.is_empty() };
    let is_wrong = entry.is_wrong();
    Some(Field { blank, label, text, placeholder, is_wanted: is_empty || is_wrong, is_wrong })
}
