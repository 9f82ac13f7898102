//! Compare: a second program beside the first, and the verdict on the two.

use yew::prelude::*;

use super::verdict::verdict_note;
use crate::engine::protocol::{CompareView, Counterexample, InstanceView, PairRow, ShownRun, View};
use crate::page::{Action, Model};
use crate::web::dispatch::{Dispatch, use_dispatch};
use crate::web::math::{LegendPane, SequenceRow, formula, twin_of};
use crate::web::source::{CodeEditor, Language};
use crate::web::widgets::{button, prose};

pub fn other_program(model: &Model, dispatch: &Dispatch) -> Html {
    let diagnostics = match model.last_drawn().1.map(|scene| &scene.view) {
        Some(View::Compare(view)) => view.diagnostics.clone(),
        _ => Vec::new(),
    };
    html! {
        <section class="program other">
            <div class="heading">
                <h2>{"Compare with"}</h2>
                if model.link.other.trim().is_empty() {
                    {button("link", "Start from a copy", dispatch.on(Action::CopyToOther))}
                }
            </div>
            <CodeEditor
                label="Compare with"
                language={Language::of(&model.link.job)}
                text={model.link.other.clone()}
                revision={model.revision}
                {diagnostics}
                is_stale={model.is_stale()}
                onedit={dispatch.with(Action::TypedOther)}
                onfix={dispatch.with(Action::ApplyFixToOther)}
            />
        </section>
    }
}

#[derive(Properties, PartialEq)]
pub struct CompareProps {
    pub view: CompareView,
    pub position: u64,
}

#[component]
pub fn Compare(CompareProps { view, position }: &CompareProps) -> Html {
    let dispatch = use_dispatch();
    let (counterexample, instance) = match (&view.counterexample, &view.instance) {
        (Some(counterexample), Some(own)) => (None, instance(own, counterexample, &dispatch)),
        (counterexample, _) => (counterexample.as_ref(), Html::default()),
    };
    html! {
        <div class="claim comparison">
            {verdict_note(view.verdict, &view.summary, counterexample, instance, &dispatch)}
            if !view.laws.is_empty() {
                <h2>{"Laws used"}</h2>
                <dl class="laws">
                    for law in &view.laws {
                        <dt>{&law.name}</dt>
                        <dd>{formula(&law.statement)}</dd>
                    }
                </dl>
            }
            if !view.pairs.is_empty() {
                <h2>{"The pairs"}</h2>
                <ol class="pairs" aria-label="Pairs of the bisimulation">
                    {for view.pairs.iter().enumerate().map(pair)}
                </ol>
            }
            if !view.runs.is_empty() {
                <div class="runs">
                    for (title, it) in ["First program", "Second program"].into_iter().zip(&view.runs) {
                        {run(title, it, *position)}
                    }
                </div>
            }
        </div>
    }
}

fn instance(instance: &InstanceView, counterexample: &Counterexample, dispatch: &Dispatch) -> Html {
    let open = |programs: &[String; 2]| {
        let action = Action::OpenInstance {
            programs: Box::new(programs.clone()),
            state: counterexample.state.clone(),
        };
        button("", "Open in Steps", dispatch.on(action))
    };
    html! {
        <>
            <ul class="meanings" aria-label="Instance">
                for meaning in &instance.meanings {
                    <li>{formula(&meaning.name)}{" is "}{formula(&meaning.value)}</li>
                }
            </ul>
            {formula(&counterexample.shown)}
            {instance.programs.as_ref().map(open)}
        </>
    }
}

fn pair((index, pair): (usize, &PairRow)) -> Html {
    html! {
        <li>
            <span class="number">{format!("({})", index + 1)}</span>
            <p>{formula(&pair.formula)}</p>
            for case in &pair.cases {
                <p class="case">{formula(&case.condition)}{": "}{formula(&case.moves)}</p>
            }
        </li>
    }
}

fn run(title: &'static str, run: &ShownRun, position: u64) -> Html {
    let last = run.rows.last().map_or(0, |row| row.number);
    let current = (position as usize).min(run.rows.len().saturating_sub(1));
    html! {
        <section class="shown-run">
            <h2>{title}</h2>
            <div class="sequence is-main" tabindex="0">
                <ol aria-label={title}>
                    for (index, row) in run.rows.iter().enumerate() {
                        if index > 0 && run.rows[index - 1].number + 1 < row.number {
                            <li class="row"><span class="number">{"⋮"}</span></li>
                        }
                        <SequenceRow
                            row={row.clone()}
                            is_current={position > 0 && index == current}
                            can_open=false
                            position={index as u64}
                            same_as={twin_of(row.number, run.repeats, last)}
                        />
                    }
                </ol>
                <p class="remark">{prose(&run.ending)}</p>
            </div>
            <LegendPane legend={run.legend.clone()} label={format!("Legend of the {}", title.to_ascii_lowercase())} />
        </section>
    }
}
