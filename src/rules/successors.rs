//! All the steps that the rules derive from one configuration.

use super::branch::Branch;
use super::goal::ATTEMPT;
use super::search::{Finding, Search};
use super::{Arrow, Configuration, Inference, Need, Rules};
use crate::semantics::{Cause, Fault, Fuel, MAX_ATTEMPTS};

/// Once there is a step, the search for others gets so many attempts. Only a `protect` can have need of more.
const ATTEMPTS_FOR_OTHERS: u64 = 1_000_000;

pub struct Successors<'p> {
    /// Each once, in the order of the rules. These are the options of a choice.
    pub found: Vec<Configuration<'p>>,
    /// Why a rule that fitted did not apply, or why the search was given up.
    pub fault: Option<Fault>,
    /// False if a limit or a symbolic value may hide further ones.
    pub is_complete: bool,
    /// Whether some rule has offered the range, where any integer would do.
    pub has_used_range: bool,
    /// In the order of the rules, each with the index of its result. They are empty unless they were recorded.
    pub(super) derivations: Vec<(usize, Vec<Inference<'p>>)>,
}

/// Those of a small step.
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
        let mut search = Search::new(Branch::new(rules, arrow, from.clone(), is_recorded));
        // A fair search may find a later rule's step first, so each is put in its place by the options that led to it.
        let mut ordered: Vec<(Vec<usize>, Need, Vec<Inference>)> = Vec::new();
        let (mut attempts, mut spent_at_first) = (MAX_ATTEMPTS, None);
        let (fault, is_complete) = loop {
            match search.next(attempts, fuel) {
                Finding::Derived(result) => {
                    let mut options = search.options_taken();
                    options.reverse();
                    let place = ordered.partition_point(|(earlier, ..)| *earlier < options);
                    ordered.insert(place, (options, Need::Nothing(result), search.take_record()));
                    fuel.spend(ordered.len() / 4);
                }
                Finding::NoMore(fault) => break (fault, true),
                Finding::Unknown(fault) => break (Some(fault), false),
                Finding::OutOfFuel => break (Some(Cause::SearchTooLong.at(from.span())), false),
            }
            let since_first = fuel.spent() - *spent_at_first.get_or_insert(fuel.spent());
            attempts = ATTEMPTS_FOR_OTHERS.saturating_sub(since_first / ATTEMPT as u64);
        };
        let (mut distinct, mut derivations) = (Vec::new(), Vec::new());
        for (_, result, derivation) in ordered {
            let index = distinct.iter().position(|known| *known == result).unwrap_or(distinct.len());
            distinct.extend((index == distinct.len()).then_some(result));
            derivations.push((index, derivation));
        }
        let found = distinct.into_iter().map(|it| it.configuration().clone()).collect();
        Successors { found, fault, is_complete, has_used_range: search.has_used_range, derivations }
    }
}
