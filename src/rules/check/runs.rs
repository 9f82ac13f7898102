//! All the runs of one program in one semantics, as far as a little fuel goes.
//!
//! `exploration/` is made for one large search. These are thousands of small ones, and none may take long.

use crate::rules::branch::{Branch, Rest};
use crate::rules::chooser::Chooser;
use crate::rules::exploration::Route;
use crate::rules::goal::ATTEMPT;
use crate::rules::search::{Finding, Search};
use crate::rules::{Arrow, Configuration, Need, Rules};
use crate::semantics::{Cause, Fault, Fuel, State};
use crate::syntax::Statement;

/// The attempts at a rule that all the runs of a program get together.
pub const USUAL_ATTEMPTS: u64 = 3_000;

/// How a run ends. What it has read and printed does not count.
#[derive(Clone, PartialEq)]
pub struct End {
    /// Present after an exception, and if a big step ends in another configuration.
    pub statement: Option<Statement>,
    pub state: State,
    /// False for such another configuration, which is stuck.
    pub is_final: bool,
}

#[derive(Default)]
pub struct Runs<'p> {
    /// Each once, with the way there. In big steps that has every option, counted from 0, and [`tree_route`] reads it.
    pub ends: Vec<(End, Route)>,
    /// Whether it is certain that the range allows no other end.
    pub is_complete: bool,
    /// Whether the fuel or a limit has cut them short, and whether they needed only a little of the fuel.
    pub is_cut: bool,
    pub is_short: bool,
    pub has_used_range: bool,
    /// The way to the nearest configuration that has several small steps.
    pub fork: Option<Route>,
    /// The nearest that has none and is not final, leaving aside division by zero.
    pub stuck: Option<(Configuration<'p>, Route)>,
}

impl<'p> Runs<'p> {
    pub fn of(
        rules: &'p Rules,
        arrow: Arrow,
        start: Configuration<'p>,
        attempts: u64,
        fuel: &mut Fuel,
    ) -> Self {
        let mut runs = Runs { is_complete: true, ..Runs::default() };
        let limit = fuel.spent() + attempts * ATTEMPT as u64;
        match arrow {
            Arrow::Big => runs.derive_trees(rules, start, limit, fuel),
            _ => runs.follow_paths(rules, start, limit, fuel),
        }
        runs.is_complete &= !runs.is_cut;
        runs.is_short = attempts_left(limit, fuel) > attempts - attempts / 20;
        runs
    }

    pub fn has(&self, end: &End) -> bool {
        self.ends.iter().any(|(own, _)| own == end)
    }

    /// Breadth first, so that each route is a shortest one.
    fn follow_paths(&mut self, rules: &'p Rules, start: Configuration<'p>, limit: u64, fuel: &mut Fuel) {
        let (mut reached, mut visited, mut search) = (vec![(start, Route::default())], 0, Search::default());
        while let Some((now, route)) = reached.get(visited).cloned() {
            visited += 1;
            search.restart(rules, Arrow::Small, now.clone());
            let mut options = Vec::new();
            let fault = loop {
                match search.next(attempts_left(limit, fuel), fuel) {
                    Finding::Derived(next) => {
                        let next = Need::Nothing(next);
                        fuel.spend(1 + options.len());
                        if !options.contains(&next) {
                            options.push(next);
                        }
                    }
                    Finding::NoMore(fault) => break fault,
                    Finding::Unknown(_) | Finding::OutOfFuel => return self.is_cut = true,
                }
            };
            self.has_used_range |= search.has_used_range;
            if options.is_empty() {
                self.halt_at(now, route, fault, rules);
                continue;
            }
            if options.len() > 1 && self.fork.is_none() {
                self.fork = Some(route.clone());
            }
            for (next, option) in options.iter().map(Need::configuration).zip(1..) {
                fuel.spend(reached.len() / 4);
                if reached.iter().all(|(known, _)| known != next) {
                    let mut choices = route.choices.clone();
                    choices.extend((options.len() > 1).then_some(option));
                    reached.push((next.clone(), Route { choices, steps: route.steps + 1 }));
                }
            }
        }
    }

    fn halt_at(&mut self, last: Configuration<'p>, route: Route, fault: Option<Fault>, rules: &Rules) {
        if rules.is_final(&last) {
            self.add_end(last.raised().and(last.statement()), &last, route);
        } else if is_due_to(Cause::NoInput, fault) {
            self.is_complete = false;
        } else if self.stuck.is_none() && !is_due_to(Cause::DivisionByZero, fault) {
            self.stuck = Some((last, route));
        }
    }

    fn derive_trees(&mut self, rules: &'p Rules, start: Configuration<'p>, limit: u64, fuel: &mut Fuel) {
        let mut search = Search::exhaustive(rules, start);
        loop {
            match search.next(attempts_left(limit, fuel), fuel) {
                Finding::Derived(result) => {
                    let choices: Vec<u32> =
                        search.options_taken().iter().rev().map(|it| *it as u32).collect();
                    fuel.spend(choices.len() + self.ends.len());
                    self.add_end(result.statement(), &result, Route { choices, steps: 0 });
                }
                Finding::NoMore(fault) => break self.is_complete = !is_due_to(Cause::NoInput, fault),
                Finding::Unknown(_) | Finding::OutOfFuel => break self.is_cut = true,
            }
        }
        self.has_used_range = search.has_used_range;
    }

    fn add_end(&mut self, statement: Option<&Statement>, last: &Configuration, route: Route) {
        let is_final = statement.is_none() || last.raised().is_some();
        let end = End { statement: statement.cloned(), state: State::clone(last.state()), is_final };
        if !self.has(&end) {
            self.ends.push((end, route));
        }
    }
}

/// The choices with which a run of big steps derives the tree that a search found by these options.
///
/// A search counts a point at which only one option has any hope, and a run does not.
pub fn tree_route(rules: &Rules, start: Configuration, options: &Route) -> Route {
    let (mut branch, fuel) = (Branch::new(rules, Arrow::Big, start, false), &mut Fuel::default());
    let (mut left, mut choices) = (&options.choices[..], Vec::new());
    while let [option, rest @ ..] = left {
        match branch.use_rule(fuel).and_then(|()| branch.settle(0, fuel)) {
            Ok(Rest::Goal) => {}
            Ok(Rest::Choice) => {
                let options = branch.options();
                choices.extend(Chooser::choice_for(&branch, &options, *option as usize));
                branch.choose(&options[*option as usize]);
                left = rest;
            }
            Ok(Rest::Derived(_)) | Err(_) => break,
        }
    }
    Route { choices, steps: 0 }
}

fn attempts_left(limit: u64, fuel: &Fuel) -> u64 {
    limit.saturating_sub(fuel.spent()) / ATTEMPT as u64
}

fn is_due_to(cause: Cause, fault: Option<Fault>) -> bool {
    fault.is_some_and(|it| it.cause == cause)
}
