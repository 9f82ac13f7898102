//! The runs of a prepared job, one for each semantics that has been asked about. They know nothing of views.

pub mod agreement;
pub mod breakpoints;
mod checkpoints;
pub mod coverage;
pub mod cursor;
pub mod dead_end;
pub mod ending;
pub mod explorations;
pub mod logical_values;
pub mod operational;
pub mod outcome_sets;
mod outline;
pub mod own_agreement;
pub mod prepared;
pub mod run;
pub mod unset_reads;

use std::rc::Rc;

use self::cursor::Cursor;
use self::logical_values::logical_values;
use self::operational::{BigRun, Following, MachineRun, Operational, Sequence, SmallRun};
use self::outline::Outline;
use self::prepared::Prepared;
use self::run::{Run, Timeline};
use crate::engine::protocol::WINDOW_ROWS;
use crate::rules::Arrow;
use crate::semantics::continuation::Continued;
use crate::semantics::denotational::Application;
use crate::semantics::{NumberedState, Semantics, Slot, Value};
use crate::syntax::{Span, Variable};

/// The fuel for one answer: some tens of milliseconds.
pub const SLICE: u64 = 2_000_000;
/// A run is taken this far unasked, so that a short one's length, ending and forks are known at once.
const LOOKAHEAD: u64 = 100_000;
/// The most fuel that a look back may span, once it goes further than the rows of a window do.
const LOOKBACK: u64 = 100_000;

pub struct Runs<'p> {
    pub prepared: &'p Prepared,
    small: Option<SmallRun<'p>>,
    big: Option<BigRun<'p>>,
    denotational: Option<Run<Application<'p>>>,
    continuation: Option<Run<Continued<'p>>>,
    machine: Option<MachineRun<'p>>,
    logical: Vec<(Variable, Value)>,
    outline: Option<Rc<Outline>>,
}

impl<'p> Runs<'p> {
    pub fn new(prepared: &'p Prepared) -> Self {
        Runs {
            prepared,
            small: None,
            big: None,
            denotational: None,
            continuation: None,
            machine: None,
            logical: logical_values(prepared),
            outline: None,
        }
    }

    /// Takes a run on as far as `until` and the fuel allow, and examines it if that spends the budget.
    pub fn advance(
        &mut self,
        semantics: Semantics,
        until: u64,
        budget: u64,
        fuel: &mut u64,
    ) -> &dyn Timeline {
        let (prepared, timeline) = (self.prepared, self.timeline(semantics));
        timeline.advance(until.min(budget), fuel);
        if timeline.length() >= budget && prepared.can_be_proved_endless() {
            timeline.examine(budget, &prepared.program.body, &prepared.variables);
        }
        timeline
    }

    /// Takes a run a little way by itself.
    pub fn look_ahead(&mut self, semantics: Semantics, budget: u64) {
        let mut fuel = LOOKAHEAD.saturating_sub(self.timeline(semantics).fuel_spent());
        if fuel > 0 {
            self.advance(semantics, budget, budget, &mut fuel);
        }
    }

    /// Whether the program has a built-in choice, or a user's rules have given its small steps a fork.
    ///
    /// Rules that only might overlap do not count. A run that meets no fork is the only one that there is.
    pub fn can_choose(&mut self) -> bool {
        let prepared = self.prepared;
        if prepared.rules.can_choose()
            || !prepared.rules.may_overlap()
            || prepared.check_coverage(Semantics::Small).is_err()
        {
            return prepared.rules.can_choose();
        }
        self.look_ahead(Semantics::Small, prepared.job.steps);
        matches!(self.small(), Operational::ByRules(run) if run.at(u64::MAX).path.forks_passed > 0)
    }

    /// Whether the run of big steps has passed an option that a user's rules offer.
    pub fn has_several_trees(&mut self) -> bool {
        matches!(self.big(), Operational::ByRules(run) if run.at(u64::MAX).has_had_own_choice())
    }

    pub fn timeline(&mut self, semantics: Semantics) -> &mut dyn Timeline {
        match semantics {
            Semantics::Small => self.small().timeline(),
            Semantics::Big => self.big().timeline(),
            Semantics::Denotational => self.denotational(),
            Semantics::Continuation => self.continuation(),
            Semantics::Machine => self.machine().timeline(),
        }
    }

