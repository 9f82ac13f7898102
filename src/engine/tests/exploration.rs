//! The theorems about all the paths of a program, on generated programs.

use proptest::prelude::*;
use proptest::sample::select;

use super::{
    Accord, Engine, Job, Outcome, Query, RuleSet, Scope, Semantics, Target, ViewQuery, report, scene,
};
use crate::engine::claims::whole_state;
use crate::engine::runs::explorations;
use crate::engine::runs::prepared::Prepared;
use crate::rules::exploration::{Bounds, Exploration, Findings};
use crate::semantics::Choice;
use crate::syntax::arbitrary::seeded;
use crate::testing::Tally;

const BOUNDS: Bounds = Bounds { configurations: 3_000, steps: u64::MAX, bytes: usize::MAX };

/// Each `X` is a variable, `A` a number, `B` a test and `S` a statement.
const LEAVES: [&str; 12] = [
    "X := A",
    "X := A",
    "X := A",
    "X := A",
    "X := A",
    "x, y := A, A",
    "skip",
    "assume B",
    "raise e",
    "read X",
    "print A",
    "call p",
];
const NODES: [&str; 11] = [
    "S; S",
    "S; S",
    "S; S",
    "if B then S else S",
    "while B do S",
    "repeat S until B",
    "for X := A to A do S",
    "protect S end",
    "begin var X := A; S end",
    "let X = A in S",
    "begin S handle e: S end",
];
const CHOICES: [&str; 6] = ["S or S", "S or S", "S or S", "if * then S else S", "while * do S", "havoc X; S"];
/// Values stay small, so most programs have few configurations.
const NUMBERS: [&str; 6] = ["0", "1", "2", "X", "(X + 1) % 3", "2 / X"];
const TESTS: [&str; 4] = ["X < 2", "X = X", "X ≠ 0", "X < X"];

/// Fills the letters of a template, with the dice in turn.
fn filled(template: &str, dice: &mut dyn Iterator<Item = usize>, parts: &mut Vec<String>) -> String {
    let mut text = String::new();
    for letter in template.chars() {
        let options: &[&str] = match letter {
            'X' => &["x", "y", "z"],
            'A' => &NUMBERS,
            'B' => &TESTS,
            'S' => {
                text += &format!("({})", parts.pop().unwrap());
                continue;
            }
            _ => {
                text.push(letter);
                continue;
            }
        };
        text += &filled(options[dice.next().unwrap() % options.len()], dice, parts);
    }
    text
}

fn job(choices: &'static [&'static str]) -> impl Strategy<Value = Job> {
    let dice = || any::<[usize; 6]>();
    let leaf = (select(&LEAVES[..]), dice())
        .prop_map(|(it, dice)| filled(it, &mut dice.into_iter(), &mut Vec::new()));
    let statement = leaf.prop_recursive(4, 24, 2, move |inner| {
        (select([&NODES, choices].concat()), dice(), inner.clone(), inner)
            .prop_map(|(it, dice, one, other)| filled(it, &mut dice.into_iter(), &mut vec![one, other]))
    });
    let first = choices.first().map_or(String::new(), |_| "x := 1 or x := 2; ".to_owned());
    (statement, select(RuleSet::ALL), select(Scope::ALL)).prop_map(move |(body, rules, scope)| Job {
        code: match body.contains("call") {
            true => format!("begin proc p is y := (x + y + 1) % 3; {first}{body} end"),
            false => format!("{first}{body}"),
        },
        state: "x=1, y=2, z=0".to_owned(),
        input: "1, 0, 2".to_owned(),
        range: "0..2".to_owned(),
        rules,
        scope,
        steps: 5_000,
        ..Job::default()
    })
}

fn finals(findings: &Findings, prepared: &Prepared) -> Vec<String> {
    let text = |number| format!("{:?}", whole_state(&findings.final_state(number), &prepared.variables));
    let mut all: Vec<_> = (0..findings.final_count()).map(text).collect();
    all.sort();
    all
}

#[test]
fn small_and_big_steps_have_the_same_outcomes_without_par() {
    let (compared, several) = (Tally::default(), Tally::default());
    proptest!(seeded(600), |(job in job(&CHOICES))| {
        let prepared = Prepared::new(&job, None).unwrap();
        let mut small = explorations::paths(&prepared, BOUNDS);
        small.advance(&mut { u64::MAX });
        if small.findings().is_exhaustive() {
            let mut big = explorations::trees(&prepared, Bounds { configurations: 100_000, ..BOUNDS });
            big.advance(&mut { u64::MAX });
            let (small, big) = (small.findings(), big.findings());
            prop_assert!(big.is_exhaustive(), "{:?}", big.cut);
            prop_assert_eq!(finals(small, &prepared), finals(big, &prepared));
            prop_assert_eq!((small.can_raise, small.has_used_range), (big.can_raise, big.has_used_range));
            compared.count();
            if small.final_count() > 2 {
                several.count();
            }
        }
    });
    compared.assert_at_least(400, "programs whose search is exhaustive");
    several.assert_at_least(40, "programs with more than two final states");
}

#[test]
fn the_choices_of_a_route_take_a_run_to_its_outcome() {
    let (ended, looped) = (Tally::default(), Tally::default());
    proptest!(seeded(200), |(job in job(&["S par S", "S par S", "S par S", "S or S", "while * do S", "havoc X; S"]))| {
        let prepared = Prepared::new(&job, None).unwrap();
        let mut paths = explorations::paths(&prepared, BOUNDS);
        paths.advance(&mut { u64::MAX });
        let along = |nodes: &[usize]| {
            let route = paths.graph.route_through(nodes);
            Job { choices: route.choices, steps: route.steps, ..job.clone() }
        };
        for (number, &node) in paths.final_nodes.iter().enumerate() {
            let job = along(&[node as usize]);
            let run = report(job.clone()).unwrap();
            prop_assert_eq!((run.outcome, run.steps), (Outcome::Terminated, job.steps));
            prop_assert_eq!(run.state, whole_state(&paths.findings().final_state(number), &prepared.variables));
            ended.count();
        }
        for &(node, halt) in &paths.failures {
            let expected = crate::engine::runs::ending::Ending::Halt(halt).outcome();
            prop_assert!(expected.is_none() || report(along(&[node])).map(|run| run.outcome) == expected);
        }
        if let Some(cycle) = &paths.cycle {
            let job = along(cycle);
            let at = |step| Engine::default().trace(&job, step).unwrap().into_iter().next().map(|it| it.state);
            // A run that meets no choice on the way round may see the cycle sooner, and end there.
            if let Some(again) = at(job.steps) {
                prop_assert_eq!(at(job.steps + 1 - cycle.len() as u64), Some(again));
                looped.count();
            }
        }
    });
    ended.assert_at_least(150, "final states");
    looped.assert_at_least(8, "cycles");
}

#[test]
fn the_agreement_line_never_finds_fault() {
    let agreed = Tally::default();
    proptest!(seeded(400), |(job in prop_oneof![job(&[]), job(&CHOICES)])| {
        let query = Query::new(job, ViewQuery::Steps(Default::default()), Target::End);
        prop_assert!(Prepared::new(&query.job, None).unwrap().check_coverage(Semantics::Big).is_ok());
        let agreement = scene(&query).agreement.unwrap();
        prop_assert_ne!(agreement.verdict, Accord::Disagree, "{}", agreement.sentence);
        if agreement.verdict == Accord::Agree {
            agreed.count();
        }
    });
    agreed.assert_at_least(250, "agreements");
}
