//! One goal, with all the rules that may still conclude it.
//!
//! The rules advance side by side. Those that need the same premise wait for one derivation of it, and a
//! rule drops out as soon as a pattern or a condition fails. So a deterministic semantics never has to guess.

use std::cell::OnceCell;
use std::ops::RangeInclusive;
use std::rc::Rc;

use super::matching::Matcher;
use super::rule::Obligation;
use super::{
    Arrow, Bindings, Builder, Condition, Configuration, Judgement, Need, Pattern, Rule, Rules, Term,
};
use crate::number::Number;
use crate::semantics::{Cause, Fault, Fuel, MAX_ANY_VALUES, MAX_GOAL_WORK, NumberedState, Value};

/// The fuel for trying one rule on one goal, which takes about as long as so many steps of a tuned stepper.
pub const ATTEMPT: usize = 16;

/// More needs than this are told apart by their digests, since each has to be compared with all the others.
pub const FEW_NEEDS: usize = 16;

#[derive(Clone)]
pub struct Goal<'p> {
    pub arrow: Arrow,
    pub input: Configuration<'p>,
    /// In the order of the rules.
    candidates: Vec<Candidate<'p>>,
    /// The candidates' bindings, one after another.
    bindings: Vec<Option<Term<'p>>>,
    /// Why a rule that fitted has dropped out, if one of its terms had no value.
    pub fault: Option<Fault>,
    /// The premise or condition at which a rule last dropped out.
    pub(super) failed_at: Option<Obligation>,
    /// The rule that has met a limit or a symbolic value.
    pub(super) halted_by: Option<&'p Rule>,
    /// The fuel that had been spent when the rules last went on.
    spent_before: u64,
    /// What `where any n` offers.
    pub(super) range: &'p RangeInclusive<i64>,
    /// Whether a rule has offered it.
    pub(super) has_used_range: bool,
}

#[derive(Clone)]
struct Candidate<'p> {
    rule: &'p Rule,
    first_slot: usize,
    /// How much of the rule's plan is done.
    done: usize,
    need: Need<'p>,
    digest: OnceCell<u32>,
}

impl<'p> Candidate<'p> {
    /// `digest` is that of `need`, if the candidates are so many that it pays to compare those first.
    fn has(&self, need: &Need<'p>, digest: Option<u32>) -> bool {
        digest.is_none_or(|it| it == self.digest()) && self.need == *need
    }

    fn digest(&self) -> u32 {
        *self.digest.get_or_init(|| self.need.digest())
    }
}

impl<'p> Goal<'p> {
    /// No rule has been tried yet.
    pub fn new(arrow: Arrow, input: Configuration<'p>) -> Self {
        let (candidates, bindings) = Default::default();
        Goal {
            arrow,
            input,
            candidates,
            bindings,
            fault: None,
            failed_at: None,
            halted_by: None,
            spent_before: 0,
            range: &(0..=0),
            has_used_range: false,
        }
    }

    /// Makes this another goal, and keeps its memory for that.
    pub(super) fn reset(&mut self, arrow: Arrow, input: Configuration<'p>) {
        (self.arrow, self.input, self.fault, self.failed_at) = (arrow, input, None, None);
        self.candidates.clear();
        self.bindings.clear();
    }

    /// Takes each rule that fits as far as its first premise.
    ///
    /// An error means that it cannot be told which rules apply: a value is symbolic, or past a limit.
    pub fn open(&mut self, rules: &'p Rules, fuel: &mut Fuel) -> Result<(), Fault> {
        (self.range, self.spent_before) = (&rules.range, fuel.spent());
        let fitting = rules.for_goal(self.arrow, &self.input);
        fuel.spend(ATTEMPT * fitting.len());
        fitting.iter().try_for_each(|rule| self.try_rule(rule, fuel).map(drop))
    }

    /// Tells whether the goal matches the rule's conclusion.
    pub(super) fn try_rule(&mut self, rule: &'p Rule, fuel: &mut Fuel) -> Result<bool, Fault> {
        let first_slot = self.bindings.len();
        self.bindings.resize_with(first_slot + rule.slot_count, || None);
        if !Matcher(&mut self.bindings[first_slot..]).configuration(&rule.conclusion.input, &self.input) {
            self.bindings.truncate(first_slot);
            return Ok(false);
        }
        self.advance(rule, first_slot, 0, fuel).map(|()| true)
    }

