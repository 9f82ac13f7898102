//! Formulas and words as LaTeX. No character of a program gets through as a command.

use super::letters::{accented, code_point, encoding, greek, in_encoding, is_in_every_encoding};
use crate::notation::{Face, Formula, Level, Token};

/// Those that TeX spaces by itself, and may break a line after.
const OPERATORS: [(char, &str); 26] = [
    ('=', "="),
    ('<', "<"),
    ('>', ">"),
    ('+', "+"),
    ('−', "-"),
    ('∗', "\\ast"),
    ('×', "\\times"),
    ('·', "\\cdot"),
    ('≠', "\\neq"),
    ('≤', "\\leq"),
    ('≥', "\\geq"),
    ('∧', "\\wedge"),
    ('∨', "\\vee"),
    ('↦', "\\mapsto"),
    ('⇒', "\\Rightarrow"),
    ('→', "\\rightarrow"),
    ('⟶', "\\longrightarrow"),
    ('⇓', "\\Downarrow"),
    ('▷', "\\triangleright"),
    ('∘', "\\circ"),
    ('⊢', "\\vdash"),
    ('∪', "\\cup"),
    ('∖', "\\setminus"),
    ('≡', "\\equiv"),
    ('⊑', "\\sqsubseteq"),
    ('⋆', "\\star"),
];

const SYMBOLS: [(char, &str); 28] = [
    ('⟨', "\\langle"),
    ('⟩', "\\rangle"),
    ('⟦', "\\llbracket"),
    ('⟧', "\\rrbracket"),
    ('{', "\\{"),
    ('}', "\\}"),
    ('𝒜', "\\mathcal{A}"),
    ('ℬ', "\\mathcal{B}"),
    ('𝒞', "\\mathcal{C}"),
    ('𝒩', "\\mathcal{N}"),
    ('𝒮', "\\mathcal{S}"),
    ('∀', "\\forall"),
    ('¬', "\\neg"),
    ('⊥', "\\bot"),
    ('⊔', "{\\textstyle\\bigsqcup}"),
    ('∅', "\\emptyset"),
    ('⋯', "\\cdots"),
    ('…', "\\dots"),
    ('ℓ', "\\ell"),
    ('ε', "\\varepsilon"),
    ('′', "'"),
    ('″', "''"),
    ('\'', "'"),
    ('%', "\\%"),
    ('|', "|"),
    ('\\', "\\backslash"),
    ('^', "\\hat{\\ }"),
    ('~', "\\sim"),
];

/// For math mode.
pub fn mathematics(formula: &Formula) -> String {
    let mut latex = String::new();
    for (index, run) in formula.0.chunk_by(|a, b| a.level == b.level).enumerate() {
        let written: String = run.iter().map(token).collect();
        // A script needs something to stand on, and a subscript and a superscript must not follow twice.
        let base = if index == 0 || latex.ends_with('\'') { "{}" } else { "" };
        latex += &match run[0].level {
            Level::Base => written,
            Level::Subscript => format!("{base}_{{{}}}", written.trim_end()),
            Level::Superscript => format!("{base}^{{{}}}", written.trim_end()),
        };
    }
    latex.trim_end_matches(' ').trim_end_matches("\\allowbreak\\").to_owned()
}

/// The same for a place where no line is broken, which makes for LaTeX that is easier to edit.
pub fn unbroken(formula: &Formula) -> String {
    mathematics(formula).replace("\\allowbreak", "")
}

/// For text mode. What stands between backticks is set in typewriter type.
pub fn text(words: &str) -> String {
    let part = |(index, part): (usize, &str)| {
        if index % 2 == 1 { format!("\\texttt{{{}}}", program_text(part)) } else { escaped(part) }
    };
    words.split('`').enumerate().map(part).collect()
}

/// About the formula's width, in ems.
pub fn width(formula: &Formula) -> f32 {
    let token = |token: &Token| {
        let character = |it: char| match it {
            ' ' | ',' | ';' | '(' | ')' | '[' | ']' | '⟨' | '⟩' | '⟦' | '⟧' | ':' => 0.32,
            '0'..='9' | 'a'..='z' => 0.52,
            _ if token.face == Face::Instruction => 0.62,
            _ => 0.82,
        };
        token.text.chars().map(character).sum::<f32>() * if token.level == Level::Base { 1.0 } else { 0.8 }
    };
    formula.0.iter().map(token).sum()
}

fn token(token: &Token) -> String {
    let word = token.text.trim_matches(' ');
    let space = |is_there: bool| if is_there { "\\allowbreak\\ " } else { "" };
    let written = match token.face {
        _ if word.is_empty() => return space(true).to_owned(),
        Face::Plain => return plain(&token.text),
        Face::Keyword => format!("\\mathbf{{{}}}", text(word)),
        Face::Instruction => format!("\\textsc{{{}}}", text(&word.to_ascii_lowercase())),
        // Word by word, so that a line can break between them.
        Face::Prose => {
            word.split(' ').map(|it| format!("\\text{{{}}}", text(it))).collect::<Vec<_>>().join(space(true))
        }
        Face::Variable | Face::Meta => name(word),
    };
    format!("{}{written}{}", space(token.text.starts_with(' ')), space(token.text.ends_with(' ')))
}

