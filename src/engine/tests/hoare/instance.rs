//! Checks that each inference of a drawn proof is an instance of the printed rule that it names.

use std::collections::BTreeMap;

use super::drawn::{self, Inference};
use super::schema::{Clause, Letters, Mismatch, PrintedRule, is_letter, words};
use crate::logic::terms::{all, conjuncts, defined, is_true};
use crate::number::Number;
use crate::semantics::expression::evaluate;
use crate::semantics::{Fuel, State, Unset, Value};
use crate::syntax::{Expression, ExpressionKind, Operator, Statement, StatementKind, Variables};

/// In so many states, a side condition is compared with the conditions that are cited for it.
const STATES: u64 = 40;

/// What a `raise` of each exception must establish.
type Handlers = BTreeMap<String, Expression>;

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
        require(rule.premises.len() == inference.premises.len(), "the number of premises differs")?;
        let (clauses, letters) = (rule.clauses()?, letters(&rule, inference, handlers)?);
        for ([pre, statement, post], drawn) in rule.triples().zip(with_premises(inference)) {
            let wanted = drawn::statement(&letters.statement(statement)?, &mut self.variables);
            require(wanted == drawn.statement, &format!("`{statement}` is `{wanted}`"))?;
            for (pattern, drawn) in [(pre, &drawn.pre), (post, &drawn.post)] {
                let wanted = letters.formula(&words(pattern), &mut self.variables)?;
                require(self.are_same(&wanted, drawn), &format!("`{pattern}` is `{wanted}`, not `{drawn}`"))?;
            }
        }
        self.check_side_condition(&clauses, &letters, inference, handlers)?;
        if self.is_total && name.ends_with("^div]") {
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
                Clause::IsNew(letter) => {
                    let name = letters.get(letter)?;
                    let Inference { pre, statement, post, .. } = inference;
                    let mut context = vec![pre.to_string(), statement.to_string(), post.to_string()];
                    context.extend(letters.0.get("V").cloned());
                    context.extend(handlers.values().map(ToString::to_string));
                    require(!words(&context.join(" ")).contains(&name), &format!("`{name}` is not new"))?;
                    new_letters.push(*letter);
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
        for letter in ["y", "z"].into_iter().filter(|letter| letters.0.contains_key(*letter)) {
            require(new_letters.contains(&letter), &format!("nothing says that `{letter}` is new"))?;
        }
        // The rule asks for just what is cited. Where nothing is, it must hold by logic alone.
        let (claimed, cited) = (all(&claims), all(&inference.cited));
        let agree = |s: State| truth_in(&cited, &s).is_some_and(|it| truth_in(&claimed, &s) == Some(it));
        require(self.states().all(agree), &format!("the rule needs `{claimed}`, and `{cited}` is cited"))
    }

    /// A run that is stuck breaks a total claim, so the rule for expressions that cannot divide must say so.
    fn check_plain_form_is_refused(&mut self, name: &str, letters: &Letters) -> Result<(), Mismatch> {
        let plain = self.rule(&name.replace("^div", ""))?;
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
        self.rules.iter().find(|rule| rule.name == name).cloned().ok_or(format!("{name} is not printed"))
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

/// Guesses what the letters stand for. Any guess is fair, since the whole rule is then checked with it.
fn letters(rule: &PrintedRule, inference: &Inference, handlers: &Handlers) -> Result<Letters, Mismatch> {
    let mut letters = Letters::default();
    for ([pre, statement, post], drawn) in rule.triples().zip(with_premises(inference)) {
        for (pattern, value) in [
            (pre, drawn.pre.to_string()),
            (statement, drawn.statement.to_string()),
            (post, drawn.post.to_string()),
        ] {
            if words(pattern).len() == 1 && is_letter(pattern) {
                letters.bind(pattern, value);
            }
        }
        let own = words(statement).into_iter().filter(|word| is_letter(word));
        own.zip(parts(&drawn.statement)).for_each(|(letter, part)| letters.bind(letter, part));
    }
    if let Some(outer) = &inference.outer {
        letters.bind("y", outer);
    }
    // The variant is not drawn with its loop, but the body's postcondition ends in V < z.
    if let ([pattern], [body]) = (&rule.premises[..], &inference.premises[..])
        && words(pattern).contains(&"V")
        && let Some(last) = conjuncts(&body.post).pop()
        && let ExpressionKind::Binary(Operator::Less, variant, start) = last.kind()
    {
        letters.bind("V", variant);
        letters.bind("z", start);
    }
    if let StatementKind::Raise(exception) = inference.statement.kind() {
        if let Some(needed) = handlers.get(&**exception) {
            letters.bind("Re", needed);
        }
        for clause in rule.clauses()? {
            if let Clause::Unhandled(needed) = clause {
                letters.bind("Re", needed);
            }
        }
    }
    Ok(letters)
}

/// In the order in which they are written.
fn parts(statement: &Statement) -> Vec<String> {
    let parts: Vec<&dyn ToString> = match statement.kind() {
        StatementKind::Assign(x, a) => vec![x, a],
        StatementKind::Sequence(first, second) => vec![first, second],
        StatementKind::If(b, yes, no) => vec![b, yes, no],
        StatementKind::While(b, body) => vec![b, body],
        StatementKind::Let(x, a, body) => vec![x, a, body],
        StatementKind::Raise(e) => vec![e],
        StatementKind::Handle(body, e, handler) => vec![body, e, handler],
        _ => Vec::new(),
    };
    parts.into_iter().map(ToString::to_string).collect()
}

fn with_premises(inference: &Inference) -> impl Iterator<Item = &Inference> {
    [inference].into_iter().chain(&inference.premises)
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
