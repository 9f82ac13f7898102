//! Decides, once for a program, which words close its bodies.

use crate::syntax::token::{Keyword, Token, TokenKind};
use crate::syntax::{BuiltIn, Forms};

/// The words that end every loop and every `if` of a program, if it has such words.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct ClosingWords {
    pub for_while: Option<Keyword>,
    pub for_if: Option<Keyword>,
    /// How many `end`s are left for the procedures that may have one.
    pub procedure_ends: usize,
}

impl ClosingWords {
    /// `marked` are the same tokens, marked as if there were no closing words.
    pub fn of(tokens: &[Token], marked: &[Token], forms: &Forms) -> ClosingWords {
        use Keyword::*;
        // The tokens of a long program outgrow the cache, so the counts go over a list of the few that matter.
        let is_keyword = |kind: &TokenKind| matches!(kind, TokenKind::Keyword(_));
        let (mut all, mut taken) = (Vec::new(), Vec::new());
        let (mut for_loops, mut open_procedures) = (0, 0);
        for (token, marked) in tokens.iter().zip(marked) {
            all.extend([token.kind, marked.kind].into_iter().find(is_keyword));
            match marked.kind {
                TokenKind::Form(place) if place.index == 0 => {
                    let form = forms.form(place);
                    taken.extend(form.words().map(TokenKind::of_word).filter(is_keyword));
                    for_loops += usize::from(form.built_in == Some(BuiltIn::For));
                }
                TokenKind::Is { is_closed: true } => taken.push(End.into()),
                TokenKind::Is { is_closed: false } => open_procedures += 1,
                _ => {}
            }
        }
        let count = |keyword: Keyword| {
            let among = |kinds: &[TokenKind]| kinds.iter().filter(|&&kind| kind == keyword.into()).count();
            among(&all).saturating_sub(among(&taken))
        };
        let find = |keyword: Keyword| (count(keyword) > 0).then_some(keyword);
        let (for_while, for_if) = (find(Od).or(find(Done)), find(Fi));

        let spare = count(End).saturating_sub(count(Begin));
        let unclosed = for_while.map_or(count(While) + for_loops, |_| 0) + for_if.map_or(count(If), |_| 0);
        // Too few to close all that has no word of its own, they may still be just enough for the procedures.
        if spare == 0 || (spare < unclosed && spare <= open_procedures) {
            return ClosingWords { for_while, for_if, procedure_ends: spare };
        }
        let procedure_ends = spare.saturating_sub(unclosed);
        ClosingWords { for_while: for_while.or(Some(End)), for_if: for_if.or(Some(End)), procedure_ends }
    }
}
