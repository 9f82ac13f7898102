//! A proof in Hoare logic, as an annotated program and as a tree.

use super::rules::Rulebook;
use super::{Definition, Derivation, Formula, ProofLine, Support, Writer, math, variable};
use crate::logic::hoare::{Proof, Renaming, Rule};
use crate::syntax::{Expression, StatementKind};

/// In the tree, a wider assertion gets a name.
const WIDEST_UNNAMED: usize = 14;

pub struct ProofWriter<'a, 'v> {
    pub writer: &'a mut Writer<'v>,
    pub rulebook: Rulebook<Rule>,
    pub is_total: bool,
    /// The number under which each condition is listed.
    pub numbers: &'a [usize],
    pub named: Vec<Expression>,
}

/// An annotated program in the making.
#[derive(Default)]
struct Lines {
    lines: Vec<ProofLine>,
    /// The assertion on the last line, if that is one.
    last: Option<Expression>,
}

impl ProofWriter<'_, '_> {
    pub fn annotated_program(&mut self, proof: &Proof) -> Vec<ProofLine> {
        let mut lines = Lines::default();
        self.annotate(proof, 0, "", &mut lines);
        lines.lines
    }

    pub fn tree(&mut self, proof: &Proof) -> Derivation {
        let pre = self.short_assertion(&proof.pre);
        let (support, premises) = match proof.rule {
            Rule::WhileWithoutVariant => (Support::Open, Vec::new()),
            _ => (Support::Rule, proof.premises.iter().map(|premise| self.tree(premise)).collect()),
        };
        let holes = [pre, self.writer.statement(&proof.statement), self.short_assertion(&proof.post)];
        let (rule, condition) =
            (self.rulebook.name(proof.rule), self.side_condition(proof, Self::short_formula));
        Derivation {
            conclusion: math("$ $ $", holes),
            support,
            rule,
            condition,
            premises,
            ..Derivation::default()
        }
    }

    /// `ending` follows the statement's last line of code.
    fn annotate(&mut self, proof: &Proof, indent: usize, ending: &str, lines: &mut Lines) {
        self.assert(&proof.pre, indent, None, lines);
        let code = |lines: &mut Lines, code: Formula, rule: Formula| {
            lines.lines.push(ProofLine { indent, formula: code, is_assertion: false, note: rule });
            lines.last = None;
        };
        let (rule, none, ending_mark) = (self.note(proof), Formula::default, || math(ending, []));
        match (proof.statement.kind(), &proof.premises[..]) {
            (_, [inner]) if proof.rule == Rule::Consequence => {
                self.assert(&inner.pre, indent, Some(proof), lines);
                self.annotate(inner, indent, ending, lines);
                return self.assert(&proof.post, indent, Some(proof), lines);
            }
            (StatementKind::Sequence(..), [first, second]) => {
                self.annotate(first, indent, ";", lines);
                self.annotate(second, indent, ending, lines);
            }
            (StatementKind::If(test, ..), [yes, no]) => {
                code(lines, math("if $ then (", [self.writer.expression(test)]), rule);
                self.annotate(yes, indent + 1, "", lines);
                code(lines, math(") else (", []), none());
                self.annotate(no, indent + 1, "", lines);
                code(lines, math(")$", [ending_mark()]), none());
            }
            (StatementKind::While(test, _), [body]) => {
                code(lines, math("while $ do (", [self.writer.expression(test)]), rule);
                self.annotate(body, indent + 1, "", lines);
                code(lines, math(")$", [ending_mark()]), none());
            }
            (StatementKind::Let(x, a, _), [body]) => {
                code(lines, math("let $ = $ in (", [variable(x.name()), self.writer.expression(a)]), rule);
                self.annotate(body, indent + 1, "", lines);
                code(lines, math(")$", [ending_mark()]), none());
            }
            (StatementKind::Handle(_, exception, _), [body, handler]) => {
                code(lines, math("begin", []), rule);
                self.annotate(body, indent + 1, "", lines);
                code(lines, math("handle $:", [variable(exception)]), none());
                self.annotate(handler, indent + 1, "", lines);
                code(lines, math("end$", [ending_mark()]), none());
            }
            _ => code(lines, self.writer.spelled_out(&proof.statement).then(ending_mark()), rule),
        }
        self.assert(&proof.post, indent, None, lines);
    }

    /// Adds an assertion, unless it has just been made. `implied_by` is the use of consequence that leads to it.
    fn assert(
        &mut self,
        assertion: &Expression,
        indent: usize,
        implied_by: Option<&Proof>,
        lines: &mut Lines,
    ) {
        if lines.last.as_ref() == Some(assertion) {
            return;
        }
        let formula = self.writer.expression(assertion);
        let formula = math(if implied_by.is_some() { "⇒ $" } else { "$" }, [self.bracketed(formula)]);
        let note = implied_by.map(|proof| self.note(proof));
        lines.lines.push(ProofLine { indent, formula, is_assertion: true, note: note.unwrap_or_default() });
        lines.last = Some(assertion.clone());
    }

    /// The rule and its side condition, as the annotated program has them.
    fn note(&mut self, proof: &Proof) -> Formula {
        let condition = self.side_condition(proof, |this, assertion| this.writer.expression(assertion));
        let parts = [self.rulebook.name(proof.rule), condition];
        Formula::join(parts.into_iter().filter(|part| !part.is_empty()), " ")
    }

    /// What a use of a rule rests on, or what its letters stand for.
    fn side_condition(&mut self, proof: &Proof, write: fn(&mut Self, &Expression) -> Formula) -> Formula {
        if let (Some(renaming), StatementKind::Let(x, ..)) = (&proof.renaming, proof.statement.kind()) {
            let Renaming { outer, handlers } = &**renaming;
            let start = math("\"where \"$\" is the outer \"$", [variable(outer.name()), variable(x.name())]);
            return handlers.iter().fold(start, |so_far, (exception, needed)| {
                let holes = [so_far, variable(exception), write(self, needed)];
                self.writer.style.math("$\", and \"R_$\" is \"$", holes)
            });
        }
        let numbers: Vec<_> =
            proof.conditions.iter().map(|index| format!("({})", self.numbers[*index])).collect();
        match (numbers.is_empty(), proof.rule) {
            (_, Rule::WhileWithoutVariant) => Formula::prose("needs a variant"),
            (false, _) => Formula::prose(&format!("by {}", numbers.join(", "))),
            (true, Rule::Consequence) => Formula::prose("by logic alone"),
            (true, _) => Formula::default(),
        }
    }

    fn short_assertion(&mut self, assertion: &Expression) -> Formula {
        let formula = self.short_formula(assertion);
        self.bracketed(formula)
    }

    fn short_formula(&mut self, assertion: &Expression) -> Formula {
        let whole = self.writer.expression(assertion);
        if !self.writer.has_names || whole.width() <= WIDEST_UNNAMED {
            return whole;
        }
        let index = self.named.iter().position(|known| known == assertion).unwrap_or(self.named.len());
        let name = self.writer.style.indexed("P", index + 1);
        if index == self.named.len() {
            self.named.push(assertion.clone());
            self.writer.extra.push(Definition { name: name.clone(), value: math("($)", [whole]) });
        }
        name
    }

    fn bracketed(&self, assertion: Formula) -> Formula {
        math(if self.is_total { "[$]" } else { "{$}" }, [assertion])
    }
}
