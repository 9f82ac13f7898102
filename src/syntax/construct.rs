//! The statements beyond the core that come with Meanwhile. Each is a [`Form`], so rules match it as they match any other.

use std::rc::Rc;

use super::{Expression, Form, Item, Part, Sort, Span, Statement, StatementKind, Variable};

/// Which built-in statement a form is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BuiltIn {
    // A `syntax` line declares each of these.
    Repeat,
    DoWhile,
    For,
    Abort,
    Assert,
    Assume,
    Or,
    Havoc,
    Par,
    Protect,
    Read,
    Print,

    // No `syntax` line could say these, so their shapes are in `FIXED`.
    Simultaneous,
    IfAny,
    WhileAny,
    PrintText,
    /// One `var` of a block, around the rest of the block.
    Var,
    /// Procedures that see each other, around the rest of their block. Only a program's head has several at once.
    Procedures,
    /// One declaration in the list of those. With two empty lists it is written `proc p is S`.
    Procedure,
    Call,
    CallWith,

    /// The `S` of a law, which only Compare reads. It has no rules.
    Letter,

    // Only small steps make these.
    VarAt,
    InCall,
    /// Written with each name beside its value, as in `in p(x = 5, y = 2; r = 0 → z): S end`.
    InCallWith,
    /// The same with locations: `in p(x at ℓ₁; r at ℓ₂ → z): S end`.
    InCallAt,
}

const DECLARED: [(&str, BuiltIn); 12] = [
    ("repeat", BuiltIn::Repeat),
    ("do", BuiltIn::DoWhile),
    ("for", BuiltIn::For),
    ("abort", BuiltIn::Abort),
    ("assert", BuiltIn::Assert),
    ("assume", BuiltIn::Assume),
    ("or", BuiltIn::Or),
    ("havoc", BuiltIn::Havoc),
    ("par", BuiltIn::Par),
    ("protect", BuiltIn::Protect),
    ("read", BuiltIn::Read),
    ("print", BuiltIn::Print),
];

/// A letter that ends in `s`, and `D`, is a [`Part::List`]. `p` is a name, `l` a location and `text` a text.
const FIXED: [(BuiltIn, &str); 13] = [
    (BuiltIn::Simultaneous, "xs := as"),
    (BuiltIn::IfAny, "if * then S1 else S2"),
    (BuiltIn::WhileAny, "while * do S"),
    (BuiltIn::PrintText, "print text"),
    (BuiltIn::Var, "begin var x := a ; S end"),
    (BuiltIn::Procedures, "begin D ; S end"),
    (BuiltIn::Procedure, "proc p ( xs ; rs ) is S"),
    (BuiltIn::Call, "call p"),
    (BuiltIn::CallWith, "call p ( as ; zs )"),
    (BuiltIn::VarAt, "begin var x at l ; S end"),
    (BuiltIn::InCall, "in p : S end"),
    (BuiltIn::InCallWith, "in p ( xs = vs ; rs = ws → zs ) : S end"),
    (BuiltIn::InCallAt, "in p ( xs at ls ; rs at ks → zs ) : S end"),
];

thread_local! {
    static FIXED_FORMS: Vec<Rc<Form>> = FIXED
        .iter()
        .map(|(own, shape)| Rc::new(Form { items: shape.split(' ').map(item).collect(), built_in: Some(*own) }))
        .collect();
}

impl BuiltIn {
    /// The statement that a built-in file's `syntax` line with this first word declares.
    pub fn declared_by(word: &str) -> Option<BuiltIn> {
        DECLARED.iter().find(|(own, _)| *own == word).map(|(_, built_in)| *built_in)
    }

    /// The forms that no `syntax` line declares.
    pub fn fixed_forms() -> Vec<Rc<Form>> {
        FIXED_FORMS.with(Vec::clone)
    }

    /// A statement of a fixed form, with one part for each letter of its shape.
    pub fn statement(self, parts: impl Into<Box<[Part]>>, span: Span) -> Statement {
        Statement::new(self.kind(parts.into()), span)
    }

