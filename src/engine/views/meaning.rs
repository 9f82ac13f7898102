//! The program's denotation, and a table of Fⁿ(⊥) for one of its loops.

use super::cases::closed_form;
use super::chain::{Applied, Chain, EFFORT, HIGHEST};
use super::{Context, Drawing};
use crate::engine::ending::Ending;
use crate::engine::prepared::Prepared;
use crate::engine::protocol::{
    ApproximationRow, ApproximationTable, Cell, CellKind, MeaningQuery, MeaningView, Outcome, View,
};
use crate::engine::run::{Run, Timeline};
use crate::engine::screen::States;
use crate::logic::closed_form::{ClosedForms, closed_forms};
use crate::notation::denotations::Loops;
use crate::notation::rules::Letters;
use crate::notation::rules::equations::{DIRECT, Equation};
use crate::notation::words::{capitalised, counted, quote};
use crate::notation::{Calculation, Formula, Writer, math};
use crate::number::Number;
use crate::semantics::denotational::{Application, Meaning};
use crate::semantics::expression::{boolean, evaluate};
use crate::semantics::{Halt, State, Stepper, Value};
use crate::syntax::{Expression, Statement, Variable};

const ROWS: i32 = 8;
const COLUMNS: u64 = 5;
const MOST_LOOPS_DEFINED: usize = 6;
const MOST_LOOPS_LISTED: usize = 100;
const MOST_VARIABLES: usize = 6;

pub struct Approximations<'p> {
    loops: Loops<'p>,
    index: usize,
    /// The variable that differs from row to row, and its first value.
    range: Option<(Variable, i32)>,
    rows: Vec<Chain>,
    forms: Option<ClosedForms>,
}

impl<'p> Approximations<'p> {
    pub fn new(prepared: &'p Prepared, query: &MeaningQuery) -> Self {
        let loops = Loops::of(&prepared.program.body);
        let index = query.loop_index.min(loops.0.len().saturating_sub(1));
        let Some(&whole) = loops.0.get(index) else {
            return Approximations { loops, index, range: None, rows: Vec::new(), forms: None };
        };
        let arrival = first_arrival(prepared, whole);
        let base = arrival.as_ref().unwrap_or(&prepared.initial);
        let range = choose_variable(whole, query).map(|variable| {
            let from = query.from.unwrap_or_else(|| {
                whole.kind().expression().map_or(0, |test| choose_start(test, &variable, base))
            });
            (variable, from.min(i32::MAX - ROWS))
        });
        let starts = match &range {
            Some((variable, from)) => {
                (*from..from + ROWS).map(|value| with(base, variable, value.into())).collect()
            }
            None => vec![base.clone()],
        };
        let meaning = Meaning::of(whole);
        let is_own = |start: &State| {
            arrival.as_ref().is_some_and(|own| range.iter().all(|(it, _)| own.read(it) == start.read(it)))
        };
        let rows = starts
            .into_iter()
            .map(|start| Chain::new(whole, &meaning, &prepared.variables, is_own(&start), start))
            .collect();
        Approximations {
            loops,
            index,
            range,
            rows,
            forms: Some(closed_forms(whole, &prepared.variables, HIGHEST.into())),
        }
    }

    /// The last n: one past the last at which a row becomes defined, so that the table is seen to rest.
    pub fn length(&self) -> u64 {
        let last_new = self.rows.iter().filter_map(Chain::first_defined).max().unwrap_or(0);
        if self.rows.is_empty() { 1 } else { (last_new + 1).clamp(3, HIGHEST.into()) }
    }

