//! What one statement of a text says, in words. It is a reading of the claim, and no verdict.

use super::{formula, listed, step};
use crate::algebra::{Expr, SizeDomain};
use crate::claim::guards::{Clause, Pattern};
use crate::claim::witness::{By, Layer, Step};
use crate::claim::{Method, Problem, Witness};
use crate::syntax::StatementAt;
use crate::transform;
use crate::trs::{SymbolId, Term, Variable};
use crate::view::math::{Math, Prose, prose};

/// The steps of a witness that are spelled out.
const LISTED_STEPS: usize = 12;

pub fn meaning(problem: &Problem, statement: &StatementAt) -> Vec<Prose> {
    let reader = Reader { problem };
    let signature = &problem.trs.signature;
    let symbols = |skipped: usize| {
        statement.names.iter().skip(skipped).filter_map(|name| signature.symbol_named(name))
    };
    let paragraphs = match (&*statement.kind, statement.index) {
        // Other statements of such a text may speak of the rules before or after specialising.
        (kind, _) if signature.functions.source.is_some() && kind != "tuple" => None,
        ("lower", _) if signature.is_higher_order() => None,
        ("declaration", _) => Some(symbols(0).take(3).map(|id| reader.symbol(id)).collect()),
        ("refund", _) => symbols(1).next().map(|id| vec![reader.refund(id)]),
        ("rule", Some(index)) => reader.rule(index),
        ("tuple", Some(index)) => reader.tuple(SymbolId(index)),
        ("by", Some(index)) => reader.step(index),
        ("outcome", Some(index)) => reader.outcome(index),
        ("cost", Some(index)) => reader.cost(index),
        ("lower", Some(index)) => reader.witness(index),
        _ => None,
    };
    paragraphs.unwrap_or_default()
}

/// `the whole term`, or `argument 2 of argument 1`.
pub fn place(position: &[usize]) -> String {
    let arguments: Vec<_> =
        position.iter().rev().map(|index| format!("argument {}", index + 1)).collect();
    if position.is_empty() { "the whole term".to_owned() } else { arguments.join(" of ") }
}

/// `rule 2`, `lemma 1`.
pub fn justification(by: By) -> String {
    match by {
        By::Rule(index) => format!("rule {}", index + 1),
        By::Lemma(index) => format!("lemma {}", index + 1),
        By::Itself => "the induction hypothesis".to_owned(),
    }
}

struct Reader<'a> {
    problem: &'a Problem,
}

