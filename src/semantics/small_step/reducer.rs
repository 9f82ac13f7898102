//! Small steps for expressions: one look-up, one operator or one call at a time, left to right.

use crate::semantics::{Cause, Fault, Fuel, State, Strategy, Value, function};
use crate::syntax::{Expression, ExpressionKind, Operator};

/// An expression, held open at the part that steps next.
#[derive(Clone, PartialEq)]
pub struct Reducer {
    redex: Expression,
    /// Outermost first.
    context: Vec<Hole>,
    strategy: Strategy,
}

/// An expression one of whose parts is being worked on.
#[derive(Clone, PartialEq)]
pub struct Hole {
    parent: Expression,
    part: usize,
    /// The size and nesting of all that surrounds the part, out to the whole expression.
    size: usize,
    nesting: usize,
}

impl Reducer {
    pub fn new(expression: &Expression, strategy: Strategy) -> Reducer {
        let mut reducer = Reducer { redex: expression.clone(), context: Vec::new(), strategy };
        reducer.find_redex();
        reducer
    }

    /// The value, once there is no step left to take.
    pub fn value(&self) -> Option<Value> {
        Value::of_term(&self.redex)
    }

    pub fn step(&mut self, state: &State, fuel: &mut Fuel) -> Result<(), Fault> {
        let result = contract(&self.redex, state, fuel)?;
        if self.redex.is_functional()
            && let Some(hole) = self.context.last()
        {
            function::check_term(hole.size + result.size(), hole.nesting + result.nesting())
                .map_err(|cause| cause.at(self.redex.span()))?;
        }
        fuel.spend(8);
        self.redex = result;
        self.find_redex();
        Ok(())
    }

    pub fn redex(&self) -> &Expression {
        &self.redex
    }

    pub fn context(&self) -> &[Hole] {
        &self.context
    }

    /// The whole expression, with `filling` where the redex is.
    pub fn plug(&self, filling: Expression) -> Expression {
        self.context.iter().rev().fold(filling, |inner, hole| hole.fill(inner))
    }

    fn find_redex(&mut self) {
        if is_value(&self.redex)
            && let Some(hole) = self.context.pop()
        {
            self.redex = hole.fill(self.redex.clone());
        }
        while let Some((part, inner)) = part_to_evaluate(&self.redex, self.strategy) {
            let (size, nesting) = self.context.last().map_or((0, 0), |hole| (hole.size, hole.nesting));
            let continues_chain = part == 0 && self.redex.is_binary() && inner.is_binary();
            let size = size + self.redex.size() - inner.size();
            let parent = std::mem::replace(&mut self.redex, inner);
            self.context.push(Hole { parent, part, size, nesting: nesting + usize::from(!continues_chain) });
        }
    }
}

impl Hole {
    fn fill(&self, filling: Expression) -> Expression {
        self.parent.with_part(self.part, filling)
    }
}

/// Applies the axiom for `redex`, whatever its parts have or have not become.
pub fn contract(redex: &Expression, state: &State, fuel: &mut Fuel) -> Result<Expression, Fault> {
    axiom(redex, state, fuel).map_err(|cause| cause.at(redex.span()))
}

fn axiom(redex: &Expression, state: &State, fuel: &mut Fuel) -> Result<Expression, Cause> {
    let value = |operand| Value::of_term(operand).ok_or(Cause::NotANumber);
    let term = |value: Value| value.into_term(redex.span());
    Ok(match redex.kind() {
        // (x, m) ⟶ (m(x), m)
        ExpressionKind::Variable(x) => term(state.read(x)?.clone()),
        // (-V, m) ⟶ (N, m) where N is minus V
        ExpressionKind::Negate(v) => term(value(v)?.negate(fuel)?),
        ExpressionKind::Factorial(v) => term(value(v)?.factorial(fuel)?),
        // (¬true, m) ⟶ (false, m) and the reverse
        ExpressionKind::Not(v) => term(Value::Truth(!value(v)?.truth()?)),
        // (true ∧ B, m) ⟶ (B, m)    (false ∧ B, m) ⟶ (false, m)
        ExpressionKind::Binary(Operator::And, v, b) => match value(v)?.truth()? {
            true => b.clone(),
            false => v.clone(),
        },
        // (true ∨ B, m) ⟶ (true, m)    (false ∨ B, m) ⟶ (B, m)
        ExpressionKind::Binary(Operator::Or, v, b) => match value(v)?.truth()? {
            true => v.clone(),
            false => b.clone(),
        },
        // ((fun x -> E) E′, m) ⟶ (E[E′/x], m)
        ExpressionKind::Binary(Operator::Apply, f, argument) => function::call(f, argument, fuel)?,
        // (U op V, m) ⟶ (N, m) where N is U op V
        ExpressionKind::Binary(operator, u, v) => term(value(u)?.operate(*operator, &value(v)?, fuel)?),
        // (let x = E′ in E, m) ⟶ (E[E′/x], m)
        ExpressionKind::Let(x, bound, body) => function::bind(x, bound, body, fuel)?,
        ExpressionKind::Number(_) | ExpressionKind::Truth(_) | ExpressionKind::Function(..) => {
            return Err(Cause::NotAFunction);
        }
    })
}

/// The first part that must become a value before the expression's own axiom applies.
fn part_to_evaluate(expression: &Expression, strategy: Strategy) -> Option<(usize, Expression)> {
    let is_eager = usize::from(strategy == Strategy::Value);
    let strict_parts = match expression.kind() {
        ExpressionKind::Function(..) => 0,
        ExpressionKind::Let(..) => is_eager,
        ExpressionKind::Binary(Operator::Apply, function, _) if function.is_functional() => 1 + is_eager,
        // What is no function cannot be applied, whatever its argument comes to.
        ExpressionKind::Binary(Operator::Apply, ..) => 1,
        ExpressionKind::Binary(operator, ..) if operator.is_connective() => 1,
        _ => 2,
    };
    let mut parts = expression.kind().parts().take(strict_parts).enumerate();
    parts.find(|(_, part)| !is_value(part)).map(|(index, part)| (index, part.clone()))
}

pub fn is_value(term: &Expression) -> bool {
    matches!(term.kind(), ExpressionKind::Number(_) | ExpressionKind::Truth(_) | ExpressionKind::Function(..))
}
