//! The visitor's drafts, other than the one that is open.

use yew::prelude::*;

use crate::web::dispatch::{ModelProps, use_dispatch};
use crate::web::drafts::{self, Draft};
use crate::web::model::Action;
use crate::web::widgets::{Icon, Menu};

#[component]
pub fn DraftsMenu(ModelProps { model }: &ModelProps) -> Html {
    let dispatch = use_dispatch();
    let open_id = model.open_draft().map(|draft| draft.id);
    let others: Vec<&Draft> = model.drafts.iter().filter(|draft| Some(draft.id) != open_id).collect();
    let on_discard = |id: u64| {
        let dispatch = dispatch.clone();
        move |_| {
            if gloo::dialogs::confirm("Discard this draft for good?") {
                drafts::discard(id);
                dispatch.send(Action::DiscardDraft(id));
            }
        }
    };
    html! {
        if !others.is_empty() {
            <Menu title="Drafts" class="drafts">
                <ul aria-label="Your other drafts">
                    for draft in others {
                        <li key={draft.id}>
                            <button class="choice" onclick={dispatch.on(Action::OpenDraft(draft.id))}>
                                <code>{draft.title()}</code>
                            </button>
                            <button
                                class="quiet"
                                aria-label="Discard"
                                title="Discard"
                                onclick={on_discard(draft.id)}
                            >
                                {Icon::Close.draw()}
                            </button>
                        </li>
                    }
                </ul>
            </Menu>
        }
    }
}
