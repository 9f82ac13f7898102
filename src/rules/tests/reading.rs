use crate::rules::{Arrow, RuleFile, library};
use crate::semantics::{Choice, RuleSet, Strategy};

fn read(text: &str) -> RuleFile {
    RuleFile::read(text, Strategy::Value).unwrap_or_else(|error| panic!("{error:?} in\n{text}"))
}

fn names(file: &RuleFile, arrow: Arrow) -> String {
    let rules = file.rules.iter().filter(|rule| rule.conclusion.arrow == arrow);
    rules.map(|rule| format!("[{}]", rule.name)).collect()
}

#[test]
fn each_built_in_file_can_be_run_as_a_users_own() {
    for name in library::names() {
        for &strategy in Strategy::ALL {
            let file = RuleFile::read(library::text(name).unwrap(), strategy);
            let file = file.unwrap_or_else(|error| panic!("{name}: {error:?}"));
            assert!(file.rules.iter().all(|rule| rule.sentence.ends_with('.')), "{name}");
        }
    }
    assert!(RuleSet::ALL.iter().all(|set| library::text(set.name()).is_some()));
}

#[test]
fn every_file_in_the_folder_is_built_in() {
    let folder = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/www/rules")).unwrap();
    let mut files: Vec<_> = folder.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
    let mut listed: Vec<_> = library::names().map(|name| format!("{name}.rules")).collect();
    files.sort();
    listed.sort();
    assert_eq!(files, listed);
}

#[test]
fn a_rule_replaces_the_inherited_one_with_its_name_and_arrow() {
    let book = read("extends book");
    let edited = read("extends book\n[if-tt]\n<if b then S1 else S2, s> => <S2, s>\n\n[new]\n<skip, s> -> s");
    assert_eq!(names(&edited, Arrow::Small), names(&book, Arrow::Small));
    assert_eq!(names(&edited, Arrow::Big), names(&book, Arrow::Big) + "[new]");
    let conditions = |arrow| {
        let rules =
            edited.rules.iter().filter(|it| it.name.to_string() == "ifᵗᵗ" && it.conclusion.arrow == arrow);
        rules.map(|rule| rule.conditions.len()).collect::<Vec<_>>()
    };
    assert_eq!([conditions(Arrow::Small), conditions(Arrow::Big)], [[0], [1]]);
}

#[test]
fn two_rules_of_one_file_may_share_a_name() {
    let file = read("extends book\n[skip]\n<skip, s> => s\n\n[skip]\n<skip, s> => <skip, s>");
    assert_eq!(names(&file, Arrow::Small).matches("[skip]").count(), 2);
}

#[test]
fn without_drops_a_name_and_a_form_drops_the_construct_that_it_replaces() {
    let file = read("extends book\nwithout [ass] [comp-1]\nwithout [skip] ->\nsyntax repeat a times S");
    let (small, big) = (names(&file, Arrow::Small), names(&file, Arrow::Big));
    assert!(small.contains("[skip][comp²]") && !big.contains("[skip]"), "{small} {big}");
    assert!(!(small + &big).contains("[ass]") && !big.contains("repeat"));
}

#[test]
fn a_rule_reads_the_same_in_every_spelling() {
    let spellings = [
        "extends book\n[r-tt]\n<S1,s>->s'   <S2, s'[x |-> A[[a]]s * 2]> -> s''\n---\n<let x = a in (S1; S2), s> -> s''\nif B[[a <= 1 and not a = 0]]s' = tt",
        "\u{feff}extends book\r\n\r\n⟨S₁, s⟩ → s′ // first\r\n⟨S₂, s′[x ↦ 𝒜⟦a⟧s × 2]⟩ → s″\r\n──── [rᵗᵗ]\r\n⟨let x = a in {S₁; S₂}, s⟩ → s″\r\nif ℬ⟦a ≤ 1 ∧ ¬(a = 0)⟧s′ = true\r\n",
        "extends fine\n[r-tt]\n(C1, m) ⇓ m'\t(C2, m'[I -> 0]) ⇓ m''\n---\n(let I = E in begin C_1; C_2 end, m) ⇓ m''\nif B[[E <= 1 && !E = 0]]m' = tt",
    ];
    let rule = |text: &str| {
        let text = text.replace("I -> 0", "I ↦ A[[E]]m * 2");
        let rule = read(&text).rules.pop().unwrap();
        format!("{} {:?}", rule.name, (&rule.premises, &rule.conclusion, &rule.conditions, &rule.letters))
    };
    assert_eq!(rule(spellings[1]), rule(spellings[0]));
    assert_eq!(rule(spellings[2]), rule(spellings[0]));
}

#[test]
fn a_condition_beside_the_bar_and_a_judgement_beside_the_name_are_no_sentences() {
    for text in [
        "<S, s> -> s'\n--- [r] if B[[b]]s' = tt\n<while b do S, s> -> s'",
        "[r]\n<S, s> -> s'\n--- if B[[b]]s' = tt\n<while b do S, s> -> s'",
        "[r] <S, s> -> s'\n---\n<while b do S, s> -> s'\nif B[[b]]s' = tt",
    ] {
        let rule = read(&format!("extends book\n{text}")).rules.pop().unwrap();
        assert_eq!(
            (rule.premises.len(), rule.conditions.len(), rule.sentence.as_str()),
            (1, 1, ""),
            "{text}"
        );
    }
    let rule = read("extends book\n[r] if in doubt, do nothing\n<skip, s> => s").rules.pop().unwrap();
    assert_eq!(rule.sentence, "if in doubt, do nothing");
}

