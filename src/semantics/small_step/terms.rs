//! Configurations and the derivations of steps, as the statements that one would write down.

use super::reducer::contract;
use super::{Focus, Frame, Next, Rule, SmallStep};
use crate::semantics::{Fuel, Halt, NumberedState, Value};
use crate::syntax::{Expression, Span, Statement, StatementKind};

#[derive(Clone)]
pub struct Configuration {
    /// `None` for a bare state.
    pub phrase: Option<Phrase>,
    pub state: NumberedState,
    /// The node inside the phrase that an axiom applies to next.
    pub redex: Option<Phrase>,
}

#[derive(Clone)]
pub enum Phrase {
    Statement(Statement),
    Expression(Expression),
}

/// One line of a step's derivation: `before ⇒ after`, by `rule`.
pub struct Inference {
    pub rule: Rule,
    pub before: Configuration,
    pub after: Configuration,
}

impl<'p> SmallStep<'p> {
    /// The statement of the program that the next step is part of. `None` once the run has terminated.
    pub fn site(&self) -> Option<&'p Statement> {
        let is_final = |it: &Statement| {
            self.traits.skip_is_final && self.context.is_empty() && *it.kind() == StatementKind::Skip
        };
        match self.focus {
            Focus::Done => None,
            Focus::Skip(_) if self.traits.skip_is_final && self.context.is_empty() => None,
            Focus::Statement(it) | Focus::Unfolded(it) | Focus::Skip(it) => {
                Some(it).filter(|it| !is_final(it))
            }
        }
    }

    pub fn configuration(&self) -> Configuration {
        self.configuration_inside(0)
    }

    /// The configuration just after the next step's axiom, with no `let` left yet.
    pub fn after_axiom(&self) -> Self {
        let mut contracted = self.clone();
        let _ = contracted.contract();
        contracted
    }

    /// The state as it is just outside a statement that the focus is in.
    pub fn state_around(&self, statement: &Statement) -> NumberedState {
        let is_inside = |frame: &Frame| matches!(frame, Frame::Local(whole, ..) if statement.span().contains(whole.span()));
        self.state_outside(self.context.iter().position(is_inside).unwrap_or(self.context.len()))
    }

    /// The rules that the next step uses, from the axiom outwards. Empty if there is no step.
    pub fn next_rules(&self) -> Vec<Rule> {
        let Ok((axiom, next)) = self.clone().contract() else { return Vec::new() };
        let mut rules = vec![axiom];
        if let (Next::Same, Some(reducer)) = (&next, &self.reducer) {
            rules.extend(reducer.context().iter().rev().map(|hole| hole.rule()));
            rules.push(match self.focus {
                Focus::Statement(it) if matches!(it.kind(), StatementKind::Assign(..)) => Rule::AssignOperand,
                Focus::Statement(it) if matches!(it.kind(), StatementKind::Let(..)) => Rule::LetOperand,
                _ => Rule::IfTest,
            });
        }
        let mut has_ended = matches!(next, Next::Ended(_)) && !self.traits.skip_is_final;
        for frame in self.context.iter().rev().skip(usize::from(matches!(next, Next::OutOfFrame(_)))) {
            rules.push(match (frame, has_ended) {
                (Frame::Then(_), false) => Rule::SequenceStep,
                (Frame::Then(_), true) => Rule::SequenceEnd,
                (Frame::Local(..), false) => Rule::LetStep,
                (Frame::Local(..), true) => Rule::LetEnd,
                (Frame::Handler(_), false) => Rule::HandleStep,
                (Frame::Handler(_), true) => Rule::HandleEnd,
            });
            has_ended &= !matches!(frame, Frame::Then(_));
        }
        rules
    }

    /// The lines of the next step's derivation whose indices in [`Self::next_rules`] are wanted.
    pub fn next_inferences(&self, is_wanted: impl Fn(usize) -> bool) -> Vec<Inference> {
        let rules = self.next_rules();
        let mut contracted = self.clone();
        let Ok((_, next)) = contracted.contract() else { return Vec::new() };
        let mut inferences = Vec::new();
        let mut expression_lines = 0;
        if let (Next::Same, Some(reducer)) = (&next, &self.reducer)
            && let Ok((_, result)) = contract(reducer.redex(), &self.state, &mut Fuel::default())
        {
            let redex = distinct(reducer.redex());
            let around = |term: &Expression, redex: Option<&Expression>| Configuration {
                phrase: Some(Phrase::Expression(term.clone())),
                state: self.state.clone(),
                redex: redex.cloned().map(Phrase::Expression),
            };
            let (mut before, mut after) = (redex.clone(), result);
            let mut holes = reducer.context().iter().rev();
            expression_lines = holes.len() + 1;
            for (line, &rule) in rules.iter().enumerate().take(expression_lines) {
                if is_wanted(line) {
                    inferences.push(Inference {
                        rule,
                        before: around(&before, Some(&redex)),
                        after: around(&after, None),
                    });
                }
                if let Some(hole) = holes.next() {
                    (before, after) = (hole.fill(before), hole.fill(after));
                }
            }
        }
        let mut resumed = contracted.clone();
        resumed.resume(next);
        for (line, &rule) in
            rules.iter().enumerate().skip(expression_lines).filter(|(line, _)| is_wanted(*line))
        {
            let depth = rules.len() - 1 - line;
            let ends_here =
                matches!(rule, Rule::Assign | Rule::Skip | Rule::WhileFalse | Rule::LetEnd | Rule::HandleEnd);
            let after = match ends_here && !self.traits.skip_is_final {
                true => Configuration { phrase: None, state: contracted.state_outside(depth), redex: None },
                false => Configuration { redex: None, ..resumed.configuration_inside(depth) },
            };
            inferences.push(Inference { rule, before: self.configuration_inside(depth), after });
        }
        inferences
    }

    /// Applies the next axiom, and leaves the context as it is.
    fn contract(&mut self) -> Result<(Rule, Next<'p>), Halt> {
        self.axiom()
    }

    /// The state as the statement inside the outermost `depth` frames sees it.
    pub(super) fn state_outside(&self, depth: usize) -> NumberedState {
        let mut state = self.state.clone();
        for frame in self.context.iter().skip(depth).rev() {
            if let Frame::Local(_, variable, outer) = frame {
                state.exchange(variable, self.outer[*outer].clone());
            }
        }
        state
    }

    /// What stands inside the outermost `depth` frames.
    fn configuration_inside(&self, depth: usize) -> Configuration {
        let mut state = self.state.clone();
        let Some((mut statement, redex)) = self.focus_and_redex() else {
            return Configuration { phrase: None, state, redex: None };
        };
        for frame in self.context.iter().skip(depth).rev() {
            statement = match frame {
                Frame::Then(second) => sequence(statement, second),
                Frame::Local(whole, variable, outer) => {
                    let local =
                        state.exchange(variable, self.outer[*outer].clone()).value.unwrap_or(Value::ZERO);
                    whole.with_kind(StatementKind::Let(
                        (*variable).clone(),
                        local.into_term(whole.span()),
                        statement,
                    ))
                }
                Frame::Handler(whole) => match whole.kind() {
                    StatementKind::Handle(_, exception, handler) => {
                        whole.with_kind(StatementKind::Handle(statement, exception.clone(), handler.clone()))
                    }
                    _ => statement,
                },
            };
        }
        Configuration { phrase: Some(Phrase::Statement(statement)), state, redex: Some(redex) }
    }

    fn focus_and_redex(&self) -> Option<(Statement, Phrase)> {
        let skip = || Statement::new(StatementKind::Skip, Span::default());
        let focus = match self.focus {
            Focus::Done => return None,
            Focus::Skip(_) => skip(),
            Focus::Statement(statement) => statement.clone(),
            Focus::Unfolded(whole) => match whole.kind() {
                StatementKind::While(test, body) => {
                    whole.with_kind(StatementKind::If(test.clone(), sequence(body.clone(), whole), skip()))
                }
                _ => whole.clone(),
            },
        };
        let Some(reducer) = &self.reducer else { return Some((focus.clone(), Phrase::Statement(focus))) };
        let redex = distinct(reducer.redex());
        let mut kind = focus.kind().clone();
        if let StatementKind::Assign(_, own) | StatementKind::If(own, ..) | StatementKind::Let(_, own, _) =
            &mut kind
        {
            *own = reducer.plug(redex.clone());
        }
        let focus = focus.with_kind(kind);
        let redex = if reducer.value().is_some() {
            Phrase::Statement(focus.clone())
        } else {
            Phrase::Expression(redex)
        };
        Some((focus, redex))
    }
}

fn sequence(first: Statement, second: &Statement) -> Statement {
    Statement::new(StatementKind::Sequence(first, second.clone()), second.span())
}

/// A copy that is no other node, since substitution may have put the redex in several places.
fn distinct(redex: &Expression) -> Expression {
    redex.with_kind(redex.kind().clone())
}
