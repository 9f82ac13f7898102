//! The lines of a rule file that are no rules.

use std::rc::Rc;

use super::layout::name;
use super::letters::letter;
use super::rules::reader;
use super::tokens::{Line, Read};
use crate::rules::{Arrow, Judgement, Law, Name, Notation, Pattern, Rule, RuleFile, Shape, Sort};
use crate::syntax::{BuiltIn, Diagnostic, Form, Span};

/// The words that start such a line.
pub const DIRECTIVES: [&str; 9] =
    ["extends", "include", "syntax", "without", "write", "final", "finish", "propagate", "law"];

const MOST_FORMS: usize = 100;

pub fn follow(line: Line, file: &mut RuleFile, is_built_in: bool) -> Read<()> {
    match line.split_word() {
        ("syntax", form) => declare(form, file, is_built_in),
        ("without", names) => drop_rules(names, file),
        ("write", what) if what.text.starts_with('[') => rename(what, file),
        ("write", what) => set_notation(what, &mut file.notation),
        ("final", configuration) => read_final(configuration, file).map(|it| file.finals.push(it)),
        ("finish", rest) if rest.text.split_whitespace().eq(["with", "skip"]) => {
            finish_with_skip(file);
            Ok(())
        }
        ("finish", rest) => Err(rest.error("Expected `finish with skip`.")),
        ("propagate", line) => {
            let (names, rest) = names(line)?;
            file.propagating.extend(names);
            reader(rest, file, &mut Vec::new(), false)?.tokens.expect_end()
        }
        ("law", law) => read_law(law, file).map(|it| file.laws.push(it)),
        _ => Ok(()),
    }
}

/// A form replaces the construct that has its first word, rules and all.
pub fn declare(line: Line, file: &mut RuleFile, is_built_in: bool) -> Read<()> {
    let mut form = Form::declare(line.text).map_err(|error| {
        let span = Span::new(line.start + error.span.start as usize, line.start + error.span.end as usize);
        Diagnostic::error(span, error.message)
    })?;
    form.built_in = BuiltIn::declared_by(form.word()).filter(|_| is_built_in);
    if file.forms.iter().filter(|form| form.built_in.is_none()).count() >= MOST_FORMS {
        return Err(line.error(format!("This is past the limit of {MOST_FORMS} forms.")));
    }
    let mentions_replaced = |rule: &Rule| {
        rule.patterns().any(|pattern| match (form.word(), &pattern.shape) {
            ("let", Shape::Let) | ("begin", Shape::Handle) | ("raise", Shape::Raise) => true,
            (word, Shape::Form(old)) => old.word() == word,
            _ => false,
        })
    };
    file.rules.retain(|rule| !mentions_replaced(rule));
    file.forms.add(Rc::new(form));
    Ok(())
}

/// `without [a] [b]`, with an arrow after the names if only the rules with that arrow are meant.
fn drop_rules(line: Line, file: &mut RuleFile) -> Read<()> {
    let ((names, rest), mut letters) = (names(line)?, Vec::new());
    let mut reader = reader(rest, file, &mut letters, false)?;
    let arrow = reader.arrow();
    reader.tokens.expect_end()?;
    for name in names {
        let known = file.rules.len();
        file.rules.retain(|rule| rule.name != name || arrow.is_some_and(|it| it != rule.conclusion.arrow));
        if file.rules.len() == known {
            return Err(no_such_rule(&name, line));
        }
    }
    Ok(())
}

/// The small steps so far that end in a bare state s end in ⟨skip, s⟩. Those that wait for such a step are dropped.
fn finish_with_skip(file: &mut RuleFile) {
    let finishes = |it: &Judgement, arrow| it.arrow == arrow && it.output.sort() == Sort::State;
    file.rules.retain(|rule| !rule.premises.iter().any(|it| finishes(it, Arrow::Small)));
    for rule in file.rules.iter_mut().filter(|rule| finishes(&rule.conclusion, Arrow::Small)) {
        let Rule { premises, conclusion, ends_with_last_premise, lines, .. } = Rc::make_mut(rule);
        for judgement in premises.iter_mut().filter(|it| finishes(it, Arrow::Steps)).chain([conclusion]) {
            let parts = [Pattern::new(Shape::Skip, []), judgement.output.clone()];
            judgement.output = Pattern::new(Shape::Configuration, parts);
        }
        *ends_with_last_premise = false;
        // A copy of the rule must say what it now does. Built-in rules have one small step a line.
        for line in lines {
            if let Some(arrow) = line.find('⇒')
                && let Some((arrow_sign, end)) = line[arrow..].split_once(' ')
                && !end.starts_with('⟨')
            {
                *line = format!("{}{arrow_sign} ⟨skip, {end}⟩", &line[..arrow]);
            }
        }
    }
}

