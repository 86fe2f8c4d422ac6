//! How large the cost of a start term gets, by the analysis of data terms. For all start terms,
//! every symbol counts as a constructor, and a variable is the term of size 0 that each sort has.

use crate::algebra::{Expr, Interpretation, Param, Rate, SizeDomain, Tuple};
use crate::check::growth::{cost_rate, data_rates};
use crate::check::setting::Setting;
use crate::claim::{Method, Monotone, Problem};
use crate::trs::{Signature, Start, Trs};

pub struct Rates {
    /// For each sort, how each component grows on the arguments of start terms.
    pub components: Vec<Vec<Rate>>,
    /// For each symbol that can head a start term, how the cost of such terms grows.
    pub costs: Vec<Option<Rate>>,
}

/// Assumes complete, monotone functions from 0 up, whose first components are the costs.
pub fn rates_of_algebra(signature: &Signature, functions: &Interpretation, start: Start) -> Rates {
    let mut problem = Problem::new(Trs { signature: start.builders(signature), rules: Vec::new() });
    let mut priced = functions.clone();
    for function in priced.tuples.iter_mut().flatten() {
        let Tuple { params, size, .. } = function.clone();
        *function = Tuple::new(params, size[0].clone(), size);
    }
    problem.method = Method::tuples(priced);
    let setting = Setting::new(&problem, None);
    let components = data_rates(&setting);
    // Each level of a term raises its largest value to a fixed power at most.
    let is_polynomial = signature.symbol_ids().all(|id| {
        let (arguments, mut forms) = (setting.arguments(id), setting.forms());
        setting.tuple(id).size.iter().all(|component| {
            let form = arguments.normal_form(&mut forms, component).and_then(|it| it.into_number());
            let rate = |form| Rate::of_form(&forms, &form, &|_| Rate::LINEAR);
            form.is_ok_and(|form| rate(form).degree().is_some())
        })
    });
    let highest = if is_polynomial { Rate::DoublyExponential } else { Rate::Infinite };
    let costs = signature.symbol_ids().map(|id| {
        let rate = || cost_rate(&setting, id, &components).min(highest);
        match start {
            Start::Basic => signature[id].defined.then(rate),
            Start::All => Some(rate().min(components[signature[id].result.0][0])),
        }
    });
    let costs = costs.collect();
    let capped = |rates: Vec<Rate>| rates.into_iter().map(|rate| rate.min(highest)).collect();
    Rates { costs, components: components.into_iter().map(capped).collect() }
}

/// The same for the paper's tuples, from all terms. A term costs no more than all its calls
/// together, so that sum becomes a first component.
pub fn rates_of_tuples(setting: &Setting) -> Rates {
    let signature = setting.signature();
    let moved =
        |expr: &Expr| expr.substitute(&|Param { arg, component }| Expr::param(arg, component + 1));
    let tuples = signature.symbol_ids().map(|id| {
        let Tuple { params, cost, size, .. } = setting.tuple(id);
        let own = cost.iter().filter(|_| signature[id].defined).map(moved);
        let cost = Expr::sum(own.chain((0..params.len()).map(|arg| Expr::param(arg, 0))).collect());
        let components = [cost].into_iter().chain(size.iter().map(moved)).collect();
        Some(Monotone::function(params.clone(), components))
    });
    let domains: Vec<SizeDomain> =
        setting.interpretation.domains.iter().map(Monotone::with_cost).collect();
    let functions = Interpretation { domains, tuples: tuples.collect() };
    let mut rates = rates_of_algebra(signature, &functions, Start::All);
    for components in &mut rates.components {
        components.remove(0);
    }
    rates
}
