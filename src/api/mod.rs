//! Stateless calls from text to view types, shared by the command line and the wasm boundary.

pub mod advise;
pub mod answers;
pub mod check;
pub mod editor;
pub mod growth;
mod higher;
pub mod homework;
pub mod mark;
pub mod prove;
pub mod read;
pub mod run;
pub mod table;
pub mod task;
