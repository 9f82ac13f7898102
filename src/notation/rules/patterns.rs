//! The patterns of a rule file as formulas, with the brackets, labels and closing words that a program would get.

use crate::notation::{Face, Formula, Style, math, typeset, value};
use crate::rules::{Letter, Pattern, Shape, Sort};
use crate::semantics::{Scope, Value};
use crate::syntax::{Form, Item, Operator, Precedence};

pub struct PatternWriter<'w> {
    pub style: Style,
    /// The rule's letters, by their slots.
    pub letters: &'w [Letter],
    /// Whether the pattern is worked out, and is no piece of a program.
    pub is_value: bool,
}

impl PatternWriter<'_> {
    pub fn write(&self, pattern: &Pattern) -> Formula {
        let (style, part) = (self.style, |index: usize| self.write(&pattern.parts[index]));
        let (fi, od) = if style.notation.dialect.closers { (" fi", " od") } else { ("", "") };
        match (&pattern.shape, &pattern.parts[..]) {
            (&Shape::Letter(slot, _), _) => style.letter(&self.letters[slot]),

            (Shape::Assign, _) => self.block(math("$ := $", [part(0), part(1)])),
            (Shape::Skip, _) => self.block(math("skip", [])),
            (Shape::Sequence, [first, _]) => {
                math("$; $", [self.bracketed_if(first.shape == Shape::Sequence, first), part(1)])
            }
            (Shape::If, [_, yes, no]) => {
                math(&format!("if $ then $ else ${fi}"), [self.block(part(0)), self.body(yes), self.body(no)])
            }
            (Shape::While, [_, body]) => {
                math(&format!("while $ do ${od}"), [self.block(part(0)), self.body(body)])
            }
            (Shape::Let, [.., body]) => math("let $ = $ in $", [part(0), part(1), self.single(body)]),
            (Shape::Handle, _) => math("begin $ handle $: $ end", [part(0), part(1), part(2)]),
            (Shape::Raise, _) => math("raise $", [part(0)]),
            (Shape::Form(form), holes) => self.form(form, holes),

            (Shape::Constant(Value::Truth(truth)), _) if self.is_value => {
                style.math(if *truth { "tt" } else { "ff" }, [])
            }
            (Shape::Constant(Value::Truth(truth)), _) => math(if *truth { "true" } else { "false" }, []),
            (Shape::Constant(constant), _) => value(constant),
            // Without its brackets, the negation of a numeral would be a numeral.
            (Shape::Negate, [only])
                if !self.is_value && matches!(only.sort(), Sort::Integer | Sort::Value) =>
            {
                math("−($)", [part(0)])
            }
            (Shape::Negate, [only]) => math("−$", [self.operand(only, Precedence::Application)]),
            (Shape::Not, [only]) => math("¬$", [self.operand(only, Precedence::Negation)]),
            (Shape::Binary(_) | Shape::AnyBinary, _) => self.binary(pattern),
            (Shape::Bind, _) => math("let $ = $ in $", [part(0), part(1), part(2)]),
            (Shape::Function, [x, body]) => math("fun $ → $", [self.write(x), self.phrase(body)]),
            (Shape::Substitution, [body, ..]) => {
                math("$[$/$]", [self.operand(body, Precedence::Atom), part(1), part(2)])
            }

            (Shape::Meaning, [phrase, state]) => {
                let state = match self.has_store() {
                    true => style.math("($ ∘ env_{\"V\"})", [self.write(state)]),
                    false => self.bracketed_if(state.shape == Shape::Update, state),
                };
                math(if phrase.is_test() { "ℬ⟦$⟧$" } else { "𝒜⟦$⟧$" }, [self.phrase(phrase), state])
            }
            (Shape::Lookup, [_, key]) => math("$($)", [part(0), self.key(key)]),
            (Shape::Update, [_, key, term]) => math("$[$ ↦ $]", [part(0), self.key(key), self.value(term)]),
            (Shape::Extension, _) => math("$[$ ↦ $]", [part(0), part(1), part(2)]),
            (Shape::Within, _) => part(0),

            (Shape::Instruction(mnemonic), parts) => {
                let mnemonic = Formula::of(mnemonic, Face::Instruction);
                match parts {
                    [] => mnemonic,
                    [_] => math("$-$", [mnemonic, part(0)]),
                    _ => math("$($, $)", [mnemonic, part(0), part(1)]),
                }
            }
            (Shape::Code | Shape::Stack, []) => math("ε", []),
            (Shape::Code | Shape::Stack, items) => Formula::join(
                items.iter().map(|item| self.with(true).operand(item, Precedence::Negation)),
                " : ",
            ),
            (Shape::Machine, _) => {
                Style { notation: Default::default(), ..style }.math("⟨$, $, $⟩", [part(0), part(1), part(2)])
            }
            (_, parts) => style.math("⟨$⟩", [Formula::join(parts.iter().map(|it| self.phrase(it)), ", ")]),
        }
    }

    /// What stands before a judgement with this input. A rule that leaves an environment out passes it on.
    pub fn turnstile(&self, input: &Pattern) -> Formula {
        let mut written: Vec<Formula> = input.environments().iter().map(|it| self.write(it)).collect();
        if written.is_empty() && self.style.scope.is_some() {
            written.push(self.style.math("env_{\"P\"}", []));
        }
        if written.len() == 1 && self.has_store() {
            written.insert(0, self.style.math("env_{\"V\"}", []));
        }
        if written.is_empty() { Formula::default() } else { math("$ ⊢ ", [Formula::join(written, ", ")]) }
    }

    pub fn value(&self, pattern: &Pattern) -> Formula {
        self.with(true).write(pattern)
    }

    pub fn phrase(&self, pattern: &Pattern) -> Formula {
        self.with(false).write(pattern)
    }

    fn with(&self, is_value: bool) -> Self {
        PatternWriter { is_value, ..*self }
    }

    fn has_store(&self) -> bool {
        self.style.scope == Some(Scope::Static)
    }

    /// What a state is applied to, or updated at. A store takes the location of a variable.
    fn key(&self, key: &Pattern) -> Formula {
        match key.sort() {
            Sort::Variable | Sort::Variables if self.has_store() => {
                self.style.math("env_{\"V\"}($)", [self.write(key)])
            }
            _ => self.write(key),
        }
    }

    fn binary(&self, pattern: &Pattern) -> Formula {
        let (own, left, right) =
            (precedence(pattern), &pattern.parts[0], &pattern.parts[pattern.parts.len() - 1]);
        let (left, right) = (self.operand(left, own), self.bracketed_if(precedence(right) <= own, right));
        let operator = match pattern.shape {
            Shape::Binary(Operator::Apply) => return math("$ $", [left, right]),
            Shape::Binary(Operator::Multiply) if self.is_value => math("×", []),
            Shape::Binary(operator) => Formula::of(&typeset(operator.symbol()), Face::Plain),
            _ => self.write(&pattern.parts[1]),
        };
        math("$ $ $", [left, operator, right])
    }

    fn form(&self, form: &Form, holes: &[Pattern]) -> Formula {
        let (mut formula, mut holes) = (Formula::default(), holes.iter());
        for (index, item) in form.items.iter().enumerate() {
            formula.push(if form.has_space_before(index) { " " } else { "" }, Face::Plain);
            match item {
                Item::Word(word) => formula.push(word, Face::Keyword),
                Item::Sign(sign) => formula.push(&typeset(sign), Face::Plain),
                Item::Hole(..) => formula.append(match holes.next() {
                    Some(hole) if form.first_test() == Some(index) => self.block(self.write(hole)),
                    Some(hole) if index == 0 || index + 1 == form.items.len() => self.single(hole),
                    hole => hole.map(|it| self.write(it)).unwrap_or_default(),
                }),
            }
        }
        formula
    }

    /// An assignment, a `skip` or a test, with a label if the notation has labels.
    fn block(&self, contents: Formula) -> Formula {
        if self.style.notation.dialect.labels { self.style.math("[$]^ℓ", [contents]) } else { contents }
    }

    fn body(&self, body: &Pattern) -> Formula {
        if self.style.notation.dialect.closers { self.write(body) } else { self.single(body) }
    }

    /// A place that holds one statement.
    fn single(&self, statement: &Pattern) -> Formula {
        let is_infix = matches!(&statement.shape, Shape::Form(form) if form.is_infix());
        self.bracketed_if(is_infix || statement.shape == Shape::Sequence, statement)
    }

    fn operand(&self, operand: &Pattern, loosest: Precedence) -> Formula {
        self.bracketed_if(precedence(operand) < loosest && operand.shape != Shape::Not, operand)
    }

    fn bracketed_if(&self, is_bracketed: bool, pattern: &Pattern) -> Formula {
        if is_bracketed { math("($)", [self.write(pattern)]) } else { self.write(pattern) }
    }
}

fn precedence(pattern: &Pattern) -> Precedence {
    match pattern.shape {
        Shape::Binary(operator) => operator.precedence(),
        Shape::AnyBinary if pattern.is_test() => Precedence::Comparison,
        Shape::AnyBinary => Precedence::Sum,
        Shape::Not => Precedence::Not,
        Shape::Negate => Precedence::Negation,
        Shape::Bind | Shape::Function => Precedence::Binder,
        _ => Precedence::Atom,
    }
}
