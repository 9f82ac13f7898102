//! The right of the page: the tabs, and what each of them shows.

mod approximations;
mod check;
mod closed_form;
mod compare;
mod continuation;
mod expression_fields;
mod input_request;
mod listing;
mod machine;
mod meaning;
mod outcomes;
mod own_code;
mod practice;
mod proof;
mod reduction_graph;
mod refusal;
mod rules_panel;
mod scene;
mod scope_results;
mod stack;
mod stage;
mod style_switch;
mod syntax;
mod syntax_tree;
mod tabs;
mod tree;
mod tree_practice;
mod verdict;
mod workbench;

pub use compare::other_program;
pub use stage::Stage;
