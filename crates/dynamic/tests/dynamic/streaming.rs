//! A compact inverse, whose rows are made a band at a time.

use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use adjugate_dynamic::adjugate::field::{Progress, Random};
use adjugate_dynamic::adjugate::{PolyMatrix, Zp};
use adjugate_dynamic::{Algorithm, AnyMatrix, Control, ErrorKind, Format, Options, Verdict};

fn sample() -> AnyMatrix {
    let a = PolyMatrix::random(Zp::new(65537).unwrap(), 9, 9, 2, &mut Random::new(1));
    AnyMatrix::from_poly_matrix(a, "x").unwrap()
}

/// Room for the compact form, and for bands of two rows.
fn tight() -> Options {
    Options::new().with_algorithm(Algorithm::LasVegas).with_memory_limit(24_000)
}

#[test]
fn bands_give_the_whole_inverse_in_any_order() {
    let a = sample();
    for (rows, lowest_terms) in [(0..9, false), (0..9, true), (2..7, false), (4..4, false)] {
        let choose =
            |options: Options| options.with_rows(rows.clone()).with_lowest_terms(lowest_terms);
        let whole = a.inverse_with(&choose(Options::new().with_algorithm(Algorithm::Jv))).unwrap();
        let compact = a.inverse_with(&choose(tight())).unwrap();
        for i in (0..rows.len()).rev() {
            assert_eq!(
                compact.get(i, 3).unwrap().to_string(),
                whole.get(i, 3).unwrap().to_string()
            );
        }
        assert_eq!(compact.to_string(), whole.to_string());
        assert_eq!(a.verify_with(&compact, &choose(Options::new())).unwrap(), Verdict::Right);
    }
}

#[test]
fn the_observer_can_cancel_the_writing() {
    let stop = Arc::new(AtomicBool::new(false));
    let flag = stop.clone();
    let observer = move |_: Progress| match flag.load(Ordering::Relaxed) {
        true => ControlFlow::Break(()),
        false => ControlFlow::Continue(()),
    };
    let options = tight().with_control(Control::new().with_observer(observer));
    let inverse = sample().inverse_with(&options).unwrap();
    stop.store(true, Ordering::Relaxed);
    assert_eq!(inverse.get(8, 0).unwrap_err().kind(), ErrorKind::Cancelled);
    assert!(inverse.write(std::io::sink(), Format::Json).is_err());
}

#[test]
fn a_result_over_the_limit_is_refused() {
    let refusal = sample().adjugate_with(&Options::new().with_memory_limit(5000)).unwrap_err();
    assert_eq!(refusal.kind(), ErrorKind::MemoryLimit);
}
