//! Proving that a tuple's functions never fall when an argument grows.

use super::compare::{Decision, Inequality, Obstacle};
use super::setting::{Input, Inputs, Range, Setting};
use crate::algebra::{Expr, Number, Param, Size, Value};
use crate::trs::SymbolId;

/// One function of a tuple.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    /// A stage of the cost.
    Cost(usize),
    Size(usize),
}

/// What the checker found of one symbol's tuple.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum TupleFinding {
    /// It is built from monotone operations.
    PlainlyMonotone,
    /// Each function was compared with itself at a larger argument.
    Monotone,
    Missing,
    HasHoles,
    Undecided {
        part: Part,
        param: Param,
        obstacle: Obstacle,
    },
    /// The function is smaller at `larger` than at `smaller`, which differ only in `param`.
    Falls {
        part: Part,
        param: Param,
        smaller: Vec<Size>,
        larger: Vec<Size>,
    },
}

/// Whether the expression tests nothing and subtracts only constants.
pub fn is_plainly_monotone(expr: &Expr) -> bool {
    let mut plain = true;
    expr.visit(&mut |expr| match expr {
        Expr::Monus(_, subtracted) => plain &= subtracted.params().is_empty(),
        Expr::If(..) => plain = false,
        _ => {}
    });
    plain
}

pub fn check_tuple(setting: &Setting, symbol: SymbolId) -> TupleFinding {
    let tuple = setting.tuple(symbol);
    let mut finding = match (tuple.has_holes(), setting.is_written(symbol)) {
        (true, false) => return TupleFinding::Missing,
        (true, true) => TupleFinding::HasHoles,
        (false, _) => TupleFinding::PlainlyMonotone,
    };
    let costs = tuple.cost.iter().enumerate().map(|(stage, expr)| (Part::Cost(stage), expr));
    let sizes = tuple.size.iter().enumerate().map(|(index, expr)| (Part::Size(index), expr));
    for (part, expr) in costs.chain(sizes) {
        if is_plainly_monotone(expr) || expr.has_holes() {
            continue;
        }
        if finding == TupleFinding::PlainlyMonotone {
            finding = TupleFinding::Monotone;
        }
        let function = Function { setting, symbol };
        if function.is_monotone_by_its_form(expr) {
            continue;
        }
        for param in expr.params() {
            match function.grows_with(expr, param) {
                Ok(None) => {}
                Ok(Some((smaller, larger))) => {
                    return TupleFinding::Falls { part, param, smaller, larger };
                }
                Err(obstacle) if finding == TupleFinding::Monotone => {
                    finding = TupleFinding::Undecided { part, param, obstacle };
                }
                Err(_) => {}
            }
        }
    }
    finding
}

/// Judges expressions in the parameters of one symbol.
struct Function<'a> {
    setting: &'a Setting<'a>,
    symbol: SymbolId,
}

impl Function<'_> {
    /// A condition that stays true as arguments grow may choose the larger of two branches.
    fn is_monotone_by_its_form(&self, expr: &Expr) -> bool {
        let locally = match expr {
            Expr::Monus(_, subtracted) => subtracted.params().is_empty(),
            Expr::If(conditions, then, otherwise) => {
                let arguments = self.setting.arguments(self.symbol);
                conditions.iter().all(|condition| condition.right.params().is_empty())
                    && matches!(
                        compare(self.setting, &arguments, then, otherwise),
                        Decision::Holds(_)
                    )
            }
            _ => true,
        };
        locally && expr.children().into_iter().all(|child| self.is_monotone_by_its_form(child))
    }

    /// Smaller and larger arguments between which the value falls, if there are any.
    fn grows_with(&self, expr: &Expr, param: Param) -> Result<Option<Pair>, Obstacle> {
        Obstacle::exhausted().map_or(Ok(()), Err)?;
        let sorts = &self.setting.signature()[self.symbol].args;
        // One more argument says by how much the parameter grows.
        let increase = Expr::Param(Param { arg: sorts.len(), ..param });
        let variables = sorts.iter().chain([&sorts[param.arg]]);
        let inputs = self.setting.inputs(variables.map(|&sort| (sort, false)));
        let grown = match inputs.kinds[inputs.index(param)] {
            Input::Set(_) => Expr::Union(vec![Expr::Param(param), increase]),
            Input::Number if self.setting.ranges.numbers == Range::Naturals => {
                Expr::Add(vec![Expr::Param(param), Expr::Const(Number::ONE)])
            }
            Input::Number => Expr::Add(vec![Expr::Param(param), increase]),
        };
        let after =
            expr.substitute(&|read| if read == param { grown.clone() } else { Expr::Param(read) });
        match compare(self.setting, &inputs, &after, expr) {
            Decision::Holds(_) => Ok(None),
            Decision::Undecided(obstacle) => Err(obstacle),
            Decision::Fails(values) => {
                let mut smaller = inputs.sizes(&values);
                let value = grown.eval(&smaller).map_err(Obstacle::NoValue)?;
                smaller.pop();
                let mut larger = smaller.clone();
                larger[param.arg][param.component] = value;
                Ok(Some((smaller, larger)))
            }
        }
    }
}

/// Whether `left` is at least `right`, at all values of the inputs.
pub(super) fn compare(setting: &Setting, inputs: &Inputs, left: &Expr, right: &Expr) -> Decision {
    if let Some(obstacle) = Obstacle::exhausted() {
        return Decision::Undecided(obstacle);
    }
    let fails_at = |values: &[Value]| {
        let sizes = inputs.sizes(values);
        matches!((left.eval(&sizes), right.eval(&sizes)), (Ok(l), Ok(r)) if !l.is_at_least(&r))
    };
    let range = setting.ranges.numbers;
    let mut forms = setting.forms();
    let sides = [left, right].map(|side| inputs.normal_form(&mut forms, side));
    let inequality = Inequality { inputs, range, fails_at: &fails_at };
    inequality.decide(&mut forms, &sides[0], &sides[1])
}

type Pair = (Vec<Size>, Vec<Size>);
