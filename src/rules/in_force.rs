//! The rules that one program's run can need, indexed by the shape of their conclusions.

use std::mem::discriminant;
use std::ops::RangeInclusive;
use std::rc::Rc;

use super::file::Construct;
use super::matching::Matcher;
use super::{Arrow, Condition, Configuration, Operation, Pattern, Rule, RuleFile, Shape, Sort, Tally};
use crate::semantics::{Cause, Extension, Fault, Halt, MAX_PHRASE_SIZE, Scope, Value};
use crate::syntax::{BuiltIn, ExpressionKind, Statement, StatementKind};

/// What `where any n` offers unless a job says otherwise.
pub const USUAL_RANGE: RangeInclusive<i64> = -2..=2;

pub struct Rules {
    pub file: Rc<RuleFile>,
    /// In the order in which they are tried.
    in_force: Vec<Rc<Rule>>,
    /// For each arrow and each [`Head`], the rules whose conclusion may match.
    index: [[Vec<Rc<Rule>>; HEADS]; ARROWS],
    used: Vec<Construct>,
    /// `None` if the program has no procedures.
    scope: Option<Scope>,
    /// What `where any n` offers.
    pub range: RangeInclusive<i64>,
    /// The most parts that they may give a phrase, and the most uses of them that may be in the running for one goal.
    pub(super) most_parts: usize,
    pub(super) most_candidates: usize,
    /// Present if it is wanted which of them are used.
    pub(super) tally: Option<Tally>,
    can_choose: bool,
    offers_any: bool,
    has_premise_of_many_steps: bool,
    has_long_searches: bool,
}

/// The outermost shape of a configuration.
#[derive(Clone, Copy)]
enum Head {
    Assign,
    Skip,
    Sequence,
    If,
    While,
    Let,
    Handle,
    Raise,
    Form,
    Constant,
    Variable,
    Binary,
    OtherExpression,
    Machine,
    Other,
}

/// Each built-in form has a head of its own, after those.
const HEADS: usize = Head::Other as usize + 1 + BuiltIn::InCallAt as usize + 1;
const ARROWS: usize = Arrow::Machine as usize + 1;

impl Rules {
    /// Leaves out the rules that could match only a construct which neither the program nor its rules bring in.
    pub fn new(file: Rc<RuleFile>, program: &Statement) -> Rules {
        Rules::under(Scope::default(), file, program)
    }

    pub fn under(scope: Scope, file: Rc<RuleFile>, program: &Statement) -> Rules {
        let mut used = Construct::used_by(program);
        let scope = uses(&used, &|it| it == BuiltIn::Procedures || it.is_call()).then_some(scope);
        // Without procedures all scopes are the same, and blocks need no locations.
        let own_scope = scope.unwrap_or(Scope::Dynamic);
        let in_force = loop {
            let can_match = |rule: &&Rc<Rule>| {
                rule.scopes.contains(&own_scope) && needs(rule).all(|it| used.contains(&it))
            };
            let in_force: Vec<_> = file.rules.iter().filter(can_match).cloned().collect();
            let known = used.len();
            for construct in in_force.iter().flat_map(|rule| rule.built()).flat_map(Construct::all_in) {
                if !used.contains(&construct) {
                    used.push(construct);
                }
            }
            if used.len() == known {
                break in_force;
            }
        };
        let mut index: [[Vec<Rc<Rule>>; HEADS]; ARROWS] = [const { [const { Vec::new() }; HEADS] }; ARROWS];
        for rule in &in_force {
            let by_head = &mut index[rule.conclusion.arrow as usize];
            match Head::of_pattern(&rule.conclusion.input) {
                Some(head) => by_head[head.index(form_of(rule))].push(rule.clone()),
                None => by_head.iter_mut().for_each(|rules| rules.push(rule.clone())),
            }
        }
        let offers_any =
            in_force.iter().flat_map(|it| &it.conditions).any(|it| matches!(it, Condition::Any(_)));
        let mut premises =
            in_force.iter().filter(|it| it.conclusion.arrow == Arrow::Small).flat_map(|it| &it.premises);
        let has_premise_of_many_steps = premises.any(|it| matches!(it.arrow, Arrow::Steps | Arrow::Big));
        let has_long_searches =
            !file.is_built_in || (scope.is_none() && uses(&used, &|it| it == BuiltIn::Protect));
        let can_choose = offers_any || uses(&used, &BuiltIn::is_choice);
        Rules {
            file,
            in_force,
            index,
            used,
            scope,
            range: USUAL_RANGE,
            most_parts: MAX_PHRASE_SIZE,
            most_candidates: usize::MAX,
            tally: None,
            can_choose,
            offers_any,
            has_premise_of_many_steps,
            has_long_searches,
        }
    }

