//! The verdict on a claim, with its counterexample one click from being run.

use yew::prelude::*;

use crate::engine::protocol::{Counterexample, Verdict};
use crate::web::dispatch::use_dispatch;
use crate::web::math::formula;
use crate::web::model::Action;
use crate::web::widgets::prose;

#[derive(Properties, PartialEq)]
pub struct VerdictProps {
    pub verdict: Option<Verdict>,
    pub summary: String,
    pub counterexample: Option<Counterexample>,
    #[prop_or_default]
    pub children: Html,
}

#[component]
pub fn VerdictNote(VerdictProps { verdict, summary, counterexample, children }: &VerdictProps) -> Html {
    let dispatch = use_dispatch();
    let (class, sign) = match verdict {
        Some(Verdict::Proved) => ("is-good", "✓"),
        Some(Verdict::Refuted) => ("is-bad", "✗"),
        Some(Verdict::Unknown) => ("is-open", "?"),
        None => ("", ""),
    };
    let (word, grounds) = summary.split_at(verdict.and(summary.find(':')).unwrap_or(0));
    html! {
        <section class={classes!("verdict", class)} aria-label="Verdict">
            <p>
                if verdict.is_some() {
                    <strong><span aria-hidden="true">{sign}{" "}</span>{word}</strong>
                }
                {prose(grounds)}
            </p>
            <div class="actions">
                if let Some(Counterexample { shown, state }) = counterexample {
                    {formula(shown)}
                    <button onclick={dispatch.on(Action::StepFrom(state.clone()))}>{"Open in Steps"}</button>
                }
                {children.clone()}
            </div>
        </section>
    }
}
