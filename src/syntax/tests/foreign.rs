//! What other languages have is refused by its true name.

use super::errors::{check, check_fix};

#[test]
fn a_header_is_named_and_removed() {
    check("program sum is a := 1 end", "program sum is", "header");
    check("PROGRAM sum(input; output);\nvar a: integer;", "PROGRAM sum(input; output);", "header");
    check("fun main() { a := 1 }", "fun main()", "header");
    check("int main() { return 0; }", "int main()", "header");
    check_fix("program sum is\n  while true do a := 1; b := 2\nend sum", "while true do a := 1; b := 2");
    check_fix("program sum; begin a := 1 end.", "a := 1");
    check_fix("program sum ::\nvar a: int;\n{ read a; }", "read a");
    check_fix("fun main() { a := 1 }", "a := 1");
}

#[test]
fn functions_are_told_from_procedures() {
    check("def f(a): return a", "def", "`return`");
    check("fun f(a) { return a }", "fun", "`return`");
    check("int f(int a) { return a; }", "f", "`return`");
    check("proc f(a) { return a * 2 } skip", "return", "`return`");
    check("a := gcd(b, c)", "gcd", "in an expression");
    check("a := call f(1)", "call", "has no value");
    check("a := read()", "read", "`read x`");
    check("a := nondet()", "nondet", "`x := *`");
    check("swap(a, b)", "swap", "no procedure of this program");
    check("proc p(a: int) is skip; skip", "a:", "no type");
    check("proc p(var a) is skip; skip", "var a", "by reference");
}

#[test]
fn a_variable_holds_one_integer() {
    check("a[i] := 1", "a[i]", "arrays");
    check("b := a[0]", "a[0]", "arrays");
    check("b := [1, 2]", "[1, 2]", "arrays");
    check("int a[3];", "a[3]", "arrays");
    check("int[] a;", "int[]", "arrays");
    check("read a[i]", "a[i]", "arrays");
    check("var a: array", "array", "arrays");
    check("a := b < 1", "b < 1", "truth value");
    check("bool a = true", "bool", "truth value");
    check("var a, b: bool;", "bool", "truth value");
    check("real a;", "real", "one integer");
    check("a.b := 1", ".", "records");
    check("a := *b", "*", "pointers");
    check("[a] := 1", "[a]", "heap");
    check("read X; while X do X := tl X", "tl", "lists");
    check("a := 0x1F", "0x1F", "decimal digits");
    check("a := 2.50", "2.50", "not an integer");
    check_fix("a := true", "a := 1");
}

#[test]
fn other_statements_are_named() {
    check("for (i = 0; i < 1; i++) {}", "(", "kind of `for`");
    check("for i := 9 downto 1 do skip", "downto", "kind of `for`");
    check("LOOP a DO skip END", "LOOP", "`LOOP` is not supported");
    check("try { skip } catch { skip }", "try", "`try` is not supported");
    check("do a > 0 -> a := a - 1 od", "do a > 0 ->", "Guarded");
    check("if a > 0 -> skip [] a ≤ 0 -> skip fi", "if a > 0 ->", "Guarded");
    check("1: a := 1", "1", "no numbers");
    check("(a, b) := (b, a)", "b", "without brackets");
    check("var a := 1 in skip end", "in", "`begin var x := a; S end`");
    check("var a: int; b: int;", "b", "starts with `var`");
    check("Seq (Skip) (Skip)", "Seq", "syntax tree");
    check("again: a := 1", "again", "`goto`");
    check("while true do { int a; skip }", "int", "belongs at the top");
    check("[a, b]\nskip", "[a, b]", "list of variables");
    check_fix("[a, b]\nskip", "skip");
    check_fix("println(a); println(b)", "print a; print b");
}

#[test]
fn other_expressions_are_named() {
    check("while found do skip", "found", "truth value");
    check("{a = 1} ⊨ {a > 0} skip", "⊨", "`{P} ⇒ {Q}`");
    check("{a = 1} |= {a > 0} skip", "|", "`{P} ⇒ {Q}`");
    check("{pre: a = 1} skip", "pre:", "no word before it");
    check("{ Inv: a = 1 } skip", "Inv:", "no word before it");
    check_fix("a := ~1", "a := -1");
    check("a := b²", "²", "power");
    check("a := b ** 2", "**", "power");
    check("a := ++b", "++", "inside an expression");
    check("a := if b < 1 then 1 else 2", "if", "conditional expression");
    check("a := b < 1 ? 1 : 2", "?", "conditional expression");
    check_fix("a := 2b", "a := 2 * b");
    check_fix("a := b div 2", "a := b / 2");
}

#[test]
fn latex_is_named_wherever_the_parser_stops() {
    check("\\mathbf{skip}", "\\mathbf", "LaTeX");
    check("while $a > 0$ do skip", "$", "LaTeX");
    check("a_{1} := b \\cdot 2", "\\cdot", "LaTeX");
}
