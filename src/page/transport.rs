//! Moving along a run: Reset, Back, Step, Step over, Play, Run, Stop and Continue.

use std::rc::Rc;

use super::{Framing, Model, PracticeState};
use crate::engine::protocol::{Breakpoints, DEFAULT_STEPS, MAX_STEPS, Outcome, Stop, Target};
use crate::link::{Style, Tab};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Move {
    Reset,
    Back,
    Step,
    /// To the first step after the innermost loop that the run is in. It passes breakpoints by.
    StepOver,
    /// Starts playing, or pauses.
    Play,
    /// The beat of Play.
    Tick,
    Run,
    Stop,
    Continue,
    Seek(u64),
    /// By its place in `SPEEDS`.
    Speed(usize),
    Slower,
    Faster,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Motion {
    #[default]
    Still,
    Playing,
    Running,
    AtBreakpoint,
    Stopped {
        was_playing: bool,
    },
}

#[derive(Clone, Copy)]
pub struct Speed {
    pub title: &'static str,
    pub milliseconds: u32,
}

pub const SPEEDS: [Speed; 5] = [
    Speed { title: "½×", milliseconds: 1600 },
    Speed { title: "1×", milliseconds: 800 },
    Speed { title: "2×", milliseconds: 400 },
    Speed { title: "5×", milliseconds: 160 },
    Speed { title: "20×", milliseconds: 40 },
];

#[derive(Clone, Copy)]
pub struct SpeedIndex(usize);

impl Default for SpeedIndex {
    fn default() -> SpeedIndex {
        SpeedIndex(1)
    }
}

pub const TIMELINES: usize = 9;

/// The target on each timeline.
#[derive(Clone, Copy)]
pub struct Places([Target; TIMELINES]);

/// The timelines before this one are of the program's run, and reach its end together.
const FIRST_CLAIM: usize = 5;

impl Default for Places {
    fn default() -> Places {
        Places([Target::Step(0); TIMELINES])
    }
}

impl Model {
    pub fn place(&self) -> Target {
        self.places.0[self.timeline()]
    }

    /// The step that is wanted. It runs ahead of the scene, so that quick presses all count.
    pub fn position(&self) -> u64 {
        match (self.place(), self.last_step()) {
            (Target::Step(step), last) => step.min(last.unwrap_or(MAX_STEPS)),
            // A run that may stop on the way has not been at its end.
            (Target::End, Some(last)) if !self.may_stop_early() => last,
            (Target::End, _) => self.progress().or(self.scene().map(|scene| scene.position)).unwrap_or(0),
        }
    }

    pub fn speed(&self) -> Speed {
        SPEEDS[self.speed.0]
    }

    pub fn speed_index(&self) -> usize {
        self.speed.0
    }

    pub fn can(&self, movement: Move) -> bool {
        let has_more = || self.refusal().is_none() && self.last_step() != Some(self.position());
        match movement {
            Move::Back => self.position() > 0,
            Move::Step => has_more() && self.place() != Target::End,
            Move::StepOver => {
                self.place() != Target::End && self.scene().is_some_and(|scene| scene.is_in_loop)
            }
            Move::Play => self.motion == Motion::Playing || has_more(),
            Move::Tick => self.motion == Motion::Playing && self.has_arrived(),
            Move::Run | Move::Seek(_) => self.refusal().is_none(),
            Move::Stop => self.motion == Motion::Playing || self.wanted().is_some(),
            Move::Continue => {
                matches!(self.motion, Motion::Stopped { .. } | Motion::AtBreakpoint)
                    || self.can_have_more_steps()
            }
            Move::Reset | Move::Speed(_) | Move::Slower | Move::Faster => true,
        }
    }

    pub(super) fn is_under_way(&self) -> bool {
        matches!(self.motion, Motion::Running | Motion::Playing) || self.progress().is_some()
    }

    pub(super) fn travel(&mut self, movement: Move) {
        if !self.can(movement) {
            return;
        }
        // A menu would hide the step, and Share's link would be to another.
        self.menu = self.menu.filter(|_| movement == Move::Tick);
        let position = self.position();
        let next = Target::Step((position + 1).min(MAX_STEPS));
        match movement {
            Move::Reset => {
                self.rewind();
                self.begin_generation();
            }
            Move::Back => self.set_off(Motion::Still, Target::Step(position - 1)),
            Move::Step => self.set_off(Motion::Still, next),
            Move::StepOver => self.run_to(Stop::AfterLoop { from: position }),
            Move::Seek(step) => self.set_off(Motion::Still, Target::Step(step.min(MAX_STEPS))),
            Move::Play if self.motion == Motion::Playing => self.motion = Motion::Still,
            Move::Play | Move::Tick => self.set_off(Motion::Playing, next),
            Move::Run if self.motion == Motion::Running => {}
            Move::Run => self.run_from(position),
            Move::Stop => self.stop(),
            Move::Continue => self.resume(position, next),
            Move::Speed(index) => self.set_speed(index),
            Move::Slower => self.set_speed(self.speed.0.saturating_sub(1)),
            Move::Faster => self.set_speed(self.speed.0 + 1),
        }
    }

    pub(super) fn go_to(&mut self, target: Target) {
        self.note_visit();
        self.places.0[self.timeline()] = target;
        self.framing.follow_current_row();
        self.early_options.clear();
        (self.abandoned, self.stops, self.practice) =
            (None, Breakpoints::default(), PracticeState::default());
    }

    pub(super) fn set_breakpoints(&mut self, lines: Vec<u32>) {
        let reached = self.progress();
        self.amend(|link| link.breakpoints = lines);
        match self.stops.stop {
            // A run that is over must not be taken back to a new breakpoint.
            _ if self.motion != Motion::Running => self.stops = Breakpoints::default(),
            Some(Stop::AtLine { from }) => self.run_to(Stop::AtLine { from: from.max(reached.unwrap_or(0)) }),
            Some(Stop::AfterLoop { .. }) | None => {}
        }
    }

    pub(super) fn halt(&mut self) {
        (self.motion, self.stops) = (Motion::Still, Breakpoints::default());
        self.early_options.clear();
    }

    pub(super) fn rewind(&mut self) {
        (self.places, self.framing, self.practice) =
            (Places::default(), Framing::default(), PracticeState::default());
        self.forget_visits();
        self.halt();
    }

    /// Ends Run, Step over or Play, if the latest answer is as far as they go.
    pub(super) fn come_to_rest(&mut self) {
        let is_stepping_over = matches!(self.stops.stop, Some(Stop::AfterLoop { .. }));
        if let Some(scene) = self.scene()
            && (scene.is_at_breakpoint || is_stepping_over)
            && self.has_arrived()
        {
            self.go_to(Target::Step(scene.position));
            self.motion = if is_stepping_over { Motion::Still } else { Motion::AtBreakpoint };
        }
        let is_at_end = self.has_arrived() && self.last_step() == Some(self.position());
        if is_at_end && self.motion == Motion::Running && self.timeline() < FIRST_CLAIM {
            self.places.0[..FIRST_CLAIM].fill(Target::End);
        }
        if (is_at_end || self.refusal().is_some()) && matches!(self.motion, Motion::Running | Motion::Playing)
        {
            self.motion = Motion::Still;
        }
    }

    fn set_off(&mut self, motion: Motion, target: Target) {
        self.motion = motion;
        self.go_to(target);
        // The answer may be in view already, and then no other will come.
        self.come_to_rest();
    }

    fn run_from(&mut self, position: u64) {
        // The first statement is still to come, unless the run has paused at it already.
        let is_at_start = position == 0 && self.motion != Motion::AtBreakpoint;
        self.run_to(Stop::AtLine { from: if is_at_start { 0 } else { position + 1 } });
    }

    pub(super) fn run_to(&mut self, stop: Stop) {
        self.motion = Motion::Running;
        self.go_to(Target::End);
        self.stops = Breakpoints { lines: self.link.breakpoints.clone(), stop: Some(stop) };
        self.come_to_rest();
    }

    fn stop(&mut self) {
        let query = self.query();
        if !self.has_arrived() {
            let reached = self.progress().or(self.scene().map(|scene| scene.position));
            self.go_to(Target::Step(reached.unwrap_or(0)));
        }
        self.motion = Motion::Stopped { was_playing: self.motion == Motion::Playing };
        self.begin_generation();
        self.abandoned = Some(Rc::new(query));
    }

    fn resume(&mut self, position: u64, next: Target) {
        if self.can_have_more_steps() {
            self.amend(|link| link.job.steps = (link.job.steps + DEFAULT_STEPS).min(MAX_STEPS));
        }
        match self.motion {
            Motion::Stopped { was_playing: true } => self.set_off(Motion::Playing, next),
            _ => self.run_from(position),
        }
    }

    fn may_stop_early(&self) -> bool {
        match self.stops.stop {
            None => false,
            Some(Stop::AtLine { .. }) => !self.stops.lines.is_empty(),
            Some(Stop::AfterLoop { .. }) => true,
        }
    }

    fn set_speed(&mut self, index: usize) {
        self.speed = SpeedIndex(index.min(SPEEDS.len() - 1));
    }

    fn can_have_more_steps(&self) -> bool {
        let outcome = self.scene().and_then(|scene| scene.ending.as_ref()?.outcome);
        self.has_arrived() && outcome == Some(Outcome::OutOfSteps) && self.link.job.steps < MAX_STEPS
    }

    /// Where the run or its budget ends, if the scene tells.
    fn last_step(&self) -> Option<u64> {
        let scene = self.scene()?;
        match scene.ending.as_ref().map(|ending| ending.outcome) {
            // Continue may have raised the budget since.
            Some(Some(Outcome::OutOfSteps)) => self.has_arrived().then_some(scene.position),
            Some(_) => Some(scene.position),
            None => scene.is_length_final.then_some(scene.length),
        }
    }

    pub(super) fn timeline(&self) -> usize {
        match (self.link.view, self.link.style) {
            // Syntax evaluates in the state that Steps has reached.
            (Tab::Steps | Tab::Syntax, _) => 0,
            (Tab::Tree, _) => 1,
            (Tab::Meaning, Style::Direct) => 2,
            (Tab::Meaning, Style::Continuation) => 3,
            (Tab::Machine, _) => 4,
            (Tab::Proof, _) => FIRST_CLAIM,
            (Tab::Compare, _) => FIRST_CLAIM + 1,
            // It has only a step 0, but its search is stopped and continued as a run is.
            (Tab::Outcomes, _) => FIRST_CLAIM + 2,
            (Tab::Check, _) => FIRST_CLAIM + 3,
        }
    }
}
