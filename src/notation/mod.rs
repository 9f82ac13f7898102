//! How things are written: one model of formulas and trees, which the page and the exports draw.

mod formula;
mod model;

pub use formula::{Face, Formula, Level, Mark, Token};
pub use model::*;
