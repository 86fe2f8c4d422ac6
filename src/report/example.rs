//! A rule at concrete sizes: counterexamples, and the values that a student chooses.

use super::written::Written;
use super::{formula, plain};
use crate::algebra::{Evaluated, Expr, Number, Param, Poly, SizeDomain, Value};
use crate::check::lower::Rules;
use crate::work;

use crate::check::Status;
use crate::check::data::{DataTerms, Datum};
use crate::check::model::{Requirement, RuleModel};
use crate::check::setting::{Input, Range, Setting};
use crate::limits;
use crate::syntax::Printer;
use crate::trs::{Rule, SortId, Term, Trs, VarId, Variable};
use crate::view::math::Math;
use crate::view::proof::{EvaluatedComparison, RuleEvaluation, SizeInput};

/// A rule on data terms.
pub struct Instance {
    pub math: Math,
    pub start_term: String,
}

/// Values at which a requirement fails: those of small data terms if it fails there too, else `found`.
pub fn counterexample(
    model: &RuleModel,
    data: &DataTerms,
    requirement: Requirement,
    found: &[Value],
) -> Vec<Value> {
    let fails = |values: &[Value]| {
        // Variables range over finite sizes.
        !values.contains(&Value::Inf) && model.holds_at(requirement, values) == Ok(false)
    };
    let values = |terms: &[&Datum]| -> Vec<Value> {
        terms.iter().flat_map(|datum| datum.size.clone()).collect()
    };
    let sorts: Vec<SortId> = model.rule.vars.iter().map(|var| var.sort).collect();
    let is_shown =
        |terms: &[&Datum]| fails(&values(terms)) && instance(model, data, &values(terms)).is_some();
    let has_stuck_pattern = !model.rule.lhs.has_constructor_args(model.setting.signature());
    let shown = has_stuck_pattern.then(|| data.find(&sorts, &is_shown)).flatten();
    if let Some(terms) = shown.or_else(|| data.find(&sorts, &|terms| fails(&values(terms)))) {
        return values(&terms);
    }
    // A variable that does not matter may have been left at a size that no term has.
    let realised = sorts.iter().zip(model.inputs.sizes(found)).flat_map(|(&sort, size)| {
        let exists = term_of_size(model.setting, data, sort, &size).is_some();
        data.of(sort).first().filter(|_| !exists).map_or(size, |datum| datum.size.clone())
    });
    Some(realised.collect::<Vec<_>>()).filter(|values| fails(values)).unwrap_or(found.to_vec())
}

enum DataTerm<'a> {
    Small(&'a Term),
    /// Too long to write out, and written as in a start term.
    Numeral(String),
}

fn term_of_size<'a>(
    setting: &Setting,
    data: &'a DataTerms,
    sort: SortId,
    size: &[Value],
) -> Option<DataTerm<'a>> {
    if let Some(datum) = data.of(sort).iter().find(|datum| datum.size == size) {
        return Some(DataTerm::Small(&datum.term));
    }
    let signature = setting.signature();
    let size_of = |name: &str, args: &[SortId]| {
        let mut constructors = signature.constructors_of(sort);
        let id =
            constructors.find(|&id| signature[id].name == name && signature[id].args == args)?;
        Poly::from_expr(&setting.tuple(id).size[0])
    };
    let [Value::Number(size)] = size else { return None };
    let step = &size_of("s", &[sort])? - &Poly::from_expr(&Expr::param(0, 0))?;
    let step = step.as_constant().filter(|step| !step.is_zero())?;
    let count = (size - size_of("0", &[])?.constant_term()) / step;
    let count = usize::try_from(count.floor()).ok().filter(|_| count.is_int())?.to_string();
    let is_free = signature.symbol_named(&count).is_none();
    (is_free && count.len() < limits::START_TERM_SIZE.to_string().len())
        .then_some(DataTerm::Numeral(count))
}

/// Whether a data term is known for each of these sizes.
pub fn is_realised(model: &RuleModel, data: &DataTerms, values: &[Value]) -> bool {
    let mut sizes = model.rule.vars.iter().zip(model.inputs.sizes(values));
    sizes.all(|(var, size)| term_of_size(model.setting, data, var.sort, &size).is_some())
}

