//! Files and pipes.

use std::fs;

use crate::{Run, adjugate, run};

const INVERSE: &str = "[[1]]\n/ (x)\n";

#[test]
fn output_is_replaced_only_by_a_whole_result() {
    let folder = tempfile::tempdir().unwrap();
    let run = |arguments, input| Run::of(adjugate(arguments).current_dir(&folder), input);
    let contents = || fs::read_to_string(folder.path().join("out")).unwrap();
    assert_eq!(run("inv - --mod 7 -o out", "[[2]]").success(), "");
    run("inv - --mod 7 -o out", "[[0]]").assert_fails(1, "singular");
    run("inv - --mod 7 -o new", "[[").assert_fails(2, "expected");
    run("inv - --mod 7 -o absent/out", "[[0]]").assert_fails(2, "cannot write absent/out");
    run("inv - --mod 7 -o .", "[[0]]").assert_fails(2, "cannot write .");
    assert_eq!(contents(), "[[4]]\n");
    run("inv out --mod 7 -o out", "").success();
    assert_eq!(contents(), "[[2]]\n");
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
}

#[cfg(unix)]
#[test]
fn output_keeps_links_and_permissions() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let folder = tempfile::tempdir().unwrap();
    let (file, link) = (folder.path().join("file"), folder.path().join("link"));
    fs::write(&file, "old").unwrap();
    fs::set_permissions(&file, fs::Permissions::from_mode(0o640)).unwrap();
    symlink(&file, &link).unwrap();
    Run::of(adjugate("inv - --mod 7 -o").arg(&link), "[[x]]").success();
    assert!(link.is_symlink());
    assert_eq!(fs::read_to_string(&file).unwrap(), INVERSE);
    assert_eq!(fs::metadata(&file).unwrap().permissions().mode() & 0o777, 0o640);
    assert_eq!(run("inv - --mod 7 -o /dev/stdout", "[[x]]").success(), INVERSE);
}

#[cfg(unix)]
#[test]
fn output_goes_through_dangling_links() {
    use std::os::unix::fs::symlink;

    let folder = tempfile::tempdir().unwrap();
    let at = |name: &str| folder.path().join(name);
    fs::create_dir(at("inner")).unwrap();
    for (link, target) in [("first", "inner/second"), ("inner/second", "file"), ("loop", "loop")] {
        symlink(target, at(link)).unwrap();
    }
    let run = |name| Run::of(adjugate("inv - --mod 7 -o").arg(at(name)), "[[x]]");
    run("first").success();
    assert!(at("first").is_symlink() && at("inner/second").is_symlink());
    assert_eq!(fs::read_to_string(at("inner/file")).unwrap(), INVERSE);
    run("loop").assert_fails(2, "symbolic links");
}

#[cfg(unix)]
#[test]
fn output_keeps_its_owner() {
    use std::os::unix::fs::{MetadataExt, chown};

    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("file");
    fs::write(&file, "old").unwrap();
    // Only root can do this; for others the owner to keep is themselves.
    let _ = chown(&file, Some(12345), Some(54321));
    let owner = || fs::metadata(&file).map(|data| (data.uid(), data.gid())).unwrap();
    let before = owner();
    Run::of(adjugate("inv - --mod 7 -o").arg(&file), "[[x]]").success();
    assert_eq!((owner(), fs::read_to_string(&file).unwrap()), (before, INVERSE.into()));
}

#[cfg(target_os = "linux")]
#[test]
fn a_log_that_is_named_by_its_descriptor_is_continued() {
    let folder = tempfile::tempdir().unwrap();
    std::os::unix::fs::symlink("/dev/stdout", folder.path().join("link")).unwrap();
    for (name, redirection) in [
        ("/proc/self/fd/1", ">log"),
        ("/proc/thread-self/fd/1", ">log"),
        ("/dev/stdout", ">log"),
        ("link", ">log"),
        ("/dev/stderr", ">log 2>&1"),
        ("/proc/self/fd/3", ">>log 3>&1"),
    ] {
        let script = format!(
            "rm -f log; {{ echo a; adjugate det - -o {name}; echo b; }} {redirection}; cat log"
        );
        let log = Run::of(crate::shell(&script).current_dir(&folder), "[[5]]").success();
        assert_eq!(log, "a\n5\nb\n", "{name}");
    }
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    Run::of(adjugate("inv - --mod 7").stdout(writer), "[[x]]").success();
}

#[test]
fn a_file_saved_on_windows_is_read() {
    let bytes: Vec<_> = "\u{FEFF}[[x]]\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(run("inv - --mod 7", bytes).success(), INVERSE);
}

#[cfg(unix)]
#[test]
fn a_full_disk_leaves_the_old_file() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("out"), "old").unwrap();
    let mut command = crate::shell("ulimit -f 1; exec adjugate det - -o out");
    Run::of(command.current_dir(&folder), "[[10^5000]]").assert_fails(3, "cannot write out");
    assert_eq!(fs::read_to_string(folder.path().join("out")).unwrap(), "old");
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
}

#[cfg(target_os = "linux")]
#[test]
fn an_interrupted_write_leaves_the_old_file_and_no_other() {
    use std::io::Write;
    use std::os::unix::process::ExitStatusExt;

    use rustix::process::{Pid, Signal, kill_process};

    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("out"), "old").unwrap();
    fs::write(folder.path().join("row"), "1 ".repeat(1000)).unwrap();
    // The product is small, and with this name it is a gigabyte of text.
    let column = format!("{}\n", "x".repeat(1000)).repeat(1000);
    let mut command = adjugate("mul - row --mod 7 --header no --from table -o out");
    let mut child = command.current_dir(&folder).spawn().unwrap();
    child.stdin.take().unwrap().write_all(column.as_bytes()).unwrap();
    let has_begun = |id: u32| {
        let files = fs::read_dir(format!("/proc/{id}/fd")).into_iter().flatten().flatten();
        files.filter_map(|file| fs::metadata(file.path()).ok()).any(|file| file.len() > 1 << 20)
    };
    while !has_begun(child.id()) {
        assert_eq!(child.try_wait().unwrap(), None);
        std::thread::sleep(std::time::Duration::from_millis(1));
    }
    kill_process(Pid::from_child(&child), Signal::TERM).unwrap();
    assert_eq!(child.wait().unwrap().signal(), Some(Signal::TERM.as_raw()));
    assert_eq!(fs::read_to_string(folder.path().join("out")).unwrap(), "old");
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 2);
}
