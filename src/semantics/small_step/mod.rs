//! Structural operational semantics: ⟨S, s⟩ ⇒ ⟨S′, s′⟩ or ⟨S, s⟩ ⇒ s′.
//!
//! The derivation of a step is one axiom under a stack of rules such as [comp¹], one for each
//! statement that encloses it. That stack is kept from step to step as the `context`, so a step
//! costs the same however long the program is. `terms` turns it back into a statement.

pub mod reducer;
mod rule;
mod terms;

pub use rule::Rule;
pub use terms::{Configuration, Inference, Phrase};

use self::reducer::Reducer;
use super::expression::{arithmetic, assign, boolean};
use super::{Fault, Halt, RuleSet, Slot, State, Stepper, Strategy, Traits, Value};
use crate::syntax::{Expression, ExpressionKind, Operator, Span, Statement, StatementKind, Variable};

#[derive(Clone)]
pub struct SmallStep<'p> {
    focus: Focus<'p>,
    /// How far the focus's own expression has got, where expressions take steps.
    reducer: Option<Box<Reducer>>,
    /// Outermost first.
    context: Vec<Frame<'p>>,
    /// The outer value for each `Local` frame. Apart, so that frames are `Copy`.
    outer: Vec<Slot>,
    state: State,
    traits: Traits,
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
    /// `S; while b do S`, as S and the loop.
    Round(&'p Statement, &'p Statement),
    /// The same statement, with its expression one step on.
    Same,
    /// The axiom is about the innermost frame too, which this replaces.
    OutOfFrame(Focus<'p>),
}

impl<'p> SmallStep<'p> {
    pub fn new(program: &'p Statement, state: State, rules: RuleSet, strategy: Strategy) -> Self {
        let traits = rules.traits();
        let mut start = SmallStep {
            focus: Focus::Done,
            reducer: None,
            context: Vec::new(),
            outer: Vec::new(),
            state,
            traits,
            strategy,
        };
        start.enter(Focus::Statement(program));
        start
    }

    /// Applies the one axiom that fits the focus.
    #[inline(always)]
    fn axiom(&mut self) -> Result<(Rule, Next<'p>), Halt> {
        if self.reducer.is_some()
            && let Some(rule) = self.expression_step()?
        {
            return Ok((rule, Next::Same));
        }
        let statement = match self.focus {
            Focus::Statement(statement) | Focus::Unfolded(statement) => statement,
            Focus::Skip(origin) => return self.skip(origin),
            Focus::Done => return Err(Halt::Terminated),
        };
        let is_unfolded = matches!(self.focus, Focus::Unfolded(_));
        Ok(match statement.kind() {
            // [ass]  ⟨x := a, s⟩ ⇒ s[x ↦ 𝒜⟦a⟧s]
            StatementKind::Assign(x, a) => {
                match self.reducer {
                    None => assign(x, a, &mut self.state)?,
                    Some(_) => self.assign_reduced(x, a)?,
                }
                (Rule::Assign, self.ended(statement))
            }
            // [ifᵗᵗ]  ⟨if b then S₁ else S₂, s⟩ ⇒ ⟨S₁, s⟩  if ℬ⟦b⟧s = tt
            // [ifᶠᶠ]  ⟨if b then S₁ else S₂, s⟩ ⇒ ⟨S₂, s⟩  if ℬ⟦b⟧s = ff
            StatementKind::If(b, s1, s2) => match self.truth_of(b)? {
                true => (Rule::IfTrue, Next::Focus(Focus::Statement(s1))),
                false => (Rule::IfFalse, Next::Focus(Focus::Statement(s2))),
            },
            // The same two rules, for the `if` that [while] has produced.
            StatementKind::While(b, body) if is_unfolded => match self.truth_of(b)? {
                true => (Rule::IfTrue, Next::Round(body, statement)),
                false => (Rule::IfFalse, Next::Focus(Focus::Skip(statement))),
            },
            // [while]  ⟨while b do S, s⟩ ⇒ ⟨if b then (S; while b do S) else skip, s⟩
            StatementKind::While(..) if self.traits.while_unfolds => {
                (Rule::WhileUnfold, Next::Focus(Focus::Unfolded(statement)))
            }
            // [wh₁]  ⟨while b do S, s⟩ ⇒ ⟨S; while b do S, s⟩  if ℬ⟦b⟧s = tt
            // [wh₂]  ⟨while b do S, s⟩ ⇒ s                      if ℬ⟦b⟧s = ff
            StatementKind::While(b, body) => match self.truth_of(b)? {
                true => (Rule::WhileTrue, Next::Round(body, statement)),
                false => (Rule::WhileFalse, self.ended(statement)),
            },
            // [let]  ⟨let x = a in S, s⟩ ⇒ ⟨let x = v in S, s⟩  where v = 𝒜⟦a⟧s
            StatementKind::Let(_, a, _) => (Rule::LetValue, Next::Focus(self.enter_let(statement, a)?)),
            StatementKind::Raise(exception) => self.raise(statement, exception)?,
            // `enter` goes inside a sequence or a `begin`, so neither is ever the focus.
            StatementKind::Skip | StatementKind::Sequence(..) | StatementKind::Handle(..) => {
                self.skip(statement)?
            }
        })
    }

