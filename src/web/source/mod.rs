//! The left of the page: the program, its rules and its variables.

mod code_editor;
mod editor;
mod language;
mod locals;
mod offsets;
mod output;
mod problems;
mod provenance;
mod rules_editor;
mod run_settings;
mod start_input;
mod typeset_rules;
mod variables;

pub use code_editor::CodeEditor;
pub use editor::source_editor;
pub use language::Language;
pub use output::OutputPane;
pub use provenance::provenance;
pub use rules_editor::RulesEditor;
pub use run_settings::run_settings;
pub use variables::VariableTable;
