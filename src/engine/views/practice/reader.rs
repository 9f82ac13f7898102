//! Reads states and values as a student writes them, or as the page does: `s₂ = s₁[y ↦ 𝒜⟦y ∗ x⟧s₁]`.

use std::cell::Cell;

use super::around::States;
use super::bindings::{PRIMES, split_binding, split_word};
use super::brackets::{group, items, with_semantic_brackets};
use super::places::Place;
use super::printed::{is_copy_of, plain_name};
use super::transition::Transition;
use crate::engine::runs::prepared::Prepared;
use crate::notation::words::quote_text;
use crate::notation::{Writer, without_subscripts};
use crate::number::Number;
use crate::semantics::expression::evaluate;
use crate::semantics::{Fuel, NumberedState, State, Unset, Value};
use crate::syntax::{
    Diagnostic, Expression, Variable, Variables, parse_assertion, parse_expression, superscript,
};

/// Each may cost a search of the run, and each level of nesting has one.
const MOST_STATES_AND_MEANINGS: usize = 64;
/// Finding the end of each bracket takes quadratic time at worst.
pub const LONGEST_ANSWER: usize = 20_000;
/// The fuel for the calculations of one answer.
const MOST_WORK: u64 = 10_000_000;

/// How the legend writes that a variable has no value.
pub const UNSET: &str = "unset";
const NO_VALUE: &str = " has no value here.";

type Read<T> = Result<T, String>;

pub struct Reader<'a> {
    prepared: &'a Prepared,
    writer: &'a Writer<'a>,
    states: States<'a>,
    /// What a state's letter with no number stands for.
    unnumbered: &'a NumberedState,
    mentions: Cell<usize>,
    work_done: Cell<u64>,
}

/// What a name in a value is taken for, if it is both a variable and a symbol of the starting state.
#[derive(Clone, Copy, PartialEq)]
enum Preference {
    Variable,
    Symbol,
}

impl<'a> Reader<'a> {
    pub fn new(prepared: &'a Prepared, writer: &'a Writer, transition: &'a Transition) -> Self {
        let Transition { before, inside, after, .. } = transition;
        Reader::among(prepared, writer, States { before, inside, after, named: transition })
    }

    pub fn among(prepared: &'a Prepared, writer: &'a Writer, states: States<'a>) -> Self {
        let (mentions, work_done) = Default::default();
        Reader { prepared, writer, states, unnumbered: states.before, mentions, work_done }
    }

    /// The fuel that its calculations have taken.
    pub fn work_done(&self) -> usize {
        self.work_done.get() as usize
    }

    /// As in the rule set that writes every state as updates of the first.
    pub fn counting_from_the_start(self) -> Self {
        Reader { unnumbered: &self.prepared.initial, ..self }
    }

    /// A state's name with updates, a state in full, or updates alone. What is not mentioned is unchanged.
    pub fn state(&self, typed: &str) -> Read<NumberedState> {
        let text = with_semantic_brackets(within_limit(typed)?);
        // The name that the answer gives the new state does not matter.
        let definition = self.state_name(&text).and_then(|(_, rest)| rest.trim_start().strip_prefix('='));
        let text = definition.unwrap_or(&text).trim();
        let before = self.states.before.clone();
        let (state, rest) = match self.named_state(text)? {
            Some(named) => named,
            None if text.starts_with(['[', '{']) => self.with_updates(before, text)?,
            None => (self.with_bindings(before, text)?, ""),
        };
        match rest.trim() {
            "" => Ok(state),
            rest => Err(format!("The state cannot be read from {} on.", quote_text(rest))),
        }
    }

