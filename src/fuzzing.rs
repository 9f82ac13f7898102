//! What must hold of any input at all. `scripts/fuzz` calls these, and so do the seeded tests below.

use crate::engine::Engine;
use crate::engine::protocol::*;
use crate::link::Link;
use crate::notation::Style;
use crate::notation::rules::typeset_passage;
use crate::rules::{Excerpt, RuleFile, built_in_forms, colours};
use crate::semantics::Choice;
use crate::semantics::machine::{Written, read_code};
use crate::syntax::{Span, Variables, decode, format, highlight, parse_program};

/// A file is refused, or else it formats to the same tree and a view can show it.
pub fn program(bytes: &[u8]) {
    let Ok(source) = decode(bytes) else { return };
    let check_span = |span: Span| assert!(source.get(span.start as usize..span.end as usize).is_some());
    highlight(&source, &built_in_forms()).into_iter().for_each(|(span, _)| check_span(span));
    let parse = |text: &str| {
        parse_program(text, &built_in_forms(), &mut Variables::default()).map(|parsed| parsed.program.body)
    };
    let tree = match parse(&source) {
        Ok(tree) => tree,
        Err(error) => {
            let spans = error.fix.iter().flat_map(|fix| &fix.edits).map(|edit| edit.span).chain([error.span]);
            return spans.for_each(check_span);
        }
    };
    if let Ok(formatted) = format(&source, &built_in_forms()) {
        assert_eq!(parse(&formatted), Ok(tree), "{formatted}");
    }
    let views = [
        ViewQuery::Steps(RowsQuery { first: None, opened: vec![1, 2] }),
        ViewQuery::Tree(TreeQuery::default()),
        ViewQuery::Continuation,
        ViewQuery::Machine(MachineQuery::default()),
        ViewQuery::Syntax(SyntaxQuery::default()),
        ViewQuery::Meaning(MeaningQuery::default()),
        ViewQuery::Proof,
    ];
    // One view for each input keeps the fuzzer quick.
    let choice = bytes.iter().map(|byte| usize::from(*byte)).sum::<usize>();
    let job =
        Job { code: source, rules: RuleSet::ALL[choice % RuleSet::ALL.len()], steps: 12, ..Job::default() };
    show(job, views[choice % views.len()].clone());
}

/// A starting state is refused, or else a run can start from it.
pub fn state(bytes: &[u8]) {
    let state = String::from_utf8_lossy(bytes).into_owned();
    show(
        Job { code: "x := x * y + z".to_owned(), state, ..Job::default() },
        ViewQuery::Steps(RowsQuery::default()),
    );
}

/// Code is refused, or else it is written so that it reads back, and it can be run.
pub fn machine_code(bytes: &[u8]) {
    let text = String::from_utf8_lossy(bytes).into_owned();
    let written =
        |text: &str| read_code(text, &mut Variables::default()).map(|code| Written(&code).to_string()).ok();
    if let Some(once) = written(&text) {
        assert_eq!(written(&once).as_ref(), Some(&once));
    }
    show(
        Job { steps: 40, ..Job::default() },
        ViewQuery::Machine(MachineQuery { own_code: Some(text), ..MachineQuery::default() }),
    );
}

