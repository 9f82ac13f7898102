//! The programs of the Examples menu.

/// A row of a table of examples: file, title, settings, note, and perhaps a rule file.
macro_rules! example {
    // The text becomes a field of a link, so it must have no `&` and no `%`.
    ($file:literal, $title:literal, $settings:literal, $note:literal, rules: $rules:literal) => {
        example!(
            $file,
            $title,
            concat!($settings, "&rules=", include_str!(concat!("../../www/examples/", $rules, ".rules"))),
            $note
        )
    };
    ($file:literal, $title:literal, $settings:expr, $note:literal) => {
        crate::examples::Example {
            group: "",
            title: $title,
            note: $note,
            settings: $settings,
            code: include_str!(concat!("../../www/examples/", $file, ".while")),
        }
    };
}

mod constructs;
mod lectures;
mod own_rules;
mod proofs;
mod topics;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Example {
    pub group: &'static str,
    pub title: &'static str,
    /// What to watch.
    pub note: &'static str,
    /// The fields of a hand-written link, but for `code`.
    pub settings: &'static str,
    pub code: &'static str,
}

type Group = (&'static str, &'static [Example]);

/// Group by group. The first is what a first visit shows.
pub fn examples() -> Vec<Example> {
    let members =
        |&(group, members): &Group| members.iter().map(move |example| Example { group, ..*example });
    [lectures::GROUPS, topics::GROUPS, constructs::GROUPS, own_rules::GROUPS, proofs::GROUPS]
        .into_iter()
        .flatten()
        .flat_map(members)
        .collect()
}
