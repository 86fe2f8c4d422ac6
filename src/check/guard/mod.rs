//! Upper bounds for loops that a test guards: outcomes about results, and costs by cases.
//!
//! `docs/guards.md` says why such a proof is sound.

pub mod balance;
pub mod body;
pub mod claims;
pub mod express;
mod frame;
pub mod fuel;
pub mod linear;
pub mod measures;
pub mod region;
pub mod situation;
mod start;

pub mod system;
pub mod translate;
pub mod verify;

use crate::work;
pub use start::StartCosts;

use crate::algebra::Rate;
use crate::claim::Guards;
use crate::deadline::Deadline;
use crate::trs::{Signature, SymbolId, Trs};
use body::Body;
use claims::Claims;
use fuel::{Exhausted, Fuel, Limited};
use measures::Measures;
use system::System;
use verify::Obligation;

/// The work that one check may take: a few seconds.
const FUEL: u64 = 2_000_000_000;

/// How many obligations a proof keeps for showing. Those that hold may use half of the room.
const KEPT_OBLIGATIONS: usize = 600;

/// Why the statements could not be tried against the rules. None of these refutes the bound.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flaw {
    RulesOfFunctionType,
    /// A case split has put `⊥` into a pattern.
    AfterSplit,
    SizeNotLinear(SymbolId),
    SizesNotAdditive,
    IllSorted(SymbolId),
    TestNotLinear(SymbolId),
    CostNotPolynomial(SymbolId),
    MayBeCutOff(SymbolId),
    NoGeneralCost(SymbolId),
    TooLarge,
}

impl From<Exhausted> for Flaw {
    fn from(_: Exhausted) -> Self {
        Flaw::TooLarge
    }
}

/// What was shown of one cost, or of all the outcomes of one symbol.
#[derive(Clone, Debug)]
pub struct Audit {
    pub symbol: SymbolId,
    pub obligations: usize,
    /// The rules with one that was not shown, counted among those of the symbol. Its ways of
    /// getting stuck come after them.
    pub failing: Vec<usize>,
    /// Some of the obligations, by rule.
    pub kept: Vec<(Body, Vec<Obligation>)>,
}

/// Outcomes and costs, each tried against the rules.
#[derive(Clone, Debug)]
pub struct Checked {
    measures: Measures,
    claims: Claims,
    outcomes: Vec<Audit>,
    costs: Vec<Audit>,
}

impl Checked {
    pub fn claims(&self) -> &Claims {
        &self.claims
    }

    /// One for each symbol that has outcomes.
    pub fn outcomes(&self) -> &[Audit] {
        &self.outcomes
    }

    /// One for each cost.
    pub fn costs(&self) -> &[Audit] {
        &self.costs
    }

    pub fn holds(&self) -> bool {
        self.outcomes.iter().chain(&self.costs).all(|audit| audit.failing.is_empty())
    }

    /// For each defined symbol, the bound on basic terms with that head; empty unless all holds.
    pub fn bounds(&self, signature: &Signature) -> Vec<Option<Rate>> {
        if !self.holds() {
            return Vec::new();
        }
        let mut least: Vec<Option<usize>> = vec![None; signature.symbols.len()];
        for cost in self.claims.costs.iter().filter(|cost| cost.case.is_any()) {
            let (known, degree) = (&mut least[cost.symbol.0], cost.form.degree());
            *known = Some(known.map_or(degree, |known| known.min(degree)));
        }
        // Only a symbol whose rules were all dropped has no such cost.
        let bound = |id: SymbolId| Rate::of_degree(least[id.0].unwrap_or(0) as u32);
        signature.symbol_ids().map(|id| signature[id].defined.then(|| bound(id))).collect()
    }
}

/// Tries every statement against the rules. Assumes that no pattern holds `⊥`.
pub fn check(trs: &Trs, guards: &Guards, deadline: Deadline) -> Result<Checked, Flaw> {
    // Arithmetic that was cut short looks like an expression of the wrong form.
    audited(trs, guards, deadline)
        .map_err(|flaw| if work::is_exhausted() { Flaw::TooLarge } else { flaw })
}

fn audited(trs: &Trs, guards: &Guards, deadline: Deadline) -> Result<Checked, Flaw> {
    if trs.has_partial_rules() {
        return Err(Flaw::RulesOfFunctionType);
    }
    let (signature, fuel) = (&trs.signature, &mut Fuel::new(FUEL, deadline));
    let measures = translate::measures(signature, &guards.sizes, fuel)?;
    let claims = translate::claims(signature, &measures, guards, fuel)?;
    let mut has_general_cost = vec![false; signature.symbols.len()];
    for cost in claims.costs.iter().filter(|cost| cost.case.is_any()) {
        has_general_cost[cost.symbol.0] = true;
    }
    if let Some(rule) = trs.rules.iter().find(|rule| !has_general_cost[rule.head().0]) {
        return Err(Flaw::NoGeneralCost(rule.head()));
    }

    let system = System::new(trs, measures, fuel)?;
    let mut kept = 0;
    let mut outcomes = Vec::new();
    for symbol in signature.defined_symbols().filter(|id| claims.outcomes[id.0].is_some()) {
        let stuck = system.stuck_bodies(symbol, fuel)?;
        let bodies = system.bodies[symbol.0].iter().chain(&stuck);
        outcomes.push(audit(symbol, bodies, &mut kept, |body| {
            verify::outcome_obligations(&system, &claims.outcomes, body, fuel)
        })?);
    }
    let mut costs = Vec::new();
    for (index, cost) in claims.costs.iter().enumerate() {
        costs.push(audit(cost.symbol, system.bodies[cost.symbol.0].iter(), &mut kept, |body| {
            verify::cost_obligations(&system, &claims, index, body, fuel)
        })?);
    }
    Ok(Checked { measures: system.measures, claims, outcomes, costs })
}

fn audit<'a>(
    symbol: SymbolId,
    bodies: impl Iterator<Item = &'a Body>,
    kept: &mut usize,
    mut obligations_of: impl FnMut(&Body) -> Limited<Vec<Obligation>>,
) -> Limited<Audit> {
    let mut audit = Audit { symbol, obligations: 0, failing: Vec::new(), kept: Vec::new() };
    for (index, body) in bodies.enumerate() {
        let mut obligations = obligations_of(body)?;
        audit.obligations += obligations.len();
        audit.failing.extend(obligations.iter().any(|it| !it.holds).then_some(index));
        obligations.retain(|obligation| {
            let has_room = *kept < KEPT_OBLIGATIONS / (1 + usize::from(obligation.holds));
            *kept += usize::from(has_room);
            has_room
        });
        if !obligations.is_empty() {
            audit.kept.push((body.clone(), obligations));
        }
    }
    Ok(audit)
}