/// A rule file is refused, or else a program can be run by it, shown and explained. Its last line is the program.
pub fn rules(bytes: &[u8]) {
    let text = String::from_utf8_lossy(bytes);
    let (rules, code) = text.trim_end().rsplit_once('\n').unwrap_or(("extends book", &text));
    // The editor colours and typesets any text.
    assert!(
        colours(rules).iter().all(|(span, _)| rules.get(span.start as usize..span.end as usize).is_some())
    );
    let Excerpt { notation, passages } = Excerpt::around(rules, 0, usize::MAX);
    let typeset = passages.iter().filter_map(|it| typeset_passage(&it.content, Style::of(notation))).count();
    if let Err(error) = RuleFile::read(rules, Strategy::Value) {
        return assert!(rules.get(error.span.start as usize..error.span.end as usize).is_some());
    }
    assert_eq!(
        typeset,
        passages.len(),
        "a file that reads has no rule that the editor or an export leaves out"
    );
    // Every other input takes the second option of its first fork.
    let choices = vec![2; bytes.len() % 2];
    let job = Job {
        code: code.to_owned(),
        rule_file: Some(rules.to_owned()),
        choices,
        steps: 12,
        ..Job::default()
    };
    let opened = || RowsQuery { first: None, opened: vec![1, 2] };
    let (mut engine, machine) = (Engine::default(), MachineQuery { rows: opened(), own_code: None });
    for (view, semantics) in [
        (ViewQuery::Steps(opened()), Semantics::Small),
        (ViewQuery::Tree(TreeQuery::default()), Semantics::Big),
        (ViewQuery::Machine(machine), Semantics::Machine),
    ] {
        let query = Query { schemata: true, practice: true, ..Query::new(job.clone(), view, Target::End) };
        // A run that takes more than one answer is left at that, so that the fuzzer stays quick.
        let Body::Ready(scene) = engine.show(&query).body else { continue };
        let (ending, report) =
            (scene.ending.unwrap_or_default(), engine.run(&Job { semantics, ..job.clone() }));
        assert_eq!(report.as_ref().ok().map(|it| it.outcome), ending.outcome);
        assert_eq!(report.map_or(0, |it| it.near_misses.len()), ending.near_misses.len());
        assert!(ending.near_misses.len() != 1, "some rule is named, or else it is said that there is none");
        for rule in 0..4 {
            let first = Query { target: Target::Step(0), ..query.clone() };
            engine.answer(Question::Mark(first, Attempt { rule: Some(rule), ..Attempt::default() }));
        }
    }
    engine.show(&Query::new(job, ViewQuery::Outcomes, Target::End));
}

/// A link is refused, or else sharing what it opens gives a link to the same.
pub fn link(bytes: &[u8]) {
    if let Ok(Some(link)) = Link::from_fragment(&String::from_utf8_lossy(bytes)) {
        assert_eq!(Link::from_fragment(&link.to_fragment()), Ok(Some(link)));
    }
}

