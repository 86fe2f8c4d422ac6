//! Help with a text: what is wrong with its proof, and what its statements mean.

use super::run::sorted;
use super::task::{Demands, Task};
use crate::check::check;
use crate::deadline::Deadline;
use crate::diagnose::{Occasion, diagnose};
use crate::report;
use crate::syntax::diagnostic::Diagnostic;
use crate::syntax::{read, statement_at};
use crate::view::advice::{Advice, AdviceRequest, Meaning};
use crate::work;

/// Past the deadline, less is said.
pub fn advise(
    text: &str,
    request: &AdviceRequest,
    deadline: Deadline,
) -> Result<Advice, Vec<Diagnostic>> {
    let problem = read(text)?.problem;
    // The diagnosis reads terms and tuples as first-order ones.
    if problem.trs.signature.has_functions() {
        return Ok(Advice::default());
    }
    let (proof, sorted) = (check(&problem, deadline.share(0.4)), sorted(&problem));
    let resisted = request.search.as_ref().and_then(|search| search.resisted.as_ref());
    let task = request.goal.clone().map(|bound| Task { bound, ..None.into() });
    let occasion = Occasion {
        goal: task.and_then(|task| Demands::read(&task, &problem).ok()).map(|it| it.goal),
        searched: request.search.is_some(),
        resisted: resisted.and_then(|name| sorted.signature.symbol_named(name)),
    };
    work::until(deadline, || {
        let diagnosis = diagnose(&problem, &proof, &sorted, occasion, deadline);
        Ok(report::advice(&problem, &proof.setting(&problem), &sorted, &diagnosis, request))
    })
}

/// The statement at an offset in UTF-16 units.
pub fn meaning(text: &str, offset: usize) -> Option<Meaning> {
    let reading = read(text).ok();
    let statement = statement_at(text, reading.as_ref().map(|it| &it.ranges), offset)?;
    let paragraphs = reading.map(|reading| report::meaning(&reading.problem, &statement));
    Some(Meaning {
        range: statement.range,
        kind: statement.kind,
        paragraphs: paragraphs.unwrap_or_default(),
    })
}
