//! What the rules editor asks of the reader: colours, excerpts, forms, and copies of built-in rules.

use crate::rules::{Content, Excerpt, Rule, RuleFile, colours, forms_under, library, syntax_lines};
use crate::semantics::{Choice, RuleSet, Strategy};

const HALF_TYPED: &str = "\
extends labelled
syntax twice S
syntax

[twice] Do it again.
<twice S, σ> => <S; S, σ>

law twice S == S; S

[broken]
<twice S, s> ->

<S, s> -> s'
--- [once] // Too few.
<twice S, s> -> s'
if strategy = name
";

fn passages(text: &str, place: usize, reach: usize) -> Vec<String> {
    let in_words = |content| match content {
        Content::Rule(rule, options) => format!("{} {options:?}", rule.name),
        Content::Law(_, number) => format!("law {number}"),
        Content::Unreadable(line) => format!("? {line}"),
    };
    Excerpt::around(text, place, reach).passages.into_iter().map(|it| in_words(it.content)).collect()
}

#[test]
fn a_mistake_costs_only_its_own_rule() {
    assert_eq!(passages(HALF_TYPED, 0, 9), ["twice []", "law 1", "? [broken]", "once [\"strategy = name\"]"]);
    assert_eq!(passages(HALF_TYPED, HALF_TYPED.find("law").unwrap(), 0), ["law 1"]);
    assert_eq!(passages(HALF_TYPED, usize::MAX, 1).len(), 2);
    assert!(passages("", 0, 9).is_empty());
}

#[test]
fn a_program_keeps_its_forms_while_the_rules_have_a_mistake() {
    let forms = forms_under(Some(&syntax_lines(HALF_TYPED)));
    let own: Vec<_> = forms.iter().filter(|form| form.built_in.is_none()).map(ToString::to_string).collect();
    assert_eq!(own, ["twice S"]);
}

#[test]
fn every_beginning_of_a_file_has_colours_in_order_and_an_excerpt() {
    for (end, _) in HALF_TYPED.char_indices() {
        let text = &HALF_TYPED[..end];
        let spans: Vec<_> = colours(text).into_iter().map(|(span, _)| span).collect();
        assert!(
            spans.is_sorted_by_key(|span| span.start) && spans.iter().all(|span| span.end as usize <= end)
        );
        assert!(passages(text, end, 1).len() <= 2);
    }
}

#[test]
fn words_letters_and_names_have_their_colours() {
    let text = "law halt == x1 := 2 // no\n--- [a-1] Why.\nif B[[b]]s' = tt";
    let coloured = |(span, class): (crate::syntax::Span, _)| {
        format!("{class:?}({})", &text[span.start as usize..span.end as usize])
    };
    assert_eq!(
        colours(text).into_iter().map(coloured).collect::<Vec<_>>().join(" "),
        "Label(law) Keyword(halt) Operator(==) Name(x1) Operator(:=) Number(2) Comment(// no) \
         Bracket(--- ) Label([a-1]) Comment(Why.) Keyword(if) Name(B) Bracket([) Bracket([) Name(b) \
         Bracket(]) Bracket(]) Name(s') Operator(=) Number(tt)"
    );
}

/// All that decides how a rule runs and is printed, but for the slots that keep handles.
fn essence(rule: &Rule) -> String {
    let patterns: Vec<_> = rule.patterns().map(|it| (&it.shape, it.parts.len())).collect();
    let Rule { name, sentence, letters, propagates, scopes, plan, .. } = rule;
    format!("{name} {sentence} {patterns:?} {letters:?} {propagates} {scopes:?} {plan:?}")
}

#[test]
fn a_copy_of_any_built_in_rule_is_ascii_and_changes_nothing() {
    for (set, strategy) in
        RuleSet::ALL.iter().map(|set| (*set, Strategy::Value)).chain([(RuleSet::Fine, Strategy::Name)])
    {
        let built_in = library::rule_set(set, strategy);
        for (index, rule) in built_in.rules.iter().enumerate() {
            let text = format!("extends {}\n\n{}", set.name(), rule.copy());
            assert!(text.lines().skip(3).all(str::is_ascii), "{text}");
            let own = RuleFile::read(&text, strategy).unwrap_or_else(|error| panic!("{text}{error:?}"));
            assert_eq!(own.rules.len(), built_in.rules.len(), "{text}");
            assert_eq!(essence(&own.rules[index]), essence(rule), "{text}");
            assert_eq!(own.rules[index].copy(), "", "{text}");
        }
    }
}
