//! How much memory a run's pages may take, as `--memory` and Linux tell it.

use std::fs;
use std::path::Path;

const KIBIBYTE: u64 = 1 << 10;
/// The program, its model and its allocator's slack.
const PROGRAM_BYTES: u64 = 32 << 20;
/// A limit on addresses also counts the program's file, and what the allocator sets aside in
/// blocks of 32 MiB for each thread.
const PROGRAM_ADDRESSES: u64 = 96 << 20;
const THREAD_ADDRESSES: u64 = 36 << 20;

/// In bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    /// No page may take more.
    pub most: u64,
    /// Pages together take no more, so that other programs keep theirs. A larger page runs alone.
    pub free: u64,
}

impl Limits {
    /// `chosen` is what the user allows the whole program.
    pub fn find(chosen: Option<u64>, threads: usize) -> Self {
        let read = |path: &Path| fs::read_to_string(path).unwrap_or_default();
        Self::from_files(read, chosen, threads)
    }

    fn from_files(read: impl Fn(&Path) -> String, chosen: Option<u64>, threads: usize) -> Self {
        let [machine, process] = ["/proc/meminfo", "/proc/self/limits"].map(|p| read(p.as_ref()));
        let kibibytes = |name| number_after(&machine, name).map(|count| count * KIBIBYTE);
        let installed =
            kibibytes("MemTotal:").map(|ram| ram + kibibytes("SwapTotal:").unwrap_or(0));
        let resident = [chosen, installed, group_limit(&read)].into_iter().flatten();
        let addresses = ["Max address space", "Max data size"].map(|n| number_after(&process, n));
        let set_aside = PROGRAM_ADDRESSES + THREAD_ADDRESSES * threads as u64;
        let most = resident
            .map(|bytes| bytes.saturating_sub(PROGRAM_BYTES))
            .chain(addresses.into_iter().flatten().map(|bytes| bytes.saturating_sub(set_aside)))
            .fold(u64::MAX, u64::min);
        Self { most, free: most.min(kibibytes("MemAvailable:").unwrap_or(u64::MAX)) }
    }
}

/// The tightest limit on this process's control group or one above it, as containers and job
/// schedulers set them.
fn group_limit(read: impl Fn(&Path) -> String) -> Option<u64> {
    let limit = |line: &str| {
        let (controllers, group) = line.split_once(':')?.1.split_once(":/")?;
        let (root, file) = match controllers {
            "" => ("/sys/fs/cgroup", "memory.max"),
            "memory" => ("/sys/fs/cgroup/memory", "memory.limit_in_bytes"),
            _ => return None,
        };
        let files =
            Path::new(group).ancestors().map(|group| Path::new(root).join(group).join(file));
        files.filter_map(|file| read(&file).trim().parse().ok()).min()
    };
    read("/proc/self/cgroup".as_ref()).lines().filter_map(limit).min()
}

fn number_after(text: &str, name: &str) -> Option<u64> {
    text.lines().find_map(|line| line.strip_prefix(name))?.split_whitespace().next()?.parse().ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    const GIBIBYTE: u64 = 1 << 30;
    const MACHINE: (&str, &str) =
        ("/proc/meminfo", "MemTotal: 8388608 kB\nMemAvailable: 4194304 kB\nSwapTotal: 0 kB\n");

    fn limits(files: &[(&str, &str)], chosen: Option<u64>) -> Limits {
        let read = |path: &Path| {
            let file = files.iter().find(|(name, _)| Path::new(name) == path);
            file.map_or("", |(_, text)| text).to_owned()
        };
        Limits::from_files(read, chosen, 1)
    }

    #[test]
    fn a_system_that_tells_nothing_sets_no_limit() {
        assert_eq!(limits(&[], None), Limits { most: u64::MAX, free: u64::MAX });
    }

    #[test]
    fn the_tightest_limit_holds() {
        let expected = Limits { most: 8 * GIBIBYTE - PROGRAM_BYTES, free: 4 * GIBIBYTE };
        assert_eq!(limits(&[MACHINE], None), expected);
        assert_eq!(limits(&[MACHINE], Some(GIBIBYTE)).free, GIBIBYTE - PROGRAM_BYTES);

        let job = [
            MACHINE,
            ("/proc/self/cgroup", "0::/job/step\n"),
            ("/sys/fs/cgroup/job/step/memory.max", "max\n"),
            ("/sys/fs/cgroup/job/memory.max", "1073741824\n"),
        ];
        assert_eq!(limits(&job, None).most, GIBIBYTE - PROGRAM_BYTES);

        let ulimit =
            "Max data size unlimited unlimited bytes\nMax address space 1073741824 1073741824";
        let most = limits(&[MACHINE, ("/proc/self/limits", ulimit)], None).most;
        assert_eq!(most, GIBIBYTE - PROGRAM_ADDRESSES - THREAD_ADDRESSES);
    }
}
