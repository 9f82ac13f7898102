//! Text to tree and back. Knows nothing of what programs mean.

mod diagnostic;
mod expression;
mod operator;
mod printer;
mod statement;
mod variable;

pub use diagnostic::{Diagnostic, Edit, Fix, Severity, Span};
pub use expression::{Expression, ExpressionKind};
pub use operator::{Operator, Precedence};
pub use printer::{Dialect, Edge, Piece, Printer, Sink, precedence, superscript};
pub use statement::{Program, Statement, StatementKind};
pub use variable::{Variable, Variables};
