//! Which derivations a bound is about.

/// Which redexes may be rewritten.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Rewriting {
    #[default]
    Innermost,
    Full,
}

/// Which terms a derivation may start from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Start {
    /// A defined symbol applied to data.
    #[default]
    Basic,
    All,
}

/// The default is the paper's: innermost runtime complexity.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Question {
    pub rewriting: Rewriting,
    pub start: Start,
}

impl Question {
    /// Whether every derivation that `other` asks about is one of this question's. An upper bound
    /// for this question then holds for `other`, and a lower bound for `other` holds for this.
    pub fn covers(self, other: Question) -> bool {
        self.rewriting >= other.rewriting && self.start >= other.start
    }
}
