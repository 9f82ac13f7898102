//! What the check has found out about each goal.

use std::rc::Rc;

use crate::engine::protocol::{Blank, Standing};
use crate::engine::runs::prepared::Prepared;
use crate::rules::{Arrow, Certainty, Configuration, Miss, PartialUse, Pattern, Rule, Side};

pub struct Checked<'p> {
    /// By their numbers.
    pub goals: Vec<CheckedGoal<'p>>,
    /// The goals at which there is something to do, in the order in which one would do it.
    pub agenda: Vec<usize>,
}

pub struct CheckedGoal<'p> {
    pub arrow: Arrow,
    /// `None` if not even its phrase is known.
    pub input: Option<Side<'p>>,
    /// `None` is a hole.
    pub result: Option<Side<'p>>,
    /// The goal that it is a premise of.
    pub below: Option<usize>,
    pub premises: Vec<usize>,
    /// Whether the rule below has the same result as this premise.
    pub ends_as_below: bool,
    /// Where the state that it starts in is typed.
    pub origin: Option<Blank>,
    /// The rule's name, as the work has it.
    pub name: String,
    pub rule: Option<&'p Rule>,
    /// Present if the goal matches the rule's conclusion.
    pub usage: Option<PartialUse<'p>>,
    pub mistake: Option<Mistake>,
    /// The letters of `where any` that are typed.
    pub numbers: Vec<(&'p Pattern, Entry<'p>)>,
    /// The premises whose starting states the rule works out, by their indices.
    pub starts: Vec<(usize, Entry<'p>)>,
    pub end: Entry<'p>,
}

/// Why the rule cannot even be tried.
#[derive(Clone, Copy, PartialEq)]
pub enum Mistake {
    NoSuchRule,
    Pattern,
    TooManyPremises,
}

/// A blank, with what is typed there and what the rule makes of it.
#[derive(Default)]
pub struct Entry<'p> {
    pub text: String,
    /// What the text, or one for the same letter further down, has been read as.
    pub given: Option<Side<'p>>,
    pub expected: Option<Side<'p>>,
    /// Whether both are known, and are not the same.
    pub differs: bool,
    /// Why the text cannot be read.
    pub problem: Option<String>,
}

impl<'p> Checked<'p> {
    /// The root alone.
    pub fn bare(prepared: &'p Prepared) -> Self {
        Checked { goals: vec![CheckedGoal::root(prepared)], agenda: Vec::new() }
    }

    /// The goal that is asked for, or else the first that is not right. `None` is for a finished tree.
    pub fn selected(&self, asked: Option<usize>) -> Option<usize> {
        let first = self.agenda.first().copied();
        let asked = asked.filter(|number| *number < self.goals.len());
        asked.or(first).or_else(|| self.goals.iter().rposition(|it| it.standing() != Standing::Right))
    }
}

impl Entry<'_> {
    pub fn is_wrong(&self) -> bool {
        self.differs || self.problem.is_some()
    }
}

impl<'p> CheckedGoal<'p> {
    pub fn new(arrow: Arrow, input: Option<Side<'p>>) -> Self {
        CheckedGoal {
            arrow,
            input,
            result: None,
            below: None,
            premises: Vec::new(),
            ends_as_below: false,
            origin: None,
            name: String::new(),
            rule: None,
            usage: None,
            mistake: None,
            numbers: Vec::new(),
            starts: Vec::new(),
            end: Entry::default(),
        }
    }

    pub fn root(prepared: &'p Prepared) -> Self {
        let start =
            Configuration::Statement(prepared.program.body.clone(), Rc::new(prepared.initial.clone()));
        CheckedGoal::new(Arrow::Big, Some(Side::known(start, Certainty::Derived)))
    }

    pub fn standing(&self) -> Standing {
        let is_whole = self.usage.as_ref().is_some_and(|it| !it.has_holes && it.miss.is_none())
            && self.starts.iter().all(|(_, it)| it.given.is_some() && it.expected.is_some())
            && self.result.is_some()
            && self.end.expected.is_some();
        if self.is_wrong() {
            Standing::Wrong
        } else if self.name.is_empty() {
            Standing::Open
        } else if is_whole {
            Standing::Right
        } else {
            Standing::Pending
        }
    }

    pub fn is_wrong(&self) -> bool {
        self.does_not_apply() || self.entries().any(Entry::is_wrong)
    }

    /// Whether the rule is the wrong one for this goal and these premises.
    pub fn does_not_apply(&self) -> bool {
        match self.miss() {
            // A symbolic value or a limit leaves it open whether the rule applies.
            Some(Miss::Fault(fault)) if !fault.cause.is_stuck() => self.mistake.is_some(),
            miss => miss.is_some() || self.mistake.is_some(),
        }
    }

    pub fn miss(&self) -> Option<Miss<'p>> {
        self.usage.as_ref()?.miss
    }

    /// Whether the rule leaves its result to the student, who has typed none.
    pub fn wants_result(&self) -> bool {
        self.usage.as_ref().is_some_and(|it| it.rule.works_out(&it.rule.conclusion.output))
            && self.result.is_none()
            && self.end.text.is_empty()
    }

    fn entries(&self) -> impl Iterator<Item = &Entry<'p>> {
        let numbers = self.numbers.iter().map(|(_, entry)| entry);
        numbers.chain(self.starts.iter().map(|(_, entry)| entry)).chain([&self.end])
    }
}

/// The goal at which a blank is judged, with its entry there.
pub fn entry_at<'g, 'p>(
    goals: &'g [CheckedGoal<'p>],
    blank: Blank,
) -> Option<(&'g CheckedGoal<'p>, &'g Entry<'p>)> {
    match blank {
        Blank::Result(number) => goals.get(number).map(|goal| (goal, &goal.end)),
        Blank::Number(number, index) => {
            goals.get(number).and_then(|it| Some((it, &it.numbers.get(index)?.1)))
        }
        Blank::Start(number) => {
            let below = &goals[goals.get(number)?.below?];
            below.starts.iter().find(|(index, _)| below.premises[*index] == number).map(|it| (below, &it.1))
        }
    }
}

/// The lowest of the goals that the rules give the same result as this one.
pub fn lowest_with_result_of(goals: &[CheckedGoal], mut number: usize) -> usize {
    while let CheckedGoal { below: Some(below), ends_as_below: true, .. } = goals[number] {
        number = below;
    }
    number
}
