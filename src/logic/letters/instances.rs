//! Looks for an instance that refutes a law, and prefers one that a student could have thought of.

use super::bisimulation::Moment;
use super::meanings::{by_script, by_trace, is_test, simple_meanings};
use crate::logic::equivalence::{differ, find_runs};
use crate::logic::runner::{Choices, Runner};
use crate::logic::search::{Search, Shells};
use crate::logic::{Fate, Finding};
use crate::number::{Number, Random};
use crate::semantics::{State, Unset, Value};
use crate::syntax::{Part, Statement, Variable, Variables};

/// How many simple instances are drawn, and from how many states each is run.
const DRAWS: usize = 400;
const STATES: usize = 9;
/// The fuel for one run of a simple instance beyond the size of its program, and for all runs of one round of draws.
const SHORT_RUN: u64 = 150;
const ALL_SHORT_RUNS: u64 = 300_000;

pub struct Instance {
    /// Each letter, in the order of their names, with the statement or the test that it stands for.
    pub meanings: Vec<(String, Part)>,
    pub programs: [Statement; 2],
    /// Those of the law, and those that the instance brings.
    pub variables: Variables,
}

impl Instance {
    pub fn meaning(&self, letter: &str) -> Option<&Part> {
        let index = self.meanings.partition_point(|(own, _)| own.as_str() < letter);
        self.meanings.get(index).map(|(_, meaning)| meaning)
    }
}

/// A run by a script has few states, so it ends or repeats itself well within this.
const SCRIPTED_RUN: u64 = 50_000_000;

/// A starting state, and what became of the two runs from it.
type Runs = (State, [Fate; 2]);

/// What counts against a simple instance that one of its runs does not end.
const COST_OF_NO_END: usize = 100;

/// How many variables a simple instance may use.
const MOST_VARIABLES: usize = 12;

struct Refuter<'p> {
    programs: [&'p Statement; 2],
    /// The names of the letters.
    letters: Variables,
    states_tried: u64,
    fuel_spent: u64,
}

/// `string` is a guarded string that seems to tell the programs apart. If they are of letters alone, it does.
pub fn refute(
    programs: [&Statement; 2],
    variables: &Variables,
    string: Option<&[Moment]>,
) -> (Finding<Runs>, Option<Instance>) {
    let mut letters = Variables::default();
    for (name, _) in programs.into_iter().flat_map(Statement::letters) {
        letters.intern(name);
    }
    let mut refuter = Refuter { programs, letters, states_tried: 0, fuel_spent: 0 };
    match refuter.search(variables, string) {
        Some((runs, instance)) => (Finding::Refuted(runs), Some(instance)),
        None => (Finding::Unknown { states_tried: refuter.states_tried }, None),
    }
}

