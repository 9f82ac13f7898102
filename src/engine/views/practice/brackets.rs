//! Takes an answer apart at its brackets.

const OPENERS: [char; 4] = ['(', '[', '{', '⟦'];
const CLOSERS: [char; 4] = [')', ']', '}', '⟧'];

/// `A[[x]]` as `A⟦x⟧`.
pub fn with_semantic_brackets(text: &str) -> String {
    let mut parts = text.split("[[");
    let first = parts.next().unwrap_or_default().to_owned();
    parts.fold(first, |text, part| text + "⟦" + &part.replacen("]]", "⟧", 1))
}

/// What is inside the bracket that `text` starts with, and what follows it. `None` if it starts with none.
pub fn group<'t>(text: &'t str, openers: &[char]) -> Option<(&'t str, &'t str)> {
    let inside = text.trim_start().strip_prefix(openers)?;
    let (end, closer) = outermost(inside).find(|(_, character)| CLOSERS.contains(character))?;
    Some((&inside[..end], &inside[end + closer.len_utf8()..]))
}

/// The parts between those separators that are in no bracket, trimmed, and without the blank ones.
pub fn items<'t>(text: &'t str, separators: &[char]) -> Vec<&'t str> {
    let (mut items, mut start) = (Vec::new(), 0);
    for (end, separator) in outermost(text).filter(|(_, character)| separators.contains(character)) {
        items.push(text[start..end].trim());
        start = end + separator.len_utf8();
    }
    items.push(text[start..].trim());
    items.retain(|item| !item.is_empty());
    items
}

/// The text before and after each comma that is in no bracket, and last all of it with nothing after it.
pub fn split_at_commas(text: &str) -> impl Iterator<Item = (&str, &str)> {
    let commas = outermost(text).filter(|(_, character)| *character == ',');
    commas.map(|(place, _)| (&text[..place], text[place + 1..].trim())).chain([(text, "")])
}

/// The characters before which every bracket has been closed.
fn outermost(text: &str) -> impl Iterator<Item = (usize, char)> {
    let mut depth = 0_usize;
    text.char_indices().filter(move |(_, character)| {
        let is_outermost = depth == 0;
        if OPENERS.contains(character) {
            depth += 1;
        } else if CLOSERS.contains(character) {
            depth = depth.saturating_sub(1);
        }
        is_outermost
    })
}
