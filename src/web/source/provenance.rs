//! Above the editor: what to watch in an example, and the way back to one's own draft.

use yew::prelude::*;

use crate::web::dispatch::use_dispatch;
use crate::web::model::Action;
use crate::web::widgets::{Icon, prose};

#[derive(Properties, PartialEq)]
pub struct ProvenanceProps {
    pub note: Option<&'static str>,
    pub way_back: Option<u64>,
}

#[component]
pub fn Provenance(props: &ProvenanceProps) -> Html {
    let dispatch = use_dispatch();
    html! {
        if props.note.is_some() || props.way_back.is_some() {
            <div class="provenance">
                if let Some(id) = props.way_back {
                    <button class="link" onclick={dispatch.on(Action::OpenDraft(id))}>
                        {Icon::Back.draw()}{"Return to my draft"}
                    </button>
                }
                if let Some(note) = props.note {
                    <p>{prose(note)}</p>
                }
            </div>
        }
    }
}
