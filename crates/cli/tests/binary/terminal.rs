//! What only a terminal sees: the progress bar, and the summary of a huge result.

use std::fs::File;
use std::io::{Read, Write};

use rustix::pty::{OpenptFlags, grantpt, openpt, ptsname, unlockpt};

use crate::adjugate;

/// The screen, and the device that a program writes to.
fn terminal() -> (File, File) {
    let screen = openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY | OpenptFlags::CLOEXEC).unwrap();
    grantpt(&screen).and_then(|()| unlockpt(&screen)).unwrap();
    let name = ptsname(&screen, Vec::new()).unwrap().into_string().unwrap();
    (screen.into(), File::options().write(true).open(name).unwrap())
}

/// All that a run shows. It gets its input once the screen shows `cue`.
fn shown(arguments: &str, cue: &str, input: &str) -> String {
    let (mut screen, device) = terminal();
    let mut child =
        adjugate(arguments).stdout(device.try_clone().unwrap()).stderr(device).spawn().unwrap();
    let (mut bytes, mut block) = (Vec::new(), [0; 256]);
    while !String::from_utf8_lossy(&bytes).contains(cue) {
        let len = screen.read(&mut block).unwrap();
        bytes.extend_from_slice(&block[..len]);
    }
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    // A terminal ends with an error, once nobody has it open.
    let _ = screen.read_to_end(&mut bytes);
    assert!(child.wait().unwrap().success());
    String::from_utf8(bytes).unwrap().replace("\r\n", "\n")
}

#[test]
fn long_work_has_a_bar_that_is_gone_before_the_result() {
    let text = shown("det -", "] reading", "[[5]]");
    let [.., bar, blank, result] = text.split('\r').collect::<Vec<_>>()[..] else {
        panic!("{text:?}")
    };
    assert!(
        bar.contains(" s [") && blank.len() >= bar.len() && blank.trim().is_empty(),
        "{text:?}"
    );
    assert_eq!(result, "5\n");
}

#[test]
fn a_huge_result_is_summarised() {
    let a = "[[(x + 1)^3000, 1], [0, (x + 2)^3000]]";
    let summary = shown("inv - --mod 2^61-1", "", a);
    assert!(
        summary.len() < 2000 && summary.contains("a 2 × 2 matrix") && summary.contains("-o FILE")
    );
    assert!(shown("inv - --mod 2^61-1 -o -", "", a).len() > 300_000);
}

#[test]
fn show_says_what_was_understood() {
    let text = shown("show -", "", "# plant\nR.<s> = GF(7)[]\nmatrix([[s, 8]])");
    let summary = "format:  brackets, as in Sage\nshape:   1 × 2\n\
        ring:    polynomials in s over the integers modulo 7\nskipped: line 1: # plant\n";
    assert!(text.contains(summary) && text.ends_with("[[s, 1]]\n"), "{text}");
}
