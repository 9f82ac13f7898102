//! What the page has to say about links, storage and its worker.

use gloo::timers::callback::Timeout;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::page::{Action, Notice};
use crate::web::address;
use crate::web::dispatch::use_dispatch;
use crate::web::widgets::{Icon, button, prose, tool};

const DONE_MILLISECONDS: u32 = 4000;

#[derive(Properties, PartialEq)]
pub struct NoticeProps {
    pub notice: Option<Notice>,
    /// Whether the page has stopped starting workers by itself.
    pub has_given_up: bool,
}

#[component]
pub fn NoticeBar(props: &NoticeProps) -> Html {
    let dispatch = use_dispatch();
    let dismiss = dispatch.on(Action::Notify(None));
    use_effect_with(props.notice.clone(), move |notice| {
        let is_passing = matches!(notice, Some(Notice::Done(_)));
        let timeout = is_passing.then(|| Timeout::new(DONE_MILLISECONDS, move || dismiss.emit(())));
        move || drop(timeout)
    });

    match &props.notice {
        None => Html::default(),
        Some(Notice::Done(news)) => html!(<div class="toast" role="alert">{*news}</div>),
        Some(Notice::Trouble(message)) => html! {
            <div class="notice" role="alert">
                <p>{prose(message)}</p>
                if props.has_given_up {
                    {button("", "Try again", dispatch.on(Action::RetryWorker))}
                } else {
                    {tool("Dismiss", Icon::Close.draw(), dispatch.on(Action::Notify(None)))}
                }
            </div>
        },
        Some(Notice::Refusal { message, link }) => html! {
            <div class="notice" role="alert">
                <p>{*message}</p>
                <input readonly=true aria-label="Link to copy" value={address::of(link)} onfocus={select_all} />
                {tool("Dismiss", Icon::Close.draw(), dispatch.on(Action::Notify(None)))}
            </div>
        },
    }
}

fn select_all(event: FocusEvent) {
    if let Some(input) = event.target_dyn_into::<HtmlInputElement>() {
        input.select();
    }
}
