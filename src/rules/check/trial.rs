//! What the runs of one case say of a property. Only a search that is complete can show that something is missing.

use std::rc::Rc;

use super::case::{Case, sides_of};
use super::runs::{End, Runs, USUAL_ATTEMPTS, tree_route};
use super::{Language, Property, range};
use crate::rules::exploration::Route;
use crate::rules::{Arrow, Configuration};
use crate::semantics::{Fuel, NumberedState, State};
use crate::syntax::{Part, Statement};

pub enum Judgement {
    Holds,
    Inconclusive,
    /// Inconclusive too: one of two runs that should be alike soon ends, and the other is cut short with no end.
    Lopsided(Suspect),
    Fails(Failure),
}

/// The run that was cut short. It may well be endless, but nothing shows that.
pub struct Suspect {
    pub program: Statement,
    pub arrow: Arrow,
    pub start: State,
}

pub struct Failure {
    pub case: Case,
    /// Two runs that should be alike, or the one that gets stuck.
    pub witnesses: Vec<Witness>,
    /// Of the two sides of agreement or of a law, the index of the one that lacks the other's end.
    pub lacking: Option<usize>,
    /// Whether `where any` has had the wide range, and still has not given what is missing.
    pub has_tried_wide_range: bool,
}

/// One run to show.
pub struct Witness {
    pub program: Statement,
    pub arrow: Arrow,
    /// In big steps only its choices count. `None` for a run with no end, which is shown as far as it goes.
    pub route: Option<Route>,
    /// The end of this run. The side that lacks an end has all of its own here.
    pub ends: Vec<End>,
    /// Whether the program has several ends in this semantics.
    pub can_end_otherwise: bool,
}

/// The runs of one case, each made when a property first asks for it.
pub struct Trial<'t> {
    case: &'t Case,
    language: &'t Language,
    /// The one program, or the two sides of a law.
    programs: Vec<Statement>,
    start: Rc<NumberedState>,
    runs: Vec<(Subject, Rc<Runs<'t>>)>,
    pub fuel: &'t mut Fuel,
}

/// The index of a program, and a semantics.
type Subject = (usize, Arrow);

const SMALL: Subject = (0, Arrow::Small);
const BIG: Subject = (0, Arrow::Big);

impl Failure {
    /// Two results side by side are easier to follow than a result beside a run that has none.
    pub(super) fn is_as_clear_as(&self, other: &Failure) -> bool {
        let has_results = |it: &Failure| it.witnesses.iter().all(|it| it.route.is_some());
        has_results(self) || !has_results(other)
    }
}

impl<'t> Trial<'t> {
    pub fn new(case: &'t Case, law: Option<usize>, language: &'t Language, fuel: &'t mut Fuel) -> Self {
        let start = language.start(case.values);
        let programs = match law {
            Some(index) => sides_of(&language.rules.file.laws[index], &case.parts, start.clone()),
            None => case.parts.iter().filter_map(Part::statement).cloned().collect(),
        };
        Trial { case, language, programs, start, runs: Vec::new(), fuel }
    }

    pub fn judge(&mut self, property: Property) -> Judgement {
        match property {
            Property::SmallDeterministic => self.has_one_successor(),
            Property::BigDeterministic => self.has_one_result(),
            Property::Progress => self.is_never_stuck(),
            Property::Agreement => self.have_same_ends([SMALL, BIG]),
            Property::Law(_) => self.obeys_law(),
        }
    }

    /// Whether in some semantics a program runs for ever, as far as can be told.
    pub fn may_be_endless(&mut self) -> bool {
        (0..self.programs.len()).any(|program| {
            [Arrow::Small, Arrow::Big].into_iter().any(|arrow| {
                self.language.refusal(arrow, &self.programs[program]).is_none() && {
                    let runs = self.runs((program, arrow));
                    runs.ends.is_empty() && runs.stuck.is_none()
                }
            })
        })
    }

    fn has_one_successor(&mut self) -> Judgement {
        let runs = self.runs(SMALL);
        let Some(Route { choices, steps }) = &runs.fork else { return holds_if(runs.is_complete) };
        let step = |option| Route { choices: [&choices[..], &[option]].concat(), steps: steps + 1 };
        self.fails(
            [1, 2].map(|option| self.witness(SMALL, Some(&step(option)), Vec::new())).into(),
            None,
            false,
        )
    }

