//! The tree that justifies one transition.

use crate::notation::rules::Instance;
use crate::notation::words::counted;
use crate::notation::{Calculation, Derivation, Formula, Justification, Support, Writer, math, rule_name};
use crate::rules::{Configuration, Inference, NextStep, Rules};

/// A justification shows this many lines at its top and at its bottom, and leaves out the rest.
const END_LINES: usize = 8;

pub fn justify<'p>(step: &NextStep<'p>, rules: &'p Rules, writer: &mut Writer) -> Option<Justification> {
    let spine: Vec<&Inference> = step.spine().collect();
    let (axiom, hidden) = (*spine.last()?, spine.len().saturating_sub(2 * END_LINES));
    let calculation = instance(axiom)?.calculation(writer);
    let mut drawer = Drawer { step, rules, writer };
    let mut above: Option<Derivation> = None;
    // From the axiom down, so that the legend names things in the order in which one derives them.
    for (depth, &line) in spine.iter().enumerate().rev() {
        if (END_LINES..END_LINES + hidden).contains(&depth) {
            continue;
        }
        let mut tree = drawer.line(line, calculation.as_ref().filter(|_| above.is_none()), above.is_none());
        let beside = &line.premises[..line.premises.len() - usize::from(above.is_some())];
        tree.premises = beside.iter().map(|&premise| drawer.side_premise(premise)).chain(above).collect();
        if hidden > 0 && depth + 1 == END_LINES {
            let support = Support::Elided(counted(hidden as u64 + 1, "rule"));
            tree = Derivation {
                conclusion: tree.conclusion,
                support,
                premises: tree.premises.split_off(beside.len()),
                ..Derivation::default()
            };
        }
        above = Some(tree);
    }
    Some(Justification { derivation: above?, calculation })
}

/// Each inference that the step uses near its two ends. The same rule may be used in several.
pub fn shown_inferences<'s, 'p>(step: &'s NextStep<'p>) -> impl Iterator<Item = &'s Inference<'p>> {
    let count = step.derivation.len();
    let is_shown = move |(index, _): &(usize, _)| *index < END_LINES || index + END_LINES >= count;
    step.derivation.iter().enumerate().filter(is_shown).map(|(_, line)| line)
}

struct Drawer<'d, 'p, 'v> {
    step: &'d NextStep<'p>,
    rules: &'p Rules,
    writer: &'d mut Writer<'v>,
}

impl<'p> Drawer<'_, 'p, '_> {
    /// The line with its rule and its side conditions, but none of its premises.
    fn line(
        &mut self,
        line: &Inference<'p>,
        calculation: Option<&Calculation>,
        marks_redex: bool,
    ) -> Derivation {
        let (input, result) = (
            self.configuration(line, &line.input, marks_redex),
            self.configuration(line, &line.result, false),
        );
        let conclusion = math(
            "$$ $ $",
            [self.writer.turnstile(line.input.state()), input, self.writer.style.arrow(line.arrow), result],
        );
        let Some(instance) = instance(line) else {
            return Derivation {
                conclusion,
                support: Support::Folded("a derivation of its own".to_owned()),
                ..Derivation::default()
            };
        };
        let mut condition = instance.tests(self.writer);
        if let Some(Calculation { left, lines, .. }) = calculation.filter(|_| condition.is_empty())
            && let Some(value) = lines.last()
        {
            condition = math("\"as \"$ = $", [left.clone(), value.clone()]);
        }
        Derivation { conclusion, rule: rule_name(&instance.rule.name), condition, ..Derivation::default() }
    }

    /// A premise that is not the last of its rule. What is above it is folded, so that the tree stays small.
    fn side_premise(&mut self, index: usize) -> Derivation {
        let line = &self.step.derivation[index];
        let tree = self.line(line, None, false);
        if line.premises.is_empty() {
            return tree;
        }
        let first =
            std::iter::successors(Some(index), |&it| self.step.derivation[it].premises.first().copied())
                .last();
        let size = index + 1 - first.unwrap_or(index);
        Derivation {
            conclusion: tree.conclusion,
            support: Support::Folded(counted(size as u64, "rule")),
            ..Derivation::default()
        }
    }

    /// It is written as a row would have it.
    fn configuration(
        &mut self,
        line: &Inference,
        configuration: &Configuration<'p>,
        marks_redex: bool,
    ) -> Formula {
        match configuration {
            Configuration::Statement(..) if line.rule.is_some() => {}
            Configuration::Expression(..) if marks_redex => {}
            _ => return self.writer.configuration(configuration),
        }
        self.writer.configuration_before(
            &NextStep::at_a_glance(self.rules, line.arrow, configuration.clone()),
            marks_redex,
        )
    }
}

fn instance<'i, 'p>(line: &'i Inference<'p>) -> Option<Instance<'i, 'p>> {
    line.rule.as_ref().map(|(rule, bindings)| Instance { rule, bindings, goal: &line.input })
}
