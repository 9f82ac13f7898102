//! The visitor's own programs, in the browser's storage. `docs/page.md` describes the format.
//!
//! Each has a key of its own, and no tab writes over work that it has not seen.

use std::rc::Rc;

use serde_json::Value;
use web_sys::Storage;

use crate::link::{LATEST_VERSION, Link};
use crate::page::{Draft, has_same_work};

const KEY_PREFIX: &str = "meanwhile.draft.";
/// In the tab's own storage: the key of the draft that a reload returns to.
const OWN_KEY: &str = "meanwhile.open";

/// What this tab knows of the stored drafts.
#[derive(Default)]
pub struct DraftStore {
    entries: Vec<Entry>,
}

struct Entry {
    /// As this tab last read or wrote it.
    draft: Draft,
    /// It is made of the draft's id, until another tab takes that key over.
    key: String,
}

impl DraftStore {
    /// This tab's own draft first, and then the latest. What cannot be read is left where it is.
    pub fn load(&mut self) -> Vec<Draft> {
        let Some(storage) = storage() else { return Vec::new() };
        let own_key = tab_storage().and_then(|storage| storage.get_item(OWN_KEY).ok()?);
        let mut ranks: Vec<u64> = Vec::new();
        for key in (0..storage.length().unwrap_or(0)).filter_map(|index| storage.key(index).ok()?) {
            let Some((saved, draft)) = read(&storage, &key) else { continue };
            let rank = if own_key.as_ref() == Some(&key) { u64::MAX } else { saved };
            let place = ranks.partition_point(|other| *other > rank);
            ranks.insert(place, rank);
            self.entries.insert(place, Entry { draft, key });
        }
        self.entries.iter().map(|entry| entry.draft.clone()).collect()
    }

    /// False if the storage is blocked or full.
    pub fn save(&mut self, draft: &Draft) -> bool {
        let Some(storage) = storage() else { return false };
        let known = self.entries.iter().find(|entry| entry.draft.id == draft.id);
        let key = match known {
            Some(entry) if !entry.was_changed_elsewhere(&storage) => entry.key.clone(),
            // Nothing of this tab's is at stake yet.
            Some(entry) if has_same_work(&entry.draft.link, &draft.link) => return true,
            _ => free_key(&storage, draft.id),
        };
        let mut fields = draft.link.to_fields();
        fields.insert("version".into(), draft.link.version().into());
        fields.insert("saved".into(), now().into());
        if storage.set_item(&key, &Value::Object(fields).to_string()).is_err() {
            return false;
        }
        // Without this, a reload opens the latest draft of any tab.
        let _ = tab_storage().map(|storage| storage.set_item(OWN_KEY, &key));
        self.entries.retain(|entry| entry.draft.id != draft.id);
        self.entries.push(Entry { draft: draft.clone(), key });
        true
    }

    /// The id that a draft will have after a reload.
    pub fn stored_id(&self, id: u64) -> u64 {
        let entry = self.entries.iter().find(|entry| entry.draft.id == id);
        entry.and_then(|entry| id_in(&entry.key)).unwrap_or(id)
    }

    /// Removes the drafts that have been discarded.
    pub fn keep_only(&mut self, drafts: &[Draft]) {
        self.entries.retain(|entry| {
            let is_kept = drafts.iter().any(|draft| draft.id == entry.draft.id);
            if !is_kept && let Some(storage) = storage().filter(|it| !entry.was_changed_elsewhere(it)) {
                // Storage that refuses this has not taken the draft either.
                let _ = storage.remove_item(&entry.key);
            }
            is_kept
        });
    }
}

impl Entry {
    fn was_changed_elsewhere(&self, storage: &Storage) -> bool {
        read(storage, &self.key).is_some_and(|(_, stored)| !has_same_work(&stored.link, &self.draft.link))
    }
}

/// Milliseconds since 1970.
pub fn now() -> u64 {
    js_sys::Date::now() as u64
}

fn read(storage: &Storage, key: &str) -> Option<(u64, Draft)> {
    let id = id_in(key)?;
    let record: Value = serde_json::from_slice(storage.get_item(key).ok()??.as_bytes()).ok()?;
    if !(1..=LATEST_VERSION).contains(&record["version"].as_u64()?) {
        return None;
    }
    let link = Link::from_fields(record.as_object()?).ok()?;
    Some((record["saved"].as_u64().unwrap_or(0), Draft { id, link: Rc::new(link) }))
}

fn id_in(key: &str) -> Option<u64> {
    key.strip_prefix(KEY_PREFIX)?.parse().ok()
}

fn free_key(storage: &Storage, id: u64) -> String {
    let mut keys = (0..).map(|offset| format!("{KEY_PREFIX}{}", id.wrapping_add(offset)));
    keys.find(|key| !matches!(storage.get_item(key), Ok(Some(_)))).unwrap_or_default()
}

fn tab_storage() -> Option<Storage> {
    gloo::utils::window().session_storage().ok()?
}

fn storage() -> Option<Storage> {
    gloo::utils::window().local_storage().ok()?
}
