//! Shares: calls whose results together are no larger than an input that they all read.
//!
//! Sizes are exact here, and a stuck term measures 0. `docs/techniques.md` has the argument.

mod walk;

use super::amortise;
use super::setting::Setting;
use crate::algebra::{Expr, Factor, Form, Forms, Interpretation, Param, Symbolic};
use crate::claim::share::{SHARING_CALLS, Share};
use crate::trs::{Position, Rule, Signature, SortId, Term, Trs, VarId, Variable};
use std::collections::BTreeMap;
use walk::State;
pub use walk::Walker;

/// The most shares in one proof.
pub const SHARES: usize = 32;

/// Why the shares of a proof cannot be used. None of these refutes the bound.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ShareFault {
    /// The system is no left-linear constructor system, or has a rule of function type.
    UnsuitedRules,
    WithSetsOrRefunds,
    TooMany,
    /// The share with this index was not shown to hold.
    NotShown(usize),
}

pub fn suits(trs: &Trs) -> bool {
    trs.is_constructor_system() && trs.is_left_linear() && !trs.has_partial_rules()
}

pub fn fault(setting: &Setting) -> Option<ShareFault> {
    setting.shares.first()?;
    if !suits(setting.trs) {
        return Some(ShareFault::UnsuitedRules);
    }
    if setting.has_sets() || amortise::is_used(setting) {
        return Some(ShareFault::WithSetsOrRefunds);
    }
    if setting.shares.len() > SHARES {
        return Some(ShareFault::TooMany);
    }
    let walker = Walker::new(setting.trs);
    let fails = |share| !walker.shows(share, setting.interpretation);
    setting.shares.iter().position(fails).map(ShareFault::NotShown)
}

impl Walker {
    /// Whether the share holds under the constructors' sizes, whichever of its calls return.
    pub fn shows(&self, share: &Share, sizes: &Interpretation) -> bool {
        let sorts: Vec<SortId> = share.vars.iter().map(|var| var.sort).collect();
        let holds_for = |subset: usize| {
            let chosen = share.calls.iter().enumerate().filter(|(at, _)| subset >> at & 1 == 1);
            let calls: Vec<Term> = chosen.map(|(_, call)| call.clone()).collect();
            let fits = |end: &State| self.fits(end, calls.len(), share.component, sizes);
            self.ends(&calls, share.whole, &sorts).is_some_and(|ends| ends.iter().all(fits))
        };
        is_well_formed(share, &self.trs.signature, sizes)
            && (1..1 << share.calls.len()).rev().all(holds_for)
    }

    /// Whether the results leave at least as much of the whole as all the hypotheses do of theirs.
    fn fits(&self, end: &State, calls: usize, component: usize, sizes: &Interpretation) -> bool {
        let mut measure = Measure { walker: self, end, sizes, forms: Forms::new(false) };
        let mut margin = Form::ZERO;
        for (index, term) in end.terms().iter().enumerate() {
            let Some(size) = measure.of(term).and_then(|it| it.into_iter().nth(component)) else {
                return false;
            };
            let (is_claim, is_whole) = (index <= calls, index % (calls + 1) == calls);
            margin = if is_claim == is_whole { &margin + &size } else { &margin - &size };
        }
        margin.is_absolutely_positive()
    }
}

fn is_well_formed(share: &Share, signature: &Signature, sizes: &Interpretation) -> bool {
    let sort = share.vars[share.whole.0].sort;
    let fits = |call: &Term| {
        call.is_simple_call(signature)
            && call.head().is_some_and(|head| signature[head].result == sort)
            && call.vars().any(|var| var == share.whole)
    };
    (2..=SHARING_CALLS).contains(&share.calls.len())
        && share.calls.iter().all(fits)
        && share.component < sizes.domains[sort.0].width()
}

/// The exact sizes of the terms at one end of a walk.
struct Measure<'a> {
    walker: &'a Walker,
    end: &'a State,
    sizes: &'a Interpretation,
    forms: Forms,
}

impl Measure<'_> {
    /// `None` where a constructor has no size, or an infinite one.
    fn of(&mut self, term: &Term) -> Option<Vec<Form>> {
        let signature = &self.walker.trs.signature;
        let width = |sort: SortId| self.sizes.domains[sort.0].width();
        match term {
            Term::Var(var) => {
                let first: usize = self.end.sorts[..var.0].iter().copied().map(width).sum();
                let inputs = first..first + width(self.end.sorts[var.0]);
                Some(inputs.map(|input| Form::var(Factor::Var(input))).collect())
            }
            Term::App(id, _) if signature.is_stuck(*id) => {
                Some(vec![Form::ZERO; width(signature[*id].result)])
            }
            Term::App(id, args) => {
                let args: Vec<_> = args.iter().map(|arg| self.of(arg)).collect::<Option<_>>()?;
                let param = |at: Param| Ok(Symbolic::Number(args[at.arg][at.component].clone()));
                let size = |size| {
                    let form = self.forms.instantiate(size, &param).ok()?.into_number().ok()?;
                    (!self.forms.holds_inf(&form)).then_some(form)
                };
                self.sizes.tuple(*id)?.size.iter().map(size).collect()
            }
        }
    }
}

/// The sizes that shares give to some calls of a rule, by position and component.
pub type Parts = BTreeMap<(Position, usize), Expr>;

/// Cuts each shared size into parts, one for each call. The rule gets a variable for each cut, so
/// that its inequalities have to hold wherever the cuts fall.
pub fn parts(shares: &[Share], rule: &mut Rule, signature: &Signature) -> Parts {
    let mut parts = Parts::new();
    for share in shares {
        let Some((positions, whole)) = share.in_rule(rule, signature) else { continue };
        let mut places: Vec<_> = positions.into_iter().map(|at| (at, share.component)).collect();
        if places.iter().any(|place| parts.contains_key(place)) {
            continue;
        }
        let last = places.pop();
        let mut rest = Expr::param(whole.0, share.component);
        for place in places {
            let cut = Expr::param(add_cut(rule, whole, signature).0, share.component);
            parts.insert(place, Expr::Min(vec![cut.clone(), rest.clone()]));
            rest = Expr::Monus(rest.into(), cut.into());
        }
        parts.extend(last.map(|place| (place, rest)));
    }
    parts
}

fn add_cut(rule: &mut Rule, whole: VarId, signature: &Signature) -> VarId {
    let (name, sort) = (rule.fresh_name("part", signature), rule.vars[whole.0].sort);
    rule.vars.push(Variable { name, sort });
    VarId(rule.vars.len() - 1)
}
