//! What one rule must satisfy in one situation.

use super::{status, test};
use crate::algebra::{Expr, Param, Poly};
use crate::check::guard::body::{Body, Root, Site};
use crate::check::guard::claims::Case;
use crate::check::guard::situation::Progress;
use crate::check::guard::verify::Obligation;
use crate::check::guard::{Audit, Checked, express};
use crate::check::setting::Setting;
use crate::claim::guards::Shape;
use crate::report::formula::{self, Exprs};
use crate::trs::{Term, VarId};
use crate::view::guard::GuardCheck;
use crate::view::math::{Math, Phrase, Prose, prose};

pub struct Obligations<'a> {
    pub setting: &'a Setting<'a>,
    pub checked: &'a Checked,
}

impl Obligations<'_> {
    /// Those of the cost with index `own`, or else of the outcomes.
    pub fn of(&self, audit: &Audit, own: Option<usize>) -> Vec<GuardCheck> {
        let mut checks = Vec::new();
        for (body, obligations) in &audit.kept {
            let wording = Wording::new(self, body);
            for obligation in obligations {
                let check = GuardCheck {
                    rule: formula::rule(self.setting.signature(), &body.rule),
                    given: wording.given(obligation, own),
                    claim: own.map_or_else(
                        || wording.outcome(obligation),
                        |own| wording.balance(obligation, own),
                    ),
                    status: status(obligation.holds),
                };
                // Situations that differ only in which side of a `max` is taken read alike.
                if !checks.contains(&check) {
                    checks.push(check);
                }
            }
        }
        checks
    }
}

struct Wording<'a> {
    proof: &'a Obligations<'a>,
    body: &'a Body,
    /// How each of the rule's unknowns is drawn.
    unknowns: Vec<Math>,
}

impl<'a> Wording<'a> {
    fn new(proof: &'a Obligations, body: &'a Body) -> Self {
        let mut wording = Self { proof, body, unknowns: Vec::new() };
        let slots = body.slots.iter().enumerate();
        let slots = slots.flat_map(|(index, slot)| {
            (0..slot.sizes.len()).map(move |component| (index, component))
        });
        let slots = slots.map(|(index, component)| wording.size(&wording.slot(index), component));
        let choices =
            body.choices.iter().map(|choice| wording.size(&choice.term, choice.component));
        wording.unknowns = slots.chain(choices).collect();
        wording
    }

    fn slot(&self, slot: usize) -> Term {
        let call = slot.checked_sub(self.body.rule.vars.len());
        call.map_or(Term::Var(VarId(slot)), |call| self.body.calls[call].term.clone())
    }

    fn term(&self, term: &Term) -> Math {
        formula::term(self.proof.setting.signature(), term, &self.body.rule.vars)
    }

    /// `x` for a variable, and `⟦p x⟧` for the normal form of another term.
    fn size(&self, term: &Term, component: usize) -> Math {
        let setting = self.proof.setting;
        match term {
            Term::Var(var) => {
                let var = &self.body.rule.vars[var.0];
                formula::size_variable(&var.name, setting.domain(var.sort), component)
            }
            Term::App(head, _) => {
                let whole = self.term(term).fenced("⟦", "⟧");
                match formula::size_variable(
                    "",
                    setting.domain(setting.signature()[*head].result),
                    component,
                ) {
                    Math::Subscript { script, .. } => whole.subscript(*script),
                    _ => whole,
                }
            }
        }
    }

    fn with_exprs<T>(&self, draw: impl FnOnce(&Exprs) -> T) -> T {
        let param = |param: Param| self.unknowns[param.arg].clone();
        draw(&Exprs { signature: self.proof.setting.signature(), param: &param })
    }

    fn sizes(&self, site: &Site) -> Vec<Poly<Param>> {
        let unknowns = (0..self.body.dimensions).map(|arg| Poly::var(Param { arg, component: 0 }));
        let unknowns: Vec<_> = unknowns.collect();
        site.sizes.iter().map(|size| express::poly(size, &unknowns)).collect()
    }

