//! Our own examples, by topic.

use super::Group;

pub const GROUPS: &[Group] = &[
    (
        "First steps",
        &[
            example!(
                "first-assignment",
                "Three assignments",
                "",
                "Each step uses up one assignment and changes one variable. The last one reads the old x before it writes the new."
            ),
            example!(
                "lost-value",
                "A swap that fails",
                "state=x=1,y=2",
                "Guess the final state before you step. The first assignment destroys the only copy of x."
            ),
            example!(
                "absolute-value",
                "Choosing a branch",
                "state=x=-4",
                "The test is a side condition, so choosing a branch is one step that changes no variable. Open it to see the test worked out."
            ),
            example!(
                "maximum-of-three",
                "The largest of three",
                "state=a=3,b=8,c=5",
                "A missing `else` is `else skip`. Watch that `skip` take a step of its own."
            ),
            example!(
                "dangling-else",
                "Whose else is it?",
                "state=x=0,y=0&view=syntax",
                "The tree shows that `else` belongs to the inner `if`. So with x = 0 nothing is assigned at all."
            ),
            example!(
                "swap-by-arithmetic",
                "Swapping any two numbers",
                "state=x=a,y=b",
                "The starting values are names, so the values are polynomials. They cancel to leave b and a."
            ),
        ],
    ),
    (
        "Loops",
        &[
            example!(
                "countdown",
                "Counting down",
                "state=x=2",
                "Each round takes three steps: unfold, test and assign. Switch the rules to Labelled and it takes two."
            ),
            example!(
                "build-a-tree",
                "Build a tree yourself",
                "state=x=2&view=tree&practice=on",
                "Choose a rule for each goal, and type what each assignment changes. Start with the rule for `;`."
            ),
            example!(
                "sum",
                "The sum up to n",
                "state=n=100&view=tree",
                "Run it, and the middle of the loop folds into one line. Click the count to see more iterations."
            ),
            example!(
                "one-statement-body",
                "Where the body ends",
                "",
                "The body is one statement whatever the indentation says, so s is added to once. The warning offers the brackets that were meant."
            ),
            example!(
                "gcd",
                "Euclid’s algorithm",
                "state=a=12,b=18",
                "The larger number shrinks until the two meet at their greatest common divisor. Start with a = 0 and a configuration comes back."
            ),
            example!(
                "nested-loops",
                "A loop in a loop",
                "state=a=2,b=2",
                "The rest of the outer loop waits to the right while the inner one runs. The names of the rules show how deep the step lies."
            ),
        ],
    ),
    (
        "Long runs and large numbers",
        &[
            example!(
                "fibonacci",
                "Fibonacci numbers",
                "state=n=300",
                "Integers are exact, so a ends with 63 digits. Click it in the table to see them all."
            ),
            example!(
                "fast-power",
                "Powers by squaring",
                "state=b=3,n=100",
                "The exponent halves in each round, so seven rounds are enough. Watch b double in length as it does."
            ),
            example!(
                "collatz",
                "The Collatz sequence",
                "state=n=27",
                "From 27 it climbs past 9,000 before it falls to 1. Nobody knows whether it ends for every positive n."
            ),
            example!(
                "primes",
                "Counting primes",
                "state=limit=3000",
                "Run it, then drag the slider to any step. No run is stored: each step that you ask for is replayed from a checkpoint."
            ),
        ],
    ),
    (
        "Runs that do not end well",
        &[
            example!(
                "toggle",
                "A cycle of two rounds",
                "state=x=0",
                "The value of x goes back and forth, and never meets 5. The run stops at the first configuration that it has had before."
            ),
            example!(
                "runaway",
                "Endless, with no cycle",
                "state=x=1&steps=1000",
                "No configuration ever comes back, so running alone could not tell. It is known to loop because the body provably keeps the test true."
            ),
            example!(
                "guarded-division",
                "A test that guards a division",
                "state=n=7,d=0&rules=fine",
                "The left side is false, so the division is never reached. Exchange the two sides and the run is stuck."
            ),
            example!(
                "unset",
                "A variable that was never set",
                "state=x=0&unset=stuck",
                "Here memories are partial, so reading y is stuck. Set x to 1, or let unset variables read as 0 under Options."
            ),
        ],
    ),
    (
        "Fixed points",
        &[
            example!(
                "at-most-once",
                "A chain that stops",
                "state=x=3&view=meaning",
                "The loop runs at most once, so the second approximation is already total. The closed form says when nothing more is gained."
            ),
            example!(
                "step-over",
                "A loop that can miss",
                "state=x=4&view=meaning",
                "Only the even rows from 0 up ever fill in. From the others x steps over 0, and the least fixed point is undefined."
            ),
        ],
    ),
    (
        "The machine",
        &[
            example!(
                "subtraction",
                "The order of operands",
                "state=x=7,y=2&view=machine",
                "The code for y comes first, so that x is on top when `SUB` runs. Choose your own code and exchange the two to see why it matters."
            ),
            example!(
                "absolute-value",
                "Compiling a choice",
                "state=x=-4&view=machine",
                "The machine has no `<`, so the test becomes `LE` and `NEG`. `BRANCH` then puts one of its two parts in front of the code."
            ),
            example!(
                "subtraction",
                "Code that is stuck",
                "view=machine&am=PUSH-1:TRUE:ADD",
                "No program compiles to this, since `ADD` finds a truth value. Compiled code never goes wrong in that way."
            ),
        ],
    ),
    (
        "Scope, exceptions and functions",
        &[
            example!(
                "shadowing",
                "Three variables called x",
                "",
                "Each local value lives in its own `let`, and the state keeps the outer one. So y, z and x all end up different."
            ),
            example!(
                "nearest-handler",
                "Finding the handler",
                "",
                "The exception leaves one enclosing statement in each step. It passes the inner handler, which is for another name."
            ),
            example!(
                "search",
                "Leaving when found",
                "state=n=3&view=tree",
                "The last iteration ends in an exception, and every iteration below passes it down. The rule at the root catches it."
            ),
            example!(
                "square-twice",
                "By value or by name",
                "rules=fine",
                "By value, the sum is worked out once, before the call. Choose by name under Options, and it is worked out twice."
            ),
            example!(
                "capture",
                "Avoiding capture",
                "state=y=10&rules=fine&strategy=name",
                "The argument y is the variable of the state, and not the inner parameter. That parameter is renamed, so the result is 11 and not 2."
            ),
            example!(
                "twice",
                "A function in a variable",
                "rules=fine",
                "Memory holds a function like any other value. It is looked up, and then applied to one argument after the other."
            ),
        ],
    ),
];
