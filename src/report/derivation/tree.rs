//! A term of any size as a tree that fits a page.

use super::{Costs, text};
use crate::report::formula;
use crate::rewrite::Choice;
use crate::rewrite::{Engine, Head, TermId};
use crate::syntax::Printer;
use crate::trs::{Position, Rewriting, SortId, Variable};
use crate::view::derivation::{Move, NodeRole, NodeState, TermNode};
use crate::view::math::Math;
use std::collections::VecDeque;

/// A longer chain of one unary constructor is drawn as one node.
const CHAIN: usize = 8;

/// The levels drawn from the root down, and from the focus up, if there are too many between.
const TOP_LEVELS: usize = 6;
const BOTTOM_LEVELS: usize = 12;

/// One node of the drawing.
struct Part {
    term: TermId,
    /// The levels of the term that it stands for: more than one in a chain or a gap.
    levels: usize,
    /// A gap leaves out levels on the way to the focus.
    is_gap: bool,
    children: Vec<usize>,
    /// As a numeral or a list, where it is one and lies in no other.
    short: Option<String>,
}

/// Which parts of a term are drawn.
pub(super) struct Layout<'e, 'a> {
    engine: &'e Engine<'a>,
    parts: Vec<Part>,
    /// No chain runs across this term, so that it gets a node.
    marked: Option<TermId>,
}

impl<'e, 'a> Layout<'e, 'a> {
    /// Draws the way to `focus`, and then what is nearest to it, up to about `nodes` nodes.
    pub fn parts(
        engine: &'e Engine<'a>,
        root: TermId,
        focus: &[usize],
        marked: Option<TermId>,
        nodes: usize,
    ) -> Parts {
        let mut layout = Self { engine, parts: Vec::new(), marked };
        let mut way = vec![(root, 0)];
        while let Some(&(term, depth)) = way.last().filter(|&&(_, depth)| depth < focus.len()) {
            let (levels, last) = layout.chain(term);
            if depth + levels > focus.len() {
                break;
            }
            way.push((engine.store.args(last)[focus[depth]], depth + levels));
        }
        let gap = TOP_LEVELS..way.len().saturating_sub(BOTTOM_LEVELS);
        let mut part = layout.add(root);
        let mut pending = VecDeque::new();
        let mut level = 0;
        while let [(_, depth), _, ..] = way[level..] {
            if level == gap.start && gap.len() > 1 {
                let below = layout.add(way[gap.end].0);
                let levels = way[gap.end].1 - depth;
                layout.parts[part] = Part {
                    term: way[level].0,
                    levels,
                    is_gap: true,
                    children: vec![below],
                    short: None,
                };
                (part, level) = (below, gap.end);
            } else {
                let mut children = layout.expand(part);
                (part, level) = (children.remove(focus[depth]), level + 1);
                children.into_iter().rev().for_each(|child| pending.push_front(child));
            }
        }
        pending.extend(layout.expand(part));
        while let Some(part) = pending.pop_front() {
            if layout.parts.len() + engine.store.args(layout.parts[part].term).len() <= nodes {
                pending.extend(layout.expand(part));
            }
        }
        layout.shorten();
        Parts(layout.parts)
    }

    fn shorten(&mut self) {
        let (store, printer) =
            (&self.engine.store, Printer::new(&self.engine.trs.signature).short());
        let view = |term| match store.head(term) {
            Head::Symbol(symbol) => Some((symbol, store.args(term).to_vec())),
            Head::Var(_) => None,
        };
        let mut pending = vec![0];
        while let Some(index) = pending.pop() {
            let part = &mut self.parts[index];
            part.short = printer.literal(part.term, &view).filter(|_| !part.is_gap);
            pending.extend(part.children.iter().filter(|_| part.short.is_none()));
        }
    }

    fn add(&mut self, term: TermId) -> usize {
        self.parts.push(Part { term, levels: 1, is_gap: false, children: Vec::new(), short: None });
        self.parts.len() - 1
    }

    fn expand(&mut self, part: usize) -> Vec<usize> {
        let (levels, last) = self.chain(self.parts[part].term);
        let children: Vec<usize> =
            self.engine.store.args(last).iter().map(|&arg| self.add(arg)).collect();
        self.parts[part].levels = levels;
        self.parts[part].children.clone_from(&children);
        children
    }

    /// The levels that the node of `term` stands for, and the last of them.
    fn chain(&self, term: TermId) -> (usize, TermId) {
        let store = &self.engine.store;
        let head = store.head(term);
        let below = |&term: &TermId| match *store.args(term) {
            [arg] if store.head(arg) == head && Some(arg) != self.marked => Some(arg),
            _ => None,
        };
        let is_constructor =
            matches!(head, Head::Symbol(id) if !self.engine.trs.signature[id].defined);
        let links = std::iter::successors(Some(term), below).enumerate();
        match is_constructor.then(|| links.last()).flatten() {
            Some((index, last)) if index >= CHAIN => (index + 1, last),
            _ => (1, term),
        }
    }
}

