//! Builds a proof in Hoare logic backwards from the postcondition, by weakest preconditions.
//!
//! The proof uses the rule of consequence wherever the author's assertions meet those that are
//! worked out here. It stands if the conditions of those uses hold.

use super::hoare::{Aim, Condition, Origin, Proof, Rule, consequence};
use super::prover::{Prover, simplify};
use super::terms::{
    self, all, and, binary, defined, evaluates_to, implies, is_too_large, is_true, not, truth,
};
use crate::syntax::{
    Annotations, Expression, Notes, Operator, Program, Statement, StatementKind, Variable, Variables,
};

/// Past these the conditions are still found, but no proof is kept to be shown.
const MOST_STATEMENTS_SHOWN: usize = 80;
const LARGEST_ASSERTION_SHOWN: usize = 400;

pub struct Outline {
    pub conditions: Vec<Condition>,
    /// `None` if it is too large to show.
    pub proof: Option<Proof>,
}

/// `None` if the formulas outgrow their limits.
pub fn outline(program: &Program, variables: &mut Variables, prover: &mut Prover) -> Option<Outline> {
    let annotations = &program.annotations;
    let is_shown = program.body.descendants().nth(MOST_STATEMENTS_SHOWN).is_none();
    let mut builder =
        Builder { annotations, variables, prover, conditions: Vec::new(), handlers: Vec::new(), is_shown };
    let post = annotations
        .postcondition
        .iter()
        .map(|it| (Aim::Postcondition(it.span()), evaluates_to(it, true)))
        .collect();
    let (needs, proof) = builder.statement(&program.body, &post)?;
    let pre = annotations.precondition.as_ref().map_or(truth(true), |it| evaluates_to(it, true));
    let proof = builder.strengthened(Origin::Precondition, &pre, &needs, proof)?;
    Some(Outline { proof: Some(proof).filter(|_| builder.is_shown), conditions: builder.conditions })
}

/// An assertion, as a conjunction whose parts each remember what they are for.
type Needs = Vec<(Aim, Expression)>;

struct Builder<'b> {
    annotations: &'b Annotations,
    variables: &'b mut Variables,
    prover: &'b mut Prover,
    conditions: Vec<Condition>,
    /// What each handler in force needs, nearest last.
    handlers: Vec<(&'b str, Needs)>,
    is_shown: bool,
}

impl<'b> Builder<'b> {
    /// What must hold before the statement for `post` to hold after it.
    fn statement(&mut self, statement: &'b Statement, post: &Needs) -> Option<(Needs, Proof)> {
        let none = Notes::default();
        let notes = self.annotations.notes(statement).unwrap_or(&none);
        let (mut inner_post, mut afterwards) = (post.clone(), Vec::new());
        for assertion in notes.after.iter().rev() {
            let asserted = self.asserted(assertion, &inner_post);
            afterwards.push((
                self.require(Origin::Midcondition(assertion.span()), &whole(&asserted), &inner_post)?,
                whole(&inner_post),
            ));
            inner_post = asserted;
        }
        let (mut needs, mut proof) = self.by_rule(statement, notes, &inner_post)?;
        for (conditions, weaker) in afterwards.into_iter().rev() {
            proof = consequence(proof.pre.clone(), proof, weaker, conditions);
        }
        for assertion in notes.before.iter().rev() {
            let asserted = self.asserted(assertion, &needs);
            proof =
                self.strengthened(Origin::Midcondition(assertion.span()), &whole(&asserted), &needs, proof)?;
            needs = asserted;
        }
        Some((needs, proof))
    }

