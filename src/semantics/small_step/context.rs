//! The rules for a step inside a statement: they move the focus into and out of frames.

use super::reducer::Reducer;
use super::{Focus, Frame, Next, SmallStep};
use crate::semantics::{Fault, RuleSet, Slot, Stepper, Value};
use crate::syntax::{Expression, Statement, StatementKind};

impl<'p> SmallStep<'p> {
    /// Puts an axiom's result into the context, and finds the focus of the next step.
    #[inline(always)]
    pub(super) fn resume(&mut self, next: Next<'p>) {
        match next {
            Next::Focus(focus) => self.move_to(focus),
            Next::Ended(statement) if self.is_skip_final() => self.move_to(Focus::Skip(statement)),
            Next::Ended(_) => self.leave_ended(),
            Next::Round(body, whole) => {
                self.context.push(Frame::Then(whole));
                self.enter(body);
            }
            Next::OutOfFrame(focus) => self.replace_frame(focus),
            Next::Same { .. } => self.enter_reduced_let(),
        }
    }

    #[inline(always)]
    fn move_to(&mut self, focus: Focus<'p>) {
        match focus {
            Focus::Statement(statement) => self.enter(statement),
            _ => self.focus_on(focus),
        }
    }

    #[inline(always)]
    fn focus_on(&mut self, focus: Focus<'p>) {
        self.focus = focus;
        if self.rules == RuleSet::Fine {
            self.open_expression();
        }
    }

    //          ⟨S₁, s⟩ ⇒ ⟨S₁′, s′⟩
    // [comp¹]  ───────────────────────────
    //          ⟨S₁; S₂, s⟩ ⇒ ⟨S₁′; S₂, s′⟩
    #[inline(always)]
    fn enter(&mut self, mut statement: &'p Statement) {
        if let StatementKind::Sequence(s1, s2) = statement.kind() {
            self.context.push(Frame::Then(s2));
            statement = s1;
        }
        match statement.kind() {
            StatementKind::Sequence(..) | StatementKind::Handle(..) | StatementKind::Let(..) => {
                self.enter_block(statement)
            }
            _ => self.focus_on(Focus::Statement(statement)),
        }
    }

    /// The same for a sequence in brackets, and likewise inside `begin` and `let`.
    pub(super) fn enter_block(&mut self, block: &'p Statement) {
        let inside = match block.kind() {
            StatementKind::Sequence(..) => block,
            StatementKind::Handle(s1, ..) => {
                self.context.push(Frame::Handler(block));
                s1
            }
            // A `let` whose expression is a value needs no step of its own.
            StatementKind::Let(_, a, _) if let Some(value) = Value::of_term(a) => self.bind(block, value),
            _ => return self.focus_on(Focus::Statement(block)),
        };
        self.enter(inside);
    }

    //          ⟨S₁, s⟩ ⇒ s′
    // [comp²]  ──────────────────────
    //          ⟨S₁; S₂, s⟩ ⇒ ⟨S₂, s′⟩
    #[inline(always)]
    fn leave_ended(&mut self) {
        match self.context.top() {
            Some(&Frame::Then(s2)) => {
                self.context.pop();
                self.enter(s2);
            }
            _ => self.leave_ended_blocks(),
        }
    }

    /// A `let` or a `begin` ends when its body does.
    fn leave_ended_blocks(&mut self) {
        while let Some(Frame::Local(..) | Frame::Handler(_)) = self.context.top() {
            self.leave_frame();
        }
        match self.context.is_empty() {
            true => self.focus_on(Focus::Done),
            false => self.leave_ended(),
        }
    }

    fn replace_frame(&mut self, focus: Focus<'p>) {
        self.leave_frame();
        self.move_to(focus);
    }

    pub(super) fn enter_let(
        &mut self,
        statement: &'p Statement,
        a: &Expression,
    ) -> Result<&'p Statement, Fault> {
        self.value_of(a).map(|value| self.bind(statement, value))
    }

    fn enter_reduced_let(&mut self) {
        if let Focus::Statement(statement) = self.focus
            && let StatementKind::Let(..) = statement.kind()
            && let Some(value) = self.reducer.as_ref().and_then(|reducer| reducer.value())
        {
            let body = self.bind(statement, value);
            self.enter(body);
        }
    }

    /// Gives a `let`'s variable its value, and returns the body.
    fn bind(&mut self, statement: &'p Statement, value: Value) -> &'p Statement {
        let StatementKind::Let(x, _, body) = statement.kind() else { return statement };
        self.context.push(Frame::Local(statement, x, self.outer.len()));
        self.outer.push(self.state.exchange(x, Slot::holding(value)));
        body
    }

    fn leave_frame(&mut self) {
        if let Some(Frame::Local(_, x, _)) = self.context.top()
            && let Some(outer) = self.outer.pop()
        {
            self.state.exchange(x, outer);
        }
        self.context.pop();
    }

    fn open_expression(&mut self) {
        let own = self.own_expression();
        self.fuel.spend(own.map_or(0, Expression::size));
        self.reducer = own.map(|expression| Box::new(Reducer::new(expression, self.strategy)));
    }

    /// The expression whose value the focus's axiom needs.
    pub(super) fn own_expression(&self) -> Option<&'p Expression> {
        match self.focus {
            Focus::Statement(_) if self.unfolds_while() && self.loop_head().is_some() => None,
            Focus::Statement(statement) | Focus::Unfolded(statement) => statement.kind().expression(),
            Focus::Skip(_) | Focus::Done => None,
        }
    }
}