    /// `None` if the focus's own expression is a value already.
    #[inline(never)]
    fn expression_step(&mut self) -> Result<Option<Rule>, Fault> {
        self.reducer.as_mut().filter(|it| it.value().is_none()).map(|it| it.step(&self.state)).transpose()
    }

    #[inline(always)]
    fn skip(&self, origin: &'p Statement) -> Result<(Rule, Next<'p>), Halt> {
        if !self.traits.skip_is_final {
            // [skip]  ⟨skip, s⟩ ⇒ s
            return Ok((Rule::Skip, Next::Focus(Focus::Done)));
        }
        Ok(match self.context.last().ok_or(Halt::Terminated)? {
            // ⟨skip; S₂, s⟩ ⇒ ⟨S₂, s⟩
            Frame::Then(s2) => (Rule::SequenceSkip, Next::OutOfFrame(Focus::Statement(s2))),
            // ⟨let x = v in skip, s⟩ ⇒ ⟨skip, s⟩
            Frame::Local(..) => (Rule::LetSkip, Next::OutOfFrame(Focus::Skip(origin))),
            // ⟨begin skip handle e: S₂ end, s⟩ ⇒ ⟨skip, s⟩
            Frame::Handler(_) => (Rule::HandleSkip, Next::OutOfFrame(Focus::Skip(origin))),
        })
    }

    #[inline(never)]
    fn raise(&self, raise: &'p Statement, exception: &str) -> Result<(Rule, Next<'p>), Halt> {
        let (rule, next) = match self.context.last().ok_or(Halt::Raised(raise.span()))? {
            // ⟨raise e; S₂, s⟩ ⇒ ⟨raise e, s⟩
            Frame::Then(_) => (Rule::SequenceRaise, raise),
            // ⟨let x = v in raise e, s⟩ ⇒ ⟨raise e, s⟩
            Frame::Local(..) => (Rule::LetRaise, raise),
            Frame::Handler(block) => match block.kind() {
                // ⟨begin raise e handle e: S₂ end, s⟩ ⇒ ⟨S₂, s⟩
                StatementKind::Handle(_, handled, s2) if **handled == *exception => (Rule::Catch, s2),
                // ⟨begin raise e′ handle e: S₂ end, s⟩ ⇒ ⟨raise e′, s⟩
                _ => (Rule::HandlePass, raise),
            },
        };
        Ok((rule, Next::OutOfFrame(Focus::Statement(next))))
    }

    /// What a statement steps to when it has done all that it does.
    #[inline(always)]
    fn ended(&self, statement: &'p Statement) -> Next<'p> {
        Next::Focus(if self.traits.skip_is_final { Focus::Skip(statement) } else { Focus::Done })
    }

    #[inline(never)]
    fn assign_reduced(&mut self, x: &Variable, a: &Expression) -> Result<(), Fault> {
        self.value_of(a).map(|value| self.state.write(x, value))
    }

    fn value_of(&self, a: &Expression) -> Result<Value, Fault> {
        match self.reducer.as_ref().and_then(|reducer| reducer.value()) {
            Some(value) => Ok(value),
            None => arithmetic(a, &self.state),
        }
    }

    #[inline(always)]
    fn truth_of(&self, b: &Expression) -> Result<bool, Fault> {
        boolean(self.reducer.as_ref().map_or(b, |reducer| reducer.redex()), &self.state)
    }

    /// Puts an axiom's result into the context, and finds the focus of the next step.
    #[inline(always)]
    fn resume(&mut self, next: Next<'p>) {
        let focus = match next {
            Next::Focus(Focus::Done) => self.leave_ended(),
            Next::Focus(focus) => focus,
            Next::Round(body, whole) => {
                self.context.push(Frame::Then(whole));
                Focus::Statement(body)
            }
            Next::OutOfFrame(focus) => {
                self.leave_frame();
                focus
            }
            Next::Same => match self.enter_reduced_let() {
                Some(body) => body,
                None => return,
            },
        };
        self.enter(focus);
    }

    //          ⟨S₁, s⟩ ⇒ ⟨S₁′, s′⟩
    // [comp¹]  ───────────────────────────    and likewise inside `let` and `begin`
    //          ⟨S₁; S₂, s⟩ ⇒ ⟨S₁′; S₂, s′⟩
    #[inline(always)]
    fn enter(&mut self, mut focus: Focus<'p>) {
        while let Focus::Statement(statement) = focus {
            focus = match statement.kind() {
                StatementKind::Sequence(s1, s2) => {
                    self.context.push(Frame::Then(s2));
                    Focus::Statement(s1)
                }
                StatementKind::Handle(s1, ..) => {
                    self.context.push(Frame::Handler(statement));
                    Focus::Statement(s1)
                }
                StatementKind::Let(_, a, _) => match self.enter_let_if_ready(statement, a) {
                    Some(body) => body,
                    None => break,
                },
                _ => break,
            };
        }
        self.focus = focus;
        if self.traits.expressions_have_rules {
            self.open_expression();
        }
    }

    //          ⟨S₁, s⟩ ⇒ s′
    // [comp²]  ──────────────────────    while a `let` or a `begin` ends when its body does
    //          ⟨S₁; S₂, s⟩ ⇒ ⟨S₂, s′⟩
    #[inline(always)]
    fn leave_ended(&mut self) -> Focus<'p> {
        loop {
            match self.context.last() {
                None => return Focus::Done,
                Some(&Frame::Then(s2)) => {
                    self.context.pop();
                    return Focus::Statement(s2);
                }
                Some(_) => self.leave_frame(),
            }
        }
    }