    fn tests(&self, case: &Case, site: &Site) -> Vec<Prose> {
        let tests = express::tests(&case.conditions, &self.sizes(site), None);
        self.with_exprs(|exprs| tests.iter().map(|it| prose![test(exprs, it)]).collect())
    }

    /// What a case says at a site, beyond what the rule shows.
    fn assumptions(&self, case: &Case, site: &Site) -> Vec<Prose> {
        let mut assumptions = Vec::new();
        for (&shape, &root) in case.shapes.iter().zip(&site.roots) {
            let Root::Open(slot) = root else { continue };
            let term = self.term(&self.slot(slot));
            match shape {
                Shape::Any => {}
                Shape::Stuck => assumptions.push(prose![term, " is stuck"]),
                Shape::Constant(id) => {
                    assumptions.push(prose![
                        term,
                        " is ",
                        formula::symbol(self.proof.setting.signature(), id)
                    ]);
                }
            }
        }
        assumptions.extend(self.tests(case, site));
        assumptions
    }

    fn given(&self, obligation: &Obligation, own: Option<usize>) -> Prose {
        let claims = self.proof.checked.claims();
        let mut all = own
            .map_or(Vec::new(), |own| self.assumptions(&claims.costs[own].case, &self.body.head));
        for (call, progress) in self.body.calls.iter().zip(&obligation.situation.progress) {
            let more = match (progress, &claims.outcomes[call.symbol.0]) {
                (Progress::Returned(outcome), Some(outcomes)) => {
                    self.assumptions(&outcomes[*outcome], &call.site)
                }
                (Progress::Running, _) => vec![prose![self.term(&call.term), " has not returned"]],
                _ => Vec::new(),
            };
            let new: Vec<Prose> = more.into_iter().filter(|it| !all.contains(it)).collect();
            all.extend(new);
        }
        if all.is_empty() { Prose::new() } else { [prose!["where "], joined(all, ", ")].concat() }
    }

    /// That the result fits one of the outcomes.
    fn outcome(&self, obligation: &Obligation) -> Prose {
        let head = &self.body.head;
        let outcomes =
            self.proof.checked.claims().outcomes[self.body.rule.head().0].iter().flatten();
        let fitting = outcomes.filter(|it| obligation.situation.has_shapes(head, &it.shapes));
        let alternatives: Vec<Vec<Prose>> = fitting.map(|it| self.tests(it, head)).collect();
        if alternatives.is_empty() {
            prose!["no outcome is known to have this result"]
        } else if alternatives.iter().any(Vec::is_empty) {
            prose!["an outcome allows this result"]
        } else {
            joined(alternatives.into_iter().map(|all| joined(all, " and ")).collect(), ", or ")
        }
    }

    /// That the cost pays for the step and the calls.
    fn balance(&self, obligation: &Obligation, own: usize) -> Prose {
        let costs = &self.proof.checked.claims().costs;
        let at = |cost: usize, site| express::cost(&costs[cost], &self.sizes(site));
        let left = at(own, &self.body.head);
        let calls =
            obligation.charges.iter().map(|&(call, cost)| at(cost, &self.body.calls[call].site));
        let right = [Expr::Const(self.body.rule.steps.into())].into_iter().chain(calls);
        self.with_exprs(|exprs| {
            let summand = |expr: Expr| match expr {
                Expr::Add(_) => exprs.draw(&expr).parenthesised(),
                _ => exprs.summand(&expr),
            };
            prose![
                exprs
                    .draw(&left)
                    .infix("≥", Math::joined(right.map(summand), "+"))
                    .marked_as_cost()
            ]
        })
    }
}

fn joined(parts: Vec<Prose>, separator: &str) -> Prose {
    parts.join(&Phrase::from(separator))
}
