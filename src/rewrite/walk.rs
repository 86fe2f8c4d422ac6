//! A derivation, one step at a time: the user's choices, and the longest known way in between.

use super::any::AnyExplorer;
use super::cursor::Cursor;
use super::cycle::steps_round;
use super::explorer::{Explorer, Plan};
use super::{Engine, Height, TermId};
use crate::deadline::Deadline;
use crate::limits;
use crate::rewrite::{Choice, Ending};
use crate::trs::{Position, Rewriting};
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

/// The work on one longest derivation, and for all those of one walk.
const PLAN_BUDGET: usize = 100_000;
const WALK_BUDGET: usize = 400_000;

/// The steps tried for one longest derivation under full rewriting. A walk gets four times that.
const ANY_BUDGET: usize = 20_000;

/// What is known about the steps that the user has not chosen.
enum Route {
    /// No rules have overlapped since the last choice.
    Open,
    Longest(Plan),
    /// Under full rewriting: steps into a loop, or else those of the longest derivation, last first.
    Anywhere(Vec<(Position, usize)>),
}

/// Alternate [`Walk::find_step`] and [`Walk::take_step`]. The same input gives the same walk.
pub struct Walk<'a> {
    pub engine: Engine<'a>,
    /// The index of the current term.
    pub at: u32,
    pub strict_steps: u32,
    /// The choices that named no allowed step.
    pub passed_over: u32,
    /// What was found when rules first overlapped after the last choice.
    pub longest: Option<Height>,
    cursor: Cursor,
    rewriting: Rewriting,
    choices: BTreeMap<u32, &'a Choice>,
    route: Route,
    /// Whether the last step was chosen or led round, or there was none. Then the cursor may be
    /// anywhere, and otherwise all to its left is in normal form.
    jumped: bool,
    explorer: Explorer,
    any_explorer: AnyExplorer,
    /// Redexes contracted at or above the cursor since it was last higher, with their depths.
    open_redexes: Vec<(TermId, usize)>,
    open_since: FxHashMap<TermId, u32>,
    /// The whole terms before the jumps, with their indices.
    roots: FxHashMap<TermId, u32>,
    deadline: Deadline,
}

impl<'a> Walk<'a> {
    pub fn new(
        engine: Engine<'a>,
        start: TermId,
        rewriting: Rewriting,
        choices: &'a [Choice],
        deadline: Deadline,
    ) -> Self {
        Self {
            engine,
            at: 0,
            strict_steps: 0,
            passed_over: 0,
            longest: None,
            cursor: Cursor::new(start),
            rewriting,
            choices: choices.iter().map(|choice| (choice.at, choice)).collect(),
            route: Route::Open,
            jumped: true,
            explorer: Explorer::default(),
            any_explorer: AnyExplorer::default(),
            open_redexes: Vec::new(),
            open_since: FxHashMap::default(),
            roots: FxHashMap::default(),
            deadline,
        }
    }

    /// The current term. This takes time in proportion to [`Walk::depth`].
    pub fn term(&mut self) -> TermId {
        self.cursor.root(&mut self.engine)
    }

    /// The redex of the step just found, or the result of the step just taken.
    pub fn focus(&self) -> TermId {
        self.cursor.focus
    }

    /// The position of [`Walk::focus`].
    pub fn position(&self) -> Position {
        self.cursor.position()
    }

    pub fn depth(&self) -> usize {
        self.cursor.depth()
    }

    /// Moves to the next redex and gives the rule for it, or says why the derivation ends here.
    pub fn find_step(&mut self) -> Result<usize, Ending> {
        let rule = match self.chosen_step() {
            Some(rule) => rule,
            None => self.own_step()?,
        };
        if self.at >= limits::DERIVATION_STEPS {
            Err(Ending::StepLimit)
        } else if self.engine.is_full() {
            Err(Ending::SizeLimit)
        } else if self.at % 256 == 255 && self.deadline.has_passed() {
            Err(Ending::TimeLimit)
        } else {
            Ok(rule)
        }
    }

    /// Takes the step just found.
    pub fn take_step(&mut self, rule: usize) {
        let redex = self.cursor.focus;
        if self.open_since.insert(redex, self.at).is_none() {
            self.open_redexes.push((redex, self.cursor.depth()));
        }
        self.cursor.focus = self.engine.contract(redex, rule);
        self.at += 1;
        self.strict_steps += self.engine.trs.rules[rule].steps;
    }

