//! A formula, as text nodes: nothing in a program can become markup.

use yew::prelude::*;

use crate::notation::{Definition, Face, Formula, Level, Mark, Token};

pub fn formula(formula: &Formula) -> Html {
    // A run of marked tokens shares one element, so that its highlight is one band.
    let runs = formula.0.chunk_by(|one, next| one.mark == next.mark).map(|run| {
        let tokens: Html = run.iter().map(token).collect();
        match run[0].mark {
            Mark::None => tokens,
            Mark::Next => html!(<mark class="next">{tokens}</mark>),
            Mark::Changed => html!(<mark class="changed">{tokens}</mark>),
        }
    });
    html!(<span class="math">{for runs}</span>)
}

/// A list of `name = value`.
pub fn definitions(definitions: &[Definition]) -> Html {
    list(definitions, html!(<span class="math">{" = "}</span>))
}

/// A list of `letter is value`, where a value may have an `=` of its own, or be one.
pub fn instances(definitions: &[Definition]) -> Html {
    list(definitions, html!(<span class="is">{" is "}</span>))
}

fn list(definitions: &[Definition], sign: Html) -> Html {
    html! {
        <ul class="definitions">
            for definition in definitions {
                <li>
                    {formula(&definition.name)}{sign.clone()}{formula(&definition.value)}
                </li>
            }
        </ul>
    }
}

fn token(token: &Token) -> Html {
    // No line may break inside `x ↦ 7`.
    let text = Html::from(token.text.replace(" ↦ ", "\u{A0}↦\u{A0}"));
    let faced = match token.face {
        Face::Plain => text,
        Face::Keyword => html!(<b>{text}</b>),
        Face::Variable | Face::Meta => html!(<var>{text}</var>),
        Face::Instruction => html!(<span class="instruction">{text}</span>),
        Face::Prose => html!(<span class="words">{text}</span>),
    };
    match token.level {
        Level::Base => faced,
        Level::Subscript => html!(<sub>{faced}</sub>),
        Level::Superscript => html!(<sup>{faced}</sup>),
    }
}
