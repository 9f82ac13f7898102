//! Writes the built-in statements that no `syntax` line could say: blocks, procedures, calls and a few more.

use super::{Edge, Piece, Printer};
use crate::syntax::variable::subscript;
use crate::syntax::{BuiltIn, Form, Part, Statement};

impl Printer<'_> {
    pub(super) fn form(&mut self, whole: &Statement, form: &Form, parts: &[Part]) {
        use BuiltIn::*;
        match (form.built_in, parts) {
            (Some(IfAny), [Part::Statement(yes), Part::Statement(no)]) => {
                self.keyword("if ");
                self.symbol("*");
                self.branches(yes, no);
            }
            (Some(WhileAny), [Part::Statement(body)]) => {
                self.keyword("while ");
                self.symbol("*");
                self.keyword(" do ");
                self.loop_body(body);
            }
            // In a block, these would not all see each other.
            (Some(Procedures), [procedures, Part::Statement(body)]) if procedures.items().len() > 1 => {
                for procedure in procedures.items() {
                    self.part(procedure);
                    self.symbol("; ");
                }
                self.statement(body);
            }
            (Some(Var | VarAt | Procedures), [.., Part::Statement(_)]) => self.declarations(whole),
            (Some(Procedure), [name, values, results, body]) => {
                self.keyword("proc ");
                self.signature(name, &[values], &[results], "");
                self.keyword(" is ");
                self.part(body);
            }
            (Some(CallWith), [name, values, results]) => {
                self.keyword("call ");
                self.signature(name, &[values], &[results], "");
            }
            (
                Some(own @ (InCallWith | InCallAt)),
                [name, xs, values, rs, results, zs, Part::Statement(body)],
            ) => {
                self.keyword("in ");
                self.signature(
                    name,
                    &[xs, values],
                    &[rs, results, zs],
                    if own == InCallAt { " at " } else { " = " },
                );
                self.symbol(": ");
                self.statement(body);
                self.keyword(" end");
            }
            _ => self.declared(whole, form, parts),
        }
    }

    pub fn part(&mut self, part: &Part) {
        match part {
            Part::Statement(statement) => self.single(statement),
            Part::Expression(expression) => self.expression(expression),
            Part::Variable(variable) => self.sink.piece(Piece::Name(variable.name())),
            Part::Name(name) => self.sink.piece(Piece::Name(name)),
            Part::Text(text) => {
                let quote = if text.contains('"') { '\'' } else { '"' };
                self.sink.piece(Piece::Text(&format!("{quote}{text}{quote}")));
            }
            Part::Location(number) => self.sink.piece(Piece::Name(&format!("ℓ{}", subscript(*number)))),
            Part::List(_) => self.side_by_side(&[part], ""),
        }
    }

    /// One `begin … end` for this declaration and all that it directly holds, as far as they may share one.
    fn declarations(&mut self, outermost: &Statement) {
        self.keyword("begin ");
        let (mut latest, mut merged) = (outermost, Vec::new());
        while let [declared @ .., Part::Statement(rest)] = latest.kind().form_parts() {
            if let [variable, value] = declared {
                self.keyword("var ");
                self.part(variable);
                self.link(if latest.built_in() == Some(BuiltIn::VarAt) { " at " } else { " := " });
                self.part(value);
            } else {
                declared.iter().for_each(|procedure| self.part(procedure));
            }
            self.symbol("; ");
            if self.sink.is_full() || self.sink.abbreviate(rest) {
                break;
            }
            let may_share = match (rest.built_in(), rest.kind().form_parts()) {
                (Some(BuiltIn::Var | BuiltIn::VarAt), _) => latest.built_in() != Some(BuiltIn::Procedures),
                (Some(BuiltIn::Procedures), [procedures, _]) => procedures.items().len() == 1,
                _ => false,
            };
            if !may_share {
                self.spelled_out(rest);
                break;
            }
            self.sink.statement_edge(rest, Edge::Start);
            merged.push(rest);
            latest = rest;
        }
        merged.iter().rev().for_each(|inner| self.sink.statement_edge(inner, Edge::End));
        self.keyword(" end");
    }

    /// `p`, `p(x)` or `p(x; r)`
    fn signature(&mut self, name: &Part, values: &[&Part], results: &[&Part], link: &str) {
        self.part(name);
        let has_results = !results[0].items().is_empty();
        if has_results || !values[0].items().is_empty() {
            self.symbol("(");
            self.side_by_side(values, link);
            if has_results {
                self.symbol("; ");
                self.side_by_side(results, link);
            }
            self.symbol(")");
        }
    }

    /// The first item of each list, then the second of each, and so on: `r = 0 → z, t = 1 → y`.
    fn side_by_side(&mut self, lists: &[&Part], link: &str) {
        for index in 0..lists[0].items().len() {
            let items = lists.iter().filter_map(|list| list.items().get(index));
            for (item, before) in items.zip([if index == 0 { "" } else { ", " }, link, " → "]) {
                self.link(before);
                self.part(item);
            }
        }
    }

    fn link(&mut self, text: &str) {
        match text {
            "" => {}
            " at " => self.keyword(text),
            _ => self.symbol(text),
        }
    }
}
