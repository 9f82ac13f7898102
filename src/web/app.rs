//! The root: owns the model, ties it to the world outside, and lays out the page.

use std::cell::RefCell;
use std::rc::Rc;

use gloo::timers::callback::Interval;
use yew::prelude::*;

use super::browser_history::{Entry, History};
use super::client::Client;
use super::dispatch::Dispatch;
use super::frame::{HandoutDialog, NoticeBar, Transport, header, status};
use super::source::{OutputPane, RulesEditor, VariableTable, provenance, run_settings, source_editor};
use super::storage::{self, DraftStore};
use super::views::{Stage, other_program};
use super::widgets::divider;
use super::{address, glue, listeners};
use crate::link::Tab;
use crate::page::{Action, Model, Motion, Move};

#[component]
pub fn App() -> Html {
    let store = use_mut_ref(DraftStore::default);
    let model = use_reducer(|| first_model(&mut store.borrow_mut()));
    let dispatch = use_memo((), |()| {
        let dispatcher = model.dispatcher();
        let dispatch = Dispatch(Callback::from(move |action| dispatcher.dispatch(action)));
        listeners::listen(&dispatch);
        dispatch
    });
    use_engine(&model, &dispatch);
    use_persistence(&model, store, &dispatch);
    use_metronome(&model, &dispatch);
    use_effect_with(model.modes.is_presenting, |is_presenting| glue::set_full_screen(*is_presenting));

    let modes = classes!(
        model.modes.is_embedded.then_some("is-embedded"),
        model.modes.is_read_only.then_some("is-read-only"),
        model.modes.is_presenting.then_some("is-presenting"),
        (model.position() > 0).then_some("is-under-way"),
        model.exercise().is_some_and(|exercise| !exercise.is_machine).then_some("hides-next"),
    );
    html! {
        <ContextProvider<Dispatch> context={(*dispatch).clone()}>
            <div class={classes!("page", modes)}>
                {header(&model, &dispatch)}
                <NoticeBar notice={model.notice.clone()} has_given_up={model.has_given_up()} />
                <main>
                    <div class="source">
                        {provenance(&model, &dispatch)}
                        {source_editor(&model, &dispatch)}
                        if model.link.view == Tab::Compare {
                            {other_program(&model, &dispatch)}
                        }
                        if model.link.job.rule_file.is_some() {
                            <RulesEditor model={model.clone()} />
                        }
                        {divider("variables")}
                        <VariableTable key={model.openings} model={model.clone()} />
                        {run_settings(&model, &dispatch)}
                        if model.uses.output {
                            <OutputPane
                                output={model.last_drawn().0.map(|screen| screen.output.clone()).unwrap_or_default()}
                                is_stale={model.is_behind()}
                            />
                        }
                    </div>
                    {divider("program")}
                    <Stage model={model.clone()} />
                </main>
                <footer>
                    <Transport model={model.clone()} />
                    {status(&model)}
                </footer>
                if let Some(handout) = &model.handout {
                    <HandoutDialog handout={handout.clone()} />
                }
            </div>
        </ContextProvider<Dispatch>>
    }
}

fn first_model(store: &mut DraftStore) -> Model {
    let address = address::read();
    // A frame that its host gave a link is an embed, even if the link is too damaged to say so.
    let was_given_link = address.bookmark.is_none() && !matches!(address.link, Ok(None));
    let asks_for_embed = matches!(&address.link, Ok(Some(link)) if link.modes.is_embedded);
    let is_embedded = asks_for_embed || (glue::is_in_frame() && was_given_link);
    let drafts = if is_embedded { Vec::new() } else { store.load() };
    Model::new(drafts, storage::now(), address, is_embedded)
}

#[hook]
fn use_engine(model: &UseReducerHandle<Model>, dispatch: &Dispatch) {
    let client = use_memo((), |()| Client::new(dispatch.clone()));
    let model = model.clone();
    use_effect(move || client.serve(&model));
}

/// Makes sure that a reload brings back what is open: from storage or from the address.
/// An embedded page touches neither, so a reload brings back what its host gave it.
#[hook]
fn use_persistence(model: &Model, store: Rc<RefCell<DraftStore>>, dispatch: &Dispatch) {
    let (dispatch, drafts, is_embedded) = (dispatch.clone(), model.drafts.clone(), model.modes.is_embedded);
    let saved = store.clone();
    use_effect_with((model.open_draft().cloned(), drafts.len()), move |(draft, _)| {
        if !is_embedded {
            store.borrow_mut().keep_only(&drafts);
            if draft.as_ref().is_some_and(|draft| !store.borrow_mut().save(draft)) {
                dispatch.send(Action::SavingFailed);
            }
        }
    });

    let history = use_memo((), |()| History::new());
    let (link, visit, place) = (model.address.clone(), model.revision.visit, model.place_to_keep());
    let draft_id = model.open_draft().map(|draft| draft.id);
    let (was_opened_by_browser, is_playing) = (model.was_opened_by_browser, model.motion == Motion::Playing);
    use_effect(move || {
        if !is_embedded {
            let draft = draft_id.map(|id| saved.borrow().stored_id(id));
            history.keep(Entry { link, visit, draft, place, was_opened_by_browser }, is_playing);
        }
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
