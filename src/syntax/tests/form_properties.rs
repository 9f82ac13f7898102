//! What must hold of any declared forms, and of any program that uses them.

use std::rc::Rc;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{select, subsequence};

use super::forms::{DECLARATIONS, declared};
use super::indentation::retyped_with;
use super::properties::{DIALECTS, GAPS, with_gaps};
use super::{annotations, apply_fix, marked};
use crate::number::Number;
use crate::syntax::arbitrary::{Extensions, number, seeded, test};
use crate::syntax::{
    Diagnostic, Expression, ExpressionKind, Form, Forms, Parsed, Part, Sort, Span, Statement, StatementKind,
    Variable, Variables, format, indentation, parse_program,
};

const FIRST_WORDS: &[&str] = &["loop", "do", "to", "until", "y"];

/// `y` is a variable of the programs too.
const LATER_ITEMS: &str = "S|S|S|a|a|b|b|x|n|to|until|loop|y|with|do|while|if|then|else|end|fi|od|done|in|skip|\
    handle|or|and|not|true|,|:|:=|=|->|-|( S )|( a ; b )|[ a ]|{ S }|{ b }";

const FRAGMENTS: &str = "repeat|until|twice|halt|with|or|do|while|protect|end|swap|add|to|wait|assert|for|x|1|-|!|\
    x := 1|x = 1|x < 1|repeat := 1|true|skip|if|then|else|fi|od|begin|let x = 1 in|fun x ->|int|raise|inv|\
    (|)|{|}|[|]|]¹|{x < 1}|;|;|,|:=|=|\n|// c\n";

fn parse(source: &str, forms: &Forms) -> Result<Parsed, Diagnostic> {
    parse_program(source, forms, &mut Variables::default())
}

/// Some of the usual forms, and random ones.
fn forms() -> impl Strategy<Value = Forms> {
    let later = vec(select(LATER_ITEMS.split('|').collect::<Vec<_>>()), 0..6);
    let random = (select(FIRST_WORDS), later).prop_filter_map("an accepted form", |(first, later)| {
        Form::declare(&format!("{first} {}", later.join(" "))).ok().map(Rc::new)
    });
    (subsequence(DECLARATIONS, 0..6), vec(random, 1..4)).prop_map(|(usual, random)| {
        let mut forms = declared(&usual);
        random.into_iter().for_each(|form| forms.add(form));
        forms
    })
}

fn program(forms: Forms, functions: bool) -> impl Strategy<Value = Statement> {
    use StatementKind::*;
    let extensions = Extensions { functions, ..Extensions::default() };
    let node = |kind| Statement::new(kind, Span::default());
    let variable = || select(&["x", "y", "until"][..]).prop_map(Variable::without_slot);
    let leaf = prop_oneof![Just(Skip), (variable(), number(extensions)).prop_map(|(x, a)| Assign(x, a))];
    let tree = leaf.prop_map(node).prop_recursive(4, 24, 2, move |inner| {
        let part = || inner.clone();
        let filling = |(sort, _): (Sort, &str)| match sort {
            Sort::Statement => part().prop_map(Part::Statement).boxed(),
            Sort::Arithmetic => number(extensions).prop_map(Part::Expression).boxed(),
            Sort::Test => test(extensions).prop_map(Part::Expression).boxed(),
            Sort::Variable => variable().prop_map(Part::Variable).boxed(),
            Sort::Numeral | Sort::Other => (-2..3i64).prop_map(numeral).boxed(),
        };
        let uses = forms.iter().cloned().map(|form| {
            form.holes()
                .map(filling)
                .collect::<Vec<_>>()
                .prop_map(move |parts| Form(form.clone(), parts.into()))
        });
        prop_oneof![
            8 => proptest::strategy::Union::new(uses),
            3 => (part(), part()).prop_map(|(first, second)| Sequence(first, second)),
            1 => (test(extensions), part(), part()).prop_map(|(b, yes, no)| If(b, yes, no)),
            1 => (test(extensions), part()).prop_map(|(b, body)| While(b, body)),
            1 => (variable(), number(extensions), part()).prop_map(|(x, a, body)| Let(x, a, body)),
            1 => (part(), part()).prop_map(|(body, handler)| Handle(body, "e".into(), handler)),
        ]
        .prop_map(node)
    });
    // Application is read only in a program that has `fun`.
    let start = parse(if functions { "x := fun x -> x" } else { "x := 0" }, &Forms::default()).unwrap();
    tree.prop_map(move |rest| node(Sequence(start.program.body.clone(), rest)))
}

