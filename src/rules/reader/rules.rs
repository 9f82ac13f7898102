//! Reads one rule from its lines.

use super::layout::Layout;
use super::phrases::PatternReader;
use super::planning::{Places, plan};
use super::tokens::{Line, Read, Tokens};
use crate::rules::{Arrow, Condition, Letter, Rule, RuleFile};
use crate::semantics::{Choice, Scope, Strategy};

/// Of premises and conditions together. Each `where any` multiplies the work, so few of those are allowed.
const MOST_PARTS: usize = 32;
const MOST_ANY: usize = 3;

/// `None` for a rule that is for the other strategy. There is at least one line.
pub fn read_rule(lines: &[Line], file: &RuleFile, strategy: Strategy) -> Read<Option<Rule>> {
    let Layout { name, sentence, premises, conclusion, conditions } = Layout::of(lines)?;
    let (is_machine, mut letters) = (Tokens::of(conclusion)?.has("▷"), Vec::new());
    let mut places = Places { premises: Vec::new(), conclusion, conditions: Vec::new() };
    // The conclusion is read first, so that the letters are listed in the order in which one meets them there.
    let mut reader = reader(conclusion, file, &mut letters, is_machine)?;
    let judgement = reader.judgement()?;
    reader.tokens.expect_end()?;
    let mut rule = Rule {
        name,
        sentence: sentence.to_owned(),
        premises: Vec::new(),
        conclusion: judgement,
        conditions: Vec::new(),
        letters: Vec::new(),
        slot_count: 0,
        plan: Vec::new(),
        ends_with_last_premise: false,
        propagates: false,
        scopes: Scope::ALL.to_vec(),
        is_built_in: false,
        lines: lines[1..].iter().map(|line| line.text.to_owned()).collect(),
    };

    for line in premises {
        let mut reader = self::reader(line, file, &mut letters, is_machine)?;
        while !reader.tokens.peek().is_empty() && places.premises.len() <= MOST_PARTS {
            let premise = reader.judgement()?;
            if is_machine != (premise.arrow == Arrow::Machine) {
                return Err(line.error(
                    "The machine’s rules and those of the program cannot be premises of each other.",
                ));
            }
            rule.premises.push(premise);
            places.premises.push(line);
        }
    }
    let mut is_in_force = true;
    for &line in conditions.iter().take(MOST_PARTS + 1) {
        let (word, rest) = line.split_word();
        let mut reader = self::reader(rest, file, &mut letters, is_machine)?;
        if reader.tokens.take_all(&["strategy", "="]) {
            let wanted = Strategy::from_name(reader.tokens.peek());
            is_in_force &= strategy == wanted.ok_or_else(|| reader.tokens.expected("`value` or `name`"))?;
            reader.tokens.position += 1;
        } else if reader.tokens.take("scope") {
            let is_excluded = reader.tokens.take("≠");
            let sign = if is_excluded { Ok(()) } else { reader.tokens.expect("=") };
            let named = sign.map(|()| Scope::from_name(reader.tokens.peek()))?;
            let named = named.ok_or_else(|| reader.tokens.expected("`static`, `mixed` or `dynamic`"))?;
            rule.scopes.retain(|scope| (*scope == named) != is_excluded);
            reader.tokens.position += 1;
        } else {
            rule.conditions.push(reader.condition(word == "where")?);
            places.conditions.push(line);
        }
        reader.tokens.expect_end()?;
    }
    let any = rule.conditions.iter().filter(|it| matches!(it, Condition::Any(_))).count();
    if places.premises.len() + conditions.len() > MOST_PARTS || any > MOST_ANY {
        return Err(conclusion.error(format!(
            "A rule may have at most {MOST_PARTS} premises and conditions, of which {MOST_ANY} may be `where any`."
        )));
    }
    rule.letters = letters;
    plan(&mut rule, &places, &file.notation)?;
    Ok(is_in_force.then_some(rule))
}

pub fn reader<'r>(
    line: Line,
    file: &'r RuleFile,
    letters: &'r mut Vec<Letter>,
    is_machine: bool,
) -> Read<PatternReader<'r>> {
    Ok(PatternReader { tokens: Tokens::of(line)?, file, letters, is_machine, allows_application: false })
}
