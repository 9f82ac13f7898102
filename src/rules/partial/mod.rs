//! One use of a rule in a tree that is being built by hand, where any state or result may still be a hole.
//!
//! A [`Goal`](super::Goal) needs each result before it can go on. This goes through the same plan, and passes over
//! what it cannot know yet. A letter that is a hole gets a stand-in, so that the premises can be drawn all the same.

mod sides;

use std::rc::Rc;

pub use sides::{Certainty, Side, state_part};

use self::sides::{with_locations_in_use, within_limits, without_updates};
use super::matching::Matcher;
use super::rule::Obligation;
use super::{Builder, Condition, Configuration, Operation, Pattern, Rule, Shape, Sort, Term};
use crate::semantics::{Fault, Fuel, NumberedState, Value};
use crate::syntax::{Expression, ExpressionKind, Variable};

/// How a hole is written.
pub const HOLE: &str = "?";

/// Why a rule does not apply, or with a fault that is not stuck, why that cannot be told.
#[derive(Clone, Copy)]
pub enum Miss<'p> {
    Condition(&'p Condition),
    /// The result of the premise with this index does not have the shape that the rule asks for.
    Premise(usize),
    Fault(Fault),
}

/// What a use of a rule must be told next.
pub enum Request<'p> {
    /// The result of the premise with this index.
    Premise(usize),
    /// The number that this letter of a `where any` stands for.
    Number(&'p Pattern),
}

pub struct PartialUse<'p> {
    pub rule: &'p Rule,
    /// The first thing that has gone wrong.
    pub miss: Option<Miss<'p>>,
    /// Whether a premise or a condition has been passed over.
    pub has_holes: bool,
    goal: Configuration<'p>,
    bindings: Vec<Option<Term<'p>>>,
    /// For each letter. One that is a hole is unbound, or has a stand-in.
    certainty: Vec<Certainty>,
    /// How much of the rule's plan is done.
    done: usize,
}

impl<'p> PartialUse<'p> {
    /// `None` if the goal does not match the rule's conclusion.
    pub fn new(rule: &'p Rule, goal: &Side<'p>) -> Option<Self> {
        let mut usage = PartialUse {
            rule,
            miss: None,
            has_holes: !goal.is_known(),
            goal: goal.configuration.clone(),
            bindings: vec![None; rule.slot_count],
            certainty: vec![Certainty::Hole; rule.letters.len()],
            done: 0,
        };
        if !Matcher(&mut usage.bindings).configuration(&rule.conclusion.input, &goal.configuration) {
            return None;
        }
        if goal.is_phrase_known {
            usage.learn(&rule.conclusion.input, goal.state);
        }
        Some(usage)
    }

