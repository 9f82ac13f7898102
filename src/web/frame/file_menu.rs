//! Opening a program or rules from a file, and saving it to one.

use yew::prelude::*;

use crate::page::Model;
use crate::web::dispatch::Dispatch;
use crate::web::glue;
use crate::web::widgets::button;

pub fn panel(model: &Model, _: &Dispatch) -> Html {
    let save = |title, name: &Option<String>, usual_name: &str, text: &String| {
        let (name, text) = (name.as_deref().unwrap_or(usual_name).to_owned(), text.clone());
        button("choice", title, Callback::from(move |_| glue::save_text(&name, &text)))
    };
    html! {
        <>
            if !model.modes.is_read_only {
                {button("choice", "Open…", Callback::from(|_| glue::choose_file()))}
            }
            {save("Save", &model.file_names.program, "program.while", &model.link.job.code)}
            if let Some(text) = &model.link.job.rule_file {
                {save("Save my rules", &model.file_names.rules, "my.rules", text)}
            }
            <p class="remark">{"A program or a rule file also opens when you drop it on the page."}</p>
        </>
    }
}