    pub fn draw(&self, run: &Run<Application>, n: u64, context: &mut Context) -> Drawing {
        let (prepared, writer) = (context.prepared, &mut context.writer);
        let program = &prepared.program.body;
        let chosen = self.loops.0.get(self.index).copied();
        let mut equations = vec![writer.denotation_equation(program, &self.loops)];
        for (_, whole) in self
            .loops
            .0
            .iter()
            .enumerate()
            .filter(|(index, _)| *index < MOST_LOOPS_DEFINED || *index == self.index)
        {
            equations.extend((!whole.is(program)).then(|| writer.denotation_equation(whole, &self.loops)));
            equations.push(writer.functional_equation(whole, &self.loops));
        }
        let state = if context.ending.is_some() {
            run.outer_state_at(context.step)
        } else {
            prepared.initial.clone()
        };
        let result = context.ending.map(|ending| result(prepared, ending, &state, writer));
        let table = chosen.map(|whole| self.table(whole, n, writer));
        let closed_form = chosen
            .zip(self.forms.as_ref())
            .map(|(whole, forms)| closed_form(forms, whole, n, &self.loops, writer));
        let describe = |whole: &&Statement| {
            let line = whole.span().line_and_column(prepared.source()).0;
            format!("Line {line}: {}", quote(prepared.source(), whole.span()).replace('`', ""))
        };
        let in_use = match chosen {
            Some(_) if n == 0 => Equation::While,
            Some(_) => Equation::Limit,
            None => Equation::of(program),
        };
        Drawing {
            narration: match (&table, n) {
                (Some(_), _) => format!(
                    "n = {n}: the approximation is defined in {} of the table.",
                    counted(self.defined_rows(n), "row")
                ),
                (None, 0) => "The meaning is a function. Step to apply it to the starting state.".to_owned(),
                (None, _) => "The meaning is applied to the starting state.".to_owned(),
            },
            view: View::Meaning(MeaningView {
                equations,
                result,
                loops: self.loops.0.iter().take(MOST_LOOPS_LISTED).map(describe).collect(),
                table,
                closed_form,
            }),
            next: chosen.filter(|_| context.ending.is_none()).map(Statement::span),
            states: States { now: state, earlier_version: 0 },
            schemata: context.schemata(DIRECT, |writer| {
                vec![(in_use, Letters::of_statement(chosen.unwrap_or(program), writer))]
            }),
        }
    }

    fn table(&self, whole: &Statement, n: u64, writer: &Writer) -> ApproximationTable {
        let varied = self.range.as_ref().map(|(variable, _)| variable);
        let (used, written) = (whole.variables(), whole.written_variables());
        let shown = |variables: &[Variable]| {
            let others = variables.iter().filter(|it| Some(*it) != varied);
            varied.into_iter().chain(others).take(MOST_VARIABLES).cloned().collect::<Vec<_>>()
        };
        let (in_starts, in_cells) = (shown(&used), shown(&written));
        let (columns, shows_limit) = (n.saturating_sub(COLUMNS - 1)..=n, n == self.length());
        let cell = |applied: &Applied, is_new: bool| match applied {
            Applied::Undefined => Cell { value: math("⊥", []), kind: CellKind::Undefined },
            Applied::Unknown => Cell { value: math("?", []), kind: CellKind::Unknown },
            Applied::Defined(state) => Cell {
                value: writer.in_full(state, &in_cells),
                kind: if is_new { CellKind::New } else { CellKind::Defined },
            },
        };
        let row = |chain: &Chain| {
            let cells = columns.clone().map(|k| cell(chain.at(k), chain.first_defined() == Some(k)));
            let cells = cells.chain(shows_limit.then(|| cell(&chain.limit, false))).collect();
            ApproximationRow { start: writer.in_full(&chain.start, &in_starts), is_own: chain.is_own, cells }
        };
        let mut headings = vec![math("s", [])];
        headings.extend(columns.clone().map(|k| math("$ s", [self.loops.approximation(whole, k)])));
        headings.extend(shows_limit.then(|| math("(FIX $) s", [self.loops.functional("F", whole)])));
        ApproximationTable {
            loop_index: self.index,
            variable: varied.map(|it| it.name().to_owned()),
            from: self.range.as_ref().map_or(0, |(_, from)| *from),
            choices: used.iter().take(MOST_LOOPS_LISTED).map(|it| it.name().to_owned()).collect(),
            headings,
            shows_limit,
            rows: self.rows.iter().map(row).collect(),
            remark: self.remark(n),
        }
    }

