//! Trees for chosen programs, with the mistakes that students make.

use super::*;

const DOUBLING: &str = "y := 1; while x > 0 do (y := y * 2; x := x - 1)";

#[test]
fn a_finished_tree_is_the_one_that_tree_draws() {
    let mut student = Student::at(DOUBLING, "state=x=1");
    student.choose("comp").choose("ass").ends("y = 1").choose("while-tt").choose("comp");
    student.choose("ass").ends("s2 = s1[y -> A[[y * 2]]s1]").choose("ass").ends("x = x - 1");
    student.choose("while-ff").has_finished();
    assert_eq!(student.work().work, "comp(ass{y = 1},while-tt(comp(ass{y=2},ass{x = x - 1}),while-ff))");

    let drawn = Query { view: ViewQuery::Tree(TreeQuery::default()), ..student.query.clone() };
    for form in [Form::Text, Form::LatexFragment, Form::Bussproofs] {
        let (own, drawn) = (student.export(form), Engine::default().export(&drawn, form).unwrap());
        let missing: Vec<_> =
            drawn.lines().filter(|it| !own.contains(it) && !it.contains("Terminated")).collect();
        assert!(missing.is_empty() && own.contains("finished and correct"), "{missing:?} in {own}");
    }
}

#[test]
fn a_mistake_is_explained_and_is_not_given_away() {
    let mut student = Student::at(DOUBLING, "state=x=1");
    student.choose("ass").is_told("[ass] is for x := a, and not for y := 1; W.");
    student.choose("comp").choose("ass").ends("y = 2");
    student.is_told("[ass] ends in s[x ↦ 𝒜⟦a⟧s]. That does change `y`, but not to 2.");
    student.ends("y = 1, x = 0").is_told("[ass] ends in s[x ↦ 𝒜⟦a⟧s]. That does not change `x`.");
    assert_eq!(
        student.goal().hints,
        ["The rule asks for s[x ↦ 𝒜⟦a⟧s]. Here x is `y`, a is `1` and s is `s₀`.", "That comes to `y=1`."]
    );
    assert_eq!(student.try_fill("Result", "z = 1").err().unwrap(), "The program has no variable `z`.");
    student.ends("y = 1").choose("while-ff");
    student.is_told("[whileᶠᶠ] needs ℬ⟦x > 0⟧s₁ = ff, but it is tt for [x ↦ 1].");
    assert_eq!(student.standings(), [Pending, Right, Wrong]);
    for form in [Form::Text, Form::LatexFragment, Form::LatexDocument, Form::Bussproofs] {
        let text = student.export(form);
        assert!(["not finished", "WRONG", "unchecked", "?"].iter().all(|it| text.contains(it)), "{text}");
    }
    let screen = student.engine.show(&student.query);
    assert!(screen.variables.iter().all(|it| it.name == "x" || it.now.is_none()), "{:?}", screen.variables);
}

#[test]
fn the_work_may_be_done_in_any_order() {
    let mut student = Student::at(DOUBLING, "state=x=1");
    student.ends("x = 0, y = 2").choose("comp").select(2).choose("while-tt").select(3).choose("comp");
    assert_eq!(student.standings(), [Pending, Open, Pending, Pending, Open, Open, Open]);
    assert_eq!(student.select(6).goal().judgement.to_string(), "⟨W, ?⟩ → s₁");
    // A change to a hole waits, and a whole state does not.
    student.select(4).choose("ass").ends("y = y * 2");
    assert_eq!(student.select(4).goal().judgement.to_string(), "⟨y := y ∗ 2, ?⟩ → ?[y = y * 2]");
    student.select(6).fill("Start", "x = 0, y = 2").select(6).choose("while-ff");
    assert_eq!(student.standings(), [Pending, Open, Pending, Pending, Pending, Open, Right]);
    student.fill_leaves().has_finished();
}

#[test]
fn a_result_typed_again_replaces_the_one_for_the_same_letter() {
    let mut student = Student::at("skip; x := 2", "");
    student.ends("x = 3").choose("comp").fill_leaves();
    assert_eq!(student.standings(), [Right, Right, Wrong]);
    student.select(2).ends("x = 2").has_finished();
    assert_eq!(student.work().work, "comp(skip,ass{x = 2})");
}

