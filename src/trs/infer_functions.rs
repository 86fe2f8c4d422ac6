//! The most general base sorts of a higher-order system. The shapes of its types stay.

use super::infer::{Places, name_sorts};
use super::{Signature, Sort, SortId, Term, Trs};
use std::ops::Range;

pub(super) fn infer(trs: &Trs) -> Trs {
    let old = &trs.signature;
    // A place is one base sort in a type, so a type is a range of places.
    let mut origins = Vec::new();
    let mut lay_out = |sorts: &[SortId]| {
        let start = origins.len();
        sorts.iter().for_each(|&sort| leaves(old, sort, &mut origins));
        start..origins.len()
    };
    let symbols: Vec<_> = old.symbol_ids().map(|id| lay_out(&old.sorts_with_result(id))).collect();
    let variables: Vec<Vec<_>> = (trs.rules.iter())
        .map(|rule| rule.vars.iter().map(|var| lay_out(&[var.sort])).collect())
        .collect();
    let mut places = Places::unjoined(origins.len());
    for (rule, variables) in trs.rules.iter().zip(&variables) {
        let mut join = Join { signature: old, symbols: &symbols, variables, places: &mut places };
        let (left, right) = (join.type_of(&rule.lhs), join.type_of(&rule.rhs));
        left.zip(right).for_each(|(left, right)| places.join(left, right));
    }
    // The least place of each class names it. What only `apply` and lambdas mention is left over.
    let named = old.functions.apply.map_or(0, |apply| symbols[apply.0].start);
    let (mut sorts, mut kept) = (Vec::<SortId>::new(), Vec::new());
    for (place, &origin) in origins.iter().enumerate() {
        sorts.push(match places.find(place) {
            first if first < place => sorts[first],
            _ if place >= named => SortId(0),
            _ => {
                kept.push(origin);
                SortId(kept.len() - 1)
            }
        });
    }
    let mut inferred = trs.clone();
    let mut base = Signature { symbols: old.symbols.clone(), ..Signature::default() };
    for (symbol, range) in base.symbols.iter_mut().zip(&symbols) {
        let mut start = range.start;
        for sort in symbol.args.iter_mut().chain([&mut symbol.result]) {
            let mut own = Vec::new();
            leaves(old, *sort, &mut own);
            start += own.len();
            *sort = sorts[start - 1];
        }
    }
    let declared = old.sorts[..old.base_sorts()].to_vec();
    let names: Vec<Sort> =
        name_sorts(&base, &kept, &Signature { sorts: declared, ..Signature::default() });
    let new = &mut inferred.signature;
    (new.sorts, new.functions.types) = (names, Vec::new());
    for (id, range) in old.symbol_ids().zip(symbols) {
        let mut leaves = sorts[range].iter();
        let args = old[id].args.iter().map(|&sort| rebuilt(old, sort, &mut leaves, new)).collect();
        (new.symbols[id.0].args, new.symbols[id.0].result) = (args, base[id].result);
    }
    for (rule, ranges) in inferred.rules.iter_mut().zip(variables) {
        for (var, range) in rule.vars.iter_mut().zip(ranges) {
            var.sort = rebuilt(old, var.sort, &mut sorts[range].iter(), new);
        }
    }
    new.functions.lambdas = inferred.rules[trs.written_rules().len()..].to_vec();
    inferred
}

fn leaves(signature: &Signature, sort: SortId, found: &mut Vec<SortId>) {
    let (args, result) = signature.function_type(sort);
    args.iter().for_each(|&arg| leaves(signature, arg, found));
    found.push(result);
}

/// A type of the same shape, on the given base sorts.
fn rebuilt(
    old: &Signature,
    sort: SortId,
    leaves: &mut std::slice::Iter<SortId>,
    new: &mut Signature,
) -> SortId {
    let args = old.function_type(sort).0.iter().map(|&arg| rebuilt(old, arg, leaves, new));
    let args: Vec<SortId> = args.collect();
    new.function_sort(&args, *leaves.next().expect("a type has a place for each base sort"))
}

struct Join<'a> {
    signature: &'a Signature,
    symbols: &'a [Range<usize>],
    variables: &'a [Range<usize>],
    places: &'a mut Places,
}

impl Join<'_> {
    /// The places of the term's type, once its arguments are joined to what takes them.
    fn type_of(&mut self, term: &Term) -> Range<usize> {
        let (mut rest, args) = match term {
            Term::Var(var) => return self.variables[var.0].clone(),
            Term::App(head, args) if self.signature.functions.apply == Some(*head) => {
                (self.type_of(&args[0]), &args[1..])
            }
            Term::App(head, args) => (self.symbols[head.0].clone(), &args[..]),
        };
        for arg in args {
            for place in self.type_of(arg) {
                self.places.join(rest.start, place);
                rest.start += 1;
            }
        }
        rest
    }
}