impl Refuter<'_> {
    fn search(&mut self, variables: &Variables, string: Option<&[Moment]>) -> Option<(Runs, Instance)> {
        let mut own = self.programs.map(Statement::variables).concat();
        let (is_mixed, mut variables) = (!own.is_empty(), variables.clone());
        own = variables.iter().filter(|it| own.contains(it)).take(MOST_VARIABLES - 1).collect();
        if !is_mixed {
            own.push(spare_variable(&mut variables, &own, self.programs));
        }
        if let Some(found) = self.among_simple(&own, &variables) {
            return Some(found);
        }
        let narrower = variables.clone();
        own.push(spare_variable(&mut variables, &own, self.programs));
        if let Some(found) = self.among_simple(&own, &variables) {
            return Some(found);
        }
        if !is_mixed {
            let counted = self
                .instance(&narrower, &|name, _| by_script(name, string.unwrap_or_default(), &own[0], false));
            let scripted = self
                .instance(&narrower, &|name, _| by_script(name, string.unwrap_or_default(), &own[0], true));
            let fuel = SHORT_RUN * string?.len() as u64;
            return [(counted, fuel), (scripted, SCRIPTED_RUN)].into_iter().find_map(|(instance, fuel)| {
                Some((self.run_from_small_states(&instance, 1, fuel)?, instance))
            });
        }
        // The difference may show only for rare values, which the prover can find.
        let counter = own.last()?;
        let traced = self.instance(&variables, &|name, index| by_trace(name, index, counter));
        let scripted =
            string.map(|it| self.instance(&variables, &|name, _| by_script(name, it, counter, true)));
        [traced].into_iter().chain(scripted).find_map(|instance| {
            let mut search = Search::new(&variables);
            let runs = find_runs(instance.programs.each_ref(), &variables, &mut search, differ);
            self.states_tried += search.states_seen();
            Some((runs?, instance))
        })
    }

    /// Draws meanings for the letters, the simplest most often, and keeps the simplest that refute the law.
    fn among_simple(&mut self, own: &[Variable], variables: &Variables) -> Option<(Runs, Instance)> {
        let (statements, tests) = simple_meanings(own, self.programs);
        let pool = |name: &str| if is_test(name) { &tests } else { &statements };
        let size = (self.programs[0].size() + self.programs[1].size()) as u64;
        let (mut random, mut drawn) = (Random::new(1), Vec::new());
        let (mut best, mut least_cost) = (None, usize::MAX);
        self.fuel_spent = 0;
        for draw in 0..DRAWS {
            let mut picks = Vec::new();
            for letter in self.letters.iter() {
                let reach = 1 + random.below(pool(letter.name()).len().min(1 + draw));
                picks.push(random.below(reach));
            }
            let cost: usize = picks.iter().sum();
            if self.fuel_spent > ALL_SHORT_RUNS {
                break;
            }
            if cost >= least_cost || drawn.contains(&picks) {
                continue;
            }
            let instance = self.instance(variables, &|name, index| pool(name)[picks[index]].clone());
            self.fuel_spent += size;
            if let Some(runs) = self.run_from_small_states(&instance, STATES, SHORT_RUN + 2 * size) {
                let cost = cost + if both_end(&runs) { 0 } else { COST_OF_NO_END };
                if cost < least_cost {
                    (best, least_cost) = (Some((runs, instance)), cost);
                }
            }
            drawn.push(picks);
        }
        best
    }

    /// Prefers a state from which both runs end.
    fn run_from_small_states(&mut self, instance: &Instance, count: usize, fuel: u64) -> Option<Runs> {
        let mut runners = instance.programs.each_ref().map(Runner::new);
        let (mut values, mut found) = (Shells::new(instance.variables.count()), None);
        for _ in 0..count {
            let values = values.next().into_iter().map(|it| Value::Number(Number::Small(it)));
            let state = State::new(Unset::Zero, instance.variables.iter().zip(values));
            let trials = runners.each_mut().map(|runner| runner.run(&state, &Choices::default(), fuel, None));
            self.states_tried += 1;
            self.fuel_spent += trials[0].fuel + trials[1].fuel + instance.variables.count() as u64;
            let runs = (state, trials.map(|it| it.fate));
            if differ(&runs.1) && both_end(&runs) {
                return Some(runs);
            }
            found = found.or(differ(&runs.1).then_some(runs));
            if self.fuel_spent > ALL_SHORT_RUNS {
                break;
            }
        }
        found
    }

    /// `meaning` is given the name of each letter, and its place in the order of the names.
    fn instance(&self, variables: &Variables, meaning: &dyn Fn(&str, usize) -> Part) -> Instance {
        let mut meanings = Vec::new();
        for (index, letter) in self.letters.iter().enumerate() {
            meanings.push((letter.name().to_owned(), meaning(letter.name(), index)));
        }
        let law = Instance {
            meanings,
            programs: self.programs.map(Statement::clone),
            variables: variables.clone(),
        };
        Instance { programs: self.programs.map(|it| it.instance(&|name| law.meaning(name).cloned())), ..law }
    }
}

/// One that is not among `own`, and that the programs do not mention.
fn spare_variable(variables: &mut Variables, own: &[Variable], programs: [&Statement; 2]) -> Variable {
    let taken = [own.to_vec(), programs[0].variables(), programs[1].variables()].concat();
    match ["x", "y", "z", "k"].into_iter().find(|name| taken.iter().all(|it| it.name() != *name)) {
        Some(name) => variables.intern(name),
        None => variables.fresh("x"),
    }
}

fn both_end((_, fates): &Runs) -> bool {
    matches!(fates, [Fate::Ends(_), Fate::Ends(_)])
}
