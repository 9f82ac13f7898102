//! Verdicts on generated laws, against brute force and against runs of their instances.

use proptest::prelude::*;
use proptest::sample::select;
use proptest::strategy::Strategy;

use super::*;
use crate::engine::tests::generated;
use crate::rules::built_in_forms;
use crate::semantics::{Loop, LoopKind};
use crate::syntax::arbitrary::seeded;
use crate::syntax::{
    Construct, Expression, ExpressionKind, Operator, Statement, StatementKind, Variables, parse_program,
};
use crate::testing::Tally;

/// Laws and near misses. `P` and `Q` are the sides of smaller laws, and `t` and `u` are tests.
const SHAPES: &[&str] = &[
    "P; Q ≡ P; Q",
    "if t then P else Q ≡ if ¬t then Q else P",
    "if t ∧ u then P else Q ≡ if t then (if u then P else Q) else Q",
    "while t do P ≡ if t then (P; while t do P)",
    "while t do P ≡ while t do (P; while t ∧ u do P)",
    "repeat P until t ≡ P; while ¬t do P",
    "do P while t ≡ repeat P until ¬t",
    "assert t; P ≡ while ¬t do skip; P",
    "(if t then P else Q); P ≡ if t then (P; P) else (Q; P)",
    "while t do P ≡ while t ∨ u do P",
    "if t then P ≡ if u then P",
];
const MIXED_SHAPES: &[&str] = &[
    "let x = y in P ≡ let x = y in P",
    "let x = 1 in (P; Q) ≡ (let x = 1 in P); Q",
    "for y := x to 1 do P ≡ for y := x to 1 do P",
    "for x := 0 to 1 do P ≡ x := 0; P; x := 1; P",
    "begin P; (if t then raise e); Q handle e: skip end ≡ P; if ¬t then Q",
    "begin let x = 2 in (P; raise e) handle e: Q end ≡ (let x = 2 in P); Q",
    "x := 1; if t then P else Q ≡ x := 1; P",
    "if t then (x := 0; P) ≡ x := 0; if t then P",
    "if t then P else P ≡ P",
];
const LEAVES: &[&str] =
    &["S1 ≡ S1", "S1 ≡ S1", "S2 ≡ S2", "S2 ≡ S2", "skip ≡ skip", "S1 ≡ S2", "abort ≡ S1; abort"];
const MIXED_LEAVES: &[&str] = &[
    "S1 ≡ S1",
    "S2 ≡ S2",
    "S1 ≡ S1",
    "x := x + 1 ≡ x := 1 + x",
    "x := 1; y := x ≡ y := 1; x := 1",
    "y := 2 / x ≡ y := 2 / x",
    "y := 0 * (2 / x) ≡ y := 0",
    "x := 0; S1 ≡ x := y; x := 0; S1",
];
const TESTS: &[&str] = &["b1", "b2", "b1", "¬b2", "b1 ∧ b2", "b1 ∨ ¬b2", "true", "false"];
const MIXED_TESTS: &[&str] =
    &["b1", "b2", "x > 0", "x = 0", "y ≤ x", "2 / x > 0", "b1 ∨ 2 / y = 1", "x < 2 ∧ b2"];

fn law(
    shapes: Vec<&'static str>,
    leaves: &'static [&str],
    tests: &'static [&str],
) -> impl Strategy<Value = [String; 2]> {
    let grown = move |part: BoxedStrategy<[String; 2]>| {
        let holes = (select(shapes.clone()), [part.clone(), part], [select(tests), select(tests)]);
        holes.prop_map(|(shape, [p, q], [t, u])| {
            [0, 1].map(|side| {
                let parts = [("P", p[side].as_str()), ("Q", &q[side]), ("t", t), ("u", u)];
                written_in(
                    sides(shape)[side],
                    &parts.map(|(hole, it)| (hole.to_owned(), format!("({it})"))).into(),
                )
            })
        })
    };
    grown(
        select(leaves)
            .prop_map(|it| sides(it).map(str::to_owned))
            .prop_recursive(1, 4, 2, grown.clone())
            .boxed(),
    )
}

/// A run in which the tests have given values after each statement. Two bits of `atoms` go to each moment.
struct Script {
    atoms: u32,
    most_actions: usize,
    actions: Vec<String>,
}

impl Script {
    fn holds(&self, test: &Expression) -> bool {
        match test.kind() {
            ExpressionKind::Truth(truth) => *truth,
            ExpressionKind::Not(inner) => !self.holds(inner),
            ExpressionKind::Binary(Operator::And, left, right) => self.holds(left) && self.holds(right),
            ExpressionKind::Binary(_, left, right) => self.holds(left) || self.holds(right),
            _ => self.atoms >> (2 * self.actions.len() + usize::from(test.letter() == Some("b₂"))) & 1 == 1,
        }
    }

