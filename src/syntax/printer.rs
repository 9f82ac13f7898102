//! Tree to text, on one line, with the parentheses that it takes to parse back to the same tree.
//!
//! The one pair beyond those is in `¬(x = 1)`, which nobody would read rightly without it.

use std::fmt;

use super::{
    Expression, ExpressionKind, Form, Item, Operator, Part, Precedence, Sort, Statement, StatementKind,
    Variable, superscript,
};
use crate::number::Number;

/// The marks that some courses write and others do not.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Dialect {
    /// `[x := 1]¹`
    pub labels: bool,
    /// `fi` and `od`
    pub closers: bool,
    /// `(a + b) + c`, where the point is the shape of the tree
    pub groups: bool,
}

#[derive(Clone, Copy)]
pub enum Piece<'t> {
    Keyword(&'t str),
    /// An operator or punctuation, with the spaces around it.
    Symbol(&'t str),
    Name(&'t str),
    Number(&'t Number),
    Label(u32),
}

/// Where a node's text stands among the pieces.
#[derive(Clone, Copy, PartialEq)]
pub enum Edge {
    Start,
    End,
}

/// Receives the text. The provided methods let typeset output mark, name and cut parts of it.
pub trait Sink {
    fn piece(&mut self, piece: Piece);

    /// Once this is true the printer skips ahead, and the text no longer parses.
    fn is_full(&self) -> bool {
        false
    }

    /// Writes a name in place of the statement, if it has one.
    fn abbreviate(&mut self, _statement: &Statement) -> bool {
        false
    }

    fn statement_edge(&mut self, _statement: &Statement, _edge: Edge) {}

    fn expression_edge(&mut self, _expression: &Expression, _edge: Edge) {}
}

enum Task<'e> {
    /// The flag says that no operator follows, so that a `let` or `fun` may reach to the end.
    Write(&'e Expression, bool),
    Piece(Piece<'e>),
    Edge(&'e Expression, Edge),
}

pub struct Printer<'s> {
    pub sink: &'s mut dyn Sink,
    pub dialect: Dialect,
}

impl Printer<'_> {
    pub fn statement(&mut self, statement: &Statement) {
        if !self.sink.abbreviate(statement) {
            self.spelled_out(statement);
        }
    }

    /// The statement itself, even if it has a name.
    pub fn spelled_out(&mut self, statement: &Statement) {
        if self.sink.is_full() {
            return;
        }
        self.sink.statement_edge(statement, Edge::Start);
        match statement.kind() {
            StatementKind::Assign(variable, value) => self.block(statement, |printer| {
                printer.sink.piece(Piece::Name(variable.name()));
                printer.symbol(" := ");
                printer.expression(value);
            }),
            StatementKind::Skip => self.block(statement, |printer| printer.keyword("skip")),
            StatementKind::Sequence(..) => self.sequence(statement),
            StatementKind::If(test, yes, no) => {
                self.keyword("if ");
                self.block(statement, |printer| printer.expression(test));
                self.keyword(" then ");
                self.body(yes);
                self.keyword(" else ");
                self.body(no);
                self.closer(" fi");
            }
            StatementKind::While(test, body) => {
                self.keyword("while ");
                self.block(statement, |printer| printer.expression(test));
                self.keyword(" do ");
                self.body(body);
                self.closer(" od");
            }
            StatementKind::Let(variable, value, body) => {
                self.binding(variable.name(), value);
                self.single(body);
            }
            StatementKind::Handle(body, exception, handler) => {
                self.keyword("begin ");
                self.statement(body);
                self.keyword(" handle ");
                self.sink.piece(Piece::Name(exception));
                self.symbol(": ");
                self.statement(handler);
                self.keyword(" end");
            }
            StatementKind::Raise(exception) => {
                self.keyword("raise ");
                self.sink.piece(Piece::Name(exception));
            }
            StatementKind::Form(form, parts) => self.form(statement, form, parts),
        }
        self.sink.statement_edge(statement, Edge::End);
    }

    pub fn expression(&mut self, expression: &Expression) {
        // A run can build a term that is too deep to write by recursion. The next task is last.
        let mut tasks = vec![Task::Write(expression, true)];
        while let Some(task) = tasks.pop() {
            match task {
                _ if self.sink.is_full() => return,
                Task::Write(part, is_last) => {
                    let planned = tasks.len();
                    self.plan(part, is_last, &mut tasks);
                    tasks[planned..].reverse();
                }
                Task::Piece(piece) => self.sink.piece(piece),
                Task::Edge(part, edge) => self.sink.expression_edge(part, edge),
            }
        }
    }

    fn sequence(&mut self, statement: &Statement) {
        let mut rest = statement;
        while let StatementKind::Sequence(first, second) = rest.kind() {
            self.enclosed(first, is_sequence(first));
            self.symbol("; ");
            if self.sink.is_full() || self.sink.abbreviate(second) {
                return;
            }
            rest = second;
        }
        self.spelled_out(rest);
    }

    fn body(&mut self, body: &Statement) {
        if self.dialect.closers { self.statement(body) } else { self.single(body) }
    }

    /// A place that holds one statement.
    fn single(&mut self, statement: &Statement) {
        self.enclosed(statement, is_sequence(statement) || infix_word(statement).is_some());
    }

    /// A name needs no brackets.
    fn enclosed(&mut self, statement: &Statement, needs_brackets: bool) {
        if !self.sink.abbreviate(statement) {
            self.bracketed_if(needs_brackets, |printer| printer.spelled_out(statement));
        }
    }

    fn form(&mut self, whole: &Statement, form: &Form, parts: &[Part]) {
        let first_test = form.items.iter().position(|item| matches!(item, Item::Hole(Sort::Test, _)));
        let mut parts = parts.iter();
        for (index, item) in form.items.iter().enumerate() {
            if form.has_space_before(index) {
                self.symbol(" ");
            }
            match item {
                Item::Word(word) => self.keyword(word),
                Item::Sign(sign) => self.symbol(sign),
                Item::Hole(..) => match (parts.next(), form.items.get(index + 1)) {
                    (Some(Part::Statement(part)), None) => self.single(part),
                    (Some(Part::Statement(part)), Some(next)) => {
                        self.enclosed(part, self.needs_brackets_before(next.text(), part, form));
                    }
                    (Some(Part::Expression(part)), _) if first_test == Some(index) => {
                        self.block(whole, |printer| printer.expression(part));
                    }
                    (Some(Part::Expression(part)), _) => self.expression(part),
                    (Some(Part::Variable(part)), _) => self.sink.piece(Piece::Name(part.name())),
                    (None, _) => {}
                },
            }
        }
    }

    /// Whether a part of `form` needs brackets, if the word or sign `next` follows it.
    fn needs_brackets_before(&self, next: &str, part: &Statement, form: &Form) -> bool {
        let would_regroup = if form.is_infix() {
            is_sequence(part) || infix_word(part).is_some_and(|word| word != next)
        } else {
            part.sequence().any(|item| infix_word(item) == Some(next))
        };
        would_regroup || (matches!(next, "or" | "and") && self.ends_with_test(part))
    }

    /// Whether its text ends with a test, which an `or` would continue.
    fn ends_with_test(&self, statement: &Statement) -> bool {
        let mut last = statement.sequence().last().unwrap_or(statement);
        loop {
            last = match last.kind() {
                StatementKind::If(.., body) | StatementKind::While(_, body) if !self.dialect.closers => body,
                StatementKind::Let(.., body) => body,
                StatementKind::Form(form, parts) => match (form.items.last(), parts.last()) {
                    (Some(Item::Hole(..)), Some(Part::Statement(body))) => body,
                    (item, _) => return matches!(item, Some(Item::Hole(Sort::Test, _))),
                },
                _ => return false,
            };
            if is_sequence(last) || infix_word(last).is_some() {
                return false;
            }
        }
    }

    fn block(&mut self, owner: &Statement, contents: impl FnOnce(&mut Self)) {
        let Some(label) = owner.label().filter(|_| self.dialect.labels) else {
            return contents(self);
        };
        self.symbol("[");
        contents(self);
        self.symbol("]");
        self.sink.piece(Piece::Label(label));
    }

    /// Adds the tasks for one node, or one chain of operators, in the order of the text.
    fn plan<'e>(&self, expression: &'e Expression, is_last: bool, tasks: &mut Vec<Task<'e>>) {
        let keyword = |word| Task::Piece(Piece::Keyword(word));
        let name = |variable: &'e Variable| Task::Piece(Piece::Name(variable.name()));
        tasks.push(Task::Edge(expression, Edge::Start));
        match expression.kind() {
            ExpressionKind::Number(number) => tasks.push(Task::Piece(Piece::Number(number))),
            ExpressionKind::Truth(truth) => tasks.push(keyword(if *truth { "true" } else { "false" })),
            ExpressionKind::Variable(variable) => tasks.push(name(variable)),
            ExpressionKind::Negate(operand) => {
                let inner = precedence(operand);
                // `--` could start a comment, and `-3` would be read as one numeral.
                tasks.push(symbol(if inner == Precedence::Negation { "- " } else { "-" }));
                let is_bracketed = inner < Precedence::Negation || starts_with_digit(operand);
                plan_operand(operand, is_bracketed, is_last, tasks);
            }
            ExpressionKind::Not(operand) => {
                tasks.push(symbol("¬"));
                plan_operand(operand, operand.is_binary(), is_last, tasks);
            }
            ExpressionKind::Factorial(operand) => {
                plan_operand(operand, precedence(operand) < Precedence::Atom, false, tasks);
                tasks.push(symbol("!"));
            }
            ExpressionKind::Binary(..) => self.plan_chain(expression, is_last, tasks),
            ExpressionKind::Let(variable, value, body) => {
                tasks.extend([keyword("let "), name(variable), symbol(" = "), Task::Write(value, true)]);
                tasks.extend([keyword(" in "), Task::Write(body, true)]);
            }
            ExpressionKind::Function(parameter, body) => {
                tasks.extend([keyword("fun "), name(parameter), symbol(" -> "), Task::Write(body, true)]);
            }
        }
        tasks.push(Task::Edge(expression, Edge::End));
    }

    fn plan_chain<'e>(&self, expression: &'e Expression, is_last: bool, tasks: &mut Vec<Task<'e>>) {
        let (first, links) = expression.chain();
        let is_left_bracketed = |index: usize| {
            let left = if index == 0 { first } else { links[index - 1].whole };
            links.get(index).is_some_and(|link| {
                let (inner, outer) = (precedence(left), link.operator.precedence());
                let groups_left = !matches!(link.operator, Operator::Implies | Operator::Power);
                inner < outer || (inner == outer && (self.dialect.groups || !groups_left))
            })
        };
        for index in (1..links.len()).rev() {
            if is_left_bracketed(index) {
                tasks.push(symbol("("));
            }
            tasks.push(Task::Edge(links[index - 1].whole, Edge::Start));
        }
        plan_operand(first, is_left_bracketed(0), false, tasks);
        for (index, link) in links.iter().enumerate() {
            let (is_outermost, is_closed) = (index + 1 == links.len(), is_left_bracketed(index + 1));
            let ends_here = is_closed || (is_outermost && is_last);
            let is_bracketed = match precedence(link.right) {
                _ if link.operator == Operator::Power => precedence(link.right) < Precedence::Atom,
                Precedence::Binder => !ends_here || link.operator == Operator::Apply,
                Precedence::Implication => link.operator != Operator::Implies,
                right => right <= link.operator.precedence(),
            };
            match link.operator {
                Operator::Apply => tasks.push(symbol(" ")),
                Operator::Power => tasks.push(symbol("^")),
                other => tasks.extend([" ", other.symbol(), " "].map(symbol)),
            }
            plan_operand(link.right, is_bracketed, ends_here, tasks);
            if !is_outermost {
                tasks.push(Task::Edge(link.whole, Edge::End));
            }
            if is_closed {
                tasks.push(symbol(")"));
            }
        }
    }

    fn binding(&mut self, name: &str, value: &Expression) {
        self.keyword("let ");
        self.sink.piece(Piece::Name(name));
        self.symbol(" = ");
        self.expression(value);
        self.keyword(" in ");
    }

    fn bracketed_if(&mut self, is_bracketed: bool, contents: impl FnOnce(&mut Self)) {
        if is_bracketed {
            self.symbol("(");
        }
        contents(self);
        if is_bracketed {
            self.symbol(")");
        }
    }

    fn closer(&mut self, word: &str) {
        if self.dialect.closers {
            self.keyword(word);
        }
    }

    fn keyword(&mut self, word: &str) {
        self.sink.piece(Piece::Keyword(word));
    }

    fn symbol(&mut self, symbol: &str) {
        self.sink.piece(Piece::Symbol(symbol));
    }
}

fn is_sequence(statement: &Statement) -> bool {
    matches!(statement.kind(), StatementKind::Sequence(..))
}

fn infix_word(statement: &Statement) -> Option<&str> {
    match statement.kind() {
        StatementKind::Form(form, _) if form.is_infix() => Some(form.word()),
        _ => None,
    }
}

fn plan_operand<'e>(operand: &'e Expression, is_bracketed: bool, is_last: bool, tasks: &mut Vec<Task<'e>>) {
    if is_bracketed {
        tasks.extend([symbol("("), Task::Write(operand, true), symbol(")")]);
    } else {
        tasks.push(Task::Write(operand, is_last));
    }
}

