//! Why a rule does not apply to a goal. The rule is tried again by itself, so a run has to remember nothing for this.

use super::branch::Branch;
use super::goal::ATTEMPT;
use super::matching::Matcher;
use super::rule::Obligation;
use super::search::{Finding, Search};
use super::{Arrow, Bindings, Condition, Configuration, Goal, Judgement, Mismatch, Need, Rule, Rules, Term};
use crate::semantics::{Fault, Fuel};

/// For all the premises of one inquiry.
const MOST_ATTEMPTS: u64 = 50_000;

pub struct NearMiss<'p> {
    pub rule: &'p Rule,
    /// What its letters stood for, as far as it came.
    pub bindings: Box<Bindings<'p>>,
    pub failure: Failure<'p>,
}

pub enum Failure<'p> {
    /// The goal does not match the left side of the conclusion.
    Conclusion(Mismatch<'p>),
    Condition(&'p Condition),
    /// With the premise's left side as the rule has built it.
    Premise(&'p Judgement, Configuration<'p>, Setback<'p>),
    /// A term has no value, or is past a limit.
    Fault(Fault),
}

/// What has gone wrong with a premise.
pub enum Setback<'p> {
    /// It has no derivation, because no rule applies to this goal: itself, or one above it.
    StuckAt(Configuration<'p>),
    /// Its result does not match its right side. That of `⇒*` is where the steps end.
    Unfit(Configuration<'p>, Mismatch<'p>),
    /// The steps of `⇒*` come back to a configuration.
    Cycle,
    /// The search for its derivation was given up.
    Unknown,
}

/// A premise's result, or else the goal at which it is stuck if that is known.
type Verdict<'p> = Result<Configuration<'p>, Option<Configuration<'p>>>;

/// Tries rules on goals, with bounded work.
pub struct Inquiry<'p> {
    rules: &'p Rules,
    /// Rules that share a premise share its search.
    premises: Vec<(Need<'p>, Verdict<'p>)>,
    fuel: Fuel,
}

impl<'p> Inquiry<'p> {
    /// `derived` are the premises whose results are known. Any other gets its first derivation.
    pub fn new(rules: &'p Rules, derived: &[(Need<'p>, Configuration<'p>)]) -> Self {
        let premises = derived.iter().map(|(need, result)| (need.clone(), Ok(result.clone()))).collect();
        Inquiry { rules, premises, fuel: Fuel::default() }
    }

    /// The rules that are about the goal's statement, expression or instruction.
    pub fn rules_about(&self, arrow: Arrow, input: &Configuration<'p>) -> Vec<&'p Rule> {
        let is_about = |rule: &&'p Rule| {
            Matcher(&mut vec![None; rule.slot_count]).configuration(&rule.conclusion.input, input)
                || !mismatch_in_conclusion(rule, input).is_total(&rule.conclusion.input)
        };
        self.rules.for_goal(arrow, input).iter().map(|it| &**it).filter(is_about).collect()
    }

    /// `None` if the rule does apply.
    pub fn near_miss(&mut self, rule: &'p Rule, input: &Configuration<'p>) -> Option<NearMiss<'p>> {
        let mut goal = Goal::new(rule.conclusion.arrow, input.clone());
        goal.range = &self.rules.range;
        let failure = self.failure(rule, &mut goal)?;
        let mut bindings = goal.first_bindings().to_vec();
        bindings.resize(rule.slot_count, None);
        Some(NearMiss { rule, bindings: bindings.into(), failure })
    }

    fn failure(&mut self, rule: &'p Rule, goal: &mut Goal<'p>) -> Option<Failure<'p>> {
        match goal.try_rule(rule, &mut self.fuel) {
            Ok(true) => {}
            Ok(false) => return Some(Failure::Conclusion(mismatch_in_conclusion(rule, &goal.input))),
            Err(fault) => return Some(Failure::Fault(fault)),
        }
        for (index, premise) in rule.premises.iter().enumerate() {
            let Some(need @ Need::Premise(..)) = goal.need().cloned() else { break };
            goal.choose(&need);
            let failure = |setback| Some(Failure::Premise(premise, need.configuration().clone(), setback));
            let result = match premise.arrow {
                Arrow::Steps => self.end_of_steps(need.configuration(), goal),
                _ => self.result_of(&need).map_err(|goal| goal.map_or(Setback::Unknown, Setback::StuckAt)),
            };
            let result = match result {
                Ok(result) => result,
                Err(setback) => return failure(setback),
            };
            let mut bindings = goal.candidates().next()?.1.to_vec();
            if let Err(fault) = goal.receive(&result, &mut self.fuel) {
                return Some(Failure::Fault(fault));
            }
            if goal.need().is_none() && goal.failed_at == Some(Obligation::Premise(index)) {
                let mismatch =
                    Mismatch::of(&premise.output, Term::Configuration(result.clone()), &mut bindings);
                return failure(Setback::Unfit(result, mismatch));
            }
        }
        match (goal.need(), goal.fault, goal.failed_at) {
            (None, None, Some(Obligation::Condition(index))) => {
                Some(Failure::Condition(&rule.conditions[index]))
            }
            (None, fault, _) => fault.map(Failure::Fault),
            (Some(_), ..) => None,
        }
    }

    /// The first configuration on the way from `start` that the waiting goal takes, or else the last.
    fn end_of_steps(
        &mut self,
        start: &Configuration<'p>,
        goal: &Goal<'p>,
    ) -> Result<Configuration<'p>, Setback<'p>> {
        let (mut now, mut earlier) = (start.clone(), start.clone());
        for step in 1_u64.. {
            let mut trial = goal.clone();
            if trial.receive(&now, &mut self.fuel).is_err() || trial.need().is_some() {
                break;
            }
            match self.search(Arrow::Small, &now) {
                Ok(next) if next == earlier => return Err(Setback::Cycle),
                Ok(next) => now = next,
                Err(Some(_)) => break,
                Err(None) => return Err(Setback::Unknown),
            }
            if step.is_power_of_two() {
                earlier = now.clone();
            }
        }
        Ok(now)
    }

    fn result_of(&mut self, need: &Need<'p>) -> Verdict<'p> {
        let Need::Premise(arrow, input) = need else { return Err(None) };
        if let Some((_, known)) = self.premises.iter().find(|(own, _)| own == need) {
            return known.clone();
        }
        let result = self.search(*arrow, input);
        self.premises.push((need.clone(), result.clone()));
        result
    }

    fn search(&mut self, arrow: Arrow, input: &Configuration<'p>) -> Verdict<'p> {
        // A search that records keeps every open goal, also one that waits for its last premise.
        let mut search = Search::new(Branch::new(self.rules, arrow, input.clone(), true));
        self.fuel.spend(ATTEMPT);
        match search.next(MOST_ATTEMPTS.saturating_sub(self.fuel.spent() / ATTEMPT as u64), &mut self.fuel) {
            Finding::Derived(result) => Ok(result),
            Finding::NoMore(_) => Err(search.open_goals(arrow).pop().or_else(|| Some(input.clone()))),
            Finding::Unknown(_) | Finding::OutOfFuel => Err(None),
        }
    }
}

fn mismatch_in_conclusion<'p>(rule: &'p Rule, input: &Configuration<'p>) -> Mismatch<'p> {
    Mismatch::of(&rule.conclusion.input, Term::Configuration(input.clone()), &mut vec![None; rule.slot_count])
}
