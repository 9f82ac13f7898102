//! What the letters of a rule stand for. Phrases are the program's own handles, so they keep their places and names.

use std::hash::{Hash, Hasher};
use std::rc::Rc;

use super::CodeTerm;
use crate::semantics::{NumberedState, ProcedureEnvironment, Value, VariableEnvironment};
use crate::syntax::{BuiltIn, Expression, Operator, Part, Span, Statement, StatementKind, Variable};

#[derive(Clone, PartialEq)]
pub enum Term<'p> {
    Statement(Statement),
    Expression(Expression),
    Variable(Variable),
    Exception(Rc<str>),
    Operator(Operator),
    Value(Value),
    /// A list, a name, a text or a location.
    Part(Part),
    Variables(VariableEnvironment),
    Procedures(ProcedureEnvironment),
    Code(CodeTerm<'p>),
    /// The top is last.
    Stack(Rc<[Value]>),
    /// A state's letter stands for one of these too.
    Configuration(Configuration<'p>),
}

/// For each of a rule's slots, what it stands for if that is known yet.
pub type Bindings<'p> = [Option<Term<'p>>];

/// One side of a judgement.
#[derive(Clone)]
pub enum Configuration<'p> {
    State(Rc<NumberedState>),
    Statement(Statement, Rc<NumberedState>),
    Expression(Expression, Rc<NumberedState>),
    /// The result of a big step of an expression, with the state that it was evaluated in.
    Value(Rc<(Value, Rc<NumberedState>)>),
    Machine(Rc<MachineConfiguration<'p>>),
}

/// ⟨c, e, s⟩
pub struct MachineConfiguration<'p> {
    pub code: CodeTerm<'p>,
    /// The top is last.
    pub stack: Rc<[Value]>,
    pub state: Rc<NumberedState>,
}

#[derive(Clone)]
pub enum Phrase {
    Statement(Statement),
    Expression(Expression),
}

impl<'p> Configuration<'p> {
    pub fn state(&self) -> &Rc<NumberedState> {
        match self {
            Configuration::State(state)
            | Configuration::Statement(_, state)
            | Configuration::Expression(_, state) => state,
            Configuration::Value(result) => &result.1,
            Configuration::Machine(machine) => &machine.state,
        }
    }

    pub fn statement(&self) -> Option<&Statement> {
        match self {
            Configuration::Statement(statement, _) => Some(statement),
            _ => None,
        }
    }

    pub fn machine(&self) -> Option<&MachineConfiguration<'p>> {
        match self {
            Configuration::Machine(machine) => Some(machine),
            _ => None,
        }
    }

    pub fn phrase(&self) -> Option<Phrase> {
        match self {
            Configuration::Statement(statement, _) => Some(Phrase::Statement(statement.clone())),
            Configuration::Expression(expression, _) => Some(Phrase::Expression(expression.clone())),
            _ => None,
        }
    }

    /// The exception, if this is ⟨raise e, s⟩.
    pub fn raised(&self) -> Option<&Rc<str>> {
        match self.statement()?.kind() {
            StatementKind::Raise(exception) => Some(exception),
            _ => None,
        }
    }

    /// Whether its statement is a call, or one that is in progress.
    pub fn is_call(&self) -> bool {
        self.statement().and_then(Statement::built_in).is_some_and(BuiltIn::is_call)
    }

    /// The same with another state. The machine has no use for this.
    pub fn with_state(&self, state: Rc<NumberedState>) -> Configuration<'p> {
        match self {
            Configuration::State(_) => Configuration::State(state),
            Configuration::Statement(statement, _) => Configuration::Statement(statement.clone(), state),
            Configuration::Expression(expression, _) => Configuration::Expression(expression.clone(), state),
            Configuration::Value(_) | Configuration::Machine(_) => self.clone(),
        }
    }

    /// Where its phrase, or its first instruction, has come from in the source.
    pub fn span(&self) -> Span {
        match self {
            Configuration::Statement(statement, _) => statement.span(),
            Configuration::Expression(expression, _) => expression.span(),
            Configuration::Machine(machine) => machine.code.first().map(|it| it.span).unwrap_or_default(),
            Configuration::State(_) | Configuration::Value(_) => Span::default(),
        }
    }

    /// The number of parts of all but its state.
    pub fn size(&self) -> usize {
        match self {
            Configuration::Statement(statement, _) => statement.size(),
            Configuration::Expression(expression, _) => expression.size(),
            Configuration::Machine(machine) => machine.code.size().saturating_add(machine.stack.len()),
            Configuration::State(_) | Configuration::Value(_) => 0,
        }
    }

    /// How deep a walk over its phrase or its code recurses.
    pub fn nesting(&self) -> usize {
        match self {
            Configuration::Statement(statement, _) => statement.nesting(),
            Configuration::Expression(expression, _) => expression.nesting(),
            Configuration::Machine(machine) => machine.code.nesting(),
            Configuration::State(_) | Configuration::Value(_) => 0,
        }
    }

    /// Whether the two are alike in all but the state.
    pub fn has_same_control(&self, other: &Configuration) -> bool {
        use Configuration::*;
        match (self, other) {
            (State(_), State(_)) => true,
            // Digests tell most statements apart at once, where `==` might walk a long common start.
            (Statement(one, _), Statement(other, _)) => one.digest() == other.digest() && one == other,
            (Expression(one, _), Expression(other, _)) => one == other,
            (Value(one), Value(other)) => one.0 == other.0,
            (Machine(one), Machine(other)) => one.stack == other.stack && one.code == other.code,
            _ => false,
        }
    }
}

/// The numbers that name the states do not count, and nor does the output.
impl PartialEq for Configuration<'_> {
    fn eq(&self, other: &Self) -> bool {
        let (mine, theirs) = (self.state(), other.state());
        self.has_same_control(other)
            && (Rc::ptr_eq(mine, theirs) || (***mine == ***theirs && mine.has_same_surroundings(theirs)))
    }
}

impl Eq for Configuration<'_> {}

impl Hash for Configuration<'_> {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.statement().map(Statement::digest).hash(hasher);
        self.state().hash(hasher);
        if let Some(surroundings) = self.state().surroundings() {
            (surroundings.streams.numbers_read(), surroundings.store.digest()).hash(hasher);
        }
    }
}
