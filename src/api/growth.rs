//! Measuring how the steps grow with the size of the start term.

use super::run::sorted;
use crate::deadline::Deadline;
use crate::limits;
use crate::report::derivation::{self, Costs};
use crate::syntax::diagnostic::Diagnostic;
use crate::syntax::read;
use crate::trs::{Start, Symbol};
use crate::view::growth::{Growth, GrowthRequest};

const USUAL_SIZE: u32 = 30;

/// The worst start term for each size, with the proved bound if the text has a proof.
pub fn growth(
    text: &str,
    request: &GrowthRequest,
    deadline: Deadline,
) -> Result<Growth, Vec<Diagnostic>> {
    let problem = super::higher::as_written(read(text)?.problem);
    let trs = sorted(&problem);
    let is_asked = |name: &String| request.symbol.as_ref().is_none_or(|asked| asked == name);
    let is_head = |symbol: &Symbol| symbol.defined || problem.question.start == Start::All;
    let mut heads: Vec<_> = trs.signature.symbol_ids().collect();
    heads.retain(|&id| {
        !trs.signature.is_inner(id)
            && is_head(&trs.signature[id])
            && is_asked(&trs.signature[id].name)
    });
    if let (Some(name), []) = (&request.symbol, &heads[..]) {
        return Err(vec![Diagnostic::error(format!("No rule defines `{name}`."))]);
    }
    let max_size = request.max_size.unwrap_or(USUAL_SIZE).min(limits::GROWTH_SIZE) as usize;
    let mut growth = derivation::growth(
        &trs,
        problem.question,
        heads,
        max_size,
        Costs::new(&problem, deadline),
        deadline,
    );
    if trs.signature.base_sorts() > problem.trs.signature.base_sorts() {
        growth.notes.push(
            "Only terms that respect the sorts inferred from the rules count as basic here."
                .to_owned(),
        );
    }
    Ok(growth)
}
