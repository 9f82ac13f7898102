//! The big-step derivation as far as the current step, with long loops and large subtrees folded.
//!
//! The rules derive each node that is drawn. The run says how far the tree has got, and what is in its folded parts.

use super::arrival::clause;
use super::{Context, Drawing, Moment};
use crate::engine::protocol::{Outcome, TreeQuery, View};
use crate::engine::runs::ending::Ending;
use crate::engine::runs::operational::{BigRun, Operational};
use crate::engine::runs::run::{Run, Timeline, replay};
use crate::notation::rules::Instance;
use crate::notation::words::counted;
use crate::notation::{Derivation, Formula, Support, math, rule_name};
use crate::rules::{Arrow, Configuration, Deriving, Goal, Need, Node, Rules};
use crate::semantics::big_step::Position;
use crate::semantics::{Fuel, Halt};
use crate::syntax::StatementKind;

/// Past these, subtrees start folded.
const USUAL_NODES: usize = 150;
const USUAL_DEPTH: usize = 32;
/// Past these, they cannot be opened where they are, and are drawn as the root to be seen.
const MOST_NODES: usize = 1_000;
const MOST_DEPTH: usize = 80;
/// How many more links of a loop or a sequence each request to unfold it shows.
const LINKS_UNFOLDED: u64 = 4;

/// A tree that takes no more fuel than this is derived by the rules alone.
const SHORT_RUN: u64 = 50_000;

pub fn draw<'p>(run: &BigRun<'p>, query: &TreeQuery, context: &mut Context<'p>) -> Drawing {
    let tuned = match run {
        Operational::ByRules(run) => return draw_from(run, query, context),
        Operational::Tuned(run) => run,
    };
    let prepared = context.prepared;
    let mut short = prepared.following().big_steps_by_rules(&prepared.program.body, prepared.initial.clone());
    short.advance(context.step, &mut { SHORT_RUN });
    if short.length() == context.step {
        draw_from(&short, query, context)
    } else {
        draw_from(tuned, query, context)
    }
}

pub fn draw_from<'p, M: Deriving<'p>>(run: &Run<M>, query: &TreeQuery, context: &mut Context<'p>) -> Drawing {
    let (prepared, start) =
        (context.prepared, run.at(if query.root <= context.step { query.root } else { 0 }));
    let start = if start.next_node().is_some() { start } else { run.at(0) };
    let moment = Moment::at(run, context.step);
    let mut builder = Builder { run, now: &moment.now, query, rules: &prepared.rules, nodes: 0, context };
    let tree = start.next_node().map(|root| {
        let extent = builder.extent(&start, &root);
        builder.subtree(&start, &root, &extent, None, 0).tree
    });

    let latest = moment.before.as_ref().and_then(M::next_node);
    let goal = latest.as_ref().zip(moment.before.clone()).map(|(node, before)| {
        let mut goal = opened(node, &prepared.rules);
        if goal.is_choice() {
            goal.choose(&need_taken(node, before, &moment.now));
        }
        goal
    });
    let in_use = goal.as_ref().and_then(Goal::rule);
    let clause = goal.as_ref().map(|goal| match (in_use, goal.need()) {
        (Some((rule, _)), Some(Need::Nothing(result))) => clause(rule, &goal.input, Some(result), prepared),
        (Some((rule, _)), _) => clause(rule, &goal.input, None, prepared),
        (None, None) => "several rules fit, and none of them is taken".to_owned(),
        (None, _) => "which rule applies depends on a premise, so derive that first".to_owned(),
    });
    Drawing {
        view: View::Tree(tree.unwrap_or_default()),
        narration: context.narration(clause),
        next: moment.now.next_span(),
        states: moment.states(),
        schemata: context.rules_panel(Arrow::Big, in_use.as_slice()),
    }
}

struct Builder<'b, 'p, M> {
    run: &'b Run<M>,
    /// The run at the current step.
    now: &'b M,
    query: &'b TreeQuery,
    rules: &'p Rules,
    nodes: usize,
    context: &'b mut Context<'p>,
}

/// Where a subtree ends, if it does by the current step.
struct Extent<'p, M> {
    /// The configuration before the subtree's last rule use, or else the current one.
    last: M,
    result: Option<Configuration<'p>>,
}

/// A loop's iterations, or a sequence's statements: each is the last premise of the one before.
#[derive(Clone, Copy)]
struct Spine {
    noun: &'static str,
    /// The links from `elide_from` up to `resume_at` are left out.
    elide_from: u64,
    resume_at: u64,
    last: u64,
}

struct Subtree<'p> {
    tree: Derivation,
    /// `None` while it is unfinished.
    result: Option<Configuration<'p>>,
}

