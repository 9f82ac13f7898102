//! The left of the page: the program and its variables.

mod code_editor;
mod editor;
mod offsets;
mod problems;
mod provenance;
mod start_input;
mod value_dialog;
mod variables;

pub use code_editor::CodeEditor;
pub use editor::SourceEditor;
pub use provenance::Provenance;
pub use value_dialog::ValueDialog;
pub use variables::VariableTable;
