//! The big-step derivation as far as the current step, with long loops and large subtrees folded.

use super::{Context, Drawing, Moment, becomes};
use crate::engine::protocol::{TreeQuery, View};
use crate::engine::runs::ending::Ending;
use crate::engine::runs::run::{Run, replay};
use crate::notation::rules::big_step::RULES;
use crate::notation::rules::{Letters, Rulebook};
use crate::notation::words::counted;
use crate::notation::{Derivation, Formula, Support, Writer, math};
use crate::semantics::big_step::{BigStep, Judgement, Node, Rule, Yield};
use crate::semantics::small_step::Phrase;
use crate::semantics::{Extension, Halt, Stepper};
use crate::syntax::{ExpressionKind, StatementKind};

/// Past these, subtrees start folded.
const USUAL_NODES: usize = 150;
const USUAL_DEPTH: usize = 32;
/// Past these, they cannot be opened where they are, and are drawn as the root to be seen.
const MOST_NODES: usize = 1_000;
const MOST_DEPTH: usize = 80;
/// How many more links of a loop or a sequence each request to unfold it shows.
const LINKS_UNFOLDED: u64 = 4;

pub fn draw(run: &Run<BigStep>, query: &TreeQuery, context: &mut Context) -> Drawing {
    let rulebook = context.rulebook(RULES);
    let start = run.at(if query.root <= context.step { query.root } else { 0 });
    let start = if start.next_node().is_some() { start } else { run.at(0) };
    let mut builder = Builder { run, query, rulebook, nodes: 0, context };
    let tree = start.next_node().map(|root| {
        let extent = builder.extent(&start, &root);
        builder.subtree(&start, &root, &extent, None, 0)
    });

    let moment = Moment::at(run, builder.context.step);
    let latest = moment.before.as_ref().and_then(BigStep::next_node);
    let rule = latest.as_ref().and_then(|node| builder.rule(node, &[]));
    let clause = latest.as_ref().map(|node| match (&node.judgement, rule) {
        (Judgement::Execute(it), _)
            if let StatementKind::Assign(x, _) = it.kind()
                && let Some(before) = moment.before.clone().filter(|_| moment.now.has_finished(node))
                && let Some(Yield::State(after)) = before.result_of(node) =>
        {
            becomes(x, &after, builder.context.prepared)
        }
        (_, Some(rule)) => builder.rulebook.explanation(rule).to_owned(),
        (_, None) => "which rule applies depends on a premise, so derive that first".to_owned(),
    });
    Drawing {
        view: View::Tree(tree.unwrap_or_default()),
        narration: context.narration(clause),
        next: moment.now.next_span(),
        states: moment.states(),
        schemata: context.schemata(RULES, |writer| {
            rule.zip(latest).map(|(rule, node)| (rule, letters(&node, writer))).into_iter().collect()
        }),
    }
}

struct Builder<'b, 'p, 'c> {
    run: &'b Run<BigStep<'p>>,
    query: &'b TreeQuery,
    rulebook: Rulebook<Rule>,
    nodes: usize,
    context: &'b mut Context<'c>,
}

/// Where a subtree ends, if it does by the current step.
struct Extent<'p> {
    /// The configuration before the subtree's last rule use, or else the current one.
    last: BigStep<'p>,
    result: Option<Yield>,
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