    pub(super) fn kind(self, parts: Box<[Part]>) -> StatementKind {
        let index = FIXED.iter().position(|(own, _)| *own == self);
        debug_assert!(index.is_some(), "a declared form is found among the program's forms");
        let form = FIXED_FORMS.with(|forms| forms[index.unwrap_or(0)].clone());
        StatementKind::Form(form, parts)
    }

    /// Whether it is a call, or one that is in progress.
    pub fn is_call(self) -> bool {
        use BuiltIn::*;
        matches!(self, Call | CallWith | InCall | InCallWith | InCallAt)
    }

    /// Whether no program can hold it.
    pub fn is_made_by_runs(self) -> bool {
        use BuiltIn::*;
        matches!(self, VarAt | InCall | InCallWith | InCallAt)
    }

    pub fn is_loop(self) -> bool {
        use BuiltIn::*;
        matches!(self, Repeat | DoWhile | For | WhileAny)
    }

    /// Whether it lets a run go more than one way.
    pub fn is_choice(self) -> bool {
        use BuiltIn::*;
        matches!(self, Or | IfAny | WhileAny | Havoc | Par)
    }
}

fn item(text: &str) -> Item {
    let hole = |sort| Item::Hole(sort, text.to_owned());
    match text {
        "S" | "S1" | "S2" => hole(Sort::Statement),
        "a" => hole(Sort::Arithmetic),
        "x" => hole(Sort::Variable),
        "xs" | "rs" | "zs" | "as" | "vs" | "ws" | "ls" | "ks" | "l" | "p" | "D" | "text" => hole(Sort::Other),
        _ if text.starts_with(char::is_alphabetic) => Item::Word(text.to_owned()),
        _ => Item::Sign(text.to_owned()),
    }
}

/// A built-in statement with names for its parts, for the semantics that are code.
pub enum Construct<'s> {
    Repeat {
        body: &'s Statement,
        test: &'s Expression,
    },
    DoWhile {
        body: &'s Statement,
        test: &'s Expression,
    },
    For {
        counter: &'s Variable,
        from: &'s Expression,
        to: &'s Expression,
        body: &'s Statement,
    },
    Simultaneous(Vec<(&'s Variable, &'s Expression)>),
    Abort,
    Assert(&'s Expression),
    Assume(&'s Expression),
    Or(&'s Statement, &'s Statement),
    IfAny(&'s Statement, &'s Statement),
    WhileAny(&'s Statement),
    Havoc(&'s Variable),
    /// One that only rules give a meaning to.
    Other,
}

impl Statement {
    /// `None` for a core statement, and for a form of the user's own.
    pub fn built_in(&self) -> Option<BuiltIn> {
        if let StatementKind::Form(form, _) = self.kind() { form.built_in } else { None }
    }

    /// `None` as for [`Self::built_in`].
    pub fn construct(&self) -> Option<Construct<'_>> {
        use Part::{Expression as E, List, Statement as S, Variable as X};
        Some(match (self.built_in()?, self.kind().form_parts()) {
            (BuiltIn::Repeat, [S(body), E(test)]) => Construct::Repeat { body, test },
            (BuiltIn::DoWhile, [S(body), E(test)]) => Construct::DoWhile { body, test },
            (BuiltIn::For, [X(counter), E(from), E(to), S(body)]) => {
                Construct::For { counter, from, to, body }
            }
            (BuiltIn::Simultaneous, [List(xs), List(values)]) => Construct::Simultaneous(
                xs.iter()
                    .filter_map(Part::variable)
                    .zip(values.iter().filter_map(Part::expression))
                    .collect(),
            ),
            (BuiltIn::Abort, []) => Construct::Abort,
            (BuiltIn::Assert, [E(test)]) => Construct::Assert(test),
            (BuiltIn::Assume, [E(test)]) => Construct::Assume(test),
            (BuiltIn::Or, [S(left), S(right)]) => Construct::Or(left, right),
            (BuiltIn::IfAny, [S(yes), S(no)]) => Construct::IfAny(yes, no),
            (BuiltIn::WhileAny, [S(body)]) => Construct::WhileAny(body),
            (BuiltIn::Havoc, [X(variable)]) => Construct::Havoc(variable),
            _ => Construct::Other,
        })
    }
}
