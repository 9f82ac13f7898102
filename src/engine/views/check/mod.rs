//! The tests of a rule file in words: a line for each property, and what they are worth together.

mod refutation;

pub use self::refutation::refutation;
use self::refutation::suspect_in_words;
use super::{Context, Drawing, States};
use crate::engine::protocol::{CheckView, PropertyRow, Refutation, Tested, View};
use crate::notation::Style;
use crate::notation::words::{counted, listed};
use crate::number::with_commas;
use crate::rules::Arrow;
use crate::rules::check::{Checker, Language, LeftOut, Property, Standing};

/// A property is hardly tested if fewer than one test in so many is conclusive.
const FEW: usize = 5;
/// Lopsided tests are remarked on if they are one in so many. Right rules have a few, where one run takes more work.
const SUSPICIOUS: usize = 25;
/// The most unused rules that a remark names.
const MOST_NAMED: usize = 20;

/// All that the program has to say in Check, which is its rules for the panel.
pub fn backdrop(context: &mut Context) -> Drawing {
    let mut schemata = context.rules_panel(Arrow::Small, &[]);
    schemata.append(&mut context.rules_panel(Arrow::Big, &[]));
    Drawing {
        view: View::Check(CheckView::default()),
        narration: String::new(),
        next: None,
        states: States::unchanged(context.prepared.initial.clone()),
        schemata,
    }
}

/// `source` is the file's text. There is an entry of `refutations` for each standing.
pub fn view(checker: &Checker, source: &str, refutations: &[Option<Refutation>]) -> CheckView {
    let (language, is_growing) = (&checker.language, !checker.is_finished());
    let row = |(standing, refutation): (&Standing, &Option<Refutation>)| PropertyRow {
        name: standing.property.name(),
        claim: claim(standing.property, language, source),
        verdict: verdict(standing),
        tests: standing.tests,
        planned: standing.planned,
        inconclusive: standing.inconclusive,
        evidence: evidence(standing),
        refutation: refutation.clone(),
    };
    let properties: Vec<_> = checker.standings.iter().zip(refutations).map(row).collect();
    let mut remarks: Vec<_> =
        [Arrow::Small, Arrow::Big].iter().filter_map(|it| left_out(*it, language)).collect();
    let mut unused_rules = Vec::new();
    if !is_growing && properties.iter().any(|it| it.verdict != Tested::Refuted && it.tests > 0) {
        let style = Style::of(language.rules.file.notation);
        let rules = language.unused_rules();
        unused_rules
            .extend(rules.iter().map(|it| format!("[{}] {}", it.name, style.arrow(it.conclusion.arrow))));
        remarks.extend(checker.standings.iter().filter_map(suspicion));
        remarks.push(of_unused(&unused_rules));
        if properties.iter().any(|it| it.verdict != Tested::Refuted && it.inconclusive > 0) {
            let why = "A test is inconclusive if a run goes on for too long or runs out of input";
            let range = if language.rules.offers_any() {
                ", or if `where any` may offer too few numbers"
            } else {
                ""
            };
            remarks.push(format!("{why}{range}."));
        }
        remarks.push("A pass is no proof: a program that was not tried may still go wrong.".to_owned());
    }
    CheckView { properties, unused_rules, remarks, is_growing }
}

/// The whole in one sentence.
pub fn summary(view: &CheckView) -> String {
    let count = |verdict| view.properties.iter().filter(|it| it.verdict == verdict).count();
    if view.is_growing {
        let tests: usize = view.properties.iter().map(|it| it.tests).sum();
        return format!("Checking the rules: {} so far.", counted(tests as u64, "test"));
    }
    let verdicts = [Tested::Refuted, Tested::Hardly, Tested::Passed].into_iter().filter(|it| count(*it) > 0);
    let counts: Vec<String> = verdicts.map(|it| format!("{} {}", count(it), it.in_words())).collect();
    match counts.is_empty() {
        true => "Checked: there is no property to test.".to_owned(),
        false => format!("Checked: {}.", counts.join(", ")),
    }
}

fn claim(property: Property, language: &Language, source: &str) -> String {
    match property {
        Property::SmallDeterministic => "no configuration has two different small steps".to_owned(),
        Property::BigDeterministic => "no configuration has two different big-step results".to_owned(),
        Property::Progress => "no run of small steps gets stuck".to_owned(),
        Property::Agreement => "small steps and big steps give the same final states".to_owned(),
        Property::Law(index) => {
            let span = language.rules.file.laws[index].span;
            format!("`{}`", source.get(span.start as usize..span.end as usize).unwrap_or_default())
        }
    }
}

fn verdict(standing: &Standing) -> Tested {
    match standing {
        Standing { failure: Some(_), .. } => Tested::Refuted,
        _ if !standing.is_settled() => Tested::NotYet,
        Standing { tests, inconclusive, planned, .. } if FEW * (tests - inconclusive) <= *planned => {
            Tested::Hardly
        }
        _ => Tested::Passed,
    }
}

fn evidence(standing: &Standing) -> String {
    let noun = if standing.property.law().is_some() { "instance" } else { "program" };
    let [tests, inconclusive] = [standing.tests, standing.inconclusive].map(|it| it as u64);
    let mut tried = format!("{} tried", counted(tests, noun));
    let verdict = verdict(standing);
    if matches!(verdict, Tested::Passed | Tested::Hardly) && standing.tests < standing.planned {
        tried = format!("The rules take so much work that there was time for only {}", counted(tests, noun));
    }
    match verdict {
        Tested::NotYet => format!("{tried} so far."),
        Tested::Refuted => format!("{tried}."),
        Tested::Passed if inconclusive == 0 => format!("{tried}, all conclusive."),
        Tested::Passed => format!("{tried}, {} of them inconclusive.", with_commas(inconclusive)),
        Tested::Hardly if tests == 0 => {
            "Not tested, since it has a function or a letter for which nothing is generated.".to_owned()
        }
        Tested::Hardly => {
            format!("{tried}, {} of them inconclusive. That says very little.", with_commas(inconclusive))
        }
    }
}

fn suspicion(standing: &Standing) -> Option<String> {
    let is_suspicious = standing.failure.is_none() && SUSPICIOUS * standing.lopsided >= standing.tests;
    let suspect = standing.suspect.as_ref().filter(|_| is_suspicious)?;
    Some(format!(
        "In {} of {}, one run soon ended and the other was cut short. That refutes nothing, but try {} in {} steps.",
        counted(standing.lopsided as u64, "test"),
        standing.property.name(),
        suspect_in_words(suspect),
        size_of_steps(suspect.arrow)
    ))
}

fn size_of_steps(arrow: Arrow) -> &'static str {
    if arrow == Arrow::Small { "small" } else { "big" }
}

fn left_out(arrow: Arrow, language: &Language) -> Option<String> {
    let steps = size_of_steps(arrow);
    let what = match language.why_left_out(arrow)? {
        LeftOut::NoRules => "`:=` or `skip`".to_owned(),
        LeftOut::Refuses(form) => format!("`{form}`"),
    };
    Some(format!(
        "The properties of {steps} steps are left out, since there is no {steps}-step rule for {what}."
    ))
}

fn of_unused(rules: &[String]) -> String {
    let others = counted(rules.len().saturating_sub(MOST_NAMED) as u64, "other");
    let mut names: Vec<&str> = rules.iter().take(MOST_NAMED).map(String::as_str).collect();
    names.extend((rules.len() > MOST_NAMED).then_some(others.as_str()));
    match rules.is_empty() {
        true => "Every rule was used.".to_owned(),
        false => format!("Never used, and so not tested: {}.", listed(&names)),
    }
}
