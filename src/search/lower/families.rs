//! Families of data to try as arguments, and the form of a result, guessed from samples.

use crate::claim::witness::{Family, Layer, Lemma};
use crate::rewrite::smallest_data;
use crate::sorted::Sorted;
use crate::trs::{Signature, SortId, SymbolId, Term, VarId, Variable};

/// The constructors of one sort that are tried as layers, and as bases.
const CONSTRUCTORS_TRIED: usize = 4;

/// In a family that belongs to no lemma yet: the layer's own variable, and any normal form.
const HOLE: VarId = VarId(usize::MAX);
const BLANK: Term = Term::Var(VarId(usize::MAX - 1));

/// A lemma whose call and result are being put together.
#[derive(Clone)]
pub(super) struct Draft<'a> {
    signature: &'a Signature,
    pub vars: Vec<Variable>,
    pub families: Vec<Family>,
}

impl<'a> Draft<'a> {
    pub fn new(signature: &'a Signature) -> Self {
        Self { signature, vars: Vec::new(), families: Vec::new() }
    }

    pub fn variable(&mut self, sort: SortId) -> Term {
        let stem = ["x", "y", "z", "u", "v", "w"][self.vars.len() % 6];
        self.vars
            .push(Variable { name: Variable::fresh_name(stem, &self.vars, self.signature), sort });
        Term::Var(VarId(self.vars.len() - 1))
    }

    /// A new variable that ranges over a copy of `family`.
    pub fn member(&mut self, family: &Family, sort: SortId) -> Term {
        let (var, member) = (VarId(self.vars.len()), self.variable(sort));
        let term = self.copy(&family.layer.term, sort, Some((family.var(), var)));
        let base = self.copy(&family.base, sort, None);
        self.families.push(Family { layer: Layer { var, term }, base });
        member
    }

    /// The same, but with its layers standing on `below`.
    pub fn above(&mut self, family: &Family, sort: SortId, below: Term) -> Term {
        let member = self.member(family, sort);
        self.families.last_mut().into_iter().for_each(|own| own.base = below.clone());
        member
    }

    /// A copy of one of [`Stock::small`].
    pub fn small(&mut self, term: &Term, sort: SortId) -> Term {
        self.copy(term, sort, None)
    }

    /// `term` with a new variable for each occurrence of one, apart from the `renamed`.
    fn copy(&mut self, term: &Term, sort: SortId, renamed: Option<(VarId, VarId)>) -> Term {
        match (term, renamed) {
            (Term::Var(var), Some((old, new))) if *var == old => Term::Var(new),
            (Term::Var(_), _) => self.variable(sort),
            (Term::App(head, args), _) => {
                let args = args.iter().zip(&self.signature[*head].args);
                Term::App(*head, args.map(|(arg, &sort)| self.copy(arg, sort, renamed)).collect())
            }
        }
    }

    /// A lemma about `call` with no result or proof yet.
    pub fn lemma(self, call: Term) -> Lemma {
        let Self { vars, families, .. } = self;
        Lemma { vars, result: call.clone(), call, families, induction: None, steps: Vec::new() }
    }

    /// `lemma` with the most specific result that fits the samples, which come from ever larger
    /// arguments. With `outermost`, layers are counted even if every sample has them.
    pub fn with_result(
        lemma: &Lemma,
        samples: &[&Term],
        outermost: bool,
        signature: &'a Signature,
    ) -> Lemma {
        let mut draft =
            Self { signature, vars: lemma.vars.clone(), families: lemma.families.clone() };
        let sort = lemma.call.head().map_or(SortId(0), |head| signature[head].result);
        let result = draft.fit(samples, sort, outermost, lemma);
        Lemma { result, ..draft.lemma(lemma.call.clone()) }
    }

    fn fit(&mut self, samples: &[&Term], sort: SortId, outermost: bool, lemma: &Lemma) -> Term {
        let head = common_constructor(samples, self.signature);
        if let Some(Term::Var(var)) = samples.first()
            && lemma.is_argument(*var)
            && samples.iter().all(|sample| *sample == samples[0])
        {
            return Term::Var(*var);
        }
        let family = (outermost || head.is_none()).then(|| growing_family(samples, self.signature));
        match (family.flatten(), head) {
            (Some(family), _) => self.member(&family, sort),
            (None, Some(head)) => {
                let args = self.signature[head].args.iter().enumerate();
                let args = args.map(|(index, &sort)| {
                    self.fit(&column(samples, index), sort, outermost, lemma)
                });
                Term::App(head, args.collect())
            }
            (None, None) => self.variable(sort),
        }
    }
}

fn common_constructor(samples: &[&Term], signature: &Signature) -> Option<SymbolId> {
    let head = samples.first()?.head().filter(|&head| !signature[head].defined)?;
    samples.iter().all(|sample| sample.head() == Some(head)).then_some(head)
}

fn column<'t>(samples: &[&'t Term], index: usize) -> Vec<&'t Term> {
    samples.iter().map(|sample| &sample.args()[index]).collect()
}

