//! What Compare shows of a law: the bisimulation that proves it, or the instance that refutes it.

use crate::engine::protocol::{CaseRow, InstanceView, PairRow};
use crate::logic::letters::{Case, Instance, Move, Pair};
use crate::logic::terms::is_true;
use crate::notation::{Definition, Face, Formula, Writer, math, variable};
use crate::syntax::Part;

/// A larger instance is not offered for opening, as its text might be past the limit on programs.
const MOST_PARTS_OPENED: usize = 20_000;

/// The writer gives no names to statements, since a law has its own.
pub fn pair_rows(pairs: &[Pair], writer: &mut Writer) -> Vec<PairRow> {
    let mut rows = Vec::new();
    for Pair { remainders: [left, right], cases } in pairs {
        let sides = [writer.statement(left), Formula::of(" ≡ ", Face::Plain), writer.statement(right)];
        let formula = math("$$$", sides);
        rows.push(PairRow { formula, cases: cases.iter().map(|case| case_row(case, writer)).collect() });
    }
    rows
}

pub fn instance_view(instance: &Instance, writer: &mut Writer) -> InstanceView {
    let mut meanings = Vec::new();
    for (name, meaning) in &instance.meanings {
        let value = match meaning {
            Part::Statement(statement) => writer.statement(statement),
            _ => meaning.expression().map(|test| writer.expression(test)).unwrap_or_default(),
        };
        meanings.push(Definition { name: variable(name), value });
    }
    let can_be_opened = instance.programs.iter().all(|it| it.size() <= MOST_PARTS_OPENED);
    let programs = can_be_opened.then(|| instance.programs.each_ref().map(ToString::to_string));
    InstanceView { meanings, programs }
}

fn case_row(Case { condition, moves: [first, second] }: &Case, writer: &mut Writer) -> CaseRow {
    let condition = if is_true(condition) {
        Formula::prose("always")
    } else {
        math("\"if \"$", [writer.expression(condition)])
    };
    let mut in_words = |own: &Move, s: &str| match own {
        Move::Ends => Formula::prose(&format!("end{s}")),
        Move::Raises => Formula::prose(&format!("raise{s} the exception")),
        Move::IsStuck => Formula::prose(&format!("get{s} stuck")),
        Move::Spins => Formula::prose(&format!("loop{s} with nothing to run")),
        Move::Runs(action, pair) => Formula::prose(&format!("run{s} "))
            .then(writer.statement(action))
            .then(Formula::prose(&format!(", which leaves ({})", pair + 1))),
    };
    let moves = match first == second {
        true => math("\"both \"$", [in_words(first, "")]),
        false => math("\"the first \"$\"; the second \"$", [in_words(first, "s"), in_words(second, "s")]),
    };
    CaseRow { condition, moves }
}
