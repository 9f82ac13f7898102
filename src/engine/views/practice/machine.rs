//! The machine's next step as an exercise.

use std::rc::Rc;

use super::brackets::{group, items};
use super::printed::{is_copy_of, plain_name};
use super::reader::Reader;
use super::rule::Choices;
use super::state;
use super::transition::Transition;
use crate::engine::protocol::{Attempt, Exercise, Feedback};
use crate::engine::runs::operational::Sequence;
use crate::engine::runs::prepared::Prepared;
use crate::notation::code::{CodeWriter, head, named_parts, stack};
use crate::notation::words::counted;
use crate::notation::{Style, Writer};
use crate::rules::{Arrow, Configuration, InstructionTerm, MachineConfiguration, NextStep};
use crate::semantics::Value;
use crate::semantics::machine::{Code, Written, read_code};
use crate::syntax::MAX_SOURCE_BYTES;

/// Longer code is not offered as the start of an answer.
const LONGEST_OFFERED: usize = 2_000;

pub struct Task<'r, 'p> {
    prepared: &'p Prepared,
    transition: Transition<'r>,
    writer: Writer<'p>,
    step: NextStep<'p>,
    now: Rc<MachineConfiguration<'p>>,
    next: Rc<MachineConfiguration<'p>>,
}

impl<'r, 'p> Task<'r, 'p> {
    pub fn new(run: &'r dyn Sequence<'p>, step: u64, prepared: &'p Prepared) -> Option<Self> {
        let (transition, step) = Transition::at(run, &prepared.rules, Arrow::Machine, step)?;
        let (Configuration::Machine(now), Configuration::Machine(next)) =
            (step.from.clone(), step.result()?.clone())
        else {
            return None;
        };
        let writer = Writer::new(prepared.vocabulary(), Style::default(), true);
        Some(Task { prepared, transition, writer, step, now, next })
    }

    pub fn exercise(&self) -> Exercise {
        let choices = Choices { rules: &self.prepared.rules, step: &self.step };
        let first = self.now.code.first().map_or("ε", |first| first.mnemonic);
        Exercise {
            rules: choices.names(),
            is_machine: true,
            current: self.current_code(),
            hints: vec![
                format!(
                    "Only the first instruction matters, which is `{first}`. The top of the stack is on the left."
                ),
                choices.hint(),
            ],
        }
    }

    pub fn mark(&mut self, attempt: &Attempt) -> Feedback {
        Feedback {
            option: None,
            rule: Choices { rules: &self.prepared.rules, step: &self.step }
                .mark(attempt.rule, &mut self.writer),
            statement: self.mark_code(&attempt.statement).err(),
            state: state::mark(&attempt.state, &self.transition, self.writer.style, self.prepared),
            stack: self.mark_stack(&attempt.stack).err(),
        }
    }

    /// The code as it is typed, with the legend's names for the parts of `BRANCH` and `LOOP`.
    fn current_code(&self) -> String {
        let code = self.now.code.to_string();
        if code.len() > LONGEST_OFFERED {
            return String::new();
        }
        let letter = self.writer.style.alphabet.letter("c");
        // Outer parts come first, so each is found before a part inside it is renamed.
        named_parts(self.prepared.code()).into_iter().zip(1..).take(LONGEST_OFFERED).fold(
            code,
            |code, (part, number)| {
                let text = Written(part).to_string();
                let places = [("(", ","), (" ", ")"), ("(", ":LOOP")];
                places.iter().fold(code, |code, (before, after)| {
                    code.replace(
                        &format!("{before}{text}{after}"),
                        &format!("{before}{letter}{number}{after}"),
                    )
                })
            },
        )
    }

