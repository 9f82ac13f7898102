//! The model as plain text.

use std::fmt;

use super::{Block, Calculation, Derivation, Face, Formula, Level, Row, Support, Token};

const SUBSCRIPTS: [&str; 2] = ["0123456789+−()n", "₀₁₂₃₄₅₆₇₈₉₊₋₍₎ₙ"];
const SUPERSCRIPTS: [&str; 2] = ["0123456789+−()ntf∗", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁿᵗᶠ*"];
/// The n of Fⁿ and the ℓ of a label, and their stand-ins.
const INDEX_SUBSCRIPTS: [&str; 2] = ["nkj", "ₙₖⱼ"];
const INDEX_SUPERSCRIPTS: [&str; 2] = ["nkjℓl", "ⁿᵏʲˡˡ"];

/// The blocks, with an empty line between them.
pub fn to_text(blocks: &[Block]) -> String {
    let text =
        |block| block_lines(block).iter().map(|line| format!("{}\n", line.trim_end())).collect::<String>();
    blocks.iter().map(text).collect::<Vec<_>>().join("\n")
}

/// One line of a sequence, with its number in a column `width` wide.
pub fn row_text(row: &Row, width: usize) -> String {
    format!("{:>width$} {:1} {}   {}", row.number, row.arrow, row.configuration, row.rules)
        .trim_end()
        .to_owned()
}

fn block_lines(block: &Block) -> Vec<String> {
    match block {
        Block::Heading(title) => vec![(*title).to_owned(), "─".repeat(title.chars().count())],
        Block::Paragraph(words) => vec![words.clone()],
        Block::Sequence(rows) => {
            let width = rows.last().map_or(0, |row| row.number.to_string().len());
            let lines = |row: &Row| {
                let why = row.justification.iter().flat_map(|it| {
                    tree_lines(&it.derivation)
                        .into_iter()
                        .chain(it.calculation.iter().flat_map(calculation_lines))
                });
                std::iter::once(row_text(row, width))
                    .chain(
                        row.checks
                            .iter()
                            .map(|it| format!("{:width$}     {} {} {}", "", it.role, it.formula, it.result)),
                    )
                    .chain(why.map(|line| format!("{:width$}     {line}", "")))
                    .collect::<Vec<_>>()
            };
            rows.iter().flat_map(lines).collect()
        }
        Block::Tree(tree) => tree_lines(tree),
        Block::Calculation(calculation) => calculation_lines(calculation),
        Block::Legend(definitions) => {
            let words = std::iter::once("where").chain(std::iter::repeat(""));
            words.zip(definitions).map(|(word, it)| format!("{word:5} {} = {}", it.name, it.value)).collect()
        }
        Block::Listing(lines) => {
            lines.iter().map(|(indent, line)| format!("{}{line}", "  ".repeat(*indent))).collect()
        }
        Block::Annotated(lines) => {
            lines.iter().map(|it| format!("{}{}   {}", "  ".repeat(it.indent), it.formula, it.note)).collect()
        }
        Block::Cases(left, cases) => {
            let lines = block_lines(&Block::Table(cases.iter().map(|case| case.to_vec()).collect()));
            std::iter::once(format!("{left} =")).chain(lines.iter().map(|line| format!("  {line}"))).collect()
        }
        Block::Table(rows) => {
            let width = |column: usize| {
                rows.iter().filter_map(|row| Some(row.get(column)?.to_string().chars().count())).max()
            };
            let widths: Vec<_> = (0..).map_while(width).collect();
            let cell = |(column, cell): (usize, &Formula)| format!("{cell:0$}", widths[column]);
            rows.iter().map(|row| row.iter().enumerate().map(cell).collect::<Vec<_>>().join("   ")).collect()
        }
    }
}

/// The conclusion, with its premises indented below it: bars would soon be too wide for a line.
fn tree_lines(tree: &Derivation) -> Vec<String> {
    let note = match &tree.support {
        Support::Rule | Support::Open => format!("{} {}", tree.rule, tree.condition),
        Support::Stuck(reason) => format!("stuck: {reason}"),
        Support::Folded(caption) | Support::Elided(caption) => format!("⋮ {caption}"),
    };
    let mut lines = vec![format!("{}   {}", tree.conclusion, note.trim())];
    for (index, premise) in tree.premises.iter().enumerate() {
        let [first, others] =
            if index + 1 == tree.premises.len() { ["└ ", "  "] } else { ["├ ", "│ "] };
        let marks = std::iter::once(first).chain(std::iter::repeat(others));
        lines.extend(marks.zip(tree_lines(premise)).map(|(mark, line)| format!("{mark}{line}")));
    }
    lines
}

fn calculation_lines(calculation: &Calculation) -> Vec<String> {
    let mut lines = vec![calculation.left.to_string()];
    lines.extend(calculation.lines.iter().map(|line| format!("  = {line}")));
    lines.extend((!calculation.remark.is_empty()).then(|| format!("  {}", calculation.remark)));
    lines
}

impl fmt::Display for Formula {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.pad(&self.0.iter().map(token_text).collect::<String>())
    }
}

fn token_text(token: &Token) -> String {
    let [plain, raised] = match token.level {
        Level::Base => return token.text.clone(),
        Level::Subscript if token.face == Face::Meta => INDEX_SUBSCRIPTS,
        Level::Superscript if token.face == Face::Meta => INDEX_SUPERSCRIPTS,
        Level::Subscript => SUBSCRIPTS,
        Level::Superscript => SUPERSCRIPTS,
    };
    let convert = |character| raised.chars().nth(plain.chars().position(|it| it == character)?);
    // Unicode has few such letters. Subscripts, as in 𝒮ds, read well enough on the line.
    token.text.chars().map(convert).collect::<Option<String>>().unwrap_or_else(|| {
        format!("{}{}", if token.level == Level::Superscript { "^" } else { "" }, token.text)
    })
}
