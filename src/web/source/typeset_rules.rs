//! The rules around the cursor, typeset as they are written. A few rules are read quickly, so no worker is asked.

use yew::prelude::*;

use crate::notation::Style;
use crate::notation::rules::typeset_passage;
use crate::rules::{Content, Excerpt, Passage};
use crate::web::math::{formula, rule_figure};
use crate::web::widgets::use_in_sight;

/// How many rules are shown on either side of the cursor's.
const REACH: usize = 12;
const LONGEST_QUOTATION: usize = 40;

const SAMPLE: &str = "\
syntax unless b do S

[unless-ff]
<S, s> -> s'
---
<unless b do S, s> -> s'
if B[[b]]s = ff";

#[derive(Properties, PartialEq)]
pub struct TypesetRulesProps {
    pub text: AttrValue,
    /// The cursor's, counted from 1.
    pub line: u32,
}

#[component]
pub fn TypesetRules(TypesetRulesProps { text, line }: &TypesetRulesProps) -> Html {
    let lines_so_far = text.split_inclusive('\n').take(*line as usize);
    let place = lines_so_far.map(str::len).sum::<usize>().saturating_sub(1);
    let Excerpt { notation, passages } = Excerpt::around(text, place, REACH);
    let current = passages.iter().rposition(|passage| passage.start <= place).unwrap_or(0);
    let pane = use_in_sight(".is-current", (line, text.len()));
    let item = |(index, passage): (usize, &Passage)| {
        html! {
            <li class={classes!((index == current).then_some("is-current"))}>
                {typeset(&passage.content, Style::of(notation))}
            </li>
        }
    };
    html! {
        <section ref={pane} class="typeset-rules" aria-label="Typeset" tabindex="0">
            <ul>{for passages.iter().enumerate().map(item)}</ul>
            {sample()}
        </section>
    }
}

fn typeset(content: &Content, style: Style) -> Html {
    match (content, typeset_passage(content, style)) {
        (_, Some(schema)) => html! {
            <>
                <div class="name">{formula(&schema.derivation.rule)}</div>
                {rule_figure(&schema.derivation)}
            </>
        },
        (Content::Unreadable(line), None) => {
            let end = line.find(']').filter(|_| line.starts_with('[')).map_or(line.len(), |it| it + 1);
            let start: String = line[..end].chars().take(LONGEST_QUOTATION).collect();
            html!(<p class="remark"><code translate="no">{start}</code>{" cannot be read yet."}</p>)
        }
        (_, None) => Html::default(),
    }
}

fn sample() -> Html {
    html! {
        <div class="sample">
            <pre translate="no">{SAMPLE}</pre>
            <p class="remark">
                {"Write rules as in this sample, with "}<code>{"=>"}</code>{" for a small step and "}<code>{"->"}</code>
                {" for a big one. They are typeset here. A rule replaces the built-in one that has its name."}
            </p>
        </div>
    }
}
