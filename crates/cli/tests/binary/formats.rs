//! Matrices come in as people have them, and go out in a form that can come back.

use std::fs;

use crate::{Run, adjugate, root, run};

const INPUTS: &str = "crates/cli/tests/inputs";

#[test]
fn every_system_gives_the_same_matrix() {
    let files: Vec<_> =
        fs::read_dir(root().join(INPUTS)).unwrap().map(|entry| entry.unwrap().path()).collect();
    assert_eq!(files.len(), 22);
    for file in files {
        let is_integer = file.file_name().unwrap().to_str().unwrap().starts_with("int");
        let (matrix, determinant) = if is_integer {
            ("[4, -7, 0; 12, 5, -1; -3, 0, 9]\n", "915\n")
        } else {
            (
                "[s + 2, -1/2, 0; 3*s^2 - 1, s, -4; 1, 5/4*s, s^2 + s + 1]\n",
                "5/2*s^4 + 9/2*s^3 + 9*s^2 + 23/2*s + 3/2\n",
            )
        };
        let clean = fs::read_to_string(&file).unwrap();
        let windows = format!("\u{FEFF}{}\r\n", clean.replace('\n', "\r\n"));
        let wide: Vec<_> = windows.encode_utf16().flat_map(u16::to_le_bytes).collect();
        for bytes in [clean.as_bytes(), windows.as_bytes(), &wide] {
            assert_eq!(run("det -", bytes).success(), determinant, "{file:?}");
        }
        let product = Run::of(adjugate("mul - --to pari").arg(&file), "[1 0 0; 0 1 0; 0 0 1]");
        assert_eq!(product.success(), matrix, "{file:?}");
    }
}

#[test]
fn a_format_may_be_named() {
    for (format, file) in [
        ("text", "poly-nested.txt"),
        ("sympy", "poly-sympy-repr.txt"),
        ("numpy", "int-numpy-repr.txt"),
        ("numpy", "int-numpy-savetxt.txt"),
        ("sage", "poly-sage-shown.txt"),
        ("maple", "poly-maple.txt"),
        ("mathematica", "poly-mathematica.txt"),
        ("matlab", "poly-matlab-shown.txt"),
        ("matlab", "poly-matlab-typed.txt"),
        ("pari", "poly-pari-shown.txt"),
        ("oscar", "poly-oscar.txt"),
        ("ntl", "int-ntl.txt"),
        ("flint", "int-flint.txt"),
        ("table", "int-plain.txt"),
        ("csv", "poly.csv"),
        ("mtx", "int-array.mtx"),
        ("sms", "int.sms"),
    ] {
        let command = format!("det {INPUTS}/{file} --mod 97");
        assert_eq!(
            run(&format!("{command} --from {format}"), "").success(),
            run(&command, "").success()
        );
    }
    run("det - --from sympy", "1,2\n3,4").assert_fails(2, "expected a matrix");
    run("det - --from csv,csv", "1").assert_fails(2, "a file for each format");
    assert_eq!(
        run(&format!("mul - {INPUTS}/int.sms --from tsv,sms"), "1\t0\t0").success(),
        "[[4, -7, 0]]\n"
    );
}

#[test]
fn an_option_settles_what_is_ambiguous() {
    for (input, option, determinant) in [
        ("x,y\n1,2", "--header no", "2*x - y"),
        ("1,500\t0\n0\t2", "--decimal comma", "3"),
        ("1,500\t0\n0\t2", "--decimal point", "3000"),
        ("2 2 1 2 3 4", "--from flint", "-2"),
        ("[1, 0 -1; 0, 1 -1; 1, 1 -1]", "--from matlab", "1"),
    ] {
        run("det -", input).assert_fails(2, option);
        assert_eq!(run(&format!("det - {option}"), input).success(), format!("{determinant}\n"));
    }
    assert_eq!(run("det - --header yes", "0,1\n1,2\n3,4").success(), "-2\n");
}

#[test]
fn a_named_system_is_read_by_its_own_rules() {
    for (input, format, determinant) in [
        ("[2^3^2 1d1; 1 1]", "matlab", "54"),
        ("[1.0f0 2.5f0; 3.0f0 4.0f-3]", "julia", "-937/125"),
        ("| x2 1 |\n| 1  x |", "macaulay2", "x^3 - 1"),
        ("x2,1,\n1,x", "singular", "x^3 - 1"),
        ("2 2 2\n1 1 5\n2 2 7", "triplets", "35"),
        ("0E 0B\n09 0E", "hex", "97"),
    ] {
        assert!(run("det -", input).stderr.contains(&format!("--from {format}")), "{input}");
        assert_eq!(run(&format!("det - --from {format}"), input).success().trim(), determinant);
    }
    let solve = format!("solve {INPUTS}/int.csv -");
    assert_eq!(run(&solve, "Matrix([1, 2, 3])").success(), run(&solve, "1\n2\n3").success());
}

#[test]
fn nothing_is_misread_in_silence() {
    run("det -", "[[sin x y, 1]]").assert_fails(2, "where the argument ends");
    run("det -", "[[1, 2], [3, 1/(x - x)]]").assert_fails(2, "row 2, column 2");
    run("det - --mod 7", "[[1, 1/(7*x + 14)], [0, y]]").assert_fails(2, "row 1, column 2");
    for (input, value, words) in
        [("[[I^2]]", "I^2\n", "--imaginary I"), ("a,b\n1,2\n3,4", "-2\n", "a header")]
    {
        let run = run("det -", input);
        assert_eq!((run.status, run.stdout.as_str()), (Some(0), value));
        assert!(run.stderr.starts_with("warning: standard input: ") && run.stderr.contains(words));
    }
    let run = run("det - --to maple", "[[gamma]]");
    assert!(run.stdout == "gamma_\n" && run.stderr.contains("is written `gamma_`"));
}

#[test]
fn the_inverse_of_a_written_inverse_is_the_matrix() {
    for (a, ring) in [
        ("[[  2, 1/3],\n [1/2,  -1]]\n", ""),
        ("[[3, 3],\n [2, 5]]\n", "--mod 26"),
        ("[[s, 1],\n [3, s]]\n", "--mod 97"),
        ("[[1/R + s, 1],\n [1/2, ω]]\n", ""),
    ] {
        for format in ["text", "json", "sympy", "sage", "mathematica", "pari"] {
            for form in ["", "--lowest-terms"] {
                let inverse = run(&format!("inv - {ring} {form} --to {format}"), a).success();
                let twice = run(&format!("inv - {ring}"), &inverse).success();
                let thrice = run(&format!("inv - {ring} {form} --to {format}"), &twice).success();
                assert_eq!(thrice, inverse);
                assert_eq!(
                    run(&format!("det - {ring}"), twice).success(),
                    run(&format!("det - {ring}"), a).success()
                );
            }
        }
    }
}

#[test]
fn a_modulus_in_the_file_is_used_and_never_overruled() {
    let stored = run("inv - --mod 7 --to json", "[[2]]").success();
    assert_eq!(run("inv -", &stored).success(), "[[2]]\n");
    run("inv - --mod 11", &stored)
        .assert_fails(2, "its entries are modulo 7, and the work is modulo 11");
}

#[test]
fn help_has_examples_and_completions_have_every_command() {
    assert!(run("--help", "").success().contains("Examples:"));
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        let script = run(&format!("completions {shell}"), "").success();
        assert!(
            ["verify", "smith", "lowest-terms"].iter().all(|word| script.contains(word)),
            "{shell}"
        );
    }
}
