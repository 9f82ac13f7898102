//! What a scene says at the end of its run, with the evidence for a run that does not end.

use super::Context;
use crate::engine::protocol::{Conclusion, ContinuationView, MachineView, Outcome, View};
use crate::engine::runs::Runs;
use crate::engine::runs::dead_end::{dead_end, runaway};
use crate::engine::runs::ending::Ending;
use crate::engine::runs::unset_reads::unset_reads;
use crate::notation::rules::why_stuck;
use crate::notation::words::{blame, listed, quote_text};
use crate::notation::{Check, Formula, Row, Writer};
use crate::number::with_commas;
use crate::rules::Arrow;
use crate::semantics::{Cause, Halt, NumberedState, Semantics};
use crate::syntax::{BuiltIn, Statement, StatementKind, Variable};

/// A sentence leaves out a state that takes more characters than this.
const WIDEST_STATE: usize = 60;

/// `None` before the end. Where a configuration has come back, the view's last row is made to say so too.
pub fn conclude(
    runs: &mut Runs,
    semantics: Semantics,
    view: &mut View,
    context: &mut Context,
) -> Option<Conclusion> {
    let (ending, step, prepared) = (context.ending?, context.step, context.prepared);
    let steps = (semantics != Semantics::Denotational).then_some(step);
    let mut conclusion = ending.conclusion(steps, prepared.source());

    // Syntax shows no states, so their names would mean nothing there.
    if let Some(earlier) = conclusion.repeats.filter(|_| !matches!(view, View::Syntax(_))) {
        let states = [step, earlier].map(|it| runs.cursor(semantics, it).shown_state());
        if let Some(equation) = equal_states(&states, &prepared.vocabulary().variables, &mut context.writer) {
            conclusion.sentence += &format!(" The two states are equal: {equation}.");
            if let Some(row) = last_row(view).filter(|row| row.number == step) {
                row.checks.push(repetition(earlier, equation));
            }
        }
    }

    if let Some(runaway) = runaway(runs, semantics, (step, ending)) {
        conclusion.sentence += &format!(" {}", blame(runaway));
    } else if matches!(ending.outcome(), None | Some(Outcome::Loops | Outcome::OutOfSteps)) {
        conclusion.unset_reads = unset_reads(prepared, semantics, step);
        conclusion.sentence += &of_unset_reads(&conclusion.unset_reads);
    }
    conclusion.near_misses = near_misses(runs, semantics, (step, ending), &mut context.writer);
    Some(conclusion)
}

/// Why no rule applies at the end of a run. There are no lines where its reason says it all.
pub fn near_misses(
    runs: &mut Runs,
    semantics: Semantics,
    (step, ending): (u64, Ending),
    writer: &mut Writer,
) -> Vec<(usize, Formula)> {
    let prepared = runs.prepared;
    let Ending::Halt(Halt::Fault(fault)) = ending else { return Vec::new() };
    let blamed = prepared.program.body.descendants().find(|it| it.span() == fault.span);
    let is_telling = match (fault.cause, blamed.map(Statement::kind)) {
        (Cause::NoRule, Some(StatementKind::Form(form, _))) if form.built_in == Some(BuiltIn::Abort) => {
            [Arrow::Small, Arrow::Big].iter().any(|it| prepared.rules.file.has_rules_for_form(form, *it))
        }
        (Cause::NoRule, _) => true,
        // A whole statement is blamed where the term that has no value is a rule's own, and none of the program's.
        (Cause::DivisionByZero | Cause::UnsetVariable, Some(_)) => prepared.job.rule_file.is_some(),
        _ => false,
    };
    let end = is_telling.then(|| dead_end(runs, semantics, step)).flatten();
    end.map(|it| why_stuck(&prepared.rules, it.arrow, &it.goal, &it.derived, writer)).unwrap_or_default()
}

/// s₃ = s₂ = [x ↦ 1], for two states with the same values. `None` if they are written alike anyway.
pub fn equal_states(
    [now, earlier]: &[NumberedState; 2],
    variables: &[Variable],
    writer: &mut Writer,
) -> Option<Formula> {
    let mut sides = vec![writer.state(now), writer.state(earlier)];
    if sides[0] == sides[1] {
        return None;
    }
    let values = if writer.has_store() { writer.whole_state(now) } else { writer.in_full(now, variables) };
    if values.width() <= WIDEST_STATE {
        sides.push(values);
    }
    Some(Formula::join(sides, " = "))
}

/// The note under a row that is the row of step `earlier` again.
pub fn repetition(earlier: u64, equation: Formula) -> Check {
    Check {
        role: "the same as".to_owned(),
        formula: Formula::prose(&format!("step {},", with_commas(earlier))),
        holds: None,
        result: Formula::prose("since ").then(equation),
    }
}

fn last_row(view: &mut View) -> Option<&mut Row> {
    match view {
        View::Steps(rows)
        | View::Machine(MachineView { rows, .. })
        | View::Continuation(ContinuationView { rows, .. }) => rows.last_mut(),
        _ => None,
    }
}

fn of_unset_reads(names: &[String]) -> String {
    let quoted: Vec<String> = names.iter().map(|name| quote_text(name)).collect();
    let list = listed(&quoted);
    match names {
        [] => String::new(),
        [_] => format!(" It read {list}, which was never given a value and so counts as 0."),
        _ => format!(" It read {list}, which were never given a value and so count as 0."),
    }
}
