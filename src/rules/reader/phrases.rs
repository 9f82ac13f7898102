//! The grammar of the statements in a rule, and what the reader of one line keeps.

use std::rc::Rc;

use super::letters::{in_words, letter};
use super::tokens::{Line, Read, Tokens};
use crate::rules::{Letter, Pattern, RuleFile, Shape, Sort};
use crate::syntax::{self, BuiltIn, Form, Item};

/// Reads the patterns on one line of a rule.
pub struct PatternReader<'r> {
    pub tokens: Tokens,
    pub file: &'r RuleFile,
    /// The rule's letters so far. An index is a slot.
    pub letters: &'r mut Vec<Letter>,
    /// Whether the rule is about the abstract machine, where `e` is a stack.
    pub is_machine: bool,
    /// Whether `a₁ a₂` is an application. In a statement, it could be two parts of a form.
    pub allows_application: bool,
}

impl PatternReader<'_> {
    /// The letter that comes next, if one does.
    pub fn next_letter(&self) -> Option<Letter> {
        letter(self.tokens.peek(), &self.file.notation, self.is_machine)
    }

    pub fn next_sort(&self) -> Option<Sort> {
        self.next_letter().map(|letter| letter.sort)
    }

    pub fn letter(&mut self, sort: Sort) -> Read<Pattern> {
        let letter = self.next_letter().filter(|letter| letter.sort == sort);
        let letter = letter.ok_or_else(|| self.tokens.expected(in_words(sort)))?;
        self.tokens.position += 1;
        let slot = self.letters.iter().position(|known| *known == letter).unwrap_or_else(|| {
            self.letters.push(letter);
            self.letters.len() - 1
        });
        Ok(Pattern::new(Shape::Letter(slot, sort), []))
    }

    /// `S₁; S₂; …; Sₙ`
    pub fn sequence(&mut self) -> Read<Pattern> {
        let mut first = self.statement()?;
        while let Some(form) = self.next_form().filter(|form| form.is_infix()) {
            self.tokens.position += 1;
            first = Pattern::new(Shape::Form(form), [first, self.statement()?]);
        }
        Ok(if self.tokens.take(";") {
            Pattern::new(Shape::Sequence, [first, self.sequence()?])
        } else {
            first
        })
    }

    fn statement(&mut self) -> Read<Pattern> {
        if let Some(fixed) = self.fixed_form() {
            return Ok(fixed);
        }
        if let Some(form) = self.next_form().filter(|form| !form.is_infix()) {
            return self.form(form);
        }
        let word = self.tokens.peek().to_owned();
        match (word.as_str(), self.next_sort()) {
            (_, Some(Sort::Statement)) => return self.letter(Sort::Statement),
            (_, Some(Sort::Variable)) => {
                let variable = self.letter(Sort::Variable)?;
                self.tokens.expect(":=")?;
                return Ok(Pattern::new(Shape::Assign, [variable, self.number()?]));
            }
            ("skip" | "if" | "while" | "let" | "begin" | "raise" | "(" | "{" | "[", _) => {
                self.tokens.position += 1
            }
            _ => return Err(self.tokens.expected("a statement")),
        }
        Ok(match word.as_str() {
            "if" => self.conditional()?,
            "while" => {
                let test = self.labelled_test()?;
                self.tokens.expect("do")?;
                let body = self.body("od")?;
                self.closer("od")?;
                Pattern::new(Shape::While, [test, body])
            }
            "let" => {
                let [variable, value] = self.binding()?;
                Pattern::new(Shape::Let, [variable, value, self.statement()?])
            }
            "begin" => self.block()?,
            "raise" => Pattern::new(Shape::Raise, [self.letter(Sort::Exception)?]),
            "(" => self.up_to(")")?,
            "{" => self.up_to("}")?,
            "[" => {
                let block = self.up_to("]")?;
                self.label();
                block
            }
            _ => Pattern::new(Shape::Skip, []),
        })
    }

    /// `x = a in`, after a `let`.
    pub fn binding(&mut self) -> Read<[Pattern; 2]> {
        let variable = self.letter(Sort::Variable)?;
        self.tokens.expect("=")?;
        let value = self.number()?;
        self.tokens.expect("in")?;
        Ok([variable, value])
    }

    fn conditional(&mut self) -> Read<Pattern> {
        let test = self.labelled_test()?;
        self.tokens.expect("then")?;
        let yes = self.body("fi")?;
        let no = if self.tokens.take("else") { self.body("fi")? } else { Pattern::new(Shape::Skip, []) };
        self.closer("fi")?;
        Ok(Pattern::new(Shape::If, [test, yes, no]))
    }

    fn block(&mut self) -> Read<Pattern> {
        let body = self.sequence()?;
        if self.tokens.take("end") {
            return Ok(body);
        }
        self.tokens.expect("handle")?;
        let exception = self.letter(Sort::Exception)?;
        self.tokens.expect(":")?;
        Ok(Pattern::new(Shape::Handle, [body, exception, self.up_to("end")?]))
    }

    /// As in a program, a body is one statement unless the line has the word that closes it.
    fn body(&mut self, closer: &str) -> Read<Pattern> {
        if self.uses(closer) { self.sequence() } else { self.statement() }
    }

    fn closer(&mut self, closer: &str) -> Read<()> {
        if self.uses(closer) { self.tokens.expect(closer) } else { Ok(()) }
    }

    fn uses(&self, closer: &str) -> bool {
        let is_of_form =
            |form: &Rc<Form>| self.tokens.has(form.word()) && form.words().any(|word| word == closer);
        self.tokens.has(closer) && !self.file.forms.iter().any(is_of_form)
    }

    fn up_to(&mut self, closer: &str) -> Read<Pattern> {
        let inside = self.sequence()?;
        self.tokens.expect(closer).map(|()| inside)
    }

    /// `b` or `[b]ˡ`
    fn labelled_test(&mut self) -> Read<Pattern> {
        if !self.tokens.take("[") {
            return self.test();
        }
        let test = self.test()?;
        self.tokens.expect("]")?;
        self.label();
        Ok(test)
    }

    /// A label plays no part in a rule, and is there for the reader.
    fn label(&mut self) {
        let _ =
            self.tokens.take("ˡ") || self.tokens.take_all(&["^", "l"]) || self.tokens.take_all(&["^", "ℓ"]);
    }

    /// Each that could start here is tried. They differ before their first statement, so little is read twice.
    fn fixed_form(&mut self) -> Option<Pattern> {
        if self.next_form().is_some_and(|form| form.built_in.is_none()) {
            return None;
        }
        let (start, known_letters) = (self.tokens.position, self.letters.len());
        // `call p(as; zs)` is tried before `call p`.
        for form in BuiltIn::fixed_forms().into_iter().rev() {
            let can_start = match &form.items[0] {
                Item::Word(word) => word == self.tokens.peek(),
                _ => self.next_sort() == Some(Sort::Variables),
            };
            if can_start && let Ok(pattern) = self.form(form) {
                return Some(pattern);
            }
            self.tokens.position = start;
            self.letters.truncate(known_letters);
        }
        None
    }

    fn next_form(&self) -> Option<Rc<Form>> {
        self.file.forms.iter().find(|form| form.word() == self.tokens.peek()).cloned()
    }

    fn form(&mut self, form: Rc<Form>) -> Read<Pattern> {
        let mut holes = Vec::new();
        for (index, item) in form.items.iter().enumerate() {
            match item {
                Item::Word(text) | Item::Sign(text) => {
                    let own = Tokens::of(Line { text, start: 0 })?;
                    let parts: Vec<&str> =
                        (0..).map(|it| own.ahead(it)).take_while(|it| !it.is_empty()).collect();
                    if !self.tokens.take_all(&parts) {
                        return Err(self.tokens.expected(&format!("`{text}`, as in `{form}`")));
                    }
                }
                Item::Hole(syntax::Sort::Statement, _) if index + 1 == form.items.len() => {
                    holes.push(self.statement()?);
                }
                Item::Hole(syntax::Sort::Statement, _) => holes.push(self.sequence()?),
                Item::Hole(syntax::Sort::Arithmetic, _) => holes.push(self.number()?),
                Item::Hole(syntax::Sort::Numeral, _) => holes.push(self.numeral()?),
                Item::Hole(syntax::Sort::Test, _) => holes.push(self.test()?),
                Item::Hole(syntax::Sort::Other, hole) => holes.push(self.other_part(hole)?),
                Item::Hole(syntax::Sort::Variable, _) => holes.push(self.letter(Sort::Variable)?),
            }
        }
        Ok(Pattern::new(Shape::Form(form), holes))
    }
}
