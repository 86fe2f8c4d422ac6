//! Plain data for the page and for `--json`. The TypeScript types are generated from these.

pub mod math;
