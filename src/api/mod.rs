//! Stateless calls from text to view types, shared by the command line and the wasm boundary.

pub mod check;
pub mod editor;
pub mod growth;
pub mod prove;
pub mod read;
pub mod run;
