//! The syntax, the notation and the keys, on one screen. `docs/language.md` has the whole language.

use yew::prelude::*;

use crate::page::Model;
use crate::web::dispatch::Dispatch;
use crate::web::widgets::prose;

/// Terms, each with what it means.
type Glossary = &'static [(&'static str, &'static str)];

const SYNTAX: Glossary = &[
    ("x := a", "assignment"),
    ("skip", "does nothing"),
    ("S1; S2", "one, then the other"),
    ("if b then S1 else S2", "conditional"),
    ("while b do S", "loop"),
    ("(S1; S2)", "a body of several"),
    ("let x = a in S", "local variable"),
    ("begin S1 handle e: S2 end", "catches `raise e`"),
    ("+ - * / %", "on integers of any size"),
    ("= != < <= > >=", "or ≠ ≤ ≥"),
    ("true false not and or", "or ¬ ∧ ∨"),
    ("fun x -> e", "function; `f 3` applies it"),
    ("{P} S {Q}", "partial correctness"),
    ("[P] S [Q]", "total correctness"),
    ("invariant I variant V", "before a loop’s `do`"),
    ("=> n! a^b", "in assertions only"),
    ("// words", "comment"),
];

const MORE_STATEMENTS: Glossary = &[
    ("repeat S until b", "runs at least once"),
    ("do S while b", "runs at least once"),
    ("for x := a1 to a2 do S", "the bounds are fixed first"),
    ("x, y := a1, a2", "both at once"),
    ("assert b, assume b", "stuck if b is false"),
    ("abort", "always stuck"),
    ("read x", "takes the next input"),
    ("print a, print \"text\"", "adds to the output"),
];

const CHOICE_AND_PROCEDURES: Glossary = &[
    ("S1 or S2", "either"),
    ("if * …, while * …", "a test that may go either way"),
    ("havoc x", "x gets any integer"),
    ("S1 par S2", "their steps interleave"),
    ("protect S end", "all of S in one step"),
    ("begin var x := a; S end", "a block with a local variable"),
    ("proc p(x; r) is S;", "x is a value, and r a result"),
    ("call p(a; z)", "z gets the result"),
];

const NOTATION: Glossary = &[
    ("⟨S, s⟩", "S is to run in the state s"),
    ("s[x ↦ 3]", "s, but with 3 for x"),
    ("⇒", "one small step"),
    ("→", "a whole run, in one big step"),
    ("𝒜⟦a⟧s", "the value of a in s"),
    ("ℬ⟦b⟧s", "the truth of b in s: tt or ff"),
    ("𝒮⟦S⟧", "S as a function on states"),
    ("⊥", "defined nowhere"),
    ("Fⁿ(⊥)", "a loop, cut off after n tests"),
    ("FIX F", "the least fixed point of F"),
    ("⟨c, e, s⟩", "code, stack and state"),
    ("▷", "one step of the machine"),
    ("ε", "no code, or an empty stack"),
    ("W, B, s₁", "names, explained after “where”"),
];

const KEYS: Glossary = &[
    ("→ PgDn", "Step"),
    ("← PgUp", "Back"),
    ("1–9", "Choose among several steps"),
    ("O", "Step over a loop"),
    ("Home", "Reset"),
    ("End", "Run"),
    ("P", "Play, or pause"),
    ("[ ]", "Play slower, or faster"),
    ("Esc", "Stop"),
    ("C", "Continue"),
    ("F", "Present"),
    ("?", "Help"),
    ("Ctrl+Enter", "Run, also while typing"),
    ("Ctrl+Shift+Enter", "Step, also while typing"),
    ("Alt+Shift+F", "Format"),
    ("F9 Ctrl+B", "breakpoint at the cursor"),
    ("↑ ↓", "along the machine’s code"),
];

pub fn panel(_: &Model, _: &Dispatch) -> Html {
    let colours = html! {
        <>
            <mark class="next">{"What happens next"}</mark>{" and "}
            <mark class="changed">{"what just changed"}</mark>{"."}
        </>
    };
    let keys =
        |keys: &'static str| keys.split(' ').map(|key| html!(<kbd translate="no">{key}</kbd>)).collect();
    html! {
        <>
            {section("Syntax", SYNTAX, code, "An ordinary keyboard is always enough.".into())}
            {section("Notation", NOTATION, notation, colours)}
            {section("Keys", KEYS, keys, "A click on a line’s number sets a breakpoint too.".into())}
            <details class="more">
                <summary>{"More statements: loops, input and output, choice, procedures"}</summary>
                <div>{entries(MORE_STATEMENTS, code)}{entries(CHOICE_AND_PROCEDURES, code)}</div>
            </details>
            // `www/src/licences-element.ts` fills it.
            <details><summary>{"Licences"}</summary><licence-notices /></details>
        </>
    }
}

fn section(title: &'static str, glossary: Glossary, set: fn(&'static str) -> Html, remark: Html) -> Html {
    html! {
        <section>
            <h2>{title}</h2>
            {entries(glossary, set)}
            <p>{remark}</p>
        </section>
    }
}

fn entries(glossary: Glossary, set: fn(&'static str) -> Html) -> Html {
    html! {
        <dl>
            for (term, meaning) in glossary {
                <dt>{set(term)}</dt>
                <dd>{prose(meaning)}</dd>
            }
        </dl>
    }
}

fn code(text: &'static str) -> Html {
    html!(<code translate="no">{text}</code>)
}

/// Letters are italic, as they are in the views, but for the word FIX.
fn notation(term: &'static str) -> Html {
    let (upright, rest) = term.strip_prefix("FIX").map_or(("", term), |rest| ("FIX", rest));
    let set =
        |letter: char| if letter.is_ascii_alphabetic() { html!(<var>{letter}</var>) } else { letter.into() };
    html!(<span class="math" translate="no">{upright}{for rest.chars().map(set)}</span>)
}
