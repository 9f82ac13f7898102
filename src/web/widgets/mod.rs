//! Small parts that know nothing of programs.

mod buttons;
mod canvas;
mod dom;
mod fold;
mod hooks;
mod icon;
mod select;
mod words;

pub use buttons::{back_link, button, checkbox, switch, tool};
pub use canvas::Canvas;
pub use dom::{focus, is_on_page, is_text_selected, is_within, text_of};
pub use fold::{Folding, divider, fold};
pub use hooks::{after_update, use_in_sight, use_layout};
pub use icon::Icon;
pub use select::Select;
pub use words::{grouped, prose};
