//! The statements that a rule file declares in its `syntax` lines, such as `repeat S until b`.

use std::fmt;
use std::rc::Rc;

use super::token::{FormItem, Token, TokenKind, is_spelling_of};
use super::{BuiltIn, Expression, Statement, Variable};

/// Two forms are equal if they differ at most in how their letters are spelled.
#[derive(Debug, PartialEq)]
pub struct Form {
    pub items: Vec<Item>,
    /// `None` for a form of the user's own, even if it is written as a built-in one is.
    pub built_in: Option<BuiltIn>,
}

#[derive(Debug)]
pub enum Item {
    Word(String),
    /// In the printer's spelling, such as `:=` or `(`.
    Sign(String),
    /// A place for a part, with its letter as it was declared, such as `S1`.
    Hole(Sort, String),
}

/// What a hole holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sort {
    /// `S`
    Statement,
    /// `a`
    Arithmetic,
    /// `b`
    Test,
    /// `x`
    Variable,
    /// `n` or `v`
    Numeral,
    /// A list, a name, a text or a location, which only a fixed form has.
    Other,
}

/// What fills a hole.
#[derive(Clone, Debug, PartialEq)]
pub enum Part {
    Statement(Statement),
    Expression(Expression),
    Variable(Variable),
    /// Its items are no lists.
    List(Rc<[Part]>),
    /// Of a procedure.
    Name(Rc<str>),
    /// Without its quotation marks.
    Text(Rc<str>),
    /// Counted from 1, as it is printed: ℓ₁.
    Location(usize),
}

/// The forms that a program may use. It is cheap to clone.
#[derive(Clone, Debug, Default)]
pub struct Forms {
    declared: Rc<Vec<Rc<Form>>>,
    has_letters: bool,
}

impl Form {
    /// Whether the two are the same statement of the language.
    pub fn is(&self, other: &Form) -> bool {
        self.built_in == other.built_in && (self.built_in.is_some() || self.word() == other.word())
    }

    /// Its first word, which identifies a declared form.
    pub fn word(&self) -> &str {
        self.words().next().unwrap_or_default()
    }

    pub fn words(&self) -> impl Iterator<Item = &str> {
        self.items.iter().filter_map(|item| match item {
            Item::Word(word) => Some(word.as_str()),
            Item::Sign(_) | Item::Hole(..) => None,
        })
    }

    /// The sort and the letter of each hole, in order.
    pub fn holes(&self) -> impl Iterator<Item = (Sort, &str)> {
        self.items.iter().filter_map(|item| match item {
            Item::Hole(sort, letter) => Some((*sort, letter.as_str())),
            Item::Word(_) | Item::Sign(_) => None,
        })
    }

    /// The index of the item that carries the statement's label.
    pub fn first_test(&self) -> Option<usize> {
        self.items.iter().position(|item| matches!(item, Item::Hole(Sort::Test, _)))
    }

    /// Whether `invariant` and `variant` may follow the item with this index.
    pub(super) fn takes_clauses_after(&self, index: usize) -> bool {
        match (self.built_in, &self.items[index..]) {
            (Some(BuiltIn::Repeat | BuiltIn::DoWhile), [_test]) => true,
            (Some(BuiltIn::For), [_bound, word, _body]) => word.text() == "do",
            _ => false,
        }
    }

    /// Whether it is `S1 word S2`.
    pub fn is_infix(&self) -> bool {
        matches!(self.items.first(), Some(Item::Hole(Sort::Statement, _)))
    }

    /// Whether a space is written before the item with this index.
    pub fn has_space_before(&self, index: usize) -> bool {
        let Some([before, item]) = index.checked_sub(1).and_then(|first| self.items.get(first..=index))
        else {
            return false;
        };
        let is_call = item.is_sign(&["(", "["]) && !matches!(before, Item::Sign(_));
        // `(*` would start a comment.
        let is_opened = before.is_sign(&["(", "["]) && !item.is_sign(&["*"]);
        !(is_call || is_opened || item.is_sign(&[")", "]", ",", ";", ":"]))
    }
}

impl fmt::Display for Form {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        for (index, item) in self.items.iter().enumerate() {
            write!(out, "{}{}", if self.has_space_before(index) { " " } else { "" }, item.text())?;
        }
        Ok(())
    }
}

