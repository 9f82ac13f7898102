//! The letters of the world's scripts, as far as pdflatex can set them.

use std::ops::RangeInclusive;

/// From α to ω, and from Α to Ω. TeX has no commands for those that look Latin, so they are set upright.
const SMALL_GREEK: &str = r"\alpha \beta \gamma \delta \varepsilon \zeta \eta \theta \iota \kappa \lambda \mu \nu \xi \mathrm{o} \pi \rho \varsigma \sigma \tau \upsilon \varphi \chi \psi \omega";
const CAPITAL_GREEK: &str = r"\mathrm{A} \mathrm{B} \Gamma \Delta \mathrm{E} \mathrm{Z} \mathrm{H} \Theta \mathrm{I} \mathrm{K} \Lambda \mathrm{M} \mathrm{N} \Xi \mathrm{O} \Pi \mathrm{P} \Sigma \Sigma \mathrm{T} \Upsilon \Phi \mathrm{X} \Psi \Omega";
const OTHER_GREEK: [(char, &str); 6] = [
    ('ϵ', r"\epsilon"),
    ('ϑ', r"\vartheta"),
    ('ϕ', r"\phi"),
    ('ϱ', r"\varrho"),
    ('ϖ', r"\varpi"),
    ('µ', r"\mu"),
];
/// An accent's command, the letters that have it, and the same without it.
const GREEK_ACCENTS: [(&str, &str, &str); 2] =
    [(r"\acute", "άέήίόύώΆΈΉΊΌΎΏΐΰ", "αεηιουωΑΕΗΙΟΥΩϊϋ"), (r"\ddot", "ϊϋΪΫ", "ιυΙΥ")];

/// The font encodings, each with the letters that LaTeX can set in it. Only T1 is there without being asked for.
const ENCODINGS: [(&str, &[RangeInclusive<char>]); 3] = [
    (
        "T1",
        &[
            'À'..='Ö',
            'Ø'..='ö',
            'ø'..='ĥ',
            'Ĩ'..='ķ',
            'Ĺ'..='ľ',
            'Ł'..='ň',
            'Ŋ'..='ť',
            'Ũ'..='ž',
            'Ǎ'..='ǔ',
            'Ș'..='ț',
            'ẞ'..='ẞ',
        ],
    ),
    (
        "T2A",
        &['Ѐ'..='џ', 'Ґ'..='ғ', 'Җ'..='ҝ', 'Ҡ'..='ҥ', 'Ҫ'..='ҫ', 'Ү'..='ҳ', 'Ҷ'..='һ', 'Ә'..='ә', 'Ө'..='ө'],
    ),
    ("T5", &['Ơ'..='ơ', 'Ư'..='ư', 'Ạ'..='ỹ']),
];

/// The accents that may follow a Latin letter as characters of their own, with their commands.
const COMBINING_ACCENTS: [&str; 2] = [
    "\u{300}\u{301}\u{302}\u{303}\u{304}\u{306}\u{307}\u{308}\u{30A}\u{30B}\u{30C}\u{323}\u{327}\u{328}",
    "`'^~=u.\"rHvdck",
];

const CODE_POINT: &str = r"{\scriptsize[U+";

/// For math mode, which needs no package for it.
pub fn greek(letter: char) -> Option<String> {
    for (accent, accented, bare) in GREEK_ACCENTS {
        if let Some((_, bare)) = accented.chars().zip(bare.chars()).find(|(own, _)| *own == letter) {
            return Some(format!("{accent}{{{}}}", greek(bare)?));
        }
    }
    let among = |commands: &'static str, first: char| {
        commands.split(' ').nth((letter as usize).checked_sub(first as usize)?)
    };
    let other = || OTHER_GREEK.iter().find(|(own, _)| *own == letter).map(|(_, command)| *command);
    among(SMALL_GREEK, 'α').or_else(|| among(CAPITAL_GREEK, 'Α')).or_else(other).map(str::to_owned)
}

/// For text mode: a Latin letter under the combining accent that follows it.
pub fn accented(letter: char, accent: char) -> Option<String> {
    let [accents, commands] = COMBINING_ACCENTS;
    let (_, command) = accents.chars().zip(commands.chars()).find(|(own, _)| *own == accent)?;
    letter.is_ascii_alphabetic().then(|| in_encoding("T1", &format!("\\{command}{{{letter}}}")))
}

/// The font encoding to set a letter in. `None` for one that every encoding has, and for one that none has.
pub fn encoding(letter: char) -> Option<&'static str> {
    let has = |ranges: &[RangeInclusive<char>]| ranges.iter().any(|range| range.contains(&letter));
    let found = ENCODINGS.iter().find(|(_, ranges)| has(ranges));
    found.map(|(name, _)| *name).filter(|_| !is_in_every_encoding(letter))
}

pub fn is_in_every_encoding(letter: char) -> bool {
    matches!(letter, 'À'..='ÿ') && !"ÐÞðþ×÷".contains(letter)
}

pub fn in_encoding(encoding: &str, letters: &str) -> String {
    format!("{{\\fontencoding{{{encoding}}}\\selectfont {letters}}}")
}

/// For a character that pdflatex has no font for.
pub fn code_point(character: char) -> String {
    format!("{CODE_POINT}{:04X}]}}\\allowbreak{{}}", u32::from(character))
}

/// The line of a preamble that the letters of `latex` need, if any.
pub fn encodings_needed(latex: &str) -> Option<String> {
    let is_used = |name: &&str| latex.contains(&format!("\\fontencoding{{{name}}}"));
    let used: Vec<_> = ["T2A", "T5"].into_iter().filter(is_used).collect();
    (!used.is_empty()).then(|| format!("\\usepackage[{},T1]{{fontenc}}", used.join(",")))
}

pub fn has_code_points(latex: &str) -> bool {
    latex.contains(CODE_POINT)
}