    pub fn scope(&self) -> Option<Scope> {
        self.scope
    }

    /// Whether a run can meet this statement.
    pub fn has(&self, built_in: BuiltIn) -> bool {
        uses(&self.used, &|it| it == built_in)
    }

    /// Whether a run can meet a built-in choice, or a `where any`. A user's other rules may overlap too.
    pub fn can_choose(&self) -> bool {
        self.can_choose
    }

    /// Whether a configuration may have several steps. Only a run can tell whether a user's rules do overlap.
    pub fn may_overlap(&self) -> bool {
        self.can_choose || !self.file.is_built_in
    }

    /// Whether a small step can have a whole run or a tree as its premise.
    pub(super) fn has_premise_of_many_steps(&self) -> bool {
        self.has_premise_of_many_steps
    }

    /// Whether the search for one step can take much longer than a walk over its phrase.
    pub(super) fn has_long_searches(&self) -> bool {
        self.has_long_searches
    }

    /// Whether some rule asks for this.
    pub fn has_operation(&self, wanted: Operation) -> bool {
        let mut conditions = self.in_force.iter().flat_map(|it| &it.conditions);
        conditions.any(|it| matches!(it, Condition::Applies { operation, .. } if *operation == wanted))
    }

    /// Whether some rule reads, prints, or has to do with environments or the store.
    pub fn needs_surroundings(&self) -> bool {
        self.in_force.iter().flat_map(|it| &it.conditions).any(|it| matches!(it, Condition::Applies { .. }))
    }

    pub fn offers_any(&self) -> bool {
        self.offers_any
    }

    /// Whether a run of small steps keeps a [`Context`](super::context::Context).
    pub(super) fn can_recurse_deeply(&self) -> bool {
        self.scope.is_some() && self.file.is_built_in
    }

    /// The rules to try on a goal, in order.
    pub(super) fn for_goal(&self, arrow: Arrow, input: &Configuration) -> &[Rc<Rule>] {
        &self.index[arrow as usize][Head::of(input).index(input.statement().and_then(Statement::built_in))]
    }

    /// The rules with this arrow, in an order to read them in: the core first, and those for one shape together.
    pub fn listed(&self, arrow: Arrow) -> Vec<&Rule> {
        let mut groups: Vec<(_, Vec<&Rule>)> = Vec::new();
        for rule in self.in_force.iter().filter(|rule| rule.conclusion.arrow == arrow) {
            let phrase = rule.conclusion.input.parts.first();
            let is_statement = phrase.is_some_and(|it| it.sort() == Sort::Statement);
            let construct = needs(rule).filter_map(|it| self.rank(&it)).max();
            let shape = if is_statement && construct.is_none() { phrase } else { None };
            let key = (!is_statement, construct, shape.map(|it| discriminant(&it.shape)));
            match groups.iter_mut().find(|(own, _)| *own == key) {
                Some((_, group)) => group.push(rule),
                None => groups.push((key, vec![rule])),
            }
        }
        groups.sort_by_key(|((is_expression, construct, _), _)| (*is_expression, *construct));
        groups.into_iter().flat_map(|(_, group)| group).collect()
    }

    /// Whether a run of this program can meet an exception.
    pub fn has_exceptions(&self) -> bool {
        self.used.contains(&Construct::BuiltIn(Extension::Exceptions))
    }

    /// Whether expressions take steps of their own.
    pub fn has_expression_steps(&self) -> bool {
        !self.index[Arrow::Small as usize][Head::Binary as usize].is_empty()
    }

    /// Whether it is a `while`, or a declared statement whose rules come back to it.
    pub fn is_loop(&self, statement: &Statement) -> bool {
        let StatementKind::Form(form, _) = statement.kind() else {
            return matches!(statement.kind(), StatementKind::While(..));
        };
        if let Some(built_in) = form.built_in {
            return built_in.is_loop();
        }
        let is_form = |pattern: &Pattern| matches!(&pattern.shape, Shape::Form(own) if own.is(form));
        self.in_force.iter().filter(|rule| rule.conclusion.input.parts.first().is_some_and(is_form)).any(
            |rule| match (rule.conclusion.arrow, rule.premises.last()) {
                (Arrow::Small, None) => rule.conclusion.output.descendants().any(is_form),
                (Arrow::Big, Some(last)) => last.input.descendants().any(is_form),
                _ => false,
            },
        )
    }

