//! Blocks and procedures, under the three scopes.

mod reference;
mod shown;

use self::reference::{Generator, Interpreter};
use super::*;
use crate::semantics::{Choice, MAX_CALLS};
use crate::testing::{Tally, seed};

const FUEL: i64 = 12;
const STATE: &str = "x=1, y=2, fuel=12";

fn job(code: &str, scope: Scope, semantics: Semantics) -> Job {
    Job { code: code.to_owned(), state: STATE.to_owned(), scope, semantics, ..Job::default() }
}

fn programs(count: u64, has_distinct_names: bool) -> impl Iterator<Item = reference::Command> {
    let first = seed() << 20;
    (0..count).map(move |index| Generator::program(first + index, has_distinct_names))
}

#[test]
fn the_rules_agree_with_an_interpreter_under_each_scope() {
    let differing = Tally::default();
    for (program, &rules) in programs(400, false).zip(RuleSet::ALL.iter().cycle()) {
        let (code, mut results) = (program.to_string(), Vec::new());
        for &scope in Scope::ALL {
            let (ending, expected) = Interpreter::run(&program, scope, FUEL);
            let outcome = if ending.is_ok() { Outcome::Terminated } else { Outcome::Raised };
            let expected = (outcome, [0, 1].map(|it| expected.memory[it].to_string()), expected.output);
            for semantics in [Semantics::Small, Semantics::Big] {
                let run = report(Job { rules, ..job(&code, scope, semantics) }).expect(&code);
                assert_eq!(run.state.len(), 3, "a local variable is left by `{code}`");
                let found = (run.outcome, ["x", "y"].map(|it| run.state[it].clone()), run.output);
                assert_eq!(found, expected, "{rules:?}, {scope:?}, {semantics:?}: `{code}`");
            }
            results.push(expected);
        }
        if results[0] != results[1] && results[1] != results[2] {
            differing.count();
        }
    }
    differing.assert_at_least(3, "programs that tell all three scopes apart");
}

#[test]
fn the_three_scopes_agree_where_all_names_differ() {
    let calling = Tally::default();
    for program in programs(300, true) {
        let code = program.to_string();
        let result = |(scope, semantics)| {
            let run = report(job(&code, scope, semantics)).expect(&code);
            (run.outcome, run.state, run.output)
        };
        let expected = result((Scope::Static, Semantics::Big));
        for other in Scope::ALL.iter().flat_map(|&it| [(it, Semantics::Small), (it, Semantics::Big)]) {
            assert_eq!(result(other), expected, "{other:?}: `{code}`");
        }
        if expected.1["fuel"] != FUEL.to_string() {
            calling.count();
        }
    }
    calling.assert_at_least(100, "programs that make a call");
}

#[test]
fn threads_have_their_own_locals() {
    let code = "proc add(n; r) is begin var t := n; r := t + 1 end; call add(10; x) par call add(20; y)";
    for &scope in Scope::ALL {
        for choices in [vec![], vec![2, 1, 2, 1, 2, 1], vec![1, 2, 2, 1, 2, 2]] {
            let run = report(Job { choices, ..job(code, scope, Semantics::Small) }).unwrap();
            assert_eq!([&run.state["x"], &run.state["y"]], ["11", "21"], "{scope:?}");
        }
    }
}

#[test]
fn a_deep_recursion_may_choose() {
    // The five steps of the first `havoc` are one, since its variable ends with them.
    let code = "proc down(n; r) is if n = 0 then (begin var t; havoc t end; havoc r) else call down(n - 1; r); \
                call down(2000; x); y := 1 or y := 2";
    for &scope in Scope::ALL {
        let job = Job { choices: vec![4, 2], ..job(code, scope, Semantics::Small) };
        let run = report(job.clone()).unwrap();
        assert_eq!([&run.state["x"], &run.state["y"]], ["1", "2"], "{scope:?}");
        let at =
            |step| scene(&Query::new(job.clone(), ViewQuery::Steps(Default::default()), Target::Step(step)));
        assert_eq!([4, 3].map(|it| at(run.steps - it).fork.map(|it| it.options.len())), [None, Some(5)]);
    }
}

#[test]
fn a_call_that_cannot_be_made_is_stuck_and_says_why() {
    for (code, reason) in [
        ("begin proc p is skip; skip end; call p", "`call p` calls a procedure that is not declared there"),
        ("begin proc p(x; r) is y := 0; call p end", "`call p` does not have as many arguments and results"),
        ("begin var x := 5; proc p(z; r) is y := 0; call p(1, 2; y) end", "does not have as many arguments"),
    ] {
        for semantics in [Semantics::Small, Semantics::Big] {
            let run = report(job(code, Scope::Static, semantics)).unwrap();
            assert_eq!(
                (run.outcome, &*run.state["x"], &*run.state["y"]),
                (Outcome::Stuck, "1", "2"),
                "{code}"
            );
            assert!(run.reason.unwrap().message.contains(reason), "{code}");
        }
    }
}

#[test]
fn a_loop_that_enters_a_block_is_seen_to_repeat() {
    let code = "proc p is begin var t := 1; x := t end; while true do call p";
    for &scope in Scope::ALL {
        for semantics in [Semantics::Small, Semantics::Big] {
            assert_eq!(report(job(code, scope, semantics)).unwrap().outcome, Outcome::Loops, "{scope:?}");
        }
    }
}

#[test]
fn recursion_runs_up_to_its_limit() {
    let code = "proc down is if x > 1 then begin var one := 1; x := x - 1; call down; y := y + one end else skip; call down";
    for semantics in [Semantics::Small, Semantics::Big] {
        let run = |calls: usize| {
            Engine::default().run(&Job { state: format!("x={calls}"), ..job(code, Scope::Static, semantics) })
        };
        assert_eq!(run(MAX_CALLS).unwrap().state["y"], (MAX_CALLS - 1).to_string());
        assert!(run(MAX_CALLS + 1).unwrap_err().message.contains("120,000 calls in progress"));
    }
}

#[test]
fn recursion_inside_par_runs_up_to_its_own_limit() {
    // Each call in progress is two levels: itself, and the sequence that it starts.
    let code = "proc down is if x > 0 then (x := x - 1; call down; skip) else skip; call down par y := 0";
    let run = |calls: usize| {
        Engine::default()
            .run(&Job { state: format!("x={calls}"), ..job(code, Scope::Static, Semantics::Small) })
    };
    assert_eq!(run(495).unwrap().outcome, Outcome::Terminated);
    assert!(run(500).unwrap_err().message.contains("limit on recursion, which here is 1,000 levels"));
}
