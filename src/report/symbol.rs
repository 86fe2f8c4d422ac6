//! One symbol of a proof: its tuple, why that is monotone, its classes and its bound.

use super::{formula, name, plain, reason};
use crate::algebra::{Expr, Param, Poly, Size, SizeDomain};
use crate::check::Proof;
use crate::check::Status;
use crate::check::class::{self, Class};
use crate::check::monotone::{Part, TupleFinding};
use crate::check::setting::Setting;
use crate::syntax::diagnostic::TextRange;
use crate::trs::SymbolId;
use crate::view::math::{Math, Prose, prose};
use crate::view::proof::SymbolView;
use crate::work;

/// The classes of a symbol's cost and size.
#[derive(Clone, Copy, Default)]
pub struct Classes {
    pub cost: Option<Class>,
    pub size: Option<Class>,
}

impl Classes {
    pub fn of(setting: &Setting, symbol: SymbolId) -> Self {
        let (cost, size) = (class::of_cost(setting, symbol), class::of_size(setting, symbol));
        // A class that was cut short may be too high.
        if work::is_exhausted() { Self { cost: None, size: None } } else { Self { cost, size } }
    }
}

pub fn class_name(class: Class) -> &'static str {
    match class {
        Class::Constant => "constant",
        Class::Logarithmic => "logarithmically bounded",
        Class::Additive => "additive",
        Class::Linear => "linearly bounded",
        Class::Polynomial => "polynomially bounded",
        Class::Exponential => "exponentially bounded",
        Class::Finite => "finite",
        Class::Infinite => "unbounded",
    }
}

pub fn view(
    setting: &Setting,
    proof: &Proof,
    id: SymbolId,
    classes: Classes,
    range: Option<TextRange>,
) -> SymbolView {
    let (signature, interpretation) = (setting.signature(), setting.interpretation);
    let finding = proof.tuples().get(id.0);
    SymbolView {
        name: signature[id].name.clone(),
        defined: signature[id].defined,
        range,
        head: formula::tuple_head(signature, interpretation, id),
        tuple: setting
            .is_written(id)
            .then(|| formula::tuple(signature, interpretation, id))
            .flatten(),
        refund: refund(setting, id),
        status: finding.map_or(Status::Undecided, TupleFinding::status),
        reason: finding.map_or(prose!["It was not judged."], |one| explain(setting, id, one)),
        cost_class: classes.cost.map(|class| class_name(class).to_owned()),
        size_class: classes.size.map(|class| class_name(class).to_owned()),
        bound: proof.bound_of(id).map(formula::bound),
    }
}

/// `refund ⟦f⟧ z = 2z`.
fn refund(setting: &Setting, id: SymbolId) -> Option<Math> {
    let signature = setting.signature();
    let domain = setting.domain(signature[id].result);
    let rates = setting.refund(id)?.iter().take(domain.width()).enumerate();
    let amount = rates.fold(Poly::ZERO, |sum, (component, rate)| {
        &sum + &Poly::var(Param { arg: 0, component }).scaled(rate)
    });
    let param = |param: Param| formula::size_variable("z", domain, param.component);
    let amount =
        formula::Exprs { signature, param: &param }.draw(&amount.to_expr(&mut Expr::Param));
    let head = formula::symbol(signature, id).fenced("⟦", "⟧");
    let left = Math::Apply { items: vec![Math::word("refund"), head, Math::variable("z")] };
    Some(left.infix("=", amount.marked_as_cost()))
}

/// `the cost of f`, `the size m of f`.
fn part_name(setting: &Setting, id: SymbolId, part: Part) -> String {
    let symbol = name(setting.signature(), id);
    match (part, setting.domain(setting.signature()[id].result)) {
        (Part::Cost(_), _) => format!("the cost of {symbol}"),
        (Part::Size(index), SizeDomain::Components(names)) => {
            format!("the size {} of {symbol}", names[index])
        }
        (Part::Size(_), _) => format!("the size of {symbol}"),
    }
}

/// What is wrong with a written, finished tuple, as a clause.
pub fn trouble(setting: &Setting, id: SymbolId, finding: &TupleFinding) -> Option<String> {
    match finding {
        TupleFinding::Falls { part, .. } => {
            Some(format!("{} is not monotone", part_name(setting, id, *part)))
        }
        TupleFinding::Undecided { part, param, obstacle } => Some(format!(
            "{} is not shown to be monotone in {}, as {}",
            part_name(setting, id, *part),
            plain(&formula::tuple_param(setting.signature(), setting.interpretation, id, *param)),
            reason::obstacle(setting, *obstacle, &[id])
        )),
        _ => None,
    }
}

pub fn explain(setting: &Setting, id: SymbolId, finding: &TupleFinding) -> Prose {
    let signature = setting.signature();
    let clause = super::capitalised(&trouble(setting, id, finding).unwrap_or_default());
    match finding {
        TupleFinding::PlainlyMonotone => prose!["Monotone: it is built from monotone operations."],
        TupleFinding::Monotone => {
            prose!["Monotone: no part falls when an argument grows, which was proved for each."]
        }
        TupleFinding::Missing => prose!["It has no tuple yet."],
        TupleFinding::HasHoles => prose!["Its tuple has holes."],
        TupleFinding::Undecided { .. } => prose![clause + "."],
        TupleFinding::Falls { part, smaller, larger, .. } => {
            let tuple = setting.tuple(id);
            let expr = match *part {
                Part::Cost(stage) => &tuple.cost[stage],
                Part::Size(component) => &tuple.size[component],
            };
            let value = |sizes: &[Size]| match expr.eval(sizes) {
                Ok(value) => formula::value(signature, &value),
                Err(_) => Math::word("?"),
            };
            let place = |sizes: &[Size]| {
                let equations = expr.params().into_iter().map(|param| {
                    let value = formula::value(signature, &sizes[param.arg][param.component]);
                    formula::tuple_param(signature, setting.interpretation, id, param)
                        .infix("=", value)
                });
                Math::joined(equations, ",")
            };
            let mut reason = prose![clause + ": it is ", value(smaller), " at ", place(smaller)];
            reason.extend(prose![", but ", value(larger), " at ", place(larger), ". "]);
            reason.push(
                "A step that shrinks an argument could then make the whole term dearer.".into(),
            );
            reason
        }
    }
}
