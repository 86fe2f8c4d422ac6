//! From numbers to the statements and tuples of a proof.

use super::sizes::Sizes;
use crate::algebra::{Expr, Interpretation, Monomial, Number, Param, Poly, SizeDomain, Tuple};
use crate::check::guard::claims::{Case, Claims, Cost};
use crate::check::guard::linear::Linear;
use crate::check::guard::measures::{Measures, sorts_with_result};
use crate::check::guard::statement::{Clause, CostClause, Guards, Pattern, Relation, Shape, Test};
use crate::check::guard::system::STUCK;
use crate::problem::Problem;
use crate::trs::{SortId, SymbolId, Term, Trs, call_components};

pub fn problem(trs: &Trs, sizes: &Sizes, measures: &Measures, claims: &Claims) -> Problem {
    let writer = Writer { trs, measures };
    let mut guards = Guards::default();
    for symbol in call_components(trs).into_iter().flatten() {
        let outcomes = claims.facts[symbol.0].iter().flatten();
        guards.facts.extend(outcomes.map(|outcome| writer.clause(symbol, outcome)));
        let costs = claims.costs.iter().filter(|cost| cost.symbol == symbol);
        guards.costs.extend(costs.map(|cost| writer.cost(cost)));
    }
    Problem { interpretation: writer.interpretation(sizes), guards, ..Problem::new(trs.clone()) }
}

struct Writer<'a> {
    trs: &'a Trs,
    measures: &'a Measures,
}

impl Writer<'_> {
    fn interpretation(&self, sizes: &Sizes) -> Interpretation {
        let signature = &self.trs.signature;
        let mut interpretation = Interpretation::empty(signature);
        for (domain, components) in interpretation.domains.iter_mut().zip(&sizes.0) {
            if components.len() > 1 {
                *domain =
                    SizeDomain::Components(components.iter().map(|it| it.name().into()).collect());
            }
        }
        for id in signature.constructors().filter(|id| !self.measures.sizes[id.0].is_empty()) {
            let params = self.params(&signature[id].args);
            let size = self.measures.sizes[id.0].iter().map(|form| expr(&poly(form, &params)));
            let names = self.names(id, signature[id].arity());
            interpretation.tuples[id.0] = Some(Tuple::new(names, Expr::ZERO, size.collect()));
        }
        interpretation
    }

    /// The size components of the given sorts in a row.
    fn params(&self, sorts: &[SortId]) -> Vec<Param> {
        let of_arg = |(arg, &sort)| {
            (0..self.measures.width(sort)).map(move |component| Param { arg, component })
        };
        sorts.iter().enumerate().flat_map(of_arg).collect()
    }

    /// Names for a symbol's arguments and perhaps its result: those of its rules where they serve.
    fn names(&self, symbol: SymbolId, count: usize) -> Vec<String> {
        let signature = &self.trs.signature;
        let mut names: Vec<Option<String>> = vec![None; count];
        let is_free = |name: &String, names: &[Option<String>]| {
            name != STUCK
                && signature.symbol_named(name).is_none()
                && !names.iter().flatten().any(|it| it == name)
        };
        for rule in self.trs.rules.iter().filter(|rule| rule.head() == symbol) {
            for (arg, pattern) in rule.lhs.args().iter().enumerate() {
                let sort = signature[symbol].args[arg];
                let vars =
                    Term::vars(pattern).map(|var| &rule.vars[var.0]).filter(|var| var.sort == sort);
                let name = vars.last().map(|var| &var.name);
                if names[arg].is_none() && name.is_some_and(|name| is_free(name, &names)) {
                    names[arg] = name.cloned();
                }
            }
        }
        let sorts = sorts_with_result(signature, symbol);
        for place in 0..count {
            let stems: &[&str] = match place {
                _ if place == signature[symbol].arity() => &["r"],
                _ if self.measures.width(sorts[place]) == 0 => &["b"],
                _ => &["x", "y", "z"],
            };
            let numbered = (1..).map(|number| format!("{}{number}", stems[0]));
            let mut fresh = stems.iter().map(|&stem| stem.to_owned()).chain(numbered);
            names[place] = names[place].take().or_else(|| fresh.find(|name| is_free(name, &names)));
        }
        names.into_iter().flatten().collect()
    }

    fn clause(&self, symbol: SymbolId, case: &Case) -> Clause {
        let names = self.names(symbol, case.shapes.len());
        let pattern = |(shape, name): (&Shape, String)| match *shape {
            Shape::Any => Pattern::Name(name),
            Shape::Constant(constant) => Pattern::Constant(constant),
            Shape::Stuck => Pattern::Stuck,
        };
        let params = self.params(&sorts_with_result(&self.trs.signature, symbol));
        let mut tests = Vec::new();
        for (index, condition) in case.conditions.iter().enumerate() {
            let mirror = case.conditions.iter().position(|other| *other == condition.negated());
            if mirror.is_none_or(|mirror| mirror > index) {
                let form = self.settled(&poly(condition, &params), case);
                tests.extend(test(&form, mirror.is_some(), self.trs.signature[symbol].arity()));
            }
        }
        Clause { symbol, patterns: case.shapes.iter().zip(names).map(pattern).collect(), tests }
    }

    /// The polynomial with the sizes of constants and stuck terms put in, since those have no name.
    fn settled(&self, poly: &Poly<Param>, case: &Case) -> Poly<Param> {
        let image = |param: Param| match case.shapes[param.arg] {
            Shape::Any => Poly::var(param),
            Shape::Constant(id) => {
                Poly::constant(self.measures.sizes[id.0][param.component].constant())
            }
            Shape::Stuck => Poly::ZERO,
        };
        poly.substitute(&image).unwrap_or(Poly::ZERO)
    }

    fn cost(&self, cost: &Cost) -> CostClause {
        let params = self.params(&self.trs.signature[cost.symbol].args);
        let norms = cost
            .form
            .norms
            .iter()
            .map(|norm| expr(&self.settled(&poly(norm, &params), &cost.case)));
        let norms: Vec<Expr> = norms.collect();
        let terms =
            cost.form.products.iter().zip(&cost.coefficients).map(|(norms, coefficient)| {
                (Monomial::of(norms.iter().map(|&norm| (norm, 1))), coefficient.clone())
            });
        let sum = Poly::of(terms).to_expr(&mut |norm: usize| norms[norm].clone());
        let plain = Poly::from_expr(&sum).map(|poly| expr(&poly));
        CostClause { clause: self.clause(cost.symbol, &cost.case), cost: plain.unwrap_or(sum) }
    }
}

