//! Rules of one's own are never lost, and never shared unseen.

use super::*;
use crate::engine::protocol::{RuleSet, Switch};

const TWICE: &str = "extends book\n\nsyntax twice S\n\n[twice]\n<twice S, s> => <S; S, s>\n";

impl Page {
    fn with_rules() -> Page {
        let mut page = Page::at("skip", "");
        page.type_code("twice x := x + 2");
        page.send(Action::TypedRules(TWICE.into()));
        page
    }

    fn rules(&self) -> Option<&str> {
        self.model.link.job.rule_file.as_deref()
    }
}

#[test]
fn the_editor_starts_from_the_current_set_and_takes_each_copy_once() {
    let mut page = Page::at("skip", "rules=labelled");
    page.send(Action::EditRules(String::new()));
    assert_eq!(page.rules(), Some("extends labelled\n\n"));
    for _ in 0..2 {
        page.send(Action::EditRules("[skip]\n<skip, s> => s\n".into()));
    }
    assert_eq!(page.rules(), Some("extends labelled\n\n[skip]\n<skip, s> => s\n"));
}

#[test]
fn the_program_runs_by_the_rules_and_is_formatted_with_their_forms() {
    let mut page = Page::with_rules();
    page.type_code("twice   x:=x+2");
    page.send(Action::Format);
    page.settle();
    assert!(page.code().starts_with("twice") && page.code().contains("x := x + 2"), "{}", page.code());
    page.press(Move::Run);
    page.settle();
    assert_eq!(page.value("x").as_deref(), Some("4"));
}

#[test]
fn a_mistake_in_the_rules_leaves_the_program_unmarked_and_its_variables_listed() {
    let mut page = Page::with_rules();
    page.send(Action::TypedRules(format!("{TWICE}\n[half")));
    page.settle();
    let screen = page.model.screen().unwrap();
    assert!(page.model.refusal().is_some() && screen.diagnostics.is_empty());
    assert_eq!(screen.variables.len(), 1);
}

#[test]
fn rules_that_are_set_aside_stay_in_the_draft_and_out_of_its_link() {
    let mut page = Page::with_rules();
    page.send(Action::ChooseRuleSet(RuleSet::Fine));
    let shared = page.model.link_to_share();
    assert_eq!((shared.version(), shared.to_fields().contains_key("rules_set_aside")), (1, false));

    let stored = Link::from_fields(&page.model.drafts[0].link.to_fields()).unwrap();
    let address = Address { link: Ok(Some(shared)), bookmark: None };
    let mut page = Page::load(vec![Draft { id: 1, link: Rc::new(stored) }], address);
    assert_eq!(page.rules(), None);
    page.send(Action::EditRules(String::new()));
    assert_eq!(page.rules(), Some(TWICE));
}

#[test]
fn an_untouched_file_is_not_kept() {
    let mut page = Page::at("skip", "");
    for action in [
        Action::EditRules(String::new()),
        Action::ChooseRuleSet(RuleSet::Fine),
        Action::EditRules(String::new()),
    ] {
        page.send(action);
    }
    assert_eq!(page.rules(), Some("extends fine\n\n"));
}

#[test]
fn a_rule_file_opens_beside_the_program_and_writes_over_no_draft() {
    for (name, text) in
        [("new.rules", "half"), ("NEW.rules.txt", ""), ("new.txt", "// Mine.\nextends fine\n")]
    {
        let mut page = Page::with_rules();
        page.send(set_state("x=1"));
        page.send(Action::OpenFile(name.into(), Ok(text.into())));
        assert_eq!((page.code(), page.rules()), ("twice x := x + 2", Some(text)));
        assert_eq!(page.model.link.job.state, "x=1");
        assert_eq!(page.model.drafts[1].link.job.rule_file.as_deref(), Some(TWICE));
    }
    let mut page = Page::with_rules();
    page.send(Action::OpenFile("a.while".into(), Ok("extends := 1".into())));
    assert_eq!((page.code(), page.rules()), ("extends := 1", Some(TWICE)));
}

#[test]
fn the_switch_to_the_fine_rules_keeps_ones_own() {
    let mut page = Page::with_rules();
    page.send(Action::Switch(Switch::FineRules));
    assert_eq!(page.rules(), Some(TWICE.replace("book", "fine").as_str()));
}

#[test]
fn a_read_only_link_gets_no_new_rules() {
    let mut page = Page::at("skip", "readonly=on");
    page.send(Action::EditRules(String::new()));
    assert_eq!(page.rules(), None);
}

#[test]
fn the_rules_export_whole_or_not_at_all() {
    let mut page = Page::with_rules();
    page.send(Action::TypedRules(format!("{TWICE}\nlaw twice S == S; S")));
    page.send(Action::ExportRules(Form::Text));
    page.settle();
    assert_eq!(
        page.model.handout.as_ref().unwrap().text,
        "A new statement: `twice S`.\n\n⟨twice S, s⟩ ⇒ ⟨S; S, s⟩   [twice]\n\nLaw 1: twice S ≡ S; S\n"
    );
    page.send(Action::TypedRules(format!("{TWICE}\n[half]")));
    page.send(Action::ExportRules(Form::LatexDocument));
    page.settle();
    page.assert_trouble("needs a conclusion");
}
