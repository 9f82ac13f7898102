//! The Hoare rules of the built-in statements beyond the core.

use super::counting::Counting;
use super::needs::{Needs, merge, under, whole};
use super::{Builder, axiom, form_for};
use crate::logic::hoare::{Aim, Form, Proof, Rule, consequence};
use crate::logic::terms::{self, evaluates_to, implies, truth, with_values};
use crate::semantics::Loop;
use crate::syntax::{Construct, Expression, Notes, Statement, Variable};

impl<'b> Builder<'b> {
    /// `None` also for a form that has no Hoare rule. Programs that use one are refused.
    #[inline(never)]
    pub(super) fn construct(
        &mut self,
        statement: &'b Statement,
        notes: &Notes,
        post: &Needs,
    ) -> Option<(Needs, Proof)> {
        match statement.construct()? {
            Construct::Repeat { .. } | Construct::DoWhile { .. } => {
                self.body_then_test(statement, Loop::of(statement)?, notes, post)
            }
            Construct::WhileAny(body) => self.while_loop(statement, None, body, notes, post),
            Construct::For { counter, from, to, body } => {
                self.for_loop(statement, Counting { counter, from, to, body }, notes, post)
            }
            Construct::Or(s1, s2) => self.either(Rule::Or, statement, [s1, s2], post),
            Construct::IfAny(s1, s2) => self.either(Rule::IfAny, statement, [s1, s2], post),
            Construct::Simultaneous(pairs) => self.simultaneous(statement, &pairs, post),
            Construct::Havoc(x) => self.havoc(statement, x, post),
            Construct::Abort => Some(self.abort(statement, post)),
            Construct::Assert(b) => Some(assert(statement, b, post)),
            Construct::Assume(b) => Some(assume(statement, b, post)),
            Construct::Other => None,
        }
    }

    // {P} S₁ {Q}    {P} S₂ {Q}
    // ────────────────────────  where P is P₁ ∧ P₂
    //    {P} S₁ or S₂ {Q}
    #[inline(never)]
    fn either(
        &mut self,
        rule: Rule,
        statement: &Statement,
        [s1, s2]: [&'b Statement; 2],
        post: &Needs,
    ) -> Option<(Needs, Proof)> {
        let ((needs2, proof2), (needs1, proof1)) = (self.statement(s2, post)?, self.statement(s1, post)?);
        let needs = merge(needs1, needs2);
        let premises =
            [proof1, proof2].map(|proof| consequence(whole(&needs), proof, whole(post), Vec::new()));
        let proof = Proof::new(rule, whole(&needs), statement, whole(post), premises.into());
        Some((needs, proof))
    }

    // {P[x₁, …, xₙ ↦ a₁, …, aₙ]} x₁, …, xₙ := a₁, …, aₙ {P}
    #[inline(never)]
    fn simultaneous(
        &mut self,
        statement: &Statement,
        pairs: &[(&Variable, &Expression)],
        post: &Needs,
    ) -> Option<(Needs, Proof)> {
        // Each variable of the assertion is looked up among all the pairs, and each value may guard all the needs.
        self.prover.charge(pairs.len() as u64 * (whole(post).size() + pairs.len()) as u64);
        if self.prover.is_spent() {
            return None;
        }
        let value_of = |x: &Variable| pairs.iter().find(|(own, _)| *own == x).map(|(_, a)| (*a).clone());
        let needs = self.rewrite(post, &|needed| with_values(needed, &value_of))?;
        let values: Vec<_> = pairs.iter().map(|(_, a)| *a).collect();
        let form =
            if values.iter().all(|a| form_for(a) == Form::Plain) { Form::Plain } else { Form::Dividing };
        let (needs, proof) = axiom(Rule::Simultaneous(form), needs, statement, post);
        Some(self.after_evaluating(&values, needs, proof))
    }

    // {∀y. Q[x ↦ y]} havoc x {Q}
    //
    // The y is left free. It is never known to have any particular value, and a condition must hold for all of them.
    #[inline(never)]
    fn havoc(&mut self, statement: &Statement, x: &Variable, post: &Needs) -> Option<(Needs, Proof)> {
        let y = self.variables.fresh(x.name());
        let needs = self.substitute(post, x, &terms::variable(&y))?;
        self.arbitrary.push(y);
        Some(axiom(Rule::Havoc, needs, statement, post))
    }

    // {true} abort {Q}    [false] abort [Q]
    #[inline(never)]
    fn abort(&self, statement: &Statement, post: &Needs) -> (Needs, Proof) {
        let need = self.annotations.is_total.then(|| (Aim::NotAborted(statement.span()), truth(false)));
        axiom(Rule::Abort, need.into_iter().collect(), statement, post)
    }
}

// {b ∧ Q} assert b {Q}
#[inline(never)]
fn assert(statement: &Statement, b: &Expression, post: &Needs) -> (Needs, Proof) {
    let own = vec![(Aim::Assertion(statement.span()), evaluates_to(b, true))];
    axiom(Rule::Assert(form_for(b)), [own, post.clone()].concat(), statement, post)
}

// {b ⇒ Q} assume b {Q}
#[inline(never)]
fn assume(statement: &Statement, b: &Expression, post: &Needs) -> (Needs, Proof) {
    let (holds, after) = (evaluates_to(b, true), whole(post));
    let proof =
        Proof::new(Rule::Assume(form_for(b)), implies(&holds, &after), statement, after.clone(), Vec::new());
    let needs = under(&holds, post.clone());
    let proof = consequence(whole(&needs), proof, after, Vec::new());
    (needs, proof)
}