impl<'p, M: Deriving<'p>> Builder<'_, 'p, M> {
    fn extent(&self, at: &M, node: &Node<'p>) -> Extent<'p, M> {
        let Node { position, .. } = *node;
        let has_finished = |later: &M| later.has_finished(position);
        // To look for the end of a goal that is still open would replay the run from its last checkpoint.
        let last = has_finished(self.now)
            .then(|| self.run.last_before(at, position.index, self.context.step, has_finished));
        match last.flatten() {
            Some(last) => Extent { result: last.clone().result_of(node), last },
            None => Extent { last: self.now.clone(), result: None },
        }
    }

    fn subtree(
        &mut self,
        at: &M,
        node: &Node<'p>,
        extent: &Extent<'p, M>,
        spine: Option<Spine>,
        depth: usize,
    ) -> Subtree<'p> {
        self.nodes += 1;
        let writer = &mut self.context.writer;
        let input = writer.turnstile(node.input.state()).then(writer.configuration(&node.input));
        let Subtree { tree, result } = self.above(at, node, extent, spine, depth);
        let writer = &mut self.context.writer;
        let written = result.as_ref().map_or(math("?", []), |it| writer.configuration(it));
        let conclusion = math("$ $ $", [input, writer.style.arrow(node.arrow), written]);
        Subtree { tree: Derivation { conclusion, ..tree }, result }
    }

