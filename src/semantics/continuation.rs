//! Continuation-style denotational semantics: 𝒮⟦S⟧ env c is what S does when c follows it.
//!
//! A continuation maps a state to the final state of the whole program, and env gives the
//! continuation for each exception. Continuations are kept in a table and refer to each other by
//! number, which lets FIX be a continuation that refers to itself.

use std::rc::Rc;

use super::expression::{arithmetic, assign, boolean};
use super::{Fuel, Halt, Loop, NumberedState, Slot, StepKind, Stepper};
use crate::syntax::{Expression, Span, Statement, StatementKind, Variable};

pub type ContinuationId = usize;
pub type EnvironmentId = usize;

/// The continuation of the whole program: id.
pub const FINAL: ContinuationId = 0;

/// The environment of the whole program, which handles nothing.
pub const EMPTY: EnvironmentId = 0;

pub struct Continuations {
    pub table: Vec<Continuation>,
    pub environments: Vec<Environment>,
    /// 𝒮⟦program⟧ env₀ id
    pub start: ContinuationId,
}

pub struct Continuation {
    pub origin: Origin,
    pub effect: Effect,
}

/// The left-hand side of a continuation's equation.
pub enum Origin {
    Final,
    /// 𝒮⟦S⟧ env c
    Statement(Statement, EnvironmentId, ContinuationId),
    /// c ∘ restore x, at the end of this `let`
    Restore(Statement, Variable, ContinuationId),
    /// cond(ℬ⟦b⟧, c₁, c₂), after the body of this `repeat` or `do`
    Test(Statement, Expression, [ContinuationId; 2]),
    /// env₀ e
    Uncaught(Rc<str>),
}

/// The right-hand side.
pub enum Effect {
    Halt(Halt),
    /// c
    Same(ContinuationId),
    /// λs. c (s[x ↦ 𝒜⟦a⟧s])
    Update(Variable, Expression, ContinuationId),
    /// cond(ℬ⟦b⟧, c₁, c₂)
    Cond(Expression, ContinuationId, ContinuationId),
    /// The same, as the G of FIX G.
    Loop(Expression, ContinuationId, ContinuationId, Span),
    /// c, as the G of FIX G for a loop that starts with its body.
    Round(ContinuationId, Span),
    /// Like `Update`, but keeping the outer value.
    Shadow(Variable, Expression, ContinuationId),
    /// c, after so many local variables have their outer values back.
    Restore(usize, ContinuationId),
}

pub enum Environment {
    Empty,
    /// env[e ↦ c]
    Handler(EnvironmentId, Rc<str>, ContinuationId),
    /// λe. env e ∘ restore x
    Restoring(EnvironmentId, Variable),
}

impl Effect {
    /// The loop whose FIX G this is, if any.
    #[inline(always)]
    pub fn loop_span(&self) -> Option<Span> {
        match self {
            Effect::Loop(.., span) | Effect::Round(_, span) => Some(*span),
            _ => None,
        }
    }
}

impl Continuations {
    pub fn of(program: &Statement) -> Continuations {
        let identity = Continuation { origin: Origin::Final, effect: Effect::Halt(Halt::Terminated) };
        let mut all =
            Continuations { table: vec![identity], environments: vec![Environment::Empty], start: FINAL };
        all.start = all.meaning(program, EMPTY, FINAL);
        all
    }

    /// Each handler of `env`, nearest first, with the local variables that end on the way to it.
    pub fn handlers(&self, env: EnvironmentId) -> (Vec<(&str, ContinuationId, usize)>, Vec<&Variable>) {
        let (mut handlers, mut locals, mut env) = (Vec::new(), Vec::new(), env);
        loop {
            env = match &self.environments[env] {
                Environment::Empty => return (handlers, locals),
                Environment::Handler(outer, exception, c) => {
                    handlers.push((&**exception, *c, locals.len()));
                    *outer
                }
                Environment::Restoring(outer, variable) => {
                    locals.push(variable);
                    *outer
                }
            };
        }
    }

    /// 𝒮⟦S⟧ env c
    fn meaning(&mut self, statement: &Statement, env: EnvironmentId, c: ContinuationId) -> ContinuationId {
        let origin = Origin::Statement(statement.clone(), env, c);
        let effect = match statement.kind() {
            // 𝒮⟦x := a⟧ env c s = c (s[x ↦ 𝒜⟦a⟧s])
            StatementKind::Assign(x, a) => Effect::Update(x.clone(), a.clone(), c),
            // 𝒮⟦skip⟧ env c = c
            StatementKind::Skip => Effect::Same(c),
            StatementKind::Sequence(..) => return self.sequence(statement, env, c),
            // 𝒮⟦if b then S₁ else S₂⟧ env c = cond(ℬ⟦b⟧, 𝒮⟦S₁⟧ env c, 𝒮⟦S₂⟧ env c)
            StatementKind::If(b, s1, s2) => {
                Effect::Cond(b.clone(), self.meaning(s1, env, c), self.meaning(s2, env, c))
            }
            // 𝒮⟦while b do S⟧ env c = FIX G  where G g = cond(ℬ⟦b⟧, 𝒮⟦S⟧ env g, c)
            StatementKind::While(b, body) => {
                let g = self.add(origin, Effect::Same(c));
                self.table[g].effect =
                    Effect::Loop(b.clone(), self.meaning(body, env, g), c, statement.span());
                return g;
            }
            // 𝒮⟦let x = a in S⟧ env c s = 𝒮⟦S⟧ (λe. env e ∘ r) (c ∘ r) (s[x ↦ 𝒜⟦a⟧s])  where r restores x
            StatementKind::Let(x, a, body) => {
                let restoring =
                    self.add(Origin::Restore(statement.clone(), x.clone(), c), Effect::Restore(1, c));
                let inner = self.extend(Environment::Restoring(env, x.clone()));
                Effect::Shadow(x.clone(), a.clone(), self.meaning(body, inner, restoring))
            }
            // 𝒮⟦begin S₁ handle e: S₂ end⟧ env c = 𝒮⟦S₁⟧ env[e ↦ 𝒮⟦S₂⟧ env c] c
            StatementKind::Handle(s1, exception, s2) => {
                let handler = self.meaning(s2, env, c);
                let inner = self.extend(Environment::Handler(env, exception.clone(), handler));
                Effect::Same(self.meaning(s1, inner, c))
            }
            // 𝒮⟦raise e⟧ env c = env e
            StatementKind::Raise(exception) => self.look_up(env, exception, statement),
            StatementKind::Form(..) if let Some(parts) = Loop::of(statement) => {
                return self.body_then_test(statement, parts, env, c);
            }
            // The other forms have no equation, and programs that use one are refused.
            StatementKind::Form(..) => Effect::Same(c),
        };
        self.add(origin, effect)
    }

