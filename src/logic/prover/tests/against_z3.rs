//! Generated claims go to the prover and, as SMT-LIB, to z3. The two must never disagree.

use std::io::Write;
use std::process::{Command, Stdio};

use super::super::{Answer, simplify, to_smtlib};
use super::generator::Generator;
use super::{decide, parse};
use crate::syntax::{Expression, ExpressionKind, Operator, Span, Variable};

#[test]
fn linear_claims_are_all_decided_as_z3_decides_them() {
    let tally = compare(true, 2_000);
    assert!(tally.confirmed > 1_800, "{tally:?}");
    assert!(tally.valid_by_reasoning > 500 && tally.invalid > 500, "{tally:?}");
}

#[test]
fn no_answer_to_a_nonlinear_claim_contradicts_z3() {
    let tally = compare(false, 1_000);
    assert!(tally.unknown < 100, "{tally:?}");
    assert!(tally.confirmed > 550, "{tally:?}");
    assert!(tally.valid_by_reasoning > 300 && tally.invalid > 300, "{tally:?}");
}

#[test]
fn the_script_gives_each_operator_our_meaning() {
    let claims = [
        "-7 / 2 = -3 ∧ 7 / -2 = -3 ∧ -7 / -2 = 3",
        "-7 % 2 = -1 ∧ 7 % -2 = 1 ∧ -7 % -2 = -1",
        "0^0 = 1 ∧ 2^(-1) = 1 ∧ (-2)^3 = -8 ∧ (-3)! = 1 ∧ 5! = 120",
        "x / 0 = 0",
    ];
    assert_eq!(ask_z3(&claims.map(parse)), ["unsat", "unsat", "unsat", "sat"]);
}

#[test]
fn any_two_names_stay_apart_in_the_script() {
    let node = |kind| Expression::new(kind, Span::default());
    let variable = |name| node(ExpressionKind::Variable(Variable::without_slot(name)));
    let pairs = [("div", "power"), ("x#2", "größe"), ("a|b", "a{7c}b"), ("a\\", "a\\")];
    let claims = pairs.map(|(a, b)| node(ExpressionKind::Binary(Operator::Equal, variable(a), variable(b))));
    assert_eq!(ask_z3(&claims), ["sat", "sat", "sat", "unsat"]);
}

/// z3's own count of work, which unlike a time limit is the same on every machine.
const RESOURCE_LIMIT: u32 = 5_000;

#[derive(Debug, Default)]
struct Tally {
    valid: usize,
    /// Valid, and not merely because it simplifies to `true`.
    valid_by_reasoning: usize,
    invalid: usize,
    /// Answered by both.
    confirmed: usize,
    unknown: usize,
}

fn compare(is_linear: bool, count: usize) -> Tally {
    let mut generator = Generator::new(1, is_linear);
    let claims: Vec<_> = (0..count).map(|_| parse(&generator.claim())).collect();
    let mut tally = Tally::default();
    for (claim, theirs) in claims.iter().zip(claims.chunks(100).flat_map(ask_z3)) {
        let expected = match decide(claim) {
            Answer::Valid => {
                tally.valid += 1;
                tally.valid_by_reasoning +=
                    usize::from(*simplify(claim).kind() != ExpressionKind::Truth(true));
                "unsat"
            }
            Answer::Invalid(_) => {
                tally.invalid += 1;
                "sat"
            }
            Answer::Unknown => {
                assert!(!is_linear, "a linear claim is unknown: {claim}");
                tally.unknown += 1;
                continue;
            }
        };
        assert!(theirs == expected || theirs == "unknown", "z3 says {theirs} of the negation of {claim}");
        tally.confirmed += usize::from(theirs == expected);
    }
    println!("{tally:?}");
    tally
}

/// One line for each claim: `sat`, `unsat` or `unknown`.
fn ask_z3(claims: &[Expression]) -> Vec<String> {
    let query = |claim| {
        let limited = format!("(set-option :rlimit {RESOURCE_LIMIT})(check-sat)(set-option :rlimit 0)");
        let script = to_smtlib(claim).replace("(set-logic ALL)", "").replace("(check-sat)", &limited);
        // A reset takes longer than most claims do, but z3 4.8 crashes on popping a recursive function.
        if script.contains("define-fun-rec") { script + "(reset)" } else { format!("(push){script}(pop)") }
    };
    let script: String = claims.iter().map(query).collect();
    // The newer arithmetic solver can overrun the resource limit by minutes.
    let mut z3 = (Command::new("z3")
        .args(["-in", "smt.arith.solver=2"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn())
    .expect("this test needs z3 on the PATH: run scripts/setup-z3");
    z3.stdin.take().unwrap().write_all(script.as_bytes()).unwrap();
    let output = String::from_utf8(z3.wait_with_output().unwrap().stdout).unwrap();
    let answers: Vec<_> = output.lines().map(String::from).collect();
    assert_eq!(answers.len(), claims.len(), "{output}");
    answers
}
