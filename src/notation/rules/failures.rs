//! The words for what has failed in one rule: a pattern, a condition or a premise.

use super::{Instance, RuleWriter};
use crate::notation::words::predicate;
use crate::notation::{Face, Formula, Writer, math};
use crate::rules::{
    Arrow, Condition, Configuration, Failure, Mismatch, NearMiss, Pattern, Rules, Setback, Shape, Sort,
};
use crate::semantics::Value;
use crate::syntax::StatementKind;

pub struct Wording<'w, 'v, 'p> {
    pub rules: &'p Rules,
    pub writer: &'w mut Writer<'v>,
}

impl<'p> Wording<'_, '_, 'p> {
    /// `other` is an arrow that does have rules for the goal.
    pub fn no_rule(&mut self, arrow: Arrow, goal: &Configuration<'p>, other: Option<Arrow>) -> Formula {
        let (subject, style) = (self.kind_of(goal), self.writer.style);
        match other {
            _ if arrow != Arrow::Big && self.rules.is_final(goal) => {
                Formula::prose("It is final, and so takes no step.")
            }
            Some(other) => math(
                "\"The rules for \"$\" all have the arrow \"$\", and none has \"$.",
                [subject, style.arrow(other), style.arrow(arrow)],
            ),
            None => math("\"There is no rule for \"$\" at all.\"", [subject]),
        }
    }

    /// What a rule would have to be about: a declared statement's word, a phrase or an instruction.
    fn kind_of(&mut self, goal: &Configuration<'p>) -> Formula {
        match goal {
            Configuration::Statement(statement, _) => match statement.kind() {
                StatementKind::Form(form, _) if form.holes().next().is_some() => {
                    Formula::of(form.word(), Face::Keyword)
                }
                _ => self.writer.spelled_out(statement),
            },
            Configuration::Expression(expression, _) => self.writer.expression(expression),
            Configuration::Machine(it) if let Some(first) = it.code.first() => {
                Formula::of(first.mnemonic, Face::Instruction)
            }
            _ => self.writer.configuration(goal),
        }
    }

    /// What follows the rule's name.
    pub fn miss(&mut self, miss: &NearMiss<'p>, goal: &Configuration<'p>) -> Formula {
        let NearMiss { rule, bindings, failure } = miss;
        let printed = RuleWriter::new(rule, self.rules, self.writer.style);
        let (premise, input, setback) = match failure {
            Failure::Conclusion(mismatch) if mismatch.is_total(&rule.conclusion.input) => {
                return math("\" is for \"$\", and not for \"$", [printed.subject(), self.kind_of(goal)]);
            }
            Failure::Conclusion(mismatch) => {
                return math(
                    "\" is for \"$\", but \"$",
                    [printed.subject(), self.mismatch(mismatch, &printed)],
                );
            }
            Failure::Condition(condition) => {
                return self.condition(condition, &Instance { rule, bindings, goal }, &printed);
            }
            Failure::Fault(fault) => {
                return Formula::prose(&format!(" does not apply, since it {}", predicate(fault.cause)));
            }
            Failure::Premise(premise, input, setback) => (premise, input, setback),
        };
        let (left, arrow) = (self.writer.configuration(input), self.writer.style.arrow(premise.arrow));
        let outcome = match setback {
            Setback::StuckAt(inner) => {
                let needed = Formula::prose(if premise.arrow == Arrow::Big {
                    " needs a tree for "
                } else {
                    " needs a step from "
                });
                return match inner == input {
                    true => math("$$\", and no rule applies to that\"", [needed, left]),
                    false => math(
                        "$$\". That comes down to \"$\", to which no rule applies\"",
                        [needed, left, self.writer.configuration(inner)],
                    ),
                };
            }
            Setback::Unfit(result, mismatch) => self.unfit(
                premise.arrow,
                result,
                std::ptr::eq(mismatch.pattern, &premise.output),
                mismatch,
                &printed,
            ),
            Setback::Cycle => Formula::prose("those steps go round in a cycle"),
            Setback::Unknown => Formula::prose("a short search finds no derivation of that"),
        };
        math("\" needs \"$ $ $\", but \"$", [left, arrow, printed.pattern(&premise.output), outcome])
    }