fn name(name: &str) -> String {
    let stem = name.trim_end_matches(['\'', '’', '′', '″']);
    let primes = name[stem.len()..].replace(['’', '′'], "'").replace('″', "''");
    let mut characters = stem.chars();
    let stem = match (characters.next(), characters.next()) {
        (Some(only), None) if only.is_ascii_alphabetic() => stem.to_owned(),
        (Some(only), None) if let Some(command) = symbol(only) => format!("{command} "),
        _ => format!("\\textit{{{}}}", program_text(stem)),
    };
    stem + &primes
}

/// In a program an apostrophe is a prime, and two of them must not become a double quote.
fn program_text(text: &str) -> String {
    escaped(&text.replace(['\'', '’'], "′"))
}

/// For text mode.
fn escaped(text: &str) -> String {
    let characters: Vec<char> = text.chars().collect();
    let is_one_run = |a: &char, b: &char| match encoding(*a) {
        Some(own) => encoding(*b) == Some(own),
        None => accented(*a, *b).is_some(),
    };
    let run = |run: &[char]| match (encoding(run[0]), run) {
        (Some(encoding), _) => in_encoding(encoding, &String::from_iter(run)),
        (None, &[letter, accent]) if let Some(latex) = accented(letter, accent) => latex,
        (None, _) => text_character(run[0]),
    };
    characters.chunk_by(is_one_run).map(run).collect()
}

fn plain(text: &str) -> String {
    let characters: Vec<char> = text.replace(":=", "≔").chars().collect();
    let is_spaced = |index: Option<usize>| {
        index.and_then(|it| characters.get(it)).is_some_and(|it| "≔:".contains(*it) || is_operator(*it))
    };
    let mut latex = String::new();
    for run in
        characters.chunk_by(|a, b| a.is_ascii_alphabetic() && b.is_ascii_alphabetic()).scan(0, |at, run| {
            *at += run.len();
            Some((*at - run.len(), run))
        })
    {
        latex += &match run {
            (index, [' ']) if is_spaced(index.checked_sub(1)) || is_spaced(Some(index + 1)) => " ".to_owned(),
            (_, [' ']) => "\\allowbreak\\ ".to_owned(),
            (_, ['≔']) => "\\mathrel{:=}".to_owned(),
            (_, [it @ (',' | ';')]) => format!("{{{it}}}"),
            (_, [it @ ('0'..='9' | '(' | ')' | '[' | ']' | '.' | ':' | '!' | '?' | '/')]) => it.to_string(),
            (_, [only]) if let Some(command) = symbol(*only) => format!("{command} "),
            (_, word @ [first, ..]) if first.is_ascii_alphabetic() => {
                format!("\\mathrm{{{}}}", String::from_iter(word))
            }
            (_, other) => {
                format!("\\text{{{}}}", escaped(&String::from_iter(other)))
            }
        };
    }
    latex.replace("  ", " ")
}

fn is_operator(character: char) -> bool {
    OPERATORS.iter().any(|(own, _)| *own == character)
}

fn symbol(character: char) -> Option<String> {
    let listed = OPERATORS
        .iter()
        .chain(&SYMBOLS)
        .find(|(own, _)| *own == character)
        .map(|(_, command)| (*command).to_owned());
    listed.or_else(|| greek(character))
}

fn text_character(character: char) -> String {
    let script = |digits: &str, mark: char| {
        let value = digits.chars().position(|it| it == character)?;
        Some(format!("${{}}{mark}{{{}}}$", "0123456789nkjtf".chars().nth(value)?))
    };
    match character {
        _ if character.is_ascii_alphanumeric() || " .,;:!?()[]/*+-=@".contains(character) => {
            character.to_string()
        }
        '\'' | '’' | '"' => "'".to_owned(),
        '′' => "${}'$".to_owned(),
        '″' => "${}''$".to_owned(),
        'ˡ' => "${}^{\\ell}$".to_owned(),
        '#' | '$' | '%' | '&' | '_' => format!("\\{character}"),
        _ if is_in_every_encoding(character) => character.to_string(),
        _ => (symbol(character).map(|command| format!("${command}$")))
            .or_else(|| script("₀₁₂₃₄₅₆₇₈₉ₙₖⱼ", '_'))
            .or_else(|| script("⁰¹²³⁴⁵⁶⁷⁸⁹ⁿᵏʲᵗᶠ", '^'))
            .unwrap_or_else(|| code_point(character)),
    }
}
