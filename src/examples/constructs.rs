//! The language beyond the book's first chapters: more loops, procedures, input and output, and choice.

use super::Group;

pub const GROUPS: &[Group] = &[
    (
        "More statements",
        &[
            example!(
                "digit-sum",
                "Repeat until done",
                "state=n=47",
                "The body runs before the test is looked at, so even n = 0 gets a round. The loop unfolds into its body and then an `if`."
            ),
            example!(
                "once-at-least",
                "A body that runs at least once",
                "state=x=30&view=tree",
                "The test is false from the start, and x is doubled all the same. Start with x = 3 to see the loop go round."
            ),
            example!(
                "fixed-bounds",
                "Bounds that are fixed first",
                "state=n=3",
                "The body sets n to 0, and the loop still goes up to 3. Its bounds became numbers before the first round."
            ),
            example!(
                "both-at-once",
                "Two assignments at once",
                "state=a=18,b=12",
                "Both right sides are worked out in the old state, so Euclid’s algorithm needs no third variable."
            ),
            example!(
                "checked-halving",
                "Assume, assert and abort",
                "state=n=7",
                "A false assertion has no rule, so the run is stuck there. It passes with n = 6, and sticks elsewhere with n = -2 and n = 20."
            ),
            example!(
                "running-total",
                "Input and output",
                "input=4,7,0",
                "Each `read` uses up a number, and Back takes the output away again. Delete the 0 from the input, and the run asks you for more."
            ),
        ],
    ),
    (
        "Blocks and procedures",
        &[
            example!(
                "block",
                "A block with its own x",
                "state=x=1",
                "The inner x starts from the outer one, and hides it until `end`. Then t is gone, and x is 1 again."
            ),
            example!(
                "three-scopes",
                "Three scopes, three results",
                "",
                "Which `act` does `relay` call, and which x does that write? Guess before you run: y ends as 6, 10 or 5, by the scope."
            ),
            example!(
                "value-and-result",
                "Value and result parameters",
                "state=a=3",
                "The procedure writes only its own a, so the caller’s stays 3. The last value of d is copied to z on the way out."
            ),
            example!(
                "recursive-factorial",
                "Factorial by recursion",
                "",
                "Each call has its own n and r. Watch the calls pile up under the variables, and hand their results back one by one."
            ),
        ],
    ),
    (
        "Choice and parallelism",
        &[
            example!(
                "two-coins",
                "Tossing two coins",
                "",
                "Two rules apply, so you choose: click an option, or press its digit. Outcomes shows that four paths lead to three states."
            ),
            example!(
                "looping-branch",
                "A branch that big steps hide",
                "state=x=0&view=outcomes",
                "One path ends and the other loops. Only the first has a tree, so big steps cannot tell this program from `x := 7`."
            ),
            example!(
                "any-number",
                "Any number at all",
                "",
                "`havoc` may give any integer, and a run offers those of the range. Choose 0, and `assume` ends that path before the division."
            ),
            example!(
                "interleaving",
                "Interleaving",
                "state=x=1",
                "Either side may take the next step. The doubling can come first, in the middle or last, and x ends as 4, 7 or 8."
            ),
            example!(
                "lost-update",
                "A lost update",
                "state=total=0&view=outcomes",
                "Both sides add to the total, yet it need not end as 11. Click an outcome to replay how one side writes over the other."
            ),
            example!(
                "protected-update",
                "The update, protected",
                "state=total=0&view=outcomes",
                "Each `protect` is a single step, so nothing comes between the reading and the writing. The total is 11 on both paths."
            ),
            example!(
                "peterson",
                "Peterson’s algorithm",
                "state=a=0,b=0,n=0&view=outcomes",
                "A side waits at `assume` while the other has asked first, so n always ends as 2. Exchange `a := 1` with the line after it, and an update can be lost."
            ),
        ],
    ),
];