fn poly(form: &Linear, params: &[Param]) -> Poly<Param> {
    let terms = params.iter().map(|&param| Monomial::var(param));
    let monomials = [Monomial::ONE].into_iter().chain(terms);
    Poly::of(monomials.zip(form.numbers().iter().map(|&number| Number::from(number))))
}

fn expr(poly: &Poly<Param>) -> Expr {
    // `x - y - 1` reads better than `x - (y + 1)`.
    let (negative, terms) =
        (poly.negative_part(), |poly: &Poly<Param>| poly.to_expr(&mut Expr::Param));
    let subtrahends =
        [negative.filter(|term, _| !term.is_one()), negative.filter(|term, _| term.is_one())];
    subtrahends
        .iter()
        .filter(|part| !part.is_zero())
        .fold(terms(&poly.positive_part()), |rest, part| {
            Expr::Monus(Box::new(rest), Box::new(terms(part)))
        })
}

/// `form >= 0` or `form = 0`, with the result or else the first argument on the left.
fn test(form: &Poly<Param>, is_equation: bool, result: usize) -> Option<Test> {
    let params = form.vars();
    let subject = params.iter().find(|param| param.arg == result).or(params.first())?;
    let is_equation = is_equation || form.positive_part().is_zero();
    let (larger, smaller) = (expr(&form.positive_part()), expr(&form.negative_part()));
    let (left, relation, right) = if form.coefficient(&Monomial::var(*subject)) > Number::ZERO {
        (larger, Relation::AtLeast, smaller)
    } else {
        (smaller, Relation::AtMost, larger)
    };
    Some(Test { left, relation: if is_equation { Relation::Equal } else { relation }, right })
}
