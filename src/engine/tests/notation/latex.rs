//! LaTeX exports. The ignored tests run pdflatex: `make test-latex` does that, and leaves PDFs in target/latex.

use std::path::Path;
use std::process::Command;

use super::*;
use crate::engine::export::write_blocks;
use crate::engine::tests::examples::{excerpt, file_name};
use crate::examples::examples;
use crate::notation::Block;

const NAMES: &str =
    "wartość := 1; Δ := 2; x'' := 3; μήκος := x''; счёт := 4; größe := 5; giá_trị := 6; łąka′ := счёт / 0";

#[test]
fn names_come_out_in_their_own_letters() {
    let latex = exported(&query(NAMES, "names=off"), Form::LatexDocument);
    for part in [
        r"\textit{warto{\fontencoding{T1}\selectfont ść}}",
        r"\langle \Delta ",
        r"x'' \mathrel{:=}",
        r"$\mu$$\acute{\eta}$",
        r"{\fontencoding{T2A}\selectfont счёт}",
        r"\usepackage[T2A,T5,T1]{fontenc}",
    ] {
        assert!(latex.contains(part), "`{part}` is not in\n{latex}");
    }
    assert!(!latex.contains("U+"), "{latex}");
    let decomposed = write_blocks(&[Block::Paragraph("as\u{301}".into())], Form::LatexDocument);
    assert!(decomposed.contains(r"a{\fontencoding{T1}\selectfont \'{s}}"), "{decomposed}");
}

#[test]
fn a_script_that_pdflatex_lacks_is_written_as_code_points_and_says_so() {
    for form in [Form::LatexDocument, Form::LatexFragment] {
        let latex = exported(&query("数 := 1", ""), form);
        assert!(latex.contains("[U+6570]") && latex.contains("% pdflatex has no font for"), "{latex}");
    }
}

/// 200 rows and 12 columns, whose cells have `digits` digits.
fn large_table(digits: usize) -> Vec<Block> {
    let cell = |row: usize, column| match column {
        0 => Formula::of(&row.to_string(), Face::Plain),
        _ => Formula::of(&format!("{:1>digits$}", row * column), Face::Plain),
    };
    let headings = (0..12).map(|column| crate::notation::variable(&format!("column{column}"))).collect();
    let rows = (0..200).map(|row| (0..12).map(|column| cell(row, column)).collect());
    vec![Block::Paragraph("A table.".into()), Block::Table([headings].into_iter().chain(rows).collect())]
}

#[test]
fn a_large_table_is_cut_into_parts_that_repeat_its_headings() {
    let count = |digits, part| write_blocks(&large_table(digits), Form::LatexDocument).matches(part).count();
    assert_eq!(["{tabular}{", "{column0}", "{column11}", "$199$ &"].map(|it| count(4, it)), [5, 5, 5, 1]);
    assert_eq!(["{tabular}{", "{column0}", "{column11}", "$199$ &"].map(|it| count(25, it)), [15, 15, 5, 3]);
}

/// Fails on an error, on a letter that the font lacks, and on a box that leaves the page.
fn compile(name: &str, latex: &str) {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("target/latex");
    std::fs::create_dir_all(&folder).unwrap();
    std::fs::write(folder.join(format!("{name}.tex")), latex).unwrap();
    let mut pdflatex = Command::new("pdflatex");
    let run = pdflatex.args(["-interaction=nonstopmode", name]).current_dir(&folder).output().unwrap();
    let log =
        String::from_utf8_lossy(&std::fs::read(folder.join(format!("{name}.log"))).unwrap()).into_owned();
    let is_fault = |line: &&str| ["!", "Overfull", "Missing character"].iter().any(|it| line.starts_with(it));
    let faults: Vec<_> = log.lines().filter(is_fault).take(10).collect();
    assert!(run.status.success() && faults.is_empty(), "{name}: {faults:#?}");
}

fn trace_table(form: Form) -> String {
    let query = query("y := 1; while ¬(x = 1) do (y := y * x; x := x - 1)", "state=x=30");
    let Answer::Text(latex) = Engine::default().answer(Question::ExportTrace(query, form)) else {
        panic!("no trace table")
    };
    latex
}

#[test]
#[ignore = "needs pdflatex"]
fn every_example_compiles_as_a_document() {
    for example in examples() {
        compile(&file_name(&example), &exported(&excerpt(&example), Form::LatexDocument));
    }
}

/// Its name and its sentence have TeX's own signs, and no command of bussproofs takes so many premises.
fn own_rules(form: Form) -> String {
    let premises = "<S, s> -> s\n".repeat(7);
    let rules = format!(
        "extends book\nsyntax idle_7 S\n[idle_#$] 100% {{idle}} & `S` too.\n{premises}---\n<idle_7 S, s> -> s\n\nlaw idle_7 S == S"
    );
    let job = Job { rule_file: Some(rules), ..Job::default() };
    let Answer::Text(latex) = Engine::default().answer(Question::ExportRules(job, form)) else {
        panic!("no rules")
    };
    latex
}

#[test]
fn a_rule_may_have_more_premises_than_bussproofs_takes() {
    let latex = own_rules(Form::Bussproofs);
    assert_eq!(["\\BinaryInfC{}", "\\QuinaryInfC"].map(|it| latex.matches(it).count()), [2, 1]);
}

