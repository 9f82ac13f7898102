//! Direct-style denotational semantics: 𝒮⟦S⟧ is a partial function from states to states.
//!
//! [`Meaning::of`] builds that function from the meanings of the statement's parts. It is kept as
//! data rather than as a closure, so that applying it can be paused and taken up again.

use super::expression::{arithmetic, assign, boolean};
use super::stack::Stack;
use super::{Fuel, Halt, Loop, LoopKind, NumberedState, Slot, StepKind, Stepper};
use crate::syntax::{Expression, Span, Statement, StatementKind, Variable};

pub enum Meaning {
    /// id
    Identity,
    /// λs. s[x ↦ 𝒜⟦a⟧s]
    Update(Variable, Expression),
    /// fₙ ∘ … ∘ f₁, with f₁ first
    Composition(Vec<Meaning>),
    /// cond(ℬ⟦b⟧, f, g)
    Cond(Expression, Box<Meaning>, Box<Meaning>),
    /// FIX F
    Fix(Box<Functional>),
    /// λs. (f (s[x ↦ 𝒜⟦a⟧s]))[x ↦ s x]
    Local(Variable, Expression, Box<Meaning>),
    /// The function that is defined nowhere.
    Bottom,
}

/// | loop | F g |
/// |---|---|
/// | `while b do S` | cond(ℬ⟦b⟧, g ∘ 𝒮⟦S⟧, id) |
/// | `repeat S until b` | cond(ℬ⟦b⟧, id, g) ∘ 𝒮⟦S⟧ |
/// | `do S while b` | cond(ℬ⟦b⟧, g, id) ∘ 𝒮⟦S⟧ |
pub struct Functional {
    kind: LoopKind,
    test: Expression,
    body: Meaning,
    span: Span,
}

impl Meaning {
    /// 𝒮⟦S⟧
    pub fn of(statement: &Statement) -> Meaning {
        let part = |part| Box::new(Meaning::of(part));
        match statement.kind() {
            StatementKind::Assign(x, a) => Meaning::Update(x.clone(), a.clone()),
            StatementKind::Skip => Meaning::Identity,
            StatementKind::Sequence(..) => {
                Meaning::Composition(statement.sequence().map(Meaning::of).collect())
            }
            StatementKind::If(b, s1, s2) => Meaning::Cond(b.clone(), part(s1), part(s2)),
            _ if let Some(Loop { kind, test, body }) = Loop::of(statement) => {
                Meaning::Fix(Box::new(Functional {
                    kind,
                    test: test.clone(),
                    body: Meaning::of(body),
                    span: statement.span(),
                }))
            }
            StatementKind::Let(x, a, body) => Meaning::Local(x.clone(), a.clone(), part(body)),
            // Direct style has no equations for the others, and programs that use them are refused.
            _ => Meaning::Bottom,
        }
    }
}

/// A meaning on its way through being applied to a state.
#[derive(Clone)]
pub struct Application<'m> {
    /// The functions still to apply. The next is last.
    pending: Stack<Function<'m>>,
    /// The outer values of the variables that are local at present.
    outer: Vec<(&'m Variable, Slot)>,
    state: NumberedState,
    fuel: Fuel,
}

