//! The rules of a rule file as the Rules panel shows them.

use super::patterns::PatternWriter;
use crate::notation::code::briefly;
use crate::notation::words::capitalised;
use crate::notation::{
    Definition, Derivation, Face, Formula, Schema, Style, Support, Writer, math, rule_name, typeset, variable,
};
use crate::number::Number;
use crate::rules::{
    Bindings, Condition, Judgement, Letter, Operation, Pattern, Rule, Rules, Shape, Sort, Term,
};
use crate::semantics::Value;
use crate::syntax::Operator::{Divide, Remainder};
use crate::syntax::Part;

/// A rule in one notation.
pub struct RuleWriter<'r> {
    rule: &'r Rule,
    style: Style,
    letters: Vec<Letter>,
}

impl<'r> RuleWriter<'r> {
    pub fn new(rule: &'r Rule, rules: &Rules, style: Style) -> Self {
        let mut letters = rule.letters.clone();
        // Where the result may be an exception, a state's letter would make the rule say less than it does.
        if let Some(slot) =
            rule.conclusion.output.slot().filter(|_| rule.propagates && rules.has_exceptions())
        {
            letters[slot] =
                Letter { base: "γ", subscript: String::new(), primes: 0, sort: Sort::Configuration };
        }
        RuleWriter { rule, style, letters }
    }

    /// With the letters of its file, whatever a program may raise.
    pub fn as_written(rule: &'r Rule, style: Style) -> Self {
        RuleWriter { rule, style, letters: rule.letters.clone() }
    }

    /// `bindings` are those of its use in the latest step, if there was one.
    pub fn schema(&self, bindings: Option<&Bindings>, writer: &mut Writer) -> Schema {
        Schema {
            is_in_use: bindings.is_some(),
            instantiation: bindings.map(|it| self.instantiation(it, writer)).unwrap_or_default(),
            copy: self.rule.copy(),
            ..self.uninstantiated()
        }
    }

    pub fn uninstantiated(&self) -> Schema {
        let line = |judgement| Derivation {
            conclusion: self.judgement(judgement),
            support: Support::Open,
            ..Derivation::default()
        };
        let derivation = Derivation {
            support: Support::Rule,
            rule: rule_name(&self.rule.name),
            condition: self.conditions(),
            premises: self.rule.premises.iter().map(line).collect(),
            ..line(&self.rule.conclusion)
        };
        Schema { derivation, explanation: capitalised(&self.rule.sentence), ..Schema::default() }
    }

    pub fn judgement(&self, judgement: &Judgement) -> Formula {
        let [input, output] = [&judgement.input, &judgement.output].map(|it| self.patterns().value(it));
        math(
            "$$ $ $",
            [self.patterns().turnstile(&judgement.input), input, self.style.arrow(judgement.arrow), output],
        )
    }

    /// What the rule works out for one side of a judgement.
    pub fn side(&self, pattern: &Pattern) -> Formula {
        self.patterns().value(pattern)
    }

    /// The statement, the expression or the code that the rule is for.
    pub fn subject(&self) -> Formula {
        let input = &self.rule.conclusion.input;
        self.patterns().phrase(input.parts.first().unwrap_or(input))
    }

    /// One side of a judgement, or a part of one.
    pub(super) fn pattern(&self, pattern: &Pattern) -> Formula {
        self.patterns().phrase(pattern)
    }

    /// Without its `if` or `where`.
    pub fn condition(&self, condition: &Condition) -> Formula {
        let write = |pattern| self.patterns().value(pattern);
        match condition {
            Condition::Test(meaning, truth) => {
                self.style.math(if *truth { "$ = tt" } else { "$ = ff" }, [write(meaning)])
            }
            Condition::Holds(comparison) => write(comparison),
            Condition::Same([one, other], is_same) => {
                math(if *is_same { "$ = $" } else { "$ ≠ $" }, [write(one), write(other)])
            }
            Condition::IsNoValue(a) => math("$\" is not a value\"", [write(a)]),
            Condition::DoesNotRaise([result, e]) => math("$\" does not raise \"$", [write(result), write(e)]),
            Condition::Defines([letter, term]) => {
                let is_bracketed =
                    term.is_test() && matches!(term.shape, Shape::Binary(_) | Shape::AnyBinary);
                math(if is_bracketed { "$ = ($)" } else { "$ = $" }, [write(letter), write(term)])
            }
            Condition::Any(letter) => math("$\" is any integer\"", [write(letter)]),
            Condition::Applies { operation, results, patterns } => {
                let (letters, arguments) = patterns.split_at(*results);
                let (name, arguments) = match (operation, arguments) {
                    (Operation::Find, [environment, name @ ..]) => (write(environment), name),
                    _ => (Formula::of(operation.name(), Face::Plain), arguments),
                };
                let [left, arguments] =
                    [letters, arguments].map(|it| Formula::join(it.iter().map(write), ", "));
                math(if letters.len() > 1 { "($) = $($)" } else { "$ = $($)" }, [left, name, arguments])
            }
        }
    }

