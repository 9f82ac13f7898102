//! A user's rule file as a document: its own statements, rules and laws, without those that it inherits.

use super::export::write_blocks;
use super::protocol::{Culprit, Form, Job, Message, Refusal};
use crate::notation::rules::typeset_passage;
use crate::notation::{Block, Schema, Style, Support, math};
use crate::rules::{Excerpt, RuleFile};

pub fn written(job: &Job, form: Form) -> Result<String, Message> {
    let text = job.rule_file.as_deref().unwrap_or_default();
    // A document that lacked a rule would pass for the whole file.
    let file = RuleFile::read(text, job.strategy)
        .map_err(|error| Refusal::of(error, Culprit::Rules).into_message(job))?;
    let own_forms = file.forms.iter().filter(|form| form.built_in.is_none());
    let mut blocks =
        Vec::from_iter(own_forms.map(|it| Block::Paragraph(format!("A new statement: `{it}`."))));

    let Excerpt { notation, passages } = Excerpt::around(text, 0, usize::MAX);
    for passage in passages {
        let Some(Schema { derivation, explanation, .. }) =
            typeset_passage(&passage.content, Style::of(notation))
        else {
            continue;
        };
        blocks.push(Block::Paragraph(explanation));
        blocks.push(match derivation.support {
            Support::Open => {
                Block::Listing(vec![(0, math("$\": \"$", [derivation.rule, derivation.conclusion]))])
            }
            _ => Block::Tree(derivation),
        });
    }
    blocks.retain(|block| !block.is_empty());
    if blocks.is_empty() {
        blocks.push(Block::Paragraph("This file has no rules of its own.".to_owned()));
    }
    Ok(write_blocks(&blocks, form))
}
