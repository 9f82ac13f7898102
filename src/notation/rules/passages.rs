//! The rules and laws of a user's file, typeset by themselves, with no program.

use super::RuleWriter;
use super::patterns::PatternWriter;
use crate::notation::{Derivation, Formula, Schema, Style, Support, math};
use crate::rules::{Content, Law};

/// A law is a conclusion with no bar. `None` for a passage that cannot be read.
pub fn typeset_passage(content: &Content, style: Style) -> Option<Schema> {
    match content {
        Content::Rule(rule, options) => {
            let mut schema = RuleWriter::as_written(rule, style).uninstantiated();
            let condition = &mut schema.derivation.condition;
            for option in options {
                let word = if condition.is_empty() { "if" } else { ", and if" };
                condition.append(Formula::prose(&format!("{word} {option}")));
            }
            Some(schema)
        }
        Content::Law(Law { sides, letters, .. }, number) => {
            let writer = PatternWriter { style, letters, is_value: false };
            let derivation = Derivation {
                conclusion: math("$ ≡ $", sides.each_ref().map(|side| writer.phrase(side))),
                support: Support::Open,
                rule: Formula::prose(&format!("Law {number}")),
                ..Derivation::default()
            };
            Some(Schema { derivation, ..Schema::default() })
        }
        Content::Unreadable(_) => None,
    }
}