    fn conditions(&self) -> Formula {
        let written = self.rule.conditions.iter().map(|it| (!it.defined().is_empty(), self.condition(it)));
        let (mut all, mut previous) = (Formula::default(), None);
        for (is_where, condition) in written {
            let word = if is_where { "where " } else { "if " };
            all.append(Formula::prose(&match previous.replace(is_where) {
                None => word.to_owned(),
                Some(was_where) if was_where == is_where => " and ".to_owned(),
                Some(_) => format!(", {word}"),
            }));
            all.append(condition);
        }
        for proviso in self.provisos() {
            all.append(Formula::prose(if all.is_empty() { "if " } else { ", and " }));
            all.append(proviso);
        }
        all
    }

    /// A rule that would divide by zero does not apply. Its file need not say so, but the printed rule must be true.
    fn provisos(&self) -> Vec<Formula> {
        let worked_out = self.rule.conditions.iter().flat_map(Condition::patterns).chain(self.rule.built());
        let mut provisos = Vec::new();
        for division in worked_out.flat_map(|pattern| calculations(pattern, true)) {
            let write = |pattern| self.patterns().value(pattern);
            match (&division.shape, &division.parts[..]) {
                (_, [.., Pattern { shape: Shape::Constant(divisor), .. }])
                    if *divisor != Value::Number(Number::Small(0)) => {}
                (Shape::Binary(Divide | Remainder), [_, divisor]) => {
                    provisos.push(math("$ ≠ 0", [write(divisor)]))
                }
                (Shape::AnyBinary, [_, op, divisor]) if op.sort() == Sort::Operator => {
                    provisos.push(math("$ ≠ 0\" if \"$\" divides\"", [write(divisor), write(op)]));
                }
                _ => {}
            }
        }
        provisos.dedup();
        provisos
    }

    /// States come last. The rest of the code and of the stack would only repeat the row.
    fn instantiation(&self, bindings: &Bindings, writer: &mut Writer) -> Vec<Definition> {
        let is_rest = |letter: &Letter| {
            letter.sort == Sort::Stack || (letter.sort == Sort::Code && letter.subscript.is_empty())
        };
        let bound =
            self.letters.iter().zip(bindings).filter_map(|(letter, term)| Some((letter, term.as_ref()?)));
        let (states, others): (Vec<_>, Vec<_>) =
            bound.filter(|(letter, _)| !is_rest(letter)).partition(|(letter, _)| letter.sort == Sort::State);
        let define =
            |(letter, term)| Definition { name: self.style.letter(letter), value: writer.bound_term(term) };
        others.into_iter().chain(states).map(define).collect()
    }

    fn patterns(&self) -> PatternWriter<'_> {
        PatternWriter { style: self.style, letters: &self.letters, is_value: false }
    }
}

/// The parts of a pattern that are worked out, and not written into a phrase.
fn calculations(pattern: &Pattern, is_value: bool) -> Vec<&Pattern> {
    let is_value_at = |index: usize| match pattern.shape {
        Shape::Configuration | Shape::Meaning => index > 0,
        Shape::Function => false,
        Shape::Update => true,
        _ => is_value,
    };
    let inside =
        pattern.parts.iter().enumerate().flat_map(|(index, part)| calculations(part, is_value_at(index)));
    inside.chain(is_value.then_some(pattern)).collect()
}

impl Writer<'_> {
    /// What a letter stands for.
    pub(super) fn bound_term(&mut self, term: &Term) -> Formula {
        match term {
            Term::Statement(statement) => self.statement(statement),
            Term::Expression(expression) => self.expression(expression),
            Term::Variable(name) => variable(name.name()),
            Term::Exception(name) => variable(name),
            Term::Operator(operator) => Formula::of(&typeset(operator.symbol()), Face::Plain),
            Term::Value(value) => self.value(value),
            Term::Part(Part::List(items)) if items.len() != 1 => {
                math("($)", [self.part(&Part::List(items.clone()))])
            }
            Term::Part(part) => self.part(part),
            Term::Variables(environment) => self.variable_environment(environment),
            Term::Procedures(environment) => self.procedure_environment(environment),
            Term::Code(code) => self.style.alphabet.respell(briefly(code)),
            Term::Stack(stack) => self.style.alphabet.respell(crate::notation::code::stack(stack)),
            Term::Configuration(configuration) => self.configuration(configuration),
        }
    }
}