/// `write [old] as [new]`
fn rename(line: Line, file: &mut RuleFile) -> Read<()> {
    let (old, rest) = name(line)?;
    let ("as", rest) = rest.split_word() else { return Err(rest.error("Expected `as` and the new name.")) };
    let (new, rest) = name(rest)?;
    reader(rest, file, &mut Vec::new(), false)?.tokens.expect_end()?;
    if !file.rules.iter().any(|rule| rule.name == old) {
        return Err(no_such_rule(&old, line));
    }
    for rule in file.rules.iter_mut().filter(|rule| rule.name == old) {
        Rc::make_mut(rule).name = new.clone();
    }
    file.propagating.iter_mut().filter(|name| **name == old).for_each(|name| *name = new.clone());
    Ok(())
}

fn set_notation(line: Line, notation: &mut Notation) -> Read<()> {
    let words: Vec<&str> = line.text.split_whitespace().collect();
    match words[..] {
        ["labels"] => notation.dialect.labels = true,
        ["fi", "and", "od"] => notation.dialect.closers = true,
        ["states", "as", "updates"] => notation.has_states_as_updates = true,
        ["states", "in", "braces"] => notation.has_states_in_braces = true,
        ["tt", "as", "true"] => notation.has_truth_in_words = true,
        [usual, "as", own] if let (Some(usual), Ok(own)) = (usual_sign(usual), own.parse::<char>()) => {
            // V is the one letter that may stand in for another, since it is a value as v is.
            let is_taken = letter(&own.to_string(), notation, false)
                .filter(|it| !matches!(it.sort, Sort::Location | Sort::Procedure | Sort::Declarations))
                .is_some_and(|it| {
                    !it.base.eq_ignore_ascii_case(&usual.to_string())
                        || (it.sort == Sort::Statement) != (usual == 'S')
                });
            if is_taken || own.is_control() || usual.is_alphabetic() != own.is_alphabetic() {
                return Err(
                    line.error("A letter is written as a letter that is not in use, and a sign as a sign.")
                );
            }
            if !notation.replace(usual, own) {
                return Err(line.error("Only `S a b x v s ⟨ ⟩ ⇒ →` can be written in another way."));
            }
        }
        _ => {
            return Err(line.error(
                "Expected `write s as σ`, `write [old] as [new]`, `write tt as true`, `write labels`, \
                 `write fi and od`, `write states as updates` or `write states in braces`.",
            ));
        }
    }
    Ok(())
}

fn usual_sign(written: &str) -> Option<char> {
    match written {
        "<" => Some('⟨'),
        ">" => Some('⟩'),
        "=>" => Some('⇒'),
        "->" => Some('→'),
        _ => written.parse().ok(),
    }
}

/// The statement of `final ⟨skip, s⟩`.
fn read_final(line: Line, file: &RuleFile) -> Read<Pattern> {
    let mut letters = Vec::new();
    let mut reader = reader(line, file, &mut letters, false)?;
    let configuration = reader.configuration()?;
    reader.tokens.expect_end()?;
    match &configuration.parts[..] {
        [statement, state] if statement.sort() == Sort::Statement && state.slot().is_some() => {
            Ok(statement.clone())
        }
        _ => Err(line.error("Expected a statement and a state’s letter, as in `final <skip, s>`.")),
    }
}

pub fn read_law(line: Line, file: &RuleFile) -> Read<Law> {
    let mut letters = Vec::new();
    let mut reader = reader(line, file, &mut letters, false)?;
    if !reader.tokens.has("≡") {
        return Err(line.error("Expected `==` between the two sides of the law."));
    }
    let left = reader.sequence()?;
    reader.tokens.expect("≡")?;
    let right = reader.sequence()?;
    reader.tokens.expect_end()?;
    Ok(Law { sides: [left, right], letters, span: line.span() })
}

/// One name or more, and the rest of the line.
fn names(line: Line) -> Read<(Vec<Name>, Line)> {
    let (first, mut rest) = name(line)?;
    let mut names = vec![first];
    while rest.text.starts_with('[') {
        let next;
        (next, rest) = name(rest)?;
        names.push(next);
    }
    Ok((names, rest))
}

fn no_such_rule(name: &Name, line: Line) -> Diagnostic {
    line.error(format!("No inherited rule is called [{name}]."))
}
