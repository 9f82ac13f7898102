//! Builds a proof in Hoare logic backwards from the postcondition, by weakest preconditions.
//!
//! The proof uses the rule of consequence wherever the author's assertions meet those that are
//! worked out here. It stands if the conditions of those uses hold.

mod bounds;
mod constructs;
mod counting;
mod loops;
mod needs;

use std::rc::Rc;

use self::needs::{Needs, carried, merge, under, whole};
use super::hoare::{Aim, Condition, Form, Origin, Proof, Renaming, Rule, consequence};
use super::prover::{Prover, simplify};
use super::terms::{self, and, defined, evaluates_to, implies, is_too_large, is_true, not, truth};
use crate::syntax::{Annotations, Expression, Notes, Program, Statement, StatementKind, Variable, Variables};

/// Past these the conditions are still found, but no proof is kept to be shown.
const MOST_STATEMENTS_SHOWN: usize = 80;
const LARGEST_ASSERTION_SHOWN: usize = 400;

#[derive(Default)]
pub struct Outline {
    pub conditions: Vec<Condition>,
    /// `None` if it is too large to show.
    pub proof: Option<Proof>,
    /// The names for what each `havoc` gives. An assertion that has one is meant for all of its values.
    pub arbitrary: Vec<Variable>,
}

/// Which rounds of a `repeat` or a `do` are asked to lower the variant. Either shows that the loop ends.
#[derive(Clone, Copy, PartialEq)]
pub enum Lowering {
    AllButLast,
    All,
}

/// `None` if the formulas outgrow their limits.
pub fn outline(
    program: &Program,
    lowering: Lowering,
    variables: &mut Variables,
    prover: &mut Prover,
) -> Option<Outline> {
    let annotations = &program.annotations;
    let is_shown = program.body.descendants().nth(MOST_STATEMENTS_SHOWN).is_none();
    let mut builder = Builder {
        program: &program.body,
        annotations,
        lowering,
        variables,
        prover,
        conditions: Vec::new(),
        handlers: Vec::new(),
        arbitrary: Vec::new(),
        is_shown,
    };
    let post = annotations
        .postcondition
        .iter()
        .map(|it| (Aim::Postcondition(it.span()), evaluates_to(it, true)))
        .collect();
    let (needs, proof) = builder.statement(&program.body, &post)?;
    let pre = annotations.precondition.as_ref().map_or(truth(true), |it| evaluates_to(it, true));
    let proof = builder.strengthened(Origin::Precondition, &pre, &needs, proof)?;
    Some(Outline {
        proof: Some(proof).filter(|_| builder.is_shown),
        conditions: builder.conditions,
        arbitrary: builder.arbitrary,
    })
}

/// What each handler in force needs, nearest last.
type Handlers<'b> = Vec<(&'b str, Needs)>;