#[test]
fn an_error_names_its_cause_and_its_line() {
    let long = format!("[r]\n<{}skip, s> => s", "skip; ".repeat(300));
    for (rules, line, words) in [
        ("extends fine", 2, "extends one rule set"),
        ("without [nothing]", 2, "No inherited rule is called [nothing]"),
        ("without while", 2, "a rule’s name in square brackets"),
        ("include book", 2, "no such built-in file"),
        ("write s as S", 2, "not in use"),
        ("write [ass] [assign]", 2, "Expected `as`"),
        ("write quickly", 2, "Expected `write s as σ`"),
        ("final <1, s>", 2, "Expected a statement"),
        ("syntax S", 2, ""),
        ("law skip; skip", 2, "`==` between the two sides"),
        ("<skip, s> => s", 2, "starts with its name"),
        ("[r]", 2, "needs a conclusion"),
        ("[r]\n<S, s> => s'\n---", 4, "needs a conclusion"),
        ("[r]\n<S, s> => s'\n<S; skip, s> => s'", 4, "Put a bar"),
        ("[r]\nif B[[b]]s = tt\n---\n<while b do S, s> => s", 3, "stands below the conclusion"),
        ("[r]\n<skip, s> = s", 3, "`=>` for a small step"),
        ("[r]\n<skip, s> => s'", 3, "Nothing has given `s′` a value"),
        ("[r]\n<S, s'> -> s''\n<S, s> -> s'\n---\n<S; S, s> -> s''", 3, "`s′`"),
        ("[r]\n<x := a, s> => s[x |-> n]\nwhere n = n1 + 1", 4, "`n1`"),
        ("[r]\n<x := a, s> => s\nif n > 0", 4, "`n`"),
        ("[r]\n<x := a, s> => s[x |-> a]", 3, "Its value is `A[[a]]s`"),
        ("[r]\n<x := a, s> => s\nif x > 0", 4, "Its value is `s(x)`"),
        ("[r]\n<x := a, s> => s[x |-> B[[true]]s]", 3, "Expected a number, but found a test"),
        ("[r]\n<if a then S else S, s> => s", 3, "Expected a test, but found a number"),
        ("[r]\n<y := a, s> => s", 3, "Expected a statement, but found `y`"),
        ("[r]\n<x := a, s[x |-> 0]> => s", 3, "are matched"),
        ("[r]\n<x := a, s> => <a, s>", 3, "A statement steps to a statement"),
        ("[r]\n<repeat S while b, s> => s", 3, "`until`, as in `repeat S until b`"),
        ("[r]\n<JUMP : c, e, s> |> <c, e, s>", 3, "an instruction"),
        ("[r]\n<while b do S, s> => s\nif B[b]s = tt", 4, "that of a test `B[[b]]s`"),
        ("[r]\n<while b do S, s> => s\nif B[[b]]s == tt", 4, "`= tt` or `= ff`, but found `==`"),
        ("[r]\n<while b do S, s> => s\nif b = tt", 4, "as in `B[[b]]s = tt`"),
        ("[r]\n<while b do S, s> => s if B[[b]]s = tt", 3, "a line of its own"),
        ("[r]\nB[[b]]s = tt\n---\n<while b do S, s> => s", 3, "a line of its own"),
        ("[r] if B[[b]]s = tt\n<while b do S, s> => s", 2, "before its conditions"),
        ("[r]\n<S, s> -> s', <S, s'> -> s''\n---\n<S; S, s> -> s''", 3, "with no comma"),
        ("[r]\n<S, s> -> s'\n\n---\n<S; S, s> -> s'", 5, "A blank line ends a rule"),
        ("[r]\n<S, s> -> s'\n--- twice\n<S; S, s> -> s'", 4, "beside a bar"),
        ("[r]\n<x := a, s> => s[x -> 1]", 3, "found `->`. An update is written `s[x |-> n]`"),
        ("[r]\n<skip, σ> => σ", 3, "`write s as σ`"),
        ("[r]\n<while b do S> => s", 3, "holds a state too"),
        ("law while b do S = skip", 2, "`==` between the two sides"),
        ("sintax twice S", 2, "such as `syntax` or `law`"),
        (&long, 3, "limit of 400"),
    ] {
        let text = format!("extends book\n{rules}");
        let error =
            RuleFile::read(&text, Strategy::Value).err().unwrap_or_else(|| panic!("`{rules}` is read"));
        assert!(error.message.contains(words), "`{rules}`: {}", error.message);
        assert_eq!(error.span.line_and_column(&text).0, line, "`{rules}`: {}", error.message);
    }
    for (text, words) in [
        ("extends textbook", "no rule set `textbook`"),
        ("syntax halt", "`extends book`"),
        ("", "`extends book`"),
    ] {
        assert!(RuleFile::read(text, Strategy::Value).err().unwrap().message.contains(words), "{text}");
    }
}
