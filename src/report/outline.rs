//! A proof as a sequence of blocks, which plain text and LaTeX both set.

use crate::check::Status;
use crate::trs::Start;
use crate::view::guard::GuardStatement;
use crate::view::lower::LowerProof;
use crate::view::math::{Math, Prose, prose};
use crate::view::proof::{Application, Comparison, ProofView, RuleView, SymbolView};
use crate::view::step::StepView;

pub enum Block {
    Heading(&'static str),
    /// Set apart from what is before it.
    Paragraph(Prose),
    /// Directly under what is before it, indented this many times.
    Line(usize, Prose),
}

pub fn outline(view: &ProofView) -> Vec<Block> {
    let mut blocks = vec![Block::Paragraph(prose![view.headline.as_str()])];
    // The headline already names a single short fault.
    let headline = view.headline.to_lowercase();
    let is_named = |fault: &&Prose| headline.contains(&super::plain_prose(fault).to_lowercase());
    let faults = view.faults.iter().filter(|fault| !is_named(fault));
    blocks.extend(faults.chain(&view.notes).cloned().map(Block::Paragraph));
    let mut section = |title, body: Vec<Block>| {
        if !body.is_empty() {
            blocks.push(Block::Heading(title));
            blocks.extend(body);
        }
    };
    section("Proof steps", view.steps.iter().zip(1..).flat_map(step).collect());
    if let Some(guards) = &view.guards {
        section("Sizes", view.symbols.iter().map(|it| symbol(it, false).remove(0)).collect());
        section("Outcomes", guard_statements(&guards.about_outcomes, &guards.outcomes));
        section("Costs", guard_statements(&guards.about_costs, &guards.costs));
        let bounds = view
            .function_bounds
            .iter()
            .map(|it| Block::Line(0, prose![it.symbol.clone(), ": ", it.bound.math.clone()]));
        section("Each function", bounds.collect());
    } else if !view.blank {
        section(
            "Interpretation",
            view.symbols.iter().flat_map(|it| symbol(it, view.kind.is_some())).collect(),
        );
        section("Rules", view.rules.iter().zip(1..).flat_map(rule).collect());
    }
    section("The bound", bound(view));
    section("The lower bound", view.lower.iter().flat_map(lower).collect());
    blocks
}

fn status_word(status: Status) -> &'static str {
    match status {
        Status::Holds => "holds",
        Status::Undecided => "undecided",
        Status::Fails => "fails",
    }
}

fn step((step, number): (&StepView, usize)) -> Vec<Block> {
    let mut blocks = vec![
        Block::Paragraph(prose![format!("Step {number}. {}", step.sentence)]),
        Block::Line(1, prose!["Before: ", step.before.clone()]),
    ];
    blocks.extend(step.after.iter().map(|rule| Block::Line(1, prose!["After: ", rule.clone()])));
    blocks
}

fn symbol(symbol: &SymbolView, is_strict: bool) -> Vec<Block> {
    let tuple = symbol.tuple.clone().unwrap_or(Math::word("?"));
    let mut blocks = vec![Block::Line(0, prose![symbol.head.clone().infix("=", tuple)])];
    blocks.extend(symbol.refund.iter().map(|refund| Block::Line(1, prose![refund.clone()])));
    let mut remarks = Prose::new();
    let cost_class = symbol.cost_class.as_ref().filter(|_| symbol.defined);
    remarks.extend(cost_class.map(|class| format!("Cost: {class}. ").into()));
    remarks.extend(symbol.size_class.iter().map(|class| format!("Size: {class}. ").into()));
    remarks.extend(match symbol.status {
        Status::Holds if !is_strict => prose!["Monotone."],
        _ => symbol.reason.clone(),
    });
    remarks.extend(
        symbol.bound.iter().flat_map(|bound| prose![" Runtime: ", bound.math.clone(), "."]),
    );
    blocks.push(Block::Line(1, remarks));
    blocks
}

fn rule((rule, number): (&RuleView, usize)) -> Vec<Block> {
    let title = format!("Rule {number} ({}): ", status_word(rule.status));
    let mut blocks = vec![Block::Paragraph(prose![title, rule.rule.clone()])];
    match &rule.detail {
        Some(detail) => {
            blocks.extend(detail.left.iter().chain(&detail.right).map(application));
            blocks.extend(detail.refunds.iter().map(|line| Block::Line(1, line.clone())));
            blocks.extend(detail.comparisons.iter().flat_map(comparison));
        }
        None => blocks.push(Block::Line(1, prose![rule.summary.as_str()])),
    }
    blocks
}

fn guard_statements(about: &Prose, statements: &[GuardStatement]) -> Vec<Block> {
    let mut blocks = Vec::from_iter(statements.first().map(|_| Block::Paragraph(about.clone())));
    for statement in statements {
        let mut lines = statement.lines.iter().map(|line| prose![line.clone()]);
        blocks.extend(lines.next().map(Block::Paragraph));
        blocks.extend(lines.map(|line| Block::Line(0, line)));
        blocks.push(Block::Line(1, prose![statement.summary.as_str()]));
        for checks in statement.checks.chunk_by(|first, next| first.rule == next.rule) {
            blocks.push(Block::Line(1, prose![checks[0].rule.clone()]));
            blocks.extend(checks.iter().map(|check| {
                let colon = if check.given.is_empty() { "" } else { ": " };
                let status = prose![format!(" ({})", status_word(check.status))];
                Block::Line(
                    2,
                    [check.given.clone(), prose![colon], check.claim.clone(), status].concat(),
                )
            }));
        }
    }
    blocks
}

fn application(application: &Application) -> Block {
    let stages = [&application.term].into_iter().chain(&application.substituted);
    let mut line = prose![Math::joined(stages.chain([&application.value]).cloned(), "=")];
    line.extend(application.note.iter().map(|note| format!(". {note}").into()));
    Block::Line(1, line)
}

fn comparison(comparison: &Comparison) -> Vec<Block> {
    let title =
        format!("{} ({}): ", super::capitalised(&comparison.label), status_word(comparison.status));
    let mut blocks = vec![
        Block::Line(1, prose![title, comparison.claim.clone()]),
        Block::Line(2, comparison.reason.clone()),
    ];
    if let Some(counterexample) = &comparison.counterexample {
        let mut line = prose!["That is, ", counterexample.evaluated.clone()];
        if let Some(instance) = &counterexample.instance {
            line.extend(prose![", as in the step ", instance.clone()]);
        }
        line.push(".".into());
        blocks.push(Block::Line(2, line));
    }
    blocks
}

fn bound(view: &ProofView) -> Vec<Block> {
    let mut blocks: Vec<Block> = view.argument.iter().cloned().map(Block::Paragraph).collect();
    if !view.data_sizes.is_empty() {
        let what = if view.kind.is_some() { "Values" } else { "Sizes" };
        let terms = if view.question.start == Start::All { "terms" } else { "data terms" };
        blocks.push(Block::Paragraph(prose![format!("{what} of {terms} of n symbols:")]));
    }
    blocks.extend(view.data_sizes.iter().map(|size| {
        let component = size.component.as_ref().map_or(String::new(), |name| format!(", {name}"));
        Block::Line(1, prose![format!("{}{component}: ", size.sort), size.growth.clone()])
    }));
    blocks
}

fn lower(lower: &LowerProof) -> Vec<Block> {
    let mut blocks = Vec::new();
    for paragraph in &lower.paragraphs {
        blocks.push(Block::Paragraph(prose![paragraph.text.as_str()]));
        blocks.extend(paragraph.formulas.iter().map(|math| Block::Line(1, prose![math.clone()])));
    }
    blocks
}
