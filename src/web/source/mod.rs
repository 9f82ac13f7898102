//! The left of the page: the program and its variables.

mod code_editor;
mod editor;
mod language;
mod locals;
mod offsets;
mod output;
mod problems;
mod provenance;
mod run_settings;
mod start_input;
mod variables;

pub use code_editor::CodeEditor;
pub use editor::source_editor;
pub use output::OutputPane;
pub use provenance::provenance;
pub use run_settings::run_settings;
pub use variables::VariableTable;
