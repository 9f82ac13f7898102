//! Hoare triples, and pairs of programs.

use super::Group;

pub const GROUPS: &[Group] = &[
    (
        "Hoare logic",
        &[
            example!(
                "swap-proof",
                "Swap, proved",
                "state=x=5,y=7&view=proof",
                "Read the annotated program from the bottom up: each assignment substitutes into the assertion below it. The logical variables a and b remember the starting values."
            ),
            example!(
                "factorial-partial",
                "Factorial: partial correctness",
                "state=x=3&view=proof",
                "The claim says nothing of runs that do not end, so it may promise n > 0 without assuming it. The invariant starts with `x > 0 ⇒` for that reason."
            ),
            example!(
                "factorial-total",
                "Factorial: total correctness",
                "state=x=3&view=proof",
                "Square brackets claim that the program ends, which takes a variant. Weaken the precondition to `x = n` and the claim is refuted."
            ),
            example!(
                "division-proof",
                "Division by subtraction",
                "state=a=7,d=3&view=proof",
                "The invariant is the postcondition without `r < d`, which the false test supplies. Drop `d > 0` from it and see which condition fails."
            ),
            example!(
                "square-root",
                "The integer square root",
                "state=n=10&view=proof",
                "The invariant is one half of the postcondition, and the false test is the other. Step through it in Steps to see the variant fall."
            ),
            example!(
                "odd-numbers-proof",
                "Odd numbers add up to a square",
                "state=n=3&view=proof",
                "In the invariant, i has its value for the coming round, and after the last that is n + 1. A `for` loop needs no variant."
            ),
            example!(
                "broken-invariant",
                "A broken invariant",
                "state=n=3&view=proof",
                "The claim is true, but the invariant does not say that i stops at n, so the verdict is unknown. Add `∧ i ≤ n` to mend it."
            ),
            example!(
                "halving-claim",
                "A false claim that looks true",
                "view=proof",
                "Division rounds toward zero, and that is upward for a negative number. Open the counterexample in Steps to watch the postcondition fail."
            ),
        ],
    ),
    (
        "Equivalence",
        &[
            example!(
                "count-up",
                "The while-unfolding law",
                "view=compare&other=if x < n then (%0A  x := x + 1;%0A  while x < n do x := x + 1%0A) else%0A  skip",
                "The second program is the first with its loop unfolded once. The proof takes the two values of the test in turn."
            ),
            example!(
                "any-loop",
                "Unfolding, once and for all",
                "view=compare&other=if b then (%0A  S;%0A  while b do S%0A) else%0A  skip",
                "Here S is any statement and b any test. After one round the same loop remains of both programs, so two pairs prove the law for every loop there is."
            ),
            example!(
                "common-start",
                "A false law that looks true",
                "view=compare&other=S;%0Aif b then S1 else S2",
                "Both branches start with S, but S may change what b says. Move S to the end of each branch and of the second program, and the law is proved."
            ),
            example!(
                "even-or-not",
                "Parity, two ways",
                "view=compare&other=y := x %25 2",
                "They agree on every natural number, but a remainder has the sign of its dividend. The counterexample is negative."
            ),
            example!(
                "swap-by-arithmetic",
                "Two swaps that differ",
                "view=compare&other=t := x;%0Ax := y;%0Ay := t",
                "Both exchange x and y, but equivalence is about the whole state. End both programs with `t := 0` and they are proved equivalent."
            ),
        ],
    ),
];
