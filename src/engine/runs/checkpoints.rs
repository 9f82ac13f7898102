//! Configurations kept along a run, from which any other is found by replay.

use crate::semantics::{MAX_CALL_BYTES, Stepper};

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
        while self.kept.len() > MOST_CHECKPOINTS || (self.is_too_heavy() && self.kept.len() > 2) {
            let mut is_kept = false;
            self.kept.retain(|_| {
                is_kept = !is_kept;
                is_kept
            });
            self.bytes = self.kept.iter().map(|checkpoint| checkpoint.bytes).sum();
            self.stride *= 2;
        }
    }

    /// The checkpoints of one deep recursion share its calls, but those of many would keep the calls of them all.
    fn is_too_heavy(&self) -> bool {
        let beyond_earlier = |pair: &[Checkpoint<M>]| {
            let (earlier, later) =
                (pair[0].configuration.shared_weight(), pair[1].configuration.shared_weight());
            (later.ever - earlier.ever).min(later.now as u64)
        };
        let has_shared = self.kept.last().is_some_and(|it| it.configuration.shared_weight().now > 0);
        let shared: u64 = if has_shared { self.kept.windows(2).map(beyond_earlier).sum() } else { 0 };
        // What they share is worth more checkpoints, since a way back through it is long.
        self.bytes > MOST_BYTES + shared as usize / 4 || shared > MAX_CALL_BYTES as u64
    }

    /// Those at or before `step`, which are never none.
    pub fn up_to(&self, step: u64) -> &[Checkpoint<M>] {
        &self.kept[..self.kept.partition_point(|checkpoint| checkpoint.step <= step)]
    }
}