/// Whether the system as written has this innermost step. A variable stands for any normal form.
fn is_step(trs: &Trs, lhs: &Term, rhs: &Term) -> bool {
    let mut heads = lhs.subterms().chain(rhs.subterms()).filter_map(Term::head);
    let size =
        trs.signature.symbols.len() + trs.rules.iter().map(|rule| rule.rhs.size()).sum::<usize>();
    if heads.any(|head| head.0 >= trs.signature.written_symbols())
        || work::spend(300 * size).is_none()
    {
        return false;
    }
    let rules = Rules::new(trs);
    let contract = |rule| rules.contract(lhs, rule, 0, &mut |call, _| call.clone());
    rules.candidates(lhs).any(|rule| contract(rule).is_ok_and(|result| result == *rhs))
}

/// The rule on data terms with exactly these sizes, if some are known and rewriting them confirms
/// that this is an innermost step.
pub fn instance(model: &RuleModel, data: &DataTerms, values: &[Value]) -> Option<Instance> {
    let (mut terms, mut numerals) = (Vec::new(), Vec::<Variable>::new());
    for (var, size) in model.rule.vars.iter().zip(model.inputs.sizes(values)) {
        terms.push(match term_of_size(model.setting, data, var.sort, &size)? {
            DataTerm::Small(term) => term.clone(),
            DataTerm::Numeral(name) => {
                let known = numerals.iter().position(|numeral| numeral.name == name);
                numerals.extend(known.is_none().then_some(Variable { name, sort: var.sort }));
                Term::Var(VarId(known.unwrap_or(numerals.len() - 1)))
            }
        });
    }
    let mut symbols = model.rule.lhs.subterms().filter_map(Term::head);
    symbols.all(|symbol| model.setting.is_written(symbol)).then_some(())?;
    let [lhs, rhs] =
        [&model.rule.lhs, &model.rule.rhs].map(|side| side.map_vars(&|v| terms[v.0].clone()));
    // Where calls share an input, the values name a cut that the real step need not make.
    (model.parts.is_empty() && is_step(model.setting.written, &lhs, &rhs)).then_some(())?;
    let signature = model.setting.signature();
    let rule = Rule::new(lhs, rhs, numerals, model.rule.is_weak());
    let start_term = Printer::new(signature).term(&rule.lhs, &rule.vars);
    Some(Instance { math: formula::rule(signature, &rule), start_term })
}

/// `x = 1, q.l = 0`; of many inputs, only those that are not 0.
pub fn assignment(model: &RuleModel, values: &[Value]) -> Math {
    const LISTED: usize = 8;
    let signature = model.setting.signature();
    let listed =
        values.iter().enumerate().filter(|(_, v)| values.len() <= LISTED || **v != Value::ZERO);
    let mut equations: Vec<Math> = listed
        .map(|(input, value)| {
            let variable = Written(model).variable(model.inputs.param(input));
            variable.infix("=", formula::value(signature, value))
        })
        .collect();
    if equations.len() < values.len() {
        let rest = if equations.is_empty() { "every size" } else { "the others" };
        equations.push(Math::word(rest).infix("=", Math::number(0)));
    }
    Math::joined(equations, ",")
}

pub fn value_text(model: &RuleModel, value: &Value) -> String {
    match value {
        Value::Set(members) if members.is_empty() => "{}".to_owned(),
        _ => plain(&formula::value(model.setting.signature(), value)),
    }
}

pub fn inputs(model: &RuleModel, values: &[Value]) -> Vec<SizeInput> {
    let inputs = model.inputs.kinds.iter().zip(values).enumerate();
    let view = |(index, (kind, value)): (usize, (&Input, &Value))| {
        let math = Written(model).variable(model.inputs.param(index));
        let choices = choices(kind).map(|sets| sets.map(|set| value_text(model, &set)).collect());
        SizeInput { label: plain(&math), math, value: value_text(model, value), choices }
    };
    inputs.map(view).collect()
}

fn choices<'a>(input: &Input<'a>) -> Option<impl Iterator<Item = Value> + use<'a>> {
    match *input {
        Input::Number => None,
        Input::Set(family) => Some(family.sets.iter().cloned().map(Value::Set)),
    }
}

/// Reads one value for each input, or says which cannot be used and why.
pub fn read_values(model: &RuleModel, texts: &[String]) -> Result<Vec<Value>, String> {
    let kinds = &model.inputs.kinds;
    if texts.len() != kinds.len() {
        return Err(format!("Give one value for each input of the rule: {} in all.", kinds.len()));
    }
    let naturals = model.setting.ranges.numbers == Range::Naturals;
    let read = |(index, (kind, text)): (usize, (&Input, &String))| {
        let param: Param = model.inputs.param(index);
        let wrong =
            |what: &str| format!("`{}` must be {what}.", plain(&Written(model).variable(param)));
        let Some(mut sets) = choices(kind) else {
            return match read_number(text.trim()) {
                Some(number) if number.is_int() || !naturals => Ok(number.into()),
                _ if naturals => Err(wrong("a whole number from 0 up, of at most 1000 digits")),
                _ => Err(wrong("a number from 0 up, such as `2` or `1/2`")),
            };
        };
        let squeezed = |text: &str| text.replace('∅', "{}").split_whitespace().collect::<String>();
        sets.find(|set| squeezed(&value_text(model, set)) == squeezed(text))
            .ok_or_else(|| wrong("one of the sets that a normal form can have"))
    };
    kinds.iter().zip(texts).enumerate().map(read).collect()
}

