//! Opening Check, and a counterexample that it has found.

use std::rc::Rc;

use super::Model;
use crate::engine::protocol::{DEFAULT_STEPS, Job, Target};
use crate::link::{Link, Modes, Tab};

impl Model {
    pub(super) fn check(&mut self) {
        self.amend(|link| link.view = Tab::Check);
        self.halt();
        self.go_to(Target::Step(0));
    }

    /// It is a visit of its own, so undo leads back to the program that it displaces.
    pub(super) fn open_counterexample(&mut self, job: Job, step: u64) {
        let Job { rules, rule_file, .. } = self.link.job.clone();
        let job = Job { rules, rule_file, steps: DEFAULT_STEPS, ..job };
        let link = Link { names: self.link.names, ..Link::from_job(job) };
        let modes = Modes { is_practising: false, ..self.modes };
        if self.checked_visit.is_some() {
            self.modes = modes;
            // One counterexample takes the place of another, and the way back stays.
            self.replace_link(link);
            self.rewind();
            self.openings += 1;
            self.revision.count += 1;
        } else {
            let visit = self.revision.visit;
            self.begin_visit();
            self.leave_draft();
            self.open(link.clone());
            (self.checked_visit, self.modes) = (Some(visit), modes);
            self.address = Some(Rc::new(Link { modes, ..link }));
        }
        self.go_to(Target::Step(step));
    }
}
