//! Continuations and environments as formulas, with names for those that others refer to.

use std::collections::{BTreeMap, BTreeSet};

use super::denotations::Loops;
use super::{Calculation, Definition, Formula, Level, Writer, math, variable};
use crate::semantics::continuation::{
    ContinuationId, Continuations, Effect, Environment, EnvironmentId, FINAL, Origin,
};
use crate::semantics::{Loop, LoopKind};
use crate::syntax::{Statement, Variable};

const MOST_DEFINED: usize = 24;
const MOST_LOOPS_DEFINED: usize = 6;

pub struct ContinuationNames<'c> {
    all: &'c Continuations,
    /// In source order.
    numbers: BTreeMap<ContinuationId, usize>,
    /// Those whose names have been written, by number.
    used: BTreeMap<usize, ContinuationId>,
    used_environments: BTreeSet<EnvironmentId>,
}

impl<'c> ContinuationNames<'c> {
    pub fn new(all: &'c Continuations) -> Self {
        let passed_on = all.table.iter().flat_map(|it| match &it.origin {
            Origin::Statement(_, _, c) | Origin::Restore(_, _, c) => std::slice::from_ref(c),
            Origin::Test(_, _, both) => both,
            _ => &[],
        });
        let handlers = all.environments.iter().filter_map(|it| match it {
            Environment::Handler(_, _, c) => Some(*c),
            _ => None,
        });
        let place = |c: ContinuationId| match &all.table[c].origin {
            Origin::Statement(statement, ..) => statement.span().start + 1,
            Origin::Restore(statement, ..) | Origin::Test(statement, ..) => statement.span().end,
            _ => 0,
        };
        let mut named: Vec<_> = passed_on.copied().chain(handlers).chain([FINAL]).collect();
        named.sort_by_key(|&c| (place(c), c));
        named.dedup();
        let numbers = named.into_iter().zip(0..).collect();
        ContinuationNames { all, numbers, used: BTreeMap::new(), used_environments: BTreeSet::new() }
    }

    /// c₁, or the continuation spelled out if it has no name.
    pub fn name(&mut self, c: ContinuationId, writer: &mut Writer) -> Formula {
        match self.numbers.get(&c) {
            Some(_) if c == FINAL => math("id", []),
            Some(&number) => {
                self.used.insert(number, c);
                writer.style.indexed("c", number)
            }
            None => self.spelled_out(c, writer),
        }
    }

    /// 𝒮⟦S⟧ env c
    pub fn spelled_out(&mut self, c: ContinuationId, writer: &mut Writer) -> Formula {
        match &self.all.table[c].origin {
            Origin::Final => math("id", []),
            Origin::Statement(statement, env, then) => self.meaning(statement, *env, *then, writer),
            Origin::Restore(_, local, then) => restoring(self.name(*then, writer), &[local]),
            Origin::Test(_, test, [yes, no]) => math(
                "cond(ℬ⟦$⟧, $, $)",
                [writer.expression(test), self.name(*yes, writer), self.name(*no, writer)],
            ),
            Origin::Uncaught(exception) => math("$ $", [self.environment(0, writer), variable(exception)]),
        }
    }

    /// Each exception that `env` handles, with the continuation that `raise` takes.
    pub fn handlers(&mut self, env: EnvironmentId, writer: &mut Writer) -> Vec<Definition> {
        let (handlers, locals) = self.all.handlers(env);
        let mut seen = BTreeSet::new();
        let nearest =
            handlers.into_iter().filter(|(exception, ..)| seen.insert(*exception)).take(MOST_DEFINED);
        let define = |(exception, c, ended): (&str, _, usize)| Definition {
            name: math("$ $", [self.environment(env, writer), variable(exception)]),
            value: restoring(self.spelled_out(c, writer), &locals[..ended]),
        };
        nearest.map(define).collect()
    }

    /// The program's own equation, then each loop's.
    pub fn equations(&mut self, program: &Statement, writer: &mut Writer) -> Vec<Calculation> {
        let loops = Loops::of(program, writer.style.alphabet);
        let mut shown = vec![self.all.start];
        let is_loop =
            |c: &ContinuationId| self.all.table[*c].effect.loop_span().is_some() && *c != self.all.start;
        shown.extend((0..self.all.table.len()).rev().filter(is_loop).take(MOST_LOOPS_DEFINED));
        shown.into_iter().flat_map(|c| self.equations_of(c, &loops, writer)).collect()
    }

