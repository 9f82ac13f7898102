//! Students who work in any order: one who follows the hints, and one who does anything at all.

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::TestRunner;

use super::*;
use crate::testing::Tally;

const OWN_RULES: &str = "extends fine

syntax first S end
syntax twice S end
syntax guess x in S
syntax leave
syntax scope S end

[first]
<S, s> => <S', s'>    <S', s'> -> s''
---
<first S end, s> -> s''

[twice]
<S, s> =>* s'    <S, s'> -> s''    <S, s'> -> s''
---
<twice S end, s> -> s''
if s != s''

[guess]
<x := n * 2 + x, s> -> s'    <S, s'[x |-> s'(x) - n]> -> g
---
<guess x in S, s> -> g
where any n

[leave]
<leave, s> -> <leave, s>

[scope]
<S, s> -> <leave, s'>
---
<scope S end, s> -> s'
";

/// Each has one tree, and its settings.
const PROGRAMS: [(&str, &str); 8] = [
    ("y := 1; while x > 0 do (y := y * 2; x := x - 1)", "state=x=2&rules=labelled"),
    ("z := x * y - x * x; let x = z in y := x * x; x, y := y, -x", "state=x=x0,y=y0"),
    ("f := fun y -> y + x; x := let z = f 1 in z * z", "state=x=1&rules=fine"),
    ("begin let y = 1 in (x := y; raise e) handle e: repeat x := x + 1 until x > 1 end", "unset=stuck"),
    ("for i := 1 to 2 do (read x; print x + i)", "input=5,6"),
    (
        "begin proc p(n; r) is r := n + x; begin var x := 5; var y := 1; call p(x; y); z := y end end",
        "state=x=1",
    ),
    ("begin proc p is x := x * 2; begin var x := 5; call p; y := x end end", "scope=dynamic&rules=fine"),
    ("x := 2 * 99999999999999999999; assert x > 0", "rules=skip-final"),
];
const OWN_PROGRAMS: [&str; 3] =
    ["first x := 1 + 1; y := x end", "twice x := x + 1 end", "scope guess x in (y := x; leave) end"];

const TEXTS: [&str; 12] = [
    "same",
    "x = 1",
    "x = x + 1, y = 2",
    "s1",
    "s0[y -> 3]",
    "3",
    "tt",
    "l1 = 2",
    "",
    "<skip, same>",
    "raise e",
    "(1, m)",
];

impl Student {
    /// Does the next thing as the last hint says. Where only a premise can tell the rule, it takes each in turn.
    fn follows_hints(&mut self, turn: usize) {
        let (goal, standings) = (self.goal(), self.standings());
        let hint = goal.hints.last().cloned().unwrap_or_default();
        match (hint.strip_prefix("That comes to `"), goal.fields.iter().find(|it| it.is_wanted)) {
            (Some(answer), Some(field)) => _ = self.fill(&field.label, answer.trim_end_matches("`.")),
            _ => {
                let mut named = goal.rules.iter().filter(|(name, printed)| {
                    hint.contains(&printed.to_string())
                        && (*name != goal.rule || standings[goal.number] != Wrong)
                });
                let count = named.clone().count();
                self.choose(&named.nth(turn % count.max(1)).unwrap_or_else(|| panic!("{goal:?}")).0);
            }
        }
    }
}

#[test]
fn the_hints_lead_to_the_result_of_the_run() {
    for (code, settings) in PROGRAMS {
        let mut student = Student::at(code, settings);
        for turn in 0..300 {
            if !student.view().is_finished() {
                student.follows_hints(turn / 3);
            }
        }
        student.has_finished();
        let run = Query { view: ViewQuery::Tree(TreeQuery::default()), ..student.query.clone() };
        let [built, run] = [&student.query, &run].map(|it| Engine::default().show(it));
        let values = |screen: &Screen| Vec::from_iter(screen.variables.iter().map(|it| it.now.clone()));
        assert_eq!((values(&built), built.output.items), (values(&run), run.output.items), "{code}");
    }
}

#[test]
fn any_edits_leave_work_that_can_be_read_and_every_mistake_has_a_reason() {
    let own = OWN_PROGRAMS.map(|code| Job { rule_file: Some(OWN_RULES.to_owned()), ..job(code, "") });
    let jobs = Vec::from_iter(PROGRAMS.map(|(code, settings)| job(code, settings)).into_iter().chain(own));
    let (moves, mistakes) = (prop::collection::vec(any::<[Index; 3]>(), 30), Tally::default());
    let outcome = TestRunner::new(config(40)).run(&(select(jobs), moves), |(job, moves)| {
        let mut student = Student::of(job, "");
        for [kind, first, second] in moves {
            let goals = student.standings().len();
            let goal = student.select(if kind.index(2) == 0 { goals - 1 } else { first.index(goals) }).goal();
            let mut fitting = goal.rules.clone();
            fitting.retain(|it| goal.hints.first().is_none_or(|hint| hint.contains(&it.1.to_string())));
            let edit = match kind.index(10) {
                0..6 if !fitting.is_empty() => Edit::ChooseRule(second.get(&fitting).0.clone()),
                6 => Edit::FillLeaves,
                _ if goal.fields.is_empty() => continue,
                _ => Edit::Fill(vec![(first.get(&goal.fields).blank, (*second.get(&TEXTS)).to_owned())]),
            };
            let _ = student.try_edit(edit);
            let view = student.view();
            prop_assert_eq!(view.damage, None);
            for mistake in view.mistakes {
                mistakes.count();
                prop_assert!(mistake.ends_with('.'), "`{}` in {}", mistake, student.export(Form::Text));
            }
        }
        let latex = student.export(Form::Bussproofs);
        prop_assert!(!latex.contains("U+"), "{}", latex);
        Ok(())
    });
    outcome.unwrap_or_else(|error| panic!("{error}"));
    mistakes.assert_at_least(100, "mistakes");
}
