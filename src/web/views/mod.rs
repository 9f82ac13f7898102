//! The right of the page: the tabs, and what each of them shows.

mod approximations;
mod continuation;
mod expression_fields;
mod listing;
mod machine;
mod meaning;
mod own_code;
mod reduction_graph;
mod refusal;
mod rules_panel;
mod stage;
mod style_switch;
mod syntax;
mod syntax_tree;
mod tabs;
mod tree;
mod workbench;

pub use stage::Stage;
