//! The tuned stepper for small steps. It skips ahead in long runs, and tests hold it to the files in `www/rules/`.
//!
//! The derivation of a step is one axiom under a stack of rules such as [comp¹], one for each
//! statement that encloses it. That stack is kept from step to step as the `context`, so a step
//! costs the same however long the program is. This file has the axioms, `context` those other rules, and
//! `terms` turns a configuration back into a statement.

mod context;
pub mod reducer;
mod terms;

use self::reducer::Reducer;
use super::expression::{arithmetic, assign, boolean};
use super::stack::Stack;
use super::{Fault, Fuel, Halt, NumberedState, RuleSet, Slot, StepKind, Stepper, Strategy, Value};
use crate::syntax::{Expression, ExpressionKind, Operator, Span, Statement, StatementKind, Variable};

#[derive(Clone)]
pub struct SmallStep<'p> {
    focus: Focus<'p>,
    /// How far the focus's own expression has got, where expressions take steps.
    reducer: Option<Box<Reducer>>,
    /// Outermost first.
    context: Stack<Frame<'p>>,
    /// The outer value for each `Local` frame. They are kept apart so that frames are `Copy`.
    outer: Vec<Slot>,
    state: NumberedState,
    fuel: Fuel,
    rules: RuleSet,
    strategy: Strategy,
}

