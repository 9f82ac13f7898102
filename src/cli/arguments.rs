//! The commands and their flags.

use std::path::{Path, PathBuf};

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueEnum};

use crate::engine::protocol::{DEFAULT_CONFIGURATIONS, DEFAULT_STEPS, Job, MOST_CHOICES};
use crate::number::with_commas;
use crate::rules::library;
use crate::semantics::{Choice, RuleSet, Scope, Semantics, Strategy, Unset};

/// Shows what While programs mean.
#[derive(Parser)]
#[command(
    name = "meanwhile",
    version,
    after_help = "Exit status: 0 for terminated, proved or passed, 1 for any other outcome or verdict, 2 for a refusal."
)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Run a program, and print its output, how it ends and its last state
    Run {
        #[command(flatten)]
        run: RunFlags,
        #[command(flatten)]
        form: JsonFlag,
    },
    /// Print the derivation sequence
    Trace {
        #[command(flatten)]
        run: RunFlags,
        #[command(flatten)]
        form: JsonFlag,
    },
    /// Follow every path of a program that can choose, and print each final state
    Explore {
        #[command(flatten)]
        run: RunFlags,
        /// The most configurations to visit
        #[arg(long, value_name = "N", default_value_t = DEFAULT_CONFIGURATIONS)]
        configurations: u64,
        #[command(flatten)]
        form: JsonFlag,
    },
    /// Print the program's code for the abstract machine
    Compile {
        /// The program, or - for standard input
        file: PathBuf,
        /// What reading a variable that has no value does
        #[arg(long, value_parser = choice::<Unset>(), default_value = "zero")]
        unset: Unset,
        #[command(flatten)]
        form: JsonFlag,
    },
    /// Prove or refute the program's Hoare triple
    Verify {
        /// The program, or - for standard input
        file: PathBuf,
        #[command(flatten)]
        form: JsonFlag,
    },
    /// Prove or refute that two programs are equivalent
    Equiv {
        /// The first program, or - for standard input
        file: PathBuf,
        /// The second program, or - for standard input
        other: PathBuf,
        #[command(flatten)]
        form: JsonFlag,
    },
    /// Test a rule file on generated programs: determinism, progress, agreement and its laws
    Check {
        /// The rule file, - for standard input, or the name of a rule set
        file: PathBuf,
        #[command(flatten)]
        form: JsonFlag,
    },
    /// Print a view of the whole run, as LaTeX or as text
    Export {
        #[command(flatten)]
        run: RunFlags,
        /// What to show. `meaning` is in continuation style with `--semantics continuation`
        #[arg(long, default_value = "steps")]
        view: ExportedView,
        #[arg(long, default_value = "latex")]
        format: ExportFormat,
        /// Write statements and states in full, with no legend
        #[arg(long)]
        no_names: bool,
    },
    /// Print a built-in rule file, to read or to edit
    Rules {
        #[arg(value_parser = PossibleValuesParser::new(library::names()))]
        name: String,
    },
    /// Print a link that opens the program in the page
    Link {
        #[command(flatten)]
        run: RunFlags,
        /// Where the page is hosted
        #[arg(long, value_name = "URL")]
        base: String,
        #[command(flatten)]
        form: JsonFlag,
    },
}

#[derive(Clone, Copy, ValueEnum)]
pub enum ExportedView {
    Steps,
    Tree,
    Meaning,
    Machine,
    Outcomes,
    Proof,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum ExportFormat {
    /// A whole LaTeX document
    Latex,
    /// LaTeX to paste into notes or a beamer frame
    Fragment,
    /// The same, with trees for the bussproofs package alone
    Bussproofs,
    Text,
}

#[derive(Args)]
pub struct JsonFlag {
    /// Print one JSON object
    #[arg(long)]
    pub json: bool,
}

#[derive(Args)]
pub struct RunFlags {
    /// The program, or - for standard input
    pub file: PathBuf,
    /// The starting values, such as 'x=5,y=-7'
    #[arg(long, default_value = "", hide_default_value = true)]
    state: String,
    /// The semantics to run it in
    #[arg(long, value_parser = choice::<Semantics>(), default_value = "small")]
    semantics: Semantics,
    #[arg(long, value_name = "NAME|FILE", default_value = "book", help = rules_help())]
    rules: PathBuf,
    /// What reading a variable that has no value does
    #[arg(long, value_parser = choice::<Unset>(), default_value = "zero")]
    unset: Unset,
    /// How functions take their arguments
    #[arg(long, value_parser = choice::<Strategy>(), default_value = "value")]
    strategy: Strategy,
    /// Which declaration a name in a procedure's body means
    #[arg(long, value_parser = choice::<Scope>(), default_value = "static")]
    scope: Scope,
    /// The integers that `read` takes, such as 3,-4
    #[arg(long, value_name = "N,N…", allow_hyphen_values = true)]
    input: Option<String>,
    /// The integers that `havoc` offers [default: -2..2]
    #[arg(long, value_name = "N..N", allow_hyphen_values = true)]
    range: Option<String>,
    /// The option to take at each point that has several, counted from 1, such as 2,1
    #[arg(long, value_name = "N,N…", value_parser = read_choices, allow_hyphen_values = true)]
    choices: Option<Choices>,
    /// The most steps to take
    #[arg(long, value_name = "N", default_value_t = DEFAULT_STEPS)]
    steps: u64,
}

/// It has a name of its own, since clap takes a `Vec` for a flag that may be repeated.
type Choices = Vec<u32>;

impl RunFlags {
    /// The rule file that `--rules` names, unless it names a built-in set.
    pub fn rule_file(&self) -> Option<&Path> {
        self.rule_set().is_none().then_some(&self.rules)
    }

    /// With no code and no rule file yet.
    pub fn job(&self) -> Job {
        let RunFlags { semantics, unset, strategy, scope, steps, .. } = *self;
        Job {
            state: self.state.clone(),
            semantics,
            rules: self.rule_set().unwrap_or_default(),
            unset,
            strategy,
            scope,
            input: self.input.clone().unwrap_or_default(),
            range: self.range.clone().unwrap_or_default(),
            choices: self.choices.clone().unwrap_or_default(),
            steps,
            ..Job::default()
        }
    }

    fn rule_set(&self) -> Option<RuleSet> {
        self.rules.to_str().and_then(RuleSet::from_name)
    }
}

pub fn rule_set_names() -> String {
    RuleSet::ALL.iter().map(|set| set.name()).collect::<Vec<_>>().join(", ")
}

fn rules_help() -> String {
    format!("Whose rules to follow: one of {}, or a rule file", rule_set_names())
}

fn read_choices(text: &str) -> Result<Choices, String> {
    let read = |word: &str| match word.trim().parse() {
        Ok(option @ 1..) => Ok(option),
        _ => Err(format!("`{}` is no option. Options are counted from 1, as in `2,1`.", word.trim())),
    };
    let choices: Choices = text.trim().split_terminator(',').map(read).collect::<Result<_, _>>()?;
    if choices.len() > MOST_CHOICES {
        return Err(format!("A path has at most {} choices.", with_commas(MOST_CHOICES as u64)));
    }
    Ok(choices)
}

fn choice<T: Choice + Default + Send + Sync>() -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(T::ALL.iter().map(|it| it.name()))
        .map(|name| T::from_name(&name).unwrap_or_default())
}
