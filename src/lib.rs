//! Bounds on the innermost runtime of term rewriting systems, by cost-size tuple interpretations
//! (Guo and Vale, *Analyzing Innermost Runtime Complexity Through Tuple Interpretations*).
//!
//! A problem is a text: in the `.tup` language, or in the ARI, WST, XTC or Hermes format.
//!
//! - [`prove()`] searches for an interpretation, and for a lower bound.
//! - [`check()`] decides in exact arithmetic whether an interpretation is compatible with its rules.
//!   Every bound that the search gives has passed it.
//! - [`run()`] rewrites a term.
//! - [`convert()`] prints a problem as `.tup`.
//!
//! ```
//! use tuplab::{Deadline, SearchOptions, Verdict};
//!
//! let rules = "
//!     vars x
//!     dbl 0 -> 0
//!     dbl (s x) -> s (s (dbl x))";
//!
//! let found = tuplab::prove(rules, &SearchOptions::default()).unwrap();
//! assert_eq!(found.degree, Some(1));
//!
//! // A proof is a text too: the rules, and a tuple for each symbol.
//! let proof = found.proof.unwrap();
//! assert!(proof.contains("[dbl] x = <x + 1, 2*x>"));
//! assert_eq!(tuplab::check(&proof, Deadline::NEVER).unwrap().verdict, Verdict::Compatible);
//!
//! // Without the `+ 1`, nothing pays for the step from `dbl 0`.
//! let wrong = proof.replace("<x + 1, 2*x>", "<x, 2*x>");
//! assert_eq!(tuplab::check(&wrong, Deadline::NEVER).unwrap().verdict, Verdict::Incompatible);
//!
//! assert_eq!(tuplab::run(rules, "dbl 2", Deadline::NEVER).unwrap().steps, 3);
//! ```
//!
//! Bad input gives a list of [`Diagnostic`]s, each with its place and cause. No call touches files,
//! threads or global state, and without a time limit the same input gives the same answer. The
//! calls recurse over the terms of rules, so give them a few MiB of stack.
//!
//! Only what this page shows is stable. The hidden modules are there for the binary and the tests.

#[doc(inline)]
pub use {
    api::answers::{Checked, Proved, Ran, check, prove, run},
    api::read::{Conversion, convert},
    check::Verdict,
    claim::Kind,
    deadline::Deadline,
    search::{SearchOptions, ShapeClass, StopReason, Strategy},
    syntax::Format,
    syntax::diagnostic::{Diagnostic, Fix, Severity, TextEdit, TextRange},
    trs::{Question, Rewriting, Start},
    view::search::{Answer, LowerDegree},
};

#[doc(hidden)]
pub mod algebra;

#[doc(hidden)]
pub mod api;

#[doc(hidden)]
pub mod check;

#[doc(hidden)]
pub mod deadline;

#[doc(hidden)]
pub mod diagnose;

#[doc(hidden)]
pub mod limits;

#[doc(hidden)]
pub mod link;

#[doc(hidden)]
pub mod claim;

#[doc(hidden)]
pub mod random;

#[doc(hidden)]
pub mod report;

#[doc(hidden)]
pub mod rewrite;

#[doc(hidden)]
pub mod search;

mod sorted;

#[doc(hidden)]
pub mod syntax;

#[doc(hidden)]
pub mod transform;

#[doc(hidden)]
pub mod trs;

#[doc(hidden)]
pub mod view;

#[doc(hidden)]
pub mod work;

#[cfg(any(target_arch = "wasm32", feature = "typescript"))]
#[doc(hidden)]
pub mod wasm;
