//! The sizes of the terms in one rule, as max-polynomials in the sizes of its variables.

use super::key::Key;
use super::polynomial::Poly;
use super::size::{Arguments, Assumptions, Size};
use crate::trs::{Rule, Signature, SymbolId, Term};
use rustc_hash::FxHashMap;

/// Evaluates the terms of one rule under a key. A size that is still to be found counts as `inf`.
pub struct Valuation<'a> {
    signature: &'a Signature,
    key: &'a Key,
    /// For each variable of the rule, the index of its first component in `images`.
    offsets: Vec<usize>,
    /// What each component of each variable stands for.
    images: Vec<Poly>,
    known: FxHashMap<(*const Term, usize), Size>,
    /// The parameters of the left side's head, none above its true value.
    pub left: Arguments,
}

impl<'a> Valuation<'a> {
    pub fn new(signature: &'a Signature, key: &'a Key, rule: &'a Rule) -> Self {
        let mut offsets = Vec::new();
        let mut count = 0;
        for var in &rule.vars {
            offsets.push(count);
            count += key.width(var.sort);
        }
        let images = (0..count).map(Poly::variable).collect();
        let known = FxHashMap::default();
        let mut valuation = Self { signature, key, offsets, images, known, left: Vec::new() };
        let patterns = valuation.params(rule.head(), rule.lhs.args(), &mut Assumptions::default());
        valuation.left = patterns.iter().map(|size| valuation.flatten(size, &patterns)).collect();
        valuation.known.clear();
        valuation
    }

    /// One polynomial in place of a pattern's size.
    ///
    /// Where a pattern's size is `max(x + 1, y)` and the left side has `x` and `y` nowhere else,
    /// the worst case is `y = x + 1`, since right sides are monotone. So the variables are tied
    /// together, which loses nothing. Otherwise one branch is kept.
    fn flatten(&mut self, size: &Size, patterns: &[Size]) -> Option<Poly> {
        let occurs_once = |var: &usize| {
            patterns.iter().filter(|pattern| pattern.variables().contains(var)).count() == 1
        };
        let shifted_variable = |branch: &Poly| {
            let var = branch.variables().next().filter(occurs_once)?;
            let shift = branch.constant_part();
            (*branch == Poly::variable(var).plus(shift, &Poly::constant(1.0)))
                .then_some((var, shift))
        };
        let tied: Vec<_> = match size.branches() {
            [_] => Vec::new(),
            branches => branches.iter().filter_map(shifted_variable).collect(),
        };
        let Some(&(leader, deepest)) = tied.iter().max_by(|a, b| a.1.total_cmp(&b.1)) else {
            return Some(size.branches().last()?.filtered(|summand| summand.unknown.is_none()));
        };
        let lifted = |by: f64| Poly::variable(leader).plus(by, &Poly::constant(1.0));
        for &(var, shift) in &tied {
            self.images[var] = lifted(deepest - shift);
        }
        Some(lifted(deepest))
    }

    /// The value of every parameter of `symbol`, applied to `args`.
    pub fn params(
        &mut self,
        symbol: SymbolId,
        args: &'a [Term],
        assumptions: &mut Assumptions,
    ) -> Vec<Size> {
        let params = self.key.params(&self.signature[symbol].args).into_iter();
        params.map(|(arg, component)| self.size(&args[arg], component, assumptions)).collect()
    }

    pub fn size(
        &mut self,
        term: &'a Term,
        component: usize,
        assumptions: &mut Assumptions,
    ) -> Size {
        let (symbol, args) = match term {
            Term::Var(var) => return self.images[self.offsets[var.0] + component].clone().into(),
            Term::App(symbol, args) => (*symbol, args),
        };
        if let Some(size) = self.known.get(&(std::ptr::from_ref(term), component)) {
            return size.clone();
        }
        let Some(function) = &self.key.sizes[symbol.0][component] else { return Size::Inf };
        // Only what is read is evaluated, so that nothing is assumed for the sake of the rest.
        let params = self.key.params(&self.signature[symbol].args);
        let mut values = vec![Size::Inf; params.len()];
        for param in function.variables() {
            let (arg, component) = params[param];
            values[param] = self.size(&args[arg], component, assumptions);
        }
        let size = function.at(&values, assumptions);
        self.known.insert((std::ptr::from_ref(term), component), size.clone());
        size
    }
}