impl<'p> Builder<'_, 'p, '_> {
    fn extent(&self, at: &BigStep<'p>, node: &Node) -> Extent<'p> {
        match self.run.last_before(at, node.index, self.context.step, |later| later.has_finished(node)) {
            Some(last) => Extent { result: last.clone().result_of(node), last },
            None => Extent { last: self.run.at(self.context.step), result: None },
        }
    }

    fn subtree(
        &mut self,
        at: &BigStep<'p>,
        node: &Node<'p>,
        extent: &Extent<'p>,
        spine: Option<Spine>,
        depth: usize,
    ) -> Derivation {
        self.nodes += 1;
        let conclusion = self.context.writer.judgement(&node.judgement, &node.state, extent.result.as_ref());
        let mut tree = Derivation { conclusion, ..Derivation::default() };
        if node.index == self.context.step {
            return Derivation { support: self.support_of_goal(), is_current: true, ..tree };
        }
        let size = extent.last.rules_used() + u64::from(extent.result.is_some()) - node.index;
        tree.id = (size > 1 || extent.result.is_none()).then_some(node.index);
        let mut spine = spine.filter(|it| node.link <= it.last).or_else(|| spine_from(node, extent));
        if let Some(spine) =
            spine.as_mut().filter(|it| node.link == it.elide_from && node.link + 1 < it.resume_at)
        {
            if self.query.unfolded.contains(&node.index) && depth + LINKS_UNFOLDED as usize * 2 < MOST_DEPTH {
                spine.elide_from += LINKS_UNFOLDED;
            } else if let Some(elided) = self.elided(at, node, extent, *spine, depth) {
                return Derivation { conclusion: tree.conclusion, ..elided };
            }
        }
        if tree.id.is_some() && self.is_folded(node, extent, depth) {
            return Derivation {
                support: Support::Folded(counted(size, "rule")),
                is_current: extent.result.is_none(),
                ..tree
            };
        }

        let mut results = Vec::new();
        let mut next = replay(at.clone(), 1);
        while let Some(premise) = next.next_node().filter(|_| !next.has_finished(node)) {
            if premise.place == node.place {
                tree.premises.push(self.subtree(&next, &premise, extent, spine, depth + 1));
                break;
            }
            let own = self.extent(&next, &premise);
            tree.premises.push(self.subtree(&next, &premise, &own, None, depth + 1));
            let Some(result) = own.result else { break };
            results.push(result);
            next = replay(own.last, 1);
        }
        if extent.result.is_none() && results.len() == tree.premises.len() {
            // Its premises are derived and it has no result, so its side condition cannot be met.
            return Derivation { support: self.support_of_goal(), is_current: true, ..tree };
        }
        let rule = self.rule(node, &results);
        if extent.result.is_none() {
            let awaited = self.premise_count(node, rule).saturating_sub(tree.premises.len());
            let place =
                Derivation { conclusion: math("⋯", []), support: Support::Open, ..Derivation::default() };
            tree.premises.extend(std::iter::repeat_n(place, awaited));
        }
        if let Some(rule) = rule {
            tree.rule = self.rulebook.name(rule);
            tree.condition =
                condition(rule, node, &results, extent.result.as_ref(), &mut self.context.writer);
        }
        tree
    }

    /// The dots that stand for the middle of a spine, with the rest of the spine above them.
    fn elided(
        &mut self,
        at: &BigStep<'p>,
        node: &Node,
        extent: &Extent<'p>,
        spine: Spine,
        depth: usize,
    ) -> Option<Derivation> {
        let resumed = self.run.last_before(at, node.index, self.context.step, |later| {
            later.has_passed(node, spine.resume_at)
        })?;
        let above = self.subtree(&resumed, &resumed.next_node()?, extent, Some(spine), depth + 1);
        let support = Support::Elided(format!("× {}", counted(spine.resume_at - node.link, spine.noun)));
        Some(Derivation { support, premises: vec![above], id: Some(node.index), ..Derivation::default() })
    }

    fn is_folded(&self, node: &Node, extent: &Extent, depth: usize) -> bool {
        let is_finished = extent.result.is_some();
        let is_past_usual = depth >= USUAL_DEPTH || (self.nodes > USUAL_NODES && is_finished);
        let is_past_most = depth >= MOST_DEPTH || (self.nodes > MOST_NODES && is_finished);
        is_past_most
            || self.query.folded.contains(&node.index)
            || (is_past_usual && !self.query.unfolded.contains(&node.index))
    }

    /// How many premises the node is sure to have, though its rule may not be known yet.
    fn premise_count(&self, node: &Node, rule: Option<Rule>) -> usize {
        // Whichever way its test goes, a choice has as many.
        let is_choice =
            matches!(node.judgement, Judgement::Execute(it) if matches!(it.kind(), StatementKind::If(..)));
        let rule = if is_choice { Some(Rule::IfTrue) } else { rule };
        rule.and_then(|rule| self.rulebook.entry(rule)).map_or(0, |entry| entry.premises.len())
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

    fn rule(&self, node: &Node, results: &[Yield]) -> Option<Rule> {
        let has_test_premise = self.context.writer.style.rules.traits().expressions_have_rules;
        let rule = Rule::concluding(&node.judgement, &node.state, results, has_test_premise)?;
        let deciding_premise = match rule {
            Rule::Sequence => 0,
            Rule::WhileTrue => usize::from(has_test_premise),
            _ => return Some(rule),
        };
        // Until that premise is derived it may yet raise an exception, and the rule be another.
        let may_raise = self.context.prepared.extensions.first_use(Extension::Exceptions).is_some();
        (!may_raise || results.len() > deciding_premise).then_some(rule)
    }
}

fn spine_from(node: &Node, extent: &Extent) -> Option<Spine> {
    let Judgement::Execute(statement) = node.judgement else { return None };
    let (noun, links, shown_first) = match statement.kind() {
        StatementKind::While(..) => ("iteration", u64::MAX, 1),
        StatementKind::Sequence(..) => ("statement", statement.sequence().count() as u64 - 1, 6),
        _ => return None,
    };
    // The last statement of a sequence is no link of it, and may start a spine of its own.
    let last = extent.last.latest_link(node).min(node.link.saturating_add(links - 1));
    Some(Spine { noun, elide_from: node.link + shown_first, resume_at: last.saturating_sub(1), last })
}

fn condition(
    rule: Rule,
    node: &Node,
    premises: &[Yield],
    result: Option<&Yield>,
    writer: &mut Writer,
) -> Formula {
    let truth = match rule {
        Rule::IfTrue | Rule::WhileTrue | Rule::WhileRaise => "\"if \"$ = tt",
        Rule::IfFalse | Rule::WhileFalse => "\"if \"$ = ff",
        _ => "",
    };
    match (&node.judgement, premises, result) {
        (Judgement::Execute(statement), ..)
            if !truth.is_empty() && !writer.style.rules.traits().expressions_have_rules =>
        {
            let state = writer.state(&node.state);
            let test = statement.kind().expression().map(|test| writer.meaning(test, state));
            writer.style.math(truth, [test.unwrap_or_default()])
        }
        (Judgement::Evaluate(whole), [Yield::Value(u), Yield::Value(v)], Some(result))
            if matches!(rule, Rule::Arithmetic | Rule::Comparison)
                && let ExpressionKind::Binary(operator, ..) = whole.kind() =>
        {
            let [u, v] = [u, v].map(|value| value.clone().into_term(whole.span()));
            let holes = [
                writer.expression(&whole.with_kind(ExpressionKind::Binary(*operator, u, v))),
                writer.result(result),
            ];
            writer.style.math(if rule == Rule::Comparison { "($) = $" } else { "$ = $" }, holes)
        }
        _ => Formula::default(),
    }
}

fn letters(node: &Node, writer: &mut Writer) -> Letters {
    let mut letters = Letters::default();
    let phrase = match &node.judgement {
        Judgement::Execute(statement) => Phrase::Statement((*statement).clone()),
        Judgement::Evaluate(expression) => Phrase::Expression(expression.clone()),
    };
    letters.add_parts(&phrase, "", writer);
    // In these rules v is the value of a, and never a itself.
    letters.remove("v");
    letters.add("s", writer.state(&node.state));
    letters
}
