//! Files that could not be scored as they should.

use std::collections::BTreeSet;
use std::fmt::{self, Display};
use std::path::Path;

use crate::report::printable;
use crate::score::Tally;

/// Every problem is printed as it is met. Reports repeat this many.
const MAX_KEPT: usize = 50;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Trouble {
    Unreadable,
    NoTruth,
    NoImage,
    /// A variant gave no result for a page, which then counts as all wrong.
    NoResult,
}

#[derive(Debug)]
pub struct Problem {
    trouble: Trouble,
    message: String,
}

impl Problem {
    pub fn new(trouble: Trouble, path: &Path, cause: impl Display) -> Self {
        Self { trouble, message: printable(&format!("{}: {cause:#}", path.display())) }
    }
}

impl Display for Problem {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.message)
    }
}

/// What a pass over a dataset met.
#[derive(Debug, Default)]
pub struct Census {
    pub pages: usize,
    /// The formats of their truth.
    pub formats: BTreeSet<&'static str>,
    pub other_files: usize,
    troubles: Tally<Trouble, usize>,
    pub first_problems: Vec<String>,
}

impl Census {
    pub fn add(&mut self, problem: Problem) {
        self.troubles.add(problem.trouble, 1);
        if self.first_problems.len() < MAX_KEPT {
            self.first_problems.push(problem.message);
        }
    }

    pub fn is_clean(&self) -> bool {
        self.troubles.0.is_empty()
    }
}

impl Display for Census {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "Pages: {}", self.pages)?;
        if !self.formats.is_empty() {
            write!(formatter, " ({})", Vec::from_iter(self.formats.iter().copied()).join(", "))?;
        }
        for (trouble, count) in &self.troubles.0 {
            let name = match trouble {
                Trouble::Unreadable => "Broken files",
                Trouble::NoTruth => "Images without truth",
                Trouble::NoImage => "Truth without an image",
                Trouble::NoResult => "Missing results, counted as all wrong",
            };
            write!(formatter, ". {name}: {count}")?;
        }
        if self.other_files > 0 {
            write!(formatter, ". Other files, passed over: {}", self.other_files)?;
        }
        formatter.write_str(".")
    }
}
