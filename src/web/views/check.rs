//! Check: a line for each property of the rules, and under one that is refuted its runs side by side.

use yew::prelude::*;

use crate::engine::protocol::{
    CheckView, Conclusion, Outcome, PropertyRow, Refutation, Scene, Semantics, Tested, View, WitnessRun,
};
use crate::notation::Legend;
use crate::page::{Action, Reframe};
use crate::web::dispatch::Dispatch;
use crate::web::math::{DerivationTree, SequenceRow, definitions, near_misses, twin_of};
use crate::web::widgets::{Icon, button, prose};

/// What is refuted comes first. The first of those starts open and the others closed, unless they are `toggled`.
pub fn check(view: &CheckView, toggled: &[u64], dispatch: &Dispatch) -> Html {
    let rows = |is_refuted| {
        view.properties.iter().enumerate().filter(move |(_, it)| it.refutation.is_some() == is_refuted)
    };
    let first = rows(true).next().map(|(index, _)| index);
    let is_open = |index| (Some(index) == first) != toggled.contains(&(index as u64));
    html! {
        <div class="claim check">
            <ul aria-label="Properties">
                for (index, row) in rows(true).chain(rows(false)) {
                    {property(row, index, is_open(index), dispatch)}
                }
            </ul>
            for remark in &view.remarks {
                <p class="remark">{prose(remark)}</p>
            }
        </div>
    }
}

fn property(row: &PropertyRow, index: usize, is_open: bool, dispatch: &Dispatch) -> Html {
    let (class, sign) = match row.verdict {
        Tested::NotYet => ("", ""),
        Tested::Passed => ("is-good", "✓ "),
        Tested::Hardly => ("is-open", "? "),
        Tested::Refuted => ("is-bad", "✗ "),
    };
    html! {
        <li class={classes!("property", class)}>
            <span class="name">{&row.name}</span>
            <span class="says">{prose(&row.claim)}</span>
            if row.verdict == Tested::NotYet {
                <progress aria-label={row.name.clone()} max={row.planned.to_string()} value={row.tests.to_string()} />
            } else {
                <strong class="standing"><span aria-hidden="true">{sign}</span>{row.verdict.in_words()}</strong>
            }
            if let Some(refutation) = &row.refutation {
                <button
                    class="evidence tools bare"
                    aria-expanded={is_open.to_string()}
                    onclick={dispatch.on(Action::Reframe(Reframe::ToggleProperty(index as u64)))}
                >
                    {"Derivations"}{Icon::Open.draw()}
                </button>
                {counterexample(refutation, is_open, dispatch)}
            } else {
                <span class="evidence">{&row.evidence}</span>
            }
        </li>
    }
}

fn counterexample(refutation: &Refutation, is_open: bool, dispatch: &Dispatch) -> Html {
    html! {
        <div class="counterexample">
            <dl>
                for (role, text) in refutation.lines() {
                    <div><dt>{role}</dt><dd><code translate="no">{text}</code></dd></div>
                }
            </dl>
            <p>{prose(&refutation.sentence)}</p>
            if is_open {
                <div class="witnesses">{for refutation.runs.iter().map(|it| witness(it, dispatch))}</div>
            }
        </div>
    }
}

fn witness(run: &WitnessRun, dispatch: &Dispatch) -> Html {
    let (title, open) = (
        run.role.title(),
        if run.job.semantics == Semantics::Big { "Open in Tree" } else { "Open in Steps" },
    );
    let at = |step| dispatch.on(Action::OpenCounterexample(Box::new(run.job.clone()), step));
    html! {
        <section class="shown-run" aria-label={title}>
            <div class="heading"><h2>{title}</h2>{button("link tools", open, at(0))}</div>
            if let Some(scene) = &run.scene {
                {derivation(scene, &at)}
                {names(&scene.legend)}
                {for scene.ending.iter().map(ending)}
            }
        </section>
    }
}

/// The usual legend would fold away, since Check is longer than its pane.
fn names(legend: &Legend) -> Html {
    let all = [&legend.statements[..], &legend.states].concat();
    html!(if !all.is_empty() { <div class="names"><em>{"where"}</em>{definitions(&all)}</div> })
}

/// A final state speaks for itself.
fn ending(ending: &Conclusion) -> Html {
    match ending.outcome {
        Some(Outcome::Terminated) => Html::default(),
        _ if ending.near_misses.is_empty() => html!(<p class="remark">{prose(&ending.sentence)}</p>),
        _ => near_misses(&ending.near_misses),
    }
}

/// A click on a row opens the run `at` that step.
fn derivation(scene: &Scene, at: &dyn Fn(u64) -> Callback<MouseEvent>) -> Html {
    let repeats = scene.ending.as_ref().and_then(|it| it.repeats);
    match &scene.view {
        View::Tree(tree) => {
            html!(<div class="justification" tabindex="0"><DerivationTree derivation={tree.clone()} /></div>)
        }
        View::Steps(rows) => html! {
            <div class="sequence">
                <ol>
                    for row in rows {
                        <SequenceRow
                            row={row.clone()}
                            is_current=false
                            can_open=false
                            position=0
                            same_as={twin_of(row.number, repeats, scene.position)}
                            onpick={at(row.number)}
                        />
                    }
                </ol>
            </div>
        },
        _ => Html::default(),
    }
}
