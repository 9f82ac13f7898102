//! The verdict on two programs, with the laws that prove it or the two runs that refute it.

use super::arrival::Arrival;
use super::conclusion::{equal_states, repetition};
use super::{Context, Drawing, States, law, proof, steps};
use crate::engine::claims::{Comparison, verdict_of};
use crate::engine::protocol::{CompareView, LawRow, ShownRun, View};
use crate::engine::runs::ending::Ending;
use crate::engine::runs::operational::Following;
use crate::logic::{Fate, Finding};
use crate::notation::rules::laws::name_and_statement;
use crate::notation::words::capitalised;
use crate::notation::{Style, Vocabulary, Writer, math};
use crate::rules::{Arrow, Path, Rules, library};
use crate::semantics::{NumberedState, State};
use crate::syntax::{Diagnostic, Statement};

/// So many rows are shown from the start of a run, and from its end.
const END_ROWS: u64 = 12;
/// Enough for any run that the search for a counterexample saw end, in any rule set.
const BUDGET: u64 = 20_000_000;

pub fn draw(
    comparison: Option<&Result<Comparison, Diagnostic>>,
    other: &str,
    context: &mut Context,
) -> Drawing {
    let prepared = context.prepared;
    let view = match comparison {
        None => CompareView {
            summary: "Write a second program to compare this one with.".to_owned(),
            ..CompareView::default()
        },
        Some(Err(error)) => {
            let summary = format!("The second program cannot be compared. {}", error.message);
            CompareView { summary, diagnostics: vec![error.clone()], ..CompareView::default() }
        }
        Some(Ok(comparison)) => {
            context.writer.avoid_also(&comparison.variables);
            let alphabet = context.writer.style.alphabet;
            let row = |law: &_| {
                let (name, statement) = name_and_statement(*law);
                LawRow { name: capitalised(name), statement: alphabet.respell(math(statement, [])) }
            };
            let mut view = CompareView {
                verdict: Some(verdict_of(&comparison.equivalence.finding)),
                summary: comparison.summary(),
                diagnostics: comparison.other.warnings.clone(),
                laws: comparison.equivalence.laws.iter().map(row).collect(),
                ..CompareView::default()
            };
            let mut in_full = Writer::new(prepared.vocabulary(), Style::default(), false);
            view.pairs =
                comparison.law.as_ref().map_or(Vec::new(), |it| law::pair_rows(&it.pairs, &mut in_full));
            view.instance = comparison.instance().map(|it| law::instance_view(it, &mut in_full));
            if let Finding::Refuted((state, fates)) = &comparison.equivalence.finding {
                let written = [&prepared.program.body, &comparison.other.program.body];
                let [first, second] = comparison.instance().map_or(written, |it| it.programs.each_ref());
                let programs = [(first, prepared.source()), (second, other)];
                view.counterexample =
                    Some(proof::counterexample(state, &comparison.variables, &context.writer));
                view.runs = programs
                    .into_iter()
                    .zip(fates)
                    .map(|(program, fate)| shown_run(program, state, fate, comparison, context))
                    .collect();
            }
            view
        }
    };
    let narration = view.summary.clone();
    Drawing {
        view: View::Compare(view),
        narration,
        next: None,
        states: States::unchanged(prepared.initial.clone()),
        schemata: Vec::new(),
    }
}

fn shown_run(
    (program, source): (&Statement, &str),
    state: &State,
    fate: &Fate,
    comparison: &Comparison,
    context: &Context,
) -> ShownRun {
    // The verdict is about the built-in rules, so the runs follow those even where the job has its own.
    let job = &context.prepared.job;
    let rules = Rules::new(library::rule_set(job.rules, job.strategy), program);
    // The tuned stepper knows no form, and the second program may have one where the first has none.
    let has_form = program.descendants().any(|it| it.built_in().is_some());
    let tuned = context.prepared.following().tuned.filter(|_| !has_form);
    let following = Following { rules: &rules, tuned, path: Path::default() };
    let state = NumberedState::new(state.clone());
    let mut run = following.small_steps(program, state.clone());
    let run = run.sequence();
    let budget = if let Fate::Loops = fate { END_ROWS } else { BUDGET };
    run.advance(if let Fate::Loops = fate { 100 * END_ROWS } else { budget }, &mut { u64::MAX });
    let end = run.ending(BUDGET).filter(|(_, ending)| ending.outcome().is_some());
    let last = end.map_or(budget.min(run.length()), |(steps, _)| steps);

    let vocabulary = Vocabulary::new(program, comparison.variables.iter().collect(), state);
    let mut writer = Writer::new(&vocabulary, Style::of(rules.file.notation), context.writer.has_names);
    let numbers = (0..=last.min(END_ROWS)).chain(last.saturating_sub(END_ROWS / 4).max(END_ROWS + 1)..=last);
    let mut rows: Vec<_> = numbers
        .map(|number| steps::row(number, &Arrival::at(run, &rules, Arrow::Small, number), false, &mut writer))
        .collect();
    let repeats = end.and_then(|(_, ending)| match ending {
        Ending::Repeats { earlier } => Some(earlier),
        _ => None,
    });
    if let (Some(earlier), Some(row)) = (repeats, rows.last_mut()) {
        let states = [last, earlier].map(|step| run.outer_state_at(step));
        let equation = equal_states(&states, &vocabulary.variables, &mut writer);
        row.checks.extend(equation.map(|equation| repetition(earlier, equation)));
    }
    let ending = end
        .map_or("It goes on for ever, as a loop’s body keeps its test true.".to_owned(), |(steps, it)| {
            it.conclusion(Some(steps), source).sentence
        });
    ShownRun { rows, legend: writer.legend(), ending, repeats }
}
