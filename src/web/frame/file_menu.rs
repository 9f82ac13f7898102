//! Opening a program from a file, and saving it to one.

use yew::prelude::*;

use crate::page::Model;
use crate::web::dispatch::Dispatch;
use crate::web::glue;
use crate::web::widgets::button;

pub fn panel(model: &Model, _: &Dispatch) -> Html {
    let (name, link) =
        (model.file_name.clone().unwrap_or_else(|| "program.while".into()), model.link.clone());
    html! {
        <>
            if !model.modes.is_read_only {
                {button("choice", "Open…", Callback::from(|_| glue::choose_file()))}
            }
            {button("choice", "Save", Callback::from(move |_| glue::save_text(&name, &link.job.code)))}
            <p class="remark">{"A file also opens when you drop it on the page."}</p>
        </>
    }
}
