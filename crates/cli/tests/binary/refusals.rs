//! What has no result gets a message and the right exit status.

use crate::{Run, adjugate, run};

#[test]
fn a_singular_matrix_is_status_1() {
    run("inv - --mod 97", "[[1, x], [x, x^2]]").assert_fails(1, "singular");
    run("inv - --mod 2", "[[1, 1], [1, -1]]").assert_fails(1, "singular");
    let singular = "[[1, x, 0], [x, x^2, 0], [0, 0, 1]]";
    run("solve - docs/example.txt --mod 97", singular).assert_fails(1, "singular");
}

#[test]
fn bad_input_is_status_2() {
    for (input, message) in [
        ("[[1, 2],\n [3, *]]", "standard input: line 2, column 6: expected a number"),
        ("", "expected a matrix"),
        ("[[1, 2], [3]]", "ragged"),
        ("[[1, 2]]", "1 × 2, not square"),
        ("[[1, 0], [x/194, 1]]", "row 2, column 1 has a denominator that is zero modulo 97"),
    ] {
        run("inv - --mod 97", input).assert_fails(2, message);
    }
}

#[test]
fn bad_usage_is_status_2() {
    for (arguments, message) in [
        ("inv - --split", "`inv` and --chain"),
        ("inv - --algorithm leverrier", "needs --chain"),
        ("inv - --chain -", "only one matrix"),
        ("inv - --mod 91", "91 is not prime"),
        ("inv - --mod 0", "0 is not prime"),
        ("inv - --mod 2^128+1", "is not prime"),
        ("inv - --mod -7", "positive integer"),
        ("inv - --mod 7/2", "positive integer"),
        ("inv - --mod p", "expected a number"),
        ("inv - --mod 7 --algorithm gauss", "auto, jv, lasvegas"),
        ("kernel - --mod 7 --algorithm jv", "needs `inv`"),
        ("solve - - --mod 7 --algorithm jv", "needs `inv`, `adj` or `det`"),
        ("det - --mod 7 --columns", "--columns does not apply"),
        ("rank - --mod 7 --shift 1", "--shift does not apply"),
        ("inv - --mod 7 --form reduced", "--form does not apply"),
        ("reduce - --mod 7 --form hermite", "reduced, weak-popov, popov"),
        ("reduce - --mod 7 --shift 1,,2", "integers and commas"),
        ("reduce - --mod 7 --shift 1,2", "length 2, expected 1: one integer for each column"),
        ("kernel - --mod 7 --shift -1,2", "length 2, expected 1: one integer for each row"),
        ("solve - docs/example.txt --mod 7", "1 × 1 and 3 × 3"),
        ("inv - --mod 7 --threads 0", "--threads"),
        ("inv - --mod 7 --max-memory lots", "such as 500M"),
        ("inv absent.txt --mod 7", "absent.txt"),
        ("approx - --mod 7", "--order"),
        ("mul - - --mod 7", "only one matrix"),
        ("mul - docs/example.txt --mod 7", "1 × 1 and 3 × 3"),
    ] {
        run(arguments, "[[x]]").assert_fails(2, message);
    }
    for arguments in ["det - --mod 7", "solve - docs/example.txt --mod 7"] {
        run(arguments, "[[1, x]]").assert_fails(2, "1 × 2, not square");
    }
    let run = Run::of(adjugate("inv - --mod 7").env("ADJUGATE_KERNEL", "sse9"), "[[1]]");
    run.assert_fails(2, "ADJUGATE_KERNEL");
}

#[test]
fn a_limit_is_status_3_and_is_named() {
    let deep = format!("[[{}", "(".repeat(100_000));
    let column = format!("[{}[1]]", "[1], ".repeat(100_000));
    let row = format!("[[{}1]]", "1, ".repeat(100_000));
    let sides = "[[x^9000000], [1], [1]]";
    for (arguments, input, message) in [
        ("kernel - --mod 97 --columns --max-memory 1G", row.as_str(), "the kernel basis needs"),
        ("solve docs/example.txt - --mod 97 --max-memory 200M", sides, "the solution needs"),
        ("inv - --mod 97", deep.as_str(), "nesting limit"),
        ("inv - --mod 97", "[[x^999999999999]]", "degree limit"),
        ("inv - --mod 97", "[[9^9^9^9]]", "expansion limit"),
        ("inv - --mod 97", "[[(a + b + c + d)^100000]]", "expansion limit"),
        ("inv - --mod 2^100000+1", "[[1]]", "modulus limit"),
        ("inv - --mod 97 --max-memory 1G", "[[x^999999999]]", "memory limit of 1.0 GiB"),
        ("kernel - --mod 97 --max-memory 1G", column.as_str(), "the kernel basis needs"),
        ("approx - --mod 97 --order 99999999999999", "[[1], [x]]", "memory limit"),
        ("approx - --mod 97 --order 18446744073709551615", "[[1], [x]]", "memory limit"),
    ] {
        run(arguments, input).assert_fails(3, message);
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_job_that_outgrows_the_limit_is_stopped() {
    // Two megabytes of text, whose polynomials take many times that.
    let row = format!("[[{}x]]", "x+1,".repeat(500_000));
    run("rank - --mod 97 --max-memory 50M", row).assert_fails(3, "the job has reached");
    // The watch or the reader may be the first to stop this one.
    run("inv /dev/zero --mod 97 --max-memory 30M", "").assert_fails(3, "memory limit of 30.0 MiB");
}

#[cfg(target_os = "linux")]
#[test]
fn hostile_text_is_refused_within_a_gigabyte() {
    let market = |size| format!("%%MatrixMarket matrix coordinate integer general\n{size} 0\n");
    for (input, limit) in [
        ("[[x^999999999999]]".into(), "degree limit"),
        ("[[9^9^9^9]]".into(), "expansion limit"),
        ("[[1e999999999]]".into(), "expansion limit"),
        ("[[(a+b+c+d)^100000]]".into(), "expansion limit"),
        ("[".repeat(100_000), "nesting limit"),
        ("(".repeat(100_000), "nesting limit"),
        (market("1000000000 1000000000"), "dimension limit"),
        (market("16000 16000"), "memory limit"),
        (market("5000 5000"), "memory limit"),
        ("1000000000 1000000000 M\n0 0 0".into(), "dimension limit"),
    ] {
        let mut command = crate::shell("ulimit -v 1048576; exec adjugate adj - --threads 2");
        Run::of(&mut command, input).assert_fails(3, limit);
    }
}
