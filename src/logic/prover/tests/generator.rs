//! Random claims. A claim made of random comparisons is nearly always false at once, so most of
//! these are built around a law, and then some are spoiled a little.

use crate::number::Random;

pub struct Generator {
    random: Random,
    is_linear: bool,
}

/// Laws, and claims that are nearly laws. `A`, `B` and `C` stand for terms, `K` for a positive
/// number, and `?` for a number that is 0 more often than not.
const LINEAR_SHAPES: &[&str] = &[
    "A ≤ B ∧ B < C ⇒ A + ? < C",
    "A ≥ 0 ∧ B ≥ 0 ⇒ K * A + B ≥ ?",
    "K * A ≤ K * B + K - 1 ⇒ A + ? ≤ B",
    "A ≤ B ⇒ A / K ≤ B / K + ?",
    "A ≥ ? ⇒ (A + K) % K = A % K",
    "A = K * (A / K) + A % K + ?",
    "A % K = 0 ∧ B % K = ? ⇒ (A - B) % K = 0",
    "A = B ∨ A = C ⇒ A + ? ≤ B ∨ A ≤ C",
    "(-A) / K + ? = -(A / K)",
    "0 ≤ A ∧ A ≤ 2 + ? ⇒ A = 0 ∨ A = 1 ∨ A = 2",
];
const NONLINEAR_SHAPES: &[&str] = &[
    "A ≥ ? ∧ B ≥ 0 ⇒ A * B ≥ 0",
    "? ≤ A ∧ A ≤ B ⇒ A * A ≤ B * B",
    "A * A + B * B ≥ 2 * A * B + ?",
    "A = B + ? ⇒ A * C = B * C",
    "A * B = ? ⇒ A = 0 ∨ B = 0",
    "A > ? ⇒ A! = A * (A - 1)!",
    "A ≤ B + ? ⇒ A! ≤ B!",
    "B ≥ ? ⇒ A^(B + 1) = A * A^B",
    "A ≥ ? ∧ B ≥ 0 ⇒ C^(A + B) = C^A * C^B",
    "(A * B)^C = A^C * B^(C + ?)",
    "A^(2 * B + ?) ≥ 0",
    "A > ? ∧ B < C ⇒ A^B ≤ A^C",
    "K^A > A + ?",
    "B > ? ⇒ A % B < B",
    "B ≠ ? ⇒ A * B / B = A",
    "A ≥ ? ∧ B > 0 ⇒ (A + B) / B = A / B + 1",
    "(A * A + A + ?) % 2 = 0",
];

impl Generator {
    /// Generators with different streams make different claims from one seed.
    pub fn new(stream: u64, is_linear: bool) -> Generator {
        Generator { random: Random::new(crate::testing::seed() ^ (stream << 32)), is_linear }
    }

    pub fn claim(&mut self) -> String {
        match self.random.below(8) {
            0 => self.test(2),
            1..=3 => {
                let hypotheses: Vec<_> = (0..self.random.between(2, 6)).map(|_| self.test(1)).collect();
                format!("{} ⇒ {}", hypotheses.join(" ∧ "), self.test(1))
            }
            4 => format!("{} ⇒ {}", self.test(1), self.law()),
            5 => format!("({}) ∧ ({})", self.law(), self.law()),
            _ => self.law(),
        }
    }

    pub fn term(&mut self, depth: usize) -> String {
        if depth == 0 {
            let variable = self.pick(&["x", "y", "z"]);
            return match self.random.below(6) {
                0 => format!("({})", self.random.between(-6, 9)),
                1 => format!("({} * {variable})", self.random.between(-7, 7)),
                _ => variable.into(),
            };
        }
        let shallower = self.random.below(depth);
        let (left, right) = (self.term(depth - 1), self.term(shallower));
        match self.random.below(if self.is_linear { 8 } else { 15 }) {
            0..=2 => format!("({left} + {right})"),
            3 | 4 => format!("({left} - {right})"),
            5 => format!("({left} + {})", self.random.between(-3, 3)),
            6 => format!(
                "({left} {} {})",
                self.pick(&["/", "%"]),
                self.pick(&["2", "2", "3", "5", "10", "-2", "-3"])
            ),
            7 => format!("(-{left})"),
            8..=10 => format!("({left} * {right})"),
            11 => format!("({left} {} {right})", self.pick(&["/", "%"])),
            12 => format!("({right}!)"),
            13 => format!("({right}^{})", self.term(0)),
            _ => format!("({left}^{})", self.random.below(4)),
        }
    }

    fn test(&mut self, depth: usize) -> String {
        if depth == 0 || self.random.below(3) > 0 {
            let (left, right) = (self.random.below(3), self.random.below(2));
            let comparison = self.pick(&["=", "=", "≠", "<", "≤", ">", "≥"]);
            return format!("{} {comparison} {}", self.term(left), self.term(right));
        }
        let (negation, connective) = (self.pick(&["", "", "¬"]), self.pick(&["∧", "∨", "⇒"]));
        format!("{negation}({} {connective} {})", self.test(depth - 1), self.test(depth - 1))
    }

    fn law(&mut self) -> String {
        let mut law = self.pick(if self.is_linear { LINEAR_SHAPES } else { NONLINEAR_SHAPES }).to_string();
        for placeholder in ["A", "B", "C"] {
            let depth = self.random.below(2);
            law = law.replace(placeholder, &self.term(depth));
        }
        law.replace('K', &self.random.between(2, 7).to_string())
            .replace('?', self.pick(&["0", "0", "0", "1", "(-1)"]))
    }

    fn pick(&mut self, options: &[&'static str]) -> &'static str {
        options[self.random.below(options.len())]
    }
}
