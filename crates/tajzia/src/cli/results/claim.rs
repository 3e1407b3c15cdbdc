//! What becomes of a page's files when the page is done again.
//!
//! Two rules decide. Only a file that still holds what tajzia wrote is replaced, so no correction
//! is lost. And the formats that an earlier run wrote are written again too, so the files of a page
//! always tell of one result. Where the two rules conflict, the page fails and nothing changes.

use anyhow::{Context, Result, bail};

use super::disk;
use super::staged::Staged;
use super::store::{Request, Store, is_numbered};
use super::stored::{State, Stored};
use crate::Format;
use crate::cli::inputs::locate;

pub struct Claim<'a> {
    store: &'a Store<'a>,
    request: Request<'a>,
    /// The formats that were asked for, but for those that a resumed run finds done.
    due: Vec<Format>,
    /// The results that are there, in any format.
    stored: Vec<Stored>,
}

enum Fate {
    Replace,
    /// It has the new bytes already.
    Restamp,
    /// It was corrected, and still tells of this result.
    Keep,
}

impl<'a> Claim<'a> {
    /// Fails if it is plain already that the results may not be written.
    pub fn new(store: &'a Store, request: Request<'a>) -> Result<Self> {
        let mut claim = Self { store, request, due: Vec::new(), stored: Vec::new() };
        for file in store.stored(&request) {
            if claim.admits(&file)? {
                claim.stored.push(file);
            }
        }
        let is_due = |format: &Format| store.formats.contains(format) && !claim.has_done(*format);
        claim.due = request.formats().filter(is_due).collect();
        for file in &claim.stored {
            if !claim.due.contains(&file.format) {
                disk::discard_scraps(&file.path);
            } else if !store.overwrites && file.state() == State::Changed {
                return Err(claim.refusal(file));
            }
        }
        Ok(claim)
    }

    /// Whether nothing is left to write.
    pub fn is_done(&self) -> bool {
        self.due.is_empty()
    }

    /// The formats to stage. Those that are due come last, so that a run which is killed while it
    /// publishes does not seem to have done the page.
    pub fn formats(&self) -> Vec<Format> {
        let is_there = |format: &Format| self.stored.iter().any(|file| file.format == *format);
        let others = self.request.formats().filter(|f| is_there(f) && !self.due.contains(f));
        others.chain(self.due.iter().copied()).collect()
    }

    /// Puts the files that `stage` makes for each format in their places, and removes those that
    /// the result no longer has.
    pub fn publish(self, mut stage: impl FnMut(Format) -> Result<Vec<Staged>>) -> Result<()> {
        let mut staged = Vec::new();
        let mut numbered_files = self.numbered_files();
        for format in self.formats() {
            let files = stage(format)?;
            numbered_files = is_numbered(format).then_some(files.len()).or(numbered_files);
            // Backwards, so that the first of numbered files shows that all are there.
            staged.extend(files.into_iter().rev());
        }
        let successor = |old: &Stored| staged.iter().find(|new| new.path == old.path);
        let has_changed = |old: &Stored| {
            let written = old.stamp.as_ref().and_then(|stamp| stamp.written.as_ref());
            let is_same = successor(old).is_some_and(|new| {
                new.stamp.written.as_ref() == written || old.holds(&new.stamp.written)
            });
            !is_same && (old.stamp.is_some() || self.due.contains(&old.format))
        };
        let is_new_result = self.stored.iter().any(has_changed);
        let fate = |old| Ok((old, self.fate(old, successor(old), is_new_result)?));
        let fates: Vec<(&Stored, Fate)> = self.stored.iter().map(fate).collect::<Result<_>>()?;

        for (old, fate) in &fates {
            if matches!(fate, Fate::Replace) && successor(old).is_none() {
                let path = old.path.display();
                disk::remove(&old.path).with_context(|| format!("cannot remove {path}"))?;
            }
        }
        staged.into_iter().try_for_each(|mut new| {
            new.stamp.numbered_files = numbered_files;
            match fates.iter().find(|(old, _)| old.path == new.path) {
                Some((_, Fate::Keep)) => Ok(()),
                Some((_, Fate::Restamp)) => new.restamp(),
                _ => new.publish(),
            }
        })
    }

    /// Whether `file` is one of these results, and not a file of the user's that has such a name.
    fn admits(&self, file: &Stored) -> Result<bool> {
        let (Request { input, origin, .. }, path) = (self.request, file.path.display());
        let is_asked_for = self.store.formats.contains(&file.format);
        if self.store.is_input(&file.path, &self.request) {
            return match is_asked_for {
                true => bail!("its result would replace the input {path}"),
                false => Ok(false),
            };
        }
        if !self.store.overwrites {
            if let Some(version) = file.newer_version {
                bail!("{path} has a stamp of version {version}: upgrade tajzia, or --overwrite");
            }
            if let Some(other) = file.other_source(&input.name(), origin) {
                bail!("{path} is the result of {other}: use another -o folder, or --overwrite");
            }
        }
        // People keep transcriptions and notes beside their images, under the images' stems.
        let is_beside_input = || locate(&file.path).parent() == input.location.parent();
        Ok(is_asked_for || file.stamp.is_some() || !is_beside_input() || file.is_read_back())
    }

    fn has_done(&self, format: Format) -> bool {
        let Request { input, origin, .. } = self.request;
        let is_done = |file: &&Stored| match file.stamp {
            _ if file.is_cut_off() => false,
            Some(_) => file.is_fresh(origin),
            None => {
                file.newer_version.is_none() && file.other_source(&input.name(), origin).is_none()
            }
        };
        let files = || self.stored.iter().filter(|file| file.format == format);
        let expected = if is_numbered(format) { self.numbered_files() } else { Some(1) };
        let count = files().count();
        self.store.resumes && expected == Some(count) && files().filter(is_done).count() == count
    }

    /// How many numbered files this result has, if an earlier run has found out.
    fn numbered_files(&self) -> Option<usize> {
        let mut fresh = self.stored.iter().filter(|file| file.is_fresh(self.request.origin));
        fresh.find_map(|file| file.stamp.as_ref()?.numbered_files)
    }

    /// `is_new_result` tells whether any of the page's files comes out otherwise than before.
    fn fate(&self, old: &Stored, new: Option<&Staged>, is_new_result: bool) -> Result<Fate> {
        let is_due = self.due.contains(&old.format);
        if new.is_some_and(|new| old.holds(&new.stamp.written)) {
            return Ok(if is_due { Fate::Replace } else { Fate::Restamp });
        }
        let still_agrees = match &old.stamp {
            Some(stamp) => {
                old.is_fresh(self.request.origin)
                    || new.is_some_and(|new| new.stamp.written == stamp.written)
            }
            None => !is_new_result && !old.is_read_back(),
        };
        match old.state() {
            State::Untouched => Ok(Fate::Replace),
            _ if !is_due && still_agrees => Ok(Fate::Keep),
            _ if self.store.overwrites => Ok(Fate::Replace),
            _ => Err(self.refusal(old)),
        }
    }

    fn refusal(&self, file: &Stored) -> anyhow::Error {
        let cause = match file.state() {
            State::Changed => "has been changed since it was written",
            _ => "may be your own work",
        };
        let (conflict, keep) = match self.due.contains(&file.format) {
            true if file.is_fresh(self.request.origin) => ("", "--resume to keep it"),
            true => ("", "another -o folder"),
            false => (", and would not agree with the new result", "another -o folder"),
        };
        let path = file.path.display();
        anyhow::anyhow!("{path} {cause}{conflict}: use {keep}, or --overwrite")
    }
}
