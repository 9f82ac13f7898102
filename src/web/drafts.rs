//! The visitor's own programs, in the browser's storage. `docs/page.md` describes the format.
//!
//! Each has a key of its own, so that a tab which saves one cannot undo what another tab has saved.

use std::rc::Rc;

use serde_json::Value;
use web_sys::Storage;

use crate::link::Link;

const KEY_PREFIX: &str = "meanwhile.draft.";
const VERSION: u64 = 1;

#[derive(Clone, PartialEq)]
pub struct Draft {
    pub id: u64,
    pub link: Rc<Link>,
}

impl Draft {
    /// The start of the program, on one line.
    pub fn title(&self) -> String {
        let start: String = self.link.job.code.trim_start().chars().take(120).collect();
        if start.is_empty() {
            "(empty)".into()
        } else {
            start.split_whitespace().collect::<Vec<_>>().join(" ")
        }
    }
}

/// The latest first. What cannot be read is left where it is.
pub fn load() -> Vec<Draft> {
    let Some(storage) = storage() else { return Vec::new() };
    let keys = (0..storage.length().unwrap_or(0)).filter_map(|index| storage.key(index).ok()?);
    let mut drafts: Vec<(u64, Draft)> = Vec::new();
    for (saved, draft) in keys.filter_map(|key| read(&storage, &key)) {
        drafts.insert(drafts.partition_point(|(other, _)| *other > saved), (saved, draft));
    }
    drafts.into_iter().map(|(_, draft)| draft).collect()
}

/// False if the storage is blocked or full.
pub fn save(draft: &Draft) -> bool {
    let mut fields = draft.link.to_fields();
    fields.insert("version".into(), VERSION.into());
    fields.insert("saved".into(), now().into());
    let record = Value::Object(fields).to_string();
    storage().is_some_and(|storage| storage.set_item(&key_of(draft.id), &record).is_ok())
}

pub fn discard(id: u64) {
    if let Some(storage) = storage() {
        // Storage that refuses this has not taken the draft either.
        let _ = storage.remove_item(&key_of(id));
    }
}

/// Milliseconds since 1970.
pub fn now() -> u64 {
    js_sys::Date::now() as u64
}

fn read(storage: &Storage, key: &str) -> Option<(u64, Draft)> {
    let id = key.strip_prefix(KEY_PREFIX)?.parse().ok()?;
    let record: Value = serde_json::from_slice(storage.get_item(key).ok()??.as_bytes()).ok()?;
    let fields = record.as_object().filter(|_| record["version"] == VERSION)?;
    let link = Link::from_fields(fields).ok()?;
    Some((record["saved"].as_u64().unwrap_or(0), Draft { id, link: Rc::new(link) }))
}

fn key_of(id: u64) -> String {
    format!("{KEY_PREFIX}{id}")
}

fn storage() -> Option<Storage> {
    gloo::utils::window().local_storage().ok()?
}
