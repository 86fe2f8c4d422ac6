//! Witnesses as they are written.

use crate::trs::{Position, Signature, SortId, Term, VarId, Variable};

/// Evidence that the runtime of a system, as written, grows at least so fast.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Witness {
    Loop(Loop),
    /// Each may cite those before it. The highest of their bounds counts.
    Lemmas(Vec<Lemma>),
}

impl Witness {
    /// Gives up the sorts of its variables, if they were inferred for a signature with one sort.
    pub fn adapt_to(&mut self, signature: &Signature) {
        let vars: Vec<&mut Variable> = match self {
            _ if signature.sorts.len() > 1 => return,
            Witness::Loop(witness) => witness.vars.iter_mut().collect(),
            Witness::Lemmas(lemmas) => lemmas.iter_mut().flat_map(|it| &mut it.vars).collect(),
        };
        vars.into_iter().for_each(|var| var.sort = SortId(0));
    }
}

/// What justifies a step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum By {
    /// An index into the rules.
    Rule(usize),
    /// An index into the lemmas.
    Lemma(usize),
    /// The lemma that is being proved.
    Itself,
}

/// One innermost step, or all those of a lemma.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Step {
    pub by: By,
    pub position: Position,
}

/// A term and the steps to take from it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Path {
    pub start: Term,
    pub steps: Vec<Step>,
}

/// Constructors around one copy of a variable, such as `cons x q` around `q`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Layer {
    pub var: VarId,
    pub term: Term,
}

/// Any number of layers around a base. Apart from the layer's own, each variable stands for any
/// normal form, and for a new one in each layer. The base may be an argument of the same lemma
/// instead; see [`Lemma::below`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Family {
    pub layer: Layer,
    pub base: Term,
}

impl Family {
    /// The variable that ranges over the family.
    pub fn var(&self) -> VarId {
        self.layer.var
    }

    /// The variables that stand for any normal forms.
    pub fn blanks(&self) -> impl Iterator<Item = VarId> {
        self.layer.term.vars().filter(|&var| var != self.var()).chain(self.base.vars())
    }

    /// Whether both have the same members, and a member is known from its number of layers.
    pub fn is_ground_twin(&self, other: &Family) -> bool {
        self.blanks().next().is_none()
            && self.base == other.base
            && self.layer.around(&Term::Var(other.var())) == other.layer.term
    }

    pub fn member(&self, layers: usize) -> Term {
        self.layer.stacked(self.base.clone(), layers)
    }
}

/// A call that leads to calls of its own shape.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Loop {
    pub vars: Vec<Variable>,
    pub turn: Path,
    /// What a turn may use up: Frohn et al.'s pumping substitution.
    pub layers: Vec<Layer>,
    /// The way from a basic term, if the turn does not start from one.
    pub entry: Option<Path>,
}

/// That a call on members of some families leads to a result of a given form. How many layers the
/// result has and how many steps it takes are not claimed: the replay works them out.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Lemma {
    pub vars: Vec<Variable>,
    pub call: Term,
    /// A variable that the call lacks stands for some normal form.
    pub result: Term,
    pub families: Vec<Family>,
    /// The variable, and the steps for its base.
    pub induction: Option<(VarId, Vec<Step>)>,
    /// For one more layer if there is an induction, and else for the call itself.
    pub steps: Vec<Step>,
}

impl Lemma {
    pub fn family(&self, var: VarId) -> Option<&Family> {
        self.families.iter().find(|family| family.var() == var)
    }

    /// The family of the variable that the layers of `var` stand on, if they stand on one.
    pub fn below(&self, var: VarId) -> Option<&Family> {
        match self.family(var)?.base {
            Term::Var(base) => self.family(base),
            Term::App(..) => None,
        }
    }

    /// The family of `var`, with the layers below it counted as its own.
    pub fn whole_family(&self, var: VarId) -> Option<Family> {
        let own = self.family(var)?;
        Some(Family { layer: own.layer.clone(), base: self.below(var).unwrap_or(own).base.clone() })
    }

    pub fn is_argument(&self, var: VarId) -> bool {
        self.call.vars().any(|other| other == var)
    }

    /// The variables of the call that range over a family.
    pub fn inputs(&self) -> impl Iterator<Item = VarId> {
        self.families.iter().map(Family::var).filter(|&var| self.is_argument(var))
    }

    /// The other variables that do.
    pub fn outputs(&self) -> impl Iterator<Item = VarId> {
        self.families.iter().map(Family::var).filter(|&var| !self.is_argument(var))
    }

    /// The call on members with the given numbers of layers.
    pub fn instance(&self, layers: &dyn Fn(VarId) -> usize) -> Term {
        let member = |var| {
            let count = layers(var) + self.below(var).map_or(0, |below| layers(below.var()));
            self.whole_family(var).map_or(Term::Var(var), |family| family.member(count))
        };
        self.call.map_vars(&member)
    }
}

impl Layer {
    pub fn around(&self, inner: &Term) -> Term {
        self.term.map_vars(&|var| if var == self.var { inner.clone() } else { Term::Var(var) })
    }

    /// `inner` in so many layers.
    pub fn stacked(&self, inner: Term, count: usize) -> Term {
        (0..count).fold(inner, |inner, _| self.around(&inner))
    }

    /// What `term` holds inside this layer, if it starts with it.
    pub fn inside<'t>(&self, term: &'t Term) -> Option<&'t Term> {
        let mut inner = None;
        let mut pending = vec![(&self.term, term)];
        while let Some(pair) = pending.pop() {
            match pair {
                (Term::Var(var), term) if *var == self.var => inner = Some(term),
                (Term::App(f, own), Term::App(g, args)) if f == g => {
                    pending.extend(own.iter().zip(args));
                }
                (own, term) if own == term => {}
                _ => return None,
            }
        }
        inner
    }

    /// `term`, and what is left of it as one layer after another comes off.
    /// Assumes that the layer is more than its variable.
    pub fn peeled<'t>(&self, term: &'t Term) -> impl Iterator<Item = &'t Term> {
        std::iter::successors(Some(term), |term| self.inside(term))
    }

    /// How many layers `term` has around the variable, if it is nothing else.
    pub fn count_in(&self, term: &Term) -> Option<usize> {
        self.peeled(term).position(|core| *core == Term::Var(self.var))
    }
}
