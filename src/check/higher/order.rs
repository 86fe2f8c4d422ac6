//! Showing that one amount is at least another, for every monotone function.
//!
//! Both are monotone in their unknowns. So an unknown on the right may give way to anything that
//! is at least as large, until the first-order prover can take the unknowns for plain variables.

use super::meaning::{Iteration, Semantics, Unknown};
use crate::algebra::{Atom, Factor, Form};
use crate::check::compare::{combinations, is_non_negative};

/// How deeply the arguments of unknowns are compared, and how many comparisons are made in all.
const DEPTH: usize = 8;
const COMPARISONS: usize = 1_500;

/// The choices of replacements that are tried for one comparison.
const CHOICES: usize = 24;

/// The factors by which one round of an iteration may be seen to grow.
const FACTORS: [u32; 4] = [2, 3, 4, 16];

/// `larger >= smaller`, where one of the two is an unknown.
pub type Fact = (Form, Form);

pub struct Order<'s, 'a> {
    semantics: &'s mut Semantics<'a>,
    comparisons: usize,
}

impl<'s, 'a> Order<'s, 'a> {
    /// The facts from which `left >= right` follows, if such are found.
    pub fn prove(semantics: &'s mut Semantics<'a>, left: &Form, right: &Form) -> Option<Vec<Fact>> {
        Self { semantics, comparisons: COMPARISONS }.compare(left, right, DEPTH)
    }

    fn at_least(&mut self, left: &Form, right: &Form, depth: usize) -> bool {
        self.compare(left, right, depth).is_some()
    }

    fn all_at_least(&mut self, left: &[Form], right: &[Form], depth: usize) -> bool {
        left.len() == right.len() && left.iter().zip(right).all(|(l, r)| self.at_least(l, r, depth))
    }

    fn is_plain(&mut self, left: &Form, right: &Form) -> bool {
        let goal = left - right;
        goal.is_absolutely_positive() || is_non_negative(&mut self.semantics.forms, &goal)
    }

    fn compare(&mut self, left: &Form, right: &Form, depth: usize) -> Option<Vec<Fact>> {
        self.comparisons = self.comparisons.checked_sub(1)?;
        if self.is_plain(left, right) {
            return Some(Vec::new());
        }
        let depth = depth.checked_sub(1)?;
        if let Some(facts) = self.by_replacing(left, right, depth) {
            return Some(facts);
        }
        let unfolded: Vec<Fact> = (self.open(left).into_iter())
            .filter_map(|unknown| Some((var(unknown), self.unfolded(unknown, depth)?)))
            .collect();
        let images = unfolded.iter().map(|(whole, part)| {
            Some((whole.clone(), self.semantics.max(vec![whole.clone(), part.clone()]).ok()?))
        });
        let images = images.collect::<Option<Vec<_>>>().filter(|images| !images.is_empty())?;
        let left = self.replaced(left, &images)?;
        let facts = match self.is_plain(&left, right) {
            true => Vec::new(),
            false => self.by_replacing(&left, right, depth)?,
        };
        Some([unfolded, facts].concat())
    }

    /// The unknowns in a form that are no plain variables.
    fn open(&self, form: &Form) -> Vec<usize> {
        let factors = self.semantics.forms.reachable([form]).into_iter();
        let unknowns = factors.filter_map(|factor| match factor {
            Factor::Var(index) => Some(index),
            _ => None,
        });
        unknowns
            .filter(|&it| !matches!(self.semantics.unknowns[it], Unknown::Component(..)))
            .collect()
    }

    /// The form with the second of each pair in place of the first.
    fn replaced(&mut self, form: &Form, images: &[(Form, Form)]) -> Option<Form> {
        let image = |factor| {
            let found = images.iter().find(|(unknown, _)| unknown.as_var() == Some(factor));
            found.map(|(_, image)| image.clone())
        };
        self.semantics.forms.substitute(&[form], &image)?.pop()
    }

    fn by_replacing(&mut self, left: &Form, right: &Form, depth: usize) -> Option<Vec<Fact>> {
        let (ours, theirs) = (self.open(left), self.open(right));
        let mut options: Vec<Vec<Form>> = Vec::new();
        for &smaller in &theirs {
            let others =
                ours.iter().filter(|&&it| it != smaller && self.covers(it, smaller, depth));
            let mut larger: Vec<Form> = others.map(|&it| var(it)).collect();
            if ours.contains(&smaller) {
                larger.insert(0, var(smaller));
            }
            larger.extend(self.closed_bound(smaller, depth));
            options.push(if larger.is_empty() { vec![var(smaller)] } else { larger });
        }
        for choice in combinations(&options.iter().map(Vec::len).collect::<Vec<_>>(), CHOICES) {
            let chosen = theirs.iter().zip(&options).zip(choice);
            let images: Vec<_> = chosen
                .map(|((&smaller, larger), index)| (var(smaller), larger[index].clone()))
                .filter(|(smaller, larger)| smaller != larger)
                .collect();
            if images.is_empty() {
                continue;
            }
            let right = self.replaced(right, &images)?;
            // A closed bound may bring unknowns of its own.
            let has_new =
                self.open(&right).iter().any(|it| !ours.contains(it) && !theirs.contains(it));
            if let Some(more) = self.compare(left, &right, if has_new { depth } else { 0 }) {
                let facts = images.into_iter().map(|(smaller, larger)| (larger, smaller));
                return Some(facts.chain(more).collect());
            }
        }
        None
    }

