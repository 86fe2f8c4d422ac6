//! Terms, rules, expressions and tuples as formulas.

use super::higher::draw;
use crate::algebra::{Expr, Interpretation, Number, Param, Rate, SizeDomain, Value};
use crate::trs::{Rule, Signature, SymbolId, Term, Variable};
use crate::view::math::Math;
use crate::view::proof::BoundView;

/// Subterms below this depth are drawn as dots, since a browser cannot pass on deeper trees.
const DRAWN_DEPTH: usize = 60;

pub fn symbol(signature: &Signature, id: SymbolId) -> Math {
    Math::Symbol { name: signature[id].name.clone(), defined: signature[id].defined }
}

pub fn term(signature: &Signature, term: &Term, vars: &[Variable]) -> Math {
    nested_term(signature, term, vars, 0)
}

fn nested_term(signature: &Signature, term: &Term, vars: &[Variable], depth: usize) -> Math {
    let is_infix = |term: &Term| {
        let is_sign =
            |id| signature.is_named(id) && !signature[id].name.contains(char::is_alphanumeric);
        term.args().len() == 2 && term.head().is_some_and(is_sign)
    };
    let is_lambda = |term: &Term| term.head().is_some_and(|id| signature.lambda(id).is_some());
    let (head, args) = match term {
        Term::Var(var) => return Math::variable(&vars[var.0].name),
        Term::App(head, args) if !signature.is_named(*head) && depth < DRAWN_DEPTH => {
            match signature.lambda(*head) {
                None => (nested_term(signature, &args[0], vars, depth), &args[1..]),
                // What it captures has the same names inside.
                Some(Rule { rhs, vars, .. }) => {
                    let bound = vars.last().iter().map(|var| Math::variable(&var.name)).collect();
                    let lambda = draw::lambda(bound, nested_term(signature, rhs, vars, depth + 1));
                    match &args[vars.len() - 1..] {
                        [] => return lambda,
                        later => (lambda.parenthesised(), later),
                    }
                }
            }
        }
        Term::App(head, args) if args.is_empty() => return symbol(signature, *head),
        Term::App(..) if depth >= DRAWN_DEPTH => return Math::word("…"),
        Term::App(head, args) => (symbol(signature, *head), &args[..]),
    };
    let mut items: Vec<Math> = Vec::with_capacity(args.len() + 1);
    for arg in args {
        let math = nested_term(signature, arg, vars, depth + 1);
        let bare = !is_lambda(arg) && (arg.args().is_empty() || is_infix(term) && !is_infix(arg));
        items.push(if bare { math } else { math.parenthesised() });
    }
    items.insert(usize::from(is_infix(term)), head);
    Math::Apply { items }
}

pub fn rule(signature: &Signature, rule: &Rule) -> Math {
    let arrow = if rule.is_weak() { "→=" } else { "→" };
    term(signature, &rule.lhs, &rule.vars).infix(arrow, term(signature, &rule.rhs, &rule.vars))
}

pub fn number(number: &Number) -> Math {
    let numerator = Math::number(number.numerator());
    if number.is_int() { numerator } else { numerator.over(Math::number(number.denominator())) }
}

pub fn value(signature: &Signature, value: &Value) -> Math {
    match value {
        Value::Number(value) => number(value),
        Value::Inf => Math::word("∞"),
        Value::Set(members) if members.is_empty() => Math::word("∅"),
        Value::Set(members) => {
            Math::joined(members.iter().map(|&id| symbol(signature, id)), ",").fenced("{", "}")
        }
    }
}

/// One component alone, and several in brackets.
pub fn components(mut components: Vec<Math>) -> Math {
    match components.len() {
        1 => components.remove(0),
        _ => Math::joined(components, ",").parenthesised(),
    }
}

pub fn size(signature: &Signature, size: &[Value]) -> Math {
    components(size.iter().map(|component| value(signature, component)).collect())
}

/// `⟨cost, size⟩`, each marked as what it is.
pub fn pair(cost: Math, size: Math) -> Math {
    cost.marked_as_cost().infix(",", size.marked_as_size()).fenced("⟨", "⟩")
}

