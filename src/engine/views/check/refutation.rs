//! A failure of a property as a counterexample that can be typed, with a sentence on what differs.

use crate::engine::protocol::{Job, Refutation, Role, Semantics, Target, WitnessRun};
use crate::notation::words::{capitalised, counted};
use crate::notation::{Style, value};
use crate::rules::Arrow;
use crate::rules::check::{End, Failure, INPUT, Language, Property, Suspect, WIDE_RANGE, Witness};
use crate::semantics::State;
use crate::syntax::{Part, Variable};

/// More steps than any run of a test has the fuel for.
const BUDGET: u64 = 5_000;
/// The most final states that a sentence lists.
const MOST_ENDS: usize = 3;

/// Its runs have no scenes yet.
pub fn refutation(property: Property, failure: &Failure, language: &Language) -> Refutation {
    let (file, witnesses) = (&language.rules.file, &failure.witnesses);
    let is_used = |variable: &&Variable| witnesses.iter().any(|it| it.program.variables().contains(variable));
    let variables: Vec<&Variable> = language.variables.iter().filter(is_used).collect();
    let law = property.law().map(|index| &file.laws[index]);
    let letters = law.iter().flat_map(|it| &it.letters).zip(&failure.case.parts);
    let style = Style::of(file.notation);
    let mut refutation = Refutation {
        program: witnesses[0].program.to_string(),
        other: law.and(witnesses.last()).map(|it| it.program.to_string()),
        letters: letters.map(|(letter, part)| (style.letter(letter).to_string(), text_of(part))).collect(),
        state: variables
            .iter()
            .map(|it| (it.to_string(), failure.case.values[it.slot()].to_string()))
            .collect(),
        input: if language.reads() { INPUT.map(|it| it.to_string()).join(", ") } else { String::new() },
        sentence: sentence(property, failure, &variables),
        runs: Vec::new(),
    };
    let roles = match property {
        Property::SmallDeterministic => [Role::OneStep, Role::AnotherStep],
        Property::BigDeterministic => [Role::OneTree, Role::AnotherTree],
        Property::Progress | Property::Agreement => [Role::SmallSteps, Role::BigSteps],
        Property::Law(_) => [Role::LeftSide, Role::RightSide],
    };
    for (role, witness) in roles.into_iter().zip(witnesses) {
        let route = witness.route.clone().unwrap_or_default();
        let job = Job {
            code: witness.program.to_string(),
            state: refutation.typed_state(),
            input: refutation.input.clone(),
            semantics: if witness.arrow == Arrow::Big { Semantics::Big } else { Semantics::Small },
            choices: route.choices,
            steps: BUDGET,
            ..Job::default()
        };
        let target =
            if property == Property::SmallDeterministic { Target::Step(route.steps) } else { Target::End };
        refutation.runs.push(WitnessRun { role, job, target, scene: None });
    }
    refutation
}

fn text_of(part: &Part) -> String {
    match part {
        Part::Statement(statement) => statement.to_string(),
        Part::Expression(expression) => expression.to_string(),
        Part::Variable(variable) => variable.to_string(),
        Part::Name(name) | Part::Text(name) => name.to_string(),
        Part::List(_) | Part::Location(_) => String::new(),
    }
}

fn sentence(property: Property, failure: &Failure, variables: &[&Variable]) -> String {
    let witnesses = &failure.witnesses;
    let steps = witnesses[0].route.as_ref().map_or(0, |it| it.steps);
    let after = |steps| {
        if steps == 0 { "at the start".to_owned() } else { format!("after {}", counted(steps, "step")) }
    };
    let ends = |witness: &Witness| {
        let mut ends: Vec<_> = witness.ends.iter().take(MOST_ENDS).map(|it| ending(it, variables)).collect();
        ends.extend((witness.ends.len() > MOST_ENDS).then(|| "in other states".to_owned()));
        ends.join(" or ")
    };
    let Some(lacking) = failure.lacking else {
        return match (property, &witnesses[..]) {
            (Property::BigDeterministic, [one, other]) => {
                format!("One tree ends {}, and another {}.", ends(one), ends(other))
            }
            (Property::Progress, [run]) => {
                format!("The run is stuck {}: no rule applies to {}.", after(steps), stuck(run))
            }
            _ => format!("The rules allow two different steps {}.", after(steps.saturating_sub(1))),
        };
    };
    let (within, sides) = match (property, witnesses[0].arrow) {
        (Property::Agreement, _) => ("", ["the small-step semantics", "the big-step semantics"]),
        (_, Arrow::Big) => ("in big steps ", ["the left side", "the right side"]),
        _ => ("in small steps ", ["the left side", "the right side"]),
    };
    let (having, own) = (1 - lacking, &witnesses[lacking]);
    let instead = match own.ends.is_empty() {
        true => "has no final state".to_owned(),
        false => format!("{} {}", if own.can_end_otherwise { "can only end" } else { "ends" }, ends(own)),
    };
    let verb = if witnesses[having].can_end_otherwise { "can end" } else { "ends" };
    let range = match failure.has_tried_wide_range {
        true => {
            format!(" Offering all of `-{WIDE_RANGE}..{WIDE_RANGE}` for `where any` does not close the gap.")
        }
        false => String::new(),
    };
    capitalised(&format!(
        "{within}{} {verb} {}, but {} {instead}.{range}",
        sides[having],
        ends(&witnesses[having]),
        sides[lacking]
    ))
}

fn stuck(run: &Witness) -> String {
    run.ends.iter().filter_map(|it| it.statement.as_ref()).map(|it| format!("`{it}`")).collect()
}

/// The words after "ends", such as "with `x=1, y=0`".
fn ending(end: &End, variables: &[&Variable]) -> String {
    let values = values(&end.state, variables);
    match (&end.statement, values.is_empty()) {
        (None, true) => "normally".to_owned(),
        (None, false) => format!("with `{values}`"),
        (Some(statement), true) => format!("in `{statement}`"),
        (Some(statement), false) => format!("in `{statement}` with `{values}`"),
    }
}

/// As `--state` takes them, but with a very long number shortened.
fn values(state: &State, variables: &[&Variable]) -> String {
    let binding = |it: &&Variable| Some(format!("{it}={}", value(state.get(it)?)).replace('−', "-"));
    variables.iter().filter_map(binding).collect::<Vec<_>>().join(", ")
}

/// Such as "`x := y` from `x=0, y=1`".
pub fn suspect_in_words(Suspect { program, start, .. }: &Suspect) -> String {
    match values(start, &Vec::from_iter(&program.variables())) {
        none if none.is_empty() => format!("`{program}`"),
        values => format!("`{program}` from `{values}`"),
    }
}