/// The statement that an axiom applies to next.
#[derive(Clone, Copy)]
enum Focus<'p> {
    Statement(&'p Statement),
    /// `if b then (S; while b do S) else skip`, for this `while`.
    Unfolded(&'p Statement),
    /// A `skip` that a rule has produced from this statement.
    Skip(&'p Statement),
    /// None: the configuration is a bare state.
    Done,
}

/// A statement with a hole, □, in it.
#[derive(Clone, Copy, PartialEq)]
enum Frame<'p> {
    /// `□; S₂`
    Then(&'p Statement),
    /// `let x = v in □`. The state has v while the hole runs, and `outer` has what it had, at this index.
    Local(&'p Statement, &'p Variable, usize),
    /// `begin □ handle e: S₂ end`
    Handler(&'p Statement),
}

/// The right-hand side of an axiom.
#[derive(Clone, Copy)]
enum Next<'p> {
    Focus(Focus<'p>),
    /// This statement has done all that it does: a bare state, or `skip` where that is final.
    Ended(&'p Statement),
    /// `S; while b do S`, as S and the loop.
    Round(&'p Statement, &'p Statement),
    /// The same statement, with its expression one step on.
    Same {
        is_call: bool,
    },
    /// The axiom is about the innermost frame too, which this replaces.
    OutOfFrame(Focus<'p>),
}

impl<'p> SmallStep<'p> {
    pub fn new(program: &'p Statement, state: NumberedState, rules: RuleSet, strategy: Strategy) -> Self {
        let mut start = SmallStep {
            focus: Focus::Done,
            reducer: None,
            context: Stack::new(Frame::Then(program)),
            outer: Vec::new(),
            state,
            fuel: Fuel::default(),
            rules,
            strategy,
        };
        start.enter_block(program);
        start
    }

    fn unfolds_while(&self) -> bool {
        matches!(self.rules, RuleSet::Book | RuleSet::Fine)
    }

    fn is_skip_final(&self) -> bool {
        self.rules == RuleSet::SkipFinal
    }

    /// Applies the one axiom that fits the focus, and returns its right-hand side.
    #[inline(always)]
    fn axiom(&mut self) -> Result<Next<'p>, Halt> {
        if let Some(reducer) = self.reducer.as_mut().filter(|it| it.value().is_none()) {
            let is_call = matches!(reducer.redex().kind(), ExpressionKind::Binary(Operator::Apply, ..));
            reducer.step(&self.state, &mut self.fuel)?;
            return Ok(Next::Same { is_call });
        }
        let statement = match self.focus {
            Focus::Statement(statement) => statement,
            // [ifᵗᵗ] and [ifᶠᶠ] below, for the `if` that [while] has produced.
            Focus::Unfolded(whole) if let StatementKind::While(b, body) = whole.kind() => {
                return Ok(match self.truth_of(b)? {
                    true => Next::Round(body, whole),
                    false => Next::Focus(Focus::Skip(whole)),
                });
            }
            Focus::Skip(origin) => return self.skip(origin),
            Focus::Unfolded(_) | Focus::Done => return Err(Halt::Terminated),
        };
        Ok(match statement.kind() {
            // [ass]  ⟨x := a, s⟩ ⇒ s[x ↦ 𝒜⟦a⟧s]
            StatementKind::Assign(x, a) => {
                match self.reducer {
                    None => assign(x, a, &mut self.state, &mut self.fuel)?,
                    Some(_) => self.assign_reduced(x, a)?,
                }
                Next::Ended(statement)
            }
            // [ifᵗᵗ]  ⟨if b then S₁ else S₂, s⟩ ⇒ ⟨S₁, s⟩  if ℬ⟦b⟧s = tt
            // [ifᶠᶠ]  ⟨if b then S₁ else S₂, s⟩ ⇒ ⟨S₂, s⟩  if ℬ⟦b⟧s = ff
            StatementKind::If(b, s1, s2) => match self.truth_of(b)? {
                true => Next::Focus(Focus::Statement(s1)),
                false => Next::Focus(Focus::Statement(s2)),
            },
            // [while]  ⟨while b do S, s⟩ ⇒ ⟨if b then (S; while b do S) else skip, s⟩
            StatementKind::While(..) if self.unfolds_while() => Next::Focus(Focus::Unfolded(statement)),
            // [wh₁]  ⟨while b do S, s⟩ ⇒ ⟨S; while b do S, s⟩  if ℬ⟦b⟧s = tt
            // [wh₂]  ⟨while b do S, s⟩ ⇒ s                      if ℬ⟦b⟧s = ff
            StatementKind::While(b, body) => match self.truth_of(b)? {
                true => Next::Round(body, statement),
                false => Next::Ended(statement),
            },
            // [let]  ⟨let x = a in S, s⟩ ⇒ ⟨let x = v in S, s⟩  where v = 𝒜⟦a⟧s
            StatementKind::Let(_, a, _) => {
                let body = self.enter_let(statement, a)?;
                Next::Focus(Focus::Statement(body))
            }
            StatementKind::Raise(exception) => {
                let next = self.raise(statement, exception)?;
                Next::OutOfFrame(Focus::Statement(next))
            }
            StatementKind::Form(..) => {
                debug_assert!(false, "A declared statement runs by its rules alone.");
                self.skip(statement)?
            }
            // `enter` goes inside a sequence or a `begin`, so neither is ever the focus.
            StatementKind::Skip | StatementKind::Sequence(..) | StatementKind::Handle(..) => {
                self.skip(statement)?
            }
        })
    }

    #[inline(always)]
    fn skip(&self, origin: &'p Statement) -> Result<Next<'p>, Halt> {
        if !self.is_skip_final() {
            // [skip]  ⟨skip, s⟩ ⇒ s
            return Ok(Next::Ended(origin));
        }
        let next = match self.context.top().ok_or(Halt::Terminated)? {
            // ⟨skip; S₂, s⟩ ⇒ ⟨S₂, s⟩
            Frame::Then(s2) => Focus::Statement(s2),
            // ⟨let x = v in skip, s⟩ ⇒ ⟨skip, s⟩
            Frame::Local(whole, ..) => Focus::Skip(whole),
            // ⟨begin skip handle e: S₂ end, s⟩ ⇒ ⟨skip, s⟩
            Frame::Handler(whole) => Focus::Skip(whole),
        };
        Ok(Next::OutOfFrame(next))
    }

    /// The axiom for a `raise` in the innermost frame, and the statement that replaces the two.
    fn raise(&self, raise: &'p Statement, exception: &str) -> Result<&'p Statement, Halt> {
        Ok(match self.context.top().ok_or(Halt::Raised(raise.span()))? {
            // ⟨raise e; S₂, s⟩ ⇒ ⟨raise e, s⟩
            Frame::Then(_) => raise,
            // ⟨let x = v in raise e, s⟩ ⇒ ⟨raise e, s⟩
            Frame::Local(..) => raise,
            Frame::Handler(block) => match block.kind() {
                // ⟨begin raise e handle e: S₂ end, s⟩ ⇒ ⟨S₂, s⟩
                StatementKind::Handle(_, handled, s2) if **handled == *exception => s2,
                // ⟨begin raise e′ handle e: S₂ end, s⟩ ⇒ ⟨raise e′, s⟩
                _ => raise,
            },
        })
    }

    fn assign_reduced(&mut self, x: &Variable, a: &Expression) -> Result<(), Fault> {
        self.value_of(a).map(|value| self.state.write(x, value))
    }

    fn value_of(&mut self, a: &Expression) -> Result<Value, Fault> {
        match self.reducer.as_ref().and_then(|reducer| reducer.value()) {
            Some(value) => Ok(value),
            None => arithmetic(a, &self.state, &mut self.fuel),
        }
    }

    #[inline(always)]
    fn truth_of(&mut self, b: &Expression) -> Result<bool, Fault> {
        let b = match &self.reducer {
            Some(reducer) => reducer.redex(),
            None => b,
        };
        boolean(b, &self.state, &mut self.fuel)
    }
}

impl Stepper for SmallStep<'_> {
    fn transition(&mut self) -> Result<StepKind, Halt> {
        let next = self.axiom()?;
        self.resume(next);
        Ok(match next {
            Next::Round(..) | Next::Same { is_call: true } => StepKind::LoopOrCall,
            _ => StepKind::Plain,
        })
    }

    fn state(&self) -> &NumberedState {
        &self.state
    }

    fn extra_fuel(&self) -> u64 {
        self.fuel.spent()
    }

    fn hidden_values(&self) -> Vec<(&Variable, Slot)> {
        let hidden = self.context.iter().filter_map(|frame| match frame {
            Frame::Local(_, variable, outer) => Some((*variable, self.outer[*outer].clone())),
            _ => None,
        });
        hidden.collect()
    }

    fn loop_head(&self) -> Option<Span> {
        match self.focus {
            Focus::Statement(statement) if matches!(statement.kind(), StatementKind::While(..)) => {
                Some(statement.span())
            }
            _ => None,
        }
    }

    fn has_same_control(&self, other: &Self) -> bool {
        let is_same_focus = match (self.focus, other.focus) {
            (Focus::Statement(a), Focus::Statement(b)) | (Focus::Unfolded(a), Focus::Unfolded(b)) => a.is(b),
            (Focus::Skip(_), Focus::Skip(_)) | (Focus::Done, Focus::Done) => true,
            _ => false,
        };
        is_same_focus
            && self.reducer == other.reducer
            && (&self.context[..], &self.outer) == (&other.context[..], &other.outer)
    }

    fn next_span(&self) -> Option<Span> {
        match (self.focus, &self.reducer) {
            (_, Some(reducer)) if reducer.value().is_none() => Some(reducer.redex().span()),
            (Focus::Statement(statement), _) => Some(statement.span()),
            (Focus::Unfolded(_), _) => self.own_expression().map(Expression::span),
            (Focus::Skip(_) | Focus::Done, _) => None,
        }
    }

    fn control_weight(&self) -> usize {
        let holes = self.reducer.as_ref().map_or(0, |reducer| size_of_val(reducer.context()));
        self.outer.iter().map(Slot::weight).sum::<usize>() + size_of_val(&self.context[..]) + holes
    }
}
