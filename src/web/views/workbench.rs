//! An expression's free variables, a substitution into it, and the substitution lemma.

use yew::prelude::*;

use crate::engine::protocol::SyntaxView;
use crate::notation::Calculation;
use crate::web::math::Calculations;
use crate::web::widgets::prose;

pub fn workbench(view: &SyntaxView) -> Html {
    html! {
        <div class="workbench">
            {part("Free variables", view.free_variables.as_slice(), "")}
            {part("Substitution", view.substitution.as_slice(), "")}
            {part("Substitution lemma", &view.lemma, &view.lemma_remark)}
        </div>
    }
}

fn part(title: &'static str, calculations: &[Calculation], remark: &str) -> Html {
    html! {
        if !calculations.is_empty() || !remark.is_empty() {
            <section aria-label={title}>
                <h2>{title}</h2>
                <Calculations list={calculations.to_vec()} />
                if !remark.is_empty() {
                    <p class="remark">{prose(remark)}</p>
                }
            </section>
        }
    }
}