/// `3`, `1/2` or `0.5`.
pub(super) fn read_number(text: &str) -> Option<Number> {
    let natural = |digits: &str| {
        let is_plain = digits.len() <= 1000 && digits.bytes().all(|byte| byte.is_ascii_digit());
        digits.parse::<dashu_int::UBig>().ok().filter(|_| is_plain).map(Number::from)
    };
    if let Some((top, bottom)) = text.split_once('/') {
        return Some(natural(top.trim())? / natural(bottom.trim()).filter(|n| !n.is_zero())?);
    }
    match text.split_once('.') {
        Some((whole, places)) => {
            Some(natural(whole)? + natural(places)? / Number::from(10).pow(places.len() as isize))
        }
        None => natural(text),
    }
}

/// `cost`, `size` or `size m`.
pub fn label(model: &RuleModel, requirement: Requirement) -> String {
    let result = model.setting.signature()[model.rule.head()].result;
    match (requirement, model.setting.domain(result)) {
        (Requirement::Cost | Requirement::AmortisedCost, _) => "cost".to_owned(),
        (Requirement::LaterCost(argument), _) => {
            let var = &model.rule.vars[model.rule.vars.len() - model.added + argument - 1];
            format!("cost on {}", var.name)
        }
        (Requirement::Size(component), SizeDomain::Components(names)) => {
            format!("size {}", names[component])
        }
        (Requirement::Size(_), _) => "size".to_owned(),
    }
}

/// `left ≥ steps + right`, or its negation. A `right` of `None` is 0.
pub fn inequality(
    model: &RuleModel,
    requirement: Requirement,
    (left, right): (Math, Option<Math>),
    holds: bool,
) -> Math {
    let is_size = matches!(requirement, Requirement::Size(_));
    let result = model.setting.signature()[model.rule.head()].result;
    let relation = match (is_size && model.setting.is_set(result), holds) {
        (true, true) => "⊇",
        (true, false) => "⊉",
        (false, true) => "≥",
        (false, false) => "≱",
    };
    let mark = if is_size { Math::marked_as_size } else { Math::marked_as_cost };
    let right = match (model.steps(requirement), right) {
        (0, Some(right)) => mark(right),
        (steps, Some(right)) => Math::number(steps).infix("+", mark(right)),
        (steps, None) => Math::number(steps),
    };
    mark(left).infix(relation, right)
}

pub fn evaluated(
    model: &RuleModel,
    requirement: Requirement,
    values: &[Value],
) -> EvaluatedComparison {
    let (left, right) = model.evaluate(requirement, values);
    let draw = |side: &Evaluated| match side {
        Ok(value) => formula::value(model.setting.signature(), value),
        Err(_) => Math::word("?"),
    };
    let status = match model.holds_at(requirement, values) {
        Ok(true) => Status::Holds,
        Ok(false) => Status::Fails,
        Err(_) => Status::Undecided,
    };
    let is_absent = right == Ok(Value::ZERO) && model.steps(requirement) > 0;
    let sides = (draw(&left), (!is_absent).then(|| draw(&right)));
    EvaluatedComparison {
        label: label(model, requirement),
        is_cost: !matches!(requirement, Requirement::Size(_)),
        evaluated: inequality(model, requirement, sides, status != Status::Fails),
        status,
    }
}

/// All of a rule's inequalities at the given values.
pub fn evaluation(model: &RuleModel, values: &[Value]) -> RuleEvaluation {
    let requirements = model.requirements().into_iter();
    let comparisons: Vec<_> =
        requirements.map(|requirement| evaluated(model, requirement, values)).collect();
    let found = instance(model, &DataTerms::new(model.setting), values);
    let (instance, start_term) = found.map(|found| (found.math, found.start_term)).unzip();
    let status = comparisons.iter().map(|one| one.status).max().unwrap_or(Status::Holds);
    RuleEvaluation { status, comparisons, instance, start_term }
}
