//! The program's denotation, and the approximations Fⁿ(⊥) of one of its loops.

mod cases;
mod chain;
mod starts;
mod table;

use self::chain::HIGHEST;
use self::table::Table;
use super::{Context, Drawing, States};
use crate::engine::protocol::{ClosedForm, MeaningQuery, MeaningView, Outcome, View};
use crate::engine::runs::ending::Ending;
use crate::engine::runs::prepared::Prepared;
use crate::engine::runs::run::{Run, Timeline};
use crate::logic::closed_form::{ClosedForms, closed_forms};
use crate::notation::denotations::Loops;
use crate::notation::rules::Letters;
use crate::notation::rules::equations::{DIRECT, Equation};
use crate::notation::words::{capitalised, counted, quote};
use crate::notation::{Calculation, Formula, Writer, math};
use crate::semantics::denotational::Application;
use crate::semantics::{Halt, NumberedState};
use crate::syntax::Statement;

const MOST_LOOPS_DEFINED: usize = 6;
const MOST_LOOPS_LISTED: usize = 100;

/// All that is worked out once, for every n.
pub struct Approximations<'p> {
    loops: Loops<'p>,
    /// `None` in a program with no loop.
    chosen: Option<ChosenLoop<'p>>,
}

struct ChosenLoop<'p> {
    whole: &'p Statement,
    table: Table,
    forms: ClosedForms,
}

impl<'p> Approximations<'p> {
    pub fn new(prepared: &'p Prepared, query: &MeaningQuery) -> Self {
        let loops = Loops::of(&prepared.program.body, prepared.vocabulary().alphabet);
        let chosen = Table::new(&loops, prepared, query).map(|table| {
            let whole = loops.all[table.loop_index];
            let forms = closed_forms(prepared.job.unset, whole, &prepared.variables, HIGHEST.into());
            ChosenLoop { whole, table, forms }
        });
        Approximations { loops, chosen }
    }

    /// The last n. With no loop, the one step applies the meaning to the starting state.
    pub fn length(&self) -> u64 {
        self.chosen.as_ref().map_or(1, |it| it.table.length())
    }

    pub fn draw(&self, run: &Run<Application>, n: u64, context: &mut Context) -> Drawing {
        let (prepared, writer, chosen) = (context.prepared, &mut context.writer, self.chosen.as_ref());
        let program = &prepared.program.body;
        let state = if context.ending.is_some() {
            run.outer_state_at(context.step)
        } else {
            prepared.initial.clone()
        };
        let describe = |whole: &&Statement| {
            let line = whole.span().line_and_column(prepared.source()).0;
            format!("Line {line}: {}", quote(prepared.source(), whole.span()).replace('`', ""))
        };
        let view = MeaningView {
            equations: self.equations(program, writer),
            functional: chosen
                .map(|it| first_line(writer.functional_equation(it.whole, &self.loops)))
                .unwrap_or_default(),
            result: context.ending.map(|ending| result(prepared, ending, &state, writer)),
            loops: self.loops.all.iter().take(MOST_LOOPS_LISTED).map(describe).collect(),
            table: chosen.map(|it| it.table.draw(n, &self.loops, writer)),
            closed_form: chosen.map(|it| self.closed_form(it, n, writer)),
        };
        let (in_use, statement) = match chosen {
            Some(it) => (if n == 0 { Equation::of(it.whole) } else { Equation::Limit }, it.whole),
            None => (Equation::of(program), program),
        };
        Drawing {
            view: View::Meaning(view),
            narration: self.narration(n, &context.writer),
            next: chosen.filter(|_| context.ending.is_none()).map(|it| it.whole.span()),
            states: States { now: state, earlier_version: 0 },
            schemata: context
                .schemata(DIRECT, |writer| vec![(in_use, Letters::of_statement(statement, writer))]),
        }
    }

    /// The program's own equation, then those of its first loops and of the chosen one.
    fn equations(&self, program: &Statement, writer: &mut Writer) -> Vec<Calculation> {
        let mut equations = vec![writer.denotation_equation(program, &self.loops)];
        for (index, whole) in self.loops.all.iter().enumerate() {
            if index < MOST_LOOPS_DEFINED || self.chosen.as_ref().is_some_and(|it| it.whole.is(whole)) {
                if !whole.is(program) {
                    equations.push(writer.denotation_equation(whole, &self.loops));
                }
                equations.push(writer.functional_equation(whole, &self.loops));
            }
        }
        equations
    }

    fn closed_form(&self, chosen: &ChosenLoop, n: u64, writer: &mut Writer) -> ClosedForm {
        let form = cases::closed_form(&chosen.forms, chosen.whole, n, &self.loops, writer);
        let respell = |formula| writer.style.alphabet.respell(formula);
        let cases = form.cases.into_iter().map(|case| case.map(respell)).collect();
        ClosedForm { left: respell(form.left), cases, ..form }
    }

    fn narration(&self, n: u64, writer: &Writer) -> String {
        match &self.chosen {
            Some(it) => format!(
                "{} = {n}: the approximation is defined in {} of the table.",
                writer.style.alphabet.letter("n"),
                counted(it.table.defined_rows(n), "row")
            ),
            None if n == 0 => "The meaning is a function. Step to apply it to the starting state.".to_owned(),
            None => "The meaning is applied to the starting state.".to_owned(),
        }
    }
}

fn first_line(Calculation { left, lines, .. }: Calculation) -> Formula {
    math("$ = $", [left, lines.into_iter().next().unwrap_or_default()])
}

fn result(prepared: &Prepared, ending: Ending, state: &NumberedState, writer: &mut Writer) -> Calculation {
    let left = math("$ $", [writer.denotation(&prepared.program.body), writer.contents(&prepared.initial)]);
    let value = match ending.outcome() {
        _ if ending == Ending::Halt(Halt::Terminated) => writer.contents(state),
        Some(Outcome::Stuck | Outcome::Loops) => Formula::prose("undefined"),
        _ => math("?", []),
    };
    let reason = match ending {
        Ending::Repeats { .. } => {
            Some("a state comes back to a loop, so no approximation is defined here".to_owned())
        }
        _ => ending.reason(prepared.source()),
    };
    Calculation {
        left,
        lines: vec![value],
        remark: reason.map(|it| format!("{}.", capitalised(&it))).unwrap_or_default(),
    }
}
