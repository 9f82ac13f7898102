//! The binary operators, and how tightly each form of expression binds.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Less,
    Equal,
    LessOrEqual,
    Greater,
    NotEqual,
    GreaterOrEqual,
    And,
    Or,
    /// `e e′`, written with no symbol.
    Apply,
    /// `b₁ ⇒ b₂`, in assertions only. It groups to the right.
    Implies,
    /// `a ^ b`, in assertions only. It does not chain.
    Power,
}

/// Loosest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Precedence {
    /// `let` and `fun`, which reach as far right as they can.
    Binder,
    Implication,
    Or,
    And,
    Not,
    Comparison,
    Sum,
    Product,
    Negation,
    Power,
    Application,
    Atom,
}

impl Operator {
    pub fn symbol(self) -> &'static str {
        match self {
            Operator::Add => "+",
            Operator::Subtract => "-",
            Operator::Multiply => "*",
            Operator::Divide => "/",
            Operator::Remainder => "%",
            Operator::Equal => "=",
            Operator::NotEqual => "≠",
            Operator::Less => "<",
            Operator::LessOrEqual => "≤",
            Operator::Greater => ">",
            Operator::GreaterOrEqual => "≥",
            Operator::And => "∧",
            Operator::Or => "∨",
            Operator::Apply => "",
            Operator::Implies => "⇒",
            Operator::Power => "^",
        }
    }

    pub fn precedence(self) -> Precedence {
        use Operator::*;
        match self {
            Or => Precedence::Or,
            And => Precedence::And,
            Equal | NotEqual | Less | LessOrEqual | Greater | GreaterOrEqual => Precedence::Comparison,
            Add | Subtract => Precedence::Sum,
            Multiply | Divide | Remainder => Precedence::Product,
            Apply => Precedence::Application,
            Implies => Precedence::Implication,
            Power => Precedence::Power,
        }
    }

    pub fn is_comparison(self) -> bool {
        use Operator::*;
        matches!(self, Equal | NotEqual | Less | LessOrEqual | Greater | GreaterOrEqual)
    }

    /// Whether a comparison holds of two integers.
    #[inline(always)]
    pub fn holds_of(self, left: i64, right: i64) -> bool {
        match self {
            Operator::Less => left < right,
            Operator::LessOrEqual => left <= right,
            Operator::Equal => left == right,
            Operator::NotEqual => left != right,
            Operator::GreaterOrEqual => left >= right,
            Operator::Greater => left > right,
            _ => false,
        }
    }

    /// Whether it joins two tests.
    pub fn is_connective(self) -> bool {
        matches!(self, Operator::And | Operator::Or | Operator::Implies)
    }

    /// The value of a connective whose left operand is `left`, if that is enough to tell.
    pub fn decided_by(self, left: bool) -> Option<bool> {
        match (self, left) {
            (Operator::And, false) => Some(false),
            (Operator::Or, true) | (Operator::Implies, false) => Some(true),
            _ => None,
        }
    }
}
