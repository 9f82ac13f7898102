//! The abstract syntax tree, and beside it the workbench for one expression.

use std::collections::VecDeque;

use super::arrival::Arrival;
use super::{Context, Drawing, substitution};
use crate::engine::protocol::{SyntaxNode, SyntaxQuery, SyntaxView, View};
use crate::engine::runs::operational::Sequence;
use crate::notation::{Face, Formula, Writer, math, typeset, variable};
use crate::rules::{Arrow, Configuration, Phrase};
use crate::semantics::NumberedState;
use crate::syntax::{Expression, ExpressionKind, Operator, Part, Span, Statement, StatementKind, Variable};

const MOST_NODES: usize = 120;
const MOST_DEPTH: usize = 24;
/// A larger expression is not offered to the workbench.
const LARGEST_OFFERED: usize = 200;

pub fn draw<'p>(
    run: &dyn Sequence<'p>,
    state: &NumberedState,
    query: &SyntaxQuery,
    context: &mut Context<'p>,
) -> Drawing {
    let program = &context.prepared.program.body;
    let root = query.root.and_then(|span| find(program, span)).unwrap_or(Phrase::Statement(program.clone()));
    let tree = tree(&root, depth_that_fits(&root), &mut context.writer);
    let mut view = SyntaxView { tree, ..substitution::workbench(query, state, context) };
    // At the end of the run, the term that it came to last stays marked.
    let step = context.step.saturating_sub(context.ending.is_some().into());
    if let (Some(graph), Some(expression)) = (&view.graph, next_expression(&run.configuration_at(step))) {
        // The graph writes every bracket.
        let had_groups = std::mem::replace(&mut context.writer.style.notation.dialect.groups, true);
        let written = context.writer.expression(&expression);
        context.writer.style.notation.dialect.groups = had_groups;
        view.current_term = graph.terms.iter().position(|term| term.formula == written);
    }
    let arrival = Arrival::at(run, &context.prepared.rules, Arrow::Small, context.step);
    context.describe(View::Syntax(view), &arrival, run)
}

/// The expression of the statement that runs next, as far as it has been reduced.
fn next_expression(configuration: &Configuration) -> Option<Expression> {
    match configuration.phrase()? {
        Phrase::Expression(expression) => Some(expression),
        Phrase::Statement(statement) => {
            let first = statement.descendants().find(|it| !matches!(it.kind(), StatementKind::Sequence(..)));
            first?.kind().expression().cloned()
        }
    }
}

fn find(program: &Statement, span: Span) -> Option<Phrase> {
    let statement = program.descendants().find(|it| it.span() == span).cloned().map(Phrase::Statement);
    statement.or_else(|| {
        let mut expressions =
            program.descendants().flat_map(|it| it.kind().expressions()).flat_map(|it| it.descendants());
        expressions.find(|it| it.span() == span).cloned().map(Phrase::Expression)
    })
}

fn depth_that_fits(root: &Phrase) -> usize {
    let mut pending = VecDeque::from([(root.clone(), 0)]);
    for _ in 0..MOST_NODES {
        let Some((phrase, depth)) = pending.pop_front() else { break };
        pending.extend(parts(&phrase).into_iter().map(|part| (part, depth + 1)));
    }
    pending.front().map_or(MOST_DEPTH, |(_, depth)| (depth - 1).min(MOST_DEPTH))
}

fn tree(phrase: &Phrase, depth: usize, writer: &mut Writer) -> SyntaxNode {
    let (label, name, span, expression) = match phrase {
        Phrase::Statement(statement) => {
            let (label, name) = match statement.kind() {
                StatementKind::Assign(x, _) => (":=", Some(x.name())),
                StatementKind::Skip => ("skip", None),
                StatementKind::Sequence(..) => (";", None),
                StatementKind::If(..) => ("if", None),
                StatementKind::While(..) => ("while", None),
                StatementKind::Let(x, ..) => ("let", Some(x.name())),
                StatementKind::Handle(_, e, _) => ("handle", Some(&**e)),
                StatementKind::Raise(e) => ("raise", Some(&**e)),
                StatementKind::Form(form, _) => (form.word(), None),
            };
            let is_form = matches!(statement.kind(), StatementKind::Form(..));
            (
                if is_form { Formula::of(label, Face::Keyword) } else { math(label, []) },
                name,
                statement.span(),
                None,
            )
        }
        Phrase::Expression(expression) => {
            let (label, name) = match expression.kind() {
                ExpressionKind::Negate(_) => (math("−", []), None),
                ExpressionKind::Not(_) => (math("¬", []), None),
                ExpressionKind::Binary(Operator::Apply, ..) => (Formula::prose("apply"), None),
                ExpressionKind::Binary(operator, ..) => {
                    (Formula::of(&typeset(operator.symbol()), Face::Plain), None)
                }
                ExpressionKind::Let(x, ..) => (math("let", []), Some(x.name())),
                ExpressionKind::Function(x, _) => (math("fun", []), Some(x.name())),
                _ => (writer.expression(expression), None),
            };
            (
                label,
                name,
                expression.span(),
                (expression.size() <= LARGEST_OFFERED).then(|| expression.to_string()),
            )
        }
    };
    let parts = parts(phrase);
    let is_cut = depth == 0 && !parts.is_empty();
    let named = name.map(|name| SyntaxNode { label: variable(name), span, ..SyntaxNode::default() });
    let children =
        named.into_iter().chain(parts.iter().filter(|_| !is_cut).map(|part| tree(part, depth - 1, writer)));
    SyntaxNode { label, span, expression, children: children.filter(|_| !is_cut).collect(), is_cut }
}

fn parts(phrase: &Phrase) -> Vec<Phrase> {
    match phrase {
        Phrase::Expression(expression) => {
            expression.kind().parts().cloned().map(Phrase::Expression).collect()
        }
        Phrase::Statement(statement) if let StatementKind::Form(_, parts) = statement.kind() => {
            let leaf =
                |name| Phrase::Expression(Expression::new(ExpressionKind::Variable(name), statement.span()));
            let phrase = |part: &Part| match part.clone() {
                Part::Statement(part) => Some(Phrase::Statement(part)),
                Part::Expression(part) => Some(Phrase::Expression(part)),
                Part::Variable(part) => Some(leaf(part)),
                Part::Name(name) => Some(leaf(Variable::without_slot(&name))),
                Part::Text(text) => Some(leaf(Variable::without_slot(&format!("“{text}”")))),
                Part::List(_) | Part::Location(_) => None,
            };
            parts.iter().flat_map(Part::items).filter_map(phrase).collect()
        }
        Phrase::Statement(statement) => {
            let own = statement.kind().expression().cloned().map(Phrase::Expression);
            own.into_iter().chain(statement.kind().parts().cloned().map(Phrase::Statement)).collect()
        }
    }
}
