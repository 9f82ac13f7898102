//! The Hoare rules of `for`. Its rounds are counted out before it starts, so it needs no variant.
//!
//! The invariant I speaks of x as the value for the coming round. After a round it must thus hold of the next value.

use super::bounds::{fact_about, is_unchanged, known_before};
use super::loops::invariant;
use super::needs::{Needs, by_cases, merge, under, whole};
use super::{Builder, form_for};
use crate::logic::hoare::{Aim, Form, Origin, Proof, Rule};
use crate::logic::terms::{all, and, binary, successor, variable};
use crate::syntax::Operator::{Equal, Greater, LessOrEqual};
use crate::syntax::{Expression, Notes, Statement, Variable};

/// `for counter := from to to do body`
#[derive(Clone, Copy)]
pub struct Counting<'b> {
    pub counter: &'b Variable,
    pub from: &'b Expression,
    pub to: &'b Expression,
    pub body: &'b Statement,
}

/// What one of the two rules makes of a loop, before its body is looked at.
struct Plan {
    rule: Rule,
    /// What the first round needs of the state before the loop.
    first: Needs,
    body_pre: Expression,
    body_post: Needs,
    conditions: Vec<usize>,
}

impl<'b> Builder<'b> {
    #[inline(never)]
    pub(super) fn for_loop(
        &mut self,
        statement: &Statement,
        parts: Counting<'b>,
        notes: &Notes,
        post: &Needs,
    ) -> Option<(Needs, Proof)> {
        let plan = self.plan(statement, parts, notes, post)?;
        let (body_needs, proof) = self.statement(parts.body, &plan.body_post)?;
        let premise =
            self.strengthened(Origin::Body(statement.span()), &plan.body_pre, &body_needs, proof)?;
        let [has_rounds, is_empty] = [LessOrEqual, Greater].map(|it| binary(it, parts.from, parts.to));
        let needs = by_cases([&has_rounds, &is_empty], plan.first, post.clone());
        let needs = self.guarded(parts.from, self.guarded(parts.to, needs));
        let proof = Proof::new(plan.rule, whole(&needs), statement, whole(post), vec![premise]);
        Some((needs, Proof { conditions: plan.conditions, ..proof }))
    }

    #[inline(never)]
    fn plan(
        &mut self,
        statement: &Statement,
        parts: Counting,
        notes: &Notes,
        post: &Needs,
    ) -> Option<Box<Plan>> {
        self.prover.charge(40 * statement.size() as u64);
        if self.prover.is_spent() {
            return None;
        }
        let (invariant, written) = (invariant(statement.span(), notes, post), statement.written_variables());
        let is_steady = |a: &Expression| form_for(a) == Form::Plain && is_unchanged(a, &written);
        let sets_counter = parts.body.written_variables().contains(parts.counter);
        let plan = match is_steady(parts.from) && is_steady(parts.to) && !sets_counter {
            true => self.with_steady_bounds(statement, parts, &invariant, post),
            false => self.with_named_bounds(statement, parts, invariant, sets_counter, post),
        };
        plan.map(Box::new)
    }

    // {I ∧ a₁ ≤ x ∧ x ≤ a₂} S {I[x ↦ x + 1]}    I[x ↦ x + 1] ∧ a₁ ≤ x ∧ x = a₂ ⇒ Q
    // ─────────────────────────────────────────────────────────────────────────────
    //  {(a₁ ≤ a₂ ⇒ I[x ↦ a₁]) ∧ (a₁ > a₂ ⇒ Q)} for x := a₁ to a₂ do S {Q}
    fn with_steady_bounds(
        &mut self,
        statement: &Statement,
        Counting { counter, from, to, .. }: Counting,
        invariant: &Needs,
        post: &Needs,
    ) -> Option<Plan> {
        let x = variable(counter);
        let within = |known: &Needs, upper| {
            all([&whole(known), &binary(LessOrEqual, from, &x), &binary(upper, &x, to)])
        };
        let body_post = self.substitute(invariant, counter, &successor(counter))?;
        Some(Plan {
            rule: Rule::For,
            first: self.substitute(invariant, counter, from)?,
            body_pre: within(invariant, LessOrEqual),
            conditions: self.require(Origin::PastLast(statement.span()), &within(&body_post, Equal), post)?,
            body_post,
        })
    }

    //       {I ∧ m ≤ z ∧ z ≤ n ∧ x = z} S {I[x ↦ z + 1] ∧ (z = n ⇒ Q)}
    // ─────────────────────────────────────────────────────────────────────────────  where m, n and z are new
    // {(a₁ ≤ a₂ ⇒ I[x ↦ a₁][m ↦ a₁][n ↦ a₂]) ∧ (a₁ > a₂ ⇒ Q)} for x := a₁ to a₂ do S {Q}
    //
    // The author cannot name m and n, so what is known of them is added to the invariant.
    fn with_named_bounds(
        &mut self,
        statement: &Statement,
        Counting { counter, from, to, .. }: Counting,
        mut invariant: Needs,
        sets_counter: bool,
        post: &Needs,
    ) -> Option<Plan> {
        let [m, n, z] = ["m", "n", "z"].map(|letter| self.variables.fresh(letter));
        let (aim, written) = (Aim::Bounds(statement.span()), statement.written_variables());
        // Each need that is carried makes a condition of its own, with all the others among its hypotheses.
        let conditions = invariant.len() * whole(&invariant).size();
        self.prover.charge(40 * (self.program.size() + conditions) as u64);
        let known = known_before(statement, self.program, self.annotations);
        invariant
            .push((aim, and(&fact_about(&m, from, &known, &written), &fact_about(&n, to, &known, &written))));

        let mut first = invariant.clone();
        for (name, value) in [(counter, from), (&m, from), (&n, to)] {
            first = self.substitute(&first, name, value)?;
        }
        let next = self.substitute(&invariant, counter, &successor(&z))?;
        let at_end: Needs = post.iter().filter(|need| !next.contains(need)).cloned().collect();
        let [x, m, n, z] = [counter, &m, &n, &z].map(variable);
        let within = and(&binary(LessOrEqual, &m, &z), &binary(LessOrEqual, &z, &n));
        let at_start = and(&within, &binary(Equal, &x, &z));
        // This much stays true in the body, also past its loops and midconditions.
        let kept = vec![(aim, if sets_counter { within } else { at_start.clone() })];
        Some(Plan {
            rule: Rule::ForWithNames,
            first,
            body_pre: and(&whole(&invariant), &at_start),
            body_post: merge(merge(next, kept), under(&binary(Equal, &z, &n), at_end)),
            conditions: Vec::new(),
        })
    }
}