    /// Arithmetic on numbers, variables and symbols. Where it can be read as `expected`, it is.
    pub fn value(&self, typed: &str, expected: Option<&Value>) -> Read<Value> {
        if let Some(expected) = expected.filter(|it| is_copy_of(typed, &self.writer.value(it))) {
            return Ok(expected.clone());
        }
        if typed.trim_start_matches([' ', '(']).starts_with("fun ") {
            let function = self.expression(typed)?;
            return Value::of_term(&function).ok_or_else(|| not_worked_out(typed));
        }
        let text = with_semantic_brackets(within_limit(typed)?);
        let value = self.arithmetic(&text, Preference::Variable);
        if value.as_ref().ok() != expected
            && !self.prepared.vocabulary().symbols.is_empty()
            && let Ok(other) = self.arithmetic(&text, Preference::Symbol)
            && Some(&other) == expected
        {
            return Ok(other);
        }
        value
    }

    /// The digits of the state's name that `text` starts with, and what follows that name.
    fn state_name<'t>(&self, text: &'t str) -> Option<(String, &'t str)> {
        let (word, mut rest) = split_word(text.trim_start());
        let mut name = plain_name(word);
        if let Some((subscript, after)) = group(rest, &['{']).filter(|_| word.ends_with('_')) {
            (name, rest) = (name + subscript, after);
        }
        let numbered = name.trim_end_matches(PRIMES);
        let letter = numbered.trim_end_matches(|it: char| it.is_ascii_digit());
        let is_state_letter = ["s", "σ", "sigma", "m"].contains(&letter)
            || letter == self.writer.style.math("s", []).to_string();
        let is_the_users = self.prepared.variables.find(word).is_some() || self.symbol(word).is_some();
        // No variable or symbol is ever followed by a square bracket.
        (is_state_letter && (!is_the_users || rest.starts_with('[')))
            .then(|| (numbered[letter.len()..].to_owned(), rest))
    }

    /// `s₁[x ↦ 2]`, and what follows it. `None` if the text starts with no state's name.
    fn named_state<'t>(&self, text: &'t str) -> Read<Option<(NumberedState, &'t str)>> {
        let Some((digits, rest)) = self.state_name(text) else { return Ok(None) };
        self.count_mention()?;
        let state = match digits.as_str() {
            "" => Some(self.unnumbered.clone()),
            _ => digits.parse().ok().and_then(|version| self.states.named.numbered(version)),
        };
        let name = &text[..text.len() - rest.len()];
        let mut state = state.ok_or_else(|| format!("No state so far is called {}.", quote_text(name)))?;
        // A store has the same name in every environment, and the answer's variables are those of its own.
        if self.writer.has_store() {
            state.enter(self.states.before.environment());
        }
        self.with_updates(state, rest).map(Some)
    }

    fn with_updates<'t>(
        &self,
        mut state: NumberedState,
        mut text: &'t str,
    ) -> Read<(NumberedState, &'t str)> {
        while let Some((bindings, rest)) = group(text, &['[', '{']) {
            (state, text) = (self.with_bindings(state, bindings)?, rest);
        }
        Ok((state, text))
    }

    fn with_bindings(&self, mut state: NumberedState, text: &str) -> Read<NumberedState> {
        for item in items(text, &[',', ';', '\n']).into_iter().filter(|item| *item != "⋯") {
            let mut rest = item;
            while !rest.is_empty() {
                let (name, value, after) = split_binding(rest).ok_or_else(|| {
                    format!(
                        "Expected a variable and its value, as in `x = 2`, but found {}.",
                        quote_text(rest)
                    )
                })?;
                let place = self.place(name, &state)?;
                let value = match value.trim() {
                    UNSET if self.prepared.variables.find(UNSET).is_none() => None,
                    _ => Some(self.value(value, place.value(self.states.after).as_ref())?),
                };
                place.set(&mut state, value);
                rest = after;
            }
        }
        Ok(state)
    }

    /// Each operand that has a name is looked up first, and a placeholder stands for it in the parser.
    fn arithmetic(&self, text: &str, preference: Preference) -> Read<Value> {
        let (mut names, mut operands) = (Variables::default(), Vec::new());
        let (mut plain, mut rest) = (String::new(), text);
        while let Some(first) = rest.chars().next() {
            if let Some((operand, after)) = self.operand(rest, preference)? {
                let (operand, after) = raised(operand, after).ok_or_else(|| not_worked_out(text))?;
                let placeholder = names.intern(&format!("operand_{}", operands.len()));
                // 2x₀ is a product.
                plain += if plain.ends_with(|it: char| it.is_ascii_digit()) { "*" } else { "" };
                plain += &format!("({placeholder})");
                operands.push((placeholder, operand));
                rest = after;
            } else {
                let length = split_word(rest).0.len().max(first.len_utf8());
                plain += &rest[..length];
                rest = &rest[length..];
            }
        }
        let expression = parse_assertion(&plain, &mut names);
        if let Some(unknown) = names.iter().find(|name| name.slot() >= operands.len()) {
            return Err(no_such_variable(unknown.name()));
        }
        let expression =
            expression.map_err(|_| format!("{} cannot be read as a value.", quote_text(text)))?;
        self.evaluate(&expression, &State::new(Unset::Stuck, operands), text)
    }

    fn evaluate(&self, expression: &Expression, state: &State, text: &str) -> Read<Value> {
        if self.work_done.get() > MOST_WORK {
            return Err("This takes too long to work out.".to_owned());
        }
        let mut fuel = Fuel::default();
        let value = evaluate(expression, state, &mut fuel);
        self.work_done.set(self.work_done.get() + fuel.spent() + 16 * text.len() as u64);
        value.map_err(|_| not_worked_out(text))
    }

    /// The value of the `𝒜⟦a⟧s`, `s(x)`, variable or symbol that `text` starts with, and what follows it.
    fn operand<'t>(&self, text: &'t str, preference: Preference) -> Read<Option<(Value, &'t str)>> {
        let (word, rest) = split_word(text);
        if let Some((phrase, rest)) = group(rest, &['⟦']).filter(|_| !text.starts_with(char::is_whitespace))
        {
            return self.meaning(phrase, rest).map(Some);
        }
        if word.is_empty() {
            return Ok(None);
        }
        if let Some((state, rest)) = self.named_state(text)? {
            let (name, rest) = group(rest, &['(']).unwrap_or_else(|| split_word(rest.trim_start()));
            if name.is_empty() {
                return Err("A state is not a value. For a variable’s value, write its name.".to_owned());
            }
            let value = state.read(&self.variable(name.trim())?).map_err(|_| not_worked_out(text))?;
            return Ok(Some((value.clone(), rest)));
        }
        let variable = self.prepared.variables.find(word);
        let held = variable.map(|it| self.states.inside.read(&it).cloned().map_err(|_| not_worked_out(word)));
        let value = match (held, self.symbol(word)) {
            (Some(held), symbol) if symbol.is_none() || preference == Preference::Variable => Some(held?),
            (_, symbol) => symbol,
        };
        Ok(value.map(|value| (value, rest)))
    }

    /// The phrase's value in the state that `text` starts with, if it does, and what follows that state.
    fn meaning<'t>(&self, phrase: &str, text: &'t str) -> Read<(Value, &'t str)> {
        self.count_mention()?;
        let (state, rest) = match group(text, &['(']) {
            Some((inside, rest)) => (self.state(inside)?, rest),
            None if text.starts_with(['[', '{']) => self.with_updates(self.states.before.clone(), text)?,
            None => match self.state_name(text) {
                // The s of a rule is the state of its own line, local values and all.
                Some((digits, rest)) if digits.is_empty() && !rest.starts_with('[') => {
                    (self.states.inside.clone(), rest)
                }
                _ => self.named_state(text)?.unwrap_or_else(|| (self.states.inside.clone(), text)),
            },
        };
        Ok((self.evaluate(&self.expression(phrase)?, &state, phrase)?, rest))
    }

    pub fn expression(&self, text: &str) -> Read<Expression> {
        let mut variables = self.prepared.variables.clone();
        let expression = parse_expression(text, &mut variables).map_err(unreadable)?;
        expression.free_variables().iter().try_for_each(|it| self.variable(it.name()).map(drop))?;
        Ok(expression)
    }

    /// What a variable means in `state`, or in a store a location such as ℓ₁ or ℓx.
    fn place(&self, name: &str, state: &NumberedState) -> Read<Place> {
        let plain = plain_name(name);
        let location = plain.strip_prefix(['l', 'ℓ']).filter(|_| self.writer.has_store());
        match (self.variable(name), location) {
            (Ok(variable), _) => {
                Ok(state.location(&variable).map_or(Place::Global(variable), Place::Location))
            }
            (Err(_), Some(location)) if let Ok(number) = location.parse() => {
                let is_in_use = [state, self.states.after].iter().any(|it| it.at_location(number).is_some());
                let unused = || format!("The location {} is not in use here.", quote_text(name));
                is_in_use.then_some(Place::Location(number)).ok_or_else(unused)
            }
            (Err(problem), Some(global)) => self.variable(global).map(Place::Global).or(Err(problem)),
            (Err(problem), None) => Err(problem),
        }
    }

    fn variable(&self, name: &str) -> Read<Variable> {
        self.prepared.variables.find(name).ok_or_else(|| no_such_variable(name))
    }

    /// `x0` is printed as x₀, so either spelling will do unless the starting state has both.
    fn symbol(&self, word: &str) -> Option<Value> {
        let symbols = &self.prepared.vocabulary().symbols;
        let flat = without_subscripts(word);
        let symbol =
            symbols.get(word).or_else(|| symbols.iter().find(|it| without_subscripts(it) == flat))?;
        Some(Value::Number(Number::symbol(symbol)))
    }

    fn count_mention(&self) -> Read<()> {
        self.mentions.set(self.mentions.get() + 1);
        if self.mentions.get() > MOST_STATES_AND_MEANINGS {
            return Err(format!("An answer may use at most {MOST_STATES_AND_MEANINGS} states and meanings."));
        }
        Ok(())
    }
}

