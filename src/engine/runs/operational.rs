//! The runs of the three operational semantics, in the terms of the rules.
//!
//! A run goes by the rules alone, unless they are a built-in set that has a tuned stepper. That stepper only finds
//! the way to a far step. What is shown there is derived by the rules again.

use std::rc::Rc;

use super::run::{Run, Timeline};
use crate::rules::{
    Arrow, CALLS_IN_A_ROW, CodePiece, CodeTerm, Configuration, Deriving, InstructionTerm,
    MachineConfiguration, Natural, Node, Operand, Path, Rules, Transitions,
};
use crate::semantics::big_step::{BigStep, Judgement, Position, Yield};
use crate::semantics::machine::{Instruction, Machine, Piece};
use crate::semantics::small_step::SmallStep;
use crate::semantics::{NumberedState, RuleSet, Stepper, Strategy};
use crate::syntax::{Span, Statement};

pub enum Operational<Tuned, ByRules> {
    Tuned(Run<Tuned>),
    ByRules(Run<ByRules>),
}

pub type SmallRun<'p> = Operational<SmallStep<'p>, Transitions<'p>>;
pub type BigRun<'p> = Operational<BigStep<'p>, Natural<'p>>;
pub type MachineRun<'p> = Operational<Machine<'p>, Transitions<'p>>;

/// The rules that a run follows.
#[derive(Clone, Copy)]
pub struct Following<'p> {
    pub rules: &'p Rules,
    /// Present if the tuned steppers follow the very same rules.
    pub tuned: Option<(RuleSet, Strategy)>,
    pub path: Path<'p>,
}

impl<'p> Following<'p> {
    pub fn small_steps(self, program: &'p Statement, state: NumberedState) -> SmallRun<'p> {
        match self.tuned {
            Some((set, strategy)) => {
                Operational::Tuned(Run::new(SmallStep::new(program, state, set, strategy)))
            }
            None => {
                let start = Configuration::Statement(program.clone(), Rc::new(state));
                Operational::ByRules(Run::new(
                    Transitions::new(self.rules, Arrow::Small, start, self.path).in_portions(),
                ))
            }
        }
    }

    pub fn big_steps(self, program: &'p Statement, state: NumberedState) -> BigRun<'p> {
        match self.tuned {
            Some((set, strategy)) => {
                Operational::Tuned(Run::new(BigStep::new(program, state, set, strategy)))
            }
            None => Operational::ByRules(self.big_steps_by_rules(program, state)),
        }
    }

    pub fn big_steps_by_rules(self, program: &Statement, state: NumberedState) -> Run<Natural<'p>> {
        Run::new(Natural::new(
            self.rules,
            Configuration::Statement(program.clone(), Rc::new(state)),
            self.path,
        ))
    }

    pub fn machine(self, code: &'p [Instruction], state: NumberedState) -> MachineRun<'p> {
        let start = Machine::new(code, state);
        match self.tuned {
            Some(_) => Operational::Tuned(Run::new(start)),
            None => Operational::ByRules(Run::new(
                Transitions::new(self.rules, Arrow::Machine, start.configuration(), self.path).in_portions(),
            )),
        }
    }
}

impl<Tuned: Stepper, ByRules: Stepper> Operational<Tuned, ByRules> {
    pub fn timeline(&mut self) -> &mut dyn Timeline {
        match self {
            Operational::Tuned(run) => run,
            Operational::ByRules(run) => run,
        }
    }

    pub fn sequence<'p>(&mut self) -> &mut dyn Sequence<'p>
    where
        Tuned: Transitional<'p>,
        ByRules: Transitional<'p>,
    {
        match self {
            Operational::Tuned(run) => run,
            Operational::ByRules(run) => run,
        }
    }
}

/// A run whose steps are transitions. The steps that are asked for must have been reached.
pub trait Sequence<'p>: Timeline {
    /// Deep in a recursion, this is the innermost part of it.
    fn configuration_at(&self, step: u64) -> Configuration<'p>;

    /// The run from that step on, by the rules alone.
    fn by_rules_at(&self, step: u64, rules: &'p Rules, arrow: Arrow) -> Transitions<'p>;

    /// The part of the source that the step after this one is about.
    fn next_span_at(&self, step: u64) -> Option<Span>;
}

impl<'p, M: Transitional<'p>> Sequence<'p> for Run<M> {
    fn configuration_at(&self, step: u64) -> Configuration<'p> {
        self.at(step).configuration()
    }

