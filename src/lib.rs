//! Meanwhile shows what While programs mean.

// The command line, the page and the worker each use a part. Only a build of all three can tell what is dead.
#![cfg_attr(any(target_arch = "wasm32", not(feature = "web")), allow(dead_code, unused_imports))]

#[cfg(not(target_arch = "wasm32"))]
mod cli;
mod engine;
#[cfg(any(feature = "web", test))]
mod examples;
#[cfg(any(fuzzing, test))]
#[doc(hidden)]
pub mod fuzzing;
mod link;
mod logic;
mod notation;
mod number;
#[cfg(any(feature = "web", test))]
mod page;
mod rules;
mod semantics;
mod syntax;
#[cfg(test)]
mod testing;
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
