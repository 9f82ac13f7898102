//! Meanwhile shows what While programs mean.

mod engine;
mod notation;
mod number;
mod semantics;
mod syntax;

pub use engine::protocol::{Request, Response};
