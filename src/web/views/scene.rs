//! What the engine has drawn for the open tab, or its refusal to.

use std::mem::discriminant;
use std::rc::Rc;

use yew::prelude::*;

use super::check::check;
use super::compare::Compare;
use super::continuation::continuation;
use super::machine::machine;
use super::meaning::meaning;
use super::outcomes::outcomes;
use super::proof::Proof;
use super::refusal::refusal_note;
use super::style_switch::style_switch;
use super::syntax::Syntax;
use super::tree::tree;
use super::tree_practice::built_tree;
use crate::engine::protocol::{Body, Scene, View};
use crate::link::Tab;
use crate::page::Model;
use crate::web::dispatch::{Dispatch, ModelProps, use_dispatch};
use crate::web::glue::arrange_scene;
use crate::web::math::{LegendPane, Sequence, near_misses};
use crate::web::widgets::after_update;

#[component]
pub fn ScenePane(ModelProps { model }: &ModelProps) -> Html {
    let dispatch = use_dispatch();
    let (screen, scene) = model.last_drawn();
    let pane = use_arrangement(scene, model.openings);
    html! {
        <div ref={pane} class={classes!("scene", model.is_behind().then_some("is-stale"))}>
            // It stays when the program is refused, since it may be the way out.
            if model.link.view == Tab::Meaning {
                {style_switch(model.link.style, &dispatch)}
            }
            if let Some(scene) = scene {
                {view(scene, model, &dispatch)}
                {for scene.ending.iter().map(|it| near_misses(&it.near_misses))}
                <LegendPane legend={scene.legend.clone()} />
            } else if let Some(Body::Refused(refusal)) = screen.map(|screen| &screen.body) {
                {refusal_note(refusal, &model.link, &dispatch)}
            }
            if model.is_first_sight() {
                <p class="welcome">
                    {"Meanwhile shows what a While program means, rule by rule. Press "}<strong>{"Step"}</strong>{"."}
                </p>
            }
        </div>
    }
}

/// Has each new scene share out its room, once it is drawn.
#[hook]
fn use_arrangement(scene: Option<&Rc<Scene>>, openings: u32) -> NodeRef {
    let pane = use_node_ref();
    let arranged = use_mut_ref(|| None::<(Rc<Scene>, u32)>);
    let (drawn, scene) = (pane.clone(), scene.cloned());
    use_effect(move || {
        let before = arranged.replace(scene.clone().map(|scene| (scene, openings)));
        let Some(scene) = scene else { return };
        if before.as_ref().is_some_and(|(before, _)| Rc::ptr_eq(before, &scene)) {
            return;
        }
        let same_view = before.filter(|(before, own_openings)| {
            *own_openings == openings && discriminant(&before.view) == discriminant(&scene.view)
        });
        // Opening a row or folding a tree must not scroll away from it.
        let has_moved = same_view.as_ref().is_none_or(|(before, _)| before.position != scene.position)
            || matches!(scene.view, View::Work(_));
        let starts_afresh = same_view.is_none() || scene.position == 0;
        after_update(drawn, move |pane| arrange_scene(pane, has_moved, starts_afresh));
    });
    pane
}

fn view(scene: &Scene, model: &Model, dispatch: &Dispatch) -> Html {
    let (position, repeats) = (scene.position, scene.ending.as_ref().and_then(|ending| ending.repeats));
    let pointed = model.pointed_span();
    match scene.view.clone() {
        View::Steps(rows) => {
            let fork = scene.fork.clone().filter(|_| !model.modes.is_practising);
            html!(<Sequence label="Derivation sequence" {rows} {position} {repeats} {fork} />)
        }
        View::Tree(derivation) => tree(derivation, !model.framing.tree_roots.is_empty(), dispatch),
        View::Work(view) => built_tree(&view, dispatch),
        View::Meaning(view) => meaning(&view),
        View::Continuation(view) => continuation(&view, position, repeats),
        View::Machine(view) => machine(&view, position, repeats, pointed),
        View::Outcomes(view) => outcomes(view, dispatch),
        View::Check(view) => check(&view, &model.framing.toggled_properties, dispatch),
        View::Proof(view) => html!(<Proof {view} {position} />),
        View::Compare(view) => html!(<Compare {view} {position} />),
        View::Syntax(view) => html! {
            <Syntax
                {view}
                link={model.link.clone()}
                {pointed}
                next={scene.next}
                is_subtree={!model.framing.syntax_roots.is_empty()}
            />
        },
    }
}