/// The parts of a drawing, its root first.
pub(super) struct Parts(Vec<Part>);

impl Parts {
    /// The part as a formula.
    pub fn math(&self, engine: &Engine, vars: &[Variable], part: usize) -> Math {
        let Part { term, levels, children, short, .. } = &self.0[part];
        if let Some(short) = short {
            return Math::word(short);
        }
        let head = match engine.store.head(*term) {
            _ if self.is_omitted(engine, part) => return Math::word("…"),
            Head::Var(var) => Math::variable(&vars[var.0].name),
            Head::Symbol(id) => formula::symbol(&engine.trs.signature, id),
        };
        let (head, children) = match text::lambda(engine, *term, vars) {
            Some((text, captured)) => (Math::word(&text).parenthesised(), &children[captured..]),
            None => (head, &children[..]),
        };
        let mut items =
            vec![if *levels > 1 { head.superscript(Math::number(levels)) } else { head }];
        for &child in children {
            let math = self.math(engine, vars, child);
            let Part { children, short, .. } = &self.0[child];
            items.push(if children.is_empty() || short.is_some() {
                math
            } else {
                math.parenthesised()
            });
        }
        if children.is_empty() { items.remove(0) } else { Math::Apply { items } }
    }

    fn is_omitted(&self, engine: &Engine, part: usize) -> bool {
        let part = &self.0[part];
        part.is_gap || part.children.is_empty() && !engine.store.args(part.term).is_empty()
    }
}

/// Turns the parts of one term of a derivation into nodes, with their tuples and moves.
pub(super) struct Painter<'p, 'a, 'c> {
    pub engine: &'p mut Engine<'a>,
    pub costs: &'p mut Costs<'c>,
    pub vars: &'p [Variable],
    pub rewriting: Rewriting,
    pub at: u32,
    pub focus: &'p [usize],
    pub next: Option<&'p [usize]>,
    pub fresh: Option<&'p [usize]>,
}

impl Painter<'_, '_, '_> {
    pub fn node(
        &mut self,
        parts: &Parts,
        index: usize,
        position: &mut Position,
        sort: Option<SortId>,
    ) -> TermNode {
        let Part { term, levels, is_gap, ref children, ref short } = parts.0[index];
        let signature = &self.engine.trs.signature;
        let omitted = parts.is_omitted(self.engine, index);
        let (label, role, sorts) = match self.engine.store.head(term) {
            _ if omitted => ("…", NodeRole::Omitted, &[][..]),
            Head::Var(var) => (&*self.vars[var.0].name, NodeRole::Variable, &[][..]),
            Head::Symbol(id) => {
                let role =
                    if signature[id].defined { NodeRole::Defined } else { NodeRole::Constructor };
                (&*signature[id].name, role, &signature[id].args[..])
            }
        };
        // What a lambda captures is part of its label.
        let lambda = text::lambda(self.engine, term, self.vars).filter(|_| !omitted);
        let (label, captured) = lambda.unwrap_or_else(|| (label.to_owned(), 0));
        let (state, moves) = self.moves(term, position, omitted);
        let mut node = TermNode {
            label,
            short: short.clone(),
            role,
            repeat: if omitted { 1 } else { levels as u32 },
            state,
            tuple: self.costs.tuple(&self.engine.store, term, sort),
            moves,
            next: self.next == Some(position),
            fresh: self.fresh == Some(position),
            children: Vec::new(),
        };
        let depth = position.len();
        for (argument, &child) in children.iter().enumerate().skip(captured) {
            match is_gap {
                true => position.extend(&self.focus[depth..depth + levels]),
                false => position.resize(depth + levels, argument),
            }
            node.children.push(self.node(parts, child, position, sorts.get(argument).copied()));
            position.truncate(depth);
        }
        node
    }

    fn moves(&mut self, term: TermId, position: &[usize], omitted: bool) -> (NodeState, Vec<Move>) {
        if self.engine.store.is_normal(term) {
            return (NodeState::NormalForm, Vec::new());
        }
        let innermost = self.engine.innermost_rules_at(term).to_vec();
        let all = self.engine.rules_at(term).to_vec();
        let state = match () {
            _ if omitted || all.is_empty() => return (NodeState::Waiting, Vec::new()),
            _ if innermost.is_empty() => NodeState::OuterRedex,
            _ => NodeState::InnermostRedex,
        };
        let trs = self.engine.trs;
        let allowed = if self.rewriting == Rewriting::Full { all } else { innermost };
        let to_move = |rule: usize| {
            let position = position.iter().map(|&index| index as u32).collect();
            let choice = Choice { at: self.at, position, rule: rule as u32 };
            Move { choice, rule: formula::rule(&trs.signature, &trs.rules[rule]) }
        };
        (state, allowed.into_iter().map(to_move).collect())
    }
}