    /// The run of small steps, or that of the machine.
    pub fn sequence(&mut self, arrow: Arrow) -> &mut dyn Sequence<'p> {
        if arrow == Arrow::Machine { self.machine().sequence() } else { self.small().sequence() }
    }

    /// The run must have reached `step`.
    pub fn cursor(&mut self, semantics: Semantics, step: u64) -> Cursor<'p> {
        let (prepared, outline) = (self.prepared, self.outline());
        match semantics {
            Semantics::Small => match self.small() {
                Operational::Tuned(run) => Cursor::new(run.at(step), step, prepared, outline),
                Operational::ByRules(run) => Cursor::new(run.at(step), step, prepared, outline),
            },
            Semantics::Big => match self.big() {
                Operational::Tuned(run) => Cursor::new(run.at(step), step, prepared, outline),
                Operational::ByRules(run) => Cursor::new(run.at(step), step, prepared, outline),
            },
            Semantics::Denotational => Cursor::new(self.denotational().at(step), step, prepared, outline),
            Semantics::Continuation => Cursor::new(self.continuation().at(step), step, prepared, outline),
            Semantics::Machine => match self.machine() {
                Operational::Tuned(run) => Cursor::new(run.at(step), step, prepared, outline),
                Operational::ByRules(run) => Cursor::new(run.at(step), step, prepared, outline),
            },
        }
    }

    /// Cursors at `step` and then ever further before it, as long as the way back to it is short.
    pub fn cursors_back_from(&mut self, semantics: Semantics, step: u64) -> impl Iterator<Item = Cursor<'p>> {
        let distances = std::iter::successors(Some(0), move |&it| (it < step).then(|| step.min(4 * it + 4)));
        let mut spent_at_step = None;
        distances.map(move |distance| self.cursor(semantics, step - distance)).take_while(move |it| {
            let fuel = spent_at_step.get_or_insert(it.fuel_spent()).saturating_sub(it.fuel_spent());
            fuel <= LOOKBACK || step - it.step() <= WINDOW_ROWS
        })
    }

    /// The latest site up to `step` that `accept` takes, as `accept` gives it back.
    pub fn latest_site<T>(
        &mut self,
        semantics: Semantics,
        step: u64,
        accept: impl Fn(Span) -> Option<T>,
    ) -> Option<T> {
        self.cursors_back_from(semantics, step).find_map(|mut cursor| {
            let mut latest = cursor.site().and_then(&accept);
            while cursor.step() < step {
                cursor.advance(1);
                latest = cursor.site().and_then(&accept).or(latest);
            }
            latest
        })
    }

    /// The state with the values that the precondition gives its logical variables, as the assertions see it.
    pub fn with_logical_values(&self, mut state: NumberedState) -> NumberedState {
        for (variable, value) in &self.logical {
            state.exchange(variable, Slot::holding(value.clone()));
        }
        state
    }

    pub fn outline(&mut self) -> Rc<Outline> {
        self.outline.get_or_insert_with(|| Rc::new(Outline::of(self.prepared))).clone()
    }

    fn small(&mut self) -> &mut SmallRun<'p> {
        let prepared = self.prepared;
        self.small.get_or_insert_with(|| {
            prepared.following().small_steps(&prepared.program.body, prepared.initial.clone())
        })
    }

    pub fn big(&mut self) -> &mut BigRun<'p> {
        let prepared = self.prepared;
        self.big.get_or_insert_with(|| {
            prepared.following().big_steps(&prepared.program.body, prepared.initial.clone())
        })
    }

    pub fn denotational(&mut self) -> &mut Run<Application<'p>> {
        let prepared = self.prepared;
        self.denotational
            .get_or_insert_with(|| Run::new(Application::new(prepared.meaning(), prepared.initial.clone())))
    }

    pub fn continuation(&mut self) -> &mut Run<Continued<'p>> {
        let prepared = self.prepared;
        self.continuation.get_or_insert_with(|| {
            Run::new(Continued::new(prepared.continuations(), prepared.initial.clone()))
        })
    }

    fn machine(&mut self) -> &mut MachineRun<'p> {
        let prepared = self.prepared;
        // Code has no forms in it, so the tuned machine can run that of a `repeat` too.
        let tuned = match prepared.job.rule_file {
            Some(_) => (!prepared.has_own_machine()).then_some(Default::default()),
            None => prepared.tuned_rules(),
        };
        self.machine.get_or_insert_with(|| {
            Following { tuned, ..prepared.following() }.machine(prepared.code(), prepared.initial.clone())
        })
    }
}