impl Item {
    /// The word, the sign or the letter.
    pub fn text(&self) -> &str {
        let (Item::Word(text) | Item::Sign(text) | Item::Hole(_, text)) = self;
        text
    }

    pub(super) fn is_sign(&self, signs: &[&str]) -> bool {
        matches!(self, Item::Sign(sign) if signs.contains(&sign.as_str()))
    }
}

impl PartialEq for Item {
    fn eq(&self, other: &Item) -> bool {
        match (self, other) {
            (Item::Word(one), Item::Word(other)) | (Item::Sign(one), Item::Sign(other)) => one == other,
            (Item::Hole(one, _), Item::Hole(other, _)) => one == other,
            _ => false,
        }
    }
}

impl Part {
    /// The items of a list, or else the part itself.
    pub fn items(&self) -> &[Part] {
        if let Part::List(items) = self { items } else { std::slice::from_ref(self) }
    }

    pub fn statement(&self) -> Option<&Statement> {
        if let Part::Statement(statement) = self { Some(statement) } else { None }
    }

    pub fn expression(&self) -> Option<&Expression> {
        if let Part::Expression(expression) = self { Some(expression) } else { None }
    }

    pub fn location(&self) -> Option<usize> {
        if let Part::Location(location) = self { Some(*location) } else { None }
    }

    pub fn variable(&self) -> Option<&Variable> {
        if let Part::Variable(variable) = self { Some(variable) } else { None }
    }
}

impl Forms {
    /// The same, and also a lone `S` for any statement and a lone `b` for any test.
    pub fn with_letters(&self) -> Forms {
        Forms { has_letters: true, ..self.clone() }
    }

    pub(super) fn without_letters(&self) -> Forms {
        Forms { has_letters: false, ..self.clone() }
    }

    pub(super) fn has_letters(&self) -> bool {
        self.has_letters
    }

    /// The form replaces any that has the same first word.
    pub fn add(&mut self, form: Rc<Form>) {
        let forms = Rc::make_mut(&mut self.declared);
        match forms.iter_mut().find(|known| known.word() == form.word()) {
            Some(known) => *known = form,
            None => forms.push(form),
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = &Rc<Form>> {
        self.declared.iter()
    }

    /// The first item of the form whose first word the token spells. An exact spelling wins.
    pub(super) fn with_first_word(&self, token: Token, source: &str) -> Option<FormItem> {
        if !matches!(token.kind, TokenKind::Name | TokenKind::Keyword(_) | TokenKind::Operator(_)) {
            return None;
        }
        let text = token.folded(source);
        let spelled = self.iter().zip(0..=u16::MAX).filter(|(form, _)| is_spelling_of(form.word(), &text));
        let (_, form) = spelled.min_by_key(|(form, _)| form.word() != text)?;
        Some(FormItem { form, index: 0 })
    }

    /// The first item of a declared construct, unless a rule file has replaced it.
    pub(super) fn place_of(&self, construct: BuiltIn) -> Option<FormItem> {
        let (_, form) = self.iter().zip(0..=u16::MAX).find(|(form, _)| form.built_in == Some(construct))?;
        Some(FormItem { form, index: 0 })
    }

    /// Which construct a token of this kind starts.
    pub(super) fn construct_at(&self, kind: TokenKind) -> Option<BuiltIn> {
        match kind {
            TokenKind::Form(place) if place.index == 0 => self.form(place).built_in,
            _ => None,
        }
    }

    pub(super) fn form(&self, place: FormItem) -> &Rc<Form> {
        &self.declared[usize::from(place.form)]
    }

    /// `None` past the end of the form.
    pub(super) fn item(&self, place: FormItem) -> Option<&Item> {
        self.form(place).items.get(usize::from(place.index))
    }

    /// Whether a token of this kind is a form's, and a statement comes straight after it.
    pub(super) fn precedes_statement(&self, kind: TokenKind) -> bool {
        match kind {
            TokenKind::Form(place) => matches!(self.item(place.next()), Some(Item::Hole(Sort::Statement, _))),
            _ => matches!(kind, TokenKind::Infix(_) | TokenKind::Is { .. }),
        }
    }
}
