//! All the steps that the rules derive from one configuration.

use super::branch::Branch;
use super::goal::{ATTEMPT, FEW_NEEDS};
use super::search::{Finding, Search};
use super::{Arrow, Configuration, Inference, Need, Rules, Runaway};
use crate::semantics::{Cause, Fault, Fuel, MAX_ATTEMPTS, MAX_PHRASE_NESTING};

/// A search that takes more attempts than this is a long one. It is done in portions, and its result is kept.
pub const BRIEF_SEARCH: u64 = 2_500;
pub const PORTION: u64 = 30_000;
/// The fuel that a portion counts as.
pub const PORTION_FUEL: u64 = PORTION * ATTEMPT as u64;

/// Once there is a step, the search for others gets so many attempts: more where a range or a `⇒*` has need of them.
const ATTEMPTS_FOR_OTHERS: u64 = 1_000_000;
const ATTEMPTS_FOR_OVERLAPS: u64 = 50_000;

/// A fork of a user's rules has no more options than this, or than two of `where any` have, so that it can be drawn.
const MOST_OPTIONS: usize = 1_000;

#[derive(Clone, Default)]
pub struct Successors<'p> {
    /// Each once, in the order of the rules. These are the options of a choice.
    pub found: Vec<Configuration<'p>>,
    /// Why a rule that fitted did not apply, or why the search was given up.
    pub fault: Option<Fault>,
    /// False if a limit or a symbolic value may hide further ones.
    pub is_complete: bool,
    /// Whether some rule has offered the range, where any integer would do.
    pub has_used_range: bool,
    /// The user's rule that has led the search to a limit.
    pub runaway: Option<Runaway<'p>>,
    /// The fuel that the search has taken.
    pub(super) cost: u64,
    /// In the order of the rules, each with the index of its result. They are empty unless they were recorded.
    pub(super) derivations: Vec<(usize, Vec<Inference<'p>>)>,
    /// If there is no step, the goals from the root to the one that has failed.
    pub(super) open_goals: Vec<Configuration<'p>>,
}

/// A search for them, which can be interrupted.
pub struct Finder<'p> {
    search: Search<'p>,
    arrow: Arrow,
    from: Configuration<'p>,
    /// In the order in which they were found, each with its digest unless it is one of the first few.
    results: Vec<(Need<'p>, Option<u32>)>,
    /// A fair search may find a later rule's step first, so each is put in its place by the options that led to it.
    derivations: Vec<(Vec<usize>, usize, Vec<Inference<'p>>)>,
    fuel: Fuel,
    /// The fuel at which the search is given up.
    limit: u64,
    attempts_for_others: u64,
    most_options: usize,
}

/// Those of a small step, however long the search takes.
pub fn successors<'p>(rules: &'p Rules, from: &Configuration<'p>, fuel: &mut Fuel) -> Successors<'p> {
    Successors::of(rules, Arrow::Small, from, false, fuel)
}

impl<'p> Successors<'p> {
    pub(super) fn of(
        rules: &'p Rules,
        arrow: Arrow,
        from: &Configuration<'p>,
        is_recorded: bool,
        fuel: &mut Fuel,
    ) -> Self {
        let all = Finder::new(rules, arrow, from, is_recorded).go_on(u64::MAX).unwrap_or_default();
        fuel.spend_all(all.cost);
        all
    }

    pub(super) fn without_derivations(self) -> Self {
        Successors { derivations: Vec::new(), open_goals: Vec::new(), ..self }
    }

    pub(super) fn is_long(&self) -> bool {
        self.cost > BRIEF_SEARCH * ATTEMPT as u64
    }

    /// How many inferences and goals it holds.
    pub(super) fn weight(&self) -> usize {
        self.open_goals.len() + self.derivations.iter().map(|(_, lines)| lines.len()).sum::<usize>()
    }
}

impl<'p> Finder<'p> {
    pub fn new(rules: &'p Rules, arrow: Arrow, from: &Configuration<'p>, is_recorded: bool) -> Self {
        let needs_many = rules.can_choose() || rules.has_premise_of_many_steps();
        Finder {
            search: Search::new(Branch::new(rules, arrow, from.clone(), is_recorded)),
            arrow,
            from: from.clone(),
            results: Vec::new(),
            derivations: Vec::new(),
            fuel: Fuel::default(),
            limit: MAX_ATTEMPTS * ATTEMPT as u64,
            attempts_for_others: if needs_many { ATTEMPTS_FOR_OTHERS } else { ATTEMPTS_FOR_OVERLAPS },
            most_options: if rules.file.is_built_in {
                usize::MAX
            } else {
                MOST_OPTIONS.max(2 * rules.range.size_hint().0)
            },
        }
    }

    /// `None` if it takes more than so many further attempts.
    pub fn go_on(&mut self, attempts: u64) -> Option<Successors<'p>> {
        let pause = self.fuel.spent().saturating_add(attempts.saturating_mul(ATTEMPT as u64));
        loop {
            let fuel_left = pause.min(self.limit).saturating_sub(self.fuel.spent());
            match self.search.next(fuel_left.div_ceil(ATTEMPT as u64), &mut self.fuel) {
                Finding::Derived(result) => self.add(Need::Nothing(result)),
                Finding::NoMore(fault) => return Some(self.finish(fault, true)),
                Finding::Unknown(fault) => return Some(self.finish(Some(fault), false)),
                Finding::OutOfFuel if self.fuel.spent() < self.limit => return None,
                Finding::OutOfFuel => {
                    let cause =
                        if self.results.is_empty() { Cause::SearchTooLong } else { Cause::TooManyOptions };
                    return Some(self.finish(Some(cause.at(self.from.span())), false));
                }
            }
        }
    }

    fn add(&mut self, result: Need<'p>) {
        if self.results.is_empty() {
            self.limit = self.fuel.spent() + self.attempts_for_others * ATTEMPT as u64;
        }
        let digest = (self.results.len() > FEW_NEEDS).then(|| result.digest());
        let is_same =
            |(known, own): &(Need, Option<u32>)| (own.is_none() || *own == digest) && *known == result;
        let index = self.results.iter().position(is_same).unwrap_or(self.results.len());
        if index == self.most_options {
            self.limit = 0;
            return;
        }
        self.results.extend((index == self.results.len()).then_some((result, digest)));
        let mut options = self.search.options_taken();
        options.reverse();
        let place = self.derivations.partition_point(|(earlier, ..)| *earlier < options);
        self.derivations.insert(place, (options, index, self.search.take_record()));
        self.fuel.spend(self.derivations.len() / 4);
    }

    fn finish(&mut self, fault: Option<Fault>, is_complete: bool) -> Successors<'p> {
        let mut all = Successors {
            fault,
            is_complete,
            has_used_range: self.search.has_used_range,
            runaway: self.search.branch().filter(|_| !is_complete).and_then(Runaway::in_branch),
            cost: self.fuel.spent(),
            ..Successors::default()
        };
        let mut options = vec![None; self.results.len()];
        for (_, index, derivation) in self.derivations.drain(..) {
            let option = *options[index].get_or_insert_with(|| {
                all.found.push(self.results[index].0.configuration().clone());
                all.found.len() - 1
            });
            all.derivations.push((option, derivation));
        }
        if all.found.is_empty() {
            all.open_goals = self.search.open_goals(self.arrow);
            // More goals than a phrase has levels are no path through it.
            all.open_goals.truncate(if is_complete { usize::MAX } else { MAX_PHRASE_NESTING });
        }
        all
    }
}
