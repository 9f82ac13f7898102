//! The Format command.
//!
//! It rewrites the tokens and not the tree, which has forgotten comments, declarations and the
//! author's style of block. The parser's outline says where lines break.

mod layout;
mod writer;

use super::limits::check_length;
use super::parser::{Outlined, Role, parse_outlined};
use super::token::{Keyword, Token, TokenKind};
use super::{Diagnostic, ExpressionKind, Forms, Program, Span, Variables, parse_program};
use layout::Layout;
use writer::Writer;

pub fn format(source: &str, forms: &Forms) -> Result<String, Diagnostic> {
    let Outlined { parsed, tokens, comments, outline } =
        parse_outlined(source, forms, &mut Variables::default())?;
    let mut writer = Writer::new(source, forms, &tokens, &comments);
    let mut layout = Layout::new(&tokens, &outline);
    let mut negations = unbracketed_negations(&parsed.program).into_iter().peekable();

    for (position, &token) in tokens.iter().enumerate() {
        for keyword in layout.omitted_before(position) {
            if let Some(indentation) = layout.after_clauses(position) {
                writer.keyword_on_new_line(keyword, indentation);
            } else {
                writer.append_keyword(keyword);
            }
        }
        let previous = &tokens[position.saturating_sub(1)];
        let is_separated = previous.kind == TokenKind::Semicolon || previous.text(source) == "}";
        if layout.separates_statements(position) || (!is_separated && layout.continues_sequence(position)) {
            writer.append(";");
        }
        match token.kind {
            TokenKind::Semicolon if layout.continues_sequence(position + 1) => writer.append(";"),
            TokenKind::Semicolon => {}
            TokenKind::Colon if position > 0 && layout.has(position - 1, Role::Clause) => {}
            TokenKind::Keyword(Keyword::Do) if layout.after_clauses(position).is_some() => {
                writer.token(token, layout.place(position));
            }
            TokenKind::Keyword(keyword @ (Keyword::Then | Keyword::Do)) => writer.append_keyword(keyword),
            _ if layout.has(position, Role::Assigns) => {
                writer.token(Token { kind: TokenKind::Assign, ..token }, layout.place(position));
            }
            _ => writer.token(token, layout.place(position)),
        }
        if negations.peek().is_some_and(|negation| negation.start == token.span.start) {
            writer.append("(");
        } else if negations.next_if(|negation| negation.end == token.span.end).is_some() {
            writer.append(")");
        }
        check_length(writer.text()).map_err(past_limit)?;
    }

    let formatted = writer.finish();
    // Added indentation or brackets can carry a program over a limit that it was just within.
    parse_program(&formatted, forms, &mut Variables::default()).map_err(past_limit)?;
    Ok(formatted)
}

/// Each `¬x = 1`, in source order. It gets brackets, since it looks like `(¬x) = 1`.
fn unbracketed_negations(program: &Program) -> Vec<Span> {
    let expressions = program.body.descendants().flat_map(|statement| statement.kind().expressions());
    let expressions = expressions.chain(program.annotations.expressions());
    let negations = expressions.flat_map(|whole| whole.descendants()).filter(|part| {
        matches!(part.kind(), ExpressionKind::Not(operand)
            if matches!(operand.kind(), ExpressionKind::Binary(..)) && operand.span().end == part.span().end)
    });
    let mut spans: Vec<Span> = negations.map(|negation| negation.span()).collect();
    spans.sort_by_key(|span| span.start);
    spans
}

fn past_limit(error: Diagnostic) -> Diagnostic {
    Diagnostic::error(Span::default(), format!("The formatted program would be refused. {}", error.message))
}
