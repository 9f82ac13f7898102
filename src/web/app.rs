//! The root: owns the model, ties it to the world outside, and lays out the page.

use gloo::events::{EventListener, EventListenerOptions};
use gloo::timers::callback::Interval;
use gloo::utils::window;
use wasm_bindgen::JsCast;
use yew::prelude::*;

use super::client::Client;
use super::dispatch::Dispatch;
use super::frame::{Header, NoticeBar, Status, Transport};
use super::model::{Action, Model, Motion, Move};
use super::source::{Provenance, SourceEditor, ValueDialog, VariableTable};
use super::views::Stage;
use super::{address, drafts, keys};

#[component]
pub fn App() -> Html {
    let model = use_reducer(|| Model::new(drafts::load(), drafts::now(), address::read()));
    let dispatch = use_memo((), |()| {
        let dispatcher = model.dispatcher();
        Dispatch(Callback::from(move |action| dispatcher.dispatch(action)))
    });
    use_engine(&model, &dispatch);
    use_persistence(&model, &dispatch);
    use_listeners(&dispatch);
    use_metronome(&model, &dispatch);

    html! {
        <ContextProvider<Dispatch> context={(*dispatch).clone()}>
            <Header model={model.clone()} />
            <NoticeBar notice={model.notice.clone()} has_given_up={model.has_given_up()} />
            <main>
                <div class="source">
                    <Provenance note={model.note} way_back={model.way_back()} />
                    <SourceEditor model={model.clone()} />
                    <VariableTable key={model.openings} model={model.clone()} />
                </div>
                <Stage model={model.clone()} />
            </main>
            <footer>
                <Transport model={model.clone()} />
                <Status model={model.clone()} />
            </footer>
            if let Some(value) = &model.whole_value {
                <ValueDialog value={value.clone()} />
            }
        </ContextProvider<Dispatch>>
    }
}

#[hook]
fn use_engine(model: &UseReducerHandle<Model>, dispatch: &Dispatch) {
    let client = use_memo((), |()| Client::new(dispatch.clone()));
    let model = model.clone();
    use_effect(move || client.serve(&model));
}

/// Makes sure that a reload brings back what is open: from storage or from the address.
#[hook]
fn use_persistence(model: &Model, dispatch: &Dispatch) {
    let dispatch = dispatch.clone();
    use_effect_with(model.open_draft().cloned(), move |draft| {
        if draft.as_ref().is_some_and(|draft| !drafts::save(draft)) {
            dispatch.send(Action::SavingFailed);
        }
    });

    // A damaged link stays in the address until something changes, so that it can be mended.
    let has_loaded = use_mut_ref(|| false);
    use_effect_with((model.address.clone(), model.link.clone()), move |(link, _)| {
        if has_loaded.replace(true) {
            address::write(link.as_deref());
        }
    });
}

#[hook]
fn use_listeners(dispatch: &Dispatch) {
    use_effect_with(dispatch.clone(), |dispatch| {
        let on_address =
            dispatch.with(|()| Action::AddressChanged(address::read().map(|it| it.map(Box::new))));
        let address = EventListener::new(&window(), "hashchange", move |_| on_address.emit(()));

        // On the way down, to come before the editor's own keys.
        let options = EventListenerOptions { passive: false, ..EventListenerOptions::run_in_capture_phase() };
        let dispatch = dispatch.clone();
        let keys = EventListener::new_with_options(&window(), "keydown", options, move |event| {
            if let Some(action) = event.dyn_ref().and_then(keys::action_for) {
                event.prevent_default();
                dispatch.send(action);
            }
        });
        move || drop((address, keys))
    });
}

#[hook]
fn use_metronome(model: &Model, dispatch: &Dispatch) {
    let tick = dispatch.on(Action::Move(Move::Tick));
    let pause = (model.motion == Motion::Playing).then(|| model.speed().milliseconds);
    use_effect_with(pause, move |pause| {
        let interval = pause.map(|pause| Interval::new(pause, move || tick.emit(())));
        move || drop(interval)
    });
}
