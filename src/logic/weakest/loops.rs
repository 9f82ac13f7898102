//! The Hoare rules of the loops that need a variant to end: `while`, `repeat` and `do`.

use super::needs::{Needs, by_cases, carried, under, whole};
use super::{Builder, Lowering, form_for};
use crate::logic::hoare::{Aim, Form, Origin, Proof, Rule, consequence};
use crate::logic::terms::{self, and, binary, evaluates_to, goes_on, not, truth};
use crate::semantics::Loop;
use crate::syntax::{Expression, Notes, Operator, Span, Statement};

/// What a variant adds to the proof of a loop. In a partial claim it adds nothing.
struct Descent {
    /// V = z, which is known when the body starts.
    start: Expression,
    /// V < z
    lowered: Needs,
    /// That V ≥ 0.
    conditions: Vec<usize>,
}

impl<'b> Builder<'b> {
    //        {I ∧ b} S {I}              [I ∧ b ∧ V = z] S [I ∧ V < z]    I ∧ b ⇒ V ≥ 0
    // ─────────────────────────────    ──────────────────────────────────────────────
    // {I} while b do S {I ∧ ¬b}                  [I] while b do S [I ∧ ¬b]
    //
    // `while *` has no test, so nothing is known of the way that it went.
    pub(super) fn while_loop(
        &mut self,
        statement: &Statement,
        test: Option<&Expression>,
        body: &'b Statement,
        notes: &Notes,
        post: &Needs,
    ) -> Option<(Needs, Proof)> {
        let place = statement.span();
        let invariant = invariant(place, notes, post);
        let pre = whole(&invariant);
        let [entered, left] =
            [true, false].map(|way| test.map_or(pre.clone(), |b| and(&pre, &evaluates_to(b, way))));
        let mut conditions = match test {
            Some(b) => self.require(Origin::Test(place), &pre, &self.guarded(b, Needs::new()))?,
            None => Vec::new(),
        };
        let descent = self.descent(place, notes, &entered)?;
        conditions.extend(descent.conditions);
        let (body_needs, proof) = self.statement(body, &[invariant.clone(), descent.lowered].concat())?;
        let premise =
            self.strengthened(Origin::Body(place), &and(&entered, &descent.start), &body_needs, proof)?;
        let exit = self.require(Origin::Exit(place), &left, post)?;
        let rule = self.loop_rule(if test.is_some() { Rule::While } else { Rule::WhileAny }, test, notes);
        let proof = Proof { conditions, ..Proof::new(rule, pre.clone(), statement, left, vec![premise]) };
        Some((invariant, consequence(pre, proof, whole(post), exit)))
    }

    //         {I} S {R}
    // ──────────────────────────  where R is (b ⇒ Q) ∧ (¬b ⇒ I), and in a total claim also ¬b ⇒ V < z
    // {I} repeat S until b {Q}
    //
    // For `do S while b`, b and ¬b change places.
    #[inline(never)]
    pub(super) fn body_then_test(
        &mut self,
        statement: &Statement,
        parts: Loop<'b>,
        notes: &Notes,
        post: &Needs,
    ) -> Option<(Needs, Proof)> {
        let (place, b) = (statement.span(), parts.test);
        let invariant = invariant(place, notes, post);
        let pre = whole(&invariant);
        let Descent { start, lowered, conditions } = self.descent(place, notes, &pre)?;
        let (again, done) = (goes_on(parts), if parts.kind.goes_on_if() { not(b) } else { b.clone() });
        let lowered = if self.lowering == Lowering::All { lowered } else { under(&again, lowered) };
        let at_test =
            self.guarded(b, [by_cases([&done, &again], post.clone(), invariant.clone()), lowered].concat());
        let (body_needs, proof) = self.statement(parts.body, &at_test)?;
        let premise = self.strengthened(Origin::Body(place), &and(&pre, &start), &body_needs, proof)?;
        let rule = self.loop_rule(
            if parts.kind.goes_on_if() { Rule::DoWhile } else { Rule::Repeat },
            Some(b),
            notes,
        );
        Some((
            invariant,
            Proof { conditions, ..Proof::new(rule, pre, statement, whole(post), vec![premise]) },
        ))
    }

    /// `entered` is what is known whenever the body starts.
    #[inline(never)]
    fn descent(&mut self, place: Span, notes: &Notes, entered: &Expression) -> Option<Descent> {
        let Some(variant) = notes.variant.as_ref().filter(|_| self.annotations.is_total) else {
            return Some(Descent { start: truth(true), lowered: Needs::new(), conditions: Vec::new() });
        };
        let z = terms::variable(&self.variables.fresh("z"));
        let compared = |operator, other: &Expression| evaluates_to(&binary(operator, variant, other), true);
        let is_natural =
            (Aim::VariantIsNatural(place), compared(Operator::GreaterOrEqual, &terms::number(0)));
        Some(Descent {
            start: compared(Operator::Equal, &z),
            lowered: vec![(Aim::VariantIsLowered(place), compared(Operator::Less, &z))],
            conditions: self.require(Origin::Body(place), entered, &vec![is_natural])?,
        })
    }

    fn loop_rule(&self, rule: fn(Form) -> Rule, test: Option<&Expression>, notes: &Notes) -> Rule {
        match (&notes.variant, self.annotations.is_total) {
            (None, true) => Rule::LoopWithoutVariant,
            (Some(variant), true) if form_for(variant) == Form::Dividing => rule(Form::Dividing),
            _ => rule(test.map_or(Form::Plain, form_for)),
        }
    }
}

/// The author's invariant, and what the loop has to carry to the statements after it.
pub(super) fn invariant(place: Span, notes: &Notes, post: &Needs) -> Needs {
    let written = notes.invariant.as_ref().map_or(truth(true), |it| evaluates_to(it, true));
    [(Aim::Invariant(place), written)].into_iter().chain(carried(post)).collect()
}
