//! Tests a rule file on generated programs, in slices, and shrinks what refutes a property.
//!
//! | file | job |
//! |---|---|
//! | `language` | the statements to test, and the semantics that can run them |
//! | `case`, `generator`, `shrinking` | what one test is given; how that is made; how it is made simpler |
//! | `runs` | all the runs of one program, with little fuel |
//! | `trial`, `range` | what those runs say of a property; whether that is only due to the range of `where any` |

mod case;
mod generator;
mod language;
mod range;
mod runs;
mod shrinking;
mod trial;

use std::rc::Rc;

use self::generator::Mould;
pub use self::language::{INPUT, Language, LeftOut};
pub use self::range::WIDE_RANGE;
pub use self::runs::End;
use self::shrinking::Shrinking;
pub use self::trial::{Failure, Suspect, Witness};
use self::trial::{Judgement, Trial};
use super::{Arrow, RuleFile};
use crate::semantics::Fuel;

/// The tests of one property. A file with many forms gets more, and one with many laws fewer of each.
const USUAL_TESTS: usize = 2_000;
const TESTS_A_FORM: usize = 400;
const MOST_TESTS: usize = 8_000;
const TESTS_OF_ALL_LAWS: usize = 10 * USUAL_TESTS;
/// The fuel for making one case.
const GENERATION: usize = 1_000;
/// For each test that is planned: the fuel after which a property is given up, and that for shrinking its failure.
/// A run has far less, but one use of a rule cannot be cut short, and may multiply very large numbers.
const FUEL_A_TEST: u64 = 250_000;
const SHRINKING_A_TEST: u64 = 10_000;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Property {
    SmallDeterministic,
    BigDeterministic,
    Progress,
    Agreement,
    /// By its index in the file.
    Law(usize),
}

/// What the tests so far say of one property.
pub struct Standing {
    pub property: Property,
    pub planned: usize,
    pub tests: usize,
    /// How many of the tests showed nothing, as when a run was cut short.
    pub inconclusive: usize,
    /// How many of those were lopsided, and the smallest of them.
    pub lopsided: usize,
    pub suspect: Option<Suspect>,
    /// It is present once it has been shrunk.
    pub failure: Option<Failure>,
    shrinking: Option<Shrinking>,
    fuel_left: u64,
}

pub struct Checker {
    pub language: Language,
    pub standings: Vec<Standing>,
    /// For the core statements and the forms, and for the letters of the law that is being tested.
    moulds: Vec<Mould>,
    law_mould: Option<(usize, Mould)>,
}

impl Property {
    /// As `check --json` has it.
    pub fn name(self) -> String {
        match self {
            Property::SmallDeterministic => "small-deterministic".to_owned(),
            Property::BigDeterministic => "big-deterministic".to_owned(),
            Property::Progress => "progress".to_owned(),
            Property::Agreement => "agreement".to_owned(),
            Property::Law(index) => format!("law {}", index + 1),
        }
    }

    pub fn law(self) -> Option<usize> {
        if let Property::Law(index) = self { Some(index) } else { None }
    }
}

impl Standing {
    pub fn is_settled(&self) -> bool {
        let has_no_test_left = self.tests == self.planned || self.fuel_left == 0;
        self.failure.is_some() || (has_no_test_left && self.shrinking.is_none())
    }

    fn new(property: Property, planned: usize) -> Standing {
        Standing {
            property,
            planned,
            tests: 0,
            inconclusive: 0,
            lopsided: 0,
            suspect: None,
            failure: None,
            shrinking: None,
            fuel_left: planned as u64 * FUEL_A_TEST,
        }
    }

    fn record(&mut self, judgement: Judgement, fuel: u64) {
        (self.tests, self.fuel_left) = (self.tests + 1, self.fuel_left.saturating_sub(fuel));
        match judgement {
            Judgement::Holds => {}
            Judgement::Inconclusive => self.inconclusive += 1,
            Judgement::Lopsided(suspect) => {
                (self.inconclusive, self.lopsided) = (self.inconclusive + 1, self.lopsided + 1);
                if self.suspect.as_ref().is_none_or(|known| suspect.program.size() < known.program.size()) {
                    self.suspect = Some(suspect);
                }
            }
            Judgement::Fails(failure) => {
                self.shrinking = Some(Shrinking::new(failure, self.planned as u64 * SHRINKING_A_TEST));
            }
        }
    }
}

impl Checker {
    pub fn new(file: Rc<RuleFile>) -> Checker {
        let language = Language::of(file);
        let [small, big] = [Arrow::Small, Arrow::Big].map(|it| language.why_left_out(it).is_none());
        let programs = (TESTS_A_FORM * language.own_shapes().len()).clamp(USUAL_TESTS, MOST_TESTS);
        let mut standings = Vec::new();
        for (property, is_tested) in [
            (Property::SmallDeterministic, small),
            (Property::BigDeterministic, big),
            (Property::Progress, small),
            (Property::Agreement, small && big),
        ] {
            standings.extend(is_tested.then(|| Standing::new(property, programs)));
        }
        let laws = &language.rules.file.laws;
        for (index, law) in laws.iter().enumerate() {
            let planned =
                if case::can_fill(law) { USUAL_TESTS.min(TESTS_OF_ALL_LAWS / laws.len()) } else { 0 };
            standings.push(Standing::new(Property::Law(index), planned));
        }
        Checker { language, standings, moulds: Vec::new(), law_mould: None }
    }

    pub fn is_finished(&self) -> bool {
        self.standings.iter().all(Standing::is_settled)
    }

    /// Goes on until it is finished, or the fuel is spent. The findings do not depend on how it is sliced.
    pub fn advance(&mut self, fuel: u64) {
        let spent = &mut Fuel::default();
        while spent.spent() < fuel {
            if let Some(shape) = self.language.shapes.get(self.moulds.len()) {
                self.moulds.push(Mould::of_statement(shape, &self.language, spent));
            } else if let Some(standing) = self.standings.iter_mut().find(|it| it.shrinking.is_some()) {
                let over =
                    standing.shrinking.take_if(|it| !it.advance(standing.property, &self.language, spent));
                standing.failure = over.map(|it| it.failure);
            } else if let Some(first) = self.standings.iter().position(|it| !it.is_settled()) {
                self.test(first, spent);
            } else {
                break;
            }
        }
    }

    /// Tries the next case on the standing with this index, and on all others that are about the same runs.
    fn test(&mut self, first: usize, fuel: &mut Fuel) {
        let Standing { property, tests, .. } = self.standings[first];
        let (language, law) = (&self.language, property.law());
        if let Some(law) = law
            && self.law_mould.as_ref().is_none_or(|(own, _)| *own != law)
        {
            self.law_mould = Some((law, Mould::of_law(law, language, fuel)));
        }
        let letters = law.and(self.law_mould.as_ref()).map(|(_, mould)| mould);
        let case = generator::case(tests, letters, &self.moulds, language);
        fuel.spend(GENERATION);
        let before = fuel.spent();
        let mut trial = Trial::new(&case, law, language, fuel);
        for standing in &mut self.standings {
            if standing.property.law() == law && !standing.is_settled() {
                let judgement = trial.judge(standing.property);
                standing.record(judgement, trial.fuel.spent() - before);
            }
        }
    }
}
