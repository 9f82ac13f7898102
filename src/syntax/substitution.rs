//! Free variables, and substitution that captures none of them.

use super::{Expression, ExpressionKind, Statement, Variable};

impl Statement {
    /// The variables of the state that it reads or writes, in the order of their names.
    pub fn variables(&self) -> Vec<Variable> {
        let mut found = self.written_variables();
        for own in self.descendants().flat_map(|statement| statement.kind().expressions()) {
            own.collect_free(&mut Vec::new(), &mut found);
        }
        as_set(found)
    }

    /// Those that it assigns, or gives a local value, in the order of their names.
    pub fn written_variables(&self) -> Vec<Variable> {
        as_set(self.descendants().flat_map(|statement| statement.kind().targets()).cloned().collect())
    }
}

impl Expression {
    /// FV(e), in the order of their names.
    pub fn free_variables(&self) -> Vec<Variable> {
        let mut found = Vec::new();
        self.collect_free(&mut Vec::new(), &mut found);
        as_set(found)
    }

    /// `self[variable ↦ replacement]`. A binder is renamed where it would capture.
    pub fn substitute(&self, variable: &Variable, replacement: &Expression) -> Expression {
        let rewrite = |part: &Expression| part.substitute(variable, replacement);
        if !self.may_mention(variable) {
            return self.clone();
        }
        match self.kind() {
            ExpressionKind::Variable(name) if name == variable => replacement.clone(),
            ExpressionKind::Number(_) | ExpressionKind::Truth(_) | ExpressionKind::Variable(_) => {
                self.clone()
            }
            ExpressionKind::Negate(only) | ExpressionKind::Not(only) | ExpressionKind::Factorial(only) => {
                self.with_part(0, rewrite(only))
            }
            ExpressionKind::Binary(..) => {
                let (first, links) = self.chain();
                links.iter().fold(rewrite(first), |left, link| {
                    link.whole.with_kind(ExpressionKind::Binary(link.operator, left, rewrite(link.right)))
                })
            }
            ExpressionKind::Let(name, value, body) => {
                let (name, body) = substitute_under(name, body, variable, replacement);
                self.with_kind(ExpressionKind::Let(name, rewrite(value), body))
            }
            ExpressionKind::Function(name, body) => {
                let (name, body) = substitute_under(name, body, variable, replacement);
                self.with_kind(ExpressionKind::Function(name, body))
            }
        }
    }

    /// Asked at every binder of a substitution, so it stops at the first occurrence and builds no list.
    fn has_free(&self, variable: &Variable) -> bool {
        let mut rest = self;
        while rest.may_mention(variable) {
            rest = match rest.kind() {
                ExpressionKind::Variable(name) => return name == variable,
                ExpressionKind::Binary(_, _, part) | ExpressionKind::Let(_, part, _)
                    if part.has_free(variable) =>
                {
                    return true;
                }
                ExpressionKind::Let(name, _, body) | ExpressionKind::Function(name, body)
                    if name != variable =>
                {
                    body
                }
                ExpressionKind::Binary(_, next, _)
                | ExpressionKind::Negate(next)
                | ExpressionKind::Not(next)
                | ExpressionKind::Factorial(next) => next,
                _ => return false,
            };
        }
        false
    }

    fn collect_free<'e>(&'e self, bound: &mut Vec<&'e Variable>, found: &mut Vec<Variable>) {
        let (binder, body) = match self.kind() {
            ExpressionKind::Variable(name) if !bound.contains(&name) && !name.is_letter() => {
                return found.push(name.clone());
            }
            ExpressionKind::Binary(..) => {
                let (first, links) = self.chain();
                first.collect_free(bound, found);
                return links.iter().for_each(|link| link.right.collect_free(bound, found));
            }
            ExpressionKind::Let(name, value, body) => {
                value.collect_free(bound, found);
                (name, body)
            }
            ExpressionKind::Function(name, body) => (name, body),
            other => return other.parts().for_each(|part| part.collect_free(bound, found)),
        };
        bound.push(binder);
        body.collect_free(bound, found);
        bound.pop();
    }
}

/// Substitutes in a body where `binder` is bound, and gives the binder's name afterwards too.
fn substitute_under(
    binder: &Variable,
    body: &Expression,
    variable: &Variable,
    replacement: &Expression,
) -> (Variable, Expression) {
    if binder == variable {
        return (binder.clone(), body.clone());
    }
    if !(replacement.has_free(binder) && body.has_free(variable)) {
        return (binder.clone(), body.substitute(variable, replacement));
    }
    let mut fresh = binder.clone();
    while replacement.has_free(&fresh) || body.has_free(&fresh) {
        fresh = Variable::without_slot(&format!("{fresh}'"));
    }
    let renamed = body.substitute(binder, &body.with_kind(ExpressionKind::Variable(fresh.clone())));
    (fresh, renamed.substitute(variable, replacement))
}

fn as_set(mut variables: Vec<Variable>) -> Vec<Variable> {
    variables.sort_by(|a, b| a.name().cmp(b.name()));
    variables.dedup();
    variables
}
