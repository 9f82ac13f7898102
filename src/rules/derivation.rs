//! The derivation of one transition: at each node the rule, and what each of its letters stood for.

use std::rc::Rc;

use super::branch::Branch;
use super::search::{Finding, Search};
use super::successors::BRIEF_SEARCH;
use super::{Arrow, Bindings, Configuration, Path, Phrase, Rule, Rules, Successors};
use crate::semantics::{Fuel, MAX_ATTEMPTS, Slot, Value};
use crate::syntax::{Expression, Part, Statement, StatementKind};

/// A tuned run has no limit on its search, so the step of a large phrase gets this many more attempts for each part.
const ATTEMPTS_A_PART: u64 = 16;

#[derive(Clone)]
pub struct Inference<'p> {
    pub arrow: Arrow,
    pub input: Configuration<'p>,
    pub result: Configuration<'p>,
    /// `None` for a premise with another arrow than the root's, whose own derivation is not kept.
    pub rule: Option<(&'p Rule, Box<Bindings<'p>>)>,
    /// Indices into the derivation.
    pub premises: Vec<usize>,
}

/// What the rules make of a configuration.
#[derive(Clone)]
pub struct NextStep<'p> {
    pub from: Configuration<'p>,
    /// Premises come before their conclusions, so the root is last. It is empty if there is no step.
    pub derivation: Vec<Inference<'p>>,
    /// The configurations from the root inwards, to the one that an axiom applies to or that is stuck.
    pub path: Vec<Configuration<'p>>,
    /// Whether there is no step because the run is over, with no exception raised.
    pub has_terminated: bool,
    /// Whether there are other steps that the run could take.
    pub is_fork: bool,
    /// If `from` is only the innermost part of the configuration, how many calls are in progress around it.
    pub calls_left_out: Option<usize>,
}

impl<'p> NextStep<'p> {
    /// The first step that the rules derive.
    pub fn of(rules: &'p Rules, arrow: Arrow, from: Configuration<'p>) -> Self {
        NextStep::within(MAX_ATTEMPTS + ATTEMPTS_A_PART * from.size() as u64, rules, arrow, from)
    }

    /// The same for one who only asks what the step is about. Where the search is long, it has a path and no derivation.
    pub fn at_a_glance(rules: &'p Rules, arrow: Arrow, from: Configuration<'p>) -> Self {
        match rules.has_long_searches() {
            true => NextStep::within(BRIEF_SEARCH, rules, arrow, from),
            false => NextStep::of(rules, arrow, from),
        }
    }

    fn within(attempts: u64, rules: &'p Rules, arrow: Arrow, from: Configuration<'p>) -> Self {
        let mut search = Search::new(Branch::new(rules, arrow, from.clone(), true));
        match search.next(attempts, &mut Fuel::default()) {
            Finding::Derived(_) => NextStep::new(rules, from, search.take_record(), Vec::new()),
            _ => NextStep::new(rules, from, Vec::new(), search.open_goals(arrow)),
        }
    }

    /// Every step that they derive, each with the index of its option. Steps with the same result are one option.
    pub fn all(rules: &'p Rules, arrow: Arrow, from: &Configuration<'p>) -> Vec<(usize, Self)> {
        NextStep::each_of(&Successors::of(rules, arrow, from, true, &mut Fuel::default()), rules, from)
    }

    /// The same, given the recorded successors of `from`.
    pub(super) fn each_of(
        all: &Successors<'p>,
        rules: &'p Rules,
        from: &Configuration<'p>,
    ) -> Vec<(usize, Self)> {
        let step = |(option, derivation): &(usize, Vec<_>)| {
            let step = NextStep::new(rules, from.clone(), derivation.clone(), Vec::new());
            (*option, NextStep { is_fork: all.found.len() > 1, ..step })
        };
        all.derivations.iter().map(step).collect()
    }

    /// The one of them that a run on this path takes.
    pub(super) fn on_path(
        all: &Successors<'p>,
        rules: &'p Rules,
        from: Configuration<'p>,
        mut path: Path,
    ) -> Self {
        let chosen = path.choose(all.found.len());
        let step = match all.derivations.iter().find(|(option, _)| Ok(*option) == chosen) {
            Some((_, derivation)) => NextStep::new(rules, from, derivation.clone(), Vec::new()),
            None => NextStep::new(rules, from, Vec::new(), all.open_goals.clone()),
        };
        NextStep { is_fork: all.found.len() > 1, ..step }
    }

    /// `open_goals` are those of the search that has failed, if there is no derivation.
    fn new(
        rules: &Rules,
        from: Configuration<'p>,
        derivation: Vec<Inference<'p>>,
        open_goals: Vec<Configuration<'p>>,
    ) -> Self {
        let has_terminated = derivation.is_empty() && rules.is_final(&from) && from.raised().is_none();
        let mut step = NextStep {
            from,
            derivation,
            path: open_goals,
            has_terminated,
            is_fork: false,
            calls_left_out: None,
        };
        if step.path.is_empty() {
            step.path = step.spine().map(|line| line.input.clone()).collect();
        }
        if step.path.is_empty() {
            step.path.push(step.from.clone());
        }
        // A value that is asked for a step is not what is stuck.
        while let [_, .., Configuration::Expression(..)] = step.path[..]
            && step.path.pop_if(|last| rules.is_final(last)).is_some()
        {}
        // An axiom such as that for `skip; S₂` is about the statement that has finished.
        step.path.extend(step.path.last().and_then(running_part).filter(|part| rules.is_final(part)));
        step
    }

