//! Where the LaTeX is to stand: in a document of its own, or in somebody's notes or slides.

use super::inferences::Package;
use super::{body, letters};
use crate::notation::Block;

const PACKAGES: &str = "amsmath,amssymb,stmaryrd";
/// Both packages define `prooftree`, so ebproof is loaded last, and only if bussproofs has not been.
const EITHER_PACKAGE: &str =
    r"\AddToHook{begindocument/before}{\ifdefined\AxiomC\else\usepackage{ebproof}\fi}";
const CODE_POINTS: &str =
    "% pdflatex has no font for some letters here. Each stands as its code point, [U+...].\n";

/// Defines `\fitframe`, which scales its argument in a frame of beamer's that has no `allowframebreaks`.
const FIT_FRAME: &str = r"\def\fitframe{}\ifdefined\frametitle\ifnum\csname beamer@autobreakcount\endcsname=0
\def\fitframe{\adjustbox{minipage=36em, max width=\linewidth, max totalheight=0.8\textheight, center}}\fi\fi";
/// More would be too small to read on one slide, and at last too tall for a box of TeX's.
const MOST_LINES_ON_A_SLIDE: usize = 400;

#[derive(Clone, Copy)]
pub struct Setting {
    pub is_fragment: bool,
    /// `None` writes each tree for both, and lets the document choose.
    pub package: Option<Package>,
    /// In ems: the width that trees are split to, and the least that the text may have.
    pub tree_width: f32,
    pub text_width: f32,
    pub table_rows: usize,
    /// The most of the text's height that one tree or table may take.
    pub tallest: &'static str,
}

const A4: Setting = Setting {
    is_fragment: false,
    package: Some(Package::Ebproof),
    tree_width: 46.0,
    text_width: 46.0,
    table_rows: 45,
    tallest: "0.9",
};
/// Trees are split for an article with its usual margins, and the text fits a slide.
const FRAGMENT: Setting = Setting {
    is_fragment: true,
    package: None,
    tree_width: 38.0,
    text_width: 28.0,
    table_rows: 20,
    tallest: "0.75",
};

pub fn to_latex_document(blocks: &[Block]) -> String {
    let body = body(blocks, A4);
    let mut latex = "\\documentclass[a4paper]{article}\n\\usepackage[margin=2cm]{geometry}\n".to_owned();
    latex += &format!("\\usepackage{{{PACKAGES},ebproof,adjustbox}}\n");
    latex.extend(letters::encodings_needed(&body).map(|line| line + "\n"));
    latex += if letters::has_code_points(&body) { CODE_POINTS } else { "" };
    latex + &format!("\\allowdisplaybreaks\n\\begin{{document}}\n\n{body}\n\\end{{document}}\n")
}

/// For pasting into a document of one's own, whichever package that has for trees.
pub fn to_latex(blocks: &[Block]) -> String {
    fragment(blocks, FRAGMENT, EITHER_PACKAGE)
}

/// The same, with its trees for bussproofs alone.
pub fn to_bussproofs(blocks: &[Block]) -> String {
    fragment(blocks, Setting { package: Some(Package::Bussproofs), ..FRAGMENT }, "\\usepackage{bussproofs}")
}

fn fragment(blocks: &[Block], setting: Setting, for_trees: &str) -> String {
    let body = body(blocks, setting);
    let mut needs = format!("\\usepackage{{{PACKAGES},adjustbox}}");
    needs.extend(letters::encodings_needed(&body));
    needs += if blocks.iter().any(Block::has_tree) { for_trees } else { "" };
    let head = format!("% Needs {needs}\n{}", if letters::has_code_points(&body) { CODE_POINTS } else { "" });
    if body.lines().count() > MOST_LINES_ON_A_SLIDE {
        return format!("{head}% In beamer, this needs \\begin{{frame}}[allowframebreaks].\n{body}");
    }
    let note = "% In beamer, this shrinks to fit its frame, unless that has allowframebreaks.";
    format!("{head}{note}\n{FIT_FRAME}\n\\fitframe{{%\n{body}}}\n")
}