    fn by_rule(&mut self, statement: &'b Statement, notes: &Notes, post: &Needs) -> Option<(Needs, Proof)> {
        let (rule, needs, premises) = match statement.kind() {
            // {P} skip {P}
            StatementKind::Skip => (Rule::Skip, post.clone(), Vec::new()),
            // {P[x ↦ a]} x := a {P}
            StatementKind::Assign(x, a) => {
                let substituted = self.substitute(post, x, a)?;
                (Rule::Assign, self.guarded(a, substituted), Vec::new())
            }
            StatementKind::Sequence(..) => return self.sequence(statement, post),
            // {P ∧ b} S₁ {Q}    {P ∧ ¬b} S₂ {Q}
            // ─────────────────────────────────  where P is (b ⇒ P₁) ∧ (¬b ⇒ P₂)
            //   {P} if b then S₁ else S₂ {Q}
            StatementKind::If(b, s1, s2) => {
                let ((needs2, proof2), (needs1, proof1)) =
                    (self.statement(s2, post)?, self.statement(s1, post)?);
                let needs = self.guarded(b, merge(under(b, needs1), under(&not(b), needs2)));
                let branch = |truth, proof: Proof| {
                    consequence(and(&whole(&needs), &evaluates_to(b, truth)), proof, whole(post), Vec::new())
                };
                let premises = vec![branch(true, proof1), branch(false, proof2)];
                (Rule::If, needs, premises)
            }
            StatementKind::While(b, body) => return self.while_loop(statement, b, body, notes, post),
            // The body's assertions call the outer x by a new name.
            StatementKind::Let(x, a, body) => {
                let outer = self.variables.fresh(x.name());
                let handlers = self.handlers.clone();
                for (index, (_, needs)) in handlers.iter().enumerate() {
                    self.handlers[index].1 = self.substitute(needs, x, &terms::variable(&outer))?;
                }
                let inner_post = self.substitute(post, x, &terms::variable(&outer))?;
                let (inside, proof) = self.statement(body, &inner_post)?;
                self.handlers = handlers;
                let bound = self.substitute(&inside, x, a)?;
                let needs = self.substitute(&bound, &outer, &terms::variable(x))?;
                (Rule::Let, self.guarded(a, needs), vec![proof])
            }
            // {R} raise e {Q}, where R is the precondition of the handler for e
            StatementKind::Raise(exception) => {
                let handled = self
                    .handlers
                    .iter()
                    .rev()
                    .find(|(name, _)| **name == **exception)
                    .map(|(_, needs)| needs.clone());
                let unhandled =
                    self.annotations.is_total.then(|| (Aim::NotReached(statement.span()), truth(false)));
                (Rule::Raise, handled.unwrap_or(unhandled.into_iter().collect()), Vec::new())
            }
            StatementKind::Handle(body, exception, handler) => {
                let (handler_needs, handler_proof) = self.statement(handler, post)?;
                self.handlers.push((exception, handler_needs));
                let (needs, proof) = self.statement(body, post)?;
                self.handlers.pop();
                (Rule::Handle, needs, vec![proof, handler_proof])
            }
        };
        let pre = whole(&needs);
        self.prover.charge(4 * pre.size().min(1 << 20) as u64);
        let proof = Proof::new(rule, pre, statement, whole(post), premises);
        (!is_too_large(&proof.pre) && !self.prover.is_spent()).then_some((needs, proof))
    }

    // {P} S₁ {Q}    {Q} S₂ {R}
    // ────────────────────────
    //     {P} S₁; S₂ {R}
    fn sequence(&mut self, statement: &'b Statement, post: &Needs) -> Option<(Needs, Proof)> {
        let (links, last) = statement.links();
        let (mut needs, mut rest) = self.statement(last, post)?;
        for (sequence, first) in links.into_iter().rev() {
            let (before, proof) = self.statement(first, &needs)?;
            let (pre, post) = (proof.pre.clone(), rest.post.clone());
            // A proof that is not shown is not kept, or it would be as deep as the program is long.
            let premises = if self.is_shown { vec![proof, rest] } else { Vec::new() };
            (needs, rest) = (before, Proof::new(Rule::Sequence, pre, sequence, post, premises));
        }
        Some((needs, rest))
    }

