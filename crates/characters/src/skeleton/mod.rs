//! Not built yet: nothing is cut.

use tajzia_core::{Page, Trace};

pub(crate) fn cut_characters(_page: &mut Page, _trace: &Trace) {}
