use super::*;
use crate::engine::protocol::{MAX_STEPS, RuleSet, Scope, Strategy, Unset};

fn open(fragment: &str) -> Link {
    Link::from_fragment(fragment).unwrap().unwrap()
}

fn with_every_field() -> Link {
    Link {
        job: Job {
            code: "while ¬(x = 1) do x := x - 1 // \"&%\"\n".into(),
            state: "x=3".into(),
            rules: RuleSet::SkipFinal,
            unset: Unset::Stuck,
            strategy: Strategy::Name,
            steps: MAX_STEPS,
            ..Job::default()
        },
        rules_set_aside: None,
        view: Tab::Syntax,
        step: Some(Target::End),
        names: false,
        style: Style::Continuation,
        own_code: Some(String::new()),
        expression: "x + y".into(),
        variable: "y".into(),
        replacement: "2".into(),
        other: "x := 1".into(),
        work: String::new(),
        breakpoints: vec![2, 40],
        modes: Modes { is_embedded: true, is_read_only: true, is_practising: true, is_presenting: true },
    }
}

#[test]
fn a_shared_link_opens_as_it_was_made() {
    for link in [Link::default(), with_every_field()] {
        assert_eq!(open(&link.to_fragment()), link);
    }
}

#[test]
fn a_first_version_link_opens_and_its_unknown_field_is_ignored() {
    let link = open("v1=eJyrVkrOT0lVslKqVLCyVahQ0lEqLkksAQlU2BoDeWWZqeVATklRaipYLrVAycpIRykPJBptGFsLAFvSEsM");
    assert_eq!(link, open("code=y := x&state=x=3&view=tree&step=2"));
    assert_eq!((link.view, link.step), (Tab::Tree, Some(Target::Step(2))));
}

#[test]
fn a_first_version_link_with_every_field_opens() {
    assert_eq!(open(include_str!("every-field.txt")), with_every_field());
}

#[test]
fn a_link_keeps_the_scope_the_input_the_range_and_the_choices() {
    let link = open("code=&scope=mixed&input=3, -4,&range=-1..6&choices=2, 1,12.");
    let (input, range) = ("3, -4,".into(), "-1..6".into());
    assert_eq!(
        link.job,
        Job { scope: Scope::Mixed, input, range, choices: vec![2, 1, 12], ..Job::default() }
    );
    assert_eq!(open(&link.to_fragment()), link);
    for (field, value) in [("scope", "lexical"), ("choices", "0"), ("choices", "1,,2"), ("choices", "left")] {
        assert_eq!(
            Link::from_fragment(&format!("code=&{field}={value}")),
            Err(LinkError::BadField(field.into()))
        );
    }
}

#[test]
fn outcomes_is_shared_in_a_field_that_an_earlier_page_ignores() {
    let link = open("code=skip&view=outcomes");
    assert_eq!(link.view, Tab::Outcomes);
    assert_eq!(open(&link.to_fragment()), link);
    assert_eq!(link.to_fields().keys().collect::<Vec<_>>(), ["code", "outcomes"]);
}

#[test]
fn only_a_link_that_an_earlier_page_would_misread_has_the_second_version() {
    assert!(with_every_field().to_fragment().starts_with("v1="));
    // A file that is being typed may be empty, or look like the name of a rule set.
    for text in ["extends book\n\nsyntax halt\n", "", "fine"] {
        let mut link = with_every_field();
        link.job.rule_file = Some(text.into());
        assert!(link.to_fragment().starts_with("v2="));
        assert_eq!(open(&link.to_fragment()), link);
    }
}

#[test]
fn a_first_version_link_to_a_tree_still_shows_the_tree() {
    let exercise = open("code=skip&view=tree&step=1&practice=on");
    assert_eq!(open(&exercise.to_fragment()), exercise);
    assert_eq!(open(&exercise.to_fragment().replacen("v2", "v1", 1)), open("code=skip&view=tree&step=1"));
}

#[test]
fn a_second_version_link_opens() {
    let link = open(include_str!("second-version.txt"));
    assert_eq!(link.job.rule_file.as_deref(), Some("extends book\n\nsyntax halt\n"));
    assert_eq!(
        (link.job.code.as_str(), link.view, link.modes.is_practising),
        ("skip; halt", Tab::Tree, true)
    );
    assert_eq!(link.work, "comp");
}

#[test]
fn a_link_written_by_hand_has_its_rule_file_where_an_earlier_page_refuses_it() {
    assert_eq!(open("code=&rules=extends book%0A").job.rule_file.as_deref(), Some("extends book\n"));
    assert_eq!(open("code=&rules= fine.").job.rule_file, None);
    assert_eq!(open("code=&rule_file=extends book").job.rule_file, None);
}

