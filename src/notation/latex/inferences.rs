//! The lines of a tree, in the commands of ebproof or of bussproofs. Both take the premises first.

use super::environment;

#[derive(Clone, Copy, PartialEq)]
pub enum Package {
    Ebproof,
    Bussproofs,
}

/// Conclusions are for math mode, and labels for text mode.
pub enum Inference {
    Hypothesis(String),
    Rule {
        premises: usize,
        label: String,
        conclusion: String,
        is_dashed: bool,
    },
    /// Vertical dots, with one premise above them or none.
    Dots {
        has_premise: bool,
        label: String,
        conclusion: String,
    },
}

impl Package {
    /// A box that holds the tree.
    pub fn tree(self, inferences: &[Inference]) -> String {
        match self {
            Package::Ebproof => {
                environment("prooftree", "", &inferences.iter().map(ebproof).collect::<String>())
            }
            Package::Bussproofs => inferences.iter().map(bussproofs).collect::<String>() + "\\DisplayProof\n",
        }
    }
}

fn ebproof(inference: &Inference) -> String {
    match inference {
        Inference::Hypothesis(conclusion) => format!("\\hypo{{{conclusion}}}\n"),
        Inference::Rule { premises, label, conclusion, is_dashed } => {
            let style = if *is_dashed { "[rule style=dashed]" } else { "" };
            format!("\\infer{style}{premises}[{{{label}}}]{{{conclusion}}}\n")
        }
        Inference::Dots { has_premise, label, conclusion } => {
            let start = if *has_premise { "" } else { "\\hypo{}\n" };
            format!("{start}\\ellipsis{{{label}}}{{{conclusion}}}\n")
        }
    }
}

/// The commands of bussproofs, by their number of premises.
const INFERENCES: [&str; 5] = ["UnaryInfC", "BinaryInfC", "TrinaryInfC", "QuaternaryInfC", "QuinaryInfC"];

fn bussproofs(inference: &Inference) -> String {
    match inference {
        Inference::Hypothesis(conclusion) => format!("\\AxiomC{{${conclusion}$}}\n"),
        Inference::Rule { premises, label, conclusion, is_dashed } => {
            let command = INFERENCES[(*premises).clamp(1, INFERENCES.len()) - 1];
            let start = match premises {
                0 => "\\AxiomC{}\n".to_owned(),
                // Where no command takes so many, the last two are made one, over a bar that is not drawn.
                _ => "\\noLine\\BinaryInfC{}\n".repeat(premises.saturating_sub(INFERENCES.len())),
            };
            let style = if *is_dashed { "\\dashedLine" } else { "" };
            format!("{start}\\RightLabel{{{label}}}{style}\\{command}{{${conclusion}$}}\n")
        }
        Inference::Dots { has_premise, label, conclusion } => {
            // The label is there twice, once unseen, so that the dots stay in the middle.
            let dots = format!("\\phantom{{{label}}}\\ $\\vdots$\\ {{{label}}}");
            let command = if *has_premise { "\\noLine\\UnaryInfC" } else { "\\AxiomC" };
            format!("{command}{{{dots}}}\n\\noLine\\UnaryInfC{{${conclusion}$}}\n")
        }
    }
}
