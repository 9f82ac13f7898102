//! Works on a case whose facts are consistent as long as products and applications count as unknowns.
//!
//! It tries the cheap things first: substituting equations, then multiplying inequalities, then
//! adding hints. A hint is a lemma or a complete list of cases, so it is true in every state, and
//! choosing a poor one costs only time.

use super::branch::Branch;
use super::budget::{Budget, GaveUp};
use super::constraint::{Constraint, Stop, tidy, weight};
use super::counterexample::Trials;
use super::formula::{all, zero};
use super::hints::next_hint;
use super::polynomial::Polynomial;
use super::rewriting::Rules;
use super::symbols::{Application, Symbols};
use super::{omega, products};

/// A case that is still open after this many additions is given up.
const MAX_HINTS: usize = 16;
const UNITS_FOR_PRODUCTS: u64 = 300_000;

/// Closes the case or adds to it. False if it can do neither.
pub fn refine(
    branch: &mut Branch,
    symbols: &mut Symbols,
    trials: &mut Trials,
    budget: &mut Budget,
) -> Result<bool, Stop> {
    if branch.hints.len() >= MAX_HINTS || trials.refutes_at_a_glance(budget) {
        return Ok(false);
    }
    let mut facts = with_hidden_equations(&branch.facts, budget)?;
    let rules = Rules::new(&facts, symbols, budget)?;
    let mut rewritten = Vec::new();
    for fact in facts.iter().filter(|it| !it.is_equation) {
        rewritten.push(rules.rewrite(fact.clone(), budget)?);
    }
    rewritten.extend(rules.unsolved_equations().cloned());
    let rewritten = tidy(rewritten, budget)?;
    facts.extend(rules.equations().chain(&rewritten).cloned());
    let point = omega::solve(&facts, budget)?;
    if trials.refutes_at(&rules.repaired(point.clone(), budget)?, budget) {
        return Ok(false);
    }
    if add_equations_of_applications(branch, &rules, &rewritten, symbols, budget)? {
        return Ok(true);
    }
    let mut allowance = budget.lend(UNITS_FOR_PRODUCTS);
    let outcome = products::check(&rewritten, &rules, &mut allowance);
    budget.take_back(allowance);
    if let Err(contradiction @ Stop::Contradiction(_)) = outcome {
        return Err(contradiction);
    }
    let Some(hint) = next_hint(branch, &rewritten, &point, symbols, budget)? else { return Ok(false) };
    branch.assume(&hint, 0, symbols, budget)?;
    branch.hints.push(hint);
    Ok(true)
}

/// The facts, with `p = 0` added for each `p ≥ 0` where they rule out `p ≥ 1`.
fn with_hidden_equations(facts: &[Constraint], budget: &mut Budget) -> Result<Vec<Constraint>, Stop> {
    let mut facts = tidy(facts.to_vec(), budget)?;
    let mut suspects: Vec<_> = facts.iter().filter(|it| !it.is_equation).cloned().collect();
    let mut point = omega::solve(&facts, budget)?;
    loop {
        budget.spend(weight(&suspects))?;
        suspects.retain(|it| it.polynomial.value_at(&point).is_zero());
        let Some(suspect) = suspects.pop() else { return Ok(facts) };
        facts.push(Constraint::at_least_zero(suspect.polynomial.offset(-1), 0));
        let outcome = omega::solve(&facts, budget);
        facts.pop();
        match outcome {
            Ok(other) => point = other,
            Err(Stop::Contradiction(reasons)) => {
                facts.push(Constraint::zero(suspect.polynomial, suspect.reasons | reasons))
            }
            Err(Stop::GaveUp) => return Err(Stop::GaveUp),
        }
    }
}

/// Substitutes inside operands: from `i = n` it adds `i! = n!`. False if that gives nothing new.
fn add_equations_of_applications(
    branch: &mut Branch,
    rules: &Rules,
    rewritten: &[Constraint],
    symbols: &mut Symbols,
    budget: &mut Budget,
) -> Result<bool, Stop> {
    // Substituting can turn two inequalities into an equation, which the next round should use.
    let mut equations: Vec<_> = rewritten.iter().filter(|it| it.is_equation).cloned().collect();
    let mut divisions: Vec<(Application, Constraint)> = Vec::new();
    for &symbol in &branch.defined {
        let old = symbols.application(symbol).ok_or(GaveUp)?;
        let (left, right) =
            (rules.rewrite_value(&old.left, budget)?, rules.rewrite_value(&old.right, budget)?);
        let (value, reasons) = (Polynomial::symbol(symbol), left.reasons | right.reasons);
        let new = Application { operation: old.operation, left: left.polynomial, right: right.polynomial };
        if !new.operation.is_division() {
            let result = symbols.apply(new.operation, &new.left, &new.right, budget)?;
            equations.push(Constraint::zero(value.minus(&result), reasons));
        } else if let Some((_, twin)) = divisions.iter().find(|(it, _)| *it == new) {
            equations.push(Constraint::zero(value.minus(&twin.polynomial), reasons | twin.reasons));
        } else {
            // A new symbol would only repeat the definition that this division already has.
            budget.spend_each(divisions.len(), 2)?;
            divisions.push((new, Constraint::zero(value, reasons)));
        }
    }
    let mut added = Vec::new();
    for equation in equations {
        let formula = zero(&equation.polynomial);
        let is_known = |it: &Constraint| it.is_equation && it.polynomial == equation.polynomial;
        if !branch.facts.iter().any(is_known)
            && rules.rewrite(equation.clone(), budget)?.tightened()?.is_some()
        {
            branch.assume(&formula, equation.reasons, symbols, budget)?;
            added.push(formula);
        }
    }
    let is_new = !added.is_empty();
    branch.hints.extend(is_new.then(|| all(added)));
    Ok(is_new)
}
