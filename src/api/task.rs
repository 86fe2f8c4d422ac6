//! What an exercise asks of an answer beyond its rules: a bound, by some methods, with some tuples.

use crate::algebra::{Expr, Rate, Tuple};
use crate::claim::{Kind, Method, Problem, Technique};
use crate::report;
use crate::syntax::Printer;
use crate::trs::Rewriting;
use crate::trs::{Question, SymbolId};
use serde::{Deserialize, Serialize};

/// An exercise's settings as the teacher wrote them, in a sheet, as attributes or as flags.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Task {
    /// The bound to reach, such as `2` for O(n²).
    pub bound: String,
    /// The methods that are allowed, with commas between them; by default all.
    pub methods: Option<String>,
    /// The symbols whose tuples must stay as given.
    pub fixed: Option<String>,
}

/// A degree to reach, or else any bound at all, by any method and with no tuple fixed.
impl From<Option<u32>> for Task {
    fn from(degree: Option<u32>) -> Self {
        let bound = degree.map_or("termination".to_owned(), |degree| degree.to_string());
        Self { bound, methods: None, fixed: None }
    }
}

/// The methods of which a proof has exactly one. The first is meant where a task names none.
const METHODS: [&str; 4] = ["tuples", "guards", "polynomials", "matrices"];

fn method_name(method: &Method) -> &'static str {
    match method {
        Method::Tuples { .. } => "tuples",
        Method::Guards(_) => "guards",
        Method::Monotone(algebra) => match algebra.kind {
            Kind::Polynomial => "polynomials",
            Kind::Matrix => "matrices",
            Kind::Tuple => "tuples",
        },
    }
}

/// A task that has been read against the exercise's text.
pub struct Demands {
    pub goal: Rate,
    /// Names of methods and techniques; `None` allows all.
    allowed: Option<Vec<&'static str>>,
    fixed: Vec<SymbolId>,
}

impl Demands {
    pub fn read(task: &Task, given: &Problem) -> Result<Self, String> {
        let goal = read_goal(&task.bound).ok_or_else(|| {
            format!(
                "`{}` is no bound. Write a degree, such as `2` for O(n²), or `log n`, `n log n`, \
                 `exp` or `termination`.",
                task.bound
            )
        })?;
        let allowed = task.methods.as_deref().map(read_methods).transpose()?;
        let fixed = read_fixed(task.fixed.as_deref().unwrap_or(""), given)?;
        Ok(Self { goal, allowed, fixed })
    }

    /// The whole task, in a sentence or two.
    pub fn words(&self, given: &Problem) -> String {
        let mut words = match self.goal {
            Rate::Finite => format!(
                "Prove that every {} terminates under {} rewriting.",
                report::question::start_term(given.question),
                if given.question.rewriting == Rewriting::Full { "full" } else { "innermost" }
            ),
            goal => format!("Prove {}.", report::formula::bound(goal).text),
        };
        if given.question != Question::default() && self.goal != Rate::Finite {
            words +=
                &format!(" The question is the {}.", report::question::subject(given.question));
        }
        if let Some(allowed) = &self.allowed {
            words += &format!(" Allowed: {}.", allowed.join(", "));
        }
        if !self.fixed.is_empty() {
            let printer = Printer::new(&given.trs.signature);
            let names = self.fixed.iter().map(|&symbol| format!("`[{}]`", printer.symbol(symbol)));
            words += &format!(" Keep what is given of {}.", names.collect::<Vec<_>>().join(", "));
        }
        words
    }

    pub fn check_methods(&self, answer: &Problem) -> Result<(), String> {
        let Some(allowed) = &self.allowed else { return Ok(()) };
        let techniques = answer.techniques().into_iter().map(Technique::name);
        match techniques.chain([method_name(&answer.method)]).find(|it| !allowed.contains(it)) {
            Some(used) => Err(format!(
                "The answer uses {used}, and the exercise allows only {}.",
                allowed.join(", ")
            )),
            None => Ok(()),
        }
    }

