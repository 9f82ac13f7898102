//! Derivation trees. What would be too wide or too tall becomes a named subtree.

use std::collections::VecDeque;

use super::inferences::{Inference, Package};
use super::setting::Setting;
use super::symbols::{mathematics, text, unbroken, width};
use super::within_page;
use crate::notation::{Derivation, Formula, Support};

const MOST_LEVELS: usize = 10;
// In ems.
const BETWEEN_PREMISES: f32 = 1.5;
const NAME: f32 = 2.0;
/// A longer side condition or caption is scaled down to this.
const WIDEST_LABEL: f32 = 20.0;

/// A tree that fits, with its size.
struct Piece<'t> {
    tree: &'t Derivation,
    /// Each says whether it is only named here, and set on its own.
    premises: Vec<(Piece<'t>, bool)>,
    /// The widths of what overhangs the conclusion on the left, of the conclusion, and of the rest.
    shape: [f32; 3],
    levels: usize,
}

/// The tree, and after it those of its subtrees that it only names. `room` is the width, in ems.
pub fn split_to_fit(tree: &Derivation, room: f32, setting: Setting) -> String {
    // The name and the equals sign of a subtree take some of the room.
    let (room, mut named, mut latex) = (room - 3.5, 0, String::new());
    let mut pending = VecDeque::from([(None, Piece::of(tree, room))]);
    while let Some((number, piece)) = pending.pop_front() {
        let mut lines = Vec::new();
        piece.write(room, &mut lines, &mut |subtree| {
            named += 1;
            pending.push_back((Some(named), subtree));
            named
        });
        let name = number.map(|number| format!("$\\mathcal{{D}}_{{{number}}} = {{}}$")).unwrap_or_default();
        let tree = match setting.package {
            Some(package) => package.tree(&lines),
            None => {
                let [bussproofs, ebproof] = [Package::Bussproofs, Package::Ebproof].map(|it| it.tree(&lines));
                format!("\\IfPackageLoadedTF{{bussproofs}}{{%\n{bussproofs}}}{{%\n{ebproof}}}")
            }
        };
        latex += &within_page(&format!("{name}{}", tree.trim_end()), setting);
    }
    latex
}

impl<'t> Piece<'t> {
    fn of(tree: &'t Derivation, room: f32) -> Self {
        let premises = tree.premises.iter().map(|premise| (Piece::of(premise, room), false)).collect();
        let mut piece = Piece { tree, premises, shape: [0.0; 3], levels: 0 };
        loop {
            piece.measure(room);
            let (is_too_tall, is_too_wide) = (piece.levels > MOST_LEVELS, piece.width() > room);
            let in_place =
                piece.premises.iter_mut().filter(|(premise, is_named)| !*is_named && premise.width() > NAME);
            let largest =
                in_place.max_by_key(
                    |(premise, _)| if is_too_tall { premise.levels } else { premise.width() as usize },
                );
            match largest {
                Some((_, is_named)) if is_too_tall || is_too_wide => *is_named = true,
                _ => return piece,
            }
        }
    }

    /// As ebproof does it: the conclusion and the bar are centred under the premises' conclusions.
    fn measure(&mut self, room: f32) {
        let shape =
            |(premise, is_named): &(Piece, bool)| if *is_named { [0.0, NAME, 0.0] } else { premise.shape };
        let [before, after] =
            [self.premises.first().map(|it| shape(it)[0]), self.premises.last().map(|it| shape(it)[2])]
                .map(Option::unwrap_or_default);
        let whole: f32 = self.premises.iter().flat_map(shape).sum();
        let above = whole + BETWEEN_PREMISES * self.premises.len().saturating_sub(1) as f32 - before - after;
        let conclusion = width(&self.tree.conclusion).min(self.room_for_conclusion(room));
        let bar = above.max(conclusion);
        let [left, right] = [(before, 0.0), (after, self.label_width())]
            .map(|(overhang, label)| (above / 2.0 + overhang).max(bar / 2.0 + label));
        self.shape = [left - conclusion / 2.0, conclusion, right - conclusion / 2.0];
        self.levels = 1 + self
            .premises
            .iter()
            .filter(|(_, is_named)| !is_named)
            .map(|(it, _)| it.levels)
            .max()
            .unwrap_or(0);
    }

    fn width(&self) -> f32 {
        self.shape.iter().sum()
    }

    fn label_width(&self) -> f32 {
        let caption = match &self.tree.support {
            Support::Stuck(words) | Support::Folded(words) | Support::Elided(words) => {
                0.5 * words.chars().count() as f32
            }
            Support::Rule | Support::Open => 0.0,
        };
        0.5 + (0.85 * width(&self.label())).max(caption).min(WIDEST_LABEL)
    }

    fn label(&self) -> Formula {
        Formula::join(
            [&self.tree.rule, &self.tree.condition].into_iter().filter(|it| !it.is_empty()).cloned(),
            " ",
        )
    }

    fn room_for_conclusion(&self, room: f32) -> f32 {
        (room - self.label_width() - 0.1).floor()
    }

    fn write(self, room: f32, lines: &mut Vec<Inference>, name: &mut dyn FnMut(Piece<'t>) -> usize) {
        let (tree, count, label) = (self.tree, self.premises.len(), unbroken(&self.label()));
        let is_wide = self.label_width() > WIDEST_LABEL;
        let conclusion = paragraph_if_wider(&tree.conclusion, self.room_for_conclusion(room));
        for (premise, is_named) in self.premises {
            match is_named {
                true => lines.push(Inference::Hypothesis(format!("\\mathcal{{D}}_{{{}}}", name(premise)))),
                false => premise.write(room, lines, name),
            }
        }
        let small = |content: &str| match is_wide {
            true => format!("\\footnotesize\\adjustbox{{max width={}em}}{{{content}}}", WIDEST_LABEL as i32),
            false => format!("\\footnotesize {content}"),
        };
        let caption = |words: &str| small(&text(words));
        lines.push(match &tree.support {
            Support::Open => Inference::Hypothesis(conclusion),
            Support::Rule => Inference::Rule {
                premises: count,
                label: small(&format!("${label}$")),
                conclusion,
                is_dashed: false,
            },
            Support::Stuck(reason) => {
                let label = caption(&format!("stuck: {reason}"));
                Inference::Rule { premises: count, label, conclusion, is_dashed: true }
            }
            Support::Folded(words) | Support::Elided(words) => {
                Inference::Dots { has_premise: count > 0, label: caption(words), conclusion }
            }
        });
    }
}

/// For math mode.
fn paragraph_if_wider(formula: &Formula, room: f32) -> String {
    if width(formula) <= room {
        return unbroken(formula);
    }
    format!("\\parbox{{{}em}}{{\\centering${}$}}", room.round() as i32, mathematics(formula))
}