    /// Gives the result of a premise to the rules, all of which wait for it, and takes them on to their next.
    pub fn receive(&mut self, result: &Configuration<'p>, fuel: &mut Fuel) -> Result<(), Fault> {
        let waiting = self.candidates.len();
        self.spent_before = fuel.spent();
        let outcome = (0..waiting).try_for_each(|index| {
            let Candidate { rule, first_slot, done, .. } = self.candidates[index];
            let Some(&obligation @ Obligation::Premise(premise)) = rule.plan.get(done) else { return Ok(()) };
            let (mut matcher, Judgement { input, output, .. }) =
                (Matcher(&mut self.bindings[first_slot..]), &rule.premises[premise]);
            // A premise's own environment ends with it.
            let outside = (!input.environments().is_empty()).then(|| {
                let mut state = NumberedState::clone(result.state());
                state.enter(self.input.state().environment());
                result.with_state(Rc::new(state))
            });
            let result = outside.as_ref().unwrap_or(result);
            let propagates = rule.propagates && done + 1 == rule.plan.len() && result.raised().is_some();
            let fits = match propagates {
                true => matcher.bind(output, Term::Configuration(result.clone())),
                false => matcher.configuration(output, result),
            };
            if !fits {
                self.failed_at = Some(obligation);
                return Ok(());
            }
            self.advance(rule, first_slot, done + 1, fuel)
        });
        self.candidates.drain(..waiting);
        outcome
    }

