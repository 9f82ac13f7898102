//! A program's meaning in direct style, as equations.

use super::{Alphabet, Calculation, Face, Formula, Level, Writer, math, variable};
use crate::semantics::{Loop, LoopKind};
use crate::syntax::{Statement, StatementKind};

/// The most statements that one equation unfolds.
const MOST_UNFOLDED: usize = 12;

/// A program's loops, and the names of their functionals.
pub struct Loops<'p> {
    /// In source order.
    pub all: Vec<&'p Statement>,
    alphabet: Alphabet,
}

impl<'p> Loops<'p> {
    pub fn of(program: &'p Statement, alphabet: Alphabet) -> Self {
        let all = program.descendants().filter(|it| Loop::of(it).is_some()).collect();
        Loops { all, alphabet }
    }

    /// The name of a loop's functional: the letter, numbered if there are several loops.
    pub fn functional(&self, letter: &str, whole: &Statement) -> Formula {
        self.alphabet.respell(match self.all.iter().position(|it| it.is(whole)) {
            Some(index) if self.all.len() > 1 => Formula::indexed(letter, index + 1),
            _ => Formula::of(letter, Face::Meta),
        })
    }

    /// Fⁿ(⊥)
    pub fn approximation(&self, whole: &Statement, n: impl ToString) -> Formula {
        let functional = self.functional("F", whole);
        let power = self.alphabet.respell(math(&n.to_string(), [])).at(Level::Superscript);
        math(if self.all.len() > 1 { "($)$(⊥)" } else { "$$(⊥)" }, [functional, power])
    }
}

impl Writer<'_> {
    /// 𝒮⟦S⟧
    pub fn denotation(&mut self, statement: &Statement) -> Formula {
        math("𝒮_{ds}⟦$⟧", [self.statement(statement)])
    }

    /// 𝒮⟦S⟧ from the meanings of its parts, and then with those unfolded down to the loops.
    pub fn denotation_equation(&mut self, statement: &Statement, loops: &Loops) -> Calculation {
        let mut lines = vec![self.unfolded(statement, loops, 1, false)];
        if statement.descendants().nth(2 * MOST_UNFOLDED).is_none() {
            lines.push(self.unfolded(statement, loops, usize::MAX, false));
            lines.dedup();
        }
        if Loop::of(statement).is_some() {
            lines.push(self.style.math("⊔_n $", [loops.approximation(statement, "n")]));
        }
        Calculation { left: self.denotation(statement), lines, remark: String::new() }
    }

    /// F g = cond(ℬ⟦b⟧, g ∘ 𝒮⟦S⟧, id), or its like for another loop.
    pub fn functional_equation(&mut self, whole: &Statement, loops: &Loops) -> Calculation {
        let mut calculation = Calculation {
            left: self.style.math("$ g", [loops.functional("F", whole)]),
            ..Calculation::default()
        };
        if let Some(Loop { kind, test, body }) = Loop::of(whole) {
            let template = match kind {
                LoopKind::While => "cond(ℬ⟦$⟧, g ∘ $, id)",
                LoopKind::Repeat => "cond(ℬ⟦$⟧, id, g) ∘ $",
                LoopKind::DoWhile => "cond(ℬ⟦$⟧, g, id) ∘ $",
            };
            let is_short = body.descendants().nth(2 * MOST_UNFOLDED).is_none();
            for depth in [0, if is_short { usize::MAX } else { 1 }] {
                let holes = [self.expression(test), self.unfolded(body, loops, depth, true)];
                calculation.lines.push(self.style.math(template, holes));
            }
        }
        calculation
    }

    /// The statement's meaning, with `depth` levels of its equations applied.
    fn unfolded(&mut self, statement: &Statement, loops: &Loops, depth: usize, is_operand: bool) -> Formula {
        let Some(depth) = depth.checked_sub(1) else { return self.denotation(statement) };
        let lambda = |function: Formula| if is_operand { math("($)", [function]) } else { function };
        match statement.kind() {
            StatementKind::Skip => math("id", []),
            StatementKind::Assign(x, a) => {
                lambda(self.style.math("λs. s[$ ↦ $]", [variable(x.name()), self.meaning(a, math("s", []))]))
            }
            StatementKind::Sequence(..) => {
                let items =
                    statement.sequence().take(MOST_UNFOLDED + 1).enumerate().map(
                        |(index, item)| match index {
                            MOST_UNFOLDED => math("⋯", []),
                            _ => self.unfolded(item, loops, depth, true),
                        },
                    );
                Formula::join(items.collect::<Vec<_>>().into_iter().rev(), " ∘ ")
            }
            StatementKind::If(b, s1, s2) => {
                let test = self.expression(b);
                let [yes, no] = [s1, s2].map(|branch| self.unfolded(branch, loops, depth, false));
                math("cond(ℬ⟦$⟧, $, $)", [test, yes, no])
            }
            _ if Loop::of(statement).is_some() => lambda(math("FIX $", [loops.functional("F", statement)])),
            StatementKind::Let(x, a, body) => {
                let x = || variable(x.name());
                let holes =
                    [self.unfolded(body, loops, depth, false), x(), self.meaning(a, math("s", [])), x(), x()];
                lambda(self.style.math("λs. (($)(s[$ ↦ $]))[$ ↦ s($)]", holes))
            }
            _ => self.denotation(statement),
        }
    }
}
