//! A run to normal form, and a derivation as a whole or one term at a time.

use super::costs::drawn;
use super::tree::{Layout, Painter};
use super::{Costs, counted, text};
use crate::algebra::{Number, Value};
use crate::claim::Problem;
use crate::deadline::Deadline;
use crate::limits;
use crate::report::{formula, plain};
use crate::rewrite::Ending;
use crate::rewrite::{Engine, Head, Height, TermId, Walk, normalise};
use crate::syntax::{Node, StartTerm};
use crate::trs::{Position, Rewriting, Trs};
use crate::view::derivation::*;

/// The bytes of text for a term that is only shown, and not a result.
const SHOWN_BYTES: usize = 2_000;

/// The nodes drawn of a whole term, of one in a list, and of one in a substitution.
const TREE_NODES: usize = 120;
const LISTED_NODES: usize = 48;
const BINDING_NODES: usize = 24;

/// The points of a chart. One of deep terms has fewer, so that all together have this many levels.
const CHART_POINTS: usize = 400;
const CHART_LEVELS: usize = 400_000;

/// The indices written at each end of a long position.
const POSITION_ENDS: usize = 6;

fn stored<'a>(trs: &'a Trs, start: &StartTerm) -> (Engine<'a>, TermId) {
    let mut engine = Engine::new(trs);
    let term = engine.insert_postfix(start.nodes.iter().map(|node| match *node {
        Node::Var(var) => (Head::Var(var), 0),
        Node::App { symbol, args } => (Head::Symbol(symbol), args),
    }));
    (engine, term)
}

pub fn run(trs: &Trs, start: &StartTerm, deadline: Deadline) -> RunResult {
    let (mut engine, term) = stored(trs, start);
    let end = normalise(&mut engine, term, limits::RUN_STEPS, deadline);
    let finished = end.ending == Ending::NormalForm;
    let bytes = if finished { limits::PRINTED_TERM_BYTES } else { SHOWN_BYTES };
    let printed = text::print(&engine, end.term, &start.vars, bytes);
    let mut summary = summary(&end.ending, end.strict_steps, end.weak_steps, limits::RUN_STEPS);
    if finished && printed.cut_off {
        summary += &format!(" It is cut off at the limit of {} MiB of text.", bytes >> 20);
    }
    RunResult {
        normal_form: finished.then(|| printed.text.clone()),
        term: printed.text,
        cut_off: printed.cut_off,
        steps: end.strict_steps,
        weak_steps: end.weak_steps,
        ending: end.ending,
        summary,
    }
}

fn summary(ending: &Ending, strict: u32, weak: u32, step_limit: u32) -> String {
    let taken = match weak {
        0 => counted(strict.into(), "step"),
        _ => format!(
            "{} and {}",
            counted(strict.into(), "strict step"),
            counted(weak.into(), "weak step")
        ),
    };
    match ending {
        Ending::NormalForm if strict + weak == 0 => "The term is a normal form already.".to_owned(),
        Ending::NormalForm => format!("A normal form after {taken}."),
        Ending::Loop { from } => {
            format!(
                "A loop: after {taken}, what step {} rewrote is back, so this can go on for ever.",
                from + 1
            )
        }
        Ending::StepLimit => {
            format!(
                "Stopped at the limit of {}, with no normal form yet.",
                counted(step_limit.into(), "step")
            )
        }
        Ending::SizeLimit => {
            let limit = counted(limits::STORED_TERMS as u64, "subterm");
            format!("Stopped after {taken}, at the limit of {limit} in memory.")
        }
        Ending::TimeLimit => format!("Stopped after {taken}, at the time limit."),
    }
}

/// The derivation that a request names, to be walked as often as needed.
pub struct Replay<'a> {
    pub problem: &'a Problem,
    pub start: &'a StartTerm,
    pub request: &'a DerivationRequest,
    pub deadline: Deadline,
}

impl<'a> Replay<'a> {
    fn rewriting(&self) -> Rewriting {
        self.request.rewriting.unwrap_or(self.problem.question.rewriting)
    }

