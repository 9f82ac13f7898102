// Programs just under and just over each limit. One has the final value of `x`, or the words of its `limit`.
// Of a long one, both the triple and the equivalence must be proved, unless `leastProofs` says otherwise.

const NESTING = 256;
const SOURCE_BYTES = 1_048_576;
/** 10^301,029 is the last power of ten with at most 1,000,000 bits. */
const DIGITS = 301_029;

export const SEMANTICS = ["small", "big", "denotational", "continuation", "machine"];
const WITH_FUNCTIONS = { rules: "fine", semantics: ["small", "big"] };
const WITH_EXCEPTIONS = { semantics: ["small", "big", "continuation"] };
const RAISED_BY_EACH = { ...WITH_EXCEPTIONS, outcome: "raised", x: String(NESTING) };
const WITH_LET = { semantics: SEMANTICS.filter((name) => name !== "machine") };

const nest = (opener, core, closer, levels) => opener.repeat(levels) + core + closer.repeat(levels);
const numbered = (count, write, separator) => Array.from({ length: count }, (_, index) => write(index)).join(separator);
const times = (count, body) => `i := 0; while i < ${count} do (${body}; i := i + 1)`;

const statements = (opener, closer, core = "x := 1") => (levels) => nest(opener, core, closer, levels);
const expressions = (opener, closer) => (levels) => `y := 1; x := ${nest(opener, "y", closer, levels)}`;
const tests = (opener, closer) => (levels) => `if ${nest(opener, "x = 0", closer, levels)} then x := 1`;
const deepestLoops = (core) => nest("while x = 0 do (skip; ", core, ")", NESTING);

const NESTS = [
  ["blocks", statements("(", "; skip)")],
  ["loops", statements("while x = 0 do ", "")],
  ["first branches", statements("if x = 0 then ", " fi")],
  ["second branches", statements("if x = 1 then skip else ", "")],
  ["local variables", statements("let y = 1 in ", ""), WITH_LET],
  ["handlers", statements("begin ", " handle e: x := x + 1; raise e end", "raise e"), RAISED_BY_EACH],
  ["brackets", expressions("0 + 1 * (", ")")],
  ["minus signs", expressions("- ", "")],
  ["negations", tests("¬", "")],
  ["connectives", tests("false ∨ true ∧ (", ")")],
  ["let expressions", expressions("let y = y in ", ""), WITH_FUNCTIONS],
  ["functions", (levels) => `f := ${"fun a -> ".repeat(levels)}a; x := f${" 1".repeat(levels)}`, WITH_FUNCTIONS],
  ["implications", (levels) => `x := 1; {${"true ⇒ ".repeat(levels)}x = 1} skip`],
  ["brackets in the deepest loops", (levels) => deepestLoops(`x := ${nest("0 + 1 * (", "1", ")", levels)}`)],
];

/** A limit on text refuses the program, where a limit on values stops its run. */
const refused = (title, code, limit) => ({ title, code, limit, isRefused: true });

const padded = (bytes) => "{x = 0} x := 1 {x = 1} // ".padEnd(bytes, "-");
const squarings = (count) => `y := 2; ${times(count, "y := y * y")}; x := y % 1000`;
const doublings = (count) => `f := fun a -> a; ${times(count, "f := (fun g -> fun a -> g (g a)) f")}; x := 1`;
const wrappings = (count) => `f := fun a -> a; ${times(count, "f := (fun g -> fun a -> g) f")}; x := 1`;
const power = (degree) => `y := 1; ${times(degree, "y := y * a")}; x := 1`;
const TERMS_500 = `p := 0; q := 0; ${times(20, "p := p * a + 1")}; ${times(25, "q := q * b + 1")}; y := p * q`;
const copies = (count) =>
  `${squarings(19)}; ${numbered(count, (index) => `z${index} := y + ${index + 1}`, "; ")}; ${times(2000, "skip")}`;
/** Keeps millions of digits out of the report. */
const erasures = (count) => numbered(count, (index) => `z${index} := 0`, "; ");
const chain = (count) =>
  `z0 := 0; ${numbered(count, (index) => `z${index + 1} := z${index} + 1`, ";\n")}; x := z${count}`;
const SYMBOLIC = { state: "a=a0, b=b0, c=c0" };
const EXPLOSION = "y := a + b + 1; while true do y := y * y";
const LONG_NAME = "n".repeat(100_000);

export const CASES = [
  ...NESTS.flatMap(([kind, write, options]) => [
    { title: `256 levels of ${kind}`, code: write(NESTING), x: "1", ...options },
    refused(`257 levels of ${kind}`, write(NESTING + 1), "limit of 256 levels"),
  ]),
  { title: "50,000 statements", code: numbered(50_000, () => "x := x + 1", ";\n"), x: "50000", leastProofs: 0 },
  { title: "a sum of 50,000 terms", code: `x := ${numbered(50_000, () => "1", " + ")}`, x: "50000", leastProofs: 0 },
  { title: "20,000 variables", code: chain(20_000), x: "20000", leastProofs: 1 },
  { title: "a name of 100,000 letters", code: `${LONG_NAME} := 1; x := ${LONG_NAME}`, x: "1" },
  { title: "1 MB of source", code: padded(SOURCE_BYTES), x: "1", isFull: true },
  refused("1 MB of source and a byte", padded(SOURCE_BYTES + 1), "limit of 1 MB"),
  refused("1 MB of source and a byte, in wide letters", `${padded(SOURCE_BYTES - 1)}é`, "limit of 1 MB"),
  { title: "a numeral of 301,029 digits", code: `x := ${"9".repeat(DIGITS)} % 1000`, x: "999" },
  refused("a numeral of 301,030 digits", `x := ${"9".repeat(DIGITS + 1)}`, "limit of 1,000,000 bits"),
  { title: "a label of 9 digits", code: "[x := 1]^999999999", rules: "labelled", x: "1" },
  refused("a label of 10 digits", "[x := 1]^1000000000", "9 digits"),
  { title: "19 squarings", code: squarings(19), x: String(2n ** (2n ** 19n) % 1000n) },
  { title: "20 squarings", code: squarings(20), limit: "limit of 1,000,000 bits" },
  { title: "15 doublings of a term", code: doublings(15), x: "1", ...WITH_FUNCTIONS },
  { title: "16 doublings of a term", code: doublings(16), limit: "limit of 250,000 parts", ...WITH_FUNCTIONS },
  { title: "a term 990 levels deep", code: wrappings(990), x: "1", ...WITH_FUNCTIONS },
  { title: "a term 1,001 levels deep", code: wrappings(1001), limit: "1,000 levels", ...WITH_FUNCTIONS },
  { title: "a symbolic value of 500 terms", code: `${TERMS_500}; x := 1`, x: "1", ...SYMBOLIC },
  { title: "a symbolic value of 501 terms", code: `${TERMS_500} + c`, limit: "limit of 500 terms", ...SYMBOLIC },
  { title: "a symbolic value of degree 1,000", code: power(1000), x: "1", ...SYMBOLIC },
  { title: "a symbolic value of degree 1,001", code: power(1001), limit: "degree 1,000", ...SYMBOLIC },
  { title: "a symbolic sum squared for ever", code: EXPLOSION, limit: "limit of 500 terms", ...SYMBOLIC },
  { title: "31 MB of values", code: `${copies(495)}; ${erasures(495)}; x := 1`, x: "1" },
  { title: "33 MB of values", code: copies(528), limit: "limit of 32 MB" },
];
