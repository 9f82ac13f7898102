//! The verdict on a claim, with its counterexample one click from being run.

use yew::prelude::*;

use crate::engine::protocol::{Counterexample, Verdict};
use crate::page::Action;
use crate::web::dispatch::Dispatch;
use crate::web::math::formula;
use crate::web::widgets::{button, prose};

/// `fixes` are further buttons, beside that of the counterexample.
pub fn verdict_note(
    verdict: Option<Verdict>,
    summary: &str,
    counterexample: Option<&Counterexample>,
    fixes: Html,
    dispatch: &Dispatch,
) -> Html {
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
                if let Some(counterexample) = counterexample {
                    {formula(&counterexample.shown)}
                    {button("", "Open in Steps", dispatch.on(Action::StepFrom(Box::new(counterexample.clone()))))}
                }
                {fixes}
            </div>
        </section>
    }
}