    #[inline(never)]
    fn enter_let(&mut self, statement: &'p Statement, a: &Expression) -> Result<Focus<'p>, Fault> {
        self.value_of(a).map(|value| self.bind(statement, value))
    }

    /// A `let` whose expression is a value needs no step of its own.
    #[inline(never)]
    fn enter_let_if_ready(&mut self, statement: &'p Statement, a: &Expression) -> Option<Focus<'p>> {
        Value::of_term(a).map(|value| self.bind(statement, value))
    }

    #[inline(never)]
    fn enter_reduced_let(&mut self) -> Option<Focus<'p>> {
        let Focus::Statement(statement) = self.focus else { return None };
        let value =
            self.reducer.as_ref()?.value().filter(|_| matches!(statement.kind(), StatementKind::Let(..)))?;
        Some(self.bind(statement, value))
    }

    fn bind(&mut self, statement: &'p Statement, value: Value) -> Focus<'p> {
        let StatementKind::Let(x, _, body) = statement.kind() else { return Focus::Statement(statement) };
        self.context.push(Frame::Local(statement, x, self.outer.len()));
        self.outer.push(self.state.exchange(x, Slot::holding(value)));
        Focus::Statement(body)
    }

    #[inline(never)]
    fn leave_frame(&mut self) {
        if let Some(Frame::Local(_, x, _)) = self.context.pop()
            && let Some(outer) = self.outer.pop()
        {
            self.state.exchange(x, outer);
        }
    }

    #[inline(never)]
    fn open_expression(&mut self) {
        let own = self.own_expression();
        self.state.charge(own.map_or(0, Expression::size));
        self.reducer = own.map(|expression| Box::new(Reducer::new(expression, self.strategy)));
    }

    /// The expression whose value the focus's axiom needs.
    fn own_expression(&self) -> Option<&'p Expression> {
        match self.focus {
            Focus::Statement(_) if self.traits.while_unfolds && self.loop_head().is_some() => None,
            Focus::Statement(statement) | Focus::Unfolded(statement) => statement.kind().expression(),
            Focus::Skip(_) | Focus::Done => None,
        }
    }
}

impl Stepper for SmallStep<'_> {
    #[inline(always)]
    fn step(&mut self) -> Result<(), Halt> {
        let (_, next) = self.axiom()?;
        self.resume(next);
        Ok(())
    }

    #[inline(always)]
    fn state(&self) -> &State {
        &self.state
    }

    fn outer_state(&self) -> State {
        self.state_outside(0)
    }

    #[inline(always)]
    fn loop_head(&self) -> Option<Span> {
        match self.focus {
            Focus::Statement(statement) if matches!(statement.kind(), StatementKind::While(..)) => {
                Some(statement.span())
            }
            _ => None,
        }
    }

    #[inline(always)]
    fn is_turning_point(&self) -> bool {
        match &self.reducer {
            Some(reducer) => matches!(reducer.redex().kind(), ExpressionKind::Binary(Operator::Apply, ..)),
            None => self.loop_head().is_some(),
        }
    }

    #[inline(never)]
    fn has_same_control(&self, other: &Self) -> bool {
        let is_same_focus = match (self.focus, other.focus) {
            (Focus::Statement(a), Focus::Statement(b)) | (Focus::Unfolded(a), Focus::Unfolded(b)) => a.is(b),
            (Focus::Skip(_), Focus::Skip(_)) | (Focus::Done, Focus::Done) => true,
            _ => false,
        };
        is_same_focus
            && self.reducer == other.reducer
            && (&self.context, &self.outer) == (&other.context, &other.outer)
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