    /// Checks the conditions up to the next thing that it needs. `None` once only the result is left.
    pub fn next_request(&mut self, fuel: &mut Fuel) -> Option<Request<'p>> {
        loop {
            let obligation = *self.rule.plan.get(self.done)?;
            self.done += 1;
            match obligation {
                Obligation::Premise(index) => return Some(Request::Premise(index)),
                Obligation::Condition(index) => match &self.rule.conditions[index] {
                    Condition::Any(letter) if self.is_bound(letter) => {
                        self.has_holes |= self.certainty_of(letter) == Certainty::Hole;
                    }
                    Condition::Any(letter) => return Some(Request::Number(letter)),
                    condition => self.check(condition, fuel),
                },
            }
        }
    }

    /// Answers a [`Request::Number`].
    pub fn choose(&mut self, letter: &'p Pattern, number: Option<Value>) {
        match number.is_some_and(|it| Matcher(&mut self.bindings).value(letter, &it)) {
            true => self.learn(letter, Certainty::Derived),
            false => self.pass_over(std::slice::from_ref(letter)),
        }
    }

    /// The variable whose value in an axiom's result is this letter, as the x of `s[x ↦ n]` is.
    pub fn variable_holding(&self, letter: &Pattern) -> Option<&Variable> {
        let Pattern { shape: Shape::Update, parts, .. } = state_part(&self.rule.conclusion.output) else {
            return None;
        };
        match &self.bindings[parts[1].slot()?] {
            Some(Term::Variable(variable)) if parts[2] == *letter && self.rule.premises.is_empty() => {
                Some(variable)
            }
            _ => None,
        }
    }

    /// The left side of a premise. `None` if not even its shape is known.
    pub fn start_of(&mut self, premise: usize, fuel: &mut Fuel) -> Option<Side<'p>> {
        let input = &self.rule.premises[premise].input;
        if let Some(side) = self.build(input, true, fuel) {
            return Some(side);
        }
        let (Shape::Configuration, [phrase, state]) = (&input.shape, &input.parts[..]) else { return None };
        let is_phrase_known = self.certainty_of(phrase) > Certainty::Hole;
        let outline = Pattern::new(Shape::Configuration, [phrase.clone(), without_updates(state)]);
        let is_bound = outline.descendants().filter_map(Pattern::slot).all(|it| self.bindings[it].is_some());
        let needs_a_hole = |part: &Pattern| {
            matches!(part.shape, Shape::Meaning | Shape::Lookup) && self.certainty_of(part) == Certainty::Hole
        };
        if !is_bound || phrase.descendants().any(needs_a_hole) {
            return None;
        }
        let built = self.builder(true, fuel).configuration(&outline).and_then(within_limits).ok()?;
        let configuration = built.with_state(with_locations_in_use(built.state()));
        Some(Side { configuration, is_phrase_known, state: Certainty::Hole })
    }

    /// Answers a [`Request::Premise`].
    pub fn receive(&mut self, premise: usize, result: Option<&Side<'p>>) {
        let (rule, before) = (self.rule, self.bindings.clone());
        let judgement = &rule.premises[premise];
        if let Some(Side { configuration, state, .. }) = result
            && self.can_compare(&judgement.output, *state)
        {
            // A premise's own environment ends with it.
            let mut result = configuration.clone();
            if !judgement.input.environments().is_empty() {
                let mut outside = NumberedState::clone(result.state());
                outside.enter(self.goal.state().environment());
                result = result.with_state(Rc::new(outside));
            }
            let mut matcher = Matcher(&mut self.bindings);
            let fits = match rule.propagates && self.done == rule.plan.len() && result.raised().is_some() {
                true => matcher.bind(&judgement.output, Term::Configuration(result)),
                false => matcher.configuration(&judgement.output, &result),
            };
            if fits {
                return self.learn(&judgement.output, *state);
            }
            self.bindings = before;
            self.miss.get_or_insert(Miss::Premise(premise));
        }
        self.pass_over(std::slice::from_ref(&judgement.output));
    }

    /// What the rule concludes, if all that this needs is known and nothing has gone wrong.
    pub fn result(&mut self, fuel: &mut Fuel) -> Option<Side<'p>> {
        if self.miss.is_some() {
            return None;
        }
        self.build(&self.rule.conclusion.output, false, fuel)
    }

    /// The bindings of the letters that are no holes.
    pub fn known_bindings(&self) -> Vec<Option<Term<'p>>> {
        let mut bindings = self.bindings.clone();
        for (term, certainty) in bindings.iter_mut().zip(&self.certainty) {
            term.take_if(|_| *certainty == Certainty::Hole);
        }
        bindings
    }

    /// The same without those that a `where` works out, which a student is to find.
    pub fn matched_bindings(&self) -> Vec<Option<Term<'p>>> {
        let mut bindings = self.known_bindings();
        for slot in self.rule.conditions.iter().flat_map(Condition::defined).filter_map(Pattern::slot) {
            bindings[slot] = None;
        }
        bindings
    }

    fn check(&mut self, condition: &'p Condition, fuel: &mut Fuel) {
        let (defined, used) = condition.patterns().split_at(condition.defined().len());
        let certainty = used.iter().map(|it| self.certainty_of(it)).min().unwrap_or(Certainty::Derived);
        let can_tell = match condition {
            Condition::Applies { operation: Operation::New, .. } => {
                used[1..].iter().all(|it| self.certainty_of(it) > Certainty::Hole)
            }
            Condition::Applies { operation: Operation::Read, .. } | Condition::Same(..) => {
                certainty == Certainty::Derived
            }
            _ => certainty > Certainty::Hole,
        };
        if !can_tell || !defined.iter().all(|it| self.can_compare(it, certainty)) {
            return self.pass_over(defined);
        }
        let mut builder = self.builder(false, fuel);
        let terms = match condition {
            Condition::Defines([_, term]) => builder.term(term).map(|it| Some(vec![it])),
            Condition::Applies { operation, .. } => builder.apply(*operation, defined, used).map(Some),
            _ => builder.holds(condition).map(|holds| holds.then(Vec::new)),
        };
        let mut matcher = Matcher(&mut self.bindings);
        let mut fits = |terms| defined.iter().zip::<Vec<_>>(terms).all(|(it, term)| matcher.term(it, term));
        let miss = match terms.map(|terms| terms.is_some_and(&mut fits)) {
            Ok(true) => return defined.iter().for_each(|letter| self.learn(letter, certainty)),
            Ok(false) => Miss::Condition(condition),
            Err(fault) => Miss::Fault(fault),
        };
        self.miss.get_or_insert(miss);
        self.pass_over(defined);
    }

    /// `None` if one of the pattern's letters is a hole, or it has no value.
    fn build(&mut self, pattern: &Pattern, is_premise: bool, fuel: &mut Fuel) -> Option<Side<'p>> {
        let certainty = self.certainty_of(pattern);
        if certainty == Certainty::Hole {
            return None;
        }
        match self.builder(is_premise, fuel).configuration(pattern).and_then(within_limits) {
            Ok(configuration) => Some(Side::known(configuration, certainty)),
            Err(fault) => {
                self.miss.get_or_insert(Miss::Fault(fault));
                None
            }
        }
    }

    fn builder<'b>(&'b self, is_premise: bool, fuel: &'b mut Fuel) -> Builder<'b, 'p> {
        let arrow = self.rule.conclusion.arrow;
        Builder { bindings: &self.bindings, goal: &self.goal, arrow, is_premise, fuel }
    }

    /// The pattern has been matched. Of its letters, only those for states can be less than sure.
    fn learn(&mut self, pattern: &Pattern, state: Certainty) {
        for slot in pattern.descendants().filter_map(Pattern::slot) {
            let has_state = matches!(self.rule.letters[slot].sort, Sort::State | Sort::Configuration);
            self.certainty[slot] = if has_state { state } else { Certainty::Derived };
        }
    }

    /// Gives stand-ins to the letters that these patterns would have bound.
    fn pass_over(&mut self, patterns: &[Pattern]) {
        self.has_holes = true;
        let hole = ExpressionKind::Variable(Variable::without_slot(HOLE));
        for slot in patterns.iter().flat_map(Pattern::descendants).filter_map(Pattern::slot) {
            let stand_in = match self.rule.letters[slot].sort {
                Sort::State => Term::Configuration(Configuration::State(self.goal.state().clone())),
                Sort::Arithmetic | Sort::Test | Sort::Integer | Sort::Value | Sort::Truth => {
                    Term::Expression(Expression::new(hole.clone(), self.goal.span()))
                }
                _ => continue,
            };
            self.bindings[slot].get_or_insert(stand_in);
        }
    }

    fn certainty_of(&self, pattern: &Pattern) -> Certainty {
        let letters = pattern.descendants().filter_map(Pattern::slot);
        letters.map(|slot| self.certainty[slot]).min().unwrap_or(Certainty::Derived)
    }

    fn is_bound(&self, letter: &Pattern) -> bool {
        letter.slot().is_some_and(|slot| self.bindings[slot].is_some())
    }

    /// A letter that is bound already must fit, and two states can be compared only once both are derived.
    fn can_compare(&self, pattern: &Pattern, state: Certainty) -> bool {
        pattern.descendants().filter(|it| self.is_bound(it)).all(|letter| {
            let has_state = matches!(letter.sort(), Sort::State | Sort::Configuration);
            self.certainty_of(letter) == Certainty::Derived && (!has_state || state == Certainty::Derived)
        })
    }
}