    /// Puts the definitions of the names that were used into the writer's legend.
    pub fn define(mut self, writer: &mut Writer) {
        let (mut continuations, mut environments) = (Vec::new(), Vec::new());
        let lacks = |defined: &[(usize, Formula)], number: usize| defined.iter().all(|it| it.0 != number);
        // Each definition may bring in more names. A long program's are cut off.
        while continuations.len() + environments.len() < MOST_DEFINED {
            if let Some((&number, &c)) = self.used.iter().find(|(number, _)| lacks(&continuations, **number))
            {
                continuations.push((number, self.spelled_out(c, writer)));
            } else if let Some(&env) = self.used_environments.iter().find(|env| lacks(&environments, **env)) {
                environments.push((env, self.environment_contents(env, writer)));
            } else {
                break;
            }
        }
        for (letter, mut definitions) in [("c", continuations), ("env", environments)] {
            definitions.sort_by_key(|(number, _)| *number);
            let style = writer.style;
            let define = |(number, value)| Definition { name: style.indexed(letter, number), value };
            writer.extra.extend(definitions.into_iter().map(define));
        }
    }

    fn equations_of(&mut self, c: ContinuationId, loops: &Loops, writer: &mut Writer) -> Vec<Calculation> {
        let equation = |left, right| Calculation { left, lines: vec![right], remark: String::new() };
        let left = self.spelled_out(c, writer);
        let Origin::Statement(statement, env, exit) = &self.all.table[c].origin else { return Vec::new() };
        let right = match &self.all.table[c].effect {
            Effect::Loop(..) | Effect::Round(..) => {
                let Some(parts) = Loop::of(statement) else { return Vec::new() };
                let functional = loops.functional("G", statement);
                let applied = writer.style.math("$ g", [functional.clone()]);
                return vec![
                    equation(left, math("FIX $", [functional])),
                    equation(applied, self.functional(parts, *env, *exit, writer)),
                ];
            }
            Effect::Same(next) => self.spelled_out(*next, writer),
            Effect::Cond(test, yes, no) => math(
                "cond(ℬ⟦$⟧, $, $)",
                [writer.expression(test), self.spelled_out(*yes, writer), self.spelled_out(*no, writer)],
            ),
            Effect::Update(x, a, next) | Effect::Shadow(x, a, next) => writer.style.math(
                "λs. $ (s[$ ↦ $])",
                [self.name(*next, writer), variable(x.name()), writer.meaning(a, math("s", []))],
            ),
            Effect::Restore(_, next) => self.name(*next, writer),
            Effect::Halt(_) => return Vec::new(),
        };
        vec![equation(left, right)]
    }

    /// G g, for a loop that `exit` follows.
    fn functional(
        &mut self,
        parts: Loop,
        env: EnvironmentId,
        exit: ContinuationId,
        writer: &mut Writer,
    ) -> Formula {
        let body = math("𝒮_{cs}⟦$⟧ $", [writer.statement(parts.body), self.environment(env, writer)]);
        let (test, exit) = (writer.expression(parts.test), self.name(exit, writer));
        match parts.kind {
            LoopKind::While => writer.style.math("cond(ℬ⟦$⟧, $ g, $)", [test, body, exit]),
            LoopKind::Repeat => writer.style.math("$ (cond(ℬ⟦$⟧, $, g))", [body, test, exit]),
            LoopKind::DoWhile => writer.style.math("$ (cond(ℬ⟦$⟧, g, $))", [body, test, exit]),
        }
    }

    fn meaning(
        &mut self,
        statement: &Statement,
        env: EnvironmentId,
        c: ContinuationId,
        writer: &mut Writer,
    ) -> Formula {
        math(
            "𝒮_{cs}⟦$⟧ $ $",
            [writer.statement(statement), self.environment(env, writer), self.name(c, writer)],
        )
    }

    fn environment(&mut self, env: EnvironmentId, writer: &Writer) -> Formula {
        self.used_environments.insert(env);
        writer.style.indexed("env", env)
    }

    fn environment_contents(&mut self, env: EnvironmentId, writer: &mut Writer) -> Formula {
        match &self.all.environments[env] {
            Environment::Empty => Formula::prose("no handlers"),
            Environment::Handler(outer, exception, c) => math(
                "$[$ ↦ $]",
                [self.environment(*outer, writer), variable(exception), self.name(*c, writer)],
            ),
            Environment::Restoring(outer, local) => {
                restoring(writer.style.math("λd. $ d", [self.environment(*outer, writer)]), &[local])
            }
        }
    }
}

/// c ∘ restoreₓ ∘ …, given the local variables innermost first.
fn restoring(c: Formula, locals: &[&Variable]) -> Formula {
    locals
        .iter()
        .rev()
        .fold(c, |c, local| math("$ ∘ restore$", [c, variable(local.name()).at(Level::Subscript)]))
}
