//! Text to tree and back. Knows nothing of what programs mean.

mod annotations;
#[cfg(test)]
pub mod arbitrary;
mod characters;
mod construct;
mod declaration;
mod diagnostic;
mod encoding;
mod expression;
mod folding;
mod form;
mod format;
mod hash_sign;
mod highlight;
mod input_values;
mod letters;
mod lexer;
mod limits;
mod neighbours;
mod operator;
mod parser;
mod printer;
mod spellings;
mod start_state;
mod statement;
mod substitution;
#[cfg(test)]
mod tests;
mod token;
mod variable;
mod wording;

pub use annotations::{Annotations, Notes};
pub use characters::superscript;
pub use construct::{BuiltIn, Construct};
pub use diagnostic::{Diagnostic, Edit, Fix, Severity, Span};
pub use encoding::{MAX_FILE_BYTES, decode};
pub use expression::{Expression, ExpressionKind, Link};
pub use folding::fold;
pub use form::{Form, Forms, Item, Part, Sort};
pub use format::format;
pub use highlight::{TokenClass, highlight};
pub use input_values::{MOST_IN_RANGE, parse_input, parse_range};
pub use letters::LETTERS_ARE_FOR_COMPARE;
pub use limits::{MAX_NESTING, MAX_SOURCE_BYTES, check_length, read_numeral};
pub use operator::{Operator, Precedence};
pub use parser::{Parsed, enclosed_lines, indentation, parse_assertion, parse_expression, parse_program};
pub use printer::{Dialect, Edge, Piece, Printer, Sink, precedence};
pub use start_state::{Binding, StartValue, parse_state};
pub use statement::{Program, Statement, StatementKind};
pub use variable::{Variable, Variables};
