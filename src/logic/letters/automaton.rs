//! The automaton of two programs, whose nodes are the places that a run can come to.
//!
//! An action is a partial function of which nothing is known. That of a `let` or a `for` also pushes or pops
//! a hidden stack, which holds the outer value or the bounds, and which no letter touches.

use std::rc::Rc;

use crate::logic::Law;
use crate::syntax::{Expression, Span, Statement, StatementKind, Variable};

/// The numbers of two nodes that every automaton has.
pub const STUCK: usize = 0;
pub const END: usize = 1;
/// The action that does nothing. A symbolic run takes it once it has been round a loop, or it might never stop.
pub const PAUSE: usize = 0;

/// What becomes of the statements that are no letters. Each way proves some laws that the others do not.
#[derive(Clone, Copy, PartialEq)]
pub enum Grain {
    /// Each assignment is an action, and equal to those that are written alike.
    Assignments,
    /// Each stretch with no letter and no `raise` is an action, and equal to those that are proved equivalent.
    Stretches,
    /// Assignments are carried out on a symbolic state, so the tests after them see what they did.
    Symbolic,
}

pub enum Node {
    Stuck,
    /// With the exception that nothing has handled, if there is one.
    End(Option<Rc<str>>),
    /// A letter or a comparison, and the nodes for true and for false.
    Test(Expression, usize, usize),
    /// The number of an action, and the next node.
    Act(usize, usize),
    Assign(Vec<(Variable, Expression)>, usize),
    /// Every cycle passes the head of a loop.
    Head(usize),
}

#[derive(PartialEq)]
pub struct Action {
    pub statement: Statement,
    pub role: Role,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Run,
    /// These three are of the `let` or the `for` whose header the statement is.
    Enter,
    StartRound,
    Leave,
}

pub struct Automaton {
    pub nodes: Vec<Node>,
    pub actions: Vec<Action>,
    pub starts: [usize; 2],
    pub programs: [Statement; 2],
    /// For each node, the statement that remains to be run there. Empty if for some no statement can say that.
    pub remainders: Vec<Statement>,
    /// Those that the parts which are no letters have needed.
    pub laws: Vec<Law>,
}

pub fn made(kind: StatementKind) -> Statement {
    Statement::new(kind, Span::default())
}