fn numeral(value: i64) -> Part {
    Part::Expression(Expression::new(ExpressionKind::Number(Number::Small(value)), Span::default()))
}

fn forms_and_program() -> impl Strategy<Value = (Forms, Statement)> {
    (forms(), any::<bool>())
        .prop_flat_map(|(forms, functions)| (Just(forms.clone()), program(forms, functions)))
}

#[track_caller]
fn read(text: &str, forms: &Forms) -> Parsed {
    parse(text, forms)
        .unwrap_or_else(|error| panic!("{text:?} is refused at {}: {}", error.span.start, error.message))
}

fn check_formatting(source: &str, forms: &Forms) -> String {
    let formatted = format(source, forms).expect(source);
    let (before, after) = (read(source, forms).program, read(&formatted, forms).program);
    assert_eq!(after.body.to_text(DIALECTS[3]), before.body.to_text(DIALECTS[3]));
    assert_eq!(annotations(&after), annotations(&before));
    assert_eq!(format(&formatted, forms).unwrap(), formatted);
    formatted
}

fn soup() -> impl Strategy<Value = String> {
    vec(select(FRAGMENTS.split('|').collect::<Vec<_>>()), 1..9).prop_map(|fragments| fragments.join(" "))
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn print_then_parse_is_the_identity((forms, tree) in forms_and_program()) {
        // Parsing once gives the tree its labels.
        let labelled = read(&tree.to_string(), &forms).program.body;
        for dialect in DIALECTS {
            let text = labelled.to_text(dialect);
            let parsed = read(&text, &forms).program.body;
            prop_assert_eq!(&parsed, &tree);
            prop_assert_eq!(parsed.to_text(dialect), text);
        }
    }

    #[test]
    fn formatting_keeps_the_tree(
        (forms, tree) in forms_and_program(),
        dialect in select(&DIALECTS[..]),
        gaps in vec(select(GAPS), 1..40),
    ) {
        let text = read(&tree.to_string(), &forms).program.body.to_text(dialect).replace('%', "mod");
        check_formatting(&with_gaps(&text, &gaps), &forms);
        prop_assert_eq!(read(&check_formatting(&text, &forms), &forms).warnings, []);
    }

    #[test]
    fn a_program_is_typed_as_format_lays_it_out(tree in program(declared(DECLARATIONS), false)) {
        let forms = declared(DECLARATIONS);
        let formatted = format(&tree.to_string(), &forms).unwrap();
        prop_assert_eq!(retyped_with(&formatted, &forms), formatted.trim_end());
    }

    #[test]
    fn declaring_forms_changes_no_program_without_them(
        (forms, tree) in (forms(), any::<bool>().prop_flat_map(|functions| {
            crate::syntax::arbitrary::statement(Extensions { functions, ..Extensions::ALL })
        })),
        dialect in select(&DIALECTS[..]),
        name in select(&["loop", "to", "until", "halt", "twice"][..]),
    ) {
        // Leaving `then` and `do` out puts statements straight after tests.
        let text = tree.to_text(dialect).replace('z', name);
        for text in [text.replace(" then ", " ").replace(" do ", " ").replace(":=", "="), text] {
            let reading = |forms| parse(&text, forms).map(|parsed| parsed.program.body).ok();
            let none = Forms::default();
            prop_assert_eq!(reading(&none).or(reading(&forms)), reading(&forms), "{}", text);
        }
    }
}

proptest! {
    #![proptest_config(seeded(30_000))]

    #[test]
    fn any_text_is_read_or_refused_at_a_real_place(source in soup()) {
        let forms = declared(DECLARATIONS);
        let result = parse(&source, &forms);
        if let Ok(without) = parse(&source, &Forms::default()) {
            let with = read(&source, &forms).program;
            prop_assert_eq!(annotations(&with), annotations(&without.program));
            prop_assert_eq!(with.body, without.program.body);
        }
        if result.is_ok() {
            check_formatting(&source, &forms);
        }
        for diagnostic in result.map_or_else(|error| vec![error], |parsed| parsed.warnings) {
            prop_assert!(!marked(&source, diagnostic.span).is_empty(), "{}", diagnostic.message);
            prop_assert!(diagnostic.fix.is_none() || apply_fix(&source, &diagnostic) != source);
        }
        prop_assert!(indentation(&source, "until", &forms).unwrap_or(0) as usize <= 2 * source.len());
    }
}
