//! The derivations that are shown, against the book's rules applied naively to whole statements.

use proptest::prelude::*;

use super::theorems::state;
use super::*;
use crate::engine::runs::prepared::Prepared;
use crate::notation::{Derivation, Style as Notation, Support, Writer};
use crate::semantics::big_step::{Judgement, Yield};
use crate::semantics::expression::{arithmetic, boolean};
use crate::semantics::small_step::{Configuration, Phrase, Rule, SmallStep};
use crate::semantics::{Choice, Fuel, NumberedState, Slot, Stepper, Value};
use crate::syntax::StatementKind::*;
use crate::syntax::arbitrary::{self, Extensions, seeded};
use crate::syntax::{Span, Statement, StatementKind};

const STATEMENTS: Extensions = Extensions { functions: false, ..Extensions::ALL };

type Line = (Rule, String, String);

fn node(kind: StatementKind) -> Statement {
    Statement::new(kind, Span::default())
}

fn describe(statement: Option<&Statement>, state: &NumberedState, prepared: &Prepared) -> String {
    let values: Vec<_> = prepared.variables.iter().map(|it| state.get(&it).map(Value::to_string)).collect();
    format!("{statement:?} {values:?}")
}

fn describe_shown(configuration: &Configuration, prepared: &Prepared) -> String {
    let statement = configuration.phrase.as_ref().map(|phrase| match phrase {
        Phrase::Statement(statement) => statement.clone(),
        Phrase::Expression(expression) => node(Raise(expression.to_string().into())),
    });
    describe(statement.as_ref(), &configuration.state, prepared)
}

/// One small step, with the lines of its derivation from the axiom down.
fn small(
    statement: &Statement,
    s: &NumberedState,
    lines: &mut Vec<Line>,
    prepared: &Prepared,
) -> Option<(Option<Statement>, NumberedState)> {
    let stays = |rule, next: &Statement| Some((rule, Some(next.clone()), s.clone()));
    let mut inside = |part, s: &NumberedState, [goes_on, ends]: [Rule; 2]| {
        let (rest, after) = small(part, s, lines, prepared)?;
        Some((if rest.is_some() { goes_on } else { ends }, rest, after))
    };
    let (rule, next, after) = match statement.kind() {
        Skip => Some((Rule::Skip, None, s.clone())),
        Raise(_) | Form(..) => None,
        Assign(x, a) => {
            let mut after = s.clone();
            after.write(x, arithmetic(a, s, &mut Fuel::default()).ok()?);
            Some((Rule::Assign, None, after))
        }
        If(b, s1, _) if boolean(b, s, &mut Fuel::default()).ok()? => stays(Rule::IfTrue, s1),
        If(_, _, s2) => stays(Rule::IfFalse, s2),
        While(b, body) => stays(
            Rule::WhileUnfold,
            &node(If(b.clone(), node(Sequence(body.clone(), statement.clone())), node(Skip))),
        ),
        Sequence(s1, _) if matches!(s1.kind(), Raise(_)) => stays(Rule::SequenceRaise, s1),
        Sequence(s1, s2) => {
            let (rule, rest, after) = inside(s1, s, [Rule::SequenceStep, Rule::SequenceEnd])?;
            Some((rule, Some(rest.map_or(s2.clone(), |rest| node(Sequence(rest, s2.clone())))), after))
        }
        Handle(s1, e, s2) if let Raise(raised) = s1.kind() => {
            if raised == e {
                stays(Rule::Catch, s2)
            } else {
                stays(Rule::HandlePass, s1)
            }
        }
        Handle(s1, e, s2) => {
            let (rule, rest, after) = inside(s1, s, [Rule::HandleStep, Rule::HandleEnd])?;
            Some((rule, rest.map(|rest| node(Handle(rest, e.clone(), s2.clone()))), after))
        }
        Let(x, a, body) => match Value::of_term(a) {
            None => stays(
                Rule::LetValue,
                &node(Let(
                    x.clone(),
                    arithmetic(a, s, &mut Fuel::default()).ok()?.into_term(a.span()),
                    body.clone(),
                )),
            ),
            Some(_) if matches!(body.kind(), Raise(_)) => stays(Rule::LetRaise, body),
            Some(value) => {
                let mut inner = s.clone();
                let outer = inner.exchange(x, Slot::holding(value));
                let (rule, rest, mut after) = inside(body, &inner, [Rule::LetStep, Rule::LetEnd])?;
                let local = after.exchange(x, outer).value?.into_term(a.span());
                Some((rule, rest.map(|rest| node(Let(x.clone(), local, rest))), after))
            }
        },
    }?;
    lines.push((rule, describe(Some(statement), s, prepared), describe(next.as_ref(), &after, prepared)));
    Some((next, after))
}