    /// Takes steps up to the term with index `at`, and says whether the derivation is that long.
    pub fn advance_to(&mut self, at: u32) -> bool {
        while self.at < at {
            let Ok(rule) = self.find_step() else { return false };
            self.take_step(rule);
        }
        true
    }

    fn chosen_step(&mut self) -> Option<usize> {
        let choice = self.choices.remove(&self.at)?;
        let position: Position = choice.position.iter().map(|&index| index as usize).collect();
        let rule = self.jump(&position, choice.rule as usize);
        self.passed_over += u32::from(rule.is_none());
        self.route = Route::Open;
        self.longest = None;
        rule
    }

    /// Moves to `position`, and gives `rule` back if it may be applied there.
    fn jump(&mut self, position: &[usize], rule: usize) -> Option<usize> {
        self.jumped = true;
        self.go_to_root();
        self.roots.insert(self.cursor.focus, self.at);
        position.iter().try_for_each(|&index| self.cursor.down(&self.engine, index))?;
        let allowed = match self.rewriting {
            Rewriting::Innermost => self.engine.innermost_rules_at(self.cursor.focus),
            Rewriting::Full => self.engine.rules_at(self.cursor.focus),
        };
        allowed.contains(&rule).then_some(rule)
    }

    fn own_step(&mut self) -> Result<usize, Ending> {
        if std::mem::take(&mut self.jumped) {
            self.go_to_root();
            self.stop_if_seen(self.roots.get(&self.cursor.focus))?;
            if self.rewriting == Rewriting::Full
                && !matches!(&self.route, Route::Anywhere(steps) if !steps.is_empty())
            {
                let round = steps_round(&mut self.engine, self.cursor.focus);
                let steps = round.unwrap_or_else(|| self.longest_anywhere());
                self.route = Route::Anywhere(steps.into_iter().rev().collect());
            }
        }
        if let Route::Anywhere(steps) = &mut self.route
            && let Some((position, rule)) = steps.pop()
            && let Some(rule) = self.jump(&position, rule)
        {
            return Ok(rule);
        }
        while self.engine.store.is_normal(self.cursor.focus) {
            self.go_up().ok_or(Ending::NormalForm)?;
        }
        while let Some(index) = self.engine.store.first_reducible_arg(self.cursor.focus) {
            self.cursor.down(&self.engine, index);
        }
        self.stop_if_seen(self.open_since.get(&self.cursor.focus))?;
        Ok(self.longest_rule())
    }

    /// The longest derivation found from the whole term, which is in focus.
    fn longest_anywhere(&mut self) -> Vec<(Position, usize)> {
        let (root, explorer) = (self.cursor.focus, &mut self.any_explorer);
        if !self.engine.store.is_normal(root) {
            let budget = ANY_BUDGET.min(4 * ANY_BUDGET - explorer.work.min(4 * ANY_BUDGET));
            let height = explorer.height(&mut self.engine, root, budget, self.deadline);
            self.longest = self.longest.or(Some(height));
        }
        explorer.route(root)
    }

    /// A loop ends the derivation, unless the user has gone on from there.
    fn stop_if_seen(&self, since: Option<&u32>) -> Result<(), Ending> {
        match since {
            Some(&from) if from < self.at && self.choices.is_empty() => Err(Ending::Loop { from }),
            _ => Ok(()),
        }
    }

    /// The rule for the leftmost innermost redex, which is in focus.
    fn longest_rule(&mut self) -> usize {
        let rules = self.engine.innermost_rules_at(self.cursor.focus);
        let (first, overlap) = (rules[0], rules.len() > 1);
        if overlap && !matches!(self.route, Route::Longest(_)) {
            let root = self.term();
            let budget = PLAN_BUDGET.min(WALK_BUDGET.saturating_sub(self.explorer.work));
            let height = self.explorer.height(&mut self.engine, root, budget, self.deadline);
            if self.rewriting == Rewriting::Innermost {
                self.longest = Some(height);
            }
            self.route = Route::Longest(self.explorer.plan(root));
        }
        match &mut self.route {
            Route::Longest(plan) => {
                plan.next_rule(&mut self.engine, &self.explorer).unwrap_or(first)
            }
            _ => first,
        }
    }

    fn go_up(&mut self) -> Option<()> {
        self.cursor.up(&mut self.engine)?;
        let depth = self.cursor.depth();
        while let Some((redex, _)) = self.open_redexes.pop_if(|open| open.1 > depth) {
            self.open_since.remove(&redex);
        }
        Some(())
    }

    fn go_to_root(&mut self) {
        while self.go_up().is_some() {}
    }
}