    /// 𝒮⟦S₁; S₂⟧ env c = 𝒮⟦S₁⟧ env (𝒮⟦S₂⟧ env c), from the last statement back.
    fn sequence(&mut self, statement: &Statement, env: EnvironmentId, c: ContinuationId) -> ContinuationId {
        let (links, last) = statement.links();
        let mut rest = self.meaning(last, env, c);
        for (whole, s1) in links.into_iter().rev() {
            let first = self.meaning(s1, env, rest);
            rest = self.add(Origin::Statement(whole.clone(), env, c), Effect::Same(first));
        }
        rest
    }

    /// 𝒮⟦repeat S until b⟧ env c = FIX G  where G g = 𝒮⟦S⟧ env (cond(ℬ⟦b⟧, c, g)). For `do`, c and g change places.
    #[inline(never)]
    fn body_then_test(
        &mut self,
        whole: &Statement,
        parts: Loop,
        env: EnvironmentId,
        c: ContinuationId,
    ) -> ContinuationId {
        let g = self.add(Origin::Statement(whole.clone(), env, c), Effect::Same(c));
        let (b, [yes, no]) = (parts.test, if parts.kind.goes_on_if() { [g, c] } else { [c, g] });
        let test =
            self.add(Origin::Test(whole.clone(), b.clone(), [yes, no]), Effect::Cond(b.clone(), yes, no));
        self.table[g].effect = Effect::Round(self.meaning(parts.body, env, test), whole.span());
        g
    }

    fn look_up(&mut self, env: EnvironmentId, exception: &str, raise: &Statement) -> Effect {
        let (handlers, locals) = self.handlers(env);
        match handlers.iter().find(|(handled, ..)| *handled == exception) {
            Some(&(_, handler, ended)) => Effect::Restore(ended, handler),
            None => {
                let ended = locals.len();
                Effect::Restore(
                    ended,
                    self.add(Origin::Uncaught(exception.into()), Effect::Halt(Halt::Raised(raise.span()))),
                )
            }
        }
    }

    fn add(&mut self, origin: Origin, effect: Effect) -> ContinuationId {
        self.table.push(Continuation { origin, effect });
        self.table.len() - 1
    }

    fn extend(&mut self, environment: Environment) -> EnvironmentId {
        self.environments.push(environment);
        self.environments.len() - 1
    }
}

/// A continuation applied to a state: c s.
#[derive(Clone)]
pub struct Continued<'c> {
    table: &'c [Continuation],
    pub current: ContinuationId,
    /// The outer values of the variables that are local at present.
    outer: Vec<(&'c Variable, Slot)>,
    state: NumberedState,
    fuel: Fuel,
}

impl<'c> Continued<'c> {
    pub fn new(continuations: &'c Continuations, state: NumberedState) -> Self {
        Continued {
            table: &continuations.table,
            current: continuations.start,
            outer: Vec::new(),
            state,
            fuel: Fuel::default(),
        }
    }
}

impl Stepper for Continued<'_> {
    fn transition(&mut self) -> Result<StepKind, Halt> {
        let effect = &self.table[self.current].effect;
        self.current = match effect {
            Effect::Halt(halt) => return Err(*halt),
            Effect::Same(c) | Effect::Round(c, _) => *c,
            Effect::Update(x, a, c) => {
                assign(x, a, &mut self.state, &mut self.fuel)?;
                *c
            }
            Effect::Cond(b, c1, c2) | Effect::Loop(b, c1, c2, _) => {
                *if boolean(b, &self.state, &mut self.fuel)? { c1 } else { c2 }
            }
            Effect::Shadow(x, a, c) => {
                let value = arithmetic(a, &self.state, &mut self.fuel)?;
                self.outer.push((x, self.state.shadow(x, value)));
                *c
            }
            Effect::Restore(count, c) => {
                for (x, outer) in self.outer.drain(self.outer.len().saturating_sub(*count)..).rev() {
                    self.state.restore(x, outer);
                }
                *c
            }
        };
        Ok(if effect.loop_span().is_some() { StepKind::LoopOrCall } else { StepKind::Plain })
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
        self.table[self.current].effect.loop_span()
    }

    fn has_same_control(&self, other: &Self) -> bool {
        self.current == other.current && self.outer == other.outer
    }

    fn next_span(&self) -> Option<Span> {
        match &self.table[self.current].origin {
            Origin::Statement(statement, ..) => Some(statement.span()),
            Origin::Test(_, test, _) => Some(test.span()),
            _ => None,
        }
    }

    fn control_weight(&self) -> usize {
        self.outer.iter().map(|(_, slot)| slot.weight()).sum()
    }
}
