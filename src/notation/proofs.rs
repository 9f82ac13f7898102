//! A proof in Hoare logic, as an annotated program and as a tree.

use super::rules::Rulebook;
use super::{Definition, Derivation, Formula, ProofLine, Support, Writer, math, variable};
use crate::logic::hoare::{Proof, Renaming, Rule};
use crate::syntax::{Construct, Expression, Statement, StatementKind, Variable};

/// In the tree, a wider assertion gets a name.
const WIDEST_UNNAMED: usize = 14;

pub struct ProofWriter<'a, 'v> {
    pub writer: &'a mut Writer<'v>,
    pub rulebook: Rulebook<Rule>,
    pub is_total: bool,
    /// The number under which each condition is listed.
    pub numbers: &'a [usize],
    /// The names for what each `havoc` gives.
    pub arbitrary: &'a [Variable],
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
            Rule::LoopWithoutVariant => (Support::Open, Vec::new()),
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
        match (proof.rule, &proof.premises[..]) {
            (Rule::Consequence, [inner]) => {
                self.assert(&inner.pre, indent, Some(proof), lines);
                self.annotate(inner, indent, ending, lines);
                return self.assert(&proof.post, indent, Some(proof), lines);
            }
            (Rule::Sequence, [first, second]) => {
                self.annotate(first, indent, ";", lines);
                self.annotate(second, indent, ending, lines);
            }
            (_, premises) => {
                let mut note = self.note(proof);
                for (index, code) in self.around_parts(&proof.statement).into_iter().enumerate() {
                    let premise = premises.get(index);
                    let formula = if premise.is_some() { code } else { code.then(math(ending, [])) };
                    lines.lines.push(ProofLine {
                        indent,
                        formula,
                        is_assertion: false,
                        note: std::mem::take(&mut note),
                    });
                    lines.last = None;
                    premise.into_iter().for_each(|premise| self.annotate(premise, indent + 1, "", lines));
                }
            }
        }
        self.assert(&proof.post, indent, None, lines);
    }

    /// The lines of code that stand before, between and after the statement's parts.
    fn around_parts(&mut self, statement: &Statement) -> Vec<Formula> {
        let (writer, plain) = (&mut *self.writer, |template| math(template, []));
        match (statement.kind(), statement.construct()) {
            (StatementKind::If(b, ..), _) => {
                vec![math("if $ then (", [writer.expression(b)]), plain(") else ("), plain(")")]
            }
            (StatementKind::While(b, _), _) => vec![math("while $ do (", [writer.expression(b)]), plain(")")],
            (StatementKind::Let(x, a, _), _) => {
                vec![math("let $ = $ in (", [variable(x.name()), writer.expression(a)]), plain(")")]
            }
            (StatementKind::Handle(_, e, _), _) => {
                vec![plain("begin"), math("handle $:", [variable(e)]), plain("end")]
            }
            (_, Some(Construct::Repeat { test, .. })) => {
                vec![plain("repeat"), math("until $", [writer.expression(test)])]
            }
            (_, Some(Construct::DoWhile { test, .. })) => {
                vec![plain("do ("), math(") while $", [writer.expression(test)])]
            }
            (_, Some(Construct::For { counter, from, to, .. })) => {
                let holes = [variable(counter.name()), writer.expression(from), writer.expression(to)];
                vec![math("for $ := $ to $ do (", holes), plain(")")]
            }
            (_, Some(Construct::Or(..))) => vec![plain("("), plain(") or ("), plain(")")],
            (_, Some(Construct::IfAny(..))) => vec![plain("if ∗ then ("), plain(") else ("), plain(")")],
            (_, Some(Construct::WhileAny(_))) => vec![plain("while ∗ do ("), plain(")")],
            _ => vec![writer.spelled_out(statement)],
        }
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
        let formula = self.in_full(assertion);
        let formula = math(if implied_by.is_some() { "⇒ $" } else { "$" }, [self.bracketed(formula)]);
        let note = implied_by.map(|proof| self.note(proof));
        lines.lines.push(ProofLine { indent, formula, is_assertion: true, note: note.unwrap_or_default() });
        lines.last = Some(assertion.clone());
    }

    /// The rule and its side condition, as the annotated program has them.
    fn note(&mut self, proof: &Proof) -> Formula {
        let condition = self.side_condition(proof, Self::in_full);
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
            (_, Rule::LoopWithoutVariant) => Formula::prose("needs a variant"),
            (false, _) => Formula::prose(&format!("by {}", numbers.join(", "))),
            (true, Rule::Consequence) => Formula::prose("by logic alone"),
            (true, _) => Formula::default(),
        }
    }

    /// The assertion, with ∀ for each name in it that stands for what a `havoc` gives.
    fn in_full(&mut self, assertion: &Expression) -> Formula {
        let (formula, free) = (self.writer.expression(assertion), assertion.free_variables());
        let bound = self.arbitrary.iter().filter(|it| free.contains(it));
        bound.fold(formula, |formula, it| math("∀$. $", [variable(it.name()), formula]))
    }

    fn short_assertion(&mut self, assertion: &Expression) -> Formula {
        let formula = self.short_formula(assertion);
        self.bracketed(formula)
    }

    fn short_formula(&mut self, assertion: &Expression) -> Formula {
        let whole = self.in_full(assertion);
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
