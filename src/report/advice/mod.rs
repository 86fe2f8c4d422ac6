//! A diagnosis in words.

mod promise;
mod shortfall;
mod standing;

use super::formula;
use crate::algebra::{Expr, Rate};
use crate::check::setting::Setting;
use crate::claim::Problem;
use crate::diagnose::{Diagnosis, Finding, Half, Repair, Turn};
use crate::rewrite::BasicTerms;
use crate::syntax::Printer;
use crate::trs::{SymbolId, Term, Trs, Variable};
use crate::view::advice::{Advice, AdviceRequest, Remark};
use crate::view::math::{Math, Phrase, Prose, prose};

struct Wording<'a> {
    problem: &'a Problem,
    setting: &'a Setting<'a>,
    /// The variables of the start terms.
    vars: Vec<Variable>,
}

/// `sorted` is the system that the diagnosis drew its start terms from.
pub fn advice(
    problem: &Problem,
    setting: &Setting,
    sorted: &Trs,
    diagnosis: &Diagnosis,
    request: &AdviceRequest,
) -> Advice {
    let wording = Wording { problem, setting, vars: BasicTerms::variables(&sorted.signature) };
    let worded = |findings: &[Finding]| findings.iter().map(|it| wording.remark(it)).collect();
    let mut advice =
        Advice { remarks: worded(&diagnosis.findings), hints: worded(&diagnosis.hints) };
    if let (Some(search), [Finding::Measured(measured)]) =
        (&request.search, &diagnosis.findings[..])
    {
        let text = wording.next_try(measured, search.out_of_time);
        advice.remarks.push(Remark { text, start_term: None });
    }
    advice
}

fn half_name(half: Half) -> &'static str {
    match half {
        Half::Cost => "cost",
        Half::Size => "size",
    }
}

/// `Ω(n²)`, or `2^Ω(n)`.
pub fn from_below(rate: Rate) -> String {
    formula::bound(rate).text.replacen('O', "Ω", 1)
}

/// `a`, `a and b`, `a, b and c`.
fn listed(mut items: Vec<Prose>) -> Prose {
    let last = items.pop().unwrap_or_default();
    let and = if items.is_empty() { "" } else { " and " };
    [items.join(&Phrase::from(", ")), prose![and], last].concat()
}

