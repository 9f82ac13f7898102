//! Says why a rule does not apply to a goal, and why none does.

use super::failures::Wording;
use crate::notation::words::counted;
use crate::notation::{Formula, Writer, math, rule_name};
use crate::rules::{Arrow, Configuration, Failure, Inquiry, NearMiss, Need, Rule, Rules, Setback};

/// So many rules are explained for one goal, and a failed premise is followed so many times.
const MOST_RULES: usize = 8;
const MOST_DEPTH: usize = 4;
/// Past so many lines, no further premise is followed.
const MOST_LINES: usize = 16;

/// Premises whose results are known.
type Derived<'d, 'p> = &'d [(Need<'p>, Configuration<'p>)];

/// One sentence, which starts with the rule's name. `None` if the rule does apply.
pub fn why_not<'p>(
    rule: &'p Rule,
    goal: &Configuration<'p>,
    rules: &'p Rules,
    derived: Derived<'_, 'p>,
    writer: &mut Writer,
) -> Option<Formula> {
    let miss = Inquiry::new(rules, derived).near_miss(rule, goal)?;
    Some(math("$$.", [rule_name(&rule.name), Wording { rules, writer }.miss(&miss, goal)]))
}

/// Why no rule concludes the goal: each rule that comes close, and under a failed premise the same again.
/// Each line comes with its indent.
pub fn why_stuck<'p>(
    rules: &'p Rules,
    arrow: Arrow,
    goal: &Configuration<'p>,
    derived: Derived<'_, 'p>,
    writer: &mut Writer,
) -> Vec<(usize, Formula)> {
    let lines = vec![(0, math("\"No rule applies to \"$:", [writer.configuration(goal)]))];
    let mut account =
        Account { inquiry: Inquiry::new(rules, derived), words: Wording { rules, writer }, lines };
    account.explain(arrow, goal, 1);
    account.lines
}

struct Account<'w, 'v, 'p> {
    inquiry: Inquiry<'p>,
    words: Wording<'w, 'v, 'p>,
    lines: Vec<(usize, Formula)>,
}

impl<'p> Account<'_, '_, 'p> {
    fn explain(&mut self, arrow: Arrow, goal: &Configuration<'p>, depth: usize) {
        let close = self.inquiry.rules_about(arrow, goal);
        if close.is_empty() {
            let other = if arrow == Arrow::Big { Arrow::Small } else { Arrow::Big };
            let has_other = !self.inquiry.rules_about(other, goal).is_empty();
            return self.lines.push((depth, self.words.no_rule(arrow, goal, has_other.then_some(other))));
        }
        let (mut misses, mut of_other_shape) = (Vec::new(), Vec::new());
        for rule in close {
            match self.inquiry.near_miss(rule, goal) {
                Some(miss @ NearMiss { failure: Failure::Conclusion(_), .. }) => of_other_shape.push(miss),
                Some(miss) => misses.push(miss),
                None => self.lines.extend((self.lines.len() < MOST_LINES).then(|| {
                    (
                        depth,
                        math(
                            "$\" could apply, but this run has chosen otherwise.\"",
                            [rule_name(&rule.name)],
                        ),
                    )
                })),
            }
        }
        // A built-in rule for a special case, such as an exception, is of interest only if no other comes closer.
        of_other_shape.retain(|it| misses.is_empty() || !it.rule.is_built_in);
        misses.append(&mut of_other_shape);
        let unlisted = misses.split_off(misses.len().min(MOST_RULES)).len();
        while !misses.is_empty() {
            let first = misses.remove(0);
            let mut names = vec![rule_name(&first.rule.name)];
            misses.retain(|other| {
                let is_alike = stuck_premise(&first).is_some_and(|it| stuck_premise(other) == Some(it));
                names.extend(is_alike.then(|| rule_name(&other.rule.name)));
                !is_alike
            });
            self.add(names, &first, goal, depth);
        }
        if unlisted > 0 {
            let others = format!("{} for it cannot apply either.", counted(unlisted as u64, "more rule"));
            self.lines.push((depth, Formula::prose(&others)));
        }
    }

    /// The line of the rules that have this miss in common, and those of the goal that is to blame for it.
    fn add(&mut self, mut names: Vec<Formula>, miss: &NearMiss<'p>, goal: &Configuration<'p>, depth: usize) {
        let blamed = match &miss.failure {
            Failure::Premise(premise, _, Setback::StuckAt(inner)) => Some((premise.arrow, inner)),
            Failure::Premise(premise, _, Setback::Unfit(last, _))
                if premise.arrow == Arrow::Steps && !self.words.rules.is_final(last) =>
            {
                Some((Arrow::Small, last))
            }
            _ => None,
        };
        let blamed = blamed.filter(|_| depth < MOST_DEPTH && self.lines.len() < MOST_LINES);
        let last = names.pop().unwrap_or_default();
        let subject = if names.is_empty() {
            last
        } else {
            math("\"Each of \"$\" and \"$", [Formula::join(names, ", "), last])
        };
        let line = math(if blamed.is_some() { "$$:" } else { "$$." }, [subject, self.words.miss(miss, goal)]);
        self.lines.push((depth, line));
        if let Some((arrow, inner)) = blamed {
            self.explain(arrow, inner, depth + 1);
        }
    }
}

/// The premise that has no derivation, if that is the miss.
fn stuck_premise<'m, 'p>(miss: &'m NearMiss<'p>) -> Option<(Arrow, &'m Configuration<'p>)> {
    let Failure::Premise(premise, input, Setback::StuckAt(_)) = &miss.failure else { return None };
    Some((premise.arrow, input))
}
