//! The tuned stepper for big steps. It skips ahead in long runs, and tests hold it to the files in `www/rules/`.
//!
//! The tree is derived from the root, left premise first, one rule a step. Only the goals that
//! are still open are kept.

mod expression;
mod goals;
mod node;

pub use node::{Judgement, Position, Yield};

use self::goals::Task::Execute;
use self::goals::{Goal, Goals, Task};
use super::expression::{arithmetic, assign, boolean};
use super::{Cause, Fault, Fuel, Halt, NumberedState, RuleSet, Slot, StepKind, Stepper, Strategy, Value};
use crate::syntax::{Expression, Span, Statement, StatementKind, Variable};

#[derive(Clone)]
pub struct BigStep<'p> {
    goals: Goals<'p>,
    /// The results of the premises about expressions, until their rules use them.
    values: Vec<Value>,
    /// The expression of each `Evaluate` and `Combine` among the goals. They are kept apart so that goals are `Copy`.
    terms: Vec<Expression>,
    /// The outer value for each `Restore`.
    outer: Vec<(&'p Variable, Slot)>,
    state: NumberedState,
    fuel: Fuel,
    /// The `raise` whose exception is on its way to a handler.
    raised: Option<&'p Statement>,
    /// False as long as every goal has been a judgement, so that no rule can be waiting to be finished.
    may_wait: bool,
    rules_used: u64,
    expressions_have_rules: bool,
    strategy: Strategy,
}

impl<'p> BigStep<'p> {
    pub fn new(program: &'p Statement, state: NumberedState, rules: RuleSet, strategy: Strategy) -> Self {
        BigStep {
            goals: Goals::new(Execute(program)),
            values: Vec::new(),
            terms: Vec::new(),
            outer: Vec::new(),
            state,
            fuel: Fuel::default(),
            raised: None,
            may_wait: false,
            rules_used: 0,
            expressions_have_rules: rules == RuleSet::Fine,
            strategy,
        }
    }

    /// Uses a rule on the next goal.
    #[inline(always)]
    fn use_rule(&mut self) -> Result<StepKind, Halt> {
        self.goals.next.link += 1;
        let result = match self.goals.next.task {
            Execute(statement) => self.execute(statement),
            Task::Rest => {
                return Err(self.raised.map_or(Halt::Terminated, |raise| Halt::Raised(raise.span())));
            }
            Task::Evaluate => {
                let kind = self.kind_of_expression_step();
                self.evaluate().map(|()| kind)
            }
            // `finish_rules` leaves such a task here only if it cannot be done, and says why.
            _ => self.finish_rules(0).map(|()| StepKind::Plain),
        };
        result.map_err(|fault| {
            self.goals.next.link -= 1;
            Halt::Fault(fault)
        })
    }

    fn execute(&mut self, statement: &'p Statement) -> Result<StepKind, Fault> {
        match statement.kind() {
            // [skip]  ⟨skip, s⟩ → s
            StatementKind::Skip => self.conclude(),
            //         ⟨S₁, s⟩ → s′    ⟨S₂, s′⟩ → s″
            // [comp]  ─────────────────────────────
            //               ⟨S₁; S₂, s⟩ → s″
            StatementKind::Sequence(s1, s2) => self.premises(Execute(s1), Execute(s2)),
            // [raise]  ⟨raise e, s⟩ → ⟨raise e, s⟩
            StatementKind::Raise(_) => {
                (self.raised, self.may_wait) = (Some(statement), true);
                self.conclude();
            }
            StatementKind::Handle(s1, ..) => self.premises(Execute(s1), Task::Guard(statement)),
            StatementKind::While(b, _) if self.expressions_have_rules => {
                self.evaluate_first(b, statement);
                return Ok(StepKind::LoopOrCall);
            }
            StatementKind::Assign(_, own) | StatementKind::If(own, ..) | StatementKind::Let(_, own, _)
                if self.expressions_have_rules =>
            {
                self.evaluate_first(own, statement);
            }
            // [ass]  ⟨x := a, s⟩ → s[x ↦ 𝒜⟦a⟧s]
            StatementKind::Assign(x, a) => {
                assign(x, a, &mut self.state, &mut self.fuel)?;
                self.conclude();
            }
            StatementKind::Form(..) => {
                debug_assert!(false, "A declared statement runs by its rules alone.");
                self.conclude();
            }
            StatementKind::Let(_, a, _) => self.bind(statement, a)?,
            StatementKind::If(b, s1, s2) => {
                let truth = boolean(b, &self.state, &mut self.fuel)?;
                self.branch(truth, s1, s2);
            }
            StatementKind::While(b, body) => {
                let truth = boolean(b, &self.state, &mut self.fuel)?;
                self.iterate(truth, body, statement);
                return Ok(StepKind::LoopOrCall);
            }
        }
        Ok(StepKind::Plain)
    }

    //                   ⟨S₁, s⟩ → s′
    // [ifᵗᵗ]  ────────────────────────────────  if ℬ⟦b⟧s = tt, and [ifᶠᶠ] likewise with S₂
    //         ⟨if b then S₁ else S₂, s⟩ → s′
    #[inline(always)]
    fn branch(&mut self, truth: bool, s1: &'p Statement, s2: &'p Statement) {
        match truth {
            true => self.last_premise(Execute(s1)),
            false => self.last_premise(Execute(s2)),
        }
    }

