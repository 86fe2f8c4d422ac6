//! Rules flattened into a list of calls on unknown normal forms.

use super::fuel::{Exhausted, Fuel, Limited};
use super::linear::{DIMENSIONS, Linear};
use super::measures::{Measures, Piece};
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

/// A size in several pieces, such as the `max` at a constructor. It is an unknown of its own.
#[derive(Clone, Debug)]
pub struct Choice {
    pub term: Term,
    pub component: usize,
    /// For each piece, the conditions that say that it applies and is the unknown's value.
    pub alternatives: Vec<Vec<Linear>>,
}

#[derive(Clone, Debug)]
pub struct Body {
    pub rule: Rule,
    pub dimensions: usize,
    /// The rule's variables, then the results of its calls.
    pub slots: Vec<Slot>,
    /// Their unknowns come after those of the slots.
    pub choices: Vec<Choice>,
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
        let first_choice = measures.dimensions(&sorts);
        let dimensions = first_choice + count_choices(signature, measures, &rule);
        if dimensions > DIMENSIONS || sorts.len() > SLOTS {
            return Err(Exhausted);
        }
        fuel.spend((rule.lhs.size() + rule.rhs.size()) * (dimensions + sorts.len() + 100))?;
        let mut builder = Builder {
            signature,
            measures,
            stuck,
            dimensions,
            first_choice,
            choices: vec![],
            slots: vec![],
            calls: vec![],
        };
        for var in &rule.vars {
            builder.open_slot(var.sort);
        }
        let mut head = Site::default();
        for pattern in rule.lhs.args() {
            builder.add(pattern, true, &mut head)?;
        }
        builder.add(&rule.rhs, false, &mut head)?;
        let Builder { slots, choices, calls, .. } = builder;
        Ok(Self { rule, dimensions, slots, choices, head, calls })
    }
}

/// At least as many as the builder makes: equal terms share theirs, unless they hold a call.
fn count_choices(signature: &Signature, measures: &Measures, rule: &Rule) -> usize {
    let mut seen = Vec::new();
    let mut count = 0;
    for term in rule.lhs.subterms().chain(rule.rhs.subterms()) {
        let sizes = term.head().map_or(&[][..], |head| &measures.sizes[head.0]);
        let choices = sizes.iter().filter(|pieces| pieces.len() > 1).count();
        if choices > 0 && count <= DIMENSIONS && !seen.contains(&term) {
            seen.extend(term.is_constructor_term(signature).then_some(term));
            count += choices;
        }
    }
    count
}

struct Builder<'a> {
    signature: &'a Signature,
    measures: &'a Measures,
    stuck: &'a [VarId],
    dimensions: usize,
    first_choice: usize,
    choices: Vec<Choice>,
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
            Term::App(symbol, _)
                if self.signature.is_stuck(*symbol)
                    || in_pattern && self.signature[*symbol].defined =>
            {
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
                    for (component, pieces) in self.measures.sizes[symbol.0].iter().enumerate() {
                        site.sizes.push(self.size(term, component, pieces, &inner.sizes)?);
                    }
                }
            }
        }
        Ok(())
    }

    /// One size component of a constructor applied to arguments of the given sizes.
    fn size(
        &mut self,
        term: &Term,
        component: usize,
        pieces: &[Piece],
        args: &[Linear],
    ) -> Limited<Linear> {
        let (first_choice, dimensions) = (self.first_choice, self.dimensions);
        if let [only] = pieces {
            return only.value.at(args, dimensions);
        }
        let is_same = |choice: &Choice| choice.component == component && choice.term == *term;
        let same = self.choices.iter().position(is_same);
        if let Some(index) = same.filter(|_| term.is_constructor_term(self.signature)) {
            return Ok(Linear::unknown(first_choice + index, dimensions));
        }
        let unknown = Linear::unknown(first_choice + self.choices.len(), dimensions);
        let mut alternatives = Vec::new();
        for piece in pieces {
            let excess = unknown.minus(&piece.value.at(args, dimensions)?)?;
            let applies = piece.conditions.iter().map(|condition| condition.at(args, dimensions));
            alternatives
                .push(applies.chain([Ok(excess.negated()), Ok(excess)]).collect::<Limited<_>>()?);
        }
        self.choices.push(Choice { term: term.clone(), component, alternatives });
        Ok(unknown)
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
