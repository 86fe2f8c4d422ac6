//! Calls, iterations and functions as formulas.

use crate::algebra::{Call, Expr, Factor, Form, Interpretation, Param, SizeDomain, Tuple};
use crate::check::higher::meaning::{Amount, Head, Meaning, Semantics, Unknown};
use crate::report::formula::{self, Exprs};
use crate::trs::{Signature, SortId, SymbolId, Variable};
use crate::view::math::Math;

/// The terms and factors in one drawn formula, those inside its unknowns included.
const LENGTH: usize = 400;

/// `F.c(x, y)` or `F.s(x, y)`.
fn applied(function: Math, is_cost: bool, args: Vec<Math>) -> Math {
    formula::call(function.subscript(Math::word(if is_cost { "c" } else { "s" })), args)
}

pub fn lambda(bound: Vec<Math>, body: Math) -> Math {
    let binders = Math::row([Math::word("λ"), Math::Apply { items: bound }, Math::word(".")]);
    Math::Apply { items: vec![binders, body] }
}

fn iterated(count: Math, start: Math, accumulator: &str, step: Math) -> Math {
    let step = lambda(vec![Math::variable(accumulator)], step);
    formula::call(Math::word("iterate"), [count, start, step])
}

fn component(whole: Math, domain: &SizeDomain, index: usize) -> Math {
    match domain {
        SizeDomain::Components(names) => whole.subscript(Math::word(&names[index])),
        _ => whole,
    }
}

/// Draws the expressions of one tuple, given how to draw its arguments.
pub struct TupleDrawer<'a> {
    pub signature: &'a Signature,
    pub interpretation: &'a Interpretation,
    pub symbol: SymbolId,
    pub tuple: &'a Tuple,
    /// An argument, or one component of its size.
    pub argument: &'a dyn Fn(usize, Option<usize>) -> Math,
}

impl TupleDrawer<'_> {
    pub fn expr(&self, expr: &Expr) -> Math {
        Exprs { signature: self.signature, param: &|param| self.param(param) }.draw(expr)
    }

    pub fn param(&self, Param { arg, component: index }: Param) -> Math {
        match (self.tuple.call(arg), self.sort(arg)) {
            (None, _) => (self.argument)(arg, Some(index)),
            (_, Some(sort)) => {
                component(self.whole(arg), &self.interpretation.domains[sort.0], index)
            }
            (_, None) => self.whole(arg),
        }
    }

    fn sort(&self, slot: usize) -> Option<SortId> {
        self.tuple.sort_of(slot, self.symbol, self.signature)
    }

    pub fn size(&self, size: &[Expr]) -> Math {
        let width =
            |slot| self.sort(slot).map_or(0, |it| self.interpretation.domains[it.0].width());
        match Expr::whole(size).filter(|&slot| width(slot) == size.len()) {
            Some(slot) => self.whole(slot),
            None => formula::components(size.iter().map(|expr| self.expr(expr)).collect()),
        }
    }

    fn whole(&self, slot: usize) -> Math {
        match self.tuple.call(slot) {
            None => (self.argument)(slot, None),
            Some(call @ (Call::Cost(function, args) | Call::Size(function, args))) => {
                let args = args.iter().map(|arg| self.size(arg)).collect();
                applied((self.argument)(*function, None), matches!(call, Call::Cost(..)), args)
            }
            Some(Call::Accumulator(name, _)) => Math::variable(name),
            Some(Call::Iterate { count, start, accumulator, step }) => {
                let name = crate::report::plain(&self.whole(*accumulator));
                iterated(self.expr(count), self.size(start), &name, self.size(step))
            }
        }
    }
}

/// Draws what terms denote.
pub struct Drawer<'s, 'a> {
    pub semantics: &'s mut Semantics<'a>,
    /// The variables whose names are taken.
    pub taken: Vec<Variable>,
    length: usize,
}

impl<'s, 'a> Drawer<'s, 'a> {
    pub fn new(semantics: &'s mut Semantics<'a>, taken: &[Variable]) -> Self {
        Self { semantics, taken: taken.to_vec(), length: 0 }
    }

    pub fn amount(&mut self, amount: &Amount) -> Math {
        self.length = 0;
        amount.as_ref().map_or(Math::word("?"), |form| self.form(form))
    }

    /// In brackets, unless it is one number, variable or call.
    pub fn factor(&mut self, amount: &Amount) -> Math {
        let is_one = |form: &Form| form.as_var().is_some() || form.as_constant().is_some();
        let math = self.amount(amount);
        if amount.as_ref().is_ok_and(|form| !is_one(form)) { math.parenthesised() } else { math }
    }

    fn form(&mut self, form: &Form) -> Math {
        let mut drawn = Vec::new();
        let expr = self.written(&Ok(form.clone()), &mut drawn);
        let param = &|param: Param| drawn[param.component - 1].clone();
        Exprs { signature: self.semantics.signature, param }.draw(&expr)
    }