    fn walk(&self, deadline: Deadline) -> Walk<'a> {
        let (engine, term) = stored(&self.problem.trs, self.start);
        Walk::new(engine, term, self.rewriting(), &self.request.choices, deadline)
    }

    /// What the proof allows the start term, where only that is known. Steps that drop rules and
    /// calls hold for basic terms alone.
    fn budget(&self, costs: &mut Costs, walk: &mut Walk) -> Option<Number> {
        let signature = &self.problem.trs.signature;
        let mut symbols = self.start.nodes.iter().rev().filter_map(|node| match *node {
            Node::App { symbol, args } => Some((&signature[symbol], args)),
            Node::Var(_) => None,
        });
        let (root, args) = symbols.next()?;
        let is_basic = args == root.arity() && symbols.all(|(below, _)| !below.defined);
        let start = walk.term();
        (costs.meaning() == CostMeaning::Budget && is_basic)
            .then(|| costs.proved(&walk.engine.store, start))?
    }

    pub fn overview(&self) -> Derivation {
        let mut walk = self.walk(self.deadline.share(0.5));
        let mut costs = Costs::new(self.problem, self.deadline);
        let budget = self.budget(&mut costs, &mut walk);
        let (mut strict_before, mut deepest) = (vec![0], 1);
        let ending = loop {
            match walk.find_step() {
                Ok(rule) => walk.take_step(rule),
                Err(ending) => break ending,
            }
            strict_before.push(walk.strict_steps);
            deepest = deepest.max(walk.depth());
        };
        let (length, steps) = (walk.at, walk.strict_steps);
        let cost_meaning = match costs.meaning() {
            CostMeaning::Budget if budget.is_none() => CostMeaning::Absent,
            meaning => meaning,
        };
        let notes = self.notes(&walk, costs.meaning(), cost_meaning);
        let points = if costs.has_tuples() {
            (CHART_LEVELS / deepest).clamp(4, CHART_POINTS)
        } else {
            CHART_POINTS
        };
        let indices =
            (0..length).step_by((length as usize).div_ceil(points).max(1)).chain([length]);
        walk = self.walk(self.deadline);
        let chart = indices.map(|at| {
            let taken = strict_before[at as usize];
            let cost = match &budget {
                Some(budget) => Some(budget - Number::from(taken)),
                None if costs.has_tuples() && walk.advance_to(at) => {
                    let term = walk.term();
                    let Some(Value::Number(cost)) = costs.cost(&walk.engine.store, term) else {
                        return ChartPoint { at, remaining: steps - taken, cost: None };
                    };
                    Some(cost)
                }
                None => None,
            };
            ChartPoint { at, remaining: steps - taken, cost: cost.as_ref().map(drawn) }
        });
        let summary = summary(&ending, steps, length - steps, limits::DERIVATION_STEPS);
        let (rewriting, chart) = (self.rewriting(), chart.collect());
        Derivation { length, steps, ending, rewriting, summary, cost_meaning, chart, notes }
    }

    fn notes(&self, walk: &Walk, proved: CostMeaning, shown: CostMeaning) -> Vec<String> {
        let any = self.rewriting() == Rewriting::Full;
        let is_innermost = self.problem.method.monotone().is_none();
        let costs = match (shown, proved) {
            (CostMeaning::Budget, _) => Some(
                "This proof goes beyond one interpretation of the rules as written, so the terms \
                 on the way have no tuples. The start term's cost is a budget for all the steps.",
            ),
            (_, CostMeaning::Budget) => Some(
                "This proof gives a cost only to a basic term: one defined symbol applied to data.",
            ),
            (CostMeaning::Unproved, _) => {
                Some("The interpretation is not shown to be compatible, so the cost need not fall.")
            }
            _ => None,
        };
        let longest = walk.longest.map(|height| match height {
            Height::Exact(_) if any => "Where you have not chosen, this is a longest derivation, of all orders of steps.",
            Height::AtLeast(_) if any => "There are too many orders of steps to try them all. Where you have not chosen, this is the longest derivation found.",
            Height::Exact(_) => "Rules overlap. Where you have not chosen, this is the longest innermost derivation, which is what a cost has to bound.",
            Height::AtLeast(_) => "Rules overlap, in too many ways to try them all. Where you have not chosen, this is the longest innermost derivation found.",
            Height::Infinite => "Rules overlap. Where you have not chosen, this derivation takes the rules that loop.",
        });
        let notes = [
            costs,
            (any && is_innermost && matches!(shown, CostMeaning::Falling | CostMeaning::Budget))
                .then_some(match self.problem.question.rewriting {
                    Rewriting::Innermost => "The cost bounds innermost derivations only. Other steps may break it.",
                    Rewriting::Full => "The cost of a start term bounds all its steps, but only innermost ones must lower it.",
                }),
            longest,
            (walk.at > walk.strict_steps)
                .then_some("Weak steps are shown, but only strict steps count."),
            (!self.start.vars.is_empty())
                .then_some("A variable stands for data that no rule inspects."),
            (walk.passed_over > 0)
                .then_some("A step that you chose is not allowed here, and was passed over."),
        ];
        notes.into_iter().flatten().map(String::from).collect()
    }

    pub fn frame(&self, at: u32) -> Frame {
        let mut walk = self.walk(self.deadline);
        let mut costs = Costs::new(self.problem, self.deadline);
        let budget = self.budget(&mut costs, &mut walk);
        // Looking for a step moves on from the place of the last one, so that is found by going again.
        if !walk.advance_to(at) {
            let last = walk.at;
            walk = self.walk(Deadline::NEVER);
            walk.advance_to(last);
        }
        self.painted(&mut walk, &mut costs, budget.as_ref(), TREE_NODES)
    }

    /// The first terms, up to `count` of them.
    pub fn frames(&self, count: u32) -> Vec<Frame> {
        let mut walk = self.walk(self.deadline);
        let mut costs = Costs::new(self.problem, self.deadline);
        let budget = self.budget(&mut costs, &mut walk);
        let mut frames = Vec::new();
        loop {
            let frame = self.painted(&mut walk, &mut costs, budget.as_ref(), LISTED_NODES);
            let rule = frame.step.as_ref().map(|step| step.rule_index as usize);
            frames.push(frame);
            match rule.filter(|_| frames.len() < count as usize && !self.deadline.has_passed()) {
                Some(rule) => walk.take_step(rule),
                None => return frames,
            }
        }
    }

    /// The term that `walk` has reached. It finds the next step, and does not take it.
    fn painted(
        &self,
        walk: &mut Walk,
        costs: &mut Costs,
        budget: Option<&Number>,
        nodes: usize,
    ) -> Frame {
        let fresh = (walk.at > 0).then(|| (walk.position(), walk.focus()));
        let rule = walk.find_step().ok();
        let step = rule.map(|rule| self.step(walk, rule));
        let next = rule.map(|_| walk.position());
        let (marked, fresh) = (fresh.as_ref().map(|fresh| fresh.1), fresh.map(|fresh| fresh.0));
        let focus = next.as_deref().or(fresh.as_deref()).unwrap_or_default();
        let term = walk.term();
        let (at, steps, vars) = (walk.at, walk.strict_steps, &self.start.vars);
        let engine = &mut walk.engine;
        let cost = match budget {
            Some(budget) => Some(Value::Number(budget - Number::from(steps))),
            None => costs.cost(&engine.store, term),
        };
        let text = text::print(engine, term, vars, SHOWN_BYTES).text;
        let parts = Layout::parts(engine, term, focus, marked, nodes);
        let (rewriting, next, fresh) = (self.rewriting(), next.as_deref(), fresh.as_deref());
        let mut painter = Painter { engine, costs, vars, rewriting, at, focus, next, fresh };
        let tree = painter.node(&parts, 0, &mut Position::new(), None);
        let cost = cost.map(|cost| plain(&formula::value(&self.problem.trs.signature, &cost)));
        Frame { at, steps, text, tree, cost, step }
    }

    /// The step that `walk` has just found.
    fn step(&self, walk: &mut Walk, index: usize) -> RewriteStep {
        let trs = &self.problem.trs;
        let (rule, redex) = (&trs.rules[index], walk.focus());
        let values = walk.engine.substitution(redex, index).to_vec();
        let substitution = rule.vars.iter().zip(values).map(|(var, value)| {
            let parts = Layout::parts(&walk.engine, value, &[], None, BINDING_NODES);
            Binding {
                variable: var.name.clone(),
                term: parts.math(&walk.engine, &self.start.vars, 0),
            }
        });
        RewriteStep {
            rule_index: index as u32,
            rule: formula::rule(&trs.signature, rule),
            weak: rule.is_weak(),
            substitution: substitution.collect(),
            innermost: walk.engine.innermost_rules_at(redex).contains(&index),
            position: position_text(&walk.position()),
        }
    }
}

fn position_text(position: &[usize]) -> String {
    let dotted = |indices: &[usize]| {
        indices.iter().map(|index| (index + 1).to_string()).collect::<Vec<_>>().join(".")
    };
    match position.len() {
        0 => "ε".to_owned(),
        depth if depth <= 3 * POSITION_ENDS => dotted(position),
        depth => {
            let (top, bottom) = (&position[..POSITION_ENDS], &position[depth - POSITION_ENDS..]);
            format!("{}…{} ({})", dotted(top), dotted(bottom), counted(depth as u64, "level"))
        }
    }
}
