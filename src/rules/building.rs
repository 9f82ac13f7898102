//! Builds the term that a pattern stands for, once its letters are bound.

use std::rc::Rc;

use super::{
    Arrow, Bindings, CodeTerm, Condition, Configuration, InstructionTerm, MachineConfiguration, Operand,
    Pattern, Shape, Sort, Term,
};
use crate::semantics::expression::evaluate;
use crate::semantics::{Cause, Fault, Fuel, MAX_PHRASE_NESTING, Value, function};
use crate::syntax::{self, Expression, ExpressionKind, Operator, Part, Statement, StatementKind, Variable};

pub struct Builder<'b, 'p> {
    pub bindings: &'b Bindings<'p>,
    /// What the rule is used on. New phrases take its place in the source.
    pub goal: &'b Configuration<'p>,
    pub arrow: Arrow,
    /// Whether a premise is being built.
    pub is_premise: bool,
    pub fuel: &'b mut Fuel,
}

pub(super) type Built<T> = Result<T, Fault>;

impl<'p> Builder<'_, 'p> {
    pub fn configuration(&mut self, pattern: &Pattern) -> Built<Configuration<'p>> {
        Ok(match (&pattern.shape, &pattern.parts[..]) {
            (Shape::Configuration, [phrase, s]) if phrase.sort() == Sort::Statement => {
                Configuration::Statement(self.statement(phrase)?, self.state(s)?)
            }
            (Shape::Configuration, [phrase, s]) => {
                Configuration::Expression(self.expression(phrase)?, self.state(s)?)
            }
            (Shape::Machine, [c, e, s]) => Configuration::Machine(Rc::new(MachineConfiguration {
                code: self.code(c)?,
                stack: self.stack(e)?,
                state: self.state(s)?,
            })),
            (Shape::Update, _) => Configuration::State(self.state(pattern)?),
            _ if let Some(Term::Configuration(bound)) = self.bound(pattern) => bound.clone(),
            _ => Configuration::Value(Rc::new((self.value(pattern)?, self.goal.state().clone()))),
        })
    }

    /// The state or the value that a `where` gives its letter.
    pub(super) fn term(&mut self, pattern: &Pattern) -> Built<Term<'p>> {
        match pattern.sort() {
            Sort::State => self.configuration(pattern).map(Term::Configuration),
            _ => self.value(pattern).map(Term::Value),
        }
    }

    /// Whether a condition that binds no letter is met.
    pub(super) fn holds(&mut self, condition: &Condition) -> Built<bool> {
        Ok(match condition {
            Condition::Test(meaning, truth) => self.value(meaning)? == Value::Truth(*truth),
            Condition::Holds(comparison) => self.value(comparison)? == Value::Truth(true),
            Condition::Same([one, other], is_same) => (self.bound(one) == self.bound(other)) == *is_same,
            Condition::IsNoValue(a) => Value::of_term(&self.expression(a)?).is_none(),
            Condition::DoesNotRaise([result, e]) => {
                self.configuration(result)?.raised() != Some(&self.exception(e)?)
            }
            Condition::Defines(_) | Condition::Any(_) | Condition::Applies { .. } => {
                return self.ill_sorted();
            }
        })
    }

    /// Works the pattern out, where [`Self::expression`] would write it down.
    pub fn value(&mut self, pattern: &Pattern) -> Built<Value> {
        let result = match (&pattern.shape, &pattern.parts[..]) {
            _ if let Some(Term::Value(bound)) = self.bound(pattern) => Ok(bound.clone()),
            (Shape::Constant(constant), _) => Ok(constant.clone()),
            (Shape::Meaning, [a, s]) => {
                let (expression, state) = (self.expression(a)?, self.state(s)?);
                return evaluate(&expression, &state, self.fuel);
            }
            (Shape::Lookup, [s, x]) => self.state(s)?.read(&self.variable(x)?).cloned(),
            (Shape::Negate, [v]) => self.value(v)?.negate(self.fuel),
            (Shape::Not, [t]) => self.value(t)?.truth().map(|truth| Value::Truth(!truth)),
            (Shape::Binary(operator), [v1, v2]) => return self.operate(v1, *operator, v2),
            (Shape::AnyBinary, [v1, op, v2]) => return self.operate(v1, self.operator(op)?, v2),
            (Shape::Function, _) => Ok(Value::Function(self.expression(pattern)?)),
            _ => return self.ill_sorted(),
        };
        result.map_err(|cause| self.fault(cause))
    }

    pub fn expression(&mut self, pattern: &Pattern) -> Built<Expression> {
        use ExpressionKind::*;
        let kind = match (&pattern.shape, &pattern.parts[..]) {
            _ if let Some(Term::Expression(bound)) = self.bound(pattern) => return Ok(bound.clone()),
            (Shape::Letter(_, Sort::Variable), _) => Variable(self.variable(pattern)?),
            (Shape::Negate, [a]) => Negate(self.expression(a)?),
            (Shape::Not, [b]) => Not(self.expression(b)?),
            (Shape::Binary(operator), [a1, a2]) => {
                Binary(*operator, self.expression(a1)?, self.expression(a2)?)
            }
            (Shape::AnyBinary, [a1, op, a2]) => {
                Binary(self.operator(op)?, self.expression(a1)?, self.expression(a2)?)
            }
            (Shape::Bind, [x, a1, a2]) => Let(self.variable(x)?, self.expression(a1)?, self.expression(a2)?),
            (Shape::Function, [x, a]) => Function(self.variable(x)?, self.expression(a)?),
            (Shape::Substitution, [a1, a2, x]) => {
                let (body, value, name) = (self.expression(a1)?, self.expression(a2)?, self.variable(x)?);
                return function::bind(&name, &value, &body, self.fuel).map_err(|cause| self.fault(cause));
            }
            _ => return Ok(self.value(pattern)?.into_term(self.goal.span())),
        };
        // A statement's nesting leaves out its expressions, so they are checked here. A tuned run may
        // look up a function that is at the limit inside a term that is too, and that step must be derived.
        let expression = Expression::new(kind, self.goal.span());
        if expression.nesting() > 2 * MAX_PHRASE_NESTING {
            return Err(self.fault(Cause::PhraseTooLarge));
        }
        Ok(expression)
    }

    pub(super) fn statement(&mut self, pattern: &Pattern) -> Built<Statement> {
        use StatementKind::*;
        let kind = match (&pattern.shape, &pattern.parts[..]) {
            _ if let Some(Term::Statement(bound)) = self.bound(pattern) => return Ok(bound.clone()),
            (Shape::Assign, [x, a]) => Assign(self.variable(x)?, self.expression(a)?),
            (Shape::Skip, _) => Skip,
            (Shape::Sequence, [s1, s2]) => Sequence(self.statement(s1)?, self.statement(s2)?),
            (Shape::If, [b, s1, s2]) => If(self.expression(b)?, self.statement(s1)?, self.statement(s2)?),
            (Shape::While, [b, s]) => While(self.expression(b)?, self.statement(s)?),
            (Shape::Let, [x, a, s]) => Let(self.variable(x)?, self.expression(a)?, self.statement(s)?),
            (Shape::Handle, [s1, e, s2]) => {
                Handle(self.statement(s1)?, self.exception(e)?, self.statement(s2)?)
            }
            (Shape::Raise, [e]) => Raise(self.exception(e)?),
            (Shape::Form(form), holes) => Form(form.clone(), self.parts(form, holes)?),
            _ => return self.ill_sorted(),
        };
        // A block keeps its label while its expression steps, and a test keeps it when its loop unfolds.
        let label = self.goal.statement().and_then(|goal| match (goal.kind(), &kind) {
            (Assign(..), Assign(..)) | (If(..) | While(..) | Form(..), If(..) | While(..) | Form(..)) => {
                goal.label()
            }
            _ => None,
        });
        Ok(Statement::labelled(kind, self.goal.span(), label))
    }

    fn parts(&mut self, form: &syntax::Form, holes: &[Pattern]) -> Built<Box<[Part]>> {
        let part = |((sort, _), hole)| match sort {
            syntax::Sort::Statement => self.statement(hole).map(Part::Statement),
            syntax::Sort::Variable => self.variable(hole).map(Part::Variable),
            syntax::Sort::Other => self.part(hole),
            _ => self.expression(hole).map(Part::Expression),
        };
        form.holes().zip(holes).map(part).collect()
    }

    fn code(&mut self, pattern: &Pattern) -> Built<CodeTerm<'p>> {
        let mut pieces = Vec::new();
        for part in &pattern.parts {
            match (&part.shape, self.bound(part)) {
                (_, Some(Term::Code(bound))) => pieces.extend_from_slice(bound.pieces()),
                (Shape::Instruction(mnemonic), _) => {
                    pieces.push(self.instruction(mnemonic, &part.parts)?.into_piece());
                }
                _ => return self.ill_sorted(),
            }
        }
        self.fuel.spend(pieces.len() / 8);
        Ok(CodeTerm::new(pieces))
    }

    fn instruction(&mut self, mnemonic: &'static str, parts: &[Pattern]) -> Built<InstructionTerm<'p>> {
        let operand = match parts {
            [] => Operand::None,
            [x] if x.sort() == Sort::Variable => Operand::Variable(self.variable(x)?),
            [n] => match self.value(n)? {
                Value::Number(number) => Operand::Number(number),
                _ => return Err(self.fault(Cause::NotANumber)),
            },
            [c1, c2] => Operand::Parts([self.code(c1)?, self.code(c2)?]),
            _ => return self.ill_sorted(),
        };
        let unfolded = self.goal.machine().and_then(|it| it.code.first()?.origin);
        let origin = if let Operand::Parts(_) = operand { unfolded } else { None };
        Ok(InstructionTerm::new(mnemonic, operand, self.goal.span(), origin))
    }

    fn stack(&mut self, pattern: &Pattern) -> Built<Rc<[Value]>> {
        let mut stack = Vec::new();
        for part in pattern.parts.iter().rev() {
            match self.bound(part) {
                Some(Term::Stack(bound)) => stack.extend_from_slice(bound),
                _ => stack.push(self.value(part)?),
            }
        }
        self.fuel.spend(stack.len() / 8);
        Ok(stack.into())
    }

    fn operate(&mut self, left: &Pattern, operator: Operator, right: &Pattern) -> Built<Value> {
        let left = self.value(left)?;
        if let Value::Truth(left) = left
            && operator.is_connective()
        {
            return operator.decided_by(left).map_or_else(|| self.value(right), |it| Ok(Value::Truth(it)));
        }
        let right = self.value(right)?;
        left.operate(operator, &right, self.fuel).map_err(|cause| self.fault(cause))
    }

    fn variable(&self, pattern: &Pattern) -> Built<Variable> {
        let Some(Term::Variable(variable)) = self.bound(pattern) else { return self.ill_sorted() };
        Ok(variable.clone())
    }

    fn exception(&self, pattern: &Pattern) -> Built<Rc<str>> {
        let Some(Term::Exception(exception)) = self.bound(pattern) else { return self.ill_sorted() };
        Ok(exception.clone())
    }

    pub fn operator(&self, pattern: &Pattern) -> Built<Operator> {
        let Some(Term::Operator(operator)) = self.bound(pattern) else { return self.ill_sorted() };
        Ok(*operator)
    }

    /// What a letter stands for, or the phrase that a pattern has matched before.
    pub fn bound(&self, pattern: &Pattern) -> Option<&Term<'p>> {
        self.bindings[pattern.slot().or(pattern.handle)?].as_ref()
    }

    pub(super) fn fault(&self, cause: Cause) -> Fault {
        cause.at(self.goal.span())
    }

    pub(super) fn ill_sorted<T>(&self) -> Built<T> {
        debug_assert!(false, "the reader checks that every letter has a value, and that sorts fit");
        Err(self.fault(Cause::NoRule))
    }
}
