//! The commands and their flags. The comments here are the text of `--help`.

use clap::{Parser, Subcommand, value_parser};
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;
use tuplab::trs::Asking;
use tuplab::{Deadline, Kind, Rewriting, SearchOptions, ShapeClass, Start, Strategy};

/// Checks and finds cost-size tuple interpretations, which bound the innermost runtime of a rewrite
/// system.
///
/// A FILE is in the .tup language, or in the ARI, WST, XTC or Hermes format; `-` is standard input.
/// Bad input or usage exits with 2.
#[derive(Parser)]
#[command(name = "tuplab", version)]
pub struct Args {
    #[command(subcommand)]
    pub command: Command,
    /// Prints one JSON object.
    #[arg(long, global = true)]
    pub json: bool,
}

#[derive(Subcommand)]
pub enum Command {
    /// Searches for bounds. Exits with 0 if it finds an upper bound, else with 1.
    Prove(Prove),
    /// Checks an interpretation, or marks hand-ins. Exits with 0 if compatible, 1 if incompatible,
    /// 3 if undecided.
    Check(Check),
    /// Rewrites a term innermost. Exits with 0 at a normal form, else with 1.
    Run(Run),
    /// Prints a problem as .tup.
    Convert {
        file: PathBuf,
        #[command(flatten)]
        question: Question,
    },
    /// Searches each problem in a folder and sums up. Exits with 1 on any contradiction or crash.
    Bench(Bench),
    /// One problem of a benchmark, in a process of its own. OPTIONS are the search's, as JSON.
    #[command(hide = true)]
    BenchOne { file: PathBuf, options: String },
}

#[derive(clap::Args)]
pub struct Prove {
    /// A problem, with or without some of its tuples.
    pub file: PathBuf,
    #[command(flatten)]
    pub search: Search,
    /// Also prints each shape tried, with its constraints and its linear program.
    #[arg(long)]
    pub trace: bool,
    /// Prints the proof worked out as plain text, in place of a .tup text.
    #[arg(long, conflicts_with_all = ["json", "latex"])]
    pub explain: bool,
    /// Prints the proof as a LaTeX document.
    #[arg(long, conflicts_with_all = ["json", "trace"])]
    pub latex: bool,
}

#[derive(clap::Args)]
pub struct Check {
    /// A problem with its interpretation; with --rules, a hand-in, or a folder or zip of them.
    pub file: PathBuf,
    /// Gives up, undecided, after this long [default: 10 for each hand-in, else no limit].
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub timeout: Option<Duration>,
    /// Prints the proof as a LaTeX document.
    #[arg(long, conflicts_with_all = ["json", "rules"])]
    pub latex: bool,
    /// Marks against the exercise or the sheet in this file. Exits with 0 if all pass, else with 1.
    #[arg(long, value_name = "FILE")]
    pub rules: Option<PathBuf>,
    /// A hand-in must prove O(n^DEGREE) or better; also `log n`, `n log n` or `exp` [default:
    /// `termination`, which any compatible interpretation proves].
    #[arg(long, value_name = "DEGREE", requires = "rules")]
    pub bound: Option<String>,
    /// The methods that a hand-in may use, such as `tuples,amortisation` [default: all].
    #[arg(long, value_name = "NAMES", requires = "rules")]
    pub methods: Option<String>,
    /// The symbols whose tuples must stay as the exercise gives them, such as `0,s`.
    #[arg(long, value_name = "SYMBOLS", requires = "rules")]
    pub fixed: Option<String>,
    /// Prints the marks for a spreadsheet.
    #[arg(long, requires = "rules", conflicts_with = "json")]
    pub csv: bool,
    #[command(flatten)]
    pub question: Question,
}

#[derive(clap::Args)]
pub struct Run {
    /// A problem, whose rules are used.
    pub file: PathBuf,
    /// The start term, such as 'append [1, 2] [3]'.
    #[arg(allow_hyphen_values = true)]
    pub term: String,
    /// Stops after this long and shows the term reached.
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub timeout: Option<Duration>,
}

#[derive(clap::Args)]
pub struct Bench {
    /// Holds problems, at any depth.
    pub folder: PathBuf,
    /// Known bounds and other tools' results [default: results.tsv in the folder, if it is there].
    #[arg(long, value_name = "FILE")]
    pub results: Option<PathBuf>,
    /// How many problems are searched at once [default: one for each core].
    #[arg(long)]
    pub jobs: Option<NonZeroUsize>,
    /// Also writes a line for each problem to this file.
    #[arg(long, value_name = "FILE")]
    pub tsv: Option<PathBuf>,
    #[command(flatten)]
    pub search: Search,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Search")]
pub struct Search {
    /// Stops after this long, with the best bound so far [default: none; 5 for bench].
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,
    /// The order in which shapes are tried.
    #[arg(long, value_enum, default_value_t = SearchOptions::default().strategy)]
    strategy: Strategy,
    /// Fixes the blind strategy's order.
    #[arg(long, default_value_t = SearchOptions::default().seed)]
    seed: u32,
    /// The classes of shapes to try, with commas between them [default: all].
    #[arg(long, value_enum, value_delimiter = ',')]
    shapes: Option<Vec<ShapeClass>>,
    /// The most size components that one sort may have.
    #[arg(long, default_value_t = SearchOptions::default().components)]
    #[arg(value_parser = value_parser!(u32).range(1..))]
    components: u32,
    /// The highest degree of a bound.
    #[arg(long, default_value_t = SearchOptions::default().degree)]
    degree: u32,
    /// Keeps to the paper's method: one interpretation of the given rules, and no lower bound.
    #[arg(long)]
    paper_only: bool,
    /// Ignores any tuples in the file, which are otherwise kept and completed.
    #[arg(long)]
    afresh: bool,
    /// Keeps to one kind of interpretation.
    #[arg(long, value_enum)]
    kind: Option<Kind>,
    #[command(flatten)]
    question: Question,
}

#[derive(clap::Args)]
#[command(next_help_heading = "The question, in place of what the file says")]
pub struct Question {
    /// Which redexes may be rewritten [default: innermost].
    #[arg(long, value_enum)]
    rewriting: Option<Rewriting>,
    /// Which terms a derivation may start from [default: basic].
    #[arg(long, value_enum)]
    start: Option<Start>,
}

impl Question {
    pub fn asking(&self) -> Asking {
        Asking { rewriting: self.rewriting, start: self.start }
    }
}

impl Search {
    pub fn options(&self) -> SearchOptions {
        let mut options = SearchOptions::default();
        options.timeout = self.timeout.map(|limit| limit.as_secs_f64());
        options.strategy = self.strategy;
        options.seed = self.seed;
        options.shapes = self.shapes.clone().unwrap_or(options.shapes);
        options.components = self.components;
        options.degree = self.degree;
        options.paper_only = self.paper_only;
        options.afresh = self.afresh;
        options.kind = self.kind;
        (options.rewriting, options.start) = (self.question.rewriting, self.question.start);
        options
    }
}

pub fn deadline(timeout: Option<Duration>) -> Deadline {
    timeout.map_or(Deadline::NEVER, Deadline::after)
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let duration = text.parse().ok().and_then(|number| Duration::try_from_secs_f64(number).ok());
    duration.ok_or("give a number of seconds, such as 5 or 0.5")
}