/// One size component of a variable: `x`, or `q` with a subscript.
pub fn size_variable(name: &str, domain: &SizeDomain, component: usize) -> Math {
    match domain {
        SizeDomain::Components(names) => {
            Math::variable(name).subscript(Math::word(&names[component]))
        }
        SizeDomain::Number | SizeDomain::Set => Math::variable(name),
    }
}

/// `name(arguments)`.
pub fn call(name: Math, arguments: impl IntoIterator<Item = Math>) -> Math {
    Math::row([name, Math::joined(arguments, ",").parenthesised()])
}

/// How tightly a formula holds together.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Binding {
    Loose,
    Difference,
    Sum,
    Product,
    Power,
    Atom,
}

/// Draws expressions, given how to draw their parameters.
pub struct Exprs<'a> {
    pub signature: &'a Signature,
    pub param: &'a dyn Fn(Param) -> Math,
}

impl Exprs<'_> {
    pub fn draw(&self, expr: &Expr) -> Math {
        let all = |items: &[Expr]| items.iter().map(|item| self.draw(item)).collect::<Vec<_>>();
        match expr {
            Expr::Const(value) => number(value),
            Expr::Param(param) => (self.param)(*param),
            Expr::Inf => value(self.signature, &Value::Inf),
            Expr::Set(members) => value(self.signature, &Value::Set(members.clone())),
            Expr::Hole => Math::word("?"),
            Expr::Add(items) => Math::joined(items.iter().map(|item| self.summand(item)), "+"),
            Expr::Mul(items) => self.product(items),
            Expr::Div(inner, divisor) => self.draw(inner).over(number(divisor)),
            Expr::Monus(left, right) => {
                self.operand(left, Binding::Sum).infix("−", self.operand(right, Binding::Product))
            }
            Expr::Pow(base, power) => {
                self.operand(base, Binding::Atom).superscript(Math::number(power))
            }
            Expr::Exp(base, power) => Math::number(base).superscript(self.draw(power)),
            Expr::Max(items) => call(Math::word("max"), all(items)),
            Expr::Min(items) => call(Math::word("min"), all(items)),
            Expr::Floor(inner) => self.draw(inner).fenced("⌊", "⌋"),
            Expr::Ceil(inner) => self.draw(inner).fenced("⌈", "⌉"),
            Expr::Log2(inner) => {
                call(Math::word("log").subscript(Math::number(2)), [self.draw(inner)])
            }
            Expr::Union(items) => {
                Math::joined(items.iter().map(|item| self.operand(item, Binding::Sum)), "∪")
            }
            Expr::If(conditions, then, otherwise) => {
                let mut items = Vec::new();
                for condition in conditions {
                    let sides = [&condition.left, &condition.right];
                    items.push(Math::word(if items.is_empty() { "if" } else { "and" }));
                    items.push(Math::joined(sides.map(|side| self.side(side)), "≥"));
                }
                items.extend([Math::word("then"), self.side(then)]);
                items.extend([Math::word("else"), self.draw(otherwise)]);
                Math::Apply { items }
            }
        }
    }

    /// The expression, in brackets unless it is one term, so that a sum shows what was put into it.
    pub fn summand(&self, expr: &Expr) -> Math {
        self.operand(expr, Binding::Product)
    }

    /// The expression, in brackets if it could not stand beside `≥` without them.
    pub fn side(&self, expr: &Expr) -> Math {
        self.operand(expr, Binding::Difference)
    }

    fn operand(&self, expr: &Expr, needed: Binding) -> Math {
        let binding = match expr {
            Expr::If(..) => Binding::Loose,
            Expr::Monus(..) => Binding::Difference,
            Expr::Add(_) | Expr::Union(_) => Binding::Sum,
            Expr::Mul(_) | Expr::Div(..) => Binding::Product,
            Expr::Const(value) if !value.is_int() => Binding::Product,
            Expr::Pow(..) | Expr::Exp(..) => Binding::Power,
            _ => Binding::Atom,
        };
        if binding < needed { self.draw(expr).parenthesised() } else { self.draw(expr) }
    }

    /// A whole coefficient stands next to its variable; other factors get a dot between them.
    fn product(&self, factors: &[Expr]) -> Math {
        let is_variable = |expr: &Expr| match expr {
            Expr::Pow(base, _) => matches!(**base, Expr::Param(_)),
            _ => matches!(expr, Expr::Param(_)),
        };
        let mut items = Vec::new();
        for (index, factor) in factors.iter().enumerate() {
            let after_coefficient =
                index == 1 && matches!(&factors[0], Expr::Const(value) if value.is_int());
            if index > 0 && !(after_coefficient && is_variable(factor)) {
                items.push(Math::operator("·"));
            }
            items.push(self.operand(factor, Binding::Product));
        }
        Math::Row { items }
    }
}

