//! Homework, as the page and the command line both read and mark it.

pub mod sheet;
