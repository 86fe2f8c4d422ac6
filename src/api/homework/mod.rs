//! Homework, as the page and the command line both read and mark it.

pub mod answers;
pub mod download;
mod html;
pub mod marks;
pub mod sheet;
mod students;
pub mod writing;
mod zip;
