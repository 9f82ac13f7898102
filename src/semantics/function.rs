//! What calling a function means, and the limits on the terms that calls build.

use super::{Cause, Fuel};
use crate::syntax::{Expression, ExpressionKind, Variable};

pub const MAX_TERM_SIZE: usize = 250_000;
pub const MAX_TERM_NESTING: usize = 1_000;

/// (fun x -> e) e′ becomes e[x ↦ e′].
pub fn call(function: &Expression, argument: &Expression, fuel: &mut Fuel) -> Result<Expression, Cause> {
    match function.kind() {
        ExpressionKind::Function(parameter, body) => bind(parameter, argument, body, fuel),
        _ => Err(Cause::NotAFunction),
    }
}

/// let x = e′ in e becomes e[x ↦ e′].
pub fn bind(
    name: &Variable,
    value: &Expression,
    body: &Expression,
    fuel: &mut Fuel,
) -> Result<Expression, Cause> {
    fuel.spend(8 * body.size());
    let result = body.substitute(name, value);
    check_term(result.size(), result.nesting())?;
    Ok(result)
}

pub fn check_term(size: usize, nesting: usize) -> Result<(), Cause> {
    if size > MAX_TERM_SIZE || nesting > MAX_TERM_NESTING { Err(Cause::TermTooLarge) } else { Ok(()) }
}
