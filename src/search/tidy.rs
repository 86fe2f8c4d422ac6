//! Makes a found interpretation look as a lecturer would write it: few components, small whole
//! coefficients, and a size for everything that has one. Each change must keep the checked degree.

use super::measure::{Kind, Measure, Pool};
use super::state::{Choice, Search, Success, Upper};
use super::tuples::{Settings, Size};
use crate::algebra::Rate;
use crate::search::trace::Run;
use crate::sorted::Sorted;
use crate::trs::SortId;

/// Components are tried one by one only while their number times the system's stays below this.
const MAX_WORK: usize = 3000;
const MAX_STEPS_TRIED: usize = 24;

impl Search<'_> {
    pub(super) fn tidy(&mut self, mut choice: Choice, mut best: Success) {
        let stage_deadline = std::mem::replace(&mut self.deadline, self.final_deadline.share(0.5));
        choice.settings.max_unknowns *= 2;
        self.drop_components(&mut choice, &mut best);
        let bound = best.upper.bound;
        let Success { upper, trace, .. } = self.polish(&choice, bound).unwrap_or(best);
        let trace = trace.map(|attempt| Run { title: attempt.title + " (tidied)", ..attempt });
        self.adopt(self.drop_steps(upper), trace);
        self.ran_out_of_time |= self.deadline.has_passed();
        self.deadline = stage_deadline;
    }

    /// Leaves out each step that the same tuples can do without.
    pub(super) fn drop_steps(&self, mut upper: Upper) -> Upper {
        for step in (0..upper.problem.steps.len()).rev().take(MAX_STEPS_TRIED) {
            if self.deadline.has_passed() {
                break;
            }
            let mut shorter = upper.problem.clone();
            shorter.steps.remove(step);
            let judged = self.judge(&shorter, upper.measures.clone());
            upper = judged.filter(|shorter| shorter.bound <= upper.bound).unwrap_or(upper);
        }
        upper
    }

    fn keeps(&self, choice: &Choice, bound: Rate) -> Option<Success> {
        self.run(choice).ok().filter(|success| success.upper.bound <= bound)
    }

    /// Goes over to other measures if they do as well, with the defined symbols' sizes found anew
    /// if that can be done.
    fn simplify(&self, choice: &mut Choice, best: &mut Success, measures: Vec<Measure>) {
        let signature = &self.trs.signature;
        let open: Vec<_> = measures.iter().map(|m| m.on_constructors(signature)).collect();
        let as_found = (open != measures).then_some(measures);
        for measures in std::iter::once(open).chain(as_found) {
            let simpler = Choice { measures, ..*choice };
            if let Some(success) = self.keeps(&simpler, best.upper.bound) {
                (*choice, *best) = (simpler, success);
                return;
            }
        }
    }

    /// First all that no cost reads, then each of the others, the bulkiest first.
    fn drop_components(&self, choice: &mut Choice, best: &mut Success) {
        let signature = &self.trs.signature;
        let without = |measures: &[Measure], dropped: &[(SortId, Vec<usize>)]| {
            let mut measures = measures.to_vec();
            for (sort, indices) in dropped {
                indices.iter().for_each(|&index| measures[index].mute(signature, *sort));
            }
            measures
        };
        let components = |best: &Success, keep: &dyn Fn(SortId, usize) -> bool| {
            let mut all = Vec::new();
            for (sort, of_sort) in signature.sort_ids().zip(&best.solution.key.components) {
                let kept = of_sort.iter().enumerate().filter(|&(index, _)| keep(sort, index));
                all.extend(kept.map(|(_, c)| (c.bulk, (sort, c.measures.clone()))));
            }
            all.order_by(|a, b| a.0.total_cmp(&b.0));
            all.into_iter().rev().map(|(_, component)| component).collect::<Vec<_>>()
        };
        let read = best.solution.components_read(signature);
        let unread = components(best, &|sort, index| !read[sort.0][index]);
        if !unread.is_empty() {
            self.simplify(choice, best, without(&choice.measures, &unread));
        }
        let needs_trying = |sort: SortId, _| best.solution.key.width(sort) > 1;
        let rest = components(best, &needs_trying);
        for component in rest.into_iter().take(MAX_WORK / choice.system.trs.rules.len().max(1)) {
            if best.solution.key.width(component.0) > 1 {
                self.simplify(choice, best, without(&choice.measures, &[component]));
            }
        }
    }

    /// With every size, and with whole numbers wherever they keep the degree. A sort whose size no
    /// cost needs still gets its length, unless that would bring in `inf`.
    fn polish(&self, choice: &Choice, bound: Rate) -> Option<Success> {
        let signature = &self.trs.signature;
        let key = self.key(choice);
        let (bare, measured): (Vec<_>, Vec<_>) =
            signature.sort_ids().partition(|&s| key.width(s) == 0);
        let mut length = Pool::new(signature).measure(Kind::Length);
        measured.into_iter().for_each(|sort| length.mute(signature, sort));
        let furnished = [choice.measures.clone(), vec![length]].concat();
        let has_inf = |success: &Success| {
            let mut of_bare =
                signature.symbol_ids().filter(|&f| bare.contains(&signature[f].result));
            of_bare.any(|f| success.solution.key.sizes[f.0].contains(&Some(Size::Inf)))
        };
        [(true, true), (false, true), (false, false)].into_iter().find_map(|(sizes, costs)| {
            let settings = Settings {
                all_sizes: true,
                whole_sizes: sizes,
                whole_costs: costs,
                ..choice.settings
            };
            let with = |measures: &[Measure]| {
                self.keeps(&Choice { measures: measures.to_vec(), settings, ..*choice }, bound)
            };
            match with(&furnished) {
                Some(success) if !has_inf(&success) => Some(success),
                _ if bare.is_empty() => None,
                _ => with(&choice.measures),
            }
        })
    }
}