/// The constructors that all samples have in the same places.
fn common_part(samples: &[&Term], signature: &Signature) -> Term {
    common_constructor(samples, signature).map_or(BLANK, |head| {
        let args = (0..signature[head].arity())
            .map(|index| common_part(&column(samples, index), signature));
        Term::App(head, args.collect())
    })
}

/// A family in which each sample has more layers than the one before.
fn growing_family(samples: &[&Term], signature: &Signature) -> Option<Family> {
    let largest = *samples.last()?;
    let Term::App(head, args) = common_part(&[largest], signature) else { return None };
    let layers = [args.clone(), vec![BLANK; args.len()]].into_iter().flat_map(|args| {
        recursive_places(head, signature).map(move |place| layer(head, args.clone(), place))
    });
    let mut families = layers.map(|layer| Family { layer, base: BLANK }.with_distinct_blanks());
    families.find_map(|family| {
        let peeled: Vec<Vec<Term>> = samples.iter().map(|sample| family.peeled(sample)).collect();
        let cores: Vec<&Term> = peeled.iter().filter_map(|peeled| peeled.last()).collect();
        let grows = peeled.windows(2).all(|pair| pair[0].len() < pair[1].len());
        grows.then(|| Family { base: common_part(&cores, signature), ..family })
    })
}

fn recursive_places(head: SymbolId, signature: &Signature) -> impl Iterator<Item = usize> {
    let symbol = &signature[head];
    (0..symbol.arity()).rev().filter(|&place| symbol.args[place] == symbol.result)
}

fn layer(head: SymbolId, mut args: Vec<Term>, place: usize) -> Layer {
    args[place] = Term::Var(HOLE);
    Layer { var: HOLE, term: Term::App(head, args) }
}

impl Family {
    /// The family with a variable of its own for each blank, so that they need not be equal.
    fn with_distinct_blanks(self) -> Self {
        let next = std::cell::Cell::new(0);
        let rename =
            |var| Term::Var(if var == HOLE { var } else { VarId(next.replace(next.get() + 1)) });
        let term = self.layer.term.map_vars(&rename);
        Self { layer: Layer { var: HOLE, term }, base: self.base.map_vars(&rename) }
    }
}

/// What is tried for arguments of each sort, the most promising first.
pub(super) struct Stock {
    pub families: Vec<Vec<Family>>,
    /// A blank stands in for data that does not exist.
    pub small: Vec<Vec<Term>>,
}

impl Stock {
    pub fn new(signature: &Signature) -> Self {
        let smallest: Vec<Term> =
            smallest_data(signature).into_iter().map(|data| data.unwrap_or(BLANK)).collect();
        let mut small = vec![Vec::new(); signature.sorts.len()];
        for id in signature.constructors() {
            let args = signature[id].args.iter().map(|sort| smallest[sort.0].clone());
            small[signature[id].result.0].push(Term::App(id, args.collect()));
        }
        let mut stock = Self { families: Vec::new(), small: small.clone() };
        for terms in &mut stock.small {
            terms.order_by_key(Term::size);
            terms.truncate(CONSTRUCTORS_TRIED);
            terms.extend(terms.is_empty().then_some(BLANK));
        }
        stock.families = signature
            .sort_ids()
            .map(|sort| stock.families_of(sort, &small[sort.0], signature))
            .collect();
        stock
    }

    fn families_of(&self, sort: SortId, built: &[Term], signature: &Signature) -> Vec<Family> {
        let heads = built.iter().filter_map(Term::head);
        let places = heads
            .flat_map(|head| recursive_places(head, signature).map(move |place| (head, place)));
        let mut ranked = Vec::new();
        for (head, place) in places.take(2 * CONSTRUCTORS_TRIED) {
            let filled = |rank: usize| {
                let choices = signature[head].args.iter().map(|sort| &self.small[sort.0]);
                layer(
                    head,
                    choices.map(|small| small[rank.min(small.len() - 1)].clone()).collect(),
                    place,
                )
            };
            let open = layer(head, vec![BLANK; signature[head].arity()], place);
            let (low, high) = (filled(0), filled(1));
            // Sorting needs elements out of order, and halving needs two layers at a time.
            let both = Layer { var: HOLE, term: high.around(&low.term) };
            let base = if self.small[sort.0][0].head() == Some(head) {
                BLANK
            } else {
                self.small[sort.0][0].clone()
            };
            let mut family = |rank, layer: &Layer, base: Term| {
                ranked.push((rank, Family { layer: layer.clone(), base }.with_distinct_blanks()));
            };
            family(0, &open, base.clone());
            family(1, &low, base.clone());
            family(2, &both, both.around(&base));
            family(3, &low, low.around(&base));
            family(3, &high, base.clone());
            family(4, &both, base.clone());
            for other in self.small[sort.0].iter().filter(|other| other.head() != Some(head)) {
                family(4, &low, other.clone());
            }
        }
        ranked.order_by_key(|(rank, _)| *rank);
        let mut families = Vec::new();
        for (_, family) in ranked {
            families.extend((!families.contains(&family)).then_some(family));
        }
        families
    }
}