    pub fn result(&self) -> Option<&Configuration<'p>> {
        self.derivation.last().map(|root| &root.result)
    }

    /// The inferences from the root up to an axiom, by way of each last premise.
    pub fn spine(&self) -> impl Iterator<Item = &Inference<'p>> {
        let above = |line: &&Inference| line.premises.last().map(|&premise| &self.derivation[premise]);
        std::iter::successors(self.derivation.last(), above).take_while(|line| line.rule.is_some())
    }

    /// Every rule that is used, outermost first.
    pub fn rules(&self) -> impl Iterator<Item = &'p Rule> {
        self.derivation.iter().rev().filter_map(|line| Some(line.rule.as_ref()?.0))
    }

    /// The innermost statement that the step is part of.
    pub fn site(&self) -> Option<&Statement> {
        self.path.iter().rev().find_map(Configuration::statement).filter(|_| !self.has_terminated)
    }

    /// The phrase, and the part of it that the step is about.
    ///
    /// All that is around that part is a fresh copy. It then has no name in the legend which would hide the part.
    pub fn phrase_and_redex(&self) -> Option<(Phrase, Phrase)> {
        self.phrase_with(Phrase::clone).map(|(whole, redex, _)| (whole, redex))
    }

    /// The same with a copy of the part in its place, and then that copy. It is told from any other place where
    /// the part's handle stands, as a procedure's body does in its declaration and in each call.
    pub fn phrase_to_mark(&self) -> Option<(Phrase, Phrase, Phrase)> {
        self.phrase_with(|redex| match redex {
            Phrase::Statement(it) => Phrase::Statement(it.with_kind(it.kind().clone())),
            Phrase::Expression(it) => Phrase::Expression(it.with_kind(it.kind().clone())),
        })
    }

    fn phrase_with(&self, replace: fn(&Phrase) -> Phrase) -> Option<(Phrase, Phrase, Phrase)> {
        let mut phrases: Vec<Phrase> = self.path.iter().map_while(Configuration::phrase).collect();
        let inside = phrases.windows(2).take_while(|pair| with_part(&pair[0], &pair[1], &pair[1]).is_some());
        phrases.truncate(inside.count() + 1);
        let redex = replace(phrases.last()?);
        let whole = phrases
            .windows(2)
            .rev()
            .try_fold(redex.clone(), |new, pair| with_part(&pair[0], &pair[1], &new))?;
        Some((whole, phrases.pop()?, redex))
    }
}

/// The part of a statement that runs inside it, with the state that it sees.
fn running_part<'p>(whole: &Configuration<'p>) -> Option<Configuration<'p>> {
    let mut state = whole.state().clone();
    let part = match whole.statement()?.kind() {
        StatementKind::Sequence(first, _) | StatementKind::Handle(first, ..) => first,
        StatementKind::Let(x, a, body) => {
            Rc::make_mut(&mut state).exchange(x, Slot::holding(Value::of_term(a)?));
            body
        }
        _ => return None,
    };
    Some(Configuration::Statement(part.clone(), state))
}

/// A copy of `whole` with `new` where `old` first stands. `None` if `old` is no immediate part of it.
fn with_part(whole: &Phrase, old: &Phrase, new: &Phrase) -> Option<Phrase> {
    Some(match (whole, old, new) {
        (Phrase::Expression(whole), Phrase::Expression(old), Phrase::Expression(new)) => {
            let index = whole.kind().parts().position(|part| part.is(old))?;
            Phrase::Expression(whole.with_part(index, new.clone()))
        }
        (Phrase::Statement(whole), Phrase::Expression(old), Phrase::Expression(new)) => {
            let mut kind = whole.kind().clone();
            *expressions_of(&mut kind).into_iter().find(|own| own.is(old))? = new.clone();
            Phrase::Statement(whole.with_kind(kind))
        }
        (Phrase::Statement(whole), Phrase::Statement(old), Phrase::Statement(new)) => {
            let mut kind = whole.kind().clone();
            *statements_of(&mut kind).into_iter().find(|part| part.is(old))? = new.clone();
            Phrase::Statement(whole.with_kind(kind))
        }
        _ => return None,
    })
}

fn expressions_of(kind: &mut StatementKind) -> Vec<&mut Expression> {
    use StatementKind::*;
    match kind {
        Assign(_, own) | If(own, ..) | While(own, _) | Let(_, own, _) => vec![own],
        Form(_, parts) => parts
            .iter_mut()
            .filter_map(|it| if let Part::Expression(own) = it { Some(own) } else { None })
            .collect(),
        Skip | Sequence(..) | Handle(..) | Raise(_) => Vec::new(),
    }
}

fn statements_of(kind: &mut StatementKind) -> Vec<&mut Statement> {
    use StatementKind::*;
    match kind {
        While(_, body) | Let(_, _, body) => vec![body],
        Sequence(first, second) | If(_, first, second) | Handle(first, _, second) => vec![first, second],
        Form(_, parts) => parts
            .iter_mut()
            .filter_map(|it| if let Part::Statement(own) = it { Some(own) } else { None })
            .collect(),
        Assign(..) | Skip | Raise(_) => Vec::new(),
    }
}