    fn by_rules_at(&self, step: u64, rules: &'p Rules, arrow: Arrow) -> Transitions<'p> {
        self.at(step).by_rules(rules, arrow)
    }

    fn next_span_at(&self, step: u64) -> Option<Span> {
        self.at(step).next_span()
    }
}

/// A stepper whose steps are transitions.
pub trait Transitional<'p>: Stepper {
    fn configuration(&self) -> Configuration<'p>;

    fn by_rules(self, rules: &'p Rules, arrow: Arrow) -> Transitions<'p> {
        Transitions::new(rules, arrow, self.configuration(), Path::default())
    }
}

impl<'p> Transitional<'p> for Transitions<'p> {
    fn configuration(&self) -> Configuration<'p> {
        self.excerpt(CALLS_IN_A_ROW).0
    }

    fn by_rules(self, _: &'p Rules, _: Arrow) -> Transitions<'p> {
        self
    }
}

impl<'p> Transitional<'p> for SmallStep<'p> {
    fn configuration(&self) -> Configuration<'p> {
        let state = Rc::new(self.outer_state());
        match self.statement() {
            Some(statement) => Configuration::Statement(statement, state),
            None => Configuration::State(state),
        }
    }
}

impl<'p> Transitional<'p> for Machine<'p> {
    fn configuration(&self) -> Configuration<'p> {
        let noop = |span| InstructionTerm::new("NOOP", Operand::None, span, None).into_piece();
        let pieces = self.pieces().flat_map(|piece| match piece {
            Piece::Code(code) => vec![CodePiece::Written(code)],
            Piece::Exit(span) => vec![noop(span)],
            Piece::Decision([whole, rest @ ..], body) => {
                let again =
                    CodeTerm::new([CodePiece::Written(body), InstructionTerm::written(whole).into_piece()]);
                let parts = Operand::Parts([again, CodeTerm::new([noop(whole.span)])]);
                vec![
                    InstructionTerm::new("BRANCH", parts, whole.span, Some(whole)).into_piece(),
                    CodePiece::Written(rest),
                ]
            }
            Piece::Decision([], _) => Vec::new(),
        });
        let mut stack: Vec<_> = self.stack().collect();
        stack.reverse();
        let (code, state) = (CodeTerm::new(pieces), Rc::new(self.state().clone()));
        Configuration::Machine(Rc::new(MachineConfiguration { code, stack: stack.into(), state }))
    }
}

impl<'p> Deriving<'p> for BigStep<'p> {
    fn rules_used(&self) -> u64 {
        self.rules_used()
    }

    fn next_node(&self) -> Option<Node<'p>> {
        let ((judgement, position), state) = (self.next_goal()?, Rc::new(self.state().clone()));
        let input = match judgement {
            Judgement::Execute(statement) => Configuration::Statement(statement.clone(), state),
            Judgement::Evaluate(expression) => Configuration::Expression(expression, state),
        };
        Some(Node { arrow: Arrow::Big, input, position })
    }

    fn has_finished(&self, node: Position) -> bool {
        self.has_finished(node)
    }

    fn has_passed(&self, node: Position, link: u64) -> bool {
        self.has_passed(node, link)
    }

    fn latest_link(&self, node: Position) -> u64 {
        self.latest_link(node)
    }

    fn result_of(self, node: &Node<'p>) -> Option<Configuration<'p>> {
        let (result, state) = self.result_of(node.position, node.input.statement().is_none())?;
        Some(match result {
            Yield::State => Configuration::State(Rc::new(state)),
            Yield::Raised(raise) => Configuration::Statement(raise.clone(), Rc::new(state)),
            Yield::Value(value) => Configuration::Value(Rc::new((value, Rc::new(state)))),
        })
    }
}
