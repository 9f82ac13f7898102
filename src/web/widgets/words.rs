//! Sentences and numbers, set for reading.

use yew::prelude::*;

/// A message, with what stands between backticks set as code.
pub fn prose(message: &str) -> Html {
    let pieces = message.split('`').enumerate();
    pieces
        .map(
            |(index, piece)| {
                if index % 2 == 0 { piece.into() } else { html!(<code translate="no">{piece}</code>) }
            },
        )
        .collect()
}

/// 1234567 as "1,234,567".
pub fn grouped(number: u64) -> String {
    match number {
        0..1000 => number.to_string(),
        _ => format!("{},{:03}", grouped(number / 1000), number % 1000),
    }
}
