//! A derivation that is under way: the stack of its open goals, with the root at the bottom.
//!
//! It is derived from the root, left premise first. A last premise that ends as its conclusion does takes the
//! conclusion's place on the stack, so a loop of any length needs no more memory.

use std::rc::Rc;

use super::derivation::Inference;
use super::frames::Frames;
use super::kinds::Kinds;
use super::scratch::Scratch;
use super::{Arrow, Configuration, Goal, Need, Rules};
use crate::semantics::{Cause, Fault, Fuel, MAX_PHRASE_NESTING, MAX_PHRASE_SIZE, NumberedState};
use crate::syntax::{BuiltIn, Span, Statement};

const MOST_SPARE: usize = 64;

#[derive(Clone)]
pub struct Branch<'p> {
    pub(super) rules: &'p Rules,
    pub(super) frames: Frames<'p>,
    /// Goals that are finished.
    #[expect(clippy::vec_box, reason = "The boxes go back into frames.")]
    spare: Scratch<Vec<Box<Goal<'p>>>>,
    /// How many goals have had the rules tried on them.
    pub(super) rules_used: u64,
    /// Whether one of those has offered the range, where any integer would do.
    pub(super) has_used_range: bool,
    /// The state of the latest goal or result.
    pub(super) state: Rc<NumberedState>,
    /// The finished inferences, premises first, if the derivation is wanted and not only its result.
    pub(super) record: Option<Vec<Inference<'p>>>,
}

/// One place on the stack.
#[derive(Clone)]
pub struct Frame<'p> {
    pub goal: Box<Goal<'p>>,
    /// Whether the rules have been tried on the goal.
    pub is_open: bool,
    /// How many rules were used before the first goal that had this place.
    pub first_index: u64,
    /// How many rules have been used on the goals that have had this place.
    pub rules_used: u64,
    /// How many of the goals below it are calls.
    pub calls_below: usize,
    /// The number that a search has given this place, or 0. Copies of a branch have the same goals below it.
    pub number: usize,
    /// The results that those goals' rules can all end in.
    pub accepts: Kinds,
    /// The latest of those goals whose rule cannot end in just any configuration, and the latest whose rule cannot
    /// end in an exception. Each has its place in the source, and the number of goals here before it.
    refusers: [(Span, u64); 2],
    /// `None` if this goal's derivation is not recorded. Otherwise its premises so far, by their indices in the record.
    premises: Option<Vec<usize>>,
}

/// Where a branch has come to rest.
pub enum Rest<'p> {
    /// The top goal is next to have the rules tried on it.
    Goal,
    /// The top goal's rules need different things, and one must be chosen.
    Choice,
    Derived(Configuration<'p>),
}

impl<'p> Branch<'p> {
    pub fn new(rules: &'p Rules, arrow: Arrow, input: Configuration<'p>, is_recorded: bool) -> Self {
        let (state, mut frames) = (input.state().clone(), Frames::default());
        frames.push(Frame::new(Box::new(Goal::new(arrow, input)), 0, is_recorded));
        Branch {
            rules,
            frames,
            spare: Scratch::default(),
            rules_used: 0,
            has_used_range: false,
            state,
            record: is_recorded.then(Vec::new),
        }
    }

    /// Makes a branch that records nothing into one for a new root.
    pub fn restart(&mut self, arrow: Arrow, input: Configuration<'p>) {
        self.frames.clear();
        self.rules_used = 0;
        self.push(arrow, input, false);
    }

    /// Tries the rules on the top goal. If none fits, the goal is still next.
    pub fn use_rule(&mut self, fuel: &mut Fuel) -> Result<(), Fault> {
        let Some(top) = self.frames.last_mut().filter(|top| !top.is_open) else { return Ok(()) };
        top.goal.open(self.rules, fuel)?;
        self.has_used_range |= top.goal.has_used_range;
        if top.goal.need().is_none() {
            return Err(top.failure(self.rules));
        }
        (top.is_open, top.rules_used) = (true, top.rules_used + 1);
        self.rules_used += 1;
        Ok(())
    }

