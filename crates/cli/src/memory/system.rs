//! What Linux tells about memory. Elsewhere these files are missing, and nothing is known.

use std::fs;
use std::path::{Path, PathBuf};

/// The least of what the machine has free, and what the control groups and the shell allow.
/// `root` is where `proc` and `sys` are.
pub(crate) fn available(root: &Path) -> Option<u64> {
    let free = number_after(&root.join("proc/meminfo"), "MemAvailable:").map(|k| k * 1024);
    let groups = cgroup_limit_files(root).into_iter().map(|file| number_after(&file, ""));
    groups.chain([free, mappable(root)]).flatten().min()
}

/// The lower of `ulimit -v` and `ulimit -d`, which count the stacks of threads in full.
pub(crate) fn mappable(root: &Path) -> Option<u64> {
    let limit = |label| number_after(&root.join("proc/self/limits"), label);
    ["Max address space", "Max data size"].into_iter().filter_map(limit).min()
}

/// What is left of the lower of those two.
pub(crate) fn unmapped(root: &Path) -> Option<u64> {
    let left = |(limit, used)| {
        let limit = number_after(&root.join("proc/self/limits"), limit)?;
        Some(limit.saturating_sub(number_after(&root.join("proc/self/status"), used)? * 1024))
    };
    [("Max address space", "VmSize:"), ("Max data size", "VmData:")]
        .into_iter()
        .filter_map(left)
        .min()
}

pub(crate) fn resident(root: &Path) -> Option<u64> {
    number_after(&root.join("proc/self/status"), "VmRSS:").map(|k| k * 1024)
}

/// The limits of the group of this process and of each group above it, in both versions of cgroups.
fn cgroup_limit_files(root: &Path) -> Vec<PathBuf> {
    let read = |name| fs::read_to_string(root.join(name)).unwrap_or_default();
    let (groups, mounts) = (read("proc/self/cgroup"), read("proc/self/mountinfo"));
    let mut files = Vec::new();
    for (kind, controller, file, usual) in [
        ("cgroup2", "", "memory.max", "sys/fs/cgroup"),
        ("cgroup", "memory", "memory.limit_in_bytes", "sys/fs/cgroup/memory"),
    ] {
        let own = groups.lines().find_map(|line| {
            let (controllers, path) = line.split_once(':')?.1.split_once(':')?;
            controllers.split(',').any(|known| known == controller).then_some(path)
        });
        let mounted = mounts.lines().filter_map(|line| mount(line, kind, controller));
        // A container mounts only its own part of the tree, which starts at `top`.
        for (top, point) in mounted.chain([("/", usual)]) {
            let below = Path::new(own.unwrap_or(top)).strip_prefix(top).unwrap_or(Path::new(""));
            let point = root.join(point.trim_start_matches('/'));
            files.extend(below.ancestors().map(|group| point.join(group).join(file)));
        }
    }
    files
}

/// What a line of `mountinfo` mounts and where, if it is of this kind and has this controller.
fn mount<'a>(line: &'a str, kind: &str, controller: &str) -> Option<(&'a str, &'a str)> {
    let (place, system) = line.split_once(" - ")?;
    let (mut place, mut system) = (place.split(' ').skip(3), system.split(' '));
    let is_kind = system.next()? == kind;
    let has_controller =
        controller.is_empty() || system.nth(1)?.split(',').any(|c| c == controller);
    (is_kind && has_controller).then_some((place.next()?, place.next()?))
}

/// The number that follows `label` at the start of a line of a file.
fn number_after(path: &Path, label: &str) -> Option<u64> {
    let text = fs::read_to_string(path).ok()?;
    text.lines().find_map(|line| line.strip_prefix(label))?.split_whitespace().next()?.parse().ok()
}
