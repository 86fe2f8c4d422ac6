//! Innermost narrowing: steps that first make the start term as specific as they need.

use crate::check::lower::Rules;
use crate::claim::witness::{By, Layer, Loop, Path, Step};
use crate::trs::{Position, Signature, SortId, Substitution, Term, VarId, Variable};
use std::collections::BTreeMap;

/// A rule with more repeated variables could make a unifier exponentially large.
const REPEATED_VARIABLES: usize = 6;

/// A derivation whose start term may still be instantiated.
#[derive(Clone)]
pub(super) struct Narrowing<'a> {
    pub start: Term,
    pub end: Term,
    pub steps: Vec<Step>,
    pub has_strict_step: bool,
    /// The calls that were taken to some normal form.
    pub evaluated: Vec<Term>,
    /// The way from a basic term to `start`, if that is not one.
    pub entry: Option<Path>,
    /// Where each variable comes from; `None` for an unknown normal form, which cannot be chosen.
    origins: Vec<Option<&'a Variable>>,
}

impl<'a> Narrowing<'a> {
    /// No steps yet, from the left side of a rule.
    pub fn from_rule(rules: &'a Rules, rule: usize) -> Self {
        let rule = rules.rule(rule);
        Self {
            start: rule.lhs.clone(),
            end: rule.lhs.clone(),
            steps: Vec::new(),
            has_strict_step: false,
            evaluated: Vec::new(),
            entry: None,
            origins: rule.vars.iter().map(Some).collect(),
        }
    }

    /// No steps yet, from a call that this derivation has reached.
    pub fn entering(&self, call: &Term) -> Self {
        Self {
            start: call.clone(),
            end: call.clone(),
            steps: Vec::new(),
            has_strict_step: false,
            evaluated: Vec::new(),
            entry: Some(Path { start: self.start.clone(), steps: self.steps.clone() }),
            origins: self.origins.clone(),
        }
    }

    pub fn calls(&self) -> impl Iterator<Item = &Term> {
        self.evaluated.iter().chain([&self.end]).flat_map(Term::subterms)
    }

    pub fn size(&self) -> usize {
        self.start.size() + self.calls().count()
    }

    pub fn can_choose(&self, var: VarId) -> bool {
        self.origins.get(var.0).is_some_and(Option::is_some)
    }

    /// The same steps from an instance, if that starts from a start term too.
    pub fn instantiated(&self, choice: &Substitution, rules: &Rules) -> Option<Self> {
        let apply =
            |path: &Path| Path { start: choice.apply(&path.start), steps: path.steps.clone() };
        let (start, entry) = (choice.apply(&self.start), self.entry.as_ref().map(apply));
        let first = entry.as_ref().map_or(&start, |entry| &entry.start);
        (rules.may_start(first) && start.vars().all(|var| self.can_choose(var))).then(|| Self {
            start,
            end: choice.apply(&self.end),
            steps: self.steps.clone(),
            has_strict_step: self.has_strict_step,
            evaluated: self.evaluated.iter().map(|call| choice.apply(call)).collect(),
            entry,
            origins: self.origins.clone(),
        })
    }

    /// One step further, if the start term can be chosen so that `rule` applies at `position`.
    pub fn step(&self, rules: &'a Rules, position: &Position, rule: usize) -> Option<Self> {
        let (lhs, vars) = (&rules.rule(rule).lhs, &rules.rule(rule).vars);
        let redex = self.end.at(position)?;
        let mut next = if Substitution::matching(lhs, redex).is_some() {
            self.clone()
        } else {
            (lhs.vars().count() - vars.len() <= REPEATED_VARIABLES).then_some(())?;
            let first_new = self.origins.len();
            let renamed = lhs.map_vars(&|var| Term::Var(VarId(first_new + var.0)));
            let choice = Substitution::unifying(&renamed, redex)?;
            choice.0.keys().all(|&var| var.0 >= first_new || self.can_choose(var)).then_some(())?;
            let mut wider = self.clone();
            wider.origins.extend(vars.iter().map(Some));
            wider.instantiated(&choice, rules)?
        };
        let redex = next.end.at_mut(position)?;
        let mut name = |call: &Term, _| {
            next.evaluated.push(call.clone());
            next.origins.push(None);
            Term::Var(VarId(next.origins.len() - 1))
        };
        *redex = rules.contract(redex, rule, 0, &mut name).ok()?;
        next.steps.push(Step { by: By::Rule(rule), position: position.clone() });
        next.has_strict_step |= !rules.rule(rule).is_weak();
        Some(next)
    }

    /// The witness, with its variables numbered as a reader would and named apart.
    pub fn witness(&self, layers: &[Layer], signature: &Signature) -> Loop {
        let mut vars: Vec<Variable> = Vec::new();
        let mut renaming = BTreeMap::new();
        for var in self.start.vars().chain(self.entry.iter().flat_map(|entry| entry.start.vars())) {
            renaming.entry(var).or_insert_with(|| {
                let origin = self.origins[var.0];
                let sort = origin.map_or(SortId(0), |origin| origin.sort);
                let stem = origin.map_or("x", |origin| &origin.name);
                vars.push(Variable { name: Variable::fresh_name(stem, &vars, signature), sort });
                VarId(vars.len() - 1)
            });
        }
        let rename = |term: &Term| term.map_vars(&|var| Term::Var(renaming[&var]));
        let path = |start, steps: &[Step]| Path { start: rename(start), steps: steps.to_vec() };
        let layer = |layer: &Layer| Layer { var: renaming[&layer.var], term: rename(&layer.term) };
        Loop {
            vars,
            turn: path(&self.start, &self.steps),
            layers: layers.iter().map(layer).collect(),
            entry: self.entry.as_ref().map(|entry| path(&entry.start, &entry.steps)),
        }
    }
}
