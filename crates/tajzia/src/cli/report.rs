//! What the program says: results on standard output, and the rest on standard error.

use std::io::{self, Write};
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;
use std::time::Instant;

use anyhow::{Context, Result};
use indicatif::{ProgressBar, ProgressStyle};

/// Writes to standard output.
pub fn print(bytes: &[u8]) -> Result<()> {
    let mut out = io::stdout().lock();
    out.write_all(bytes).and_then(|()| out.flush()).context("cannot write to standard output")
}

pub struct Report {
    is_quiet: bool,
    start: Instant,
    /// It shows on a terminal only.
    bar: ProgressBar,
    done: AtomicUsize,
    skipped: AtomicUsize,
    failed: AtomicUsize,
    warnings: AtomicUsize,
    passed_over: AtomicUsize,
}

impl Default for Report {
    fn default() -> Self {
        Self::new(true)
    }
}

impl Report {
    pub fn new(is_quiet: bool) -> Self {
        let style = ProgressStyle::with_template("{wide_bar} {pos}/{len} pages, {eta} left");
        let bar = if is_quiet { ProgressBar::hidden() } else { ProgressBar::new(0) };
        Self {
            is_quiet,
            start: Instant::now(),
            bar: bar.with_style(style.expect("the template is valid")),
            done: 0.into(),
            skipped: 0.into(),
            failed: 0.into(),
            warnings: 0.into(),
            passed_over: 0.into(),
        }
    }

    /// Makes the bar's guess of `before` pages one of `now`. A file is one page until it is opened.
    pub fn expect(&self, before: usize, now: usize) {
        if now > before {
            self.bar.inc_length((now - before) as u64);
        } else if now < before {
            self.bar.dec_length((before - now) as u64);
        }
    }

    pub fn page_done(&self) {
        self.done.fetch_add(1, Relaxed);
        self.bar.inc(1);
    }

    pub fn page_skipped(&self) {
        self.skipped.fetch_add(1, Relaxed);
        self.expect(1, 0);
    }

    pub fn page_failed(&self, error: &anyhow::Error) {
        self.failure(error);
        self.expect(1, 0);
    }

    pub fn pass_over(&self) {
        self.passed_over.fetch_add(1, Relaxed);
    }

    pub fn failure(&self, error: &anyhow::Error) {
        self.failed.fetch_add(1, Relaxed);
        self.say(&format!("{error:#}"));
    }

    pub fn has_failures(&self) -> bool {
        self.failed.load(Relaxed) > 0
    }

    pub fn note(&self, message: &str) {
        if !self.is_quiet {
            self.say(message);
        }
    }

    /// Tells of something wrong with the page called `label`, which is still done.
    pub fn warn(&self, label: &str, message: &str) {
        self.warnings.fetch_add(1, Relaxed);
        self.note(&format!("warning: {label}: {message}"));
    }

    pub fn summarise(&self) {
        self.bar.finish_and_clear();
        let counted = |count: usize, noun: &str| match count {
            1 => format!("1 {noun}"),
            _ => format!("{count} {noun}s"),
        };
        let [done, skipped, failed, passed_over] =
            [&self.done, &self.skipped, &self.failed, &self.passed_over].map(|n| n.load(Relaxed));
        let warnings = self.warnings.load(Relaxed);
        let seconds = self.start.elapsed().as_secs_f32();
        let parts = [
            (true, format!("{} done in {seconds:.1} s", counted(done, "page"))),
            (skipped > 0, format!("{skipped} skipped as already done")),
            (failed > 0, format!("{failed} failed")),
            (warnings > 0, counted(warnings, "warning")),
            (passed_over > 0, format!("{} passed over", counted(passed_over, "other file"))),
        ];
        let parts = parts.into_iter().filter_map(|(is_news, part)| is_news.then_some(part));
        self.note(&parts.collect::<Vec<_>>().join(", "));
    }

    /// Prints one line, whatever control characters a file's name holds.
    fn say(&self, message: &str) {
        let visible = |sign: char| match sign.is_control() {
            true => sign.escape_default().collect(),
            false => String::from(sign),
        };
        let line = format!("tajzia: {}\n", message.chars().map(visible).collect::<String>());
        // With standard error closed there is nobody to tell, and the work goes on.
        let _ = self.bar.suspend(|| io::stderr().write_all(line.as_bytes()));
    }
}