    fn has_one_result(&mut self) -> Judgement {
        let runs = self.runs(BIG);
        let Some(two) = runs.ends.get(..2) else { return holds_if(runs.is_complete) };
        let trees = two.iter().map(|(end, route)| self.witness(BIG, Some(route), vec![end.clone()]));
        self.fails(trees.collect(), None, false)
    }

    fn is_never_stuck(&mut self) -> Judgement {
        let runs = self.runs(SMALL);
        let Some((stuck, route)) = &runs.stuck else { return holds_if(runs.is_complete) };
        if runs.has_used_range
            && !(self.case.may_widen && range::is_still_stuck(stuck, self.language, self.fuel))
        {
            return Judgement::Inconclusive;
        }
        let end =
            End { statement: stuck.statement().cloned(), state: (***stuck.state()).clone(), is_final: false };
        self.fails(vec![self.witness(SMALL, Some(route), vec![end])], None, false)
    }

    /// It is tested in each semantics that can run both sides.
    fn obeys_law(&mut self) -> Judgement {
        let mut so_far = None;
        for arrow in [Arrow::Big, Arrow::Small] {
            if self.programs.len() == 2
                && self.programs.iter().all(|it| self.language.refusal(arrow, it).is_none())
            {
                match self.have_same_ends([(0, arrow), (1, arrow)]) {
                    failure @ Judgement::Fails(_) => return failure,
                    other if matches!(so_far, None | Some(Judgement::Holds)) => so_far = Some(other),
                    _ => {}
                }
            }
        }
        so_far.unwrap_or(Judgement::Inconclusive)
    }

    fn have_same_ends(&mut self, subjects: [Subject; 2]) -> Judgement {
        let runs = subjects.map(|it| self.runs(it));
        let mut is_conclusive = runs.iter().all(|it| it.is_complete);
        for (lacking, having) in [(1, 0), (0, 1)] {
            let (own, subject) = (&runs[lacking], subjects[lacking]);
            let extra = runs[having].ends.iter().find(|(end, _)| end.is_final && !own.has(end));
            if extra.is_some() && runs[having].is_short && own.is_cut && own.ends.is_empty() {
                let (program, start) = (self.programs[subject.0].clone(), State::clone(&self.start));
                return Judgement::Lopsided(Suspect { program, arrow: subject.1, start });
            }
            let Some((end, route)) = extra.filter(|_| own.is_complete) else { continue };
            let start = (subject.1, self.configuration(subject));
            if own.has_used_range
                && !(self.case.may_widen
                    && range::is_still_missing(end, own, start, self.language, self.fuel))
            {
                is_conclusive = false;
                continue;
            }
            let finals = || own.ends.iter().filter(|(end, _)| end.is_final);
            let shown = finals().next().or(own.ends.first()).map(|(_, route)| route);
            let mut witnesses = vec![self.witness(subjects[having], Some(route), vec![end.clone()])];
            witnesses
                .insert(lacking, self.witness(subject, shown, finals().map(|it| it.0.clone()).collect()));
            return self.fails(witnesses, Some(lacking), own.has_used_range);
        }
        holds_if(is_conclusive)
    }

    fn runs(&mut self, subject: Subject) -> Rc<Runs<'t>> {
        if let Some((_, runs)) = self.runs.iter().find(|(own, _)| *own == subject) {
            return runs.clone();
        }
        let start = self.configuration(subject);
        let runs = Rc::new(Runs::of(&self.language.rules, subject.1, start, USUAL_ATTEMPTS, self.fuel));
        self.runs.push((subject, runs.clone()));
        runs
    }

    fn configuration(&self, (program, _): Subject) -> Configuration<'t> {
        Configuration::Statement(self.programs[program].clone(), self.start.clone())
    }

    fn witness(&self, subject @ (program, arrow): Subject, route: Option<&Route>, ends: Vec<End>) -> Witness {
        let route = route.map(|it| match arrow {
            Arrow::Big => tree_route(&self.language.rules, self.configuration(subject), it),
            _ => it.clone(),
        });
        let can_end_otherwise = self.runs.iter().any(|(own, runs)| *own == subject && runs.ends.len() > 1);
        Witness { program: self.programs[program].clone(), arrow, route, ends, can_end_otherwise }
    }

    fn fails(
        &self,
        witnesses: Vec<Witness>,
        lacking: Option<usize>,
        has_tried_wide_range: bool,
    ) -> Judgement {
        Judgement::Fails(Failure { case: self.case.clone(), witnesses, lacking, has_tried_wide_range })
    }
}

fn holds_if(is_conclusive: bool) -> Judgement {
    if is_conclusive { Judgement::Holds } else { Judgement::Inconclusive }
}
