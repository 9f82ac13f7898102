//! What the views show of blocks and procedures.

use super::*;

const SCOPES: &str = "begin var x := 0; proc p is x := x * 2; proc q is call p; \
                      begin var x := 5; proc p is x := x + 1; call q; y := x end end";
const SUM: &str =
    "proc sum(n; r) is if n = 0 then skip else (call sum(n - 1; r); r := r + n); call sum(6; x)";

fn at(code: &str, scope: Scope, view: &str, step: Option<u64>) -> Query {
    let query = query(code, view);
    Query { job: Job { scope, ..query.job.clone() }, target: step.map_or(Target::End, Target::Step), ..query }
}

/// Each call with its variables. A star marks those that their names mean.
fn table(screen: &Screen) -> String {
    let row = |it: &LocalRow| {
        format!(" {}{}{}={}", if it.is_meant { "*" } else { "" }, it.name, it.location, it.now)
    };
    let entry = |it: &Activation| {
        format!("{}:{}", it.call.as_deref().unwrap_or(""), it.variables.iter().map(row).collect::<String>())
    };
    screen.locals.calls.iter().map(entry).collect::<Vec<_>>().join(" | ")
}

#[test]
fn trees_and_sequences_show_the_environments() {
    let mut all = String::new();
    for &scope in Scope::ALL {
        for view in ["view=tree", "view=steps"] {
            all += &format!("== {scope:?}, {view}\n{}\n", text(&at(SCOPES, scope, view, None)));
        }
    }
    insta::assert_snapshot!(all);
}

#[test]
fn a_deep_recursion_shows_its_innermost_calls() {
    insta::assert_snapshot!(text(&at(SUM, Scope::Static, "view=steps", Some(15))));
}

#[test]
fn the_body_that_runs_is_marked_and_no_other_copy_of_it() {
    let query = at("proc p is x := 1; assume (x = 1) par call p", Scope::Dynamic, "", Some(1));
    let View::Steps(rows) = scene(&query).view else { panic!() };
    let tokens = &rows[1].configuration.0;
    let before: String =
        tokens.iter().take_while(|it| it.mark != crate::notation::Mark::Next).map(|it| &*it.text).collect();
    assert!(before.ends_with("par in p: "), "{before}");
}

#[test]
fn the_table_says_which_variable_is_meant() {
    let last_in_p = |scope, view| {
        let tables = (0..14).map(|step| table(&screen(&at(SCOPES, scope, view, Some(step)))));
        tables.rev().find(|it| it.ends_with("p:")).unwrap()
    };
    for view in ["view=steps", "view=tree"] {
        assert_eq!(last_in_p(Scope::Static, view), ": *xℓ₁=0 xℓ₂=5 | q: | p:");
        assert_eq!(last_in_p(Scope::Mixed, view), ": x=0 *x=5 | q: | p:");
    }
    let deep = screen(&at(&SUM.replace('6', "20"), Scope::Dynamic, "view=steps", Some(25)));
    assert_eq!(deep.locals.unlisted_calls, 5);
    assert!(table(&deep).ends_with("sum: n=9 r=0 | sum: *n=8 *r=0"), "{}", table(&deep));
    assert_eq!(Vec::from_iter(deep.variables.iter().map(|it| &it.name)), ["x"]);
}

#[test]
fn the_three_results_stand_side_by_side_at_the_end() {
    assert!(screen(&at(SCOPES, Scope::Static, "", Some(1))).scopes.is_empty());
    let results = screen(&at(SCOPES, Scope::Mixed, "", None)).scopes;
    assert_eq!(Vec::from_iter(results.iter().map(|it| it.result.to_string())), ["y ↦ 5", "y ↦ 10", "y ↦ 6"]);
}

#[test]
fn a_store_may_be_answered_by_location_or_by_name() {
    let mark = |step, state: &str| {
        let attempt = Attempt { state: state.into(), ..Attempt::default() };
        match Engine::default().answer(Question::Mark(at(SCOPES, Scope::Static, "", Some(step)), attempt)) {
            Answer::Feedback(feedback) => feedback.state,
            other => panic!("no feedback: {other:?}"),
        }
    };
    for right in ["x = 5", "sto₂", "l2 = 5", "sto₁[ℓ₂ ↦ 5]", "sto2 = sto1[l_2 -> 2 + 3]", "[ℓ₁ ↦ 0, ℓ₂ ↦ 5]"]
    {
        assert_eq!(mark(1, right), None, "{right}");
    }
    assert_eq!(mark(1, "").unwrap(), "This step changes the location of `x`.");
    assert_eq!(mark(1, "l1 = 5").unwrap(), "This step does not change `l1`.");
    assert!(mark(1, "x = 6").unwrap().starts_with("This step does change `x`, but not to that."));
    assert!(mark(1, "sto1").is_some());
    assert_eq!(mark(2, "sto2"), None);
}

/// The views assert that the rules derive all that the run has done.
#[test]
fn every_step_of_generated_programs_is_drawn_and_can_be_answered() {
    let answered = Tally::default();
    let settings = RuleSet::ALL.iter().flat_map(|rules| Scope::ALL.iter().map(move |scope| (*rules, *scope)));
    for (program, (rules, scope)) in programs(48, false).zip(settings.cycle()) {
        let (job, mut engine) =
            (Job { rules, ..job(&program.to_string(), scope, Semantics::Small) }, Engine::default());
        for step in (0..60).step_by(3) {
            let query = |view, step| Query {
                schemata: true,
                practice: true,
                ..Query::new(job.clone(), view, Target::Step(step))
            };
            let steps = |step| query(ViewQuery::Steps(RowsQuery { first: None, opened: vec![step] }), step);
            assert!(matches!(
                screen_from(&mut engine, &query(ViewQuery::Tree(Default::default()), step)).body,
                Body::Ready(_)
            ));
            let Body::Ready(next) = screen_from(&mut engine, &steps(step + 1)).body else {
                panic!("{}", job.code)
            };
            let Some(exercise) = next.exercise else { break };
            let attempt = Attempt { statement: exercise.current.clone(), ..Attempt::default() };
            let Answer::Feedback(feedback) = engine.answer(Question::Mark(steps(step), attempt)) else {
                panic!()
            };
            assert_eq!(feedback.statement, None, "step {step} of `{}` is `{}`", job.code, exercise.current);
            answered.count();
        }
    }
    answered.assert_at_least(100, "steps answered");
}
