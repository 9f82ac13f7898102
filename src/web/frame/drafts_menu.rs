//! The visitor's drafts, other than the one that is open.

use yew::prelude::*;

use crate::page::Draft;
use crate::page::{Action, Model};
use crate::web::dispatch::Dispatch;
use crate::web::widgets::{Icon, tool};

pub fn others(model: &Model) -> impl Iterator<Item = &Draft> {
    let open_id = model.open_draft().map(|draft| draft.id);
    model.drafts.iter().filter(move |draft| Some(draft.id) != open_id)
}

pub fn panel(model: &Model, dispatch: &Dispatch) -> Html {
    let on_discard = |id: u64| {
        let dispatch = dispatch.clone();
        Callback::from(move |_| {
            if gloo::dialogs::confirm("Discard this draft for good?") {
                dispatch.send(Action::DiscardDraft(id));
            }
        })
    };
    html! {
        <ul aria-label="Your other drafts">
            for draft in others(model) {
                <li key={draft.id}>
                    <button class="choice" onclick={dispatch.on(Action::OpenDraft(draft.id))}>
                        if draft.link.job.rule_file.is_some() {
                            <span class="badge">{"own rules"}</span>
                        }
                        <code translate="no">{draft.title()}</code>
                    </button>
                    {tool("Discard", Icon::Close.draw(), on_discard(draft.id))}
                </li>
            }
        </ul>
    }
}
