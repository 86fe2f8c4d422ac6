//! From numbers to the statements of a proof.

use super::{Setting, names};
use crate::algebra::{Param, Poly};
use crate::check::guard::claims::{Case, Claims};
use crate::check::guard::express;
use crate::claim::guards::{Clause, CostClause, Guards, Pattern, Shape};
use crate::claim::{Method, Problem};
use crate::trs::SymbolId;

/// Callees come before their callers.
pub fn problem(setting: &Setting, claims: &Claims) -> Problem {
    let mut guards = Guards {
        sizes: setting.sizes.interpretation(setting.trs),
        outcomes: Vec::new(),
        costs: Vec::new(),
    };
    for &symbol in setting.components.iter().flatten() {
        let outcomes = claims.outcomes[symbol.0].iter().flatten();
        guards.outcomes.extend(outcomes.map(|outcome| clause(setting, symbol, outcome)));
        let costs = claims.costs.iter().filter(|cost| cost.symbol == symbol);
        guards.costs.extend(costs.map(|cost| CostClause {
            clause: clause(setting, symbol, &cost.case),
            cost: express::cost(cost, &sizes(setting, symbol, &cost.case)),
        }));
    }
    Problem { method: Method::Guards(guards), ..Problem::new(setting.trs.clone()) }
}

/// The size components in a row. Constants and stuck terms have no name, so theirs are put in.
fn sizes(setting: &Setting, symbol: SymbolId, case: &Case) -> Vec<Poly<Param>> {
    let measures = &setting.system.measures;
    let mut sizes = Vec::new();
    let places = case.shapes.iter().zip(setting.trs.signature.sorts_with_result(symbol));
    for (arg, (&shape, sort)) in places.enumerate() {
        sizes.extend((0..measures.width(sort)).map(|component| match shape {
            Shape::Any => Poly::var(Param { arg, component }),
            Shape::Constant(constant) => Poly::constant(measures.constant(constant, component)),
            Shape::Stuck => Poly::ZERO,
        }));
    }
    sizes
}

fn clause(setting: &Setting, symbol: SymbolId, case: &Case) -> Clause {
    let names = names::of_places(setting.trs, symbol, case.shapes.len());
    let pattern = |(shape, name): (&Shape, String)| match *shape {
        Shape::Any => Pattern::Name(name),
        Shape::Constant(constant) => Pattern::Constant(constant),
        Shape::Stuck => Pattern::Stuck,
    };
    let result = Some(setting.trs.signature[symbol].arity());
    let tests = express::tests(&case.conditions, &sizes(setting, symbol, case), result);
    Clause { symbol, patterns: case.shapes.iter().zip(names).map(pattern).collect(), tests }
}