fn show(job: Job, view: ViewQuery) {
    let query = Query { schemata: true, practice: true, ..Query::new(job, view, Target::End) };
    let screen = Engine::default().show(&query);
    if let Body::Ready(scene) = screen.body {
        assert_ne!(scene.agreement.map(|it| it.verdict), Some(Accord::Disagree));
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::sample::select;
    use proptest::strategy::Strategy;

    use super::*;
    use crate::syntax::arbitrary::seeded;
    use crate::syntax::parse_state;
    use crate::testing::Tally;

    /// Checks texts made of pieces that mean something to a parser, in any order. Counts those that are read.
    fn check_soup(pieces: &'static str, check: fn(&[u8]), is_read: fn(&str) -> bool) -> Tally {
        let read = Tally::default();
        let soup = proptest::collection::vec(select(pieces.split('|').collect::<Vec<_>>()), 0..14);
        proptest!(seeded(2_000), |(text in soup.prop_map(|it| it.concat()))| {
            check(text.as_bytes());
            if !text.is_empty() && is_read(&text) {
                read.count();
            }
        });
        read
    }

    #[test]
    fn any_program_is_read_or_refused() {
        let pieces = "x := |y|1|-|+ |/ 0|; |if x < 1 |else |while x < 2 |(|)|{x = 1}|skip |é|\n|// |let x = 1 in |fun x -> ";
        let read = check_soup(pieces, program, |text| {
            parse_program(text, &built_in_forms(), &mut Variables::default()).is_ok()
        });
        read.assert_at_least(70, "texts that are read");
    }

    #[test]
    fn so_is_any_program_with_constructs() {
        let pieces = "x := 1|x, y := y, x|x++|x := *|; |\n| or | par |abort |read x |print 'a', x |if * |while * |\
            for x := 1 to 2 do |begin var x; |begin | end |proc p(x; y) is |call p(1; x) |(|)";
        let read = check_soup(pieces, program, |text| {
            parse_program(text, &built_in_forms(), &mut Variables::default()).is_ok()
        });
        read.assert_at_least(40, "texts that are read");
    }

    #[test]
    fn any_state_is_read_or_refused() {
        let pieces = "x|y|=|↦|-|1|99999999999999999999|,|;| |[|]|x₀|.";
        let read = check_soup(pieces, state, |text| parse_state(text).is_ok());
        read.assert_at_least(20, "texts that are read");
    }

    #[test]
    fn any_code_is_read_or_refused() {
        let pieces = "PUSH-1:|push--|TRUE |ADD:|NEG:|LOOP(|BRANCH(|,|)|FETCH-x:|STORE-|é|ε|#";
        let read =
            check_soup(pieces, machine_code, |text| read_code(text, &mut Variables::default()).is_ok());
        read.assert_at_least(170, "texts that are read");
    }

    #[test]
    fn any_rule_is_read_or_refused() {
        fn file(text: &str) -> String {
            format!("extends book\n[ass]\n<x := a, s> => s{text}")
        }
        let pieces = "[x ↦ 1]|[x ↦ A[[a]]s]|'|]|\nif |\nif s(x) < 1|\nwhere n = 1|n|/ 0|\n\n[r]\n<S, s> -> s|\n---\n|é| ";
        let check =
            |text: &[u8]| rules(format!("{}\nx := 1; skip", file(&String::from_utf8_lossy(text))).as_bytes());
        let read = check_soup(pieces, check, |text| RuleFile::read(&file(text), Default::default()).is_ok());
        read.assert_at_least(50, "texts that are read");
    }

    /// A run of big steps has one of the results that there are, and is stuck or loops only if there is none.
    fn check_tree(job: Job) {
        let mut engine = Engine::default();
        let (Ok(run), Ok(all)) = (engine.run(&job), engine.explore(&job, 500, 0)) else { return };
        match run.outcome {
            Outcome::Stuck | Outcome::Loops => assert_eq!(all.finals, []),
            Outcome::Terminated if all.report.is_some_and(|it| it.complete) => {
                assert!(all.finals.contains(&run.state))
            }
            _ => {}
        }
        for step in [run.steps / 2, run.steps] {
            engine.show(&Query::new(job.clone(), ViewQuery::Tree(TreeQuery::default()), Target::Step(step)));
        }
    }

    #[test]
    fn a_rule_file_with_mistakes_is_run_and_explained() {
        const FILE: &str = "extends book \n syntax loop S until b \n syntax S1 either S2 \n syntax once S end \n \
            [until] \n < loop S until b , s > => < S ; if b then skip else loop S until b , s > \n \
            [until-tt] \n < S , s > -> s' \n --- \n < loop S until b , s > -> s' \n if B[[ b ]] s' = tt \n \
            [until-ff] \n < S , s > -> s' \n < loop S until b , s' > -> s'' \n --- \n < loop S until b , s > -> s'' \n \
            if B[[ b ]] s' = ff \n \
            [left] \n < S1 either S2 , s > => < S1 , s > \n [right] \n < S1 either S2 , s > => < S2 , s > \n \
            [left] \n < S1 , s > -> g \n --- \n < S1 either S2 , s > -> g \n \
            [right] \n < S2 , s > -> g \n --- \n < S1 either S2 , s > -> g \n \
            [once] \n < S , s > =>* s' \n --- \n < once S end , s > => s' \n \
            [once] \n < S , s > =>* s' \n --- \n < once S end , s > -> s'";
        const PROGRAM: &str = "loop y := 0 either once y := x; skip end; x := 1 - x until x = 0";
        // A word is replaced by another of its kind, so that many of the files can still be read.
        let kinds: [&[&str]; 5] = [
            &["s", "s'", "s''", "g", "<skip,s>"],
            &["S", "S1", "S2", "skip", "(S;S)", "abort", "once S end"],
            &["=>", "->", "=>*"],
            &["tt", "ff"],
            &["b", "true", "not b"],
        ];
        let words: Vec<&str> = FILE.split(' ').collect();
        let kind_of = |word: &str| kinds.iter().find(|kind| kind.contains(&word));
        let places: Vec<usize> = (0..words.len()).filter(|it| kind_of(words[*it]).is_some()).collect();
        let changes = proptest::collection::vec((select(places), 0..420_usize), 1..3);
        let read = Tally::default();
        proptest!(seeded(150), |(changes in changes)| {
            let mut words = words.clone();
            for (place, other) in changes {
                words[place] = kind_of(words[place]).map_or("", |kind| kind[other % kind.len()]);
            }
            let file = words.join(" ");
            rules(format!("{file}\n{PROGRAM}").as_bytes());
            if RuleFile::read(&file, Default::default()).is_ok() {
                read.count();
                check_tree(Job { code: PROGRAM.to_owned(), rule_file: Some(file), semantics: Semantics::Big, steps: 300, ..Job::default() });
            }
        });
        read.assert_at_least(20, "files that are read");
    }

    #[test]
    fn any_link_is_read_or_refused() {
        let pieces = "code=|skip|&|step=|1e18|end|view=tree|v1=|v2=|eJw|%|%20|%C3|.|\n|=";
        let read = check_soup(pieces, link, |text| matches!(Link::from_fragment(text), Ok(Some(_))));
        read.assert_at_least(50, "texts that are read");
    }
}
