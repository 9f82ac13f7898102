//! Above the editor: what to watch in an example, and the way back to one's own draft.

use yew::prelude::*;

use crate::page::{Action, Model};
use crate::web::dispatch::Dispatch;
use crate::web::widgets::{back_link, prose};

pub fn provenance(model: &Model, dispatch: &Dispatch) -> Html {
    html! {
        if model.note.is_some() || model.way_back().is_some() || model.checked_visit.is_some() {
            <div class="provenance" tabindex={model.note.map(|_| "0")}>
                if let Some(id) = model.checked_visit {
                    {back_link("Return to my program", dispatch.on(Action::ReturnToVisit(id)))}
                } else if let Some(id) = model.way_back() {
                    {back_link("Return to my draft", dispatch.on(Action::OpenDraft(id)))}
                }
                if let Some(note) = model.note {
                    <p>{prose(note)}</p>
                }
            </div>
        }
    }
}
