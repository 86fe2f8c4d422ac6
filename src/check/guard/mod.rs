//! Upper bounds for loops that a test guards: facts about results, and costs by cases.
//!
//! `docs/guards.md` says why such a proof is sound.

pub mod balance;
pub mod body;
pub mod claims;
pub mod fuel;
pub mod linear;
pub mod measures;
pub mod region;
pub mod scenario;
mod start;
pub mod statement;
pub mod system;
mod translate;
pub mod verify;

pub use start::StartCosts;
pub use statement::Guards;

use crate::algebra::{Bound, Interpretation};
use crate::deadline::Deadline;
use crate::trs::{SymbolId, Trs};
use body::Body;
use claims::Claims;
use fuel::{Exhausted, Fuel, Limited};
use measures::Measures;
use system::System;
use verify::Obligation;

/// The name under which a proof lists this technique.
pub const TECHNIQUE: &str = "guards";

/// The work that one check may take: a few seconds.
const FUEL: u64 = 2_000_000_000;

/// How many obligations a proof keeps for showing. Those that hold may use half of the room.
const KEPT_OBLIGATIONS: usize = 600;

/// Why the statements could not be tried against the rules. None of these refutes the bound.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flaw {
    RulesOfFunctionType,
    /// A case split has added a constant for stuck terms.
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

/// What was shown of one cost, or of all the facts of one symbol.
#[derive(Clone, Debug)]
pub struct Audit {
    pub symbol: SymbolId,
    pub obligations: usize,
    pub not_shown: usize,
    /// Some of the obligations, by rule.
    pub kept: Vec<(Body, Vec<Obligation>)>,
}

/// Facts and costs, each tried against the rules.
#[derive(Clone, Debug)]
pub struct Checked {
    measures: Measures,
    claims: Claims,
    facts: Vec<Audit>,
    costs: Vec<Audit>,
}

impl Checked {
    pub fn measures(&self) -> &Measures {
        &self.measures
    }

    pub fn claims(&self) -> &Claims {
        &self.claims
    }

    /// One for each symbol that has facts.
    pub fn facts(&self) -> &[Audit] {
        &self.facts
    }

    /// One for each cost.
    pub fn costs(&self) -> &[Audit] {
        &self.costs
    }

    pub fn holds(&self) -> bool {
        self.facts.iter().chain(&self.costs).all(|audit| audit.not_shown == 0)
    }

    /// For all basic terms, if the proof holds.
    pub fn bound(&self) -> Option<Bound> {
        let general = self.claims.costs.iter().filter(|cost| cost.case.is_any());
        let degree = general.map(|cost| cost.form.degree()).max().unwrap_or(0);
        self.holds().then(|| Bound::of_degree(degree as u32))
    }

    /// For the basic terms with this head, if the proof holds.
    pub fn bound_of(&self, symbol: SymbolId) -> Option<Bound> {
        let costs = self.claims.costs.iter();
        let general = costs.filter(|cost| cost.symbol == symbol && cost.case.is_any());
        let degree = general.map(|cost| cost.form.degree()).min().unwrap_or(0);
        self.holds().then(|| Bound::of_degree(degree as u32))
    }
}

/// Tries every statement against the rules. Assumes that no symbol stands for stuck terms.
pub fn check(
    trs: &Trs,
    interpretation: &Interpretation,
    guards: &Guards,
    deadline: Deadline,
) -> Result<Checked, Flaw> {
    if trs.has_partial_rules() {
        return Err(Flaw::RulesOfFunctionType);
    }
    let (signature, fuel) = (&trs.signature, &mut Fuel::new(FUEL, deadline));
    let measures = translate::measures(signature, interpretation)?;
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
    let mut facts = Vec::new();
    for symbol in signature.defined_symbols().filter(|id| claims.facts[id.0].is_some()) {
        let stuck = system.stuck_bodies(symbol, fuel)?;
        let bodies = system.bodies[symbol.0].iter().chain(&stuck);
        facts.push(audit(symbol, bodies, &mut kept, |body| {
            verify::fact_obligations(&system, &claims.facts, body, fuel)
        })?);
    }
    let mut costs = Vec::new();
    for (index, cost) in claims.costs.iter().enumerate() {
        costs.push(audit(cost.symbol, system.bodies[cost.symbol.0].iter(), &mut kept, |body| {
            verify::cost_obligations(&system, &claims, index, body, fuel)
        })?);
    }
    Ok(Checked { measures: system.measures, claims, facts, costs })
}

fn audit<'a>(
    symbol: SymbolId,
    bodies: impl Iterator<Item = &'a Body>,
    kept: &mut usize,
    mut obligations_of: impl FnMut(&Body) -> Limited<Vec<Obligation>>,
) -> Limited<Audit> {
    let mut audit = Audit { symbol, obligations: 0, not_shown: 0, kept: Vec::new() };
    for body in bodies {
        let mut obligations = obligations_of(body)?;
        audit.obligations += obligations.len();
        audit.not_shown += obligations.iter().filter(|obligation| !obligation.holds).count();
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
