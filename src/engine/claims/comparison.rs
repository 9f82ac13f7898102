//! Compares two programs, and puts the finding into words.

use super::law;
use super::verdict::{in_words, report_of, whole_state};
use crate::engine::protocol::{ClaimReport, Culprit, IN_THE_OTHER, Message, Refusal};
use crate::engine::runs::coverage::check_comparable;
use crate::engine::runs::prepared::Prepared;
use crate::logic::equivalence::{Equivalence, StuckBesideLoop, compare};
use crate::logic::letters::{self, Grounds, Instance};
use crate::logic::{Fate, Finding};
use crate::notation::rules::laws;
use crate::notation::words::{counted, quote_text};
use crate::notation::{value, variable};
use crate::semantics::{Extensions, State};
use crate::syntax::{Diagnostic, Parsed, Variables, parse_program};

/// A second program, compared with the prepared one.
pub struct Comparison {
    pub other: Parsed,
    /// With those of the instance, if there is one.
    pub variables: Variables,
    pub equivalence: Equivalence,
    /// Present if either program has a letter.
    pub law: Option<Grounds>,
}

impl Comparison {
    /// The error is about the second program.
    pub fn new(prepared: &Prepared, other: &str) -> Result<Comparison, Diagnostic> {
        let mut variables = prepared.variables.clone();
        let other = parse_program(other, &prepared.rules.file.forms.with_letters(), &mut variables)?;
        let body = &other.program.body;
        if let Err(Refusal { message, culprit: Culprit::Program(span), .. }) =
            check_comparable(body, &Extensions::of(body))
        {
            return Err(Diagnostic::error(span, message));
        }
        let programs = [&prepared.program.body, body];
        if programs.iter().all(|it| it.letters().is_empty()) {
            let equivalence = compare(programs, &variables);
            return Ok(Comparison { other, variables, equivalence, law: None });
        }
        let (equivalence, grounds) = letters::compare(programs, &variables);
        let variables = grounds.instance.as_ref().map_or(variables, |it| it.variables.clone());
        Ok(Comparison { other, variables, equivalence, law: Some(grounds) })
    }

    pub fn instance(&self) -> Option<&Instance> {
        self.law.as_ref()?.instance.as_ref()
    }

    pub fn summary(&self) -> String {
        let start =
            if self.law.is_some() { "in this instance and from this state" } else { "from this state" };
        match &self.equivalence.finding {
            Finding::Proved if self.law.is_some() => {
                format!("{}{}", law::PROVED, self.remark_on_stuck_runs())
            }
            Finding::Proved => format!(
                "Proved: from every state, both programs end in the same state or neither ends in one.{}",
                self.remark_on_stuck_runs()
            ),
            Finding::Refuted((_, [Fate::Ends(one), Fate::Ends(other)])) => {
                let differs = |it: &_| one.read(it) != other.read(it);
                let values = self.variables.iter().find(differs).map(|it| {
                    let [one, other] =
                        [one, other].map(|state| state.read(&it).map(value).unwrap_or_default());
                    format!("`{}` as {one} and the second as {other}", variable(it.name()))
                });
                format!("Refuted: {start}, the first program leaves {}.", values.unwrap_or_default())
            }
            Finding::Refuted((_, [first, second])) => {
                format!(
                    "Refuted: {start}, the first program {} and the second {}.",
                    in_words(first),
                    in_words(second)
                )
            }
            Finding::Unknown { states_tried } if let Some(grounds) = &self.law => format!(
                "Unknown: {}. No difference showed in {} of its instances.",
                law::lack_of_proof(grounds.limit),
                counted(*states_tried, "trial")
            ),
            Finding::Unknown { states_tried } => {
                format!(
                    "Unknown: the laws give no proof, and no difference showed in {}.",
                    counted(*states_tried, "starting state")
                )
            }
        }
    }

    /// With a space before it, if there is anything to say.
    fn remark_on_stuck_runs(&self) -> String {
        let difference = match &self.equivalence.stuck_beside_loop {
            StuckBesideLoop::Never => return String::new(),
            StuckBesideLoop::Perhaps => "one might get stuck where the other loops".to_owned(),
            StuckBesideLoop::From(state, fates) => {
                let [first, second] = fates
                    .each_ref()
                    .map(|fate| if let Fate::Stuck(_) = fate { "gets stuck" } else { "loops" });
                format!("{}the first {first} and the second {second}", self.starting_from(state))
            }
        };
        format!(" But {difference}, which small-step equivalence tells apart.")
    }

    /// The variables that are 0 are left out, so that a long list is short.
    fn starting_from(&self, state: &State) -> String {
        let mut bindings = whole_state(state, &self.variables);
        bindings.retain(|_, value| value != "0");
        let typed: Vec<_> = bindings.iter().map(|(name, value)| format!("{name}={value}")).collect();
        match (typed.len(), self.variables.count()) {
            (0, 0) => String::new(),
            (0, _) => "when every variable starts at 0, ".to_owned(),
            (listed, all) if listed == all => format!("from {}, ", quote_text(&typed.join(", "))),
            _ => format!("from {} with the rest 0, ", quote_text(&typed.join(", "))),
        }
    }

    pub fn report(&self, prepared: &Prepared, other: &str) -> ClaimReport {
        let Equivalence { finding, laws: used, .. } = &self.equivalence;
        let second = |it: &Diagnostic| Message::at(other, it.span, format!("{IN_THE_OTHER}{}", it.message));
        let mut report = report_of(finding, self.summary(), &self.variables, prepared);
        report.warnings.extend(self.other.warnings.iter().map(second));
        let programs = [(&prepared.program.body, prepared.source()), (&self.other.program.body, other)];
        report.instance = self.instance().map(|it| law::texts_of_letters(it, programs));
        report.laws = matches!(finding, Finding::Proved)
            .then(|| used.iter().map(|law| laws::name_and_statement(*law).0.to_owned()).collect());
        report
    }
}
