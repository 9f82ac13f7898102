//! Meanwhile shows what While programs mean.

#[cfg(not(target_arch = "wasm32"))]
mod cli;
mod engine;
#[cfg(any(feature = "web", test))]
mod examples;
// The command line only writes links, and the page only reads and shares them.
#[allow(dead_code)]
mod link;
mod logic;
mod notation;
mod number;
mod semantics;
mod syntax;
#[cfg(feature = "web")]
mod web;

pub use engine::Engine;
pub use engine::protocol::{Request, Response};

/// For the `meanwhile` binary alone.
#[cfg(not(target_arch = "wasm32"))]
#[doc(hidden)]
pub use cli::main as command_line;

/// For the `app` binary alone.
#[doc(hidden)]
#[cfg(feature = "web")]
pub use web::start_page;
