//! The translations 𝒞𝒜, 𝒞ℬ and 𝒞𝒮 from While to the machine's code.

use super::code::{Code, Instruction, Operation};
use crate::number::Number;
use crate::semantics::Loop;
use crate::syntax::{Expression, ExpressionKind, Link, Operator, Span, Statement, StatementKind};

#[derive(Clone, Copy)]
pub struct Compiler {
    /// Whether a variable may be unset or symbolic, so that using it can stop the run.
    pub variables_can_fail: bool,
}

impl Compiler {
    /// 𝒞𝒮⟦S⟧
    pub fn statement(self, statement: &Statement) -> Code {
        let mut code = Code::new();
        // 𝒞𝒮⟦S₁; S₂⟧ = 𝒞𝒮⟦S₁⟧ : 𝒞𝒮⟦S₂⟧
        for item in statement.sequence() {
            let last = match item.kind() {
                // 𝒞𝒮⟦x := a⟧ = 𝒞𝒜⟦a⟧ : STORE-x
                StatementKind::Assign(x, a) => {
                    self.emit(a, &mut code);
                    Operation::Store(x.clone())
                }
                // 𝒞𝒮⟦if b then S₁ else S₂⟧ = 𝒞ℬ⟦b⟧ : BRANCH(𝒞𝒮⟦S₁⟧, 𝒞𝒮⟦S₂⟧)
                StatementKind::If(b, s1, s2) => {
                    self.emit(b, &mut code);
                    Operation::Branch(Box::new([self.statement(s1), self.statement(s2)]))
                }
                // 𝒞𝒮⟦while b do S⟧ = LOOP(𝒞ℬ⟦b⟧, 𝒞𝒮⟦S⟧)
                StatementKind::While(b, body) => {
                    Operation::Loop(Box::new([self.expression(b), self.statement(body)]))
                }
                StatementKind::Form(..) if let Some(parts) = Loop::of(item) => {
                    self.body_then_test(parts, item.span())
                }
                StatementKind::Sequence(..) => {
                    code.extend(self.statement(item));
                    continue;
                }
                // 𝒞𝒮⟦skip⟧ = NOOP
                StatementKind::Skip => Operation::Noop,
                // The machine has no code for these, and programs that use them are refused.
                StatementKind::Let(..)
                | StatementKind::Handle(..)
                | StatementKind::Raise(_)
                | StatementKind::Form(..) => continue,
            };
            code.push(Instruction { operation: last, span: item.span() });
        }
        code
    }

    /// 𝒞𝒮⟦do S while b⟧ = LOOP(𝒞𝒮⟦S⟧ : 𝒞ℬ⟦b⟧, NOOP), and `repeat S until b` has NEG after 𝒞ℬ⟦b⟧.
    ///
    /// The code of `S; while b do S` would do too, but it doubles with each level of nesting.
    #[inline(never)]
    fn body_then_test(self, Loop { kind, test, body }: Loop, span: Span) -> Operation {
        let mut round = self.statement(body);
        self.emit(test, &mut round);
        if !kind.goes_on_if() {
            round.extend(at(test.span(), &[Operation::Neg]));
        }
        Operation::Loop(Box::new([round, at(span, &[Operation::Noop])]))
    }

    /// 𝒞𝒜⟦a⟧ or 𝒞ℬ⟦b⟧: code that leaves the expression's value on top of the stack.
    pub fn expression(self, expression: &Expression) -> Code {
        let mut code = Code::new();
        self.emit(expression, &mut code);
        code
    }

    /// Each operator wraps the code of its left operand, so a chain is built from the outside in.
    /// All other work is done in other functions, to keep this recursion light on the stack.
    fn emit(self, expression: &Expression, code: &mut Code) {
        let (first, links) = expression.chain();
        let mut endings = Vec::new();
        for link in links.iter().rev() {
            let mut right = Code::new();
            self.emit(link.right, &mut right);
            self.begin_link(link, right, code, &mut endings);
        }
        if let ExpressionKind::Negate(operand) | ExpressionKind::Not(operand) = first.kind() {
            self.emit(operand, code);
        }
        end_chain(first, endings, code);
    }

