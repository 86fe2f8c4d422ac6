//! Rules flattened into a list of calls on unknown normal forms.

use super::fuel::{Exhausted, Fuel, Limited};
use super::linear::{DIMENSIONS, Linear};
use super::measures::Measures;
use crate::trs::{Rule, Signature, SortId, SymbolId, Term, VarId};

/// The most variables and calls of one rule.
const SLOTS: usize = 128;

/// The root of a normal form.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Root {
    Constructor(SymbolId),
    Stuck,
    /// That of the unknown in a slot.
    Open(usize),
}

/// An unknown normal form: a variable of the rule, or the result of a call.
#[derive(Clone, Debug)]
pub struct Slot {
    pub sort: SortId,
    pub sizes: Vec<Linear>,
}

/// The arguments of a call and then its result.
#[derive(Clone, Debug, Default)]
pub struct Site {
    pub roots: Vec<Root>,
    /// All their size components in a row, in terms of the rule's unknowns.
    pub sizes: Vec<Linear>,
}

#[derive(Clone, Debug)]
pub struct Call {
    pub symbol: SymbolId,
    pub term: Term,
    pub site: Site,
    /// The nearest call around this one, which waits for its result.
    pub parent: Option<usize>,
}

#[derive(Clone, Debug)]
pub struct Body {
    pub rule: Rule,
    pub dimensions: usize,
    /// The rule's variables, then the results of its calls.
    pub slots: Vec<Slot>,
    /// The left side's patterns, and what the right side returns.
    pub head: Site,
    /// The calls on the right, inner ones first.
    pub calls: Vec<Call>,
}

impl Body {
    /// The variables in `stuck` stand for stuck terms only. Assumes that the rule has a sort.
    pub fn new(
        signature: &Signature,
        measures: &Measures,
        rule: Rule,
        stuck: &[VarId],
        fuel: &mut Fuel,
    ) -> Limited<Self> {
        let heads = rule.rhs.subterms().filter_map(Term::head).filter(|&id| signature[id].defined);
        let mut sorts: Vec<SortId> = rule.vars.iter().map(|var| var.sort).collect();
        sorts.extend(heads.map(|id| signature[id].result));
        let dimensions = measures.dimensions(&sorts);
        if dimensions > DIMENSIONS || sorts.len() > SLOTS {
            return Err(Exhausted);
        }
        fuel.spend((rule.lhs.size() + rule.rhs.size()) * (dimensions + sorts.len() + 100))?;
        let mut builder =
            Builder { signature, measures, stuck, dimensions, slots: vec![], calls: vec![] };
        for var in &rule.vars {
            builder.open_slot(var.sort);
        }
        let mut head = Site::default();
        for pattern in rule.lhs.args() {
            builder.add(pattern, true, &mut head)?;
        }
        builder.add(&rule.rhs, false, &mut head)?;
        let Builder { slots, calls, .. } = builder;
        Ok(Self { rule, dimensions, slots, head, calls })
    }
}

struct Builder<'a> {
    signature: &'a Signature,
    measures: &'a Measures,
    stuck: &'a [VarId],
    dimensions: usize,
    slots: Vec<Slot>,
    calls: Vec<Call>,
}

impl Builder<'_> {
    fn open_slot(&mut self, sort: SortId) -> usize {
        let first: usize = self.slots.iter().map(|slot| slot.sizes.len()).sum();
        let unknowns = first..first + self.measures.width(sort);
        let sizes = unknowns.map(|index| Linear::unknown(index, self.dimensions)).collect();
        self.slots.push(Slot { sort, sizes });
        self.slots.len() - 1
    }

    fn add_slot(&self, slot: usize, site: &mut Site) {
        site.roots.push(Root::Open(slot));
        site.sizes.extend_from_slice(&self.slots[slot].sizes);
    }

    fn add_stuck(&self, sort: SortId, site: &mut Site) {
        site.roots.push(Root::Stuck);
        site.sizes.extend(vec![Linear::zero(self.dimensions); self.measures.width(sort)]);
    }

    /// Appends the normal form of `term` to `site`. In a pattern, a call is a stuck one.
    fn add(&mut self, term: &Term, in_pattern: bool, site: &mut Site) -> Limited<()> {
        match term {
            Term::Var(var) if self.stuck.contains(var) => {
                self.add_stuck(self.slots[var.0].sort, site);
            }
            Term::Var(var) => self.add_slot(var.0, site),
            Term::App(symbol, _) if in_pattern && self.signature[*symbol].defined => {
                self.add_stuck(self.signature[*symbol].result, site);
            }
            Term::App(symbol, args) => {
                let first_inner_call = self.calls.len();
                let mut inner = Site::default();
                for arg in args {
                    self.add(arg, in_pattern, &mut inner)?;
                }
                if self.signature[*symbol].defined {
                    let slot = self.add_call(*symbol, term, inner, first_inner_call);
                    self.add_slot(slot, site);
                } else {
                    site.roots.push(Root::Constructor(*symbol));
                    for size in &self.measures.sizes[symbol.0] {
                        site.sizes.push(size.at(&inner.sizes, self.dimensions)?);
                    }
                }
            }
        }
        Ok(())
    }

    /// Returns the slot of the call's result.
    fn add_call(&mut self, symbol: SymbolId, term: &Term, mut site: Site, inner: usize) -> usize {
        let index = self.calls.len();
        for call in &mut self.calls[inner..] {
            call.parent.get_or_insert(index);
        }
        let slot = self.open_slot(self.signature[symbol].result);
        self.add_slot(slot, &mut site);
        self.calls.push(Call { symbol, term: term.clone(), site, parent: None });
        slot
    }
}