    /// Whether one unknown is at least another.
    fn covers(&mut self, larger: usize, smaller: usize, depth: usize) -> bool {
        let [larger, smaller] = [larger, smaller].map(|it| self.semantics.unknowns[it].clone());
        match (larger, smaller) {
            // The cost on further arguments includes that on the first ones.
            (Unknown::Call(f, ours, part), Unknown::Call(g, theirs, other)) => {
                (f, part) == (g, other)
                    && ours.len() >= theirs.len()
                    && ours.iter().zip(&theirs).all(|(l, r)| self.all_at_least(l, r, depth))
            }
            (Unknown::Iterated(ours, part), Unknown::Iterated(theirs, other)) => {
                let [ours, theirs] = [ours, theirs].map(|it| self.semantics.iterations[it].clone());
                part == other && self.outruns(&ours, &theirs, depth) == Some(true)
            }
            _ => false,
        }
    }

    /// A larger step, for as many rounds from as large a start. A spare round may make up the start.
    fn outruns(
        &mut self,
        ours: &Iteration<'a>,
        theirs: &Iteration<'a>,
        depth: usize,
    ) -> Option<bool> {
        if ours.start.len() != theirs.start.len()
            || !self.at_least(&ours.count, &theirs.count, depth)
        {
            return None;
        }
        let any = self.semantics.variable(ours.step.accumulator.clone()).size().ok()?;
        let larger = self.semantics.round(&ours.step, &any).ok()?;
        let smaller = self.semantics.step(&theirs.step, &any).ok()?;
        self.all_at_least(&larger, &smaller, depth).then_some(())?;
        if self.all_at_least(&ours.start, &theirs.start, depth) {
            return Some(true);
        }
        let start = self.semantics.round(&ours.step, &ours.start).ok()?;
        let has_spare = self.at_least(&ours.count, &(&theirs.count + &Form::constant(1)), depth);
        Some(has_spare && self.all_at_least(&start, &theirs.start, depth))
    }

    fn iteration(&self, unknown: usize) -> Option<(Iteration<'a>, usize)> {
        let Unknown::Iterated(index, part) = self.semantics.unknowns[unknown] else { return None };
        Some((self.semantics.iterations[index].clone(), part))
    }

    /// What an iteration is at least: its start, and its last step if it has one.
    fn unfolded(&mut self, unknown: usize, depth: usize) -> Option<Form> {
        let (Iteration { count, start, step }, part) = self.iteration(unknown)?;
        let (first, one) = (start[part].clone(), Form::constant(1));
        if !self.at_least(&count, &one, depth) {
            return Some(first);
        }
        let fewer = self.semantics.max(vec![&count - &one, Form::ZERO]).ok()?;
        let before = self.semantics.iterate(fewer, start, step.clone()).ok()?;
        let last = self.semantics.round(&step, &before).ok()?.swap_remove(part);
        self.semantics.max(vec![first, last]).ok()
    }

    /// What an iteration is at most, if each round only reaches, adds or multiplies by something.
    fn closed_bound(&mut self, unknown: usize, depth: usize) -> Option<Form> {
        let (iteration, wanted) = self.iteration(unknown)?;
        let any = self.semantics.variable(iteration.step.accumulator.clone()).size().ok()?;
        let mut bounds: Vec<Option<Form>> = vec![None; any.len()];
        // A component's step may read others, at the bounds that they have by then.
        for part in (0..any.len()).cycle().take(any.len() * any.len()) {
            if bounds[wanted].is_none() && bounds[part].is_none() {
                bounds[part] = self.bound_of(&iteration, part, &any, &bounds, depth);
            }
        }
        bounds.swap_remove(wanted)
    }

    fn bound_of(
        &mut self,
        Iteration { count, start, step }: &Iteration<'a>,
        part: usize,
        any: &[Form],
        bounds: &[Option<Form>],
        depth: usize,
    ) -> Option<Form> {
        let at = |open: &dyn Fn(usize) -> Form| -> Vec<Form> {
            (0..any.len()).map(|it| bounds[it].clone().unwrap_or_else(|| open(it))).collect()
        };
        let next = self.semantics.step(step, &at(&|it| any[it].clone())).ok()?.swap_remove(part);
        let gain = self.semantics.step(step, &at(&|_| Form::ZERO)).ok()?.swap_remove(part);
        let (old, start) = (&any[part], &start[part]);
        let reach = self.semantics.max(vec![old.clone(), gain.clone()]).ok()?;
        if self.at_least(&reach, &next, depth) {
            return self.semantics.max(vec![start.clone(), gain]).ok();
        }
        if self.at_least(&(old + &gain), &next, depth) {
            return Some(start + &count.times(&gain)?);
        }
        // If a round makes at most k*a + d of a, it makes at most k*(a + d) of a + d.
        let mut factors = FACTORS.into_iter();
        let factor =
            factors.find(|&k| self.at_least(&(&old.scaled(&k.into()) + &gain), &next, depth))?;
        self.semantics.forms.normalise(Atom::Exp(factor, count.clone()))?.times(&(start + &gain))
    }
}

fn var(unknown: usize) -> Form {
    Form::var(Factor::Var(unknown))
}
