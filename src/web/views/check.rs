//! Check: a line for each property of the rules, and under one that is refuted its runs side by side.

use yew::prelude::*;

use crate::engine::protocol::{
    CheckView, PropertyRow, Refutation, Scene, Semantics, Tested, View, WitnessRun,
};
use crate::page::{Action, Reframe};
use crate::web::dispatch::Dispatch;
use crate::web::math::{DerivationTree, LegendPane, SequenceRow, near_misses, twin_of};
use crate::web::widgets::{Icon, button, prose};

/// The first refutation starts open, and the others closed. Those that are `toggled` are the other way.
pub fn check(view: &CheckView, toggled: &[u64], dispatch: &Dispatch) -> Html {
    let first = view.properties.iter().position(|it| it.refutation.is_some());
    let is_open = |index| (Some(index) == first) != toggled.contains(&(index as u64));
    html! {
        <div class="claim check">
            <ul aria-label="Properties">
                for (index, row) in view.properties.iter().enumerate() {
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
                    class="evidence bare"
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
            <div class="heading"><h2>{title}</h2>{button("link", open, at(0))}</div>
            if let Some(scene) = &run.scene {
                {derivation(scene, &at)}
                if let Some(ending) = &scene.ending {
                    <p class="remark">{prose(&ending.sentence)}</p>
                    {near_misses(&ending.near_misses)}
                }
                <LegendPane legend={scene.legend.clone()} label={format!("Legend of {}", title.to_ascii_lowercase())} />
            }
        </section>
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
            <ol class="sequence">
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
        },
        _ => Html::default(),
    }
}