    /// What the first rule that is left needs. `None` if no rule is left.
    pub fn need(&self) -> Option<&Need<'p>> {
        self.candidates.first().map(|first| &first.need)
    }

    /// Whether the rules that are left do not all need the same.
    pub fn is_choice(&self) -> bool {
        matches!(&self.candidates[..], [first, others @ ..] if others.iter().any(|it| it.need != first.need))
    }

    /// The different things that the rules need, in order.
    pub fn options(&self) -> Vec<Need<'p>> {
        let mut firsts: Vec<&Candidate> = Vec::new();
        for candidate in &self.candidates {
            let digest = (self.candidates.len() > FEW_NEEDS).then(|| candidate.digest());
            if !firsts.iter().any(|it| it.has(&candidate.need, digest)) {
                firsts.push(candidate);
            }
        }
        firsts.iter().map(|it| it.need.clone()).collect()
    }

    /// Keeps the rules that have this need.
    pub fn choose(&mut self, need: &Need<'p>) {
        self.candidates.retain(|candidate| candidate.need == *need);
    }

    /// A copy with only the rules that have this need. It takes none of the others' memory.
    pub(super) fn with_choice(&self, need: &Need<'p>) -> Goal<'p> {
        let mut copy =
            Goal { fault: self.fault, range: self.range, ..Goal::new(self.arrow, self.input.clone()) };
        let digest = (self.candidates.len() > FEW_NEEDS).then(|| need.digest());
        for candidate in self.candidates.iter().filter(|it| it.has(need, digest)) {
            copy.candidates.push(Candidate { first_slot: copy.bindings.len(), ..candidate.clone() });
            copy.bindings
                .extend_from_slice(&self.bindings[candidate.first_slot..][..candidate.rule.slot_count]);
        }
        copy
    }

    /// The rules that are left, each with its bindings so far.
    pub fn candidates(&self) -> impl ExactSizeIterator<Item = (&'p Rule, &Bindings<'p>)> {
        self.candidates.iter().map(|it| (it.rule, &self.bindings[it.first_slot..][..it.rule.slot_count]))
    }

    /// The rule that concludes the goal, once no other can.
    pub fn rule(&self) -> Option<(&'p Rule, &Bindings<'p>)> {
        let is_settled = self.candidates.len() == 1 || matches!(self.need(), Some(Need::Nothing(_)));
        self.candidates().next().filter(|_| is_settled && !self.is_choice())
    }

    /// The first of a user's rules that is left and has such a need.
    pub(super) fn own_rule_with(&self, is_meant: &dyn Fn(&Need<'p>) -> bool) -> Option<&'p Rule> {
        self.candidates.iter().find(|it| !it.rule.is_built_in && is_meant(&it.need)).map(|it| it.rule)
    }

    /// Whether some rule with this need has nothing left to check: it applies if only its premises have derivations.
    pub(super) fn is_committed_to(&self, need: &Need<'p>) -> bool {
        let is_committed = |Candidate { rule, first_slot, done, .. }: &Candidate| {
            rule.plan[*done..].iter().all(|obligation| match *obligation {
                Obligation::Premise(index) => rule.premises[index]
                    .output
                    .slot()
                    .is_some_and(|slot| self.bindings[first_slot + slot].is_none()),
                Obligation::Condition(index) => !rule.conditions[index].defined().is_empty(),
            })
        };
        matches!(need, Need::Nothing(_))
            || self.candidates.iter().any(|it| it.need == *need && is_committed(it))
    }

    /// The one rule that is left, if all that it still does is to end as the premise that it needs.
    pub(super) fn rule_at_last_premise(&self) -> Option<&'p Rule> {
        match self.candidates[..] {
            [Candidate { rule, done, .. }] if rule.ends_with_last_premise && done + 1 == rule.plan.len() => {
                rule.premises.last().filter(|last| last.input.environments().is_empty()).map(|_| rule)
            }
            _ => None,
        }
    }

    /// The bindings of the first rule that matched, even if it has dropped out since.
    pub(super) fn first_bindings(&self) -> &Bindings<'p> {
        &self.bindings
    }

    /// Whether the two will do the same with any result.
    pub(super) fn is_same(&self, other: &Goal<'p>) -> bool {
        let progress = |it: &Candidate| (std::ptr::from_ref(it.rule), it.first_slot, it.done);
        self.candidates.iter().map(progress).eq(other.candidates.iter().map(progress))
            && (self.arrow, &self.input, &self.bindings) == (other.arrow, &other.input, &other.bindings)
    }

    /// Roughly the memory that it takes, in bytes.
    pub(super) fn weight(&self) -> usize {
        size_of::<Goal>() + size_of_val(&self.candidates[..]) + size_of_val(&self.bindings[..])
    }

    /// Checks the rule's conditions from `done` on, and if they hold up to its next need, makes it a candidate.
    fn advance(
        &mut self,
        rule: &'p Rule,
        first_slot: usize,
        mut done: usize,
        fuel: &mut Fuel,
    ) -> Result<(), Fault> {
        let need = loop {
            // A search can be interrupted only between goals, and a file may have thousands of costly conditions for one.
            if !rule.is_built_in && fuel.spent() - self.spent_before > MAX_GOAL_WORK {
                break Err(Cause::GoalTooCostly.at(self.input.span()));
            }
            let obligation = rule.plan.get(done);
            let mut builder = Builder {
                bindings: &self.bindings[first_slot..],
                goal: &self.input,
                arrow: self.arrow,
                is_premise: matches!(obligation, Some(Obligation::Premise(_))),
                fuel,
            };
            let condition = match obligation {
                None => break builder.configuration(&rule.conclusion.output).map(Need::Nothing),
                Some(&Obligation::Premise(index)) => {
                    let premise = &rule.premises[index];
                    break builder.configuration(&premise.input).map(|it| Need::Premise(premise.arrow, it));
                }
                Some(&Obligation::Condition(index)) => &rule.conditions[index],
            };
            let holds = match condition {
                Condition::Any(letter) => return self.offer_any(rule, first_slot, done, letter, fuel),
                Condition::Defines([letter, term]) => (builder.term(term))
                    .map(|term| Matcher(&mut self.bindings[first_slot..]).term(letter, term)),
                Condition::Applies { operation, results, patterns } => {
                    let (letters, arguments) = patterns.split_at(*results);
                    builder.apply(*operation, letters, arguments).map(|terms| {
                        let mut matcher = Matcher(&mut self.bindings[first_slot..]);
                        letters.iter().zip(terms).all(|(letter, term)| matcher.term(letter, term))
                    })
                }
                _ => builder.holds(condition),
            };
            match holds {
                Ok(true) => done += 1,
                Ok(false) => {
                    self.failed_at = obligation.copied();
                    return Ok(());
                }
                Err(fault) => break Err(fault),
            }
        };
        match need {
            Ok(need) => {
                self.candidates.push(Candidate { rule, first_slot, done, need, digest: OnceCell::new() })
            }
            Err(fault) if !fault.cause.is_stuck() => {
                self.halted_by = Some(rule);
                return Err(fault);
            }
            Err(fault) => self.fault = self.fault.or(Some(fault)),
        }
        Ok(())
    }

    /// Goes on with a copy of the rule's bindings for each number that is offered.
    fn offer_any(
        &mut self,
        rule: &'p Rule,
        first_slot: usize,
        done: usize,
        letter: &Pattern,
        fuel: &mut Fuel,
    ) -> Result<(), Fault> {
        self.has_used_range = true;
        for number in self.range.clone() {
            if self.bindings.len() > MAX_ANY_VALUES * rule.slot_count {
                self.halted_by = Some(rule);
                return Err(Cause::TooManyValues.at(self.input.span()));
            }
            let copy = self.bindings.len();
            self.bindings.extend_from_within(first_slot..first_slot + rule.slot_count);
            fuel.spend(ATTEMPT);
            if Matcher(&mut self.bindings[copy..]).value(letter, &Value::Number(Number::Small(number))) {
                self.advance(rule, copy, done + 1, fuel)?;
            }
        }
        Ok(())
    }
}
