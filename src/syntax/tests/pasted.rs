//! Text as it is copied from slides and books.

use super::errors::{check, check_fix};
use super::{annotations, apply_fix, format, parse, reading, refusal};

#[test]
fn mathematical_letters_and_ligatures_are_read_as_plain_ones() {
    let plain = "if h ≠ 10 then flag := x else raise off";
    for source in
        ["𝐢𝐟 ℎ =\u{338} 𝟏𝟎 𝐭𝐡𝐞𝐧 ﬂag := 𝑥 𝖾𝗅𝗌𝖾 𝚛𝚊𝚒𝚜𝚎 oﬀ ﬁ", "if h\u{338}= 10 then flag := x else raise off"]
    {
        assert_eq!(reading(source), plain);
    }
    assert_eq!(reading("𝑑𝑜𝑛𝑒 := 1; a := done"), "done := 1; a := done");
    assert_eq!(reading("a₀ := a0 + x′ + ℕ + N"), "a₀ := a0 + x′ + ℕ + N");
    assert_eq!(format("𝐰𝐡𝐢𝐥𝐞 𝑥 < 𝟐 𝐝𝐨 𝐬𝐤𝐢𝐩 // 𝑥").unwrap(), format("while x < 2 do skip // 𝑥").unwrap());
    check("𝑖𝑓 := 1", "𝑖𝑓", "is a keyword");
    check_fix("while a 6= 1 do skip", "while a ≠ 1 do skip");
}

#[test]
fn a_configuration_is_cut_down_to_its_statement() {
    check("⟨a := 1, s⟩", "⟨a := 1, s⟩", "configuration");
    let statement = "int a, b; while a > b do (a := a - 1; skip)";
    for frame in
        ["⟨S, s⟩", "<S,s0>", "< S , σ′ >", "\u{3008}S, ∅\u{3009}", "⟨S, s⟩ → s′", "<S, s> => <skip, s'>"]
    {
        check_fix(&frame.replace('S', statement), statement);
    }
}

#[test]
fn the_state_of_a_configuration_is_not_lost() {
    for state in ["[a ↦ 3, b ↦ −1]", "{a = 3, b = -1}", "s[a |-> 3][b -> -1]", "a=3, b=-1"] {
        check_fix(&format!("⟨c := a; skip, {state}⟩"), "a := 3; b := -1; c := a; skip");
        check_fix(&format!("<c = a, {state}>"), "a := 3; b := -1; c := a");
    }
    let symbolic = "⟨c := a, [a ↦ a₀]⟩";
    assert_eq!(apply_fix(symbolic, &refusal(symbolic)), "// Starting state: [a ↦ a₀]\nc := a");
}

#[test]
fn flattened_labels_are_all_raised_at_once() {
    let source = "[b ≔ a]3; while [b > 1] 12 do [skip]\n7";
    check(source, "3", "label");
    let mended = apply_fix(source, &refusal(source));
    assert_eq!(mended, "[b ≔ a]³; while [b > 1]¹² do [skip]⁷");
    let body = parse(&mended).unwrap().program.body;
    assert_eq!(body.descendants().filter_map(|it| it.label()).collect::<Vec<_>>(), [3, 12, 7]);
    check_fix("if [a = 1]1 then [a = 2]2", "if a = 1 then a := 2");
}

#[test]
fn a_keyword_that_can_give_way_is_a_logical_variable_beside_an_operator() {
    let source = "{a = 1 ∧ int = 4} begin while a < 2 invariant a ≤ end do skip end {in - 1 < 2^done}";
    assert_eq!(
        annotations(&parse(source).unwrap().program),
        "pre: a = 1 ∧ int = 4, invariant 1: a ≤ end, post: in - 1 < 2^done"
    );
    check("{ a := 1 + end }", "end", "the keyword `end`");
}
