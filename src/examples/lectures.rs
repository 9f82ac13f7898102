//! The worked examples of five lecture courses, each in the view and the rules that its course uses.

use super::Group;

pub const GROUPS: &[Group] = &[
    (
        "Oh’s lecture",
        &[
            example!(
                "factorial",
                "Factorial, step by step",
                "state=x=3",
                "The loop unfolds into an `if` before its test is looked at. Open any step to see the rules that justify it."
            ),
            example!(
                "factorial",
                "Factorial as a big-step tree",
                "state=x=3&view=tree",
                "Each iteration is a premise of the one before it. No result is known until the last test is false."
            ),
            example!(
                "factorial",
                "Factorial’s syntax tree",
                "state=x=3&view=syntax",
                "The brackets of the source are gone, and only the shape is left. Choose an expression to see its free variables and to substitute in it."
            ),
            example!(
                "swap",
                "Swap, step by step",
                "state=x=5,y=7",
                "The brackets put one sequence inside another. So the first step needs both rules for `;`."
            ),
            example!(
                "swap",
                "Swap as a big-step tree",
                "state=x=5,y=7&view=tree",
                "The three assignments are the leaves. Each starts from the state that the one before it ends in."
            ),
            example!(
                "forever",
                "A loop that never ends",
                "",
                "After three steps the first configuration is back. That proves that the sequence is infinite."
            ),
            example!(
                "wait-for-zero",
                "The least fixed point",
                "state=x=0&view=meaning",
                "Only the row with x = 0 ever becomes defined. Other fixed points fill in the remaining rows, but the least one leaves them at ⊥."
            ),
        ],
    ),
    (
        "Mechtaev’s lecture",
        &[
            example!(
                "labelled-factorial",
                "Factorial with labels",
                "state=x=2&rules=labelled",
                "Here `while` looks at its test in one step. The labels say which block of the source each step is about."
            ),
            example!(
                "add-one",
                "An expression, line by line",
                "state=x=3&rules=labelled",
                "Take the step and open it. The value of `x + 1` is worked out from the equations for 𝒜, one kind at a time."
            ),
            example!(
                "swap",
                "Swap with symbolic values",
                "state=x=x0,y=y0,z=0&rules=labelled&names=off",
                "The starting values are names, so one derivation covers every x and y. The final state shows them exchanged."
            ),
        ],
    ),
    (
        "Felmeden’s notes",
        &[
            example!(
                "divide-by-zero",
                "A stuck configuration",
                "state=x=0",
                "The second assignment has no value to store, so no rule applies. The sequence is finite, but it does not end in a state."
            ),
            example!(
                "factorial",
                "Factorial on the abstract machine",
                "state=x=3&view=machine",
                "The right operand is compiled first, so the left one ends up on top of the stack. Point at an instruction to see its source."
            ),
            example!(
                "factorial",
                "Factorial as a fixed point",
                "state=x=3&view=meaning",
                "Each approximation is defined for one more value of x. None ever is for x ≤ 0, from where the loop does not end."
            ),
            example!(
                "exit",
                "Leaving a loop by an exception",
                "state=x=2&view=meaning&style=continuation",
                "The handler goes into the environment with the continuation of the whole block. `raise` drops its own continuation and takes that one."
            ),
        ],
    ),
    (
        "The UIUC lecture",
        &[
            example!(
                "choice",
                "A choice in natural semantics",
                "state=x=7&view=tree&rules=fine&names=off",
                "The test has a subtree of its own. Its result decides which rule stands at the root."
            ),
            example!(
                "choice",
                "A choice in transition semantics",
                "state=x=7&rules=fine&names=off",
                "Each look-up and each operator is a step. It takes five to finish."
            ),
            example!(
                "local",
                "A local variable",
                "state=x=17&view=tree&rules=fine&names=off",
                "Inside the `let`, x goes from 5 to 8. Outside it is 17 again."
            ),
            example!(
                "set-for-ever",
                "Why `while` unfolds",
                "state=x=5&rules=fine&names=off",
                "A rule that took `while true` straight to its body would let this loop end. Unfolding keeps a copy of the loop, with its test, for the next round."
            ),
            example!(
                "diamond",
                "The Church–Rosser diamond",
                "view=syntax&rules=fine",
                "Either sum may go first. The reduction graph shows the two orders meeting again."
            ),
            example!(
                "unused-argument",
                "By name, but not by value",
                "view=syntax&rules=fine&strategy=name",
                "The argument reduces to itself for ever, and the function never uses it. Only the order that calls the function first comes to an end."
            ),
        ],
    ),
    (
        "Koopman and Plasmeijer’s lecture",
        &[
            example!(
                "forty-two",
                "The value of an expression",
                "state=x=10",
                "Take the step and open it. The product binds tighter than the sum, so the value is 42."
            ),
            example!(
                "factorial-of-four",
                "Three semantics, one result",
                "",
                "Run it, and watch the variable table. The line at the end says that every semantics gave the same state."
            ),
        ],
    ),
];
