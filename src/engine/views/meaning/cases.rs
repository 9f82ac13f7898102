//! Fⁿ(⊥) by cases, as one writes it in an exam.

use crate::engine::protocol::ClosedForm;
use crate::logic::closed_form::{Case, ClosedForms};
use crate::logic::terms::{all, is_true};
use crate::notation::denotations::Loops;
use crate::notation::{Formula, Writer, math, variable};
use crate::syntax::{Statement, Variable};

pub fn closed_form(
    forms: &ClosedForms,
    whole: &Statement,
    n: u64,
    loops: &Loops,
    writer: &mut Writer,
) -> ClosedForm {
    let shown = n.min(forms.known_up_to);
    let order = |it: &Variable| writer.assignment_rank(it);
    let mut cases: Vec<Case> = forms.cases.iter().filter(|case| case.iterations < shown).cloned().collect();
    cases.iter_mut().for_each(|case| case.updates.sort_by_key(|(it, _)| order(it)));
    let is_settled = forms.settled_at.is_some_and(|settled| settled <= n);
    let mut lines: Vec<_> = cases.iter().map(|case| line(case, writer)).collect();
    if !(is_settled && forms.is_total) {
        lines.push([
            Formula::prose("undefined"),
            Formula::prose(if lines.is_empty() { "for every state" } else { "otherwise" }),
        ]);
    }
    let remark = match forms.settled_at {
        _ if shown < n => "Past this one, the approximations have too many cases to write down, or an inner loop with no closed form.".to_owned(),
        Some(settled) if settled < n => {
            let [last, next] = [settled, settled + 1].map(|it| loops.approximation(whole, it));
            format!("The chain has stopped growing: {next} = {last}, so that is the least fixed point.")
        }
        _ => String::new(),
    };
    ClosedForm { left: math("$ s", [loops.approximation(whole, shown)]), cases: lines, remark }
}

fn line(case: &Case, writer: &mut Writer) -> [Formula; 2] {
    let updates: Vec<_> = case
        .updates
        .iter()
        .map(|(x, value)| math("$ ↦ $", [variable(x.name()), writer.algebra(value)]))
        .collect();
    let state = if updates.is_empty() { math("s", []) } else { math("s[$]", [Formula::join(updates, ", ")]) };
    let mut clauses = Vec::new();
    if !case.conditions.is_empty() {
        clauses.push(writer.algebra(&all(&case.conditions)));
    }
    clauses.extend(variables_needed(case, writer));
    let condition = clauses.into_iter().reduce(|most, last| math("$\", and \"$", [most, last]));
    [state, condition.map_or(Formula::prose("for every state"), |it| math("\"if \"$", [it]))]
}

/// "x, y are set", and a clause for each variable that is read only at times.
fn variables_needed(case: &Case, writer: &mut Writer) -> Vec<Formula> {
    let (always, at_times): (Vec<_>, Vec<_>) = case.reads.iter().partition(|read| is_true(&read.condition));
    let names = Formula::join(always.iter().map(|read| variable(read.variable.name())), ", ");
    let mut clauses = match always.len() {
        0 => Vec::new(),
        1 => vec![math("$\" is set\"", [names])],
        _ => vec![math("$\" are set\"", [names])],
    };
    for read in at_times {
        let holes = [variable(read.variable.name()), writer.algebra(&read.condition)];
        clauses.push(math("$\" is set where \"$", holes));
    }
    clauses
}
