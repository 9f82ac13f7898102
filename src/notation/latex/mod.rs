//! The model as LaTeX, for pdflatex on A4 paper. All that can be long can break across lines and pages.

mod symbols;
mod trees;

use self::symbols::{mathematics, text, unbroken, width};
use super::{Block, Calculation, Definition, Formula, Row};

const PACKAGES: &str = "\\usepackage{amsmath,amssymb,stmaryrd,ebproof,adjustbox}";

/// The width of the text, in ems.
const LINE: f32 = 46.0;
const DEEPEST_INDENT: usize = 10;

/// For pasting into a document of one's own.
pub fn to_latex(blocks: &[Block]) -> String {
    format!("% Needs {PACKAGES}\n{}", body(blocks))
}

pub fn to_latex_document(blocks: &[Block]) -> String {
    let preamble = format!(
        "\\documentclass[a4paper]{{article}}\n\\usepackage[margin=2cm]{{geometry}}\n{PACKAGES}\n\\allowdisplaybreaks"
    );
    format!("{preamble}\n\\begin{{document}}\n\n{}\n\\end{{document}}\n", body(blocks))
}

fn body(blocks: &[Block]) -> String {
    blocks.iter().map(block).collect::<Vec<_>>().join("\n")
}

fn block(block: &Block) -> String {
    match block {
        Block::Heading(title) => format!("\\subsection*{{{}}}\n", text(title)),
        Block::Paragraph(words) => environment("flushleft", "", &format!("{}\n", text(words))),
        Block::Sequence(rows) => {
            let digits = rows.last().map_or(1, |row| row.number.to_string().len());
            list(22 + 5 * digits as i32, rows.iter().map(row))
        }
        Block::Tree(tree) => trees::split_to_fit(tree, LINE),
        Block::Calculation(it) => calculation(it, LINE),
        Block::Legend(definitions) => {
            let labels = std::iter::once("where").chain(std::iter::repeat(""));
            let item = |(label, it): (_, &Definition)| {
                format!("\\item[{label}] ${} = {}$\n", mathematics(&it.name), mathematics(&it.value))
            };
            list(30, labels.zip(definitions).map(item))
        }
        Block::Listing(lines) => {
            list(20, lines.iter().map(|(indent, line)| indented(*indent, line, &Formula::default())))
        }
        Block::Annotated(lines) => {
            list(20, lines.iter().map(|line| indented(line.indent, &line.formula, &line.note)))
        }
        Block::Cases(left, cases) => {
            let lines: String = cases
                .iter()
                .map(|[value, condition]| format!("{} & {} \\\\\n", unbroken(value), unbroken(condition)))
                .collect();
            within_page(&format!("${} = {}$", mathematics(left), environment("cases", "", &lines).trim_end()))
        }
        Block::Table(rows) => {
            let line = |row: &Vec<Formula>| {
                row.iter().map(|cell| format!("${}$", unbroken(cell))).collect::<Vec<_>>().join(" & ")
            };
            let rules = std::iter::once(" \\hline").chain(std::iter::repeat(""));
            let lines: String =
                rows.iter().zip(rules).map(|(row, rule)| format!("{} \\\\{rule}\n", line(row))).collect();
            let columns = format!("{{l|{}}}", "c".repeat(rows.first().map_or(1, Vec::len) - 1));
            within_page(environment("tabular", &columns, &lines).trim_end())
        }
    }
}

fn row(row: &Row) -> String {
    let arrow = if row.arrow.is_empty() { String::new() } else { mathematics(&row.arrow) };
    let label = format!("{{\\scriptsize {}}}\\ \\makebox[1.6em]{{${{{arrow}}}$}}", row.number);
    let mut item =
        format!("\\item[{{{label}}}] ${}${}\n", mathematics(&row.configuration), at_right(&row.rules));
    for check in &row.checks {
        item += &format!(
            "\\par{{\\small {} ${}$ ${}$\\par}}\n",
            text(&check.role),
            mathematics(&check.formula),
            mathematics(&check.result)
        );
    }
    if let Some(why) = &row.justification {
        item += &trees::split_to_fit(&why.derivation, LINE - 7.0);
        item.extend(why.calculation.iter().map(|it| calculation(it, LINE - 7.0)));
    }
    item
}

/// Aligned at the equals signs where that fits, and otherwise as paragraphs.
fn calculation(calculation: &Calculation, room: f32) -> String {
    let Calculation { left, lines, remark } = calculation;
    let written = if lines.iter().all(|line| width(left) + 2.0 + width(line) <= 0.8 * room) {
        let lines: Vec<_> = lines.iter().map(|line| format!(" &= {}", unbroken(line))).collect();
        environment("flalign*", "", &format!("\\quad {}{} &&\n", unbroken(left), lines.join(" \\\\\n")))
    } else {
        let items = lines.iter().map(|line| format!("\\item[$=$] ${}$\n", mathematics(line)));
        list(
            25,
            std::iter::once(format!("\\item[] \\hspace*{{-1.5em}}${}$\n", mathematics(left))).chain(items),
        )
    };
    if remark.is_empty() { written } else { written + &block(&Block::Paragraph(remark.clone())) }
}

fn indented(indent: usize, line: &Formula, note: &Formula) -> String {
    format!(
        "\\item[] \\hspace*{{{}}}${}${}\n",
        ems(15 * indent.min(DEEPEST_INDENT) as i32 - 10),
        mathematics(line),
        at_right(note)
    )
}

/// At the right margin, on a line of its own if there is no room.
fn at_right(note: &Formula) -> String {
    if note.0.iter().all(|token| token.text.trim().is_empty()) {
        return String::new();
    }
    format!("\\hspace{{1em}}\\hspace*{{\\fill}}{{\\small${}$}}", mathematics(note))
}

/// `margin` is in tenths of an em.
fn list(margin: i32, items: impl Iterator<Item = String>) -> String {
    let settings = format!(
        "{{}}{{\\leftmargin={} \\labelwidth={} \\labelsep=0.5em \\itemsep=1pt \\parsep=1pt}}\\raggedright",
        ems(margin),
        ems(margin - 5)
    );
    environment("list", &settings, &items.collect::<String>())
}

/// A length given in tenths of an em. Printing a float would add much code to the download.
fn ems(tenths: i32) -> String {
    let (sign, size) = (if tenths < 0 { "-" } else { "" }, tenths.abs());
    match size % 10 {
        0 => format!("{sign}{}em", size / 10),
        digit => format!("{sign}{}.{digit}em", size / 10),
    }
}

/// Centred, and scaled down if it would not fit otherwise.
fn within_page(content: &str) -> String {
    let boxed = environment(
        "adjustbox",
        "{max width=\\linewidth, max totalheight=0.9\\textheight}",
        &format!("{content}\n"),
    );
    environment("center", "", &boxed)
}

fn environment(name: &str, arguments: &str, content: &str) -> String {
    format!("\\begin{{{name}}}{arguments}\n{content}\\end{{{name}}}\n")
}
