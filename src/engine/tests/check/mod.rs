//! Check: right files pass, wrong ones are refuted by small counterexamples that really are ones, and bad ones end.

mod files;

use self::files::*;
use super::*;

/// No file here may need more slices than this.
const MOST_SLICES: usize = 400;

fn asking(rules: &str) -> Query {
    Query::new(Job { rule_file: Some(rules.to_owned()), ..Job::default() }, ViewQuery::Check, Target::End)
}

fn checked(rules: &str) -> CheckView {
    let mut engine = Engine::default();
    for _ in 0..MOST_SLICES {
        match engine.check(&asking(rules)).unwrap_or_else(|error| panic!("{error:?} in\n{rules}")).view {
            View::Check(view) if !view.is_growing => return view,
            _ => {}
        }
    }
    panic!("the check does not end:\n{rules}")
}

fn with(view: &CheckView, verdict: Tested) -> Vec<&str> {
    view.properties.iter().filter(|it| it.verdict == verdict).map(|it| it.name.as_str()).collect()
}

/// The file with the first place that has `right` changed.
fn spoiled(rules: &str, right: &str, wrong: &str) -> String {
    assert!(rules.contains(right), "{right}");
    rules.replacen(right, wrong, 1)
}

/// Runs each witness as anyone could, from its texts, and holds the results to what the property says.
fn assert_is_counterexample(rules: &str, property: &PropertyRow) {
    let refutation = property.refutation.as_ref().unwrap();
    let jobs: Vec<Job> = refutation
        .runs
        .iter()
        .map(|it| Job { rule_file: Some(rules.to_owned()), ..it.job.clone() })
        .collect();
    let scenes: Vec<&Scene> = refutation.runs.iter().map(|it| it.scene.as_ref().unwrap()).collect();
    let end = |job: &Job| report(job.clone()).map(|it| (it.outcome, it.state)).unwrap();
    let finals = |job: &Job| Engine::default().explore(job, 2_000, 0).unwrap().finals;
    let is_one = match property.name.as_str() {
        "progress" => end(&jobs[0]).0 == Outcome::Stuck,
        "small-deterministic" => jobs[0].code == jobs[1].code && scenes[0].view != scenes[1].view,
        "big-deterministic" => jobs[0].code == jobs[1].code && end(&jobs[0]) != end(&jobs[1]),
        _ => [(0, 1), (1, 0)].into_iter().any(|(having, lacking)| {
            let (outcome, state) = end(&jobs[having]);
            outcome == Outcome::Terminated && !finals(&jobs[lacking]).contains(&state)
        }),
    };
    assert!(is_one, "{}: {:?}", property.name, refutation.lines());
    assert!(refutation.program.chars().count() <= 60, "{}", refutation.program);
}

#[test]
fn right_files_pass_and_use_every_rule() {
    let sets = ["labelled", "fine", "skip-final"].map(|it| format!("extends {it}"));
    let copy = crate::rules::library::text("book").unwrap();
    for rules in sets.iter().map(String::as_str).chain([copy, UNTIL, COUNTED, SHARE, STREAMS]) {
        let view = checked(rules);
        assert_eq!(
            with(&view, Tested::Passed).len(),
            view.properties.len(),
            "{rules}\n{:#?}",
            view.properties
        );
        assert!(view.properties.len() >= 4 && view.properties.iter().all(|it| it.tests >= 2_000), "{rules}");
        assert_eq!(view.unused_rules, [""; 0], "{rules}");
    }
}

#[test]
fn mistakes_are_refuted_by_small_counterexamples() {
    let again = "<S, s> -> s1   <loop S until b, s1> -> s2";
    let table: [(String, &[&str]); _] = [
        (spoiled(UNTIL, again, "<S, s> -> s1   <S, s1> -> s2"), &["agreement", "law 1"]),
        (spoiled(UNTIL, "B[[b]]s1 = tt", "B[[b]]s = tt"), &["agreement", "law 1"]),
        (spoiled(UNTIL, "else loop S until b", "else (S; if b then skip else S)"), &["agreement", "law 1"]),
        (spoiled(COUNTED, "if n1 <= n2", "if n1 < n2"), &["progress", "agreement", "law 1"]),
        (spoiled(COUNTED, "for x := n3 to n2 do S, s[", "for x := n3 to a2 do S, s["), &["agreement"]),
        (
            spoiled(COUNTED, "for x := n3 to n2 do S, s[", "for x := x + 1 to n2 do S, s["),
            &["agreement", "law 1"],
        ),
        (format!("{SHARE}\n[odd]\n<share x by n, s> => s\nif n = 37"), &["small-deterministic", "agreement"]),
        (format!("{SHARE}\n[zero]\n<share x by 0, s> -> s"), &["agreement"]),
        ("extends book\nsyntax nothing".to_owned(), &["progress"]),
        ("extends skip-final\nwithout [seq-skip]".to_owned(), &["progress", "agreement"]),
        (
            "extends book\nwithout [repeat-ff]\n[repeat-ff]\n<repeat S until b, s> -> s\nif 0 = 1".to_owned(),
            &["agreement"],
        ),
        (
            spoiled(PICK, "if n <= A[[a]]s", "if n < A[[a]]s"),
            &["small-deterministic", "big-deterministic", "progress", "agreement"],
        ),
        (BREAK.to_owned(), &["progress"]),
        (spoiled(BREAK, "<forever S, s> -> s1", "<forever S, s> -> s"), &["progress", "agreement"]),
        (include_str!("../../../../www/examples/stepping-the-guard.rules").to_owned(), &["agreement"]),
        (include_str!("../../../../www/examples/storing-the-expression.rules").to_owned(), &["agreement"]),
    ];
    for (rules, refuted) in table {
        let view = checked(&rules);
        assert_eq!(with(&view, Tested::Refuted), refuted, "{rules}");
        for property in view.properties.iter().filter(|it| it.verdict == Tested::Refuted) {
            assert_is_counterexample(&rules, property);
        }
    }
}

