//! The program's meaning in continuation style, rewritten one equation at a time.

use super::{Context, Drawing, Moment, becomes};
use crate::engine::protocol::{ContinuationView, RowsQuery, View};
use crate::engine::runs::run::Run;
use crate::notation::continuations::ContinuationNames;
use crate::notation::rules::Letters;
use crate::notation::rules::equations::{CONTINUATION, Equation};
use crate::notation::{Definition, Formula, Mark, Row, math};
use crate::semantics::Stepper;
use crate::semantics::continuation::{Continued, Origin};
use crate::syntax::StatementKind;

pub fn draw(run: &Run<Continued>, context: &mut Context) -> Drawing {
    let all = context.prepared.continuations();
    let rulebook = context.rulebook(CONTINUATION);
    let origin = |configuration: &Continued| &all.table[configuration.current].origin;
    let equation = |configuration: &Continued| match origin(configuration) {
        Origin::Statement(statement, ..) => Equation::of(statement),
        Origin::Test(..) => Equation::Cond,
        _ => Equation::Restore,
    };
    let mut names = ContinuationNames::new(all);
    let (current, numbers) = (context.step, context.row_numbers(&RowsQuery::default()));
    let writer = &mut context.writer;
    let equations = names.equations(&context.prepared.program.body, writer);
    let rows = Moment::rows(run, numbers, |number, moment| {
        let (continuation, state) = (moment.now.current, moment.now.state());
        let configuration = match origin(&moment.now) {
            Origin::Final => math("id $ = $", [writer.state(state), writer.contents(state)]),
            Origin::Restore(..) => {
                math("($) $", [names.spelled_out(continuation, writer), writer.state(state)])
            }
            _ => {
                let mark = if number == current { Mark::Next } else { Mark::None };
                math("$ $", [names.spelled_out(continuation, writer).marked(mark), writer.state(state)])
            }
        };
        let rules = moment.before.as_ref().map(|before| rulebook.name(equation(before))).unwrap_or_default();
        Row {
            number,
            arrow: math(if number == 0 { "" } else { "=" }, []),
            configuration,
            rules,
            ..Row::default()
        }
    });

    let moment = Moment::at(run, current);
    let (now, handlers) = match origin(&moment.now) {
        Origin::Statement(statement, env, then) => {
            let running =
                Definition { name: Formula::prose("statement"), value: writer.statement(statement) };
            let (name, spelled_out) = (names.name(*then, writer), names.spelled_out(*then, writer));
            let value = if name == spelled_out { name } else { math("$ = $", [name, spelled_out]) };
            (
                vec![running, Definition { name: Formula::prose("continuation"), value }],
                names.handlers(*env, writer),
            )
        }
        _ => (
            vec![Definition {
                name: Formula::prose("continuation"),
                value: names.spelled_out(moment.now.current, writer),
            }],
            Vec::new(),
        ),
    };
    let in_use = moment.before.as_ref().filter(|_| context.wants_schemata).map(|before| {
        let mut letters = Letters::default();
        if let Origin::Statement(statement, _, then) = origin(before) {
            letters = Letters::of_statement(statement, writer);
            letters.add("c", names.name(*then, writer));
            letters.add("s", writer.state(before.state()));
        } else if let Origin::Test(_, test, [yes, no]) = origin(before) {
            letters.add("b", writer.expression(test));
            letters.add("c_1", names.name(*yes, writer));
            letters.add("c_2", names.name(*no, writer));
            letters.add("s", writer.state(before.state()));
        }
        (equation(before), letters)
    });
    names.define(writer);
    let clause = moment.before.as_ref().map(|before| match origin(before) {
        Origin::Statement(statement, ..) if let StatementKind::Assign(x, _) = statement.kind() => {
            format!("{}, and the continuation takes over", becomes(x, moment.now.state(), context.prepared))
        }
        _ => rulebook.explanation(equation(before)).to_owned(),
    });
    Drawing {
        view: View::Continuation(ContinuationView { equations, rows, current: now, handlers }),
        narration: context.narration(clause),
        next: moment.now.next_span(),
        states: moment.states(),
        schemata: context.schemata(CONTINUATION, |_| in_use.into_iter().collect()),
    }
}
