//! Limits that the system sets.

#[path = "../../src/memory/system.rs"]
#[expect(dead_code, reason = "only the search for limits is tested here")]
mod system;

use std::fs;

use crate::{Run, shell};

#[test]
fn memory_that_is_refused_is_a_limit_and_leaves_the_old_file() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("out"), "old").unwrap();
    fs::write(folder.path().join("row"), "1 ".repeat(4000)).unwrap();
    // The estimates are told of more memory than there is, so it is the allocator that refuses.
    let script = "ulimit -v 300000; exec adjugate mul - row --mod 2^127-1 --threads 2 --max-memory 1T -o out";
    let refused = Run::of(shell(script).current_dir(&folder), "1\n".repeat(2000));
    refused.assert_fails(3, "error: out of memory: the system refused");
    assert_eq!(refused.stderr.lines().count(), 1);
    assert_eq!(fs::read_to_string(folder.path().join("out")).unwrap(), "old");
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 2);
}

#[test]
fn threads_that_do_not_fit_are_not_started() {
    for kilobytes in [200_000, 1_000_000, 2_000_000, 3_100_000] {
        let script = format!("ulimit -v {kilobytes}; exec adjugate det - --threads 1024");
        let run = Run::of(&mut shell(&script), "[[1, 2], [3, 4]]");
        assert_eq!((run.status, run.stdout.as_str()), (Some(0), "-2\n"), "{}", run.stderr);
        assert!(run.stderr.starts_with("warning: --threads") && run.stderr.lines().count() == 1);
    }
}

/// What is available on a system that has just these files, and 9000 KiB free.
fn available(files: &[(&str, &str)]) -> Option<u64> {
    let root = tempfile::tempdir().unwrap();
    for (name, text) in [("proc/meminfo", "MemAvailable: 9000 kB\n")].iter().chain(files) {
        let path = root.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    system::available(root.path())
}

#[test]
fn the_least_limit_of_the_own_cgroup_and_its_ancestors_counts() {
    assert_eq!(available(&[]), Some(9000 << 10));
    for (own, parent, least) in [("700", "max", 700), ("max", "800", 800), ("900", "800", 800)] {
        let version_2 = [
            ("proc/self/cgroup", "0::/slurm/job\n"),
            ("sys/fs/cgroup/slurm/job/memory.max", own),
            ("sys/fs/cgroup/slurm/memory.max", parent),
            ("sys/fs/cgroup/other/memory.max", "1"),
        ];
        assert_eq!(available(&version_2), Some(least));
    }
    let version_1 = [
        ("proc/self/cgroup", "5:cpu:/other\n4:blkio,memory:/docker/a/job\n0::/\n"),
        (
            "proc/self/mountinfo",
            "36 3 0:33 /docker/a /groups rw shared:1 - cgroup cgroup rw,blkio,memory\n",
        ),
        ("groups/memory.limit_in_bytes", "9223372036854771712\n"),
        ("groups/job/memory.limit_in_bytes", "600\n"),
    ];
    assert_eq!(available(&version_1), Some(600));
}

/// The limit is in a folder that only this run sees, mounted over the system's own.
#[test]
fn the_command_keeps_to_its_own_cgroup() {
    let private = "unshare --map-root-user --mount sh -ec 'mount -t tmpfs none /sys/fs/cgroup";
    if Run::of(&mut shell(&format!("{private}'")), "").status != Some(0) {
        return eprintln!("skipped: this system gives no private mounts");
    }
    let groups = fs::read_to_string("/proc/self/cgroup").unwrap();
    let own = |key| groups.lines().find_map(|line| Some(line.split_once(key)?.1));
    let (folder, file) = match own(":memory:") {
        Some(path) => (format!("memory{path}"), "memory.limit_in_bytes"),
        None => (format!(".{}", own("0::").unwrap_or_default()), "memory.max"),
    };
    let script = format!(
        r#"{private}; cd /sys/fs/cgroup; mkdir -p "$0"; echo 41943040 > "$0/{file}"; adjugate inv -' "$0""#
    );
    let run = Run::of(shell(&script).arg(folder), vec![b' '; 50 << 20]);
    run.assert_fails(3, "over the memory limit of 40.0 MiB");
}