#[test]
fn the_range_of_any_refutes_nothing() {
    let shifted = "extends book\nsyntax any x\n[any]\n<any x, s> => s[x |-> n]\nwhere any n\nif n > 3\n\n\
                   [any]\n<any x, s> -> s[x |-> n + 4]\nwhere any n\nif n >= 0\n\nlaw havoc x; x := x + n == havoc x; x := x + n + 1";
    assert_eq!(with(&checked(shifted), Tested::Refuted), ["big-deterministic"]);
}

#[test]
fn a_semantics_that_refuses_a_form_is_left_out() {
    let view =
        checked("extends book\nsyntax again S\n[again]\n<again S, s> => <S; S, s>\n\nlaw again S == S");
    assert_eq!(
        (with(&view, Tested::Passed), with(&view, Tested::Refuted)),
        (vec!["small-deterministic", "progress"], vec!["law 1"])
    );
    assert!(view.remarks[0].contains("no big-step rule for `again S`"), "{:?}", view.remarks);
    assert_eq!(
        view.properties[2].refutation.as_ref().unwrap().letters,
        [("S".to_owned(), "x := x - 1".to_owned())]
    );
}

#[test]
fn a_rule_that_never_applies_is_named() {
    let view = checked("extends book\n[never]\n<x := a, s> => s\nif A[[a]]s != A[[a]]s");
    assert_eq!(view.unused_rules, ["[never] ⇒"]);
}

#[test]
fn a_run_that_may_be_endless_refutes_nothing_but_is_pointed_out() {
    let view = checked(
        "extends book\nsyntax wait n\n[wait]\n<wait n, s> => <wait n1, s>\nwhere n1 = n + 1\n\n[wait]\n<wait n, s> -> s",
    );
    assert_eq!(with(&view, Tested::Refuted), [""; 0]);
    assert!(
        view.remarks[0].contains("but try `wait ") && view.remarks[0].ends_with("in small steps."),
        "{:?}",
        view.remarks
    );
}

#[test]
fn bad_rules_end_and_are_said_to_be_hardly_tested() {
    let many: String = (0..1_700).map(|it| format!("[r{it}]\n<go a, s> => <go a + {it}, s>\n\n")).collect();
    let power = format!(
        "[power]\n<go a, s> => <go n, s>\nwhere n1 = A[[a]]s + 20\nwhere n = n1{}",
        " * n1".repeat(150)
    );
    for (rules, hardly) in [
        ("[same]\n<go a, s> => g\n---\n<go a, s> => g", "progress"),
        ("[double]\n<go a, s> => <go a + a, s>", "progress"),
        ("[double]\n<go a + a, s> -> g\n---\n<go a, s> -> g\nif A[[a]]s = A[[a]]s", "big-deterministic"),
        ("[square]\n<go a, s> => <go n, s>\nwhere n = A[[a]]s * A[[a]]s + 2", "progress"),
        (&power, "progress"),
        (&many, "progress"),
    ] {
        let view = checked(&format!("extends book\nsyntax go a\n{rules}"));
        assert!(with(&view, Tested::Hardly).contains(&hardly), "{:#?}", view.properties);
        assert_eq!(with(&view, Tested::Refuted), [""; 0]);
    }
}

#[test]
fn a_change_of_the_program_does_not_start_it_again() {
    let (mut engine, mut query) = (Engine::default(), asking(UNTIL));
    let mut tests_after = |code: &str| {
        query.job.code = code.to_owned();
        let screen = engine.show(&query);
        let Body::Ready(scene) = screen.body else { panic!("no scene for `{code}`") };
        let View::Check(view) = scene.view else { panic!("another view") };
        (view.properties[0].tests, screen.diagnostics.len())
    };
    let [first, second] = ["skip", "while"].map(&mut tests_after);
    assert!(0 < first.0 && first.0 < second.0 && (first.1, second.1) == (0, 1), "{first:?} {second:?}");
}

#[test]
fn a_counterexample_is_exported_with_its_runs() {
    let (mut engine, query) =
        (Engine::default(), asking(&spoiled(UNTIL, "s1   <loop S until b, s1>", "s1   <S, s1>")));
    screen_from(&mut engine, &query);
    insta::assert_snapshot!(engine.export(&query, Form::Text).unwrap());
}
