//! Rule files to check. Their two semantics agree, and their laws hold.

pub const UNTIL: &str = include_str!("../../../../tests/bench/until.rules");

/// It replaces a built-in construct.
pub const COUNTED: &str = "
extends labelled
syntax for x := a1 to a2 do S

[round]
<for x := a1 to a2 do S, s> => <S; for x := n3 to n2 do S, s[x |-> n1]>
where n1 = A[[a1]]s
where n2 = A[[a2]]s
if n1 <= n2
where n3 = n1 + 1

[over]
<for x := a1 to a2 do S, s> => s
if A[[a2]]s < A[[a1]]s

[round]
<x := a1; S; for x := n1 to n2 do S, s> -> s'
---
<for x := a1 to a2 do S, s> -> s'
where n1 = A[[a1]]s + 1
where n2 = A[[a2]]s
if A[[a1]]s <= n2

[over]
<for x := a1 to a2 do S, s> -> s
if A[[a2]]s < A[[a1]]s

law for x := n to n + 1 do S == x := n; S; x := n + 1; S
";

/// It may divide by zero, and has a numeral for a hole.
pub const SHARE: &str = "
extends book
syntax share x by n

[share]
<share x by n, s> => <x := x / n, s>

[share]
<share x by n, s> -> s[x |-> s(x) / n]

law share x by 1 == skip
";

/// It has `y` for a word.
pub const STREAMS: &str = "
extends book
syntax echo y x

[echo]
<echo y x, s> => <read x; print x, s>

[echo]
<echo y x, s> -> s2[x |-> n]
where (n, s1) = read(s)
where s2 = print(s1, n)
";

pub const PICK: &str = "
extends book
syntax pick x upto a

[pick]
<pick x upto a, s> => s[x |-> n]
where any n
if n <= A[[a]]s
if 0 <= n

[pick]
<pick x upto a, s> -> s[x |-> n]
where any n
if A[[a]]s >= n
if 0 <= n
";

/// A `break` outside every `forever` is stuck.
pub const BREAK: &str = "
extends book
syntax break
syntax forever S
syntax round S1 of S2

[forever]
<forever S, s> => <round S of S, s>

[round-1]
<S1, s> => <S1', s'>
---
<round S1 of S2, s> => <round S1' of S2, s'>

[round-2]
<S1, s> => s'
---
<round S1 of S2, s> => <forever S2, s'>

[leave]
<round break of S, s> => s

[comp-break]
<break; S, s> => <break, s>

[break]
<break, s> -> <break, s>

[comp]
<S1, s> -> s1   <S2, s1> -> g
---
<S1; S2, s> -> g

[comp-break]
<S1, s> -> <break, s1>
---
<S1; S2, s> -> <break, s1>

[if-tt]
<S1, s> -> g
---
<if b then S1 else S2, s> -> g
if B[[b]]s = tt

[if-ff]
<S2, s> -> g
---
<if b then S1 else S2, s> -> g
if B[[b]]s = ff

[while-tt]
<S; while b do S, s> -> g
---
<while b do S, s> -> g
if B[[b]]s = tt

[leave]
<S, s> -> <break, s1>
---
<forever S, s> -> s1

[again]
<S, s> -> s1   <forever S, s1> -> s2
---
<forever S, s> -> s2

[round-leave]
<S1, s> -> <break, s1>
---
<round S1 of S2, s> -> s1

[round]
<S1, s> -> s1   <forever S2, s1> -> s2
---
<round S1 of S2, s> -> s2
";
