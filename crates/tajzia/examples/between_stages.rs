//! Chooses methods, looks at a draft between its stages, and finishes it on another thread.
//!
//! `cargo run --example between_stages -- page.png`

use tajzia::{Error, Options, Segmenter, Trace, WordMethod};

fn main() -> Result<(), Error> {
    let image = tajzia::read_image(std::env::args().nth(1).unwrap_or("tests/sample.png".into()))?;
    let segmenter = Segmenter::new(Options::default().with_words(WordMethod::Gaps));
    let mut draft = segmenter.find_lines(&image, &Trace::off())?.into_owned();

    // Only the first region is wanted, so the others need not be cut.
    draft.page_mut().regions.truncate(1);
    draft.split_words();
    for line in draft.snapshot().lines() {
        println!("{} words in {:?}", line.words.len(), line.bounds());
    }

    let rest = std::thread::spawn(move || {
        draft.cut_characters();
        draft.recognize();
        draft.finish()
    });
    println!("{} characters", rest.join().expect("no stage panics").characters().count());
    Ok(())
}