impl Reader<'_> {
    fn name(&self, symbol: SymbolId) -> Math {
        formula::symbol(&self.problem.trs.signature, symbol)
    }

    fn term(&self, term: &Term, vars: &[Variable]) -> Math {
        formula::term(&self.problem.trs.signature, term, vars)
    }

    fn symbol(&self, id: SymbolId) -> Prose {
        let rules = &self.problem.trs.rules_by_head()[id.0];
        let numbers = listed(rules.iter().map(|index| (index + 1).to_string()).collect());
        prose![
            self.name(id),
            match rules.len() {
                0 => " heads no rule, so it is a constructor.".to_owned(),
                1 => format!(" is defined by rule {numbers}."),
                _ => format!(" is defined by rules {numbers}."),
            }
        ]
    }

    fn rule(&self, index: usize) -> Option<Vec<Prose>> {
        let rule = self.problem.trs.rules.get(index)?;
        Some(vec![prose![
            format!("Rule {}: a term of the form ", index + 1),
            self.term(&rule.lhs, &rule.vars),
            " becomes ",
            self.term(&rule.rhs, &rule.vars),
            if rule.is_weak() { ", in a step that is not counted." } else { ", in one step." },
        ]])
    }

    fn tuple(&self, id: SymbolId) -> Option<Vec<Prose>> {
        // Under another question or method, the two halves mean other things.
        let is_usual = self.problem.question == Default::default();
        (is_usual && matches!(self.problem.method, Method::Tuples { .. })).then_some(())?;
        let (signature, interpretation) =
            (&self.problem.trs.signature, self.problem.interpretation());
        let tuple = interpretation.tuple(id)?;
        let param = |param| formula::tuple_param(signature, interpretation, id, param);
        let exprs = formula::Exprs { signature, param: &param };
        let size = formula::components(tuple.size.iter().map(|size| exprs.draw(size)).collect());
        let params = tuple.params.iter().map(|name| Math::variable(name));
        let call = Math::Apply { items: [self.name(id)].into_iter().chain(params).collect() };
        if !signature[id].defined {
            return Some(vec![prose!["The data ", call, " has size ", size.marked_as_size(), "."]]);
        }
        let stages = tuple.cost.iter().filter(|stage| **stage != Expr::ZERO).cloned();
        let is_set = interpretation.domains[signature[id].result.0] == SizeDomain::Set;
        Some(vec![prose![
            "It claims that a call ",
            call,
            " takes at most ",
            exprs.draw(&Expr::sum(stages.collect())).marked_as_cost(),
            " steps, and that the size of its result is ",
            if is_set { "within " } else { "at most " },
            size.marked_as_size(),
            ".",
        ]])
    }

    fn refund(&self, id: SymbolId) -> Prose {
        prose![
            "It claims that the cost of ",
            self.name(id),
            " covers its steps and this amount besides. So a rule that calls it may subtract the \
             amount from what it has to pay.",
        ]
    }

    fn step(&self, index: usize) -> Option<Vec<Prose>> {
        let replay =
            transform::replay(&self.problem.trs, self.problem.steps.get(..=index)?).ok()?;
        let view = step::view(&replay.trs.signature, replay.changes.last()?);
        let mut paragraphs = vec![prose![view.sentence], prose!["Before: ", view.before]];
        paragraphs
            .extend(view.after.into_iter().take(LISTED_STEPS).map(|rule| prose!["After: ", rule]));
        Some(paragraphs)
    }

    /// `number 2 of 3`, among the clauses of the same symbol.
    fn rank<'c>(
        clauses: impl Iterator<Item = &'c Clause>,
        index: usize,
        symbol: SymbolId,
    ) -> String {
        let own: Vec<_> = clauses.enumerate().filter(|(_, it)| it.symbol == symbol).collect();
        format!("{} of {}", own.iter().filter(|(at, _)| *at <= index).count(), own.len())
    }

    fn outcome(&self, index: usize) -> Option<Vec<Prose>> {
        let outcomes = &self.problem.method.guards()?.outcomes;
        let clause = outcomes.get(index)?;
        let mut text = prose![
            format!("Way {} for a call of ", Self::rank(outcomes.iter(), index, clause.symbol)),
            self.name(clause.symbol),
            " to end: it ",
        ];
        text.extend(match clause.patterns.last()? {
            Pattern::Constant(constant) => prose!["returns ", self.name(*constant)],
            Pattern::Name(name) => prose!["returns some ", Math::variable(name)],
            Pattern::Stuck => prose!["returns a stuck term, such as a call that no rule matches"],
        });
        let tests =
            if clause.tests.is_empty() { "" } else { ", and then the sizes are as `with` says" };
        text.push(format!("{tests}.").into());
        Some(vec![text])
    }

    fn cost(&self, index: usize) -> Option<Vec<Prose>> {
        let costs = &self.problem.method.guards()?.costs;
        let clause = &costs.get(index)?.clause;
        let is_general = clause.tests.is_empty()
            && clause.patterns.iter().all(|pattern| matches!(pattern, Pattern::Name(_)));
        Some(vec![prose![
            format!(
                "Cost {} of ",
                Self::rank(costs.iter().map(|it| &it.clause), index, clause.symbol)
            ),
            self.name(clause.symbol),
            match is_general {
                true => ". It has no condition, so it speaks of every call, start terms included.",
                false => ". It speaks only of calls that fit its arguments and its conditions.",
            },
        ]])
    }

    fn steps(&self, title: Prose, steps: &[Step]) -> Vec<Prose> {
        let trs = &self.problem.trs;
        let lines = steps.iter().zip(1..).take(LISTED_STEPS).map(|(step, number)| {
            let (by, place) = (justification(step.by), place(&step.position));
            let mut line = prose![format!("{number}. Use {by} on {place}")];
            let rule = if let By::Rule(index) = step.by { trs.rules.get(index) } else { None };
            line.extend(
                rule.map_or(prose!["."], |rule| prose![": ", formula::rule(&trs.signature, rule)]),
            );
            line
        });
        let more = steps.len().saturating_sub(LISTED_STEPS);
        let rest = (more > 0).then(|| prose![format!("And {more} more.")]);
        [title].into_iter().chain(lines).chain(rest).collect()
    }

    fn layer(&self, layer: &Layer, vars: &[Variable]) -> Prose {
        let var = self.term(&Term::Var(layer.var), vars);
        prose!["One layer around ", var, " is ", self.term(&layer.term, vars), "."]
    }

    fn witness(&self, index: usize) -> Option<Vec<Prose>> {
        let mut paragraphs = Vec::new();
        match self.problem.witness.as_ref()? {
            Witness::Loop(witness) => {
                let paths = witness.entry.iter().map(|entry| ("The way to the loop", entry));
                for (name, path) in paths.chain([("One turn", &witness.turn)]) {
                    let start = self.term(&path.start, &witness.vars);
                    paragraphs
                        .extend(self.steps(prose![name, " starts from ", start, ":"], &path.steps));
                }
                paragraphs.extend(witness.layers.iter().map(|it| self.layer(it, &witness.vars)));
            }
            Witness::Lemmas(lemmas) => {
                let lemma = lemmas.get(index)?;
                let term = |term| self.term(term, &lemma.vars);
                paragraphs.push(prose![
                    format!("Lemma {} claims that ", index + 1),
                    term(&lemma.call),
                    " leads to a term of the form ",
                    term(&lemma.result),
                    "."
                ]);
                paragraphs
                    .extend(lemma.families.iter().map(|it| self.layer(&it.layer, &lemma.vars)));
                let mut title = prose!["The steps:"];
                if let Some((var, base)) = &lemma.induction {
                    let var = Math::variable(&lemma.vars[var.0].name);
                    paragraphs
                        .extend(self.steps(prose!["Where ", var.clone(), " has no layer:"], base));
                    title = prose!["With one more layer around ", var, ":"];
                }
                paragraphs.extend(self.steps(title, &lemma.steps));
            }
        }
        Some(paragraphs)
    }
}
