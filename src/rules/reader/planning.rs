//! Checks that every letter of a rule gets a value before it is used, and fixes the order of the rule's work.

use super::letters::spelled;
use super::tokens::{Line, Read};
use crate::rules::rule::Obligation;
use crate::rules::{Condition, Notation, Pattern, Rule, Shape, Sort};

/// Where the parts of a rule stand, for the errors.
pub struct Places<'t> {
    pub premises: Vec<Line<'t>>,
    pub conclusion: Line<'t>,
    pub conditions: Vec<Line<'t>>,
}

/// Fills in the rule's plan and its slots.
pub fn plan(rule: &mut Rule, places: &Places, notation: &Notation) -> Read<()> {
    let mut planner =
        Planner { rule, places, notation, is_known: vec![false; rule.letters.len()], plan: Vec::new() };
    planner.matches(&rule.conclusion.input, places.conclusion)?;
    let mut ends_with_last_premise = false;
    for (index, (premise, &line)) in rule.premises.iter().zip(&places.premises).enumerate() {
        planner.builds(&premise.input, line)?;
        planner.plan.push(Obligation::Premise(index));
        let is_new_letter = premise.output.slot().is_some_and(|slot| !planner.is_known[slot]);
        ends_with_last_premise = is_new_letter && premise.output == rule.conclusion.output;
        planner.matches(&premise.output, line)?;
    }
    for (condition, &line) in rule.conditions.iter().zip(&places.conditions) {
        used_by(condition).iter().try_for_each(|pattern| planner.builds(pattern, line))?;
    }
    planner.builds(&rule.conclusion.output, places.conclusion)?;

    rule.plan = planner.plan;
    rule.ends_with_last_premise =
        ends_with_last_premise && matches!(rule.plan.last(), Some(Obligation::Premise(_)));
    keep_handles(rule);
    Ok(())
}

struct Planner<'r> {
    rule: &'r Rule,
    places: &'r Places<'r>,
    notation: &'r Notation,
    /// For each letter, whether it has its value by now.
    is_known: Vec<bool>,
    plan: Vec<Obligation>,
}

impl Planner<'_> {
    /// Learns the letters of a pattern that is matched, and plans each condition that can then be checked.
    fn matches(&mut self, pattern: &Pattern, line: Line) -> Read<()> {
        check_matchable(pattern, line)?;
        pattern.descendants().filter_map(Pattern::slot).for_each(|slot| self.is_known[slot] = true);
        while let Some((index, condition)) =
            self.rule.conditions.iter().enumerate().find(|(index, condition)| {
                !self.plan.contains(&Obligation::Condition(*index))
                    && used_by(condition).iter().all(|pattern| self.unknown_in(pattern).is_none())
            })
        {
            self.plan.push(Obligation::Condition(index));
            for slot in condition.defined().iter().filter_map(Pattern::slot) {
                self.is_known[slot] = true;
            }
        }
        Ok(())
    }

    fn builds(&self, pattern: &Pattern, line: Line) -> Read<()> {
        let Some(mut slot) = self.unknown_in(pattern) else { return Ok(()) };
        // If a `where` would define the letter, the cause is a letter which that one lacks.
        let mut line = line;
        for _ in &self.rule.conditions {
            let mut conditions = self.rule.conditions.iter().zip(&self.places.conditions);
            if let Some((Condition::Defines([_, term]), &place)) =
                conditions.find(|(it, _)| it.defined().iter().any(|letter| letter.slot() == Some(slot)))
                && let Some(missing) = self.unknown_in(term)
            {
                (slot, line) = (missing, place);
            }
        }
        let letter = spelled(&self.rule.letters[slot], self.notation);
        Err(line.error(format!(
            "Nothing has given `{letter}` a value here. A letter gets one from the left side of the conclusion, \
             from the right side of an earlier premise, or from a `where`."
        )))
    }

    fn unknown_in(&self, pattern: &Pattern) -> Option<usize> {
        pattern.descendants().filter_map(Pattern::slot).find(|&slot| !self.is_known[slot])
    }
}

/// The patterns that a condition needs to know.
fn used_by(condition: &Condition) -> &[Pattern] {
    &condition.patterns()[condition.defined().len()..]
}

/// Matching is first-order: it takes terms apart, and never works backwards from a value.
fn check_matchable(pattern: &Pattern, line: Line) -> Read<()> {
    let is_plain = |value: &Pattern| value.parts.is_empty() || value.shape == Shape::Function;
    let is_value = !matches!(pattern.sort(), Sort::Configuration | Sort::State);
    let fault = |part: &Pattern| match (&part.shape, &part.parts[..]) {
        (Shape::Meaning | Shape::Lookup | Shape::Update | Shape::Extension | Shape::Substitution, _) => true,
        (Shape::Code, [earlier @ .., _]) => earlier.iter().any(|it| it.slot().is_some()),
        (Shape::Stack, all @ [earlier @ .., _]) => {
            earlier.iter().any(|it| it.sort() == Sort::Stack) || !all.iter().all(is_plain)
        }
        _ => false,
    };
    if (is_value && !is_plain(pattern)) || pattern.descendants().any(fault) {
        return Err(line.error(
            "The left side of a conclusion and the right side of a premise are matched, so nothing can be worked out \
             there. Write a letter, and say what it must be in a line with `if` or `where`.",
        ));
    }
    Ok(())
}

/// Gives a slot to each phrase that the rule matches and later builds again.
fn keep_handles(rule: &mut Rule) {
    let built: Vec<Pattern> = rule.built().flat_map(Pattern::descendants).cloned().collect();
    let mut kept = Handles { built, patterns: Vec::new(), first_slot: rule.letters.len() };
    kept.visit(&mut rule.conclusion.input, true);
    for premise in &mut rule.premises {
        kept.visit(&mut premise.input, false);
        kept.visit(&mut premise.output, true);
    }
    kept.visit(&mut rule.conclusion.output, false);
    rule.slot_count = kept.first_slot + kept.patterns.len();
}

struct Handles {
    built: Vec<Pattern>,
    /// The matched patterns that have a slot, from `first_slot` on.
    patterns: Vec<Pattern>,
    first_slot: usize,
}

impl Handles {
    fn visit(&mut self, pattern: &mut Pattern, is_matched: bool) {
        // A `skip` that a rule builds says that the whole has finished, so it takes the place of the whole.
        let is_phrase = matches!(pattern.sort(), Sort::Statement | Sort::Arithmetic | Sort::Test)
            && !matches!(pattern.shape, Shape::Letter(..) | Shape::Constant(_) | Shape::Skip);
        if is_matched && is_phrase && self.built.contains(pattern) && !self.patterns.contains(pattern) {
            self.patterns.push(pattern.clone());
        }
        pattern.handle =
            self.patterns.iter().position(|it| it == pattern).map(|index| self.first_slot + index);
        pattern.parts.iter_mut().for_each(|part| self.visit(part, is_matched));
    }
}
