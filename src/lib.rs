//! Meanwhile shows what While programs mean.

mod engine;
// The command line only writes links, and the page only reads and shares them.
#[allow(dead_code)]
mod link;
mod notation;
mod number;
mod semantics;
mod syntax;

pub use engine::protocol::{Request, Response};