#[derive(Clone, Copy)]
enum Function<'m> {
    /// fₙ ∘ … ∘ f₁, never empty
    Composed(&'m [Meaning]),
    /// Fⁿ(⊥)
    Approximation(&'m Functional, u32),
    /// ⊔ Fⁿ(⊥)
    Limit(&'m Functional),
    /// The cond that follows the body of a `repeat` or a `do`. Its g is Fⁿ(⊥), or with no n the limit.
    Test(&'m Functional, Option<u32>),
    /// λs′. s′[x ↦ s x], for the innermost local variable
    Restore,
}

impl Functional {
    /// Fⁿ(⊥), or with no n the limit.
    #[inline(always)]
    fn iterated(&self, n: Option<u32>) -> Function<'_> {
        match n {
            Some(n) => Function::Approximation(self, n),
            None => Function::Limit(self),
        }
    }
}

impl<'m> Application<'m> {
    /// f s
    pub fn new(meaning: &'m Meaning, state: NumberedState) -> Self {
        let mut application = Application {
            pending: Stack::new(Function::Restore),
            outer: Vec::new(),
            state,
            fuel: Fuel::default(),
        };
        application.then(meaning);
        application
    }

    /// Fⁿ(⊥) s, for the F of a loop's meaning.
    pub fn approximately(meaning: &'m Meaning, n: u32, state: NumberedState) -> Self {
        let mut application = Application::new(meaning, state);
        if let Meaning::Fix(functional) = meaning {
            application.replace(Some(Function::Approximation(functional, n)));
        }
        application
    }

    /// Applies the first of `functions`, and leaves the others pending.
    fn apply_first(&mut self, functions: &'m [Meaning]) -> Result<(), Halt> {
        let Some((first, others)) = functions.split_first() else { return Err(Halt::Terminated) };
        let rest = (!others.is_empty()).then_some(Function::Composed(others));
        match first {
            Meaning::Identity => self.replace(rest),
            Meaning::Update(x, a) => {
                assign(x, a, &mut self.state, &mut self.fuel)?;
                self.replace(rest);
            }
            Meaning::Cond(b, f, g) => {
                let chosen = if boolean(b, &self.state, &mut self.fuel)? { f } else { g };
                self.replace(rest);
                self.then(chosen);
            }
            Meaning::Local(x, a, f) => {
                let value = arithmetic(a, &self.state, &mut self.fuel)?;
                self.outer.push((x, self.state.shadow(x, value)));
                self.replace(rest);
                self.pending.push(Function::Restore);
                self.then(f);
            }
            Meaning::Composition(_) | Meaning::Fix(_) => {
                self.replace(rest);
                self.then(first);
            }
            Meaning::Bottom => return Err(Halt::Bottom),
        }
        Ok(())
    }

    /// F g s, where g is Fⁿ(⊥), or with no n the limit.
    #[inline(always)]
    fn apply_functional(&mut self, functional: &'m Functional, n: Option<u32>) -> Result<StepKind, Halt> {
        if functional.kind != LoopKind::While {
            self.replace(Some(Function::Test(functional, n)));
            self.then(&functional.body);
        } else if boolean(&functional.test, &self.state, &mut self.fuel)? {
            self.replace(Some(functional.iterated(n)));
            self.then(&functional.body);
        } else {
            self.replace(None);
        }
        Ok(StepKind::LoopOrCall)
    }

    /// Makes `meaning` the next function to apply.
    #[inline(always)]
    fn then(&mut self, meaning: &'m Meaning) {
        self.pending.push(match meaning {
            Meaning::Composition(parts) => Function::Composed(parts),
            Meaning::Fix(functional) => Function::Limit(functional),
            _ => Function::Composed(std::slice::from_ref(meaning)),
        });
    }

    #[inline(always)]
    fn replace(&mut self, function: Option<Function<'m>>) {
        match (function, self.pending.top_mut()) {
            (Some(function), Some(next)) => *next = function,
            _ => _ = self.pending.pop(),
        }
    }
}

impl Stepper for Application<'_> {
    fn transition(&mut self) -> Result<StepKind, Halt> {
        match *self.pending.top().ok_or(Halt::Terminated)? {
            Function::Composed(functions) => self.apply_first(functions).map(|()| StepKind::Plain),
            // F⁰(⊥) = ⊥
            Function::Approximation(_, 0) => Err(Halt::Bottom),
            // Fⁿ⁺¹(⊥) = F (Fⁿ(⊥))
            Function::Approximation(f, n) => self.apply_functional(f, Some(n - 1)),
            // The limit is defined at s if some Fⁿ(⊥) is. Fⁿ⁺¹(⊥) s does all that Fⁿ(⊥) s does, and
            // then applies F once more where that met ⊥. So trying n = 1, 2, 3, … never has to
            // start again from s: where ⊥ would stand, the search for the limit goes on.
            Function::Limit(f) => self.apply_functional(f, None),
            Function::Test(f, n) => {
                let goes_on = boolean(&f.test, &self.state, &mut self.fuel)? == f.kind.goes_on_if();
                self.replace(goes_on.then_some(f.iterated(n)));
                Ok(StepKind::Plain)
            }
            Function::Restore => {
                if let Some((x, outer)) = self.outer.pop() {
                    self.state.restore(x, outer);
                }
                self.replace(None);
                Ok(StepKind::Plain)
            }
        }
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
        match self.pending.top()? {
            Function::Limit(functional) => Some(functional.span),
            _ => None,
        }
    }

    fn has_same_control(&self, other: &Self) -> bool {
        let is_same = |pair| match pair {
            (&Function::Composed(a), &Function::Composed(b)) => std::ptr::eq(a, b),
            (&Function::Approximation(a, m), &Function::Approximation(b, n)) => std::ptr::eq(a, b) && m == n,
            (&Function::Limit(a), &Function::Limit(b)) => std::ptr::eq(a, b),
            (&Function::Test(a, m), &Function::Test(b, n)) => std::ptr::eq(a, b) && m == n,
            (Function::Restore, Function::Restore) => true,
            _ => false,
        };
        self.pending.len() == other.pending.len()
            && self.pending.iter().zip(other.pending.iter()).all(is_same)
            && self.outer == other.outer
    }

    fn next_span(&self) -> Option<Span> {
        self.loop_head()
    }

    fn control_weight(&self) -> usize {
        size_of_val(&self.pending[..]) + self.outer.iter().map(|(_, slot)| slot.weight()).sum::<usize>()
    }
}
