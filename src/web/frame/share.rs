//! Share: the link, a QR code of it for the room, and a frame for slides and course pages.

use std::rc::Rc;

use yew::prelude::*;

use crate::link::{Link, Modes, Tab};
use crate::page::{Action, Model, Notice};
use crate::web::dispatch::{Dispatch, use_dispatch};
use crate::web::widgets::{button, checkbox};
use crate::web::{address, glue};

/// False if there can be no link.
pub fn copy_link(model: &Model, dispatch: &Dispatch) -> bool {
    let link = model.link_to_share();
    if Link::from_fragment(&link.to_fragment()).is_err() {
        let refusal = "This program is too long to share: a link holds at most 1 MB.";
        dispatch.send(Action::Notify(Some(Notice::Trouble(refusal.into()))));
        return false;
    }
    dispatch.send(Action::Shared);
    // The address bar will not do instead: a frame has none, and it may hold the visitor's token.
    let message = "The browser refused to copy the link. Copy it from here.";
    copy(&address::of(&link), "Link copied.", Notice::Refusal { message, link: Rc::new(link) }, dispatch);
    true
}

pub fn panel(model: &Model, _: &Dispatch) -> Html {
    html!(if let Some(link) = model.address.clone() { <Ways {link} /> })
}

#[derive(Properties, PartialEq)]
struct WaysProps {
    link: Rc<Link>,
}

/// A component, so that a long program is not packed again at each beat of Play.
#[component]
fn Ways(WaysProps { link }: &WaysProps) -> Html {
    let dispatch = use_dispatch();
    let read_only = use_state(|| false);
    let is_read_only = *read_only;
    let address = address::of(link);
    let modes = Modes { is_embedded: true, is_read_only, ..link.modes };
    let snippet = snippet(&address::of(&Link { modes, ..Link::clone(link) }));
    let on_copy = {
        let snippet = snippet.clone();
        let refusal = "The browser refused. Select the snippet and copy it.";
        Callback::from(move |_| copy(&snippet, "Snippet copied.", Notice::Done(refusal), &dispatch))
    };
    let remark = if address.starts_with("file:") {
        "This page is a file, so the link works only on this computer."
    } else if link.modes.is_practising && link.view == Tab::Tree {
        "It opens as an exercise, with the tree as far as it is built."
    } else if link.modes.is_practising {
        "It opens as an exercise, with the next step hidden."
    } else {
        "It opens this program, in this view and at this step."
    };
    html! {
        <>
            <section class="address">
                <h2>{"Link"}</h2>
                <input readonly=true aria-label="Link" value={address.clone()} />
                <p class="remark">{remark}</p>
            </section>
            // `www/src/qr-element.ts` draws it.
            <qr-code text={address} />
            <section class="embedding">
                <h2>{"Embed in slides or a course page"}</h2>
                <textarea readonly=true aria-label="Snippet" rows="4" value={snippet} />
                <div>
                    {checkbox("Read-only editor", is_read_only, Callback::from(move |_| read_only.set(!is_read_only)))}
                    {button("", "Copy snippet", on_copy)}
                </div>
            </section>
        </>
    }
}

/// The program is in the address as base64url, so none of it can become markup.
fn snippet(address: &str) -> String {
    let source = address.replace('&', "&amp;").replace('"', "&quot;");
    format!(
        "<iframe src=\"{source}\" title=\"A While program in Meanwhile\" width=\"100%\" height=\"480\" \
         allow=\"fullscreen; clipboard-write\" style=\"border: 1px solid #ccc\"></iframe>"
    )
}

fn copy(text: &str, success: &'static str, failure: Notice, dispatch: &Dispatch) {
    let news = move |is_copied| if is_copied { Notice::Done(success) } else { failure.clone() };
    glue::copy(text, dispatch.with(move |is_copied| Action::Notify(Some(news(is_copied)))));
}
