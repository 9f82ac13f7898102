//! The statements that a file's rules are tested on, and the semantics that can run them.

use std::rc::Rc;

use super::WIDE_RANGE;
use super::case::{VARIABLES, numeral, plainest, sorts_of, statement, with_parts};
use crate::number::Number;
use crate::rules::file::Construct;
use crate::rules::{Arrow, Condition, Operation, Pattern, Rule, RuleFile, Rules, Shape, Tally};
use crate::semantics::{NumberedState, Scope, State, Streams, Unset, Value};
use crate::syntax::{BuiltIn, Form, Part, Statement, StatementKind, Variable, Variables};

/// What every run is given to read.
pub const INPUT: [i64; 12] = [2, 0, 1, 3, -1, 0, 5, 1, -2, 4, 0, 7];

/// A run whose statement outgrows this is cut short, so that terms which double cost little.
const MOST_PARTS: usize = 600;
/// So is one with more ways to go on from one goal, since each is compared with all the others.
const MOST_CANDIDATES: usize = 200;
/// `skip`, `:=`, `;`, `if` and `while` come first among the shapes.
pub(super) const CORE_SHAPES: usize = 5;

pub struct Language {
    pub rules: Rules,
    /// The same with the wide range for `where any`.
    pub(super) wide_rules: Rules,
    /// In the order of their slots.
    pub variables: Vec<Variable>,
    /// One statement of each kind that programs are made of.
    pub(super) shapes: Vec<Statement>,
    /// Those that the file's rules and laws mention. A rule may go wrong just there.
    pub(super) numerals: Vec<i64>,
    /// For small steps and for big ones: `None` if the core has no such rules, or else the forms that are refused.
    refused: [Option<Vec<Rc<Form>>>; 2],
    needs_streams: bool,
}

/// Why a semantics cannot run every program.
pub enum LeftOut<'l> {
    NoRules,
    Refuses(&'l Form),
}

impl Language {
    pub(super) fn of(file: Rc<RuleFile>) -> Language {
        let variables = variables(&file);
        let own_rules = || file.rules.iter().filter(|it| !it.is_built_in);
        let in_laws = || file.laws.iter().flat_map(|it| &it.sides).flat_map(Pattern::descendants);
        let sample = |shape: &Shape| sample(shape, &variables[0]);

        let core = [Shape::Skip, Shape::Assign, Shape::Sequence, Shape::If, Shape::While];
        let own = file.forms.iter().filter(|it| it.built_in.is_none()).map(|it| Shape::Form(it.clone()));
        let mut shapes: Vec<Shape> = core.into_iter().chain(own).collect();
        for part in own_rules().flat_map(|it| it.matched()).flat_map(Pattern::descendants) {
            for shape in brought_in_by(&part.shape) {
                shapes.extend((!shapes.contains(&shape)).then_some(shape));
            }
        }
        let shapes: Vec<Statement> = shapes.iter().filter_map(sample).collect();

        // Rules are in force for what a program uses, so this one uses all that any test may.
        let mut all = shapes.clone();
        let mut numerals = Vec::new();
        for part in in_laws() {
            all.extend(sample(&part.shape));
        }
        for part in own_rules().flat_map(|it| it.patterns()).chain(in_laws()) {
            if let Shape::Constant(Value::Number(number)) = &part.shape {
                numerals.push(if let Number::Small(small) = number { *small } else { i64::MAX });
            }
        }
        let program = (all.into_iter())
            .fold(shapes[0].clone(), |rest, it| statement(StatementKind::Sequence(it, rest)));
        let rules_of = || {
            let mut rules = Rules::new(file.clone(), &program);
            (rules.most_parts, rules.most_candidates) = (MOST_PARTS, MOST_CANDIDATES);
            rules.tally = Some(Tally::default());
            rules
        };
        let (rules, mut wide_rules) = (rules_of(), rules_of());
        wide_rules.range = -WIDE_RANGE..=WIDE_RANGE;
        let refused = refused_forms(&file);
        Language {
            needs_streams: rules.needs_surroundings(),
            rules,
            wide_rules,
            variables,
            shapes,
            numerals,
            refused,
        }
    }

    pub(super) fn own_shapes(&self) -> &[Statement] {
        &self.shapes[CORE_SHAPES..]
    }

