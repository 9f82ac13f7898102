//! The model as LaTeX, for pdflatex. All that can be long can break across lines and pages.

mod inferences;
mod letters;
mod setting;
mod symbols;
mod tables;
mod trees;

pub use self::setting::{to_bussproofs, to_latex, to_latex_document};

use self::setting::Setting;
use self::symbols::{mathematics, text, unbroken, width};
use super::{Block, Calculation, Definition, Formula, Row};

const DEEPEST_INDENT: usize = 10;
/// In ems: what a row's number and arrow take from the room of its justification.
const ROW_MARGIN: f32 = 7.0;

fn body(blocks: &[Block], setting: Setting) -> String {
    blocks.iter().map(|it| block(it, setting)).collect::<Vec<_>>().join("\n")
}

fn block(block: &Block, setting: Setting) -> String {
    match block {
        // A section would upset the outline of somebody's slides.
        Block::Heading(title) if setting.is_fragment => {
            environment("flushleft", "", &format!("\\textbf{{{}}}\n", text(title)))
        }
        Block::Heading(title) => format!("\\subsection*{{{}}}\n", text(title)),
        Block::Paragraph(words) => paragraph(words),
        Block::Sequence(rows) => {
            let digits = rows.last().map_or(1, |row| row.number.to_string().len());
            list(22 + 5 * digits as i32, rows.iter().map(|it| row(it, setting)))
        }
        Block::Tree(tree) => trees::split_to_fit(tree, setting.tree_width, setting),
        Block::Calculation(it) => calculation(it, setting.text_width),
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
            within_page(
                &format!("${} = {}$", mathematics(left), environment("cases", "", &lines).trim_end()),
                setting,
            )
        }
        Block::Table(rows) => tables::split_to_fit(rows, setting),
    }
}

fn paragraph(words: &str) -> String {
    environment("flushleft", "", &format!("{}\n", text(words)))
}

fn row(row: &Row, setting: Setting) -> String {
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
        item += &trees::split_to_fit(&why.derivation, setting.tree_width - ROW_MARGIN, setting);
        item.extend(why.calculation.iter().map(|it| calculation(it, setting.text_width - ROW_MARGIN)));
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
    if remark.is_empty() { written } else { written + &paragraph(remark) }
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
fn within_page(content: &str, setting: Setting) -> String {
    let boxed = environment(
        "adjustbox",
        &format!("{{max width=\\linewidth, max totalheight={}\\textheight}}", setting.tallest),
        &format!("{content}\n"),
    );
    environment("center", "", &boxed)
}

fn environment(name: &str, arguments: &str, content: &str) -> String {
    format!("\\begin{{{name}}}{arguments}\n{content}\\end{{{name}}}\n")
}
