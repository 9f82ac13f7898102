//! Proof: the verdict on a Hoare triple, its conditions, and the proof in two forms.

use yew::prelude::*;

use super::verdict::verdict_note;
use crate::engine::protocol::{ConditionRow, ProofView, Status};
use crate::notation::{Face, ProofLine};
use crate::page::{Action, Move, Pointer};
use crate::web::dispatch::{Dispatch, use_dispatch};
use crate::web::math::{DerivationTree, formula};
use crate::web::widgets::{Canvas, prose};

#[derive(Properties, PartialEq)]
pub struct ProofProps {
    pub view: ProofView,
    pub position: u64,
}

#[component]
pub fn Proof(ProofProps { view, position }: &ProofProps) -> Html {
    let dispatch = use_dispatch();
    let fixes = html! {
        for request in &view.requests {
            <button onclick={dispatch.on(Action::ApplyFix(request.clone()))}>{&request.title}</button>
        }
    };
    html! {
        <div class="claim scrolls is-main" tabindex="0">
            {verdict_note(view.verdict, &view.summary, view.counterexample.as_ref(), fixes, &dispatch)}
            if !view.conditions.is_empty() {
                <h2>{"Conditions"}</h2>
                <ol class="conditions" aria-label="Conditions">
                    {for (1..).zip(&view.conditions).map(|(number, row)| condition(number, row, number == *position, &dispatch))}
                </ol>
            }
            if let Some(derivation) = view.tree.clone() {
                <h2>{"Annotated program"}</h2>
                <ol class="annotated" aria-label="Annotated program">{for view.annotated.iter().map(line)}</ol>
                <Canvas label="Derivation tree" tools={html!(<h2>{"Derivation"}</h2>)}>
                    <DerivationTree {derivation} />
                </Canvas>
            } else if view.verdict.is_some() {
                <p class="remark">{"The proof itself is too large to show."}</p>
            }
        </div>
    }
}

fn condition(number: u64, row: &ConditionRow, is_current: bool, dispatch: &Dispatch) -> Html {
    let names_state =
        row.status == Status::Fails && row.formula.0.iter().any(|token| token.face == Face::Variable);
    let (class, sign, word) = match row.status {
        Status::Holds => ("is-good", "✓ ", "holds"),
        Status::Fails => ("is-bad", "✗ ", "fails"),
        Status::Open => ("is-open", "? ", "open"),
    };
    html! {
        <li
            aria-current={is_current.then_some("step")}
            onmouseenter={dispatch.on(Action::Point(Some(Pointer::View(row.span))))}
            onmouseleave={dispatch.on(Action::Point(None))}
        >
            <span class="number">{format!("({number})")}</span>
            <span class="description">{prose(&row.description)}{"."}</span>
            <span class="tools">
                <button class="link" title="Show it in the source" onclick={dispatch.on(Action::Move(Move::Seek(number)))}>
                    {format!("line {}", row.line)}
                </button>
                <button class="link" title="The condition, for an SMT solver" onclick={dispatch.on(Action::OpenSmtlib(number as usize))}>
                    {"SMT-LIB"}
                </button>
            </span>
            <span class="condition">
                {formula(&row.formula)}
                <span class={classes!("standing", class)}>
                    <span aria-hidden="true">{sign}</span>{word}
                    if names_state {
                        {" in "}{formula(&row.state)}
                    }
                </span>
            </span>
        </li>
    }
}

fn line(line: &ProofLine) -> Html {
    html! {
        <li class={line.is_assertion.then_some("is-assertion")} style={format!("--indent: {}", line.indent)}>
            {formula(&line.formula)}<span class="rules">{formula(&line.note)}</span>
        </li>
    }
}
