//! Grows the outcomes of one component of the call graph until its rules add nothing.

use super::Setting;
use super::hull::{self, Generators, Hull};
use super::{thresholds, widening};
use crate::check::guard::body::Body;
use crate::check::guard::claims::{Case, Outcomes};
use crate::check::guard::fuel::{Exhausted, Fuel, Limited};
use crate::check::guard::linear::Linear;
use crate::check::guard::situation::{self, Progress, Situation};
use crate::claim::guards::Shape;
use crate::trs::SymbolId;

/// How often a polyhedron grows to a hull, before it may only lose conditions.
const HULLS: usize = 3;
/// The most polyhedra for one symbol.
const OUTCOMES: usize = 96;

/// Which evaluations with the same flags share a polyhedron.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Grain {
    All,
    /// Those that end in the same way, either at once or after other steps.
    Ending,
    /// Those that also use the same rules.
    Rules,
    /// Those in which also the calls out of the component return in the same ways.
    Calls,
    /// Those that also take the same steps more than once. A first round is often irregular.
    Repeats,
}

impl Grain {
    pub const FINEST_FIRST: [Grain; 5] =
        [Grain::Repeats, Grain::Calls, Grain::Rules, Grain::Ending, Grain::All];
}

/// What the grain sees of an evaluation. A step is a rule, with how its other calls returned.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
struct History {
    /// The step that made no call in the component.
    ending: usize,
    /// A bit for each other step. Distant steps may share one.
    steps: u64,
    repeats: bool,
    /// A bit for each of the symbol's thresholds that the arguments reach.
    thresholds: u8,
}

/// How one of a symbol's outcomes has grown.
struct Growth {
    history: History,
    hulls: usize,
    /// Once the hulls are used up: the conditions that nothing has broken yet.
    candidates: Vec<Linear>,
}

/// Sets the outcomes of `component` so that they hold for `bodies`, its rules and stuck calls.
pub fn grow(
    setting: &Setting,
    component: &[SymbolId],
    bodies: &[Body],
    grain: Grain,
    outcomes: &mut Outcomes,
    fuel: &mut Fuel,
) -> Limited<()> {
    let growths = outcomes.iter().map(|_| Vec::new()).collect();
    let mut fixpoint = Fixpoint { setting, component, grain, growths, steps: Vec::new() };
    let mut thresholds = vec![Vec::new(); outcomes.len()];
    for &symbol in component {
        outcomes[symbol.0] = Some(Vec::new());
        thresholds[symbol.0] = thresholds::of(setting, symbol, grain >= Grain::Calls)?;
    }
    let (mut is_first, mut has_grown) = (true, true);
    while std::mem::take(&mut has_grown) {
        for (index, body) in bodies.iter().enumerate() {
            if is_first || body.calls.iter().any(|call| component.contains(&call.symbol)) {
                let thresholds = &thresholds[body.rule.head().0];
                for situation in situation::finished(&setting.system, outcomes, body, fuel)? {
                    has_grown |=
                        fixpoint.absorb(index, body, &situation, thresholds, outcomes, fuel)?;
                }
            }
        }
        is_first = false;
    }
    Ok(())
}

struct Fixpoint<'a> {
    setting: &'a Setting<'a>,
    component: &'a [SymbolId],
    grain: Grain,
    /// Beside each outcome in the outcomes.
    growths: Vec<Vec<Growth>>,
    /// The steps seen so far.
    steps: Vec<(usize, Vec<Progress>)>,
}

