use std::rc::Rc;

use crate::rules::{Arrow, Configuration, NextStep, RuleFile, Rules};
use crate::semantics::{NumberedState, State, Strategy, Unset};
use crate::syntax::{Statement, StatementKind, Variables, parse_program};

const CHOICE: &str = "
    syntax S1 either S2

    [left]
    <S1, s> -> g
    ---
    <S1 either S2, s> -> g

    [right]
    <S2, s> -> g
    ---
    <S1 either S2, s> -> g

    [left]
    <S1, s> => <S1', s'>
    ---
    <S1 either S2, s> => <S1' either S2, s'>

    [first-ends]
    <S1, s> => s'
    ---
    <S1 either S2, s> => <S2, s'>

    [second-ends]
    <S2, s> => s'
    ---
    <S1 either S2, s> => <S1, s'>

    syntax pick x

    [pick]
    <pick x, s> => s[x |-> n]
    where any n
    if n % 2 = 0
";

struct Start {
    rules: Rules,
    program: Statement,
    variables: Variables,
}

impl Start {
    fn new(rules: &str, code: &str) -> Start {
        let file = RuleFile::read(&format!("extends book\n{rules}"), Strategy::Value).unwrap();
        let mut variables = Variables::default();
        let program = parse_program(code, &file.forms, &mut variables).unwrap().program.body;
        Start { rules: Rules::new(Rc::new(file), &program), program, variables }
    }

    fn configuration(&self) -> Configuration<'_> {
        Configuration::Statement(
            self.program.clone(),
            Rc::new(NumberedState::new(State::new(Unset::Zero, []))),
        )
    }

    /// Each result with its x, and whether there are no others.
    fn results(&self, arrow: Arrow, attempts: u64) -> (Vec<String>, bool) {
        let (results, are_all) = self.rules.all_results(arrow, &self.configuration(), attempts);
        let x = self.variables.find("x").unwrap();
        let describe = |it: &Configuration| {
            let statement = it.statement().map(|it| format!("{it}, ")).unwrap_or_default();
            format!("{statement}{}", it.state().read(&x).unwrap())
        };
        (results.iter().map(describe).collect(), are_all)
    }
}

#[test]
fn successors_come_in_the_order_of_the_rules() {
    let (successors, are_all) = Start::new(CHOICE, "pick x either x := 7").results(Arrow::Small, 1_000);
    assert_eq!(successors, ["x := 7, -2", "x := 7, 0", "x := 7, 2", "pick x, 7"]);
    assert!(are_all);
}

#[test]
fn a_premise_that_is_stuck_leaves_the_other_rules() {
    assert_eq!(
        Start::new(CHOICE, "x := 1 / 0 either x := 7").results(Arrow::Big, 1_000),
        (vec!["7".to_owned()], true)
    );
}

#[test]
fn an_endless_branch_hides_no_other() {
    for code in
        ["(while true do x := x + 1) either x := -4", "(while true do (skip either skip)) either x := -4"]
    {
        assert_eq!(
            Start::new(CHOICE, code).results(Arrow::Big, 500_000),
            (vec!["-4".to_owned()], false),
            "{code}"
        );
    }
}

#[test]
fn rules_that_share_a_premise_share_its_derivation() {
    let code = format!("{}x := x + 1{}", "repeat ".repeat(60), " until x > 0".repeat(60));
    assert_eq!(Start::new("", &code).results(Arrow::Big, 2_000), (vec!["1".to_owned()], true));
    let code = format!("{}x := 1{}", "(".repeat(60), "; skip)".repeat(60));
    assert_eq!(Start::new("", &code).results(Arrow::Small, 2_000).0.len(), 1);
}

#[test]
fn a_rule_that_builds_what_it_matched_gets_the_same_handle_back() {
    let start = Start::new("", "while x < 1 do x := 1");
    let step = NextStep::of(&start.rules, Arrow::Small, start.configuration());
    let unfolded = step.result().and_then(Configuration::statement).unwrap();
    let loops: Vec<_> =
        unfolded.descendants().filter(|it| matches!(it.kind(), StatementKind::While(..))).collect();
    assert!(matches!(loops[..], [only] if only.is(&start.program)));
}

#[test]
fn only_the_rules_that_a_program_can_need_are_in_force() {
    let names = |rules, code| {
        let start = Start::new(rules, code);
        start
            .rules
            .listed(Arrow::Small)
            .iter()
            .map(|rule| rule.name.to_string())
            .collect::<Vec<_>>()
            .join(" ")
    };
    let core = "ass skip comp¹ comp² ifᵗᵗ ifᶠᶠ while";
    assert_eq!(names("", "skip"), core);
    assert_eq!(names("", "repeat let x = 1 in skip until true"), format!("{core} let let¹ let² repeat"));
    let brings_in_let = "syntax zero x in S\n[zero]\n<zero x in S, s> => <let x = 0 in S, s>";
    assert_eq!(names(brings_in_let, "zero x in skip"), format!("{core} let let¹ let² zero"));
}
