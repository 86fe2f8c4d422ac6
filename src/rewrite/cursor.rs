//! A term with a place in it, so that a step deep down does not rebuild all that is above.

use super::{Engine, TermId};
use crate::trs::Position;

#[derive(Clone)]
pub(super) struct Cursor {
    /// The ancestors of the focus, each with the index of the argument that leads to it. That
    /// argument is out of date.
    ancestors: Vec<(TermId, usize)>,
    pub focus: TermId,
}

impl Cursor {
    pub fn new(root: TermId) -> Self {
        Self { ancestors: Vec::new(), focus: root }
    }

    pub fn depth(&self) -> usize {
        self.ancestors.len()
    }

    pub fn position(&self) -> Position {
        self.ancestors.iter().map(|ancestor| ancestor.1).collect()
    }

    /// The whole term.
    pub fn root(&self, engine: &mut Engine) -> TermId {
        let ancestors = self.ancestors.iter().rev();
        ancestors.fold(self.focus, |arg, &(parent, index)| engine.with_arg(parent, index, arg))
    }

    /// Moves to the parent, if there is one.
    pub fn up(&mut self, engine: &mut Engine) -> Option<()> {
        let (parent, index) = self.ancestors.pop()?;
        self.focus = engine.with_arg(parent, index, self.focus);
        Some(())
    }

    /// Moves to an argument, if there is one with that index.
    pub fn down(&mut self, engine: &Engine, index: usize) -> Option<()> {
        let arg = *engine.store.args(self.focus).get(index)?;
        self.ancestors.push((self.focus, index));
        self.focus = arg;
        Some(())
    }
}