#[test]
fn another_rule_keeps_the_premises_that_it_has_too() {
    let mut student = Student::at("(x := 1; raise e); x := 2", "");
    student.choose("comp").choose("comp").fill_leaves().select(0);
    student.is_told("[comp] needs premise 1 to end in the state s′, but it ends in ⟨raise e, s₁⟩.");
    student.choose("comp-raise").has_finished();
    assert!(student.select(3).ends("x = 1").goal().remark.contains("a configuration"));
    student.ends("<raise e, x = 1>").has_finished();
    student.select(0).ends("").select(0).choose("");
    assert_eq!(student.work().work, "");
}

#[test]
fn expressions_have_values_in_the_fine_rules() {
    let mut student = Student::at("if x < 2 then x := (fun y -> y + x) 4 else skip", "state=x=1&rules=fine");
    student.choose("if-false").choose("rel").fill_leaves().ends("false");
    student.is_told("[rel] ends in t. That is not false.").ends("tt");
    student.is_told("[if-false] needs premise 1 to end in false, but it ends in true.");
    student.choose("if-true").choose("assign").choose("call-value").fill_leaves();
    student.choose("arith").fill_leaves().ends("4 + 1").ends("x = 5").has_finished();
}

#[test]
fn any_correct_tree_of_a_choice_is_accepted() {
    for (side, result) in [("or-1", "x = 1"), ("or-2", "x = -1000")] {
        let mut student = Student::at("x := 1 or havoc x", "");
        student.choose(side).choose(if side == "or-1" { "ass" } else { "havoc" }).ends(result).has_finished();
    }
    let mut student = Student::at("havoc x; y := 0", "");
    assert!(student.choose("comp").try_edit(Edit::FillLeaves).is_err());
    assert!(student.choose("havoc").ends("x = 9, y = 1").goal().remark.ends_with("does not change `y`."));
}

#[test]
fn a_store_is_given_by_variables_or_by_locations() {
    let mut student = Student::at("begin proc p is x := 7; begin var x := 1; call p end end", "state=x=0");
    student.choose("proc").choose("var").fill("Start of the premise", "x = 2");
    student.is_told(
        "[var] starts the premise in sto[ℓ ↦ 𝒜⟦a⟧(sto ∘ envV)]. That does change `x`, but not to 2.",
    );
    student.fill("Start of the premise", "sto0[l1 -> 1]").choose("call").choose("ass").ends("l1 = 7");
    assert_eq!(student.standings(), [Pending, Pending, Right, Wrong]);
    student.ends("lx = 7").ends("sto2 ∖ ℓ1").has_finished();
}

#[test]
fn a_result_keeps_its_meaning_in_a_premise_with_other_variables() {
    let code = "begin proc p is x := 7; begin var x := 1; call p end end";
    let mut student = Student::of(job(code, ""), "proc(var{x=7}(call@{x=1}{x=1, lx=7}(ass)))");
    student.has_finished();
}

#[test]
fn a_read_waits_until_the_input_before_it_is_known() {
    let mut student = Student::at("read x; read y", "input=3,4");
    student.choose("comp").ends("x = 3").select(2).choose("read").select(2).ends("y = 4");
    assert_eq!(student.standings(), [Right, Open, Pending]);
    student.fill_leaves().has_finished();
}

#[test]
fn own_rules_may_choose_numbers_and_test_results() {
    let rules = "syntax raise_by x in S\n\n[up]\n<S, s[x |-> n2]> -> s'\n---\n<raise_by x in S, s> -> s'\n\
        where any n\nwhere n2 = s(x) + n\nif s'(x) > 10";
    let mut student = Student::by_own_rules("raise_by x in x := x + 1", rules);
    student.choose("up").fill("Value of n", "5").fill("Start of the premise", "x = 5").fill_leaves();
    student.select(0).is_told("[up] needs s₂(x) > 10, but 6 > 10 is false.");
    student.fill("Value of n", "50").fill("Start of the premise", "x = 50");
    student.select(1).ends("x = 51").has_finished();
}

