//! Checks that each inference of a drawn proof is an instance of the printed rule that it names.

use std::collections::BTreeMap;

use super::drawn::{self, Inference, unquantified};
use super::guess::{letters, with_premises};
use super::schema::{Clause, Letters, Mismatch, PrintedRule, words};
use crate::logic::hoare::is_loop;
use crate::logic::prover::{Answer, Prover};
use crate::logic::terms::{all, conjuncts, defined, implies, is_true};
use crate::number::Number;
use crate::semantics::expression::evaluate;
use crate::semantics::{Fuel, State, Unset, Value};
use crate::syntax::{Expression, Variables};

/// In so many states, a side condition is compared with the conditions that are cited for it.
const STATES: u64 = 40;

/// What a `raise` of each exception must establish.
pub type Handlers = BTreeMap<String, Expression>;

pub struct Checker<'c> {
    pub rules: &'c [PrintedRule],
    pub is_total: bool,
    pub variables: Variables,
    /// The name of the rule of each inference that has been checked.
    pub checked: Vec<String>,
}

impl Checker<'_> {
    pub fn check_proof(&mut self, root: &Inference) -> Result<(), Mismatch> {
        self.check_tree(root, &Handlers::new())
    }

    fn check_tree(&mut self, inference: &Inference, handlers: &Handlers) -> Result<(), Mismatch> {
        // A gap claims nothing, and nothing is drawn above it.
        let Some(name) = &inference.rule else {
            return require(inference.premises.is_empty(), "a gap has premises");
        };
        let Inference { pre, statement, post, premises, .. } = inference;
        let inner = (self.check_inference(name, inference, handlers))
            .map_err(|why| format!("{{{pre}}} {statement} {{{post}}} is no instance of {name}: {why}."))?;
        self.checked.push(name.clone());
        premises.iter().zip(&inner).try_for_each(|(premise, handlers)| self.check_tree(premise, handlers))
    }

    /// Gives the handlers that are in force in each premise.
    fn check_inference(
        &mut self,
        name: &str,
        inference: &Inference,
        handlers: &Handlers,
    ) -> Result<Vec<Handlers>, Mismatch> {
        let rule = self.rule(name)?;
        self.check_quantifiers(&rule, inference)?;
        require(rule.premises.len() == inference.premises.len(), "the number of premises differs")?;
        let (clauses, letters) = (rule.clauses()?, letters(&rule, inference, handlers)?);
        for ([pre, statement, post], drawn) in rule.triples().zip(with_premises(inference)) {
            let wanted = drawn::statement(&letters.statement(statement)?, &mut self.variables);
            require(wanted == drawn.statement, &format!("`{statement}` is `{wanted}`"))?;
            for (pattern, drawn) in [(pre, &drawn.pre), (post, &drawn.post)] {
                let wanted = letters.formula(&words(unquantified(pattern).1), &mut self.variables)?;
                require(self.are_same(&wanted, drawn), &format!("`{pattern}` is `{wanted}`, not `{drawn}`"))?;
            }
        }
        self.check_side_condition(&clauses, &letters, inference, handlers)?;
        if self.is_total && name.ends_with("div]") {
            self.check_plain_form_is_refused(name, &letters)?;
        }
        let premises = rule.triples().skip(1);
        let inner =
            premises.map(|[_, statement, _]| self.handlers_in(statement, &clauses, &letters, handlers));
        let inner = inner.collect::<Result<Vec<_>, _>>()?;
        for (exception, said) in &inference.renamed {
            let is_right = inner[0].get(exception).is_some_and(|needed| self.are_same(needed, said));
            require(is_right, &format!("a `raise {exception}` is said to need `{said}`"))?;
        }
        Ok(inner)
    }

    /// Formulas are otherwise compared without their ∀. So a name that one binds must be bound wherever it stands.
    fn check_quantifiers(&self, rule: &PrintedRule, inference: &Inference) -> Result<(), Mismatch> {
        let bound: Vec<_> = with_premises(inference).flat_map(|it| it.bound.iter().flatten()).collect();
        for drawn in with_premises(inference) {
            for (assertion, own) in [&drawn.pre, &drawn.post].into_iter().zip(&drawn.bound) {
                let free = assertion.free_variables().into_iter().map(|it| it.to_string());
                require(free.filter(|it| bound.contains(&it)).all(|it| own.contains(&it)), "a ∀ is missing")?;
            }
        }
        let [before, after] = &inference.bound;
        let is_havoc = rule.conclusion.contains("havoc") && before.iter().any(|it| !after.contains(it));
        require(!is_havoc || rule.conclusion.contains("∀y"), "the rule has no ∀")
    }

    fn check_side_condition(
        &mut self,
        clauses: &[Clause],
        letters: &Letters,
        inference: &Inference,
        handlers: &Handlers,
    ) -> Result<(), Mismatch> {
        let (mut claims, mut new_letters) = (Vec::new(), Vec::new());
        for clause in clauses {
            match clause {
                Clause::Holds(claim) => claims.push(letters.formula(claim, &mut self.variables)?),
                Clause::AreNew(some) => {
                    let Inference { pre, statement, post, bound, .. } = inference;
                    let mut context = vec![statement.to_string(), post.to_string()];
                    context.extend(
                        pre.free_variables()
                            .iter()
                            .map(ToString::to_string)
                            .filter(|it| !bound[0].contains(it)),
                    );
                    context.extend(letters.0.get("V").cloned());
                    context.extend(handlers.values().map(ToString::to_string));
                    for letter in some {
                        let name = letters.get(letter)?;
                        require(!words(&context.join(" ")).contains(&name), &format!("`{name}` is not new"))?;
                        new_letters.push(*letter);
                    }
                }
                Clause::DoesNotSet(statement, variable) => {
                    let written =
                        drawn::statement(letters.get(statement)?, &mut self.variables).written_variables();
                    require(!written.contains(&self.variables.intern(letters.get(variable)?)), "it is set")?;
                }
                Clause::Steady(both) => {
                    let written = inference.statement.written_variables();
                    for letter in both {
                        let read = letters.formula(&[letter], &mut self.variables)?.free_variables();
                        require(read.iter().all(|it| !written.contains(it)), "it may change")?;
                    }
                }
                Clause::CannotDivide(some) => {
                    require(!self.may_divide(some, letters)?, "it may divide by zero")?
                }
                Clause::SaysDefined(said, letter) => {
                    let said = letters.formula(said, &mut self.variables)?;
                    let expression = letters.formula(&[letter], &mut self.variables)?;
                    let agree = |s: State| truth_in(&said, &s) == Some(value_in(&expression, &s).is_some());
                    require(
                        self.states().all(agree),
                        &format!("`{said}` does not say where `{expression}` has a value"),
                    )?;
                }
                Clause::Handler(..) | Clause::EachHandler(..) | Clause::Unhandled(_) => {}
            }
        }
        for letter in ["y", "z", "m", "n"].into_iter().filter(|letter| letters.0.contains_key(*letter)) {
            require(new_letters.contains(&letter), &format!("nothing says that `{letter}` is new"))?;
        }
        // The rule asks for just what is cited. Where nothing is, it must hold by logic alone.
        let (claimed, cited) = (all(&claims), all(&inference.cited));
        let agree = |s: State| truth_in(&cited, &s).is_some_and(|it| truth_in(&claimed, &s) == Some(it));
        // A loop's claims have long hypotheses, which few of those states meet.
        let is_refuted = is_loop(&inference.statement)
            && matches!(Prover::new(200_000).decide(&implies(&cited, &claimed)), Answer::Invalid(_));
        require(
            self.states().all(agree) && !is_refuted,
            &format!("the rule needs `{claimed}`, and `{cited}` is cited"),
        )
    }

    /// A run that is stuck breaks a total claim, so the rule for expressions that cannot divide must say so.
    fn check_plain_form_is_refused(&mut self, name: &str, letters: &Letters) -> Result<(), Mismatch> {
        let plain = self.rule(&name.replace("^div", "").replace(",div", ""))?;
        for clause in plain.clauses()? {
            if let Clause::CannotDivide(some) = clause
                && self.may_divide(&some, letters)?
            {
                return Ok(());
            }
        }
        Err(format!("{} would apply too, though the run may be stuck", plain.name))
    }

    fn handlers_in(
        &mut self,
        statement: &str,
        clauses: &[Clause],
        letters: &Letters,
        outer: &Handlers,
    ) -> Result<Handlers, Mismatch> {
        let mut handlers = outer.clone();
        for clause in clauses {
            match clause {
                Clause::Handler(place, needed) if *place == statement => {
                    handlers
                        .insert(letters.get("e")?.to_owned(), letters.formula(needed, &mut self.variables)?);
                }
                Clause::EachHandler(place, pattern) if *place == statement => {
                    for needed in handlers.values_mut() {
                        let mut letters = letters.clone();
                        letters.bind("Re", &needed);
                        *needed = letters.formula(pattern, &mut self.variables)?;
                    }
                }
                _ => {}
            }
        }
        Ok(handlers)
    }

    fn rule(&self, name: &str) -> Result<PrintedRule, Mismatch> {
        self.rules
            .iter()
            .find(|rule| rule.name == name)
            .map(PrintedRule::for_two)
            .ok_or(format!("{name} is not printed"))
    }

    fn may_divide(&mut self, some: &[&str], letters: &Letters) -> Result<bool, Mismatch> {
        let values = some.iter().map(|letter| letters.formula(&[letter], &mut self.variables));
        Ok(values.collect::<Result<Vec<_>, _>>()?.iter().any(|it| !is_true(&defined(it))))
    }

    /// A proof leaves out `true ∧`, and groups `∧` as it likes. Only the text counts, so `-(3)` may be `-3`.
    fn are_same(&mut self, one: &Expression, other: &Expression) -> bool {
        let [one, other] = [one, other].map(|it| drawn::assertion(&it.to_string(), &mut self.variables));
        let parts = |test| conjuncts(test).into_iter().filter(|it| !is_true(it)).collect::<Vec<_>>();
        parts(&one) == parts(&other)
    }

    /// The values are small, so that equations and divisions by zero often come up.
    fn states(&self) -> impl Iterator<Item = State> {
        use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
        (0..STATES).map(|index| {
            let values = self.variables.iter().map(|variable| {
                let hash = BuildHasherDefault::<DefaultHasher>::new().hash_one((index, variable.name()));
                (variable, Value::Number(Number::Small((hash % 5) as i64 - 2)))
            });
            State::new(Unset::Zero, values)
        })
    }
}

fn value_in(expression: &Expression, state: &State) -> Option<Value> {
    evaluate(expression, state, &mut Fuel::default()).ok()
}

fn truth_in(test: &Expression, state: &State) -> Option<bool> {
    value_in(test, state).map(|value| value == Value::Truth(true))
}

fn require(holds: bool, otherwise: &str) -> Result<(), Mismatch> {
    if holds { Ok(()) } else { Err(otherwise.to_owned()) }
}