    /// `twins` holds the answer's symbol for each of the exercise's.
    pub fn check_fixed(
        &self,
        given: &Problem,
        answer: &Problem,
        twins: &[SymbolId],
    ) -> Result<(), String> {
        if !self.fixed.is_empty() && answer.trs.signature.functions.source.is_some() {
            return Err(
                "An exercise that fixes tuples cannot be answered `by specialise`.".to_owned()
            );
        }
        let Some(&changed) = self.fixed.iter().find(|&&id| !is_kept(id, given, answer, twins))
        else {
            return Ok(());
        };
        let tuple = Printer::new(&given.trs.signature).tuple(changed, given);
        Err(format!("The exercise fixes `{}`.", tuple.unwrap_or_default()))
    }
}

fn read_goal(written: &str) -> Option<Rate> {
    let written = written.replace(' ', "");
    let degree = |power: &str| match power {
        "" => Some(0),
        "n" => Some(1),
        _ => power.strip_prefix("n^")?.parse::<u16>().ok().map(u32::from),
    };
    match (&*written, written.strip_suffix("logn")) {
        ("", _) => None,
        ("exp", _) => Some(Rate::Exponential),
        ("termination", _) => Some(Rate::Finite),
        (_, Some(power)) => Some(Rate::Polynomial { degree: degree(power)?, logs: 1 }),
        (power, None) => power.parse().ok().or(degree(power)).map(Rate::of_degree),
    }
}

fn read_methods(written: &str) -> Result<Vec<&'static str>, String> {
    let mut known = METHODS.to_vec();
    known.extend(Technique::ALL.iter().map(|it| it.name()).filter(|it| !METHODS.contains(it)));
    let find = |name: &str| {
        let name = name.trim();
        known.iter().copied().find(|&it| it == name).ok_or_else(|| {
            format!("There is no method `{name}`. Choose from {}.", known.join(", "))
        })
    };
    let mut allowed: Vec<_> = written.split(',').map(find).collect::<Result<_, _>>()?;
    if !METHODS.iter().any(|method| allowed.contains(method)) {
        allowed.insert(0, METHODS[0]);
    }
    Ok(allowed)
}

fn read_fixed(written: &str, given: &Problem) -> Result<Vec<SymbolId>, String> {
    let signature = &given.trs.signature;
    let find = |name: &str| {
        let id = signature.symbol_ids().find(|&id| signature[id].name == name.trim_matches('|'));
        id.filter(|&id| given.interpretation().tuple(id).is_some()).ok_or_else(|| {
            format!("`{name}` is to be fixed, but the exercise gives no tuple for it.")
        })
    };
    written.split([',', ' ']).filter(|name| !name.is_empty()).map(find).collect()
}

/// Whether the answer has the given tuple of `symbol`, over sizes of the same shape and with the
/// same refund. Parameters may be renamed, and a cost or size that holds a `?` is free.
fn is_kept(symbol: SymbolId, given: &Problem, answer: &Problem, twins: &[SymbolId]) -> bool {
    fn renamed(expr: &Expr, twins: &[SymbolId]) -> Expr {
        match expr {
            Expr::Set(constants) => Expr::Set(constants.iter().map(|id| twins[id.0]).collect()),
            _ => expr.map_children(&mut |child| renamed(child, twins)),
        }
    }
    let parts = |tuple: &Tuple| [tuple.cost.clone(), tuple.size.clone()].concat();
    let shape = |problem: &Problem, id: SymbolId| {
        let symbol = &problem.trs.signature[id];
        let domains = &problem.interpretation().domains;
        let sorts = symbol.args.iter().chain([&symbol.result]);
        let widths: Vec<_> = sorts.map(|sort| domains[sort.0].width()).collect();
        (
            widths,
            problem.method.monotone().map(|it| (it.kind, it.least)),
            problem.method.refunds().get(&id).cloned(),
        )
    };
    let twin = twins[symbol.0];
    if answer.trs.signature.has_functions() {
        return answer.trs.signature.is_higher_order()
            && shape(given, symbol) == shape(answer, twin)
            && super::higher::is_kept((given, symbol), (answer, twin));
    }
    let tuples = given.interpretation().tuple(symbol).zip(answer.interpretation().tuple(twin));
    shape(given, symbol) == shape(answer, twin)
        && tuples.is_some_and(|(ours, theirs)| {
            let mut pairs = parts(ours).into_iter().zip(parts(theirs));
            pairs.all(|(ours, theirs)| ours.has_holes() || renamed(&ours, twins) == theirs)
        })
}
