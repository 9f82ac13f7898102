//! The left of the page: the program and its variables.

mod code_editor;
mod editor;
mod language;
mod offsets;
mod problems;
mod provenance;
mod start_input;
mod variables;

pub use code_editor::CodeEditor;
pub use editor::source_editor;
pub use provenance::provenance;
pub use variables::VariableTable;
