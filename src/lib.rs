//! Cost-size tuple interpretations for innermost runtime complexity.

#[doc(hidden)]
pub mod algebra;

#[doc(hidden)]
pub mod api;

#[doc(hidden)]
pub mod check;

#[doc(hidden)]
pub mod deadline;

#[doc(hidden)]
pub mod limits;

#[doc(hidden)]
pub mod link;

#[doc(hidden)]
pub mod problem;

#[doc(hidden)]
pub mod random;

#[doc(hidden)]
pub mod report;

#[doc(hidden)]
pub mod rewrite;

#[doc(hidden)]
pub mod search;

#[doc(hidden)]
pub mod syntax;

#[doc(hidden)]
pub mod transform;

#[doc(hidden)]
pub mod trs;

#[doc(hidden)]
pub mod view;

#[cfg(any(target_arch = "wasm32", feature = "typescript"))]
#[doc(hidden)]
pub mod wasm;