    fn defined_rows(&self, n: u64) -> u64 {
        self.rows.iter().filter(|chain| chain.first_defined().is_some_and(|first| first <= n)).count() as u64
    }

    fn remark(&self, n: u64) -> String {
        let count = |is_counted: &dyn Fn(&Chain) -> bool| {
            self.rows.iter().filter(|chain| is_counted(chain)).count() as u64
        };
        let new = count(&|chain| chain.first_defined() == Some(n));
        let gain = if new == 0 { "no new row".to_owned() } else { counted(new, "new row") };
        let sentence = match n {
            0 => return "The chain starts from ⊥, the function that is defined nowhere.".to_owned(),
            1 => {
                format!("One application of F covers the states in which the test is false at once: {gain}.")
            }
            _ => format!(
                "This covers the states from which the loop ends within {}: {gain}.",
                counted(n - 1, "iteration")
            ),
        };
        if n < self.length() {
            return sentence;
        }
        let open = count(&|chain| matches!(chain.limit, Applied::Unknown));
        let never = count(&|chain| matches!(chain.limit, Applied::Undefined));
        let mut remark =
            format!("{sentence} The least fixed point is defined wherever some Fⁿ(⊥) is, and nowhere else.");
        if never > 0 {
            remark += &format!(" In {} it is ⊥, since no n will do.", counted(never, "row"));
        }
        if open > 0 {
            remark += &format!(" In {} no n was found, and none ruled out.", counted(open, "row"));
        }
        remark
    }
}

fn result(prepared: &Prepared, ending: Ending, state: &State, writer: &mut Writer) -> Calculation {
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

fn first_arrival(prepared: &Prepared, whole: &Statement) -> Option<State> {
    let mut application = Application::new(prepared.meaning(), prepared.initial.clone());
    for steps in 0.. {
        if application.loop_head() == Some(whole.span()) {
            break;
        }
        application.step_apart().ok().filter(|()| steps + application.state().charged() < EFFORT)?;
    }
    Some(application.state().clone())
}

/// The one asked for, or else one that the test reads, and best one that the body also writes.
fn choose_variable(whole: &Statement, query: &MeaningQuery) -> Option<Variable> {
    let (used, written) = (whole.variables(), whole.written_variables());
    let tested = whole.kind().expression()?.free_variables();
    let asked = used.iter().find(|it| Some(it.name()) == query.variable.as_deref());
    let is_written = |it: &&Variable| written.binary_search_by(|other| other.name().cmp(it.name())).is_ok();
    asked.or(tested.iter().find(is_written)).or(tested.first()).or(used.first()).cloned()
}

/// A range that has the value at which the test changes, and mostly values for which it is true.
fn choose_start(test: &Expression, variable: &Variable, base: &State) -> i32 {
    let holds = |value: i32| boolean(test, &with(base, variable, value.into())).ok();
    let small = |part: &Expression| match evaluate(part, base) {
        Ok(Value::Number(Number::Small(value))) => {
            i32::try_from(value).ok().filter(|it| it.unsigned_abs() < 1 << 30)
        }
        _ => None,
    };
    let candidates = test
        .descendants()
        .take(20)
        .filter(|part| !part.free_variables().contains(variable))
        .filter_map(small);
    let edge = candidates
        .chain(0..20)
        .find(|&value| holds(value) != holds(value - 1) || holds(value) != holds(value + 1));
    edge.map_or(-2, |edge| if holds(edge + 2) == Some(true) { edge - 2 } else { edge + 2 - ROWS })
}

fn with(base: &State, variable: &Variable, value: i64) -> State {
    let mut state = base.clone();
    state.write(variable, Value::Number(Number::Small(value)));
    state
}
