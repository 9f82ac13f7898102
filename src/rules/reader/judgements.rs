//! The grammar of configurations, judgements and side conditions.

use super::phrases::PatternReader;
use super::tokens::Read;
use crate::rules::{Arrow, Condition, Judgement, Pattern, Shape, Sort};
use crate::semantics::machine::PLAIN;
use crate::syntax::Diagnostic;

const ARROWS: [(&str, Arrow); 4] =
    [("⇒", Arrow::Small), ("⇒*", Arrow::Steps), ("→", Arrow::Big), ("▷", Arrow::Machine)];

impl PatternReader<'_> {
    pub fn judgement(&mut self) -> Read<Judgement> {
        let (place, environments, mut input) = (self.tokens.span(), self.turnstile()?, self.configuration()?);
        if !environments.is_empty() {
            let (Shape::Configuration, Some(state)) = (&input.shape, input.parts.pop()) else {
                return Err(Diagnostic::error(
                    place,
                    "An environment stands before a configuration such as `<S, s>`.",
                ));
            };
            input.parts.push(Pattern::new(Shape::Within, [vec![state], environments].concat()));
        }
        let arrow = self
            .arrow()
            .ok_or_else(|| self.tokens.expected("`=>` for a small step or `->` for a big one"))?;
        let start = self.tokens.span();
        let is_expression = input.shape == Shape::Configuration && input.parts[0].sort() != Sort::Statement;
        let output = match self.next_sort() {
            _ if is_expression && arrow == Arrow::Big => self.value(Self::result_of_expression)?,
            Some(Sort::State) => self.state()?,
            _ => self.configuration()?,
        };
        // Each run keeps to one kind of configuration, or the views could not show it.
        let kind = |it: &Pattern| match it.shape {
            Shape::Configuration => Some((false, it.parts[0].sort() != Sort::Statement)),
            Shape::Machine => Some((true, false)),
            _ if it.sort() == Sort::State => Some((false, false)),
            _ => None,
        };
        if kind(&input).zip(kind(&output)).is_some_and(|(before, after)| before != after) {
            let message = "A statement steps to a statement or a state, an expression to an expression, and code to code.";
            return Err(Diagnostic::error(start, message));
        }
        Ok(Judgement { input, arrow, output })
    }

    pub fn arrow(&mut self) -> Option<Arrow> {
        ARROWS.into_iter().find(|(sign, _)| self.tokens.take(sign)).map(|(_, arrow)| arrow)
    }

    /// `⟨S, s⟩`, `(S, s)` or `γ`
    pub fn configuration(&mut self) -> Read<Pattern> {
        if self.next_sort() == Some(Sort::Configuration) {
            return self.letter(Sort::Configuration);
        }
        let closer = match self.tokens.peek() {
            "<" => ">",
            "(" => ")",
            _ => return Err(self.tokens.expected("a configuration, such as `<S, s>`")),
        };
        if !self.tokens.has(",") && ARROWS.iter().any(|(sign, _)| self.tokens.has(sign)) {
            let message = "A configuration holds a state too, as in `<S, s>`.";
            return Err(Diagnostic::error(self.tokens.span(), message));
        }
        self.tokens.position += 1;
        let mut parts = vec![if self.is_machine { self.code()? } else { self.phrase()? }];
        if self.is_machine {
            self.tokens.expect(",")?;
            parts.push(self.stack()?);
        }
        self.tokens.expect(",")?;
        parts.push(self.state()?);
        self.tokens.expect(closer)?;
        Ok(Pattern::new(if self.is_machine { Shape::Machine } else { Shape::Configuration }, parts))
    }

    /// What follows `if` or `where`.
    pub fn condition(&mut self, is_where: bool) -> Read<Condition> {
        use Sort::*;
        if is_where && let Some(operation) = self.operation()? {
            return Ok(operation);
        }
        let sort = self.next_sort().filter(|_| self.next_meaning().is_none());
        match (sort, self.tokens.ahead(1)) {
            _ if self.tokens.peek() == "any" => {
                self.tokens.position += 1;
                let sort = if self.next_sort() == Some(Value) { Value } else { Integer };
                Ok(Condition::Any(self.letter(sort)?))
            }
            (Some(sort @ (Integer | Value | Truth | State)), "=") if is_where => {
                let letter = self.letter(sort)?;
                self.tokens.position += 1;
                let term = match sort {
                    State => self.state()?,
                    Truth => self.value(Self::test)?,
                    _ => self.value(Self::number)?,
                };
                Ok(Condition::Defines([letter, term]))
            }
            (Some(sort @ (Exception | Variable | State)), sign @ ("=" | "≠")) => {
                let (is_same, one) = (sign == "=", self.letter(sort)?);
                self.tokens.position += 1;
                if sort == Variable && self.next_sort() != Some(Variable) {
                    return Err(self
                        .tokens
                        .expected("another variable’s letter. For the value of `x`, write `s(x)`"));
                }
                Ok(Condition::Same([one, self.letter(sort)?], is_same))
            }
            (Some(sort @ (Arithmetic | Test)), "is") => {
                let letter = self.letter(sort)?;
                self.words(&["is", "not", "a", "value"]).map(|()| Condition::IsNoValue(letter))
            }
            (Some(Test), "=") => Err(self.tokens.expected("the value of the test, as in `B[[b]]s = tt`")),
            (Some(Configuration), _) => {
                let result = self.letter(Configuration)?;
                self.words(&["does", "not", "raise"])?;
                Ok(Condition::DoesNotRaise([result, self.letter(Exception)?]))
            }
            _ if self.next_meaning() == Some(true) => {
                let meaning = self.atom()?;
                if !self.tokens.take("=") {
                    return Err(self.tokens.expected("`= tt` or `= ff`"));
                }
                let truth = self.truth().ok_or_else(|| self.tokens.expected("`tt` or `ff`"))?;
                Ok(Condition::Test(meaning, truth))
            }
            _ => self.value(Self::test).map(Condition::Holds),
        }
    }

    fn words(&mut self, words: &[&str]) -> Read<()> {
        words.iter().try_for_each(|word| self.tokens.expect(word))
    }

    /// A statement or an expression. Both may start with `let`, `(` or `x`, so each is tried.
    fn phrase(&mut self) -> Read<Pattern> {
        let (start, known_letters) = (self.tokens.position, self.letters.len());
        let as_statement = match self.sequence() {
            Ok(statement) => return Ok(statement),
            Err(error) => error,
        };
        self.tokens.position = start;
        self.letters.truncate(known_letters);
        self.allows_application = true;
        let expression = self.expression();
        self.allows_application = false;
        match expression {
            Ok(expression) if self.tokens.peek() == "," => Ok(expression),
            Err(error) if error.span.start > as_statement.span.start => Err(error),
            _ => Err(as_statement),
        }
    }

    /// A comparison must stand in brackets here, or `<` could start the next premise.
    fn result_of_expression(&mut self) -> Read<Pattern> {
        let is_truth = matches!(self.tokens.peek(), "(" | "tt" | "ff" | "true" | "false")
            || self.next_sort() == Some(Sort::Truth)
            || self.next_meaning() == Some(true);
        if is_truth { self.atom() } else { self.number() }
    }

    /// `PUSH-n : c`
    fn code(&mut self) -> Read<Pattern> {
        self.list(Shape::Code, |reader| {
            if reader.next_sort() == Some(Sort::Code) {
                reader.letter(Sort::Code)
            } else {
                reader.instruction()
            }
        })
    }

    /// `z : e`
    fn stack(&mut self) -> Read<Pattern> {
        self.list(Shape::Stack, |reader| {
            if reader.next_sort() == Some(Sort::Stack) {
                reader.letter(Sort::Stack)
            } else {
                reader.value(Self::expression)
            }
        })
    }

    fn list(&mut self, shape: Shape, item: fn(&mut Self) -> Read<Pattern>) -> Read<Pattern> {
        let mut items = Vec::new();
        while !self.tokens.take("ε") {
            items.push(item(self)?);
            if !self.tokens.take(":") {
                break;
            }
        }
        Ok(Pattern::new(shape, items))
    }

    fn instruction(&mut self) -> Read<Pattern> {
        let plain = PLAIN.map(|operation| operation.mnemonic());
        let mut mnemonics = plain.into_iter().chain(["PUSH", "FETCH", "STORE", "BRANCH", "LOOP"]);
        let mnemonic = mnemonics.find(|mnemonic| self.tokens.take(mnemonic));
        let mnemonic = mnemonic.ok_or_else(|| self.tokens.expected("an instruction, or code such as `c`"))?;
        let parts = match mnemonic {
            "PUSH" => vec![self.tokens.expect("-").and_then(|()| self.numeral())?],
            "FETCH" | "STORE" => vec![self.tokens.expect("-").and_then(|()| self.letter(Sort::Variable))?],
            "BRANCH" | "LOOP" => {
                let first = self.tokens.expect("(").and_then(|()| self.code())?;
                let second = self.tokens.expect(",").and_then(|()| self.code())?;
                self.tokens.expect(")")?;
                vec![first, second]
            }
            _ => Vec::new(),
        };
        Ok(Pattern::new(Shape::Instruction(mnemonic), parts))
    }
}
