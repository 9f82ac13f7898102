//! A view as a list of blocks, which is all that the text and LaTeX writers need to know.

use super::{Calculation, Definition, Derivation, Formula, ProofLine, Row};

pub enum Block {
    Heading(&'static str),
    /// Words, with program text between backticks.
    Paragraph(String),
    Sequence(Vec<Row>),
    Tree(Derivation),
    Calculation(Calculation),
    /// `where name = value …`
    Legend(Vec<Definition>),
    /// Indented lines, such as code.
    Listing(Vec<(usize, Formula)>),
    Annotated(Vec<ProofLine>),
    /// `left = { value condition …`
    Cases(Formula, Vec<[Formula; 2]>),
    /// The first row is the headings.
    Table(Vec<Vec<Formula>>),
}

impl Block {
    pub fn has_tree(&self) -> bool {
        match self {
            Block::Tree(_) => true,
            Block::Sequence(rows) => rows.iter().any(|row| row.justification.is_some()),
            _ => false,
        }
    }

    pub fn is_empty(&self) -> bool {
        match self {
            Block::Paragraph(words) => words.is_empty(),
            Block::Legend(definitions) => definitions.is_empty(),
            Block::Listing(lines) => lines.is_empty(),
            _ => false,
        }
    }
}