    //            ⟨S, s⟩ → s′    ⟨while b do S, s′⟩ → s″
    // [whileᵗᵗ]  ──────────────────────────────────────  if ℬ⟦b⟧s = tt
    //                   ⟨while b do S, s⟩ → s″
    //
    // [whileᶠᶠ]  ⟨while b do S, s⟩ → s  if ℬ⟦b⟧s = ff
    #[inline(always)]
    fn iterate(&mut self, truth: bool, body: &'p Statement, whole: &'p Statement) {
        match truth {
            true => self.premises(Execute(body), Execute(whole)),
            false => self.conclude(),
        }
    }

    fn bind(&mut self, statement: &'p Statement, a: &Expression) -> Result<(), Fault> {
        arithmetic(a, &self.state, &mut self.fuel).map(|value| self.store(statement, value))
    }

    fn store(&mut self, statement: &'p Statement, value: Value) {
        match statement.kind() {
            // [ass], where a premise has given the value
            StatementKind::Assign(x, _) => {
                self.state.write(x, value);
                self.conclude();
            }
            //            ⟨S, s[x ↦ 𝒜⟦a⟧s]⟩ → s′
            // [let]  ─────────────────────────────────
            //        ⟨let x = a in S, s⟩ → s′[x ↦ s x]
            StatementKind::Let(x, _, body) => {
                self.outer.push((x, self.state.shadow(x, value)));
                self.premises(Execute(body), Task::Restore);
            }
            _ => self.conclude(),
        }
    }

    /// Finishes rules whose premises are derived, until a judgement is next or `depth` goals are left.
    fn finish_rules(&mut self, depth: usize) -> Result<(), Fault> {
        while self.goals.count() > depth && !self.has_judgement_next() {
            self.finish_rule(self.goals.next.task)?;
        }
        Ok(())
    }

    fn has_judgement_next(&self) -> bool {
        self.raised.is_none() && matches!(self.goals.next.task, Execute(_) | Task::Evaluate)
    }

    fn finish_rule(&mut self, task: Task<'p>) -> Result<(), Fault> {
        match task {
            // An exception passes over the premises that are left.
            Execute(_) | Task::Evaluate | Task::Rest => self.conclude(),
            Task::UseValue(statement) => match (statement.kind(), self.values.pop()) {
                (StatementKind::If(_, s1, s2), Some(Value::Truth(truth))) => self.branch(truth, s1, s2),
                (StatementKind::While(_, body), Some(Value::Truth(truth))) => {
                    self.iterate(truth, body, statement)
                }
                (_, Some(value)) => self.store(statement, value),
                (_, None) => return Err(Cause::ShortStack.at(statement.span())),
            },
            Task::Combine(done) => {
                if let Some(expression) = self.terms.last().cloned() {
                    self.combine(&expression, done).map_err(|cause| cause.at(expression.span()))?;
                }
            }
            Task::Restore => {
                if let Some((x, outer)) = self.outer.pop() {
                    self.state.restore(x, outer);
                }
                self.conclude();
            }
            //          ⟨S₁, s⟩ → ⟨raise e, s′⟩    ⟨S₂, s′⟩ → γ
            // [catch]  ───────────────────────────────────────    and otherwise S₁'s result is the block's
            //            ⟨begin S₁ handle e: S₂ end, s⟩ → γ
            Task::Guard(block) => match (block.kind(), self.raised.map(Statement::kind)) {
                (StatementKind::Handle(_, handled, s2), Some(StatementKind::Raise(raised)))
                    if raised == handled =>
                {
                    self.raised = None;
                    self.last_premise(Execute(s2));
                }
                _ => self.conclude(),
            },
        }
        Ok(())
    }

    /// The goal is derived.
    fn conclude(&mut self) {
        self.goals.pop();
    }

    /// The goal follows from `task`.
    fn last_premise(&mut self, task: Task<'p>) {
        (self.goals.next.task, self.goals.next.set_at) = (task, self.rules_used);
    }

    /// The goal follows from `first` and then `rest`.
    #[inline(always)]
    fn premises(&mut self, first: Task<'p>, rest: Task<'p>) {
        self.may_wait |= !matches!(rest, Execute(_));
        self.goals.split(first, rest, self.rules_used);
    }
}

impl Stepper for BigStep<'_> {
    fn transition(&mut self) -> Result<StepKind, Halt> {
        let kind = self.use_rule()?;
        // A fault here comes after the rule's use, so it is the next step that reports it.
        if self.may_wait {
            let _ = self.finish_rules(0);
        }
        self.rules_used += 1;
        Ok(kind)
    }

    fn state(&self) -> &NumberedState {
        &self.state
    }

    fn extra_fuel(&self) -> u64 {
        self.fuel.spent()
    }

    fn hidden_values(&self) -> Vec<(&Variable, Slot)> {
        self.outer.clone()
    }

    fn loop_head(&self) -> Option<Span> {
        match self.goals.next.task {
            Execute(it) if matches!(it.kind(), StatementKind::While(..)) => Some(it.span()),
            _ => None,
        }
    }

    fn has_same_control(&self, other: &Self) -> bool {
        self.goals.have_same_tasks(&other.goals)
            && (&self.values, &self.terms, &self.outer) == (&other.values, &other.terms, &other.outer)
    }

    fn next_span(&self) -> Option<Span> {
        match self.goals.next.task {
            Execute(statement) => Some(statement.span()),
            Task::Evaluate | Task::Combine(_) => self.terms.last().map(Expression::span),
            _ => None,
        }
    }

    fn control_weight(&self) -> usize {
        let kept =
            self.outer.iter().map(|(_, slot)| slot.weight()).chain(self.values.iter().map(Value::weight));
        kept.fold(self.goals.count() * size_of::<Goal>(), usize::saturating_add)
    }
}
