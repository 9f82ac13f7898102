//! Why a view cannot show the program, with the one click that leads to a view which can.

use yew::prelude::*;

use crate::engine::protocol::{Culprit, Refusal, Switch};
use crate::link::Link;
use crate::page::Action;
use crate::web::dispatch::Dispatch;
use crate::web::widgets::{button, prose};

pub fn refusal_note(refusal: &Refusal, link: &Link, dispatch: &Dispatch) -> Html {
    let (what, text, span) = match refusal.culprit {
        Culprit::Program(span) => ("the program", link.job.code.as_str(), span),
        Culprit::State(span) => ("the starting state", link.job.state.as_str(), span),
        Culprit::Input(span) => ("the input", link.job.input.as_str(), span),
        Culprit::Range(span) => ("the range", link.job.range.as_str(), span),
        Culprit::Rules(span) => ("the rules", link.job.rule_file.as_deref().unwrap_or_default(), span),
        Culprit::OwnCode(span) => ("your AM code", link.own_code.as_deref().unwrap_or_default(), span),
    };
    let (line, column) = span.line_and_column(text);
    html! {
        <div class="refusal">
            <p class="place">{format!("Line {line}, column {column} of {what}")}</p>
            <p>{prose(&refusal.message)}</p>
            if let Some(switch) = refusal.switch {
                {button("primary", title(switch), dispatch.on(Action::Switch(switch)))}
            }
        </div>
    }
}

fn title(switch: Switch) -> &'static str {
    match switch {
        Switch::FineRules => "Switch to the fine rules",
        Switch::ContinuationStyle => "Switch to continuation style",
        Switch::Compare => "Switch to Compare",
        Switch::Steps => "Switch to Steps",
    }
}