    fn mark_code(&self, typed: &str) -> Result<(), String> {
        for has_names in [true, false] {
            let printed = CodeWriter::new(self.prepared.code(), has_names).remaining(&self.next.code, false);
            if is_copy_of(typed, &self.writer.style.alphabet.respell(printed)) {
                return Ok(());
            }
        }
        let read = |text: &str| -> Result<Code, String> {
            read_code(text, &mut self.prepared.variables.clone())
                .map_err(|error| format!("The code cannot be read. {}", error.message))
        };
        let (given, expected) =
            (read(&self.spelled_out(&without_bracketed_numbers(typed)))?, read(&self.next.code.to_string())?);
        let text = |instruction| Written(std::slice::from_ref(instruction)).to_string();
        match given.iter().zip(&expected).position(|(one, other)| text(one) != text(other)) {
            Some(index)
                if given[index].operation.parts().is_some()
                    && given[index].operation.mnemonic() == expected[index].operation.mnemonic() =>
            {
                Err(format!(
                    "The parts of instruction {}, `{}`, are not right.",
                    index + 1,
                    head(&InstructionTerm::written(&given[index]))
                ))
            }
            Some(index) => Err(format!(
                "Instruction {} should not be `{}`.",
                index + 1,
                head(&InstructionTerm::written(&given[index]))
            )),
            None if given.len() == expected.len() => Ok(()),
            None => Err(format!(
                "The code should have {}, and this has {}.",
                counted(expected.len() as u64, "instruction"),
                given.len()
            )),
        }
    }

    /// The text with the code that c₁, c₂, … stand for in their place.
    fn spelled_out(&self, typed: &str) -> String {
        let (parts, mut text) = (named_parts(self.prepared.code()), String::new());
        let letter = self.writer.style.alphabet.letter("c");
        for word in typed.split_inclusive([':', ';', ',', '(', ')', ' ', '\n']) {
            let name = word.trim_end_matches([':', ';', ',', '(', ')', ' ', '\n']);
            // No variable can stand here, so `c` will do even where the legend has another letter.
            let number = plain_name(name);
            let number =
                [&letter, "c", "k"].iter().find_map(|it| number.strip_prefix(it)?.parse::<usize>().ok());
            match number
                .and_then(|number| parts.get(number.checked_sub(1)?))
                .filter(|_| text.len() <= MAX_SOURCE_BYTES)
            {
                Some(part) => text += &format!("{}{}", Written(part), &word[name.len()..]),
                None => text += word,
            }
        }
        text
    }

    fn mark_stack(&self, typed: &str) -> Result<(), String> {
        if is_copy_of(typed, &self.writer.style.alphabet.respell(stack(&self.next.stack))) {
            return Ok(());
        }
        let expected: Vec<_> = self.next.stack.iter().rev().cloned().collect();
        let given = self.read_stack(typed, &expected)?;
        match given.iter().zip(&expected).position(|(one, other)| one != other) {
            _ if given.len() != expected.len() => Err(format!(
                "The stack should hold {}, and this has {}.",
                counted(expected.len() as u64, "value"),
                given.len()
            )),
            None => Ok(()),
            Some(_) if given.iter().eq(expected.iter().rev()) => {
                Err("The stack is upside down: its top is written on the left.".to_owned())
            }
            Some(0) => Err(format!("The top of the stack should not be {}.", self.writer.value(&given[0]))),
            Some(index) => Err(format!("Value {} of the stack is not touched by this step.", index + 1)),
        }
    }

    fn read_stack(&self, typed: &str, expected: &[Value]) -> Result<Vec<Value>, String> {
        let reader = Reader::new(self.prepared, &self.writer, &self.transition);
        let read = |(index, item): (usize, &&str)| match item.to_ascii_lowercase().as_str() {
            "tt" | "true" => Ok(Value::Truth(true)),
            "ff" | "false" => Ok(Value::Truth(false)),
            _ => reader.value(item, expected.get(index)),
        };
        let read_all = |mut items: Vec<&str>| -> Result<Vec<_>, _> {
            items.retain(|item| !matches!(*item, "ε" | "empty"));
            items.iter().enumerate().map(read).collect()
        };
        let typed = group(typed, &['[']).filter(|(_, rest)| rest.trim().is_empty()).map_or(typed, |it| it.0);
        let separated = items(typed, &[':', ',']);
        if separated.len() != 1 || typed.trim_end().ends_with([':', ',']) {
            return read_all(separated);
        }
        // With no separator, `3 -1` may be one value or two.
        let (whole, spaced) = (read_all(separated), read_all(items(typed, &[' '])));
        if spaced.is_err() || (whole.is_ok() && expected.len() == 1) { whole } else { spaced }
    }
}

/// `PUSH-(−3)`, as it is printed, becomes `PUSH-−3`, as it is read.
fn without_bracketed_numbers(code: &str) -> String {
    let mut parts = code.split("-(");
    let first = parts.next().unwrap_or_default().to_owned();
    parts.fold(first, |code, part| code + "-" + &part.replacen(')', "", 1))
}
