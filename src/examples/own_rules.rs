//! Programs that bring a rule file of their own.

use super::Group;

pub const GROUPS: &[Group] = &[(
    "Rules of your own",
    &[
        example!(
            "own-repeat",
            "Write repeat yourself",
            "state=x=3",
            "This `repeat` has no rules yet, so it is stuck. Write them under My rules, step through the program, and let Check test the law.",
            rules: "own-repeat"
        ),
        example!(
            "break",
            "Leaving a loop with break",
            "state=d=2,n=9&view=tree",
            "The loop finds the least divisor of n. A big step may end in `break`, which each rule passes down until a loop takes it.",
            rules: "break"
        ),
        example!(
            "stepping-the-guard",
            "Wrong: a loop that loses its test",
            "",
            "These rules let the test of a loop step where it stands, as that of `if` does. Guess what x ends as, and step. Then press Check.",
            rules: "stepping-the-guard"
        ),
        example!(
            "storing-the-expression",
            "Wrong: storing the expression",
            "view=tree",
            "Here a big step stores an expression, which is evaluated only when it is read. So y follows x to 5. Compare Steps, and press Check.",
            rules: "storing-the-expression"
        ),
    ],
)];
