//! Configurations kept along a run, from which any other is found by replay.

use crate::semantics::Stepper;

const MOST_CHECKPOINTS: usize = 2_048;
const MOST_BYTES: usize = 4 << 20;

/// Evenly spaced. When they grow too many or too heavy, every other one goes.
pub struct Checkpoints<M> {
    /// The first is the start of the run.
    kept: Vec<Checkpoint<M>>,
    bytes: usize,
    offers: u64,
    /// One offer in so many is kept.
    stride: u64,
}

pub struct Checkpoint<M> {
    pub step: u64,
    pub configuration: M,
    bytes: usize,
}

impl<M: Stepper> Checkpoints<M> {
    pub fn new(start: M) -> Self {
        Checkpoints {
            kept: vec![Checkpoint { step: 0, configuration: start, bytes: 0 }],
            bytes: 0,
            offers: 0,
            stride: 1,
        }
    }

    pub fn offer(&mut self, step: u64, configuration: &M, bytes: usize) {
        self.offers += 1;
        if !self.offers.is_multiple_of(self.stride) {
            return;
        }
        self.kept.push(Checkpoint { step, configuration: configuration.clone(), bytes });
        self.bytes += bytes;
        while self.kept.len() > MOST_CHECKPOINTS || (self.bytes > MOST_BYTES && self.kept.len() > 2) {
            let mut is_kept = false;
            self.kept.retain(|_| {
                is_kept = !is_kept;
                is_kept
            });
            self.bytes = self.kept.iter().map(|checkpoint| checkpoint.bytes).sum();
            self.stride *= 2;
        }
    }

    /// Those at or before `step`, which are never none.
    pub fn up_to(&self, step: u64) -> &[Checkpoint<M>] {
        &self.kept[..self.kept.partition_point(|checkpoint| checkpoint.step <= step)]
    }
}