fn symbol<'e>(text: &'static str) -> Task<'e> {
    Task::Piece(Piece::Symbol(text))
}

/// How tightly the expression's own text holds together.
pub fn precedence(expression: &Expression) -> Precedence {
    match expression.kind() {
        ExpressionKind::Number(Number::Symbolic(polynomial)) => match polynomial.terms() {
            [(monomial, factor)] if factor.is_one() && matches!(monomial[..], [(_, 1)]) => Precedence::Atom,
            // Bracketed as an operand, so that a value is not mistaken for work still to do.
            _ => Precedence::Comparison,
        },
        ExpressionKind::Number(number) if number.is_negative() => Precedence::Negation,
        ExpressionKind::Number(_) | ExpressionKind::Truth(_) | ExpressionKind::Variable(_) => {
            Precedence::Atom
        }
        ExpressionKind::Negate(_) => Precedence::Negation,
        ExpressionKind::Factorial(_) => Precedence::Application,
        ExpressionKind::Not(_) => Precedence::Not,
        ExpressionKind::Binary(operator, ..) => operator.precedence(),
        ExpressionKind::Let(..) | ExpressionKind::Function(..) => Precedence::Binder,
    }
}

fn starts_with_digit(expression: &Expression) -> bool {
    let mut first = expression;
    while let ExpressionKind::Binary(Operator::Apply, function, _) = first.kind() {
        first = function;
    }
    matches!(first.kind(), ExpressionKind::Number(number) if !number.is_negative())
}

impl Sink for String {
    fn piece(&mut self, piece: Piece) {
        match piece {
            Piece::Keyword(text) | Piece::Symbol(text) | Piece::Name(text) => self.push_str(text),
            Piece::Number(number) => self.push_str(&number.to_string()),
            Piece::Label(label) => self.extend(label.to_string().chars().filter_map(superscript)),
        }
    }
}

impl Statement {
    pub fn to_text(&self, dialect: Dialect) -> String {
        let mut text = String::new();
        Printer { sink: &mut text, dialect }.statement(self);
        text
    }
}

impl fmt::Display for Statement {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.to_text(Dialect::default()))
    }
}

impl fmt::Display for Expression {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let mut text = String::new();
        Printer { sink: &mut text, dialect: Dialect::default() }.expression(self);
        out.write_str(&text)
    }
}