impl Fixpoint<'_> {
    fn history(&mut self, rule: usize, body: &Body, situation: &Situation) -> History {
        let (mut inner, mut outer) = (Vec::new(), Vec::new());
        for (call, &progress) in body.calls.iter().zip(&situation.progress) {
            match progress {
                Progress::Returned(outcome) if self.component.contains(&call.symbol) => {
                    inner.push(self.growths[call.symbol.0][outcome].history);
                }
                _ => outer.push(progress),
            }
        }
        if !inner.is_empty() && self.grain < Grain::Calls {
            outer.clear();
        }
        let step = (rule, outer);
        let known = self.steps.iter().position(|other| *other == step);
        self.steps.extend(known.is_none().then_some(step));
        let step = known.unwrap_or(self.steps.len() - 1);

        let mut history = History { ending: step, ..History::default() };
        for before in inner {
            let bit = 1 << (step % 64);
            history.ending = before.ending;
            history.repeats |= before.repeats || before.steps & bit != 0;
            history.steps |= before.steps | bit;
        }
        match self.grain {
            Grain::Repeats => history,
            Grain::Calls | Grain::Rules => History { repeats: false, ..history },
            Grain::Ending => History { steps: history.steps.min(1), repeats: false, ..history },
            Grain::All => History::default(),
        }
    }

    /// Makes the outcomes cover what a rule returns in one situation; says whether they had to grow.
    fn absorb(
        &mut self,
        rule: usize,
        body: &Body,
        situation: &Situation,
        thresholds: &[Linear],
        outcomes: &mut Outcomes,
        fuel: &mut Fuel,
    ) -> Limited<bool> {
        let symbol = body.rule.head();
        let shapes = self.setting.shapes(symbol, &situation.roots(&body.head));
        let history = self.history(rule, body, situation);
        let mut has_grown = false;
        for reached in 0..1 << thresholds.len() {
            let mut region = situation.region.clone();
            for (bit, threshold) in thresholds.iter().enumerate() {
                let side = if reached >> bit & 1 == 1 {
                    threshold.clone()
                } else {
                    threshold.opposite()?
                };
                region.meet(side.at(&body.head.sizes, body.dimensions)?, fuel)?;
            }
            if !region.is_empty() {
                let points = hull::image(&region, &body.head.sizes, fuel)?;
                let history = History { thresholds: reached, ..history };
                let outcomes = outcomes[symbol.0].get_or_insert_default();
                has_grown |= self.cover(symbol, &shapes, history, points, outcomes, fuel)?;
            }
        }
        Ok(has_grown)
    }

    fn cover(
        &mut self,
        symbol: SymbolId,
        shapes: &[Shape],
        history: History,
        mut points: Generators,
        outcomes: &mut Vec<Case>,
        fuel: &mut Fuel,
    ) -> Limited<bool> {
        let (dimensions, growths) =
            (self.setting.outcome_dimensions(symbol), &mut self.growths[symbol.0]);
        fuel.spend(outcomes.len() * (points.len() + 5) * (dimensions + 5))?;
        let holds = |condition: &Linear| hull::satisfy(&points, condition);
        if outcomes.iter().any(|it| it.shapes == shapes && it.conditions.iter().all(holds)) {
            return Ok(false);
        }
        let mut pairs = outcomes.iter_mut().zip(growths.iter_mut());
        let Some((outcome, growth)) =
            pairs.find(|(outcome, growth)| outcome.shapes == shapes && growth.history == history)
        else {
            let conditions = Hull::of(&points, dimensions, fuel)?.conditions();
            outcomes.push(Case { shapes: shapes.to_vec(), conditions });
            growths.push(Growth { history, hulls: 1, candidates: Vec::new() });
            return if outcomes.len() > OUTCOMES { Err(Exhausted) } else { Ok(true) };
        };
        let before = std::mem::take(&mut outcome.conditions);
        if growth.hulls < HULLS {
            growth.hulls += 1;
            points.extend(hull::generators(&before, dimensions, fuel)?);
            outcome.conditions = Hull::of(&points, dimensions, fuel)?.conditions();
            if growth.hulls == HULLS {
                growth.candidates =
                    widening::candidates(self.setting, symbol, &outcome.conditions, &points, fuel)?;
            }
        } else {
            fuel.spend(growth.candidates.len() * points.len() * dimensions)?;
            growth.candidates.retain(|candidate| hull::satisfy(&points, candidate));
            let kept = hull::generators(&growth.candidates, dimensions, fuel)?;
            outcome.conditions = Hull::of(&kept, dimensions, fuel)?.conditions();
        }
        // What was added may have held no new whole point.
        Ok(outcome.conditions != before)
    }
}