#[test]
#[ignore = "needs pdflatex"]
fn own_rules_compile_as_a_document() {
    compile("own-rules", &own_rules(Form::LatexDocument));
}

#[test]
#[ignore = "needs pdflatex"]
fn a_trace_table_compiles_as_a_document() {
    compile("trace-table", &trace_table(Form::LatexDocument));
}

/// Every example, with its first step opened, and the trees, names and tables that no example has.
fn fragments(form: Form) -> Vec<String> {
    let others = [
        (NAMES, ""),
        (NAMES, "view=tree"),
        ("while true do skip", "view=tree"),
        ("while i < 99 do i := i + 1", "view=tree&rules=fine"),
        ("while W < n do (W := W + s; g := F)", "view=meaning"),
    ];
    let export = |(code, settings)| {
        let mut query = query(code, settings);
        if let ViewQuery::Steps(rows) = &mut query.view {
            rows.opened = vec![1];
        }
        if scene(&query).position > 60 && !matches!(query.view, ViewQuery::Tree(_)) {
            query.target = Target::Step(12);
        }
        exported(&query, form)
    };
    let mut fragments: Vec<_> =
        examples().into_iter().map(|it| (it.code, it.settings)).chain(others).map(export).collect();
    fragments.push(own_rules(form));
    let narrow = (0..50).map(|row| vec![Formula::of(&row.to_string(), Face::Plain); 2]);
    fragments.push(write_blocks(&[Block::Table(narrow.collect())], form));
    fragments.push(write_blocks(&large_table(4), form));
    fragments.push(trace_table(form));
    fragments
}

/// A document with what the fragments say that they need, between the lines `before` and `after`.
fn host(
    class: &str,
    [before, after]: [&str; 2],
    fragments: &[String],
    page: impl Fn(&str) -> String,
) -> String {
    let needs: BTreeSet<_> =
        fragments.iter().filter_map(|it| it.lines().next()?.strip_prefix("% Needs ")).collect();
    let needs = Vec::from_iter(needs).join("\n");
    let pages: String = fragments.iter().map(|it| page(it)).collect();
    format!(
        "\\documentclass{{{class}}}\n{before}\n{needs}\n{after}\n\\begin{{document}}\n{pages}\\end{{document}}\n"
    )
}

const BUSSPROOFS: &str = r"\usepackage{bussproofs}";

#[test]
#[ignore = "needs pdflatex"]
fn a_fragment_compiles_in_notes_with_either_package() {
    let (page, either) =
        (|fragment: &str| format!("{fragment}\\clearpage\n"), fragments(Form::LatexFragment));
    compile("notes", &host("article", ["", ""], &either, page));
    compile("notes-after-ebproof", &host("article", [r"\usepackage{ebproof}", ""], &either, page));
    compile("notes-after-bussproofs", &host("article", [BUSSPROOFS, ""], &either, page));
    compile("notes-before-bussproofs", &host("article", ["", BUSSPROOFS], &either, page));
    compile("notes-for-bussproofs", &host("article", ["", ""], &fragments(Form::Bussproofs), page));
}

#[test]
#[ignore = "needs pdflatex"]
fn a_fragment_fits_a_beamer_frame() {
    let frame = |options: &str, fragment: &str| {
        format!("\\begin{{frame}}{options}{{Title}}\n{fragment}\\end{{frame}}\n")
    };
    let breaking = |fragment: &str| frame("[allowframebreaks=0.9]", fragment);
    let as_it_says = |fragment: &str| match fragment.contains(r"\begin{frame}[allowframebreaks]") {
        true => breaking(fragment),
        false => frame("", fragment),
    };
    let fragments = fragments(Form::LatexFragment);
    compile("slides", &host("beamer", ["", ""], &fragments, as_it_says));
    compile("slides-with-bussproofs", &host("beamer", [BUSSPROOFS, ""], &fragments, as_it_says));
    compile("slides-that-break", &host("beamer", ["", ""], &fragments, breaking));
}

#[test]
#[ignore = "needs pdflatex"]
fn a_large_table_fits_its_pages() {
    compile("long-table", &write_blocks(&large_table(4), Form::LatexDocument));
    compile("wide-table", &write_blocks(&large_table(40), Form::LatexDocument));
}

#[test]
#[ignore = "needs pdflatex"]
fn every_letter_compiles_as_itself_or_as_its_code_point() {
    compile("names", &exported(&query(NAMES, "names=off"), Form::LatexDocument));
    let letters = ('\u{A1}'..='\u{52F}').chain('\u{1E00}'..='\u{1EFF}').chain(['数', 'א']);
    let letters: Vec<_> = letters.filter(|it| it.is_alphabetic()).collect();
    let words = || letters.chunks(4).map(String::from_iter);
    let blocks = [
        Block::Listing(words().map(|word| (0, crate::notation::variable(&word))).collect()),
        Block::Paragraph(('\u{300}'..='\u{36F}').map(|accent| format!("s{accent} ")).collect()),
        Block::Paragraph(words().map(|word| format!("`{word}` ")).collect()),
    ];
    compile("letters", &write_blocks(&blocks, Form::LatexDocument));
}