    /// Whether the statement ends.
    fn run(&mut self, statement: &Statement) -> bool {
        if let Some(Loop { kind, test, body }) = Loop::of(statement) {
            if kind != LoopKind::While && !self.run(body) {
                return false;
            }
            while self.holds(test) == kind.goes_on_if() {
                let before = self.actions.len();
                if !self.run(body) || self.actions.len() == before {
                    return false;
                }
            }
            return true;
        }
        match (statement.kind(), statement.construct()) {
            (StatementKind::Skip, _) => true,
            (StatementKind::Sequence(first, second), _) => self.run(first) && self.run(second),
            (StatementKind::If(test, yes, no), _) => self.run(if self.holds(test) { yes } else { no }),
            (_, Some(Construct::Abort)) => false,
            (_, Some(Construct::Assert(test))) => self.holds(test),
            _ => {
                self.actions.push(statement.letter().unwrap().to_owned());
                self.actions.len() <= self.most_actions
            }
        }
    }
}

/// Whether some guarded string of at most so many actions belongs to just one of the programs.
fn differ_by_brute_force(law: &[String; 2], most_actions: usize) -> bool {
    let forms = built_in_forms().with_letters();
    let programs =
        law.each_ref().map(|it| parse_program(it, &forms, &mut Variables::default()).unwrap().program.body);
    (0..4 << (2 * most_actions)).any(|atoms| {
        let [one, other] = programs.each_ref().map(|program| {
            let mut script = Script { atoms, most_actions, actions: Vec::new() };
            script.run(program).then_some(script.actions)
        });
        one != other
    })
}

#[test]
fn any_text_is_compared_or_refused_and_keeps_its_reading() {
    let pieces = "S|S|S;|S1 |S′|b|b|if b then |while b₁ do |if |else |repeat |until b|do |while |¬|∧|(|)|{|}|[|]¹|;|\n| \
        |:=|x := 1|S := b|b < 1|=|fi|od|assert |raise e|let x = 1 in |{x > 0}|invariant |fun x -> ";
    let soup = proptest::collection::vec(select(pieces.split('|').collect::<Vec<_>>()), 1..7);
    let laws = Tally::default();
    proptest!(seeded(2_000), |(code in soup.prop_map(|it| it.concat()))| {
        let read = |forms| parse_program(&code, &forms, &mut Variables::default()).ok().map(|it| it.program.body);
        let (plain, law) = (read(built_in_forms()), read(built_in_forms().with_letters()));
        let has_letters = law.as_ref().is_some_and(|it| !it.letters().is_empty());
        prop_assert_eq!(plain, law.filter(|_| !has_letters));
        let Screen { body, .. } = screen(&query(&code, "view=compare&other=S"));
        if has_letters && matches!(body, Body::Ready(_)) {
            laws.count();
        }
    });
    laws.assert_at_least(30, "texts with letters that were compared");
}

#[test]
fn proved_laws_hold_in_generated_instances_and_refuted_ones_do_not() {
    let (agreements, refuted) = (Tally::default(), Tally::default());
    let laws = prop_oneof![
        law(SHAPES.to_vec(), LEAVES, TESTS),
        law([SHAPES, MIXED_SHAPES].concat(), MIXED_LEAVES, MIXED_TESTS),
        law(MIXED_SHAPES.to_vec(), MIXED_LEAVES, MIXED_TESTS),
    ];
    let shapes = [generated::CORE, generated::DETERMINISTIC, &["v := a"; 8]].concat();
    let statement = || generated::program(&shapes, &shapes).prop_map(|it| generated::without_clauses(&it));
    let test = || generated::test().prop_filter("it can be stuck", |it| !it.contains('/'));
    let instance = ([statement(), statement()], [test(), test()], [-2..3, -2..3, -2..3]);
    proptest!(seeded(200), |(law in laws, instances in proptest::collection::vec(instance, 5))| {
        let report = equiv(&law[0], &law[1]);
        if report.verdict == Verdict::Refuted {
            check_refutation([&law[0], &law[1]], &report);
            refuted.count();
        }
        for ([s1, s2], [b1, b2], [x, y, z]) in instances.into_iter().filter(|_| report.verdict == Verdict::Proved) {
            let meanings = [("S1", s1.as_str()), ("S2", &s2), ("b1", b1), ("b2", b2)];
            let instance = meanings.map(|(letter, text)| (letter.to_owned(), format!("({text})"))).into();
            let runs = law.each_ref().map(|it| run(written_in(it, &instance), &format!("x={x},y={y},z={z}"), 300));
            if runs.iter().all(|it| it.outcome != Outcome::OutOfSteps) {
                let [one, other] = runs.map(|it| (it.outcome == Outcome::Terminated).then_some(it.state));
                prop_assert_eq!(&one, &other);
                one.inspect(|_| agreements.count());
            }
        }
    });
    agreements.assert_at_least(120, "instances that end in the same state");
    refuted.assert_at_least(25, "refuted laws");
}

#[test]
fn laws_of_letters_alone_are_decided_as_brute_force_decides_them() {
    let (proved, refuted) = (Tally::default(), Tally::default());
    proptest!(seeded(300), |(law in law(SHAPES.to_vec(), LEAVES, TESTS))| {
        let report = equiv(&law[0], &law[1]);
        if report.verdict == Verdict::Proved {
            prop_assert!(!differ_by_brute_force(&law, 4));
            proved.count();
        } else if law.concat().contains(['1', '2']) {
            check_refutation([&law[0], &law[1]], &report);
            prop_assert!(differ_by_brute_force(&law, 4) || differ_by_brute_force(&law, 9));
            refuted.count();
        }
    });
    proved.assert_at_least(90, "proved laws");
    refuted.assert_at_least(30, "refuted laws");
}
