//! The grammar of what only procedures, input and output need: environments, lists, and the operations of a `where`.

use super::letters::letter;
use super::phrases::PatternReader;
use super::tokens::Read;
use crate::rules::{Condition, Operation, Pattern, Shape, Sort};
use crate::syntax::Diagnostic;

impl PatternReader<'_> {
    /// `envP ⊢` or `envV, envP ⊢`, if one comes next.
    pub fn turnstile(&mut self) -> Read<Vec<Pattern>> {
        let mut environments = Vec::new();
        if self.next_sort() == Some(Sort::EnvV) {
            environments.push(self.variable_environment()?);
            self.tokens.expect(",")?;
        } else if self.next_sort() != Some(Sort::EnvP) {
            return Ok(environments);
        }
        environments.push(self.letter(Sort::EnvP)?);
        self.tokens.expect("⊢").map(|()| environments)
    }

    /// `x ↦ t`, `l ↦ t`, or the same with a list for each.
    pub fn update(&mut self, state: Pattern) -> Read<Pattern> {
        let sort =
            self.next_sort().filter(|it| matches!(it, Sort::Variables | Sort::Location | Sort::Locations));
        let target = self.letter(sort.unwrap_or(Sort::Variable))?;
        self.tokens.expect("↦")?;
        let term = if target.sort().is_list() { self.values_or_number()? } else { self.value(Self::number)? };
        Ok(Pattern::new(Shape::Update, [state, target, term]))
    }

    /// What stands in a fixed form's hole for a list, a name, a text or a location.
    pub fn other_part(&mut self, hole: &str) -> Read<Pattern> {
        match letter(hole, &Default::default(), false).map(|it| it.sort) {
            Some(Sort::Values) => self.values(),
            sort => self.letter(sort.unwrap_or(Sort::Text)),
        }
    }

    /// `(n, s′) = read(s)` and its like, if the line is one.
    pub fn operation(&mut self) -> Read<Option<Condition>> {
        let equals = (0..16).find(|&distance| self.tokens.ahead(distance) == "=");
        let Some(equals) = equals.filter(|it| self.tokens.ahead(it + 2) == "(") else { return Ok(None) };
        let word = self.tokens.ahead(equals + 1);
        let is_environment = letter(word, &self.file.notation, false).is_some_and(|it| it.sort == Sort::EnvP);
        let name = if is_environment { "" } else { word };
        let Some(operation) = Operation::ALL.into_iter().find(|it| it.name() == name) else {
            return Ok(None);
        };

        let (start, is_tuple) = (self.tokens.span(), self.tokens.take("("));
        let mut patterns = self.separated(|it| it.letter(it.next_sort().unwrap_or(Sort::State)))?;
        if is_tuple {
            self.tokens.expect(")")?;
        }
        let results = patterns.len();
        self.tokens.expect("=")?;
        match operation {
            Operation::Find => patterns.push(self.letter(Sort::EnvP)?),
            _ => self.tokens.expect(operation.name())?,
        }
        self.tokens.expect("(")?;
        patterns.extend(self.separated(Self::argument)?);
        self.tokens.expect(")")?;
        let sorts: Vec<Sort> = patterns.iter().map(Pattern::sort).collect();
        if !operation.fits(&sorts[..results], &sorts[results..]) {
            return Err(Diagnostic::error(
                start,
                "These letters are not what this operation takes and gives.",
            ));
        }
        Ok(Some(Condition::Applies { operation, results, patterns }))
    }

    fn argument(&mut self) -> Read<Pattern> {
        use Sort::*;
        match self.next_sort() {
            Some(State) if self.tokens.ahead(1) != "(" => self.state(),
            Some(EnvV) => self.variable_environment(),
            Some(sort @ (Variables | Location | Locations | Procedure | Declarations | Text | EnvP)) => {
                self.letter(sort)
            }
            _ => self.value(Self::number),
        }
    }

    fn separated(&mut self, item: fn(&mut Self) -> Read<Pattern>) -> Read<Vec<Pattern>> {
        let mut items = vec![item(self)?];
        while self.tokens.take(",") {
            items.push(item(self)?);
        }
        Ok(items)
    }

    /// `envV`, `envV[x ↦ l]` or `envV[xs ↦ ls][rs ↦ ks]`
    fn variable_environment(&mut self) -> Read<Pattern> {
        let mut environment = self.letter(Sort::EnvV)?;
        while self.tokens.take("[") {
            let is_list = self.next_sort() == Some(Sort::Variables);
            let variable = self.letter(if is_list { Sort::Variables } else { Sort::Variable })?;
            self.tokens.expect("↦")?;
            let location = self.letter(if is_list { Sort::Locations } else { Sort::Location })?;
            self.tokens.expect("]")?;
            environment = Pattern::new(Shape::Extension, [environment, variable, location]);
        }
        Ok(environment)
    }

    fn values_or_number(&mut self) -> Read<Pattern> {
        let is_numeral = self.tokens.peek().starts_with(|it: char| it.is_ascii_digit());
        if is_numeral { self.numeral() } else { self.values() }
    }

    /// `vs`, `𝒜⟦as⟧s`, `s(xs)` or `sto(ls)`
    fn values(&mut self) -> Read<Pattern> {
        if self.next_meaning() == Some(false) {
            self.tokens.position += 3;
            let list = self.letter(Sort::Expressions)?;
            self.tokens.expect("]").and_then(|()| self.tokens.expect("]"))?;
            return Ok(Pattern::new(Shape::Meaning, [list, self.state()?]));
        }
        if self.next_sort() != Some(Sort::State) {
            return self.letter(Sort::Values);
        }
        let state = self.state()?;
        self.tokens.expect("(")?;
        let sort = self.next_sort().filter(|it| *it == Sort::Locations);
        let list = self.letter(sort.unwrap_or(Sort::Variables))?;
        self.tokens.expect(")").map(|()| Pattern::new(Shape::Lookup, [state, list]))
    }
}
