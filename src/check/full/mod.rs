//! The wider questions: full rewriting, and all start terms. `docs/full-rewriting.md` has the proofs.

mod algebra;
mod growth;
mod spare;

pub use algebra::{Judged, Shifted};
pub use growth::{Rates, rates_of_algebra, rates_of_tuples};
pub use spare::{Waste, first_waste};

use super::compare::Obstacle;
use crate::algebra::{Expr, Size, SizeDomain};
use crate::claim::{Method, Problem, Technique};
use crate::trs::{Rewriting, Start, SymbolId};

/// What a function has to do besides being weakly monotone.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Duty {
    /// Its value is never below the least one.
    StayAbove,
    /// Its cost rises by 1 when that of this argument does.
    Rise(usize),
}

/// Why a proof does not answer its question.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Flaw {
    /// It is argued for innermost rewriting only, and does not say `by innermost`.
    OnlyInnermost,
    /// The technique is argued for basic start terms only; `None` for sizes that are sets.
    OnlyBasic(Option<Technique>),
    /// `by innermost` is not shown to apply.
    NotSpare(Waste),
    /// A monotone algebra comes with proof steps.
    Steps,
    /// A monotone algebra has `inf` or a set in it.
    NotNumbers,
    /// The function fails its duty at these arguments.
    Fails(SymbolId, Duty, Vec<Size>),
    Undecided(SymbolId, Duty, Obstacle),
    /// Some cost may read a size that is `inf`.
    InfiniteCost,
}

/// Why the problem's method may not be used for its question. What is not named here as sound is
/// refused.
pub fn refusal(problem: &Problem) -> Option<Flaw> {
    let interpretation = problem.interpretation();
    let has_sets = interpretation.domains.contains(&SizeDomain::Set);
    if let Method::Monotone(_) = problem.method {
        let mut components = interpretation.tuples.iter().flatten().flat_map(|it| &it.size);
        let is_no_number = |expr: &Expr| matches!(expr, Expr::Inf | Expr::Set(_) | Expr::Union(_));
        if has_sets || components.any(|component| component.any(&is_no_number)) {
            return Some(Flaw::NotNumbers);
        }
        return (!problem.steps.is_empty()).then_some(Flaw::Steps);
    }
    if problem.is_blank() {
        return None;
    }
    if problem.question.start == Start::All {
        let further = problem.techniques().into_iter().find(|it| *it != Technique::Innermost);
        if has_sets || further.is_some() || !matches!(problem.method, Method::Tuples { .. }) {
            return Some(Flaw::OnlyBasic(further));
        }
    }
    match problem.question.rewriting {
        Rewriting::Innermost => None,
        Rewriting::Full if !problem.by_innermost => Some(Flaw::OnlyInnermost),
        Rewriting::Full => first_waste(&problem.trs, problem.question.start).map(Flaw::NotSpare),
    }
}