    /// As an expression in which component `i + 1` of the first parameter is `drawn[i]`. So no
    /// part of it is taken for a whole size.
    pub fn written(&mut self, amount: &Amount, drawn: &mut Vec<Math>) -> Expr {
        let Ok(form) = amount else { return Expr::Hole };
        self.length = self.length.saturating_add(self.semantics.forms.length(form));
        if self.length > LENGTH {
            drawn.push(Math::word("…"));
            return Expr::param(0, drawn.len());
        }
        let expr = self.semantics.forms.to_expr(form, &|index| Expr::param(index, 0));
        let (unknowns, first) = (expr.params(), drawn.len() + 1);
        for param in &unknowns {
            let (whole, part) = self.unknown(param.arg);
            let domains = &self.semantics.interpretation.domains;
            drawn.push(
                part.map_or(whole.clone(), |(sort, at)| component(whole, &domains[sort.0], at)),
            );
        }
        expr.substitute(&|param| Expr::param(0, first + unknowns.range(..param).count()))
    }

    /// What an unknown is a component of, and which one of what sort.
    fn unknown(&mut self, index: usize) -> (Math, Option<(SortId, usize)>) {
        match self.semantics.unknowns[index].clone() {
            Unknown::Component(var, at) => {
                let Variable { name, sort } = &self.semantics.vars[var];
                (Math::variable(name), Some((*sort, at)))
            }
            Unknown::Call(var, args, part) => {
                let Variable { name, sort } = self.semantics.vars[var].clone();
                let result = self.semantics.signature.function_type(sort).1;
                let args = args.iter().map(|arg| self.size(arg)).collect();
                (applied(Math::variable(&name), part.is_none(), args), part.map(|at| (result, at)))
            }
            Unknown::Iterated(iteration, at) => {
                let it = self.semantics.iterations[iteration].clone();
                let (count, start) = (self.form(&it.count), self.size(&it.start));
                let Variable { name, sort } = &it.step.accumulator;
                let (name, any) = self.bind(name, *sort);
                let step = any.size().and_then(|any| self.semantics.step(&it.step, &any));
                let step = step.map_or(Math::word("?"), |step| self.size(&step));
                self.taken.pop();
                (iterated(count, start, &name, step), Some((*sort, at)))
            }
        }
    }

    /// A new variable, whose name is taken until it is popped.
    pub fn bind(&mut self, stem: &str, sort: SortId) -> (String, Meaning) {
        let name = Variable::fresh_name(stem, &self.taken, self.semantics.signature);
        self.taken.push(Variable { name: name.clone(), sort });
        (name.clone(), self.semantics.variable(Variable { name, sort }))
    }

    fn size(&mut self, size: &[Form]) -> Math {
        let index = |form: &Form| match form.as_var() {
            Some(Factor::Var(index)) => Some(index),
            _ => None,
        };
        // The components of one unknown size are made one after the other.
        if let Some(first) = index(&size[0]).filter(|_| size.len() > 1)
            && size.iter().map(index).eq((first..first + size.len()).map(Some))
            && let (whole, Some((sort, 0))) = self.unknown(first)
            && self.semantics.width(sort) == size.len()
        {
            return whole;
        }
        formula::components(size.iter().map(|form| self.form(form)).collect())
    }

    /// A size; for a function, `λx. ⟨cost, size⟩`.
    pub fn meaning(&mut self, meaning: &Meaning) -> Math {
        self.length = 0;
        match (meaning, meaning.size()) {
            (_, Ok(size)) => self.size(&size),
            (Meaning::Size(size), _) => {
                formula::components(size.iter().map(|it| self.amount(it)).collect())
            }
            (Meaning::Function(Head::Variable(var), given), _) if given.is_empty() => {
                Math::variable(&self.semantics.vars[*var].name)
            }
            (Meaning::Function(..), _) => {
                let (bound, cost, size) = self.function(meaning);
                lambda(bound, formula::pair(cost, size))
            }
            (Meaning::Lost(_), _) => Math::word("?"),
        }
    }

    /// Names for all arguments of a function, and its cost and size on them.
    pub fn function(&mut self, function: &Meaning) -> (Vec<Math>, Math, Math) {
        let signature = self.semantics.signature;
        let sorts = match function {
            Meaning::Function(head, given) => {
                &(match *head {
                    Head::Symbol(id) => &signature[id].args[..],
                    Head::Variable(var) => signature.function_type(self.semantics.vars[var].sort).0,
                    Head::Sample(_, sort) => signature.function_type(sort).0,
                })[given.len()..]
            }
            _ => &[],
        };
        let before = self.taken.len();
        let (names, args): (Vec<Math>, Vec<Meaning>) = (sorts.iter())
            .map(|&sort| {
                let stems =
                    if signature.is_function(sort) { ["F", "G", "H"] } else { ["x", "y", "z"] };
                let is_free = |stem: &&str| self.taken.iter().all(|var| var.name != *stem);
                let (name, any) =
                    self.bind(stems.into_iter().find(is_free).unwrap_or(stems[0]), sort);
                (Math::variable(&name), any)
            })
            .unzip();
        let (cost, size) = self.semantics.apply(function, &args);
        let drawn = (names, self.amount(&cost), self.meaning(&size));
        self.taken.truncate(before);
        drawn
    }
}