    /// `None` if the semantics with this arrow can run every program that is generated.
    pub fn why_left_out(&self, arrow: Arrow) -> Option<LeftOut<'_>> {
        self.shapes.iter().find_map(|it| self.refusal(arrow, it))
    }

    pub(super) fn refusal(&self, arrow: Arrow, program: &Statement) -> Option<LeftOut<'_>> {
        let Some(refused) = &self.refused[usize::from(arrow == Arrow::Big)] else {
            return Some(LeftOut::NoRules);
        };
        let is_used = |form: &&Rc<Form>| {
            program.descendants().any(|it| matches!(it.kind(), StatementKind::Form(own, _) if own.is(form)))
        };
        refused.iter().find(is_used).map(|it| LeftOut::Refuses(it))
    }

    /// The rules that no test has used, among the file's own and the inherited ones for what is generated.
    pub fn unused_rules(&self) -> Vec<&Rule> {
        let generated: Vec<Construct> = self.shapes.iter().flat_map(Construct::used_by).collect();
        let arrows = [Arrow::Small, Arrow::Big].map(|it| self.why_left_out(it).is_none().then_some(it));
        let is_expected = |rule: &Rule| {
            arrows.contains(&Some(rule.conclusion.arrow))
                && rule.matched().flat_map(Construct::all_in).all(|it| generated.contains(&it))
        };
        let is_unused = |rule: &&Rule| {
            // Programs without procedures count as having dynamic scope.
            rule.scopes.contains(&Scope::Dynamic)
                && (!rule.is_built_in || is_expected(rule))
                && !self.rules.tally.as_ref().is_some_and(|it| it.has(rule))
        };
        self.rules.file.rules.iter().map(|it| &**it).filter(is_unused).collect()
    }

    /// Whether some rule takes a number from the input.
    pub fn reads(&self) -> bool {
        let is_read = |it: &Condition| matches!(it, Condition::Applies { operation: Operation::Read, .. });
        [Arrow::Small, Arrow::Big]
            .iter()
            .flat_map(|it| self.rules.listed(*it))
            .any(|it| it.conditions.iter().any(is_read))
    }

    pub(super) fn start(&self, values: [i64; VARIABLES]) -> Rc<NumberedState> {
        let values = self.variables.iter().cloned().zip(values.map(|it| Value::Number(Number::Small(it))));
        let mut state = NumberedState::new(State::new(Unset::Zero, values));
        if self.needs_streams {
            *state.streams_mut() = Streams::new(INPUT.map(Number::Small).into());
        }
        Rc::new(state)
    }
}

/// A form's word cannot be a variable, but no word is a letter such as `x1`.
fn variables(file: &RuleFile) -> Vec<Variable> {
    let mut table = Variables::default();
    let is_free = |name: &&str| !file.forms.iter().flat_map(|it| it.words()).any(|word| word == *name);
    let names = ["x", "y", "z", "w", "x1", "x2", "x3"].into_iter().filter(is_free);
    names.take(VARIABLES).map(|name| table.intern(name)).collect()
}

/// A built-in construct is tested once an own rule is about it, unless it chooses or gets stuck by design.
fn brought_in_by(shape: &Shape) -> Vec<Shape> {
    use BuiltIn::{DoWhile, For, Repeat};
    match shape {
        Shape::Form(form) if matches!(form.built_in, Some(Repeat | DoWhile | For)) => vec![shape.clone()],
        Shape::Let => vec![Shape::Let],
        Shape::Handle | Shape::Raise => vec![Shape::Handle, Shape::Raise],
        _ => Vec::new(),
    }
}

/// The plainest statement of this shape. `None` if the shape is not that of a statement.
fn sample(shape: &Shape, x: &Variable) -> Option<Statement> {
    let (skip, a, e) = (|| statement(StatementKind::Skip), numeral(0), Rc::<str>::from("e"));
    let outline = statement(match shape {
        Shape::Skip => StatementKind::Skip,
        Shape::Assign => StatementKind::Assign(x.clone(), a),
        Shape::Sequence => StatementKind::Sequence(skip(), skip()),
        Shape::If => StatementKind::If(a, skip(), skip()),
        Shape::While => StatementKind::While(a, skip()),
        Shape::Let => StatementKind::Let(x.clone(), a, skip()),
        Shape::Handle => StatementKind::Handle(skip(), e, skip()),
        Shape::Raise => StatementKind::Raise(e),
        Shape::Form(form) => StatementKind::Form(form.clone(), Box::default()),
        _ => return None,
    });
    let parts: Vec<Part> = sorts_of(&outline).into_iter().map(|it| plainest(it, true, x)).collect();
    Some(with_parts(&outline, parts))
}

/// A form that has rules in only one semantics is refused by the other.
fn refused_forms(file: &RuleFile) -> [Option<Vec<Rc<Form>>>; 2] {
    let (mut has_core, mut covered) = ([false; 2], [Vec::new(), Vec::new()]);
    for rule in &file.rules {
        let side = match rule.conclusion.arrow {
            Arrow::Small => 0,
            Arrow::Big => 1,
            Arrow::Steps | Arrow::Machine => continue,
        };
        let input = &rule.conclusion.input;
        has_core[side] |=
            input.parts.first().is_some_and(|it| matches!(it.shape, Shape::Assign | Shape::Skip));
        for part in input.descendants() {
            if let Shape::Form(form) = &part.shape
                && !has(&covered[side], form)
            {
                covered[side].push(form.clone());
            }
        }
    }
    [0, 1].map(|side| {
        let refused = covered[1 - side].iter().filter(|it| !has(&covered[side], it));
        has_core[side].then(|| refused.cloned().collect())
    })
}

fn has(forms: &[Rc<Form>], form: &Form) -> bool {
    forms.iter().any(|it| it.is(form))
}