    /// Whether a configuration with no next step is the end of its run, and is not stuck.
    pub fn is_final(&self, configuration: &Configuration) -> bool {
        match configuration {
            Configuration::State(_) | Configuration::Value(_) => true,
            Configuration::Statement(statement, _) => self.is_final_statement(statement),
            Configuration::Expression(expression, _) => Value::of_term(expression).is_some(),
            Configuration::Machine(machine) => machine.code.pieces().is_empty(),
        }
    }

    /// How a run ends at a configuration that has no next step. `fault` is why some rule that fitted did not apply.
    pub(super) fn halt_at(&self, last: &Configuration, fault: Option<Fault>) -> Halt {
        if last.raised().is_some() {
            Halt::Raised(last.span())
        } else if self.is_final(last) {
            Halt::Terminated
        } else {
            fault.unwrap_or(Cause::NoRule.at(last.span())).into()
        }
    }

    fn is_final_statement(&self, statement: &Statement) -> bool {
        let fits = |pattern: &Pattern| {
            let slots = pattern.descendants().filter_map(Pattern::slot).max().map_or(0, |last| last + 1);
            Matcher(&mut vec![None; slots]).statement(pattern, statement)
        };
        matches!(statement.kind(), StatementKind::Raise(_)) || self.file.finals.iter().any(fits)
    }

    /// Where a construct's rules come among the others.
    fn rank(&self, construct: &Construct) -> Option<usize> {
        match construct {
            Construct::BuiltIn(Extension::LetCommand) => Some(0),
            Construct::BuiltIn(Extension::Exceptions) => Some(1),
            _ => self.used.iter().position(|it| it == construct).map(|position| position + 2),
        }
    }
}

/// The constructs without which the rule cannot apply.
fn needs(rule: &Rule) -> impl Iterator<Item = Construct> {
    rule.matched().flat_map(Construct::all_in)
}

fn uses(used: &[Construct], is_meant: &dyn Fn(BuiltIn) -> bool) -> bool {
    used.iter().any(|it| matches!(it, Construct::Declared(form) if form.built_in.is_some_and(is_meant)))
}

/// The built-in form that the rule is for.
fn form_of(rule: &Rule) -> Option<BuiltIn> {
    if let Shape::Form(form) = &rule.conclusion.input.parts.first()?.shape { form.built_in } else { None }
}

impl Head {
    fn index(self, form: Option<BuiltIn>) -> usize {
        form.map_or(self as usize, |it| Head::Other as usize + 1 + it as usize)
    }

    fn of(configuration: &Configuration) -> Head {
        match configuration {
            Configuration::Statement(statement, _) => match statement.kind() {
                StatementKind::Assign(..) => Head::Assign,
                StatementKind::Skip => Head::Skip,
                StatementKind::Sequence(..) => Head::Sequence,
                StatementKind::If(..) => Head::If,
                StatementKind::While(..) => Head::While,
                StatementKind::Let(..) => Head::Let,
                StatementKind::Handle(..) => Head::Handle,
                StatementKind::Raise(_) => Head::Raise,
                StatementKind::Form(..) => Head::Form,
            },
            Configuration::Expression(expression, _) => match expression.kind() {
                ExpressionKind::Number(_) | ExpressionKind::Truth(_) => Head::Constant,
                ExpressionKind::Variable(_) => Head::Variable,
                ExpressionKind::Binary(..) => Head::Binary,
                _ => Head::OtherExpression,
            },
            Configuration::Machine(_) => Head::Machine,
            Configuration::State(_) | Configuration::Value(_) => Head::Other,
        }
    }

    /// `None` for a pattern that fits configurations of several shapes.
    fn of_pattern(input: &Pattern) -> Option<Head> {
        Some(match input.parts.first()?.shape {
            Shape::Assign => Head::Assign,
            Shape::Skip => Head::Skip,
            Shape::Sequence => Head::Sequence,
            Shape::If => Head::If,
            Shape::While => Head::While,
            Shape::Let => Head::Let,
            Shape::Handle => Head::Handle,
            Shape::Raise => Head::Raise,
            Shape::Form(_) => Head::Form,
            Shape::Constant(_) | Shape::Letter(_, Sort::Integer | Sort::Truth) => Head::Constant,
            Shape::Letter(_, Sort::Variable) => Head::Variable,
            Shape::Binary(_) | Shape::AnyBinary => Head::Binary,
            Shape::Negate | Shape::Not | Shape::Bind | Shape::Function => Head::OtherExpression,
            Shape::Code => Head::Machine,
            _ => return None,
        })
    }
}
