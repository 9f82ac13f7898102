//! How things are written: one model of formulas and trees, which the page and the exports draw.

mod abbreviations;
mod alphabet;
mod calculation;
pub mod code;
pub mod continuations;
pub mod denotations;
mod document;
mod environments;
mod formula;
mod latex;
mod markup;
mod model;
mod phrase;
pub mod proofs;
pub mod rules;
mod states;
mod style;
mod text;
mod value;
mod vocabulary;
pub mod words;
mod writer;

pub use abbreviations::Abbreviations;
pub use alphabet::{Alphabet, without_subscripts};
pub use document::Block;
pub use formula::{Face, Formula, Level, Mark, Token};
pub use latex::{to_bussproofs, to_latex, to_latex_document};
pub use markup::math;
pub use model::*;
pub use phrase::typeset;
pub use style::{Style, rule_name};
pub use text::{row_text, to_text};
pub use value::{is_shortened, value, variable};
pub use vocabulary::Vocabulary;
pub use writer::Writer;
