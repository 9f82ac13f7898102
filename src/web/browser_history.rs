//! Keeps the browser's history in step with the page: one entry for each thing that is opened.
//!
//! Safari throws after 100 writes in 30 seconds. Here at most 50 are made at once in that time,
//! and the rest wait their turn, which comes once a second.

use std::cell::RefCell;
use std::rc::Rc;

use gloo::events::EventListener;
use gloo::timers::callback::Timeout;
use gloo::utils::window;

use super::address;
use super::storage::now;
use crate::link::Link;
use crate::page::Bookmark;

const PERIOD_MILLISECONDS: u64 = 30_000;
const MOST_PROMPT_WRITES: usize = 50;
const TURN_MILLISECONDS: u32 = 1_000;

#[derive(PartialEq)]
pub struct Entry {
    pub link: Option<Rc<Link>>,
    /// These three make the `Bookmark`.
    pub visit: u64,
    pub draft: Option<u64>,
    /// `None` keeps the place that the visit had before.
    pub place: Option<String>,
    /// If so, the browser is at this entry already.
    pub was_opened_by_browser: bool,
}

pub struct History(Rc<RefCell<Writer>>);

#[derive(Default)]
struct Writer {
    latest: Option<Entry>,
    /// Until `latest` is written, these wait for its turn and for the page to be left.
    waiting: Option<(Timeout, EventListener)>,
    /// The times of the writes in the last period.
    writes: Vec<u64>,
}

impl History {
    pub fn new() -> History {
        let history = History(Rc::default());
        let writer = history.0.clone();
        // A write that is still waiting was meant for the entry that has just been left.
        EventListener::new(&window(), "popstate", move |_| writer.borrow_mut().waiting = None).forget();
        history
    }

    pub fn keep(&self, mut entry: Entry, is_playing: bool) {
        let mut writer = self.0.borrow_mut();
        let Some(latest) = writer.latest.as_ref() else { return writer.start(entry) };
        if latest.visit != entry.visit {
            return writer.change_visit(entry);
        }
        entry.place = entry.place.or_else(|| latest.place.clone());
        entry.was_opened_by_browser = latest.was_opened_by_browser;
        if *latest == entry {
            return;
        }
        // A reload must find a new draft, however soon it comes.
        let is_urgent = latest.draft != entry.draft;
        writer.latest = Some(entry);
        if is_urgent || (!is_playing && writer.has_writes_to_spare()) {
            writer.write(address::replace);
        } else if writer.waiting.is_none() {
            let (on_turn, on_leaving) = (self.0.clone(), self.0.clone());
            writer.waiting = Some((
                Timeout::new(TURN_MILLISECONDS, move || on_turn.borrow_mut().catch_up()),
                EventListener::new(&window(), "beforeunload", move |_| on_leaving.borrow_mut().catch_up()),
            ));
        }
    }
}

impl Writer {
    fn start(&mut self, entry: Entry) {
        self.latest = Some(entry);
        // A damaged link stays in the address until something changes, so that it can be mended.
        if address::read().link.is_ok() {
            self.write(address::replace);
        }
    }

    fn change_visit(&mut self, entry: Entry) {
        if entry.was_opened_by_browser {
            self.latest = Some(entry);
            self.write(address::replace);
        } else {
            self.catch_up();
            self.latest = Some(entry);
            self.write(address::push);
        }
    }

    fn catch_up(&mut self) {
        if self.waiting.is_some() {
            self.write(address::replace);
        }
    }

    fn write(&mut self, write: fn(Option<&Link>, &Bookmark)) {
        let Some(Entry { link, visit, draft, place, .. }) = &self.latest else { return };
        write(
            link.as_deref(),
            &Bookmark { visit: *visit, draft: *draft, place: place.clone().unwrap_or_default() },
        );
        self.writes.push(now());
        self.waiting = None;
    }

    fn has_writes_to_spare(&mut self) -> bool {
        let now = now();
        self.writes.retain(|time| now.abs_diff(*time) < PERIOD_MILLISECONDS);
        self.writes.len() < MOST_PROMPT_WRITES
    }
}
