//! Generated claims and terms are evaluated in many states. That reaches `!` and `^` where z3 gives up.

use super::super::{Prover, simplify};
use super::generator::Generator;
use crate::number::Number;
use crate::number::Random;
use crate::semantics::expression::evaluate;
use crate::semantics::{Fuel, State, Unset, Value};
use crate::syntax::{Variables, parse_assertion};
use crate::testing::{Tally, seed};

#[test]
fn no_state_breaks_a_valid_claim() {
    let (mut variables, states) = states();
    let mut valid = 0;
    for mut generator in [Generator::new(3, true), Generator::new(4, false)] {
        for _ in 0..1_000 {
            let claim = parse_assertion(&generator.claim(), &mut variables).unwrap();
            if Prover::new(u64::MAX).is_valid(&claim) {
                valid += 1;
                for state in &states {
                    assert_ne!(
                        evaluate(&claim, state, &mut Fuel::default()).ok(),
                        Some(Value::Truth(false)),
                        "{claim} in {state:?}"
                    );
                }
            }
        }
    }
    assert!(valid > 600, "only {valid} were valid");
}

#[test]
fn simplifying_keeps_the_value() {
    let (mut variables, states) = states();
    let mut generator = Generator::new(5, false);
    let values = Tally::default();
    for _ in 0..500 {
        let claim = parse_assertion(&generator.claim(), &mut variables).unwrap();
        let comparison = parse_assertion(&format!("{} = 0", generator.term(3)), &mut variables).unwrap();
        for original in [&claim, comparison.kind().parts().next().unwrap()] {
            let simple = simplify(original);
            for state in states.iter().step_by(5) {
                if let Ok(value) = evaluate(original, state, &mut Fuel::default()) {
                    assert_eq!(
                        evaluate(&simple, state, &mut Fuel::default()).ok(),
                        Some(value),
                        "{original} became {simple}"
                    );
                    values.count();
                }
            }
        }
    }
    values.assert_at_least(40_000, "values");
}

/// All states with values from -3 to 3, and some with larger ones.
fn states() -> (Variables, Vec<State>) {
    let mut variables = Variables::default();
    let names = ["x", "y", "z"].map(|name| variables.intern(name));
    let mut random = Random::new(seed());
    let small = (0..7 * 7 * 7).map(|n| [n % 7 - 3, n / 7 % 7 - 3, n / 49 - 3]);
    let larger = (0..100).map(|_| [(); 3].map(|()| random.between(-7, 7)));
    let state = |values: [i64; 3]| {
        State::new(
            Unset::Zero,
            names.clone().into_iter().zip(values.map(|it| Value::Number(Number::Small(it)))),
        )
    };
    let states = small.chain(larger).map(state).collect();
    (variables, states)
}