struct Builder<'b> {
    program: &'b Statement,
    annotations: &'b Annotations,
    lowering: Lowering,
    variables: &'b mut Variables,
    prover: &'b mut Prover,
    conditions: Vec<Condition>,
    handlers: Handlers<'b>,
    arbitrary: Vec<Variable>,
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
        let (needs, proof) = match statement.kind() {
            StatementKind::Sequence(..) => return self.sequence(statement, post),
            StatementKind::While(b, body) => return self.while_loop(statement, Some(b), body, notes, post),
            StatementKind::Skip => Some(axiom(Rule::Skip, post.clone(), statement, post)),
            StatementKind::Assign(x, a) => self.assignment(statement, x, a, post),
            StatementKind::If(b, s1, s2) => self.conditional(statement, b, [s1, s2], post),
            StatementKind::Let(x, a, body) => self.local_variable(statement, (x, a), body, post),
            StatementKind::Raise(exception) => Some(self.raise(statement, exception, post)),
            StatementKind::Handle(s1, exception, s2) => self.handle(statement, [s1, s2], exception, post),
            StatementKind::Form(..) => self.construct(statement, notes, post),
        }?;
        self.prover.charge(4 * proof.pre.size().min(1 << 20) as u64);
        (!is_too_large(&proof.pre) && !self.prover.is_spent()).then_some((needs, proof))
    }

    // {P[x ↦ a]} x := a {P}
    #[inline(never)]
    fn assignment(
        &mut self,
        statement: &Statement,
        x: &Variable,
        a: &Expression,
        post: &Needs,
    ) -> Option<(Needs, Proof)> {
        let needs = self.substitute(post, x, a)?;
        let (needs, proof) = axiom(Rule::Assign(form_for(a)), needs, statement, post);
        Some(self.after_evaluating(&[a], needs, proof))
    }

    // {P ∧ b} S₁ {Q}    {P ∧ ¬b} S₂ {Q}
    // ─────────────────────────────────  where P is (b ⇒ P₁) ∧ (¬b ⇒ P₂)
    //   {P} if b then S₁ else S₂ {Q}
    #[inline(never)]
    fn conditional(
        &mut self,
        statement: &Statement,
        b: &Expression,
        [s1, s2]: [&'b Statement; 2],
        post: &Needs,
    ) -> Option<(Needs, Proof)> {
        let ((needs2, proof2), (needs1, proof1)) = (self.statement(s2, post)?, self.statement(s1, post)?);
        let needs = self.guarded(b, merge(under(b, needs1), under(&not(b), needs2)));
        let branch = |truth, proof: Proof| {
            consequence(and(&whole(&needs), &evaluates_to(b, truth)), proof, whole(post), Vec::new())
        };
        let premises = vec![branch(true, proof1), branch(false, proof2)];
        let proof = Proof::new(Rule::If(form_for(b)), whole(&needs), statement, whole(post), premises);
        Some((needs, proof))
    }

    //          {P} S {Q[x ↦ y]}
    // ────────────────────────────────────  where y is new, and in S the handlers too call the outer x so
    // {P[x ↦ a][y ↦ x]} let x = a in S {Q}
    #[inline(never)]
    fn local_variable(
        &mut self,
        statement: &Statement,
        (x, a): (&Variable, &Expression),
        body: &'b Statement,
        post: &Needs,
    ) -> Option<(Needs, Proof)> {
        let outer = self.variables.fresh(x.name());
        let handlers = self.handlers.clone();
        for (index, (_, needs)) in handlers.iter().enumerate() {
            self.handlers[index].1 = self.substitute(needs, x, &terms::variable(&outer))?;
        }
        let inner_post = self.substitute(post, x, &terms::variable(&outer))?;
        let (inside, premise) = self.statement(body, &inner_post)?;
        let renamed = std::mem::replace(&mut self.handlers, handlers);
        let bound = self.substitute(&inside, x, a)?;
        let needs = self.substitute(&bound, &outer, &terms::variable(x))?;
        let mut proof =
            Proof::new(Rule::Let(form_for(a)), whole(&needs), statement, whole(post), vec![premise]);
        if self.is_shown {
            proof.renaming = Some(Box::new(Renaming { outer, handlers: self.changes_for(body, &renamed) }));
        }
        Some(self.after_evaluating(&[a], needs, proof))
    }

    /// Each exception that `body` raises, if what its handler needs is not the same in `renamed`.
    fn changes_for(&self, body: &Statement, renamed: &Handlers) -> Vec<(Rc<str>, Expression)> {
        let mut changes: Vec<(Rc<str>, Expression)> = Vec::new();
        for part in body.descendants() {
            if let StatementKind::Raise(exception) = part.kind()
                && let Some(needs) = nearest(renamed, exception)
                && Some(needs) != nearest(&self.handlers, exception)
                && changes.iter().all(|(listed, _)| listed != exception)
            {
                changes.push((exception.clone(), whole(needs)));
            }
        }
        changes
    }

    // {R} raise e {Q}, where R is the precondition of the handler for e
    #[inline(never)]
    fn raise(&self, statement: &Statement, exception: &str, post: &Needs) -> (Needs, Proof) {
        let needs = match nearest(&self.handlers, exception) {
            Some(needs) => needs.clone(),
            None if self.annotations.is_total => vec![(Aim::NotReached(statement.span()), truth(false))],
            None => Needs::new(),
        };
        axiom(Rule::Raise, needs, statement, post)
    }

    //       {P} S₁ {Q}    {R} S₂ {Q}
    // ───────────────────────────────────  where a `raise e` in S₁ needs R
    // {P} begin S₁ handle e: S₂ end {Q}
    #[inline(never)]
    fn handle(
        &mut self,
        statement: &Statement,
        [s1, s2]: [&'b Statement; 2],
        exception: &'b str,
        post: &Needs,
    ) -> Option<(Needs, Proof)> {
        let (handler_needs, handler_proof) = self.statement(s2, post)?;
        self.handlers.push((exception, handler_needs));
        let (needs, proof) = self.statement(s1, post)?;
        self.handlers.pop();
        let proof =
            Proof::new(Rule::Handle, whole(&needs), statement, whole(post), vec![proof, handler_proof]);
        Some((needs, proof))
    }

    /// Makes the plain form of the rule for `:=` or `let` into the one for expressions that may divide by zero.
    #[inline(never)]
    fn after_evaluating(&self, evaluated: &[&Expression], needs: Needs, mut proof: Proof) -> (Needs, Proof) {
        let join = if self.annotations.is_total { and } else { implies };
        let has_values = terms::all(&evaluated.iter().map(|a| defined(a)).collect::<Vec<_>>());
        proof.pre = join(&has_values, &proof.pre);
        let needs = evaluated.iter().rev().fold(needs, |needs, a| self.guarded(a, needs));
        let post = proof.post.clone();
        let proof = consequence(whole(&needs), proof, post, Vec::new());
        (needs, proof)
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
        self.rewrite(needs, &|needed| needed.substitute(x, a))
    }

    fn rewrite(&mut self, needs: &Needs, change: &dyn Fn(&Expression) -> Expression) -> Option<Needs> {
        let one = |(aim, needed): &(Aim, Expression)| {
            let result = Some(change(needed)).filter(|it| !is_too_large(it))?;
            // A long run of assignments would pile up otherwise.
            let is_large = result.size() > LARGEST_ASSERTION_SHOWN;
            self.is_shown &= !is_large;
            self.prover.charge(if is_large { 50 * result.size() as u64 } else { 0 });
            Some((*aim, if is_large { simplify(&result) } else { result }))
        };
        needs.iter().map(one).collect()
    }
}

fn axiom(rule: Rule, needs: Needs, statement: &Statement, post: &Needs) -> (Needs, Proof) {
    let proof = Proof::new(rule, whole(&needs), statement, whole(post), Vec::new());
    (needs, proof)
}

fn form_for(evaluated: &Expression) -> Form {
    if is_true(&defined(evaluated)) { Form::Plain } else { Form::Dividing }
}

fn nearest<'h>(handlers: &'h Handlers, exception: &str) -> Option<&'h Needs> {
    handlers.iter().rfind(|(name, _)| *name == exception).map(|(_, needs)| needs)
}
