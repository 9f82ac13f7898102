//! Steering a run: which option it takes at each fork, and the numbers that it is given on the way.

use std::rc::Rc;

use super::{Model, Move};
use crate::engine::protocol::{Counterexample, Fork, Job, Scope, Stop, Target};
use crate::link::{Link, Tab};
use crate::syntax::{Binding, StartValue, parse_state};

impl Model {
    /// The options to offer. In Practice they would give the answer away.
    fn fork(&self) -> Option<&Fork> {
        self.scene()?.fork.as_ref().filter(|_| !self.modes.is_practising)
    }

    pub fn awaits_input(&self) -> bool {
        let ending = self.scene().and_then(|scene| scene.ending.as_ref());
        ending.is_some_and(|ending| ending.awaits_input) && !self.is_behind()
    }

    /// `option` is counted from 1.
    pub(super) fn choose(&mut self, option: u32) {
        if !self.has_arrived() {
            // Quick presses all count, as those of Step do.
            if self.wanted().is_some() && self.place() != Target::End {
                self.early_options.push(option);
            }
        } else if let Some(fork) = self.fork()
            && (1..=fork.options.len()).contains(&(option as usize))
        {
            self.take_option(fork.index, option);
        }
    }

    pub(super) fn take_early_options(&mut self) {
        for option in std::mem::take(&mut self.early_options) {
            self.choose(option);
        }
    }

    /// Steps from the current configuration, which is the fork with this index.
    pub(super) fn take_option(&mut self, index: usize, option: u32) {
        let mut choices = self.link.job.choices.clone();
        if choices.get(index).copied().unwrap_or(1) == option && self.can(Move::Step) {
            return self.travel(Move::Step);
        }
        choices.resize(index, 1);
        choices.push(option);
        let next = Target::Step(self.position() + 1);
        self.change_job(Job { choices, ..self.link.job.clone() });
        self.go_to(next);

        // The two paths are the same so far, so the scene stays until the next comes. Only its future is wrong.
        self.is_stale = false;
        if let Some(scene) = self.scene.as_mut().map(Rc::make_mut) {
            (scene.ending, scene.is_length_final) = (None, false);
        }
    }

    /// Opens Steps at a step of another path.
    pub(super) fn replay(&mut self, choices: Vec<u32>, step: u64) {
        self.open_steps(Job { choices, ..self.link.job.clone() });
        self.go_to(Target::Step(step));
    }

    pub(super) fn step_from(&mut self, Counterexample { state, choices, range, .. }: Counterexample) {
        self.open_steps(Job { state, choices, range, ..self.link.job.clone() });
        self.openings += 1;
    }

    /// It opens as a link does, so the law stays in its draft, and Back returns to it.
    pub(super) fn open_instance(&mut self, [code, other]: [String; 2], state: String) {
        let job = Job { code, state, rules: self.link.job.rules, ..Job::default() };
        self.open_link(Link { other, modes: self.modes, ..Link::from_job(job) });
    }

    pub(super) fn forget_choices(&mut self) {
        self.change_job(Job { choices: Vec::new(), ..self.link.job.clone() });
    }

    /// Adds to the input, and goes on in the way that the run came here.
    pub(super) fn give_input(&mut self, text: &str) {
        let Some(number) = whole_number(text).filter(|_| self.awaits_input()) else { return };
        let (position, was_running) = (self.position(), self.place() == Target::End);
        let input = match self.link.job.input.trim_end_matches([',', ' ']) {
            "" => number,
            earlier => format!("{earlier}, {number}"),
        };
        self.change_job(Job { input, ..self.link.job.clone() });
        if was_running {
            self.run_to(Stop::AtLine { from: position + 1 });
        } else {
            self.go_to(Target::Step(position + 1));
        }
    }

    pub(super) fn show_end_under(&mut self, scope: Scope) {
        self.change_job(Job { scope, ..self.link.job.clone() });
        self.go_to(Target::End);
    }

    fn open_steps(&mut self, job: Job) {
        self.replace_link(Link { job, view: Tab::Steps, ..Link::clone(&self.link) });
        self.rewind();
    }

    /// Unlike an edit, it leaves the choices as they are given.
    fn change_job(&mut self, job: Job) {
        self.replace_link(Link { job, ..Link::clone(&self.link) });
    }
}

/// The integer in `text`, as a starting value would spell it.
pub fn whole_number(text: &str) -> Option<String> {
    match parse_state(&format!("x={text}")).ok()?.as_slice() {
        [Binding { value: StartValue::Numeral(digits), .. }] => Some(digits.clone()),
        _ => None,
    }
}