    /// How a premise has ended instead, as a clause.
    fn unfit(
        &mut self,
        arrow: Arrow,
        result: &Configuration<'p>,
        is_total: bool,
        mismatch: &Mismatch<'p>,
        printed: &RuleWriter,
    ) -> Formula {
        let kinds = match (result, mismatch.pattern.sort()) {
            _ if !is_total || mismatch.earlier.is_some() => None,
            (Configuration::State(_), Sort::Configuration) => Some(["a state", "a configuration"]),
            (Configuration::Statement(..), Sort::State) => Some(["a configuration", "a state"]),
            _ => None,
        };
        // A small step's result is left out where it can be, since Practice is about to ask for it.
        if let (Arrow::Small, Some([given, wanted])) = (arrow, kinds) {
            return Formula::prose(&format!("that step ends in {given}, and not in {wanted}"));
        }
        let end = self.writer.configuration(result);
        match (arrow, kinds) {
            (Arrow::Steps, _) if !self.rules.is_final(result) => {
                math("\"those steps get stuck at \"$", [end])
            }
            (_, Some([given, wanted])) => math(
                "\"it ends in \"$$",
                [end, Formula::prose(&format!(", which is {given} and not {wanted}"))],
            ),
            (_, None) => math("\"it ends in \"$\", where \"$", [end, self.mismatch(mismatch, printed)]),
        }
    }

    /// As a clause.
    fn mismatch(
        &mut self,
        Mismatch { pattern, given, earlier }: &Mismatch<'p>,
        printed: &RuleWriter,
    ) -> Formula {
        let (part, given) = (printed.pattern(pattern), self.writer.bound_term(given));
        if let Some(earlier) = earlier {
            return math(
                "$\" cannot stand for both \"$\" and \"$",
                [part, self.writer.bound_term(earlier), given],
            );
        }
        let sort = match pattern.shape {
            Shape::Letter(_, Sort::Integer) => "a numeral",
            Shape::Letter(_, Sort::Value) => "a value",
            Shape::Letter(_, Sort::Truth) => "a truth value",
            Shape::Letter(_, Sort::Variable) => "a variable",
            Shape::Letter(_, Sort::Arithmetic) => "an arithmetic expression",
            Shape::Letter(_, Sort::Test) => "a test",
            Shape::Stack => return math("\"the stack \"$\" does not match \"$", [given, part]),
            _ => return math("$\" does not match \"$", [given, part]),
        };
        math("$\" matches only \"$\", and \"$\" is none\"", [part, Formula::prose(sort), given])
    }

    fn condition(
        &mut self,
        condition: &Condition,
        instance: &Instance<'_, 'p>,
        printed: &RuleWriter,
    ) -> Formula {
        let (writer, letters) =
            (&mut *self.writer, condition.patterns().iter().flat_map(Pattern::descendants));
        let mut values = Vec::new();
        for letter in letters.filter(|it| it.slot().is_some()) {
            // Only `where any` leaves a letter without a value here, since it has had several.
            match letter.slot().and_then(|slot| instance.bindings[slot].as_ref()) {
                None if condition.defined().contains(letter) => {}
                None => {
                    return math(
                        "\" needs \"$\", and no number of the range makes that true\"",
                        [printed.condition(condition)],
                    );
                }
                Some(_) if values.iter().any(|(known, _)| *known == letter) => {}
                Some(term) => values.push((letter, term)),
            }
        }
        let test = instance.test(condition, writer);
        // A comparison's own values say what its phrases and states come to.
        values.retain(|(letter, _)| test.is_none() || matches!(letter.sort(), Sort::Integer | Sort::Value));
        let mut letters = Formula::default();
        for (letter, term) in values {
            letters.append(Formula::prose(if letters.is_empty() { "" } else { " and " }));
            letters.append(math("$\" is \"$", [printed.pattern(letter), writer.bound_term(term)]));
        }
        match (condition, test) {
            (Condition::Test(_, wanted), Some(test)) => {
                math("\" needs \"$\", but it is \"$", [test, writer.value(&Value::Truth(!wanted))])
            }
            (Condition::Holds(comparison), Some(worked_out)) => {
                let written =
                    instance.comparison(comparison, writer).unwrap_or_else(|| printed.condition(condition));
                let values = if letters.is_empty() { letters } else { math("$\", and \"", [letters]) };
                math("\" needs \"$\", but \"$$\" is false\"", [written, values, worked_out])
            }
            _ => math("\" asks that \"$\", but here \"$", [printed.condition(condition), letters]),
        }
    }
}
