//! Fⁿ(⊥) by cases: for each way of leaving the loop at one of its first n tests, when and with what.

use super::prover::simplify;
use super::reads::{Read, reads};
use super::symbolic::{Branch, Explorer, Facts, Stop, Thread};
use super::terms::{self, binary, conjuncts, truth, with_values};
use crate::semantics::Unset;
use crate::syntax::{Expression, ExpressionKind, Operator, Span, Statement, Variable, Variables};

const BUDGET: u64 = 3_000_000;
const MOST_CASES: usize = 16;
const LARGEST_CASE: usize = 120;
/// How often inner loops are unfolded in one iteration, if their tests are settled.
const INNER_UNFOLDINGS: usize = 64;

#[derive(Clone)]
pub struct Case {
    /// All hold of the starting state.
    pub conditions: Vec<Expression>,
    /// In terms of the starting state.
    pub updates: Vec<(Variable, Expression)>,
    /// The variables that must be set. Empty where an unset variable is 0.
    pub reads: Vec<Read>,
    /// How often the test has let the loop go on.
    pub iterations: u64,
}

/// The cases of F¹(⊥), F²(⊥), … as far as they could be found.
pub struct ClosedForms {
    pub cases: Vec<Case>,
    /// The last n whose cases are all there.
    pub known_up_to: u64,
    /// An n from which the chain provably stays the same.
    pub settled_at: Option<u64>,
    /// Whether the cases then cover every state.
    pub is_total: bool,
}

pub fn closed_forms(unset: Unset, whole: &Statement, variables: &Variables, highest: u64) -> ClosedForms {
    let mut explorer = Explorer::new(variables, BUDGET);
    let mut forms = ClosedForms { cases: Vec::new(), known_up_to: 0, settled_at: None, is_total: true };
    let mut start = Thread::start(whole);
    start.evaluated = (unset == Unset::Stuck).then(Vec::new);
    // A `repeat` or a `do` runs its body before it first comes to its test.
    let first = explorer.run(start, Facts::new());
    let Some((_, mut at_head)) =
        first.and_then(|paths| follow(&mut explorer, whole, paths, &mut forms.is_total))
    else {
        return ClosedForms { is_total: false, ..forms };
    };
    while forms.known_up_to < highest {
        let Some((exits, again)) = iterate(&mut explorer, whole, &at_head, &mut forms.is_total) else {
            break;
        };
        // F applied to equal functions gives equal functions, so a chain that pauses has stopped.
        if exits.is_empty() {
            (forms.settled_at, forms.known_up_to) = (Some(forms.known_up_to), u64::MAX);
            forms.is_total &= again.is_empty() && forms.cases.iter().all(|case| case.reads.is_empty());
            return forms;
        }
        let cases: Option<Vec<_>> =
            exits.iter().map(|exit| tidy(&mut explorer, exit, forms.known_up_to)).collect();
        let Some(cases) = cases.filter(|cases| forms.cases.len() + cases.len() + again.len() <= MOST_CASES)
        else {
            break;
        };
        forms.cases.extend(cases.into_iter().flatten());
        (forms.known_up_to, at_head) = (forms.known_up_to + 1, again);
    }
    forms.is_total = false;
    forms
}

/// Unfolds the loop once on each path: those that leave it, and those that are back at its head.
fn iterate<'p>(
    explorer: &mut Explorer,
    whole: &Statement,
    at_head: &[Branch<'p>],
    is_total: &mut bool,
) -> Option<(Vec<Branch<'p>>, Vec<Branch<'p>>)> {
    let mut paths = Vec::new();
    for branch in at_head {
        paths.extend(explorer.unfold(branch)?.into_iter().map(|(_, path)| path));
    }
    follow(explorer, whole, paths, is_total)
}

/// Takes the paths through inner loops, until each has left `whole` or is at its head.
fn follow<'p>(
    explorer: &mut Explorer,
    whole: &Statement,
    mut pending: Vec<Branch<'p>>,
    is_total: &mut bool,
) -> Option<(Vec<Branch<'p>>, Vec<Branch<'p>>)> {
    let (mut exits, mut again) = (Vec::new(), Vec::new());
    pending.reverse();
    let mut inner_unfoldings = 0..INNER_UNFOLDINGS;
    while let Some(branch) = pending.pop() {
        match branch.stop {
            Stop::Ended => exits.push(branch),
            Stop::AtLoop(head) if head.is(whole) => again.push(branch),
            Stop::AtLoop(_) => {
                let paths = inner_unfoldings.next().and_then(|_| explorer.unfold(&branch))?;
                pending.extend(paths.into_iter().map(|(_, path)| path));
            }
            Stop::Stuck(_) | Stop::Raised(_) => *is_total = false,
        }
    }
    Some((exits, again))
}

/// The path as a student would write it. `None` if it is too large, and `Some(None)` if impossible.
fn tidy(explorer: &mut Explorer, path: &Branch, iterations: u64) -> Option<Option<Case>> {
    if explorer.entails(&path.facts, &truth(false)) {
        return Some(None);
    }
    let whole = terms::all(&path.facts);
    let mut fixed: Vec<(Variable, Expression)> = Vec::new();
    for (variable, value) in explorer.counterexample(&path.facts, &truth(false)).unwrap_or_default() {
        let value = Expression::new(ExpressionKind::Number(value), Span::default());
        if explorer.entails(&path.facts, &binary(Operator::Equal, &terms::variable(&variable), &value)) {
            fixed.push((variable, value));
        }
    }
    let known =
        |variable: &Variable| fixed.iter().find(|(own, _)| own == variable).map(|(_, value)| value.clone());
    let settle = |expression: &Expression| simplify(&with_values(expression, &known));
    let mut conditions: Vec<_> =
        fixed.iter().map(|(x, value)| binary(Operator::Equal, &terms::variable(x), value)).collect();
    conditions.extend(conjuncts(&settle(&whole)).into_iter().cloned());
    drop_implied(explorer, &mut conditions);
    join_bounds(explorer, &mut conditions);
    let mut updates: Vec<_> =
        path.thread.written().map(|it| (it.clone(), settle(&path.thread.get(it)))).collect();
    updates.retain(|(variable, value)| *value != settle(&terms::variable(variable)));
    let reads = reads(explorer, path)?;
    let values = updates.iter().map(|(_, value)| value);
    let size: usize = conditions
        .iter()
        .chain(values)
        .chain(reads.iter().map(|read| &read.condition))
        .map(Expression::size)
        .sum();
    (size <= LARGEST_CASE).then_some(Some(Case { conditions, updates, reads, iterations }))
}

fn drop_implied(explorer: &mut Explorer, conditions: &mut Vec<Expression>) {
    for index in (0..conditions.len()).rev() {
        let candidate = conditions.remove(index);
        // A condition that keeps a later one from dividing by zero stays.
        let is_guard = conditions[index..].iter().any(|later| !terms::is_true(&terms::defined(later)));
        if is_guard || !explorer.entails(conditions, &candidate) {
            conditions.insert(index, candidate);
        }
    }
}

/// Makes `i + 1 < n ∧ i + 2 ≥ n` into `i + 2 = n`.
fn join_bounds(explorer: &mut Explorer, conditions: &mut Vec<Expression>) {
    for index in 0..conditions.len() {
        if let ExpressionKind::Binary(Operator::LessOrEqual | Operator::GreaterOrEqual, left, right) =
            conditions[index].kind()
        {
            let equation = binary(Operator::Equal, left, right);
            if explorer.entails(conditions, &equation) {
                conditions[index] = equation;
            }
        }
    }
    drop_implied(explorer, conditions);
}
