//! The reduction graph of an expression: every order of evaluation, and where they meet.

use super::layers::layers;
use crate::engine::protocol::{Reduction, ReductionGraph, Term};
use crate::notation::Writer;
use crate::notation::words::{counted, predicate};
use crate::semantics::small_step::reducer::{Reducer, contract, is_value};
use crate::semantics::{Fuel, State, Strategy};
use crate::syntax::{Expression, ExpressionKind, Operator, Variable};

const MOST_TERMS: usize = 40;
/// A larger term is drawn, but not reduced any further.
const LARGEST_TERM: usize = 60;
/// How far each strategy is followed for the remark.
const STRATEGY_STEPS: usize = 200;

pub fn draw(expression: &Expression, state: &State, writer: &mut Writer) -> ReductionGraph {
    let mut found = vec![expression.clone()];
    let (mut terms, mut edges) = (Vec::<Term>::new(), Vec::<Reduction>::new());
    while let Some(term) = found.get(terms.len()).cloned() {
        let from = terms.len();
        let mut is_cut = term.size() > LARGEST_TERM;
        for next in if is_cut { Vec::new() } else { reducts(&term, state, &mut Vec::new()) } {
            let to = found.iter().position(|known| *known == next).unwrap_or(found.len());
            is_cut |= to == MOST_TERMS;
            if to < MOST_TERMS && !edges.iter().any(|edge| (edge.from, edge.to) == (from, to)) {
                found.extend((to == found.len()).then_some(next));
                edges.push(Reduction { from, to, by_value: false, by_name: false });
            }
        }
        terms.push(Term { formula: writer.expression(&term), layer: 0, is_value: is_value(&term), is_cut });
    }
    let pairs: Vec<_> = edges.iter().map(|edge| (edge.from, edge.to)).collect();
    for (layer, term) in layers(terms.len(), &pairs).into_iter().zip(&mut terms) {
        term.layer = layer;
    }

    let mut sentences = vec![meeting(&terms, &edges)];
    let outcomes = [Strategy::Value, Strategy::Name].map(|strategy| {
        let (path, outcome) = follow(expression, strategy, state, writer);
        for edge in edges.iter_mut().filter(|edge| {
            path.windows(2).any(|pair| pair[0] == found[edge.from] && pair[1] == found[edge.to])
        }) {
            *(if strategy == Strategy::Value { &mut edge.by_value } else { &mut edge.by_name }) = true;
        }
        outcome
    });
    if expression.descendants().any(Expression::is_functional) {
        sentences.push(format!("By value it {}. By name it {}.", outcomes[0], outcomes[1]));
    }
    if terms.iter().any(|term| term.is_cut) {
        sentences.push(format!("The graph is cut: it shows at most {MOST_TERMS} terms, and does not reduce those of more than {LARGEST_TERM} parts."));
    }
    ReductionGraph { terms, edges, remark: sentences.join(" ") }
}

/// What the term becomes by one step, at any place in it. `bound` variables are not looked up.
fn reducts(term: &Expression, state: &State, bound: &mut Vec<Variable>) -> Vec<Expression> {
    let is_redex = match term.kind() {
        ExpressionKind::Variable(variable) => !bound.contains(variable),
        ExpressionKind::Binary(Operator::Apply, ..) | ExpressionKind::Let(..) => true,
        ExpressionKind::Binary(operator, left, _) if operator.is_connective() => is_value(left),
        other => !is_value(term) && other.parts().all(is_value),
    };
    // A function in memory may read a variable of the state, which a binder here must not capture.
    let is_captured = |value: &Expression| {
        matches!(term.kind(), ExpressionKind::Variable(_))
            && value.free_variables().iter().any(|it| bound.contains(it))
    };
    let contracted = is_redex.then(|| contract(term, state, &mut Fuel::default()).ok()).flatten();
    let mut all = Vec::from_iter(contracted.filter(|next| !is_captured(next)));
    for (index, part) in term.kind().parts().enumerate() {
        let outside = bound.len();
        if let (ExpressionKind::Function(binder, _), 0) | (ExpressionKind::Let(binder, ..), 1) =
            (term.kind(), index)
        {
            bound.push(binder.clone());
        }
        all.extend(reducts(part, state, bound).into_iter().map(|next| term.with_part(index, next)));
        bound.truncate(outside);
    }
    all
}

fn meeting(terms: &[Term], edges: &[Reduction]) -> String {
    let is_end =
        |(index, term): &(usize, &Term)| !term.is_cut && edges.iter().all(|edge| edge.from != *index);
    let ends: Vec<_> = terms.iter().enumerate().filter(is_end).map(|(_, term)| term).collect();
    let shown = if terms.iter().any(|term| term.is_cut) { " shown here" } else { "" };
    match ends[..] {
        [] => format!("No order of evaluation{shown} comes to an end."),
        [only] if terms.len() == 1 => format!("`{}` takes no step.", only.formula),
        [only] if only.is_value => format!("Every order{shown} that ends, ends in `{}`.", only.formula),
        [only] => format!("Every order{shown} that ends is stuck at `{}`.", only.formula),
        _ => format!("The orders{shown} end in {}.", counted(ends.len() as u64, "term")),
    }
}

/// The terms that a strategy passes, and how it fares, as the end of a sentence.
fn follow(
    expression: &Expression,
    strategy: Strategy,
    state: &State,
    writer: &Writer,
) -> (Vec<Expression>, String) {
    let mut reducer = Reducer::new(expression, strategy);
    let mut path = vec![expression.clone()];
    let outcome = loop {
        if let Some(value) = reducer.value() {
            break format!("ends in `{}`", writer.value(&value));
        }
        if path.len() > STRATEGY_STEPS || path.last().is_some_and(|term| term.size() > 20 * LARGEST_TERM) {
            break format!("has not ended after {}", counted(path.len() as u64 - 1, "step"));
        }
        if let Err(fault) = reducer.step(state, &mut Fuel::default()) {
            break format!("stops where it {}", predicate(fault.cause));
        }
        let next = reducer.plug(reducer.redex().clone());
        let has_come_back = path.contains(&next);
        path.push(next);
        if has_come_back {
            break "never ends, since a term comes back".to_owned();
        }
    };
    (path, outcome)
}