    #[inline(never)]
    fn begin_link(self, link: &Link, right: Code, code: &mut Code, endings: &mut Vec<Code>) {
        let (before, after) = self.around_left_operand(link, right);
        code.extend(before);
        endings.push(after);
    }

    /// Given the code of `right`, that for `left op right`: what comes before the code of `left`, and what after.
    fn around_left_operand(self, &Link { whole, operator, right }: &Link, code: Code) -> (Code, Code) {
        let span = whole.span();
        use Operation::{And, Branch, Calculate, Compare, Neg, Truth};
        const LE: Operation = Compare(Operator::LessOrEqual);
        let own = |operations: &[Operation]| at(span, operations);
        let branch = |parts| vec![Instruction { operation: Branch(Box::new(parts)), span }];
        let then = |mut code: Code, operations: &[Operation]| {
            code.extend(own(operations));
            code
        };
        match operator {
            // `AND` needs both operands, but the right one must not stop a run that the left decides.
            Operator::And if self.can_fail(right) => (Code::new(), branch([code, own(&[Truth(false)])])),
            Operator::Or if self.can_fail(right) => (Code::new(), branch([own(&[Truth(true)]), code])),
            // 𝒞ℬ⟦b₁ ∧ b₂⟧ = 𝒞ℬ⟦b₂⟧ : 𝒞ℬ⟦b₁⟧ : AND
            Operator::And => (code, own(&[And])),
            // b₁ ∨ b₂ is ¬(¬b₁ ∧ ¬b₂).
            Operator::Or => (then(code, &[Neg]), own(&[Neg, And, Neg])),
            // 𝒞ℬ⟦a₁ = a₂⟧ = 𝒞𝒜⟦a₂⟧ : 𝒞𝒜⟦a₁⟧ : EQ
            Operator::Equal | Operator::LessOrEqual => (code, own(&[Compare(operator)])),
            Operator::NotEqual => (code, own(&[Compare(Operator::Equal), Neg])),
            Operator::Greater => (code, own(&[LE, Neg])),
            // a₁ ≥ a₂ is a₂ ≤ a₁, and a₁ < a₂ is its negation.
            Operator::GreaterOrEqual => (Code::new(), then(code, &[LE])),
            Operator::Less => (Code::new(), then(code, &[LE, Neg])),
            // 𝒞𝒜⟦a₁ + a₂⟧ = 𝒞𝒜⟦a₂⟧ : 𝒞𝒜⟦a₁⟧ : ADD
            _ => (code, own(&[Calculate(operator)])),
        }
    }

    fn can_fail(self, expression: &Expression) -> bool {
        expression.descendants().any(|part| match part.kind() {
            ExpressionKind::Variable(_) => self.variables_can_fail,
            ExpressionKind::Binary(Operator::Divide | Operator::Remainder, _, divisor) => {
                !matches!(divisor.kind(), ExpressionKind::Number(n) if *n != Number::Small(0))
            }
            _ => false,
        })
    }
}

/// Adds the instructions of the chain's first operand itself, and then the `endings`, innermost first.
#[inline(never)]
fn end_chain(first: &Expression, endings: Vec<Code>, code: &mut Code) {
    let own = |operations: &[Operation]| at(first.span(), operations);
    code.extend(match first.kind() {
        ExpressionKind::Number(n) => own(&[Operation::Push(n.clone())]),
        ExpressionKind::Truth(truth) => own(&[Operation::Truth(*truth)]),
        ExpressionKind::Variable(x) => own(&[Operation::Fetch(x.clone())]),
        // -a is 0 - a.
        ExpressionKind::Negate(_) => {
            own(&[Operation::Push(Number::Small(0)), Operation::Calculate(Operator::Subtract)])
        }
        ExpressionKind::Not(_) => own(&[Operation::Neg]),
        // The machine has no code for the others, and programs that use them are refused.
        _ => Code::new(),
    });
    code.extend(endings.into_iter().rev().flatten());
}

fn at(span: Span, operations: &[Operation]) -> Code {
    operations.iter().map(|operation| Instruction { operation: operation.clone(), span }).collect()
}
