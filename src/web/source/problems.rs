//! The program's errors and warnings, each with its fix if it has one.

use yew::prelude::*;

use crate::syntax::{Diagnostic, Fix, Severity};
use crate::web::widgets::prose;

const MOST_LISTED: usize = 20;

/// `onvisit` takes the cursor to a byte of `text`.
pub fn problems(
    diagnostics: &[Diagnostic],
    text: &str,
    is_stale: bool,
    onvisit: &Callback<u32>,
    onfix: &Callback<Fix>,
) -> Html {
    let problem = |Diagnostic { severity, message, span, fix }: &Diagnostic| {
        let (line, column) = span.line_and_column(text);
        let kind = if *severity == Severity::Error { "Error" } else { "Warning" };
        let start = span.start;
        html! {
            <li class={kind.to_ascii_lowercase()}>
                <button class="link" onclick={onvisit.reform(move |_| start)}>
                    {format!("{kind} in line {line}, column {column}")}
                </button>
                <p>{prose(message)}</p>
                if let Some(fix) = fix.clone() {
                    <button class="fix" onclick={let fix = fix.clone(); onfix.reform(move |_| fix.clone())}>
                        <span>{prose(&fix.title)}</span>
                    </button>
                }
            </li>
        }
    };
    html! {
        if !diagnostics.is_empty() {
            <ul class={classes!("problems", is_stale.then_some("is-stale"))} aria-label="Problems">
                {for diagnostics.iter().take(MOST_LISTED).map(problem)}
                if diagnostics.len() > MOST_LISTED {
                    <li>{format!("and {} more", diagnostics.len() - MOST_LISTED)}</li>
                }
            </ul>
        }
    }
}
