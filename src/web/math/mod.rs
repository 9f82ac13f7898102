//! Draws the notation model. Every view is made of these.

mod calculation;
mod derivation;
mod fork;
mod formula;
mod legend;
mod line_breaks;
mod near_misses;
mod row;
mod rule;
mod sequence;

pub use calculation::Calculations;
pub use derivation::{DerivationTree, marks_of};
pub use formula::{definitions, formula, instances};
pub use legend::LegendPane;
pub use near_misses::near_misses;
pub use row::{SequenceRow, twin_of};
pub use rule::rule_figure;
pub use sequence::Sequence;