/// `⟦f⟧ x y`, with the parameter names of its tuple.
pub fn tuple_head(signature: &Signature, interpretation: &Interpretation, id: SymbolId) -> Math {
    let params = interpretation.tuple(id).into_iter().flat_map(|tuple| &tuple.params);
    let head = symbol(signature, id).fenced("⟦", "⟧");
    Math::Apply {
        items: [head].into_iter().chain(params.map(|name| Math::variable(name))).collect(),
    }
}

/// A parameter of the tuple of `id`. Assumes that there is a tuple.
pub fn tuple_param(
    signature: &Signature,
    interpretation: &Interpretation,
    id: SymbolId,
    param: Param,
) -> Math {
    let Some(tuple) = interpretation.tuple(id) else { return Math::variable("?") };
    let argument = &|arg: usize, part: Option<usize>| {
        let (name, sort) = (&tuple.params[arg], signature[id].args[arg]);
        let component = |at| size_variable(name, &interpretation.domains[sort.0], at);
        part.map_or(Math::variable(name), component)
    };
    draw::TupleDrawer { signature, interpretation, symbol: id, tuple, argument }.param(param)
}

/// `⟨cost, size⟩` as written for a symbol, if it is.
pub fn tuple(signature: &Signature, interpretation: &Interpretation, id: SymbolId) -> Option<Math> {
    let tuple = interpretation.tuple(id)?;
    let param = |param| tuple_param(signature, interpretation, id, param);
    let exprs = Exprs { signature, param: &param };
    let cost = match tuple.cost.split_last() {
        Some((last, earlier)) if earlier.iter().all(|stage| *stage == Expr::ZERO) => {
            exprs.draw(last)
        }
        _ => Math::joined(tuple.cost.iter().map(|stage| exprs.draw(stage)), ";").parenthesised(),
    };
    Some(pair(cost, components(tuple.size.iter().map(|expr| exprs.draw(expr)).collect())))
}

/// `n`, `n²` and so on; `1` for degree 0.
pub fn power_of_n(degree: u32) -> Math {
    match degree {
        0 => Math::number(1),
        1 => Math::variable("n"),
        _ => Math::variable("n").superscript(Math::number(degree)),
    }
}

pub fn bound(bound: Rate) -> BoundView {
    let big_o = |inner: Math| call(Math::variable("O"), [inner]);
    let (name, math) = match bound {
        Rate::Zero | Rate::CONSTANT => ("constant", big_o(power_of_n(0))),
        Rate::LOGARITHMIC => {
            ("logarithmic", big_o(Math::Apply { items: vec![Math::word("log"), power_of_n(1)] }))
        }
        Rate::Polynomial { degree, logs: logs @ 1.. } => {
            let log = match logs {
                1 => Math::word("log"),
                _ => Math::word("log").superscript(Math::number(logs)),
            };
            let power = (degree > 0).then(|| power_of_n(degree));
            let items = power.into_iter().chain([log, power_of_n(1)]).collect();
            let names = ["polylogarithmic", "quasilinear"];
            (*names.get(degree as usize).unwrap_or(&"polynomial"), big_o(Math::Apply { items }))
        }
        Rate::Polynomial { degree, .. } => {
            let names = ["linear", "quadratic", "cubic"];
            (*names.get(degree as usize - 1).unwrap_or(&"polynomial"), big_o(power_of_n(degree)))
        }
        Rate::Exponential => ("exponential", Math::number(2).superscript(big_o(power_of_n(1)))),
        Rate::DoublyExponential => {
            let exponent = Math::number(2).superscript(big_o(power_of_n(1)));
            ("doubly exponential", Math::number(2).superscript(exponent))
        }
        Rate::Finite => ("finite", Math::word("finite")),
        Rate::Infinite => ("unbounded", Math::word("∞")),
    };
    BoundView { name: name.to_owned(), text: super::plain(&math), math, degree: bound.degree() }
}
