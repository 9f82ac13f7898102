//! The options of a configuration that has several successors.

use super::Context;
use super::steps::rule_names;
use crate::engine::protocol::{Fork, MOST_CHOICES, Successor};
use crate::engine::runs::operational::Sequence;
use crate::rules::Arrow;

/// `None` if the rules derive one step from the current configuration, or none.
pub fn fork<'p>(run: &dyn Sequence<'p>, context: &mut Context<'p>) -> Option<Fork> {
    let rules = Some(&context.prepared.rules).filter(|it| it.may_overlap())?;
    let now = run.by_rules_at(context.step, rules, Arrow::Small);
    let (from, writer, mut options) = (now.excerpt(usize::MAX).0, &mut context.writer, Vec::new());
    let (steps, is_complete) = now.all_next_steps();
    for (option, step) in steps {
        if let Some(result) = step.result().filter(|_| option == options.len()) {
            options.push(Successor {
                arrow: writer.style.arrow(Arrow::Small),
                configuration: writer.possible_successor(result, from.state()),
                rules: rule_names(&step),
            });
        }
    }
    let (index, taken) = (now.path.forks_passed, now.path.next_choice());
    (options.len() > 1 && index < MOST_CHOICES).then_some(Fork { index, options, taken, is_complete })
}
