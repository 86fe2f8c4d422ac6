//! What a general tuple may be made of: its parameters, its functions on those, and iterations.

use super::layout::Layout;
use crate::algebra::{Call, Expr, Tuple};
use crate::check::compare::combinations;
use crate::trs::{Signature, SortId, Symbol, Variable};

/// The calls of one function that each round adds, and the parts that sizes are made of.
const CALLS_PER_ROUND: usize = 9;
const SIZE_PARTS: usize = 16;

pub const TIERS: usize = 3;

/// An expression, and how many of the symbol's arguments it needs.
type Part = (Expr, usize);

#[derive(Default)]
pub struct Parts {
    numbers: Vec<Part>,
    sizes: Vec<Part>,
    /// Of calls on parameters alone, on an iteration, and on another call.
    costs: [Vec<Part>; TIERS],
}

/// A whole size that a function may be given, with its sort and the arguments that it needs.
type Argument = (Vec<Expr>, SortId, usize);

impl Parts {
    /// Adds the calls that the parts need to the tuple.
    pub fn new(signature: &Signature, symbol: &Symbol, layout: &Layout, tuple: &mut Tuple) -> Self {
        let (functions, data): (Vec<_>, Vec<_>) =
            symbol.args.iter().copied().enumerate().partition(|it| signature.is_function(it.1));
        let mut parts = Self::default();
        let mut arguments: Vec<Argument> = Vec::new();
        for &(arg, of) in &data {
            let components = 0..layout.measures[of.0].len();
            parts.numbers.extend(components.map(|at| (Expr::param(arg, at), arg + 1)));
            let sorts = (0..signature.base_sorts()).map(SortId);
            arguments
                .extend(sorts.filter_map(|it| Some((layout.inside(arg, of, it)?, it, arg + 1))));
        }
        // Each round calls the functions on what the one before has found.
        let (mut known, mut iterations) = (0, Vec::new());
        for round in 0..2 {
            let mut found = Vec::new();
            for &(function, sort) in &functions {
                let (sorts, result) = signature.function_type(sort);
                let mut add = |call| {
                    tuple.calls.push(call);
                    symbol.arity() + tuple.calls.len() - 1
                };
                let whole = |slot| -> Vec<Expr> {
                    (0..layout.measures[result.0].len()).map(|at| Expr::param(slot, at)).collect()
                };
                for choice in choices(sorts, &arguments, known) {
                    let needs = choice.iter().map(|it| it.2).fold(function + 1, usize::max);
                    let args: Vec<Vec<Expr>> = choice.iter().map(|it| it.0.clone()).collect();
                    let is_iterated = |arg: &Vec<Expr>| {
                        Expr::whole(arg).is_some_and(|it| iterations.contains(&it))
                    };
                    let tier = if args.iter().any(is_iterated) { 1 } else { 2 * round };
                    parts.costs[tier]
                        .push((Expr::param(add(Call::Cost(function, args.clone())), 0), needs));
                    found.push((whole(add(Call::Size(function, args.clone()))), result, needs));
                    // An argument of the result's sort can start an iteration over another one.
                    for place in (0..sorts.len()).filter(|&it| round == 0 && sorts[it] == result) {
                        let is_own =
                            |it: &&(usize, SortId)| Expr::whole(&args[place]) == Some(it.0);
                        let Some(&(start, _)) = data.iter().find(|it| is_own(it) && it.1 == result)
                        else {
                            continue;
                        };
                        for &(count, _) in data.iter().filter(|it| it.0 != start) {
                            let taken = tuple
                                .params
                                .iter()
                                .map(|name| Variable { name: name.clone(), sort });
                            let name =
                                Variable::fresh_name("a", &taken.collect::<Vec<_>>(), signature);
                            let accumulator = add(Call::Accumulator(name, result));
                            let mut inner = args.clone();
                            inner[place] = whole(accumulator);
                            let step = whole(add(Call::Size(function, inner)));
                            let (count, needs) = (Expr::param(count, 0), needs.max(count + 1));
                            let start = args[place].clone();
                            let size =
                                whole(add(Call::Iterate { count, start, accumulator, step }));
                            iterations.extend(Expr::whole(&size));
                            found.push((size, result, needs));
                        }
                    }
                }
            }
            known = arguments.len();
            for (size, _, needs) in &found {
                parts.sizes.extend(size.iter().map(|part| (part.clone(), *needs)));
            }
            arguments.extend(found);
        }
        parts
    }

