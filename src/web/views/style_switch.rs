//! Meaning's switch between direct and continuation style.

use yew::prelude::*;

use crate::link::Style;
use crate::page::{Action, Setting};
use crate::web::dispatch::Dispatch;
use crate::web::widgets::switch;

pub fn style_switch(current: Style, dispatch: &Dispatch) -> Html {
    let side = |title, style| (title, style == current, dispatch.on(Action::Set(Setting::Style(style))));
    switch("Style", [side("Direct style", Style::Direct), side("Continuation style", Style::Continuation)])
}