impl Wording<'_> {
    fn symbol(&self, symbol: SymbolId) -> Math {
        formula::symbol(&self.problem.trs.signature, symbol)
    }

    /// As it is typed into the field for the start term.
    fn typed(&self, term: &Term) -> String {
        Printer::new(&self.problem.trs.signature).short().term(term, &self.vars)
    }

    fn term(&self, term: &Term) -> String {
        format!("`{}`", self.typed(term))
    }

    fn remark(&self, finding: &Finding) -> Remark {
        let played = match finding {
            Finding::Broken(promise)
            | Finding::Loose(promise)
            | Finding::LooseCallee { promise, .. } => Some(&promise.call),
            Finding::Endless(term) => Some(term),
            Finding::Measured(measured) => Some(&measured.term),
            _ => None,
        };
        Remark { text: self.text(finding), start_term: played.map(|term| self.typed(term)) }
    }

    fn text(&self, finding: &Finding) -> Prose {
        match *finding {
            Finding::Broken(ref promise) => self.against(promise, "you promised"),
            Finding::Loose(ref promise) => {
                [prose!["There is room to spare: "], self.against(promise, "the cost allows")]
                    .concat()
            }
            Finding::Samples(ref samples) => self.samples(samples),
            Finding::Endless(ref term) => {
                prose![
                    self.term(term),
                    " can be rewritten for ever, so no cost can bound its steps."
                ]
            }
            Finding::GrowsFaster { symbol, needed: Rate::Infinite, .. } => {
                prose!["Some call of ", self.symbol(symbol), " never ends, so no cost can work."]
            }
            Finding::GrowsFaster { symbol, needed, given } => prose![
                "Larger coefficients will not help. On data of n symbols, ",
                self.symbol(symbol),
                format!(
                    " can take {} steps, and a cost like yours is {}.",
                    from_below(needed),
                    formula::bound(given).text
                ),
            ],
            Finding::NoInduction { symbol, half, rule, tried } => prose![
                format!("The {} of ", half_name(half)),
                self.symbol(symbol),
                format!(
                    " is true of every run tried ({tried} of them), but it does not carry the \
                     induction: rule {} must hold at all sizes, from the tuples alone.",
                    rule + 1
                ),
            ],
            Finding::LooseCallee { caller, ref promise } => {
                let opening = prose![
                    format!("Look at the {} of ", half_name(promise.half)),
                    self.symbol(promise.symbol),
                    ": "
                ];
                let closing = prose![
                    " That is safe, but ",
                    self.symbol(caller),
                    format!(
                        " has to reckon with it. With another {} there, and nothing else changed, \
                         its rules hold.",
                        half_name(promise.half)
                    ),
                ];
                [opening, self.against(promise, "you promised"), closing].concat()
            }
            Finding::Unwritten { symbol, half } => prose![
                format!("Begin with the {} of ", half_name(half)),
                self.symbol(symbol),
                match half {
                    Half::Size =>
                        ": how large can its result be, given the sizes of its arguments?",
                    Half::Cost =>
                        ": how many steps can a call take, given the sizes of its arguments?",
                },
            ],
            Finding::Shortfall { rule, requirement } => {
                shortfall::text(self.setting, rule, requirement)
            }
            Finding::Repair(ref repair) => self.repair(repair),
            Finding::AboveGoal { symbol, given, goal } => prose![
                "The cost of ",
                self.symbol(symbol),
                format!(
                    " has to come down: it gives the bound {}, and the goal is {}.",
                    formula::bound(given).text,
                    formula::bound(goal).text
                ),
            ],
            Finding::SteepSizes(rate) => prose![format!(
                "Look at the constructors. On data of n symbols, the bound on a size is {}, where \
                 additive constructors would give O(n).",
                formula::bound(rate).text
            )],
            Finding::Unreached { ref rules, all } => standing::unreached(rules, all),
            Finding::Gap { upper, lower } => standing::gap(upper, lower),
            Finding::Measured(ref measured) => self.measured(measured),
            Finding::Turn(ref turn) => self.turn(turn),
        }
    }

    fn repair(&self, Repair { symbol, shape, missing }: &Repair) -> Prose {
        let (signature, interpretation) =
            (&self.problem.trs.signature, self.problem.interpretation());
        let param = |param| formula::tuple_param(signature, interpretation, *symbol, param);
        let exprs = formula::Exprs { signature, param: &param };
        let mut text = Prose::new();
        for half in [Half::Cost, Half::Size] {
            let terms = missing.iter().filter(|term| term.0 == half).map(|(_, term)| match term {
                Expr::Const(_) => prose!["a constant"],
                _ => prose!["a term in ", exprs.draw(term)],
            });
            let terms: Vec<Prose> = terms.collect();
            if !terms.is_empty() {
                text.extend(
                    [prose![format!("Give the {} ", half_name(half))], listed(terms), prose![". "]]
                        .concat(),
                );
            }
        }
        let line = Printer::new(signature).tuple_line(*symbol, shape, &interpretation.domains);
        text.extend(prose![
            if shape.has_holes() { "With the right numbers, this" } else { "This" },
            " passes the rules of ",
            self.symbol(*symbol),
            format!(": `{line}`"),
        ]);
        text
    }

    fn turn(&self, turn: &Turn) -> Prose {
        let trs = &self.problem.trs;
        let term = |term: &Term| formula::term(&trs.signature, term, &turn.vars);
        match &turn.missed {
            None => prose![
                "The steps lead from ",
                term(&turn.start),
                " to ",
                term(&turn.reached),
                ". That has to hold the first call again, less only its layers.",
            ],
            Some((step, _, None)) => {
                prose![
                    format!("Step {} names a position that ", step + 1),
                    term(&turn.reached),
                    " lacks."
                ]
            }
            Some((step, rule, Some(part))) => {
                let named = &trs.rules[*rule];
                prose![
                    format!("Step {} meets ", step + 1),
                    term(part),
                    format!(", and rule {} rewrites only terms of the form ", rule + 1),
                    formula::term(&trs.signature, &named.lhs, &named.vars),
                    ".",
                ]
            }
        }
    }
}
