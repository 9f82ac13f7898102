//! Matches a pattern against what is given, and binds its letters. A letter that is bound already must fit.

use std::rc::Rc;

use super::{Bindings, CodeTerm, Configuration, Operand, Pattern, Shape, Sort, Term};
use crate::semantics::{Environment, NumberedState, Value};
use crate::syntax::{Expression, ExpressionKind, Operator, Part, Span, Statement, StatementKind, Variable};

/// After a failure, some of the letters may have been bound.
pub struct Matcher<'b, 'p>(pub &'b mut Bindings<'p>);

impl<'p> Matcher<'_, 'p> {
    pub fn configuration(&mut self, pattern: &Pattern, given: &Configuration<'p>) -> bool {
        match (&pattern.shape, &pattern.parts[..], given) {
            (Shape::Configuration, [phrase, s], Configuration::Statement(statement, state)) => {
                self.statement(phrase, statement) && self.state(s, state)
            }
            (Shape::Configuration, [phrase, s], Configuration::Expression(expression, state)) => {
                self.expression(phrase, expression) && self.state(s, state)
            }
            (Shape::Machine, [c, e, s], Configuration::Machine(machine)) => {
                self.code(c, &machine.code) && self.stack(e, &machine.stack) && self.state(s, &machine.state)
            }
            (_, _, Configuration::Value(result)) => self.value(pattern, &result.0),
            (Shape::Letter(_, Sort::State), _, Configuration::State(_))
            | (Shape::Letter(_, Sort::Configuration), ..) => {
                self.bind(pattern, Term::Configuration(given.clone()))
            }
            _ => false,
        }
    }

    pub fn value(&mut self, pattern: &Pattern, value: &Value) -> bool {
        match (&pattern.shape, value) {
            (Shape::Letter(_, Sort::Integer | Sort::Value), Value::Number(_))
            | (Shape::Letter(_, Sort::Value), Value::Function(_))
            | (Shape::Letter(_, Sort::Truth), Value::Truth(_)) => {
                self.bind(pattern, Term::Value(value.clone()))
            }
            (Shape::Constant(constant), _) => constant == value,
            (Shape::Function | Shape::Letter(_, Sort::Arithmetic | Sort::Test), _) => {
                self.expression(pattern, &value.clone().into_term(Span::default()))
            }
            _ => false,
        }
    }

    /// `letter` is that of a `where`.
    pub fn term(&mut self, letter: &Pattern, term: Term<'p>) -> bool {
        match term {
            Term::Value(value) => self.value(letter, &value),
            _ => self.bind(letter, term),
        }
    }

    /// `pattern` is a letter.
    pub fn bind(&mut self, pattern: &Pattern, term: Term<'p>) -> bool {
        match pattern.slot().map(|slot| &mut self.0[slot]) {
            Some(Some(bound)) => *bound == term,
            Some(unbound) => {
                *unbound = Some(term);
                true
            }
            None => false,
        }
    }

    pub fn statement(&mut self, pattern: &Pattern, statement: &Statement) -> bool {
        use StatementKind::*;
        let fits = match (&pattern.shape, &pattern.parts[..], statement.kind()) {
            (Shape::Letter(_, Sort::Statement), ..) => self.bind(pattern, Term::Statement(statement.clone())),
            (Shape::Assign, [x, a], Assign(variable, value)) => {
                self.variable(x, variable) && self.expression(a, value)
            }
            (Shape::Skip, _, Skip) => true,
            (Shape::Sequence, [s1, s2], Sequence(first, second)) => {
                self.statement(s1, first) && self.statement(s2, second)
            }
            (Shape::If, [b, s1, s2], If(test, yes, no)) => {
                self.expression(b, test) && self.statement(s1, yes) && self.statement(s2, no)
            }
            (Shape::While, [b, s], While(test, body)) => self.expression(b, test) && self.statement(s, body),
            (Shape::Let, [x, a, s], Let(variable, value, body)) => {
                self.variable(x, variable) && self.expression(a, value) && self.statement(s, body)
            }
            (Shape::Handle, [s1, e, s2], Handle(body, exception, handler)) => {
                self.statement(s1, body)
                    && self.bind(e, Term::Exception(exception.clone()))
                    && self.statement(s2, handler)
            }
            (Shape::Raise, [e], Raise(exception)) => self.bind(e, Term::Exception(exception.clone())),
            (Shape::Form(own), holes, Form(form, parts)) => {
                own.is(form) && holes.iter().zip(parts).all(|(hole, part)| self.part(hole, part))
            }
            _ => false,
        };
        if fits && let Some(slot) = pattern.handle {
            self.0[slot] = Some(Term::Statement(statement.clone()));
        }
        fits
    }

    pub fn part(&mut self, pattern: &Pattern, part: &Part) -> bool {
        match part {
            Part::Statement(statement) => self.statement(pattern, statement),
            Part::Expression(expression) => self.expression(pattern, expression),
            Part::Variable(variable) => self.variable(pattern, variable),
            Part::List(items) if pattern.sort() == Sort::Values => {
                items.iter().all(|it| it.expression().and_then(Value::of_term).is_some())
                    && self.bind(pattern, Term::Part(part.clone()))
            }
            _ => self.bind(pattern, Term::Part(part.clone())),
        }
    }

    pub fn expression(&mut self, pattern: &Pattern, expression: &Expression) -> bool {
        use ExpressionKind::*;
        let fits = match (&pattern.shape, &pattern.parts[..], expression.kind()) {
            (Shape::Letter(_, sort @ (Sort::Arithmetic | Sort::Test)), ..) => {
                expression.is_test() == (*sort == Sort::Test)
                    && self.bind(pattern, Term::Expression(expression.clone()))
            }
            (Shape::Letter(_, Sort::Variable), _, Variable(variable)) => self.variable(pattern, variable),
            (Shape::Letter(..) | Shape::Constant(_), ..) => {
                Value::of_term(expression).is_some_and(|value| self.value(pattern, &value))
            }
            (Shape::Negate, [only], Negate(operand)) | (Shape::Not, [only], Not(operand)) => {
                self.expression(only, operand)
            }
            (Shape::Binary(own), [a1, a2], Binary(operator, left, right)) => {
                own == operator && self.expression(a1, left) && self.expression(a2, right)
            }
            (Shape::AnyBinary, [a1, op, a2], Binary(operator, left, right)) => {
                self.operator(op, *operator) && self.expression(a1, left) && self.expression(a2, right)
            }
            (Shape::Bind, [x, a1, a2], Let(variable, value, body)) => {
                self.variable(x, variable) && self.expression(a1, value) && self.expression(a2, body)
            }
            (Shape::Function, [x, a], Function(parameter, body)) => {
                self.variable(x, parameter) && self.expression(a, body)
            }
            _ => false,
        };
        if fits && let Some(slot) = pattern.handle {
            self.0[slot] = Some(Term::Expression(expression.clone()));
        }
        fits
    }

    pub fn operator(&mut self, pattern: &Pattern, operator: Operator) -> bool {
        use Operator::*;
        let fits = match pattern.sort() {
            Sort::Comparison => operator.is_comparison(),
            _ => matches!(operator, Add | Subtract | Multiply | Divide | Remainder),
        };
        fits && self.bind(pattern, Term::Operator(operator))
    }

    fn variable(&mut self, pattern: &Pattern, variable: &Variable) -> bool {
        self.bind(pattern, Term::Variable(variable.clone()))
    }

    pub fn state(&mut self, pattern: &Pattern, state: &Rc<NumberedState>) -> bool {
        let [s, environments @ ..] = &pattern.parts[..] else {
            return self.bind(pattern, Term::Configuration(Configuration::State(state.clone())));
        };
        let Environment { variables, procedures } = state.environment();
        let terms = [Term::Procedures(procedures), Term::Variables(variables)];
        self.state(s, state)
            && environments.iter().rev().zip(terms).all(|(letter, term)| self.bind(letter, term))
    }

    /// Each part of the pattern takes one instruction, but for a last letter, which takes all the rest.
    pub fn code(&mut self, pattern: &Pattern, code: &CodeTerm<'p>) -> bool {
        let mut rest = code.clone();
        for part in &pattern.parts {
            let Shape::Instruction(mnemonic) = part.shape else { return self.bind(part, Term::Code(rest)) };
            let Some(first) = rest.first().filter(|first| first.mnemonic == mnemonic) else { return false };
            let fits = match (&part.parts[..], &first.operand) {
                ([n], Operand::Number(number)) => self.value(n, &Value::Number(number.clone())),
                ([x], Operand::Variable(variable)) => self.variable(x, variable),
                ([c1, c2], Operand::Parts([first, second])) => self.code(c1, first) && self.code(c2, second),
                _ => true,
            };
            if !fits {
                return false;
            }
            rest = rest.rest();
        }
        rest.pieces().is_empty()
    }

    /// Each part of the pattern takes one value, but for a last letter of a stack.
    pub fn stack(&mut self, pattern: &Pattern, stack: &Rc<[Value]>) -> bool {
        let mut rest = &stack[..];
        for part in &pattern.parts {
            match rest.split_last() {
                _ if part.sort() == Sort::Stack => return self.bind(part, Term::Stack(rest.into())),
                Some((top, below)) if self.value(part, top) => rest = below,
                _ => return false,
            }
        }
        rest.is_empty()
    }
}
