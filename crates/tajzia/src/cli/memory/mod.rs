//! Rationing memory among pages. An allocation that fails ends the process without a word, so each
//! page's need is estimated from its size first: it waits its turn, or is refused by name.

mod limits;

use std::cell::Cell;
use std::io;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

pub use limits::Limits;
use tajzia_formats::Demand;

use crate::Layout;

const MEBIBYTE: u64 = 1 << 20;
/// What a page takes whatever its size: the network's buffers, and its thread's.
const PAGE_BYTES: u64 = 16 * MEBIBYTE;
/// What the stages and the writers take for each pixel, besides the image.
const STAGE_BYTES_PER_PIXEL: u64 = 5;
const GRAPHICS_BYTES_PER_PIXEL: u64 = 24;
/// `--debug` keeps a colour picture of each step.
const DEBUG_BYTES_PER_PIXEL: u64 = 48;

pub struct Memory {
    limits: Limits,
    /// What the stages take for each pixel.
    bytes_per_pixel: u64,
    /// What the pages under way have been promised.
    promised: Mutex<u64>,
    freed: Condvar,
}

impl Memory {
    pub fn new(limits: Limits, layout: Layout, is_debugging: bool) -> Self {
        let stages = match layout {
            Layout::Graphics => GRAPHICS_BYTES_PER_PIXEL,
            _ => STAGE_BYTES_PER_PIXEL,
        };
        let bytes_per_pixel = stages + if is_debugging { DEBUG_BYTES_PER_PIXEL } else { 0 };
        Self { limits, bytes_per_pixel, promised: Mutex::new(0), freed: Condvar::new() }
    }

    /// One page's share, which is empty at first.
    pub fn share(&self) -> Share<'_> {
        Share { memory: self, bytes: 0.into() }
    }

    /// The decoder's buffers are gone before the stages start.
    fn estimate(&self, demand: Demand) -> u64 {
        let image = if demand.has_colour { 4 } else { 1 };
        let bytes_per_pixel = demand.bytes_per_pixel.max(image + self.bytes_per_pixel);
        PAGE_BYTES + demand.width * demand.height * bytes_per_pixel
    }

    fn promised(&self) -> MutexGuard<'_, u64> {
        self.promised.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// It is given back when it is dropped.
pub struct Share<'a> {
    memory: &'a Memory,
    bytes: Cell<u64>,
}

impl Share<'_> {
    /// Waits until there is room for `demand`, and fails if there never will be.
    pub fn grow_for(&self, demand: Demand) -> io::Result<()> {
        let (needed, Limits { most, free }) = (self.memory.estimate(demand), self.memory.limits);
        if needed > most {
            let (Demand { width, height, .. }, needed) = (demand, needed.div_ceil(MEBIBYTE));
            let message = format!(
                "{width} x {height} pixels need about {needed} MiB of memory, and {} MiB can be had",
                most / MEBIBYTE
            );
            return Err(io::Error::new(io::ErrorKind::OutOfMemory, message));
        }
        if needed > self.bytes.get() {
            // Two pages that each held a part would wait for each other.
            self.give_back();
            let is_crowded = |promised: &mut u64| *promised > 0 && *promised + needed > free;
            let waited = self.memory.freed.wait_while(self.memory.promised(), is_crowded);
            *waited.unwrap_or_else(PoisonError::into_inner) += needed;
            self.bytes.set(needed);
        }
        Ok(())
    }

    fn give_back(&self) {
        *self.memory.promised() -= self.bytes.take();
        self.memory.freed.notify_all();
    }
}

impl Drop for Share<'_> {
    fn drop(&mut self) {
        self.give_back();
    }
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};

    use super::*;

    const PAGE: Demand =
        Demand { width: 4000, height: 4000, has_colour: false, bytes_per_pixel: 1 };

    fn memory_for(pages: f64) -> Memory {
        let mut memory = Memory::new(Limits { most: 0, free: 0 }, Layout::Page, false);
        let bytes = (pages * memory.estimate(PAGE) as f64) as u64;
        memory.limits = Limits { most: bytes, free: bytes };
        memory
    }

    #[test]
    fn no_more_pages_run_at_once_than_fit() {
        let (memory, running) = (memory_for(2.5), AtomicUsize::new(0));
        let page = || {
            let share = memory.share();
            share
                .grow_for(Demand { width: 1, ..PAGE })
                .and_then(|()| share.grow_for(PAGE))
                .unwrap();
            assert!(running.fetch_add(1, SeqCst) < 2);
            std::thread::yield_now();
            running.fetch_sub(1, SeqCst);
        };
        std::thread::scope(|scope| {
            (0..6).for_each(|_| drop(scope.spawn(|| (0..20).for_each(|_| page()))));
        });
        assert_eq!(*memory.promised(), 0);
    }

    #[test]
    fn a_page_that_can_never_fit_is_refused() {
        let error = memory_for(0.9).share().grow_for(PAGE).unwrap_err();
        assert!(error.to_string().starts_with("4000 x 4000 pixels need about"));
    }
}