#[test]
fn own_rules_may_have_small_steps_as_premises() {
    let rules = "syntax run S end\n\n[run]\n<S, s> =>* s'\n---\n<run S end, s> -> s'";
    let mut student = Student::by_own_rules("run x := 1; x := x + 1 end", rules);
    student.choose("run").choose("one-more-step").ends("<x := 2, x = 1>").choose("comp-2").fill_leaves();
    assert!(student.select(2).goal().remark.contains("right-hand side of `x := 2`"), "{:?}", student.goal());
    student.ends("⟨x := x + 1, s1⟩").choose("one-more-step").fill_leaves().has_finished();
    assert!(student.work().work.ends_with("one-more-step(ass{x=2},no-step)))"), "{}", student.work().work);
}

#[test]
fn either_of_two_rules_with_one_name_can_be_chosen() {
    let rules = "syntax test b\n\n[test]\n<test b, s> -> s\nif B[[b]]s = tt\n\n[test]\n<test b, s> -> s\nif B[[b]]s = ff";
    assert_eq!(Student::by_own_rules("test false", rules).choose("test").standings(), [Wrong]);
    Student::by_own_rules("test false", rules).choose("test#2").has_finished();
    Student::by_own_rules("test false", rules).fill_leaves().has_finished();
}

#[test]
fn what_cannot_be_told_is_neither_right_nor_wrong() {
    let mut student = Student::at("while x > 0 do skip", "state=x=x0");
    student.choose("while-ff").is_told("This cannot be judged, since it depends on a symbolic value.");
    assert_eq!(student.standings(), [Pending]);
    Student::at("x := 1 / x", "").choose("ass").is_told("[ass] does not apply, since it divides by zero.");
}

#[test]
fn work_that_no_longer_fits_is_kept_and_marked() {
    let work = "comp(ass{x=1},ass{y=1})";
    let standings = |code, settings| Student::of(job(code, settings), work).standings();
    assert_eq!(standings("x := 1; y := x", ""), [Right; 3]);
    assert_eq!(standings("x := 1; z := x", ""), [Pending, Right, Wrong]);
    assert_eq!(standings("x := 1", ""), [Wrong, Pending, Pending]);
    assert_eq!(standings("x := 1; y := x", "rules=fine"), [Wrong, Pending, Pending]);
    assert_eq!(Student::of(job("skip", ""), "skip(skip,skip)").standings(), [Wrong, Pending, Pending]);
}

#[test]
fn damaged_or_huge_work_gets_a_message() {
    let costly = format!("ass{{x={}}}", ["7 ^ 300000"; 200].join(" + "));
    for (work, words) in [
        ("comp(ass{x=1".to_owned(), "after character 12, where a closing brace should come"),
        ("comp(ass))".to_owned(), "where nothing more should come"),
        ("comp(".repeat(10_000), "80 levels"),
        (format!("comp({}?)", "?,".repeat(5_000)), "1,000 goals"),
        ("x".repeat(200_000), "100,000 bytes"),
        (format!("comp({costly},comp({costly},comp({costly},{costly})))"), "too large to check"),
    ] {
        let mut student = Student::of(job("x := 1; x := 1; x := 1; x := 1", ""), &work);
        let view = student.view();
        assert!(view.damage.as_ref().is_some_and(|it| it.contains(words)), "{words}: {:?}", view.damage);
        assert!(view.selected.is_none() && student.try_edit(Edit::FillLeaves).is_err());
    }
}

#[test]
fn rules_that_double_their_terms_or_repeat_their_goal_come_to_a_limit() {
    let rules = "syntax grow S end\n\n[grow]\n<grow S; S end, s> -> s'\n---\n<grow S end, s> -> s'";
    let mut student = Student::by_own_rules("grow skip end", rules);
    student.work().work = format!("{}?{}", "grow(".repeat(70), ")".repeat(70));
    assert!(!student.standings().contains(&Right));

    let mut student = Student::at("while true do skip", "");
    student.work().work = format!("{}?{}", "while-tt(skip,".repeat(79), ")".repeat(79));
    assert!(student.try_edit(Edit::ChooseRule("while-tt".to_owned())).err().unwrap().contains("80 levels"));
}
