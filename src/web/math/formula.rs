//! A formula, as text nodes: nothing in a program can become markup.

use yew::prelude::*;

use super::line_breaks::phrases;
use crate::notation::{Definition, Face, Formula, Level, Mark, Token};

pub fn formula(formula: &Formula) -> Html {
    let content = match phrases(formula).as_slice() {
        [only] => marked(only),
        several => several.iter().map(|phrase| html!(<span class="phrase">{marked(phrase)}</span>)).collect(),
    };
    html!(<span class="math" translate="no">{content}</span>)
}

/// What ties the uses of a name to its entry in the legend.
pub fn name_key(name: &[Token]) -> String {
    name.iter().map(|token| token.text.as_str()).collect()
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

/// A run of marked tokens shares one element, so that its highlight is one band.
fn marked(tokens: &[Token]) -> Html {
    let band = |run: &[Token]| match run[0].mark {
        Mark::None => named(run),
        Mark::Next => html!(<mark class="next">{named(run)}</mark>),
        Mark::Changed => html!(<mark class="changed">{named(run)}</mark>),
    };
    tokens.chunk_by(|one, next| one.mark == next.mark).map(band).collect()
}

/// A letter that stands for something shares one element with its subscript.
fn named(tokens: &[Token]) -> Html {
    let symbol = |symbol: &[Token]| {
        let content: Html = symbol.iter().map(token).collect();
        match symbol[0].face {
            Face::Meta => html!(<abbr data-name={name_key(symbol)}>{content}</abbr>),
            _ => content,
        }
    };
    tokens.chunk_by(|_, next| next.level == Level::Subscript).map(symbol).collect()
}

fn token(token: &Token) -> Html {
    let text = Html::from(&token.text);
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
