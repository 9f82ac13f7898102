//! A view as a list of blocks, which is all that the text and LaTeX writers need to know.

use super::{Calculation, Definition, Derivation, Formula, Row};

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
    /// The first row is the headings.
    Table(Vec<Vec<Formula>>),
}