    /// All of the node's subtree but its own conclusion.
    fn above(
        &mut self,
        at: &M,
        node: &Node<'p>,
        extent: &Extent<'p, M>,
        spine: Option<Spine>,
        depth: usize,
    ) -> Subtree<'p> {
        let Position { index, link, .. } = node.position;
        if index == self.context.step {
            let tree =
                Derivation { support: self.support_of_goal(), is_current: true, ..Derivation::default() };
            return Subtree { tree, result: None };
        }
        let size = extent.last.rules_used() + u64::from(extent.result.is_some()) - index;
        let id = (size > 1 || extent.result.is_none()).then_some(index);
        let mut spine = spine.filter(|it| link <= it.last).or_else(|| self.spine_from(node, extent));
        if let Some(spine) = spine.as_mut().filter(|it| link == it.elide_from && link + 1 < it.resume_at) {
            if self.query.unfolded.contains(&index) && depth + LINKS_UNFOLDED as usize * 2 < MOST_DEPTH {
                spine.elide_from += LINKS_UNFOLDED;
            } else if let Some(elided) = self.elided(at, node.position, extent, *spine, depth) {
                return elided;
            }
        }
        if id.is_some() && self.is_folded(index, extent, depth) {
            let (support, is_current) = (Support::Folded(counted(size, "rule")), extent.result.is_none());
            let tree = Derivation { support, is_current, id, ..Derivation::default() };
            return Subtree { tree, result: extent.result.clone() };
        }
        let Subtree { tree, result } = self.inference(at, node, extent, spine, depth);
        Subtree { tree: Derivation { id, ..tree }, result }
    }

    /// The rule that concludes the node, and its premises as far as they have got.
    fn inference(
        &mut self,
        at: &M,
        node: &Node<'p>,
        extent: &Extent<'p, M>,
        spine: Option<Spine>,
        depth: usize,
    ) -> Subtree<'p> {
        let (mut goal, mut tree) = (opened(node, self.rules), Derivation::default());
        let (mut next, mut is_waiting) = (replay(at.clone(), 1), false);
        while let Some(premise) = next.next_node().filter(|_| !next.has_finished(node.position)) {
            goal.choose(&Need::Premise(premise.arrow, premise.input.clone()));
            debug_assert!(goal.need().is_some(), "the rules ask for each premise that the run derives");
            let own = (premise.position.place != node.position.place).then(|| self.extent(&next, &premise));
            let drawn = match &own {
                Some(own) => self.subtree(&next, &premise, own, None, depth + 1),
                None => self.subtree(&next, &premise, extent, spine, depth + 1),
            };
            tree.premises.push(drawn.tree);
            is_waiting = drawn.result.is_none();
            // A limit or a symbolic value ends the run here, and the ending says so.
            let is_received = drawn.result.is_some_and(|it| goal.receive(&it, &mut Fuel::default()).is_ok());
            match own {
                Some(own) if is_received => next = replay(own.last, 1),
                _ => break,
            }
        }
        if let Some(result) = &extent.result {
            goal.choose(&Need::Nothing(result.clone()));
            debug_assert!(goal.need().is_some(), "the rules conclude what the run does");
        }
        let result = match goal.need() {
            Some(Need::Nothing(result)) if !goal.is_choice() => Some(result.clone()),
            _ if is_waiting => None,
            // Its premises are derived and it has no result, so its side condition cannot be met.
            _ => {
                let tree = Derivation { support: self.support_of_goal(), is_current: true, ..tree };
                return Subtree { tree, result: None };
            }
        };
        // Whichever rule it will be, it is sure to have so many premises.
        let fewest = goal.candidates().map(|(rule, _)| rule.premises.len()).min().unwrap_or(0);
        let awaited =
            Derivation { conclusion: math("⋯", []), support: Support::Open, ..Derivation::default() };
        tree.premises.resize(fewest.max(tree.premises.len()), awaited);
        if let Some((rule, bindings)) = goal.rule() {
            tree.rule = rule_name(&rule.name);
            tree.condition = self.condition(Instance { rule, bindings, goal: &goal.input });
        }
        Subtree { tree, result }
    }

    /// The dots that stand for the middle of a spine, with the rest of the spine above them.
    fn elided(
        &mut self,
        at: &M,
        node: Position,
        extent: &Extent<'p, M>,
        spine: Spine,
        depth: usize,
    ) -> Option<Subtree<'p>> {
        let has_passed = |later: &M| later.has_passed(node, spine.resume_at);
        let resumed = self.run.last_before(at, node.index, self.context.step, has_passed)?;
        let above = self.subtree(&resumed, &resumed.next_node()?, extent, Some(spine), depth + 1);
        let support = Support::Elided(format!("× {}", counted(spine.resume_at - node.link, spine.noun)));
        let tree =
            Derivation { support, premises: vec![above.tree], id: Some(node.index), ..Derivation::default() };
        Some(Subtree { tree, result: extent.result.clone() })
    }

    fn is_folded(&self, index: u64, extent: &Extent<M>, depth: usize) -> bool {
        let is_finished = extent.result.is_some();
        // The way to the goal that has failed stays open.
        let has_failed =
            !is_finished && self.context.ending.and_then(Ending::outcome) == Some(Outcome::Stuck);
        let is_past_usual =
            (depth >= USUAL_DEPTH && !has_failed) || (self.nodes > USUAL_NODES && is_finished);
        let is_past_most = depth >= MOST_DEPTH || (self.nodes > MOST_NODES && is_finished);
        is_past_most
            || self.query.folded.contains(&index)
            || (is_past_usual && !self.query.unfolded.contains(&index))
    }

    fn support_of_goal(&self) -> Support {
        match self.context.ending {
            Some(ending @ Ending::Halt(Halt::Fault(_))) => {
                Support::Stuck(ending.reason(self.context.prepared.source()).unwrap_or_default())
            }
            Some(Ending::Repeats { .. }) => Support::Folded("the same goal again, for ever".to_owned()),
            _ => Support::Open,
        }
    }

    fn spine_from(&self, node: &Node, extent: &Extent<M>) -> Option<Spine> {
        let (statement, link) = (node.input.statement()?, node.position.link);
        let (noun, links, shown_first) = match statement.kind() {
            StatementKind::Sequence(..) => ("statement", statement.sequence().count() as u64 - 1, 6),
            _ if self.rules.is_loop(statement) => ("iteration", u64::MAX, 1),
            _ => return None,
        };
        // The last statement of a sequence is no link of it, and may start a spine of its own.
        let last = extent.last.latest_link(node.position).min(link.saturating_add(links - 1));
        Some(Spine { noun, elide_from: link + shown_first, resume_at: last.saturating_sub(1), last })
    }

    fn condition(&mut self, instance: Instance) -> Formula {
        let tests = instance.tests(&mut self.context.writer);
        if tests.is_empty() {
            instance.operation(&mut self.context.writer).unwrap_or_default()
        } else {
            tests
        }
    }
}

/// What the run has chosen at this node, with the step from `before` to `now`.
fn need_taken<'p, M: Deriving<'p>>(node: &Node<'p>, before: M, now: &M) -> Need<'p> {
    match now.next_node().filter(|_| !now.has_finished(node.position)) {
        Some(premise) => Need::Premise(premise.arrow, premise.input),
        None => Need::Nothing(before.result_of(node).unwrap_or_else(|| node.input.clone())),
    }
}

/// The node's goal, with the rules tried on it. The run has done the same, so that cannot fail.
fn opened<'p>(node: &Node<'p>, rules: &'p Rules) -> Goal<'p> {
    let mut goal = Goal::new(node.arrow, node.input.clone());
    let outcome = goal.open(rules, &mut Fuel::default());
    debug_assert!(
        outcome.is_ok() && goal.need().is_some(),
        "the rules fit each goal that the run has passed"
    );
    goal
}
