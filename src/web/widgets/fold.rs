//! Parts of the page that give way to others. `www/src/folds.ts` and `www/src/divider.ts` work them.

use yew::prelude::*;

use super::Icon;

/// When a fold closes by itself, so that the main thing of its view has room.
#[derive(Clone, Copy)]
pub enum Folding {
    /// It is closed until someone opens it.
    Always,
    First,
    Second,
    Last,
}

/// A title that opens and closes `body`. What the reader chooses is remembered under `name`.
pub fn fold(name: &'static str, title: &'static str, folding: Folding, body: Html) -> Html {
    html! {
        <div class={classes!("fold", name)} data-fold={name} data-turn={(folding as u8).to_string()}>
            <button class="fold-title bare">{title}{Icon::Open.draw()}</button>
            <div class="fold-body">{body}</div>
        </div>
    }
}

/// The line beside a pane, which resizes it and may hide it.
pub fn divider(pane: &'static str) -> Html {
    html!(<pane-divider {pane} />)
}
