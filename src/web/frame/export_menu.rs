//! The view as LaTeX, as text, or as a picture, and one's own rules as LaTeX.

use yew::prelude::*;

use crate::engine::protocol::{Form, MachineView, Scene, View};
use crate::page::{Action, Model, Notice};
use crate::web::dispatch::Dispatch;
use crate::web::glue;
use crate::web::widgets::button;

pub fn panel(model: &Model, dispatch: &Dispatch) -> Html {
    let rules = |title, form| button("choice", title, dispatch.on(Action::ExportRules(form)));
    html! {
        <>
            {of_view(model, dispatch)}
            if model.link.job.rule_file.is_some() {
                {rules("My rules as a LaTeX fragment", Form::LatexFragment)}
                {rules("My rules as a LaTeX document", Form::LatexDocument)}
            }
        </>
    }
}

fn of_view(model: &Model, dispatch: &Dispatch) -> Html {
    if model.scene().is_none() || model.progress().is_some() {
        return html!(<p class="remark">{"There is nothing to export until the view shows the program."}</p>);
    }
    let text = |title, form| button("choice", title, dispatch.on(Action::Export(form)));
    let picture = |title, extension| {
        let name = model.export_name(extension);
        let report = dispatch.with(|is_saved| {
            let failure = || Notice::Trouble("The browser could not make a picture of this view.".into());
            Action::Notify(Some(if is_saved { Notice::Done("Picture saved.") } else { failure() }))
        });
        button("choice", title, Callback::from(move |_| glue::save_picture(&name, report.clone())))
    };
    html! {
        <>
            {text("LaTeX fragment", Form::LatexFragment)}
            {text("LaTeX document", Form::LatexDocument)}
            if model.scene().is_some_and(has_tree) {
                {text("LaTeX for bussproofs", Form::Bussproofs)}
            }
            {text("Plain text", Form::Text)}
            {picture("SVG picture", "svg")}
            {picture("PNG picture", "png")}
            <p class="remark">
                {"Each holds the view as it is now."}
                if !model.is_building_tree() {
                    {" Run first for the whole run."}
                }
            </p>
        </>
    }
}

fn has_tree(scene: &Scene) -> bool {
    match &scene.view {
        View::Tree(_) | View::Work(_) => true,
        View::Proof(proof) => proof.tree.is_some(),
        View::Steps(rows) | View::Machine(MachineView { rows, .. }) => {
            rows.iter().any(|row| row.justification.is_some())
        }
        View::Check(check) => {
            let runs = check.properties.iter().flat_map(|it| &it.refutation).flat_map(|it| &it.runs);
            runs.flat_map(|it| &it.scene).any(has_tree)
        }
        _ => false,
    }
}
