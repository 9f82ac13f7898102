//! How things are written: the names that we choose, the table of Meaning, printed rules, and LaTeX.

mod latex;

use std::collections::BTreeSet;

use super::*;
use crate::notation::{Face, Formula, Token};

fn shown(code: &str, settings: &str) -> String {
    text(&query(code, settings))
}

#[track_caller]
fn assert_shows(code: &str, settings: &str, parts: &[&str]) {
    let text = shown(code, settings);
    for part in parts {
        assert!(text.contains(part), "`{part}` is not in\n{text}");
    }
}

/// The letters that we chose anywhere in a scene, with its Rules panel open.
fn chosen_letters(code: &str, settings: &str) -> BTreeSet<String> {
    let scene = scene(&Query { schemata: true, ..query(code, settings) });
    let (mut pending, mut letters) = (vec![serde_json::to_value(scene).unwrap()], BTreeSet::new());
    while let Some(value) = pending.pop() {
        match (serde_json::from_value(value.clone()), value) {
            (Ok(Token { face: Face::Meta, text, .. }), _) => _ = letters.insert(text),
            (_, serde_json::Value::Array(items)) => pending.extend(items),
            (_, serde_json::Value::Object(fields)) => pending.extend(fields.into_values()),
            _ => {}
        }
    }
    letters
}

#[test]
fn every_letter_that_we_choose_gives_way_to_the_users() {
    let core = "while i < 1 do (i := i + 1; o := o + i * i); if o = 1 then skip else o := -o";
    let extended = format!("begin let o = 1 in ({core}; raise out) handle out: skip end");
    let other_rules = ["rules=labelled", "rules=labelled&names=off", "rules=fine", "rules=skip-final"];
    for settings in VIEWS.into_iter().chain(other_rules) {
        let has_extensions = !matches!(settings, "view=meaning" | "view=machine");
        let code = if has_extensions { &extended } else { core };
        let settings = format!("{settings}&step=3");
        let letters_in = |settings: &str| {
            let mut letters = chosen_letters(code, settings);
            // The rules keep the book's `x := a`, whatever the program has.
            letters.remove("x");
            letters
        };
        let usual = letters_in(&settings);
        assert!(!usual.is_empty(), "{settings}");
        let mut taken = usual.clone();
        // Each round takes the letters of the one before, until the stand-ins have run out.
        for _ in 0..4 {
            let state: Vec<_> = taken.iter().map(|name| format!("{name}=0")).collect();
            let letters = letters_in(&format!("{settings}&state={}", state.join(",")));
            assert!(letters.is_disjoint(&taken), "{settings}: {:?}", &letters & &taken);
            assert_eq!(letters.len(), usual.len(), "{settings}: two letters have become one in {letters:?}");
            taken.extend(letters);
        }
    }
}

#[test]
fn a_name_that_is_taken_gets_a_stand_in_in_the_rows_and_in_the_legend() {
    let code = "while W < 3 do (W := W + 1; B := B + W * W)";
    assert_shows(code, "step=0", &["⟨L, s₀⟩", "L = while W < 3 do D", "D = W := W + 1;"]);
    assert_shows(code, "state=c₁=0&view=machine&step=0", &["LOOP(κ₁, κ₂)", "κ₁ = FETCH-W"]);
    assert_shows("s := 0", "view=meaning", &["λσ. σ[s ↦ 𝒜⟦0⟧σ]"]);
    assert_shows("while F < n do F := g", "view=meaning", &["H h\n  = cond(", "⊔ₖ Hᵏ(⊥)", "some Hᵏ(⊥) is"]);
}

#[test]
fn symbols_exceptions_parameters_and_the_workbench_take_letters_too() {
    assert_shows("x := 1", "state=y=s0", &["σ₀ = [y ↦ s₀]"]);
    assert_shows("raise s", "", &["⟨raise s, σ₀⟩"]);
    assert_shows("x := fun m -> 1", "rules=fine", &["μ₀"]);
    assert_shows("skip", "view=syntax&expression=s * 2", &["σ₀(s)"]);
}

#[test]
fn a_rule_is_instantiated_in_the_letters_that_it_is_printed_in() {
    let schemata = scene(&Query { schemata: true, ..query("a := x", "step=1") }).schemata;
    let rule = schemata.iter().find(|schema| schema.is_in_use).unwrap();
    assert_eq!(rule.derivation.conclusion.to_string(), "⟨x := α, s⟩ ⇒ s[x ↦ 𝒜⟦α⟧s]");
    let letters: Vec<_> =
        rule.instantiation.iter().map(|it| format!("{} is {}", it.name, it.value)).collect();
    assert_eq!(letters, ["x is a", "α is x", "s is s₀"]);
}

#[test]
fn two_names_of_the_users_never_look_alike() {
    assert_shows("z := x - y", "state=x=a0, y=a₀", &["z ↦ a0 − a₀"]);
    assert_shows("z := x - y", "state=x=a0, y=b0", &["z ↦ a₀ − b₀"]);
    let query = query("z := x", "state=x=a0, y=a₀&step=1");
    assert_eq!(scene(&query).narration, "Step 1: `z` becomes a0.");
    let long = |middle: char| crate::notation::variable(&format!("{0}{middle}{0}", "x".repeat(50)));
    assert_ne!(long('a'), long('b'));
}

fn table_row(code: &str, settings: &str, index: usize) -> [String; 2] {
    let View::Meaning(meaning) = scene(&query(code, &format!("view=meaning&{settings}"))).view else {
        panic!("no meaning")
    };
    let row = &meaning.table.unwrap().rows[index];
    [&row.start, &row.cells.last().unwrap().value].map(Formula::to_string)
}

#[test]
fn a_cell_of_meaning_is_an_update_of_its_rows_state() {
    let code = "while x > 0 do x := x - y";
    assert_eq!(table_row(code, "state=y=2", 0), ["[x ↦ −2, y ↦ 2]", "s"]);
    assert_eq!(table_row(code, "state=y=2", 5), ["[x ↦ 3, y ↦ 2]", "s[x ↦ −1]"]);
}

#[test]
fn dots_show_where_a_state_in_the_table_is_cut() {
    let row = table_row("while x > 0 do x := 0", "state=z=2", 3);
    assert_eq!(row, ["[x ↦ 1, ⋯]", "s[x ↦ 0]"]);
    let code = "while x > 0 do (x := 0; a := 1; b := 1; c := 1; d := 1; e := 1; f := 1)";
    assert_eq!(
        table_row(code, "state=a=0,b=0,c=0,d=0,e=0,f=0", 3),
        ["[x ↦ 1, a ↦ 0, b ↦ 0, c ↦ 0, d ↦ 0, e ↦ 0, ⋯]", "s[x ↦ 0, a ↦ 1, b ↦ 1, ⋯]"]
    );
}

#[test]
fn a_printed_rule_has_the_conditions_under_which_it_is_used() {
    for (settings, name, expected) in [
        ("rules=book", "[let]", "if a is not a value, where v = 𝒜⟦a⟧s"),
        ("rules=fine", "[arith]", "where N = V₁ op V₂, and V₂ ≠ 0 if op divides"),
        ("rules=fine&view=tree", "[arith]", "where N = U op V, and V ≠ 0 if op divides"),
    ] {
        let schemata = scene(&Query { schemata: true, ..query("let i = 1 in skip", settings) }).schemata;
        let rule = schemata.iter().find(|it| it.derivation.rule.to_string() == name).unwrap();
        assert_eq!(rule.derivation.condition.to_string(), expected);
    }
}
