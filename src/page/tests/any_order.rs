//! What holds whatever the visitor does, and whenever the answers arrive.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};

use super::*;
use crate::semantics::Choice;
use crate::syntax::arbitrary::seeded;
use crate::testing::Tally;

#[derive(Clone, Debug)]
enum Event {
    Type(&'static str),
    Show(Tab),
    Press(Move),
    SetBreakpoint(u32),
    Choose(u32),
    GiveInput,
    Format,
    OpenExample(usize),
    OpenDraft(Index),
    Undo(Index),
    /// The worker takes the next question, or its answer arrives.
    Work,
    LoseWorker,
}

fn event() -> impl Strategy<Value = Event> {
    use Move::*;
    let programs = &[
        MINE,
        "x:=0;\nwhile x<3 do\nx:=x+1",
        "x := 1 / 0",
        "while true do skip",
        "x := ",
        "havoc x; read y; x := 1 or (read x; print x)",
    ][..];
    prop_oneof![
        2 => select(programs).prop_map(Event::Type),
        2 => select(Tab::ALL).prop_map(Event::Show),
        6 => select(&[Reset, Back, Step, StepOver, Play, Tick, Run, Stop, Continue, Seek(5)][..]).prop_map(Event::Press),
        1 => (1..5u32).prop_map(Event::SetBreakpoint),
        2 => (1..4u32).prop_map(Event::Choose),
        1 => Just(Event::GiveInput),
        1 => Just(Event::Format),
        1 => (0..5usize).prop_map(Event::OpenExample),
        1 => any::<Index>().prop_map(Event::OpenDraft),
        1 => any::<Index>().prop_map(Event::Undo),
        12 => Just(Event::Work),
        1 => Just(Event::LoseWorker),
    ]
}

/// Checks after each event that no draft but the open one has changed, and gives the page at rest.
fn page_after(events: Vec<Event>) -> Page {
    let (mut page, mut in_flight, mut visits) = (Page::with_draft(), None, Vec::new());
    for event in events {
        let before = page.model.clone();
        visits.push(before.revision.visit);
        match event {
            Event::Type(code) => page.type_code(code),
            Event::Show(view) => page.send(set_view(view)),
            Event::Press(movement) => page.press(movement),
            Event::SetBreakpoint(line) => page.send(Action::SetBreakpoints(vec![line])),
            Event::Choose(option) => page.send(Action::Choose(option)),
            Event::GiveInput => page.send(Action::GiveInput("7".into())),
            Event::Format => page.send(Action::Format),
            Event::OpenExample(index) => page.send(Action::OpenExample(index)),
            Event::OpenDraft(index) => page.send(Action::OpenDraft(index.get(&before.drafts).id)),
            Event::Undo(index) => page.send(Action::ReturnToVisit(*index.get(&visits))),
            Event::Work => match in_flight.take() {
                Some(answer) => page.send(answer),
                None => in_flight = before.wanted().map(|_| page.ask()),
            },
            Event::LoseWorker => {
                (in_flight, page.engine) = (None, Engine::default());
                page.send(Action::WorkerFailed(String::new()));
            }
        }
        let mut others = before.drafts.iter().filter(|draft| Some(*draft) != before.open_draft());
        assert!(others.all(|draft| page.model.drafts.contains(draft)));
        assert!(page.model.open_draft().is_none_or(|draft| draft.link == page.model.link));
    }
    if let Some(answer) = in_flight {
        page.send(answer);
    }
    page.send(Action::RetryWorker);
    page.settle();
    page
}

#[test]
fn no_draft_is_lost_and_the_page_comes_to_show_what_is_open() {
    let arrivals = Tally::default();
    proptest!(seeded(400), |(events in vec(event(), 1..40))| {
        let page = page_after(events);
        if page.model.has_arrived() {
            arrivals.count();
            let mut reloaded = Page::load(Vec::new(), no_link());
            reloaded.follow(Address { link: Ok(Some(page.model.link_to_share())), bookmark: None });
            reloaded.settle();
            let shown = |page: &Page| page.model.scene().map(|scene| (scene.position, scene.view.clone()));
            prop_assert_eq!(shown(&page), shown(&reloaded));
            prop_assert_ne!(page.model.motion, Motion::Running);
        } else {
            let was_stopped = matches!(page.model.motion, Motion::Stopped { .. });
            prop_assert!(page.model.refusal().is_some() || was_stopped);
        }
    });
    arrivals.assert_at_least(200, "pages that show a scene");
}
