//! Hands a stage the true output of the stages before it, so that its own errors show.

use anyhow::{Result, bail};
use tajzia_core::{Page, choices};
use tajzia_typeset::true_page;

use crate::dataset::Sample;
use crate::truth::Truth;

choices! {
    /// What is taken from the truth.
    pub enum Given {
        /// The true lines.
        Lines = "lines",
        /// The true lines, words and uncut sub-words.
        Words = "words",
        /// No stage, but the true text as one paragraph, which is aligned to the image.
        Text = "text",
    }
}

pub fn starting_page(sample: &Sample, given: Given) -> Result<Page> {
    let Truth::Pixels(characters) = &sample.truth else {
        bail!("only pixel-exact truth can give {given}");
    };
    let mut page = true_page(sample.image.width(), sample.image.height(), characters);
    for line in page.lines_mut() {
        if given == Given::Words {
            line.subwords_mut().for_each(|subword| *subword = subword.uncut());
        } else {
            line.words.clear();
        }
    }
    Ok(page)
}