/// The big-step tree's lines in the order of their rules' use. `None` if it is stuck or too large.
fn big(
    statement: &Statement,
    s: &NumberedState,
    lines: &mut Vec<String>,
    depth: usize,
    writer: &mut Writer,
) -> Option<Yield> {
    let place = lines.len();
    (place < 30).then(|| lines.push(String::new()))?;
    let mut premise = |part, s: &NumberedState| big(part, s, lines, depth + 1, writer);
    let (rule, result) = match statement.kind() {
        Skip => ("skip", Yield::State(s.clone())),
        Form(..) => return None,
        Raise(e) => ("raise", Yield::Raised(e.clone(), s.clone())),
        Assign(x, a) => {
            let mut after = s.clone();
            after.write(x, arithmetic(a, s, &mut Fuel::default()).ok()?);
            ("ass", Yield::State(after))
        }
        If(b, s1, _) if boolean(b, s, &mut Fuel::default()).ok()? => ("ifᵗᵗ", premise(s1, s)?),
        If(_, _, s2) => ("ifᶠᶠ", premise(s2, s)?),
        While(b, _) if !boolean(b, s, &mut Fuel::default()).ok()? => ("whileᶠᶠ", Yield::State(s.clone())),
        While(_, body) => match premise(body, s)? {
            Yield::State(middle) => ("whileᵗᵗ", premise(statement, &middle)?),
            raised => ("while-raise", raised),
        },
        Sequence(s1, s2) => match premise(s1, s)? {
            Yield::State(middle) => ("comp", premise(s2, &middle)?),
            raised => ("comp-raise", raised),
        },
        Handle(s1, e, s2) => match premise(s1, s)? {
            Yield::Raised(raised, middle) if raised == *e => ("catch", premise(s2, &middle)?),
            other => ("handle", other),
        },
        Let(x, a, body) => {
            let mut inner = s.clone();
            let outer = inner.shadow(x, arithmetic(a, s, &mut Fuel::default()).ok()?);
            let mut result = premise(body, &inner)?;
            if let Yield::State(after) | Yield::Raised(_, after) = &mut result {
                after.restore(x, outer);
            }
            ("let", result)
        }
    };
    lines[place] =
        format!("{depth} {} [{rule}]", writer.judgement(&Judgement::Execute(statement), s, Some(&result)));
    Some(result)
}

fn flatten(tree: &Derivation, depth: usize, lines: &mut Vec<String>) {
    assert_eq!(tree.support, Support::Rule);
    lines.push(format!("{depth} {} {}", tree.conclusion, tree.rule));
    tree.premises.iter().for_each(|premise| flatten(premise, depth + 1, lines));
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn each_small_step_is_derived_by_the_rules(program in arbitrary::statement(STATEMENTS), state in state()) {
        let prepared = Prepared::new(&Job { code: program.to_string(), state, ..Job::default() }, None).unwrap();
        let mut run = SmallStep::new(&prepared.program.body, prepared.initial.clone(), RuleSet::Book, super::Strategy::Value);
        let (mut statement, mut state) = (prepared.program.body.clone(), prepared.initial.clone());
        for _ in 0..40 {
            let mut expected = Vec::new();
            let next = small(&statement, &state, &mut expected, &prepared);
            let shown: Vec<Line> = (run.next_inferences(|_| true).iter())
                .map(|it| (it.rule, describe_shown(&it.before, &prepared), describe_shown(&it.after, &prepared)))
                .collect();
            prop_assert_eq!(shown, expected);
            prop_assert_eq!(run.step().is_ok(), next.is_some());
            let Some((Some(rest), after)) = next else { break };
            (statement, state) = (rest, after);
        }
    }

    #[test]
    fn a_steps_derivation_concludes_that_step(program in arbitrary::statement(STATEMENTS), state in state(), set in 0..4usize) {
        let prepared = Prepared::new(&Job { code: program.to_string(), state, ..Job::default() }, None).unwrap();
        let mut run = SmallStep::new(&prepared.program.body, prepared.initial.clone(), RuleSet::ALL[set], super::Strategy::Value);
        let rulebook = crate::notation::rules::Rulebook::new(crate::notation::rules::small_step::RULES, Notation::of(RuleSet::ALL[set]), super::Strategy::Value);
        for _ in 0..40 {
            let (before, lines) = (run.configuration(), run.next_inferences(|_| true));
            let Some(conclusion) = lines.last() else { break };
            run.step().unwrap();
            prop_assert_eq!(describe_shown(&conclusion.before, &prepared), describe_shown(&before, &prepared));
            prop_assert_eq!(describe_shown(&conclusion.after, &prepared), describe_shown(&run.configuration(), &prepared));
            prop_assert!(lines.iter().all(|line| rulebook.entry(line.rule).is_some()));
        }
    }

    #[test]
    fn the_tree_is_derived_by_the_rules(program in arbitrary::statement(STATEMENTS), state in state()) {
        let mut query = query(&program.to_string(), &format!("state={state}&view=tree&names=off"));
        query.view = ViewQuery::Tree(TreeQuery { unfolded: (0..30).collect(), ..TreeQuery::default() });
        let prepared = Prepared::new(&query.job, None).unwrap();
        let mut writer = Writer::new(prepared.vocabulary(), Notation::of(RuleSet::Book), false);
        let (mut expected, mut shown) = (Vec::new(), Vec::new());
        if big(&prepared.program.body, &prepared.initial, &mut expected, 0, &mut writer).is_some() {
            let View::Tree(tree) = scene(&query).view else { panic!("no tree") };
            flatten(&tree, 0, &mut shown);
            prop_assert_eq!(shown, expected);
        }
    }
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn every_view_shows_every_step(program in arbitrary::statement(Extensions::ALL), core in arbitrary::statement(Extensions::default()), state in state(), step in 0..30u64) {
        let cases = ["steps", "tree", "syntax"].map(|view| (&program, format!("view={view}&rules=fine")));
        let more = ["meaning", "meaning&style=continuation", "machine", "tree"].map(|view| (&core, format!("view={view}")));
        for (program, settings) in cases.into_iter().chain(more) {
            let query = Query { schemata: true, ..query(&program.to_string(), &format!("state={state}&steps=200&step={step}&{settings}")) };
            let scene = scene(&query);
            prop_assert_eq!(scene.position, step.min(scene.length));
            prop_assert_ne!(scene.agreement.map(|it| it.verdict), Some(Accord::Disagree));
        }
    }
}