    //        {I ∧ b} S {I}              [I ∧ b ∧ V = z] S [I ∧ V < z]    I ∧ b ⇒ V ≥ 0
    // ─────────────────────────────    ──────────────────────────────────────────────
    // {I} while b do S {I ∧ ¬b}                  [I] while b do S [I ∧ ¬b]
    fn while_loop(
        &mut self,
        statement: &Statement,
        b: &Expression,
        body: &'b Statement,
        notes: &Notes,
        post: &Needs,
    ) -> Option<(Needs, Proof)> {
        let place = statement.span();
        let written = notes.invariant.as_ref().map_or(truth(true), |it| evaluates_to(it, true));
        let invariant: Needs = [(Aim::Invariant(place), written)].into_iter().chain(carried(post)).collect();
        let (pre, mut conditions) = (whole(&invariant), Vec::new());
        let [entered, left] = [true, false].map(|truth| and(&pre, &evaluates_to(b, truth)));
        let (mut body_pre, mut body_post) = (entered.clone(), invariant.clone());
        if self.annotations.is_total {
            conditions = self.require(Origin::Test(place), &pre, &self.guarded(b, Needs::new()))?;
        }
        if let Some(variant) = notes.variant.as_ref().filter(|_| self.annotations.is_total) {
            let start = terms::variable(&self.variables.fresh("z"));
            let compared =
                |operator, other: &Expression| evaluates_to(&binary(operator, variant, other), true);
            let is_natural =
                (Aim::VariantIsNatural(place), compared(Operator::GreaterOrEqual, &terms::number(0)));
            conditions.extend(self.require(Origin::Body(place), &entered, &vec![is_natural])?);
            body_pre = and(&entered, &compared(Operator::Equal, &start));
            body_post.push((Aim::VariantIsLowered(place), compared(Operator::Less, &start)));
        }
        let (body_needs, proof) = self.statement(body, &body_post)?;
        let premises = vec![self.strengthened(Origin::Body(place), &body_pre, &body_needs, proof)?];
        let exit = self.require(Origin::Exit(place), &left, post)?;
        let proof = Proof { conditions, ..Proof::new(Rule::While, pre.clone(), statement, left, premises) };
        Some((invariant, consequence(pre, proof, whole(post), exit)))
    }

    /// From a midcondition on, only what it says is known.
    fn asserted(&self, assertion: &Expression, later: &Needs) -> Needs {
        [(Aim::Midcondition(assertion.span()), evaluates_to(assertion, true))]
            .into_iter()
            .chain(carried(later))
            .collect()
    }

    /// Lets a proof start from `known` in place of `needs`.
    fn strengthened(
        &mut self,
        origin: Origin,
        known: &Expression,
        needs: &Needs,
        proof: Proof,
    ) -> Option<Proof> {
        let (conditions, post) = (self.require(origin, known, needs)?, proof.post.clone());
        Some(consequence(known.clone(), proof, post, conditions))
    }

    /// Adds a condition for each need other than `true`, and gives their indices.
    fn require(&mut self, origin: Origin, known: &Expression, needs: &Needs) -> Option<Vec<usize>> {
        let first = self.conditions.len();
        for (aim, needed) in needs.iter().filter(|(_, needed)| !is_true(needed)) {
            let formula = implies(known, needed);
            if is_too_large(&formula) {
                return None;
            }
            self.conditions.push(Condition { origin, aim: *aim, formula });
        }
        Some((first..self.conditions.len()).collect())
    }

    /// What is needed before `evaluated` is, given that getting stuck breaks only a total claim.
    fn guarded(&self, evaluated: &Expression, needs: Needs) -> Needs {
        let has_value = defined(evaluated);
        let own = (self.annotations.is_total && !is_true(&has_value))
            .then(|| (Aim::NotStuck(evaluated.span()), has_value.clone()));
        own.into_iter().chain(under(&has_value, needs)).collect()
    }

    fn substitute(&mut self, needs: &Needs, x: &Variable, a: &Expression) -> Option<Needs> {
        let one = |(aim, needed): &(Aim, Expression)| {
            let result = Some(needed.substitute(x, a)).filter(|it| !is_too_large(it))?;
            // A long run of assignments would pile up otherwise.
            let is_large = result.size() > LARGEST_ASSERTION_SHOWN;
            self.is_shown &= !is_large;
            self.prover.charge(if is_large { 50 * result.size() as u64 } else { 0 });
            Some((*aim, if is_large { simplify(&result) } else { result }))
        };
        needs.iter().map(one).collect()
    }
}

/// An author cannot name the value that an outer loop's variant started from. So what is needed of
/// it is added to the assertions on the way, as one more thing that they must establish and keep.
fn carried(needs: &Needs) -> impl Iterator<Item = (Aim, Expression)> {
    needs.iter().filter(|(aim, _)| matches!(aim, Aim::VariantIsLowered(_))).cloned()
}

fn whole(needs: &Needs) -> Expression {
    all(needs.iter().map(|(_, needed)| needed))
}

fn under(hypothesis: &Expression, needs: Needs) -> Needs {
    needs.into_iter().map(|(aim, needed)| (aim, implies(hypothesis, &needed))).collect()
}

/// The needs of both, with those of one aim joined, so that branches do not multiply the conditions.
fn merge(mut needs: Needs, more: Needs) -> Needs {
    for (aim, needed) in more {
        match needs.iter_mut().find(|(known, _)| *known == aim) {
            Some((_, both)) => *both = and(both, &needed),
            None => needs.push((aim, needed)),
        }
    }
    needs
}