    /// The sizes to try, the simplest first.
    pub fn sizes(&self) -> Vec<Expr> {
        let number = |value: u8| Expr::Const(value.into());
        let parts = self.numbers.iter().chain(&self.sizes).map(|part| &part.0);
        let parts: Vec<&Expr> = parts.take(SIZE_PARTS).collect();
        let mut sizes = vec![Expr::ZERO];
        for (index, &part) in parts.iter().enumerate() {
            sizes.push(part.clone());
            sizes.extend((2..=4).map(|factor| Expr::Mul(vec![number(factor), part.clone()])));
            for &other in &parts[..index] {
                let pair = vec![other.clone(), part.clone()];
                sizes.extend([Expr::Max(pair.clone()), Expr::Add(pair)]);
            }
        }
        let numbers = &parts[..self.numbers.len().min(parts.len())];
        for (index, &part) in numbers.iter().enumerate() {
            for (earlier, &other) in numbers[..=index].iter().enumerate() {
                let product = product(other, part);
                sizes
                    .extend(numbers.iter().map(|&it| Expr::Add(vec![product.clone(), it.clone()])));
                sizes.push(product);
                for &third in numbers[..earlier].iter().filter(|_| earlier < index) {
                    let triple = vec![third.clone(), other.clone(), part.clone()];
                    sizes.extend([Expr::Max(triple.clone()), Expr::Add(triple)]);
                }
            }
        }
        let plus = |size: &Expr, value| match size {
            Expr::Const(_) => number(value),
            Expr::Add(items) => Expr::Add([&items[..], &[number(value)]].concat()),
            _ => Expr::Add(vec![size.clone(), number(value)]),
        };
        let larger: Vec<Expr> = sizes.iter().map(|size| plus(size, 1)).collect();
        let largest = parts.iter().copied().chain([&sizes[0]]).map(|size| plus(size, 2));
        let largest: Vec<Expr> = largest.collect();
        [sizes, larger, largest].concat()
    }

    /// The summands of a cost that is due on so many arguments, as people order them.
    pub fn summands(&self, given: usize, tier: usize) -> Vec<Expr> {
        let due = |parts: &[Part]| -> Vec<Expr> {
            parts.iter().filter(|part| part.1 <= given).map(|part| part.0.clone()).collect()
        };
        let (numbers, costs) = (due(&self.numbers), due(&self.costs[..=tier].concat()));
        let mut summands: Vec<Expr> =
            costs.iter().flat_map(|cost| numbers.iter().map(|it| product(it, cost))).collect();
        summands.extend(costs);
        for (index, number) in numbers.iter().enumerate() {
            summands.extend(numbers[index..].iter().map(|other| product(number, other)));
        }
        [summands, numbers, vec![Expr::Const(1.into())]].concat()
    }
}

fn product(left: &Expr, right: &Expr) -> Expr {
    match left == right {
        true => Expr::Pow(left.clone().into(), 2),
        false => Expr::Mul(vec![left.clone(), right.clone()]),
    }
}

/// Arguments for a function, of which one at least comes after the first `known`.
fn choices<'a>(sorts: &[SortId], all: &'a [Argument], known: usize) -> Vec<Vec<&'a Argument>> {
    let fitting = |sort: &SortId| (0..all.len()).filter(|&it| all[it].1 == *sort).collect();
    let options: Vec<Vec<usize>> = sorts.iter().map(fitting).collect();
    let counts: Vec<usize> = options.iter().map(Vec::len).collect();
    let choices = combinations(&counts, 20 * CALLS_PER_ROUND).into_iter().filter_map(|choice| {
        let chosen = || options.iter().zip(&choice).map(|(options, &index)| options[index]);
        let is_new = known == 0 || chosen().filter(|&it| it >= known).count() == 1;
        is_new.then(|| chosen().map(|it| &all[it]).collect())
    });
    choices.take(if known == 0 { CALLS_PER_ROUND } else { 3 * CALLS_PER_ROUND }).collect()
}
