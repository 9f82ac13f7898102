//! Why a rule does not apply to a configuration.

use super::rule::Obligation;
use super::{Bindings, Condition, Configuration, Goal, Judgement, Need, NextStep, Rule, Rules};
use crate::semantics::{Fault, Fuel};

pub enum NearMiss<'p> {
    /// The configuration does not have the shape of the conclusion.
    Pattern,
    /// With what the letters stood for.
    Condition(&'p Condition, Box<Bindings<'p>>),
    /// A premise has no derivation, or its result does not have the shape that the rule asks for.
    Premise { premise: &'p Judgement, input: Configuration<'p>, result: Option<Configuration<'p>> },
    /// A term has no value.
    Fault(Fault),
}

impl<'p> NearMiss<'p> {
    /// `None` if the rule does apply. Each premise gets its first derivation.
    pub fn of(rule: &'p Rule, input: &Configuration<'p>, rules: &'p Rules) -> Option<Self> {
        let (mut goal, fuel) = (Goal::new(rule.conclusion.arrow, input.clone()), &mut Fuel::default());
        goal.range = &rules.range;
        match goal.try_rule(rule, fuel) {
            Ok(true) => {}
            Ok(false) => return Some(NearMiss::Pattern),
            Err(fault) => return Some(NearMiss::Fault(fault)),
        }
        for premise in &rule.premises {
            let Some(need) = goal.need().cloned() else { break };
            goal.choose(&need);
            let Need::Premise(arrow, input) = need else { return None };
            let Some(result) = NextStep::of(rules, arrow, input.clone()).result().cloned() else {
                return Some(NearMiss::Premise { premise, input, result: None });
            };
            if let Err(fault) = goal.receive(&result, fuel) {
                return Some(NearMiss::Fault(fault));
            }
            if let (None, Some(Obligation::Premise(_))) = (goal.need(), goal.failed_at) {
                return Some(NearMiss::Premise { premise, input, result: Some(result) });
            }
        }
        match goal.failed_at {
            _ if goal.need().is_some() => None,
            Some(Obligation::Condition(index)) => {
                Some(NearMiss::Condition(&rule.conditions[index], goal.first_bindings().into()))
            }
            _ => goal.fault.map(NearMiss::Fault),
        }
    }
}