    /// Passes results down the stack as far as it can, but stops when only `floor` goals are left.
    ///
    /// After an error, the goal that has failed is on top.
    pub fn settle(&mut self, floor: usize, fuel: &mut Fuel) -> Result<Rest<'p>, Fault> {
        while let Some(top) = self.frames.last_mut() {
            if !top.is_open {
                return Ok(Rest::Goal);
            }
            self.has_used_range |= top.goal.has_used_range;
            if top.goal.candidates().len() > self.rules.most_candidates {
                return Err(Cause::SearchTooLong.at(top.goal.input.span()));
            }
            if top.goal.is_choice() {
                return Ok(Rest::Choice);
            }
            match top.goal.need().cloned() {
                None => return Err(top.failure(self.rules)),
                Some(Need::Premise(arrow, input)) => {
                    self.arrive_at(&input)?;
                    self.set_premise(arrow, input);
                }
                Some(Need::Nothing(result)) if !top.accepts.has(&result) => {
                    return Err(Cause::NoRule.at(top.refuser_of(&result).0));
                }
                Some(Need::Nothing(result)) => {
                    self.arrive_at(&result)?;
                    self.tally_top_rules();
                    self.conclude(&result);
                    let is_at_floor = self.frames.len() <= floor;
                    match self.frames.last_mut() {
                        Some(parent) if !is_at_floor => parent.goal.receive(&result, fuel)?,
                        _ => return Ok(Rest::Derived(result)),
                    }
                }
            }
        }
        debug_assert!(false, "a branch is not settled again once its root is derived");
        Err(Cause::NoRule.at(Span::default()))
    }

    /// What there is to choose from at a [`Rest::Choice`].
    ///
    /// A premise that asks a final configuration for a step is left out if no rule has its shape. Many rules
    /// have such a premise, and it would cost a copy of the stack to find that out.
    pub fn options(&self) -> Vec<Need<'p>> {
        let mut options = self.frames.last().map(|top| top.goal.options()).unwrap_or_default();
        let is_hopeless = |need: &Need| match need {
            Need::Premise(arrow, input) => {
                self.rules.for_goal(*arrow, input).is_empty() && self.rules.is_final(input)
            }
            Need::Nothing(_) => false,
        };
        if !options.iter().all(is_hopeless) {
            options.retain(|need| !is_hopeless(need));
        }
        options
    }

    pub fn choose(&mut self, need: &Need<'p>) {
        if let Some(top) = self.frames.last_mut() {
            top.goal.choose(need);
        }
    }

    /// A copy that has made this choice.
    pub fn with_choice(&mut self, need: &Need<'p>) -> Branch<'p> {
        let Some(top) = self.frames.last_mut() else { return self.clone() };
        let chosen = top.goal.with_choice(need);
        let whole = std::mem::replace(&mut *top.goal, chosen);
        let copy = self.clone();
        if let Some(top) = self.frames.last_mut() {
            *top.goal = whole;
        }
        copy
    }

    /// Whether this option of the top goal is only a trial, which a later pattern or condition may show to be wrong.
    /// Any small step inside a tree is one, since it is there to meet a premise.
    pub fn is_trial(&self, need: &Need<'p>) -> bool {
        self.frames.last().is_some_and(|top| top.goal.arrow != Arrow::Big || !top.goal.is_committed_to(need))
    }

    /// A copy that has made this choice, with the topmost goal of a big step as its root.
    pub fn innermost_big_step(&self, need: &Need<'p>) -> Branch<'p> {
        let above = self.frames.iter().rev().take_while(|it| it.goal.arrow != Arrow::Big).count();
        let mut frames = Frames::default();
        for place in self.frames.len().saturating_sub(above + 1)..self.frames.len() {
            self.frames.get(place).into_iter().for_each(|frame| frames.push(frame.clone()));
        }
        let mut copy = Branch { frames, ..self.clone() };
        copy.choose(need);
        copy
    }

    /// How many goals and recorded inferences it holds.
    pub fn size(&self) -> usize {
        self.frames.len() + self.record.as_ref().map_or(0, Vec::len)
    }

    /// Whether it only derives again a step that a tuned run may have taken. That run has limits of its own.
    pub fn is_exempt(&self) -> bool {
        self.record.is_some() && !self.rules.has_long_searches()
    }

    /// Where the root's phrase stands in the source.
    pub fn span(&self) -> Span {
        self.frames.get(0).map(|root| root.goal.input.span()).unwrap_or_default()
    }

    fn tally_top_rules(&self) {
        if let (Some(tally), Some(top)) = (&self.rules.tally, self.frames.last()) {
            top.goal.candidates().for_each(|(rule, _)| tally.add(rule));
        }
    }

    fn arrive_at(&mut self, configuration: &Configuration) -> Result<(), Fault> {
        // Rules could otherwise build a phrase that is too deep to print, or too large to compare.
        let is_too_large =
            configuration.size() > self.rules.most_parts || configuration.nesting() > MAX_PHRASE_NESTING;
        if is_too_large && !self.is_exempt() {
            let is_recursion = self.rules.scope().is_some() && configuration.size() <= MAX_PHRASE_SIZE;
            let cause = if is_recursion { Cause::CallsTooDeep } else { Cause::PhraseTooLarge };
            return Err(cause.at(configuration.span()));
        }
        self.state = configuration.state().clone();
        Ok(())
    }

    fn set_premise(&mut self, arrow: Arrow, input: Configuration<'p>) {
        let Some(top) = self.frames.last_mut() else { return };
        match top.goal.rule_at_last_premise() {
            Some(rule) if top.premises.is_none() => {
                let (ending, own) = (Kinds::ending(rule), (top.goal.input.span(), top.rules_used - 1));
                for (refuser, kind) in top.refusers.iter_mut().zip([Kinds::OTHER_CONFIGURATION, Kinds::RAISE])
                {
                    if !ending.includes(kind) {
                        *refuser = own;
                    }
                }
                (top.accepts, top.is_open) = (top.accepts.and(ending), false);
                top.goal.reset(arrow, input);
                self.rules.tally.iter().for_each(|tally| tally.add(rule));
            }
            _ => {
                // A premise with another arrow may stand for a whole run, so only its result is kept.
                let is_recorded = top.premises.is_some() && arrow == top.goal.arrow;
                self.push(arrow, input, is_recorded);
            }
        }
    }

    fn push(&mut self, arrow: Arrow, input: Configuration<'p>, is_recorded: bool) {
        let goal = match self.spare.0.pop() {
            Some(mut goal) => {
                goal.reset(arrow, input);
                goal
            }
            None => Box::new(Goal::new(arrow, input)),
        };
        self.frames.push(Frame::new(goal, self.rules_used, is_recorded));
    }

    /// Takes the top goal off the stack.
    fn conclude(&mut self, result: &Configuration<'p>) {
        let Some(top) = self.frames.pop() else { return };
        let Some(record) = &mut self.record else {
            return self.spare.0.extend((self.spare.0.len() < MOST_SPARE).then_some(top.goal));
        };
        let parent = self.frames.last_mut();
        let (arrow, input, rule, premises) = match (top.premises, &parent) {
            (Some(premises), _) => {
                let rule = top.goal.rule().map(|(rule, bindings)| (rule, bindings.into()));
                (top.goal.arrow, top.goal.input, rule, premises)
            }
            (None, Some(Frame { premises: Some(_), goal, .. }))
                if let Some(Need::Premise(arrow, input)) = goal.need() =>
            {
                (*arrow, input.clone(), None, Vec::new())
            }
            _ => return,
        };
        if let Some(Frame { premises: Some(siblings), .. }) = parent {
            siblings.push(record.len());
        }
        record.push(Inference { arrow, input, result: result.clone(), rule, premises });
    }
}

impl<'p> Frame<'p> {
    fn new(goal: Box<Goal<'p>>, first_index: u64, is_recorded: bool) -> Self {
        Frame {
            goal,
            is_open: false,
            first_index,
            rules_used: 0,
            calls_below: 0,
            number: 0,
            accepts: Kinds::ALL,
            refusers: Default::default(),
            premises: is_recorded.then(Vec::new),
        }
    }

    pub fn unopened(arrow: Arrow, input: Configuration<'p>) -> Self {
        Frame::new(Box::new(Goal::new(arrow, input)), 0, false)
    }

    pub fn is_same(&self, other: &Frame<'p>) -> bool {
        // What a place accepts makes no difference as long as it is never left.
        let accepts_alike = self.accepts == other.accepts || self.first_index == other.first_index;
        self.is_open == other.is_open && accepts_alike && self.goal.is_same(&other.goal)
    }

    /// The goal that has had this place and cannot end in the result.
    pub fn refuser_of(&self, result: &Configuration) -> (Span, u64) {
        self.refusers[usize::from(result.raised().is_some())]
    }

    fn failure(&self, rules: &Rules) -> Fault {
        let built_in = self.goal.input.statement().and_then(Statement::built_in);
        let is_false = matches!(built_in, Some(BuiltIn::Assert | BuiltIn::Assume))
            && self.goal.failed_at.is_some()
            && rules.for_goal(self.goal.arrow, &self.goal.input).iter().all(|it| it.is_built_in);
        let cause = if is_false { Cause::FalseTest } else { Cause::NoRule };
        self.goal.fault.unwrap_or_else(|| cause.at(self.goal.input.span()))
    }
}
