//! Plain data for the page and for `--json`. The TypeScript types are generated from these.

pub mod diagnostic;
pub mod editor;
pub mod math;