#[test]
fn a_link_holds_all_of_its_choices_or_is_refused() {
    let with = |count| Link::from_fragment(&format!("code=&choices={}", vec!["2"; count].join(",")));
    assert_eq!(with(MOST_CHOICES).unwrap().unwrap().job.choices.len(), MOST_CHOICES);
    assert_eq!(with(MOST_CHOICES + 1), Err(LinkError::TooManyChoices));
}

#[test]
fn a_plus_is_a_plus_and_a_lone_percent_sign_is_itself() {
    assert_eq!(open("#view=meaning&code=x%20:=%201+2 % 3").job.code, "x := 1+2 % 3");
}

#[test]
fn huge_steps_are_clamped() {
    for step in ["1000000000000000000", "1e18", &"9".repeat(400)] {
        assert_eq!(open(&format!("code=&step={step}")).step, Some(Target::Step(MAX_STEPS)));
    }
}

#[test]
fn a_link_survives_the_mail() {
    let fragment = with_every_field().to_fragment().replace('=', "%3D");
    let (start, rest) = fragment.split_at(30);
    assert_eq!(open(&format!("{start}%0D%0A {rest}.")), with_every_field());
}

#[test]
fn a_link_written_by_hand_may_end_a_sentence() {
    assert_eq!(open("code=&breakpoints=2,4.").breakpoints, [2, 4]);
    assert!(open("code=&practice=on).").modes.is_practising);
}

#[test]
fn a_link_cut_anywhere_says_so() {
    let fragment = with_every_field().to_fragment();
    for length in 2..fragment.len() {
        assert_eq!(Link::from_fragment(&fragment[..length]), Err(LinkError::CutShort), "at {length}");
    }
}

#[test]
fn a_changed_letter_never_opens_as_something_else() {
    let fragment = with_every_field().to_fragment();
    let refusals = crate::testing::Tally::default();
    for place in 3..fragment.len() {
        let changed = format!("{}A{}", &fragment[..place], &fragment[place + 1..]);
        match Link::from_fragment(&changed) {
            Ok(link) => assert_eq!(link, Some(with_every_field())),
            Err(_) => refusals.count(),
        }
    }
    refusals.assert_at_least(fragment.len() * 9 / 10, "refusals");
}

#[test]
fn refusals_name_their_reason() {
    let huge = Link::from_job(Job { code: " ".repeat(2 << 20), ..Job::default() });
    assert_eq!(Link::from_fragment(&huge.to_fragment()), Err(LinkError::TooLarge));
    assert_eq!(Link::from_fragment(&format!("code={}", huge.job.code)), Err(LinkError::TooLarge));
    assert_eq!(Link::from_fragment("v3=abc"), Err(LinkError::LaterVersion));
    assert_eq!(Link::from_fragment("view=tree"), Err(LinkError::NoProgram));
    assert_eq!(Link::from_fragment("code=%FF"), Err(LinkError::Damaged));
    assert_eq!(Link::from_fragment("code=&step=-1"), Err(LinkError::BadField("step".into())));
    assert_eq!(Link::from_fragment("code=&rules=mine"), Err(LinkError::BadField("rules".into())));
    assert_eq!(Link::from_fragment("code=&breakpoints=0"), Err(LinkError::BadField("breakpoints".into())));
}

#[test]
fn an_ordinary_anchor_is_not_a_link() {
    assert_eq!(Link::from_fragment(""), Ok(None));
    assert_eq!(Link::from_fragment("#variables"), Ok(None));
}

#[test]
fn fields_may_be_separated_as_html_writes_an_ampersand() {
    for plain in ["code=y := x&state=x=3&view=tree", "view=tree&state=x=3&code=y := x"] {
        for escape in
            ["&amp;", "&amp;amp;", "&AMP;", "&#38;", "&#038;", "&#x26;", "&amp;#38;", "&amp%3B", "&%2338;"]
        {
            assert_eq!(open(&plain.replace('&', escape)), open(plain), "with {escape}");
        }
    }
}

#[test]
fn an_escaped_ampersand_changes_nothing_that_is_given_plainly() {
    assert_eq!(open("code=skip // %26amp;view=tree").job.code, "skip // &amp;view=tree");
    assert_eq!(open("code=amp;x=1&state=x=1&amp;state=x=2&amp;code=skip"), open("code=amp;x=1&state=x=1"));
    assert_eq!(open(&format!("{}&amp;code=skip", with_every_field().to_fragment())), with_every_field());
}