/// A symbolic value to the power that `text` starts with, if any. The `^` of assertions is for integers only.
fn raised(base: Value, text: &str) -> Option<(Value, &str)> {
    let on_the_line = |it: char| ('0'..='9').find(|digit| *digit == it || superscript(*digit) == Some(it));
    let script = text.strip_prefix('^').unwrap_or(text);
    let rest = script.trim_start_matches(|it| on_the_line(it).is_some());
    let digits: String = script[..script.len() - rest.len()].chars().filter_map(on_the_line).collect();
    let Value::Number(factor @ Number::Symbolic(_)) = &base else { return Some((base, text)) };
    let Ok(exponent) = digits.parse::<u32>() else { return Some((base, text)) };
    // The limit on a polynomial's degree ends this early.
    let power = (0..exponent).try_fold(Number::Small(1), |power, _| power.multiply(factor).ok())?;
    Some((Value::Number(power), rest))
}

fn within_limit(typed: &str) -> Read<&str> {
    if typed.len() > LONGEST_ANSWER {
        return Err(
            "This is too long to mark. Give only what changes, and a long number as a calculation.".into()
        );
    }
    Ok(typed)
}

pub fn no_such_variable(name: &str) -> String {
    format!("The program has no variable {}.", quote_text(name))
}

fn unreadable(error: Diagnostic) -> String {
    format!("A value cannot be read. {}", error.message)
}

fn not_worked_out(text: &str) -> String {
    quote_text(text) + NO_VALUE
}

/// Whether the text was understood, and only a calculation in it has failed.
pub fn lacks_a_value(problem: &str) -> bool {
    problem.ends_with(NO_VALUE)
}
