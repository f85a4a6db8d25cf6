use std::ops::ControlFlow;

use adjugate_approx::field::{Extension, Progress, Random};
use adjugate_approx::matrix::samples::Family;
use adjugate_approx::*;

use crate::{oracle, random_shift, word_fields};

fn check_field<F: Field>(f: &F, orders: &[usize]) {
    let random = &mut Random::new(1);
    for family in Family::ALL {
        for &order in orders {
            let shape = (random.below(6) as usize, random.below(5) as usize);
            let a = family.sample(f, shape, random.below(order as u64 + 2) as usize / 2, random);
            let shift = random_shift(shape.0, random);
            let options = Options::new().with_shift(shift.clone());
            let basis = approximant_basis_with(&a, order, &options).unwrap();
            oracle::assert_minimal_basis(&basis, &oracle::approximants(&a, order), &shift);
            assert_eq!(
                basis,
                iterative_approximant_basis(&a, order, &options).unwrap(),
                "Lemma 2.3"
            );
            let popov = oracle::popov(&basis, &shift);
            let options = options.with_form(Form::Popov).with_columns(true);
            assert_eq!(
                approximant_basis_with(&a.transpose(), order, &options).unwrap().transpose(),
                popov
            );
        }
    }
}

#[test]
fn bases_are_minimal_and_complete() {
    word_fields().iter().for_each(|f| check_field(f, &[0, 1, 2, 7, 32, 33, 34, 65, 70]));
    check_field(&Extension::new(word_fields()[1], 2).unwrap(), &[3, 35]);
}

#[test]
fn large_generic_bases_have_even_degrees() {
    let random = &mut Random::new(2);
    for f in &word_fields()[3..5] {
        for (m, n, order) in [(40, 20, 70), (66, 33, 20), (6, 2, 900), (20, 35, 40)] {
            let a = PolyMatrix::random(*f, m, n, order, random);
            let basis = approximant_basis(&a, order).unwrap();
            assert!(basis.middle_product(&a, 0..order).unwrap().is_zero());
            assert_eq!(basis.row_degrees(), vec![Some(order * n.min(m) / m); m]);
            assert_eq!(basis.leading_matrix().rank(), m);
        }
    }
}

#[test]
fn bases_do_not_depend_on_the_threads() {
    let (f, random) = (&word_fields()[3], &mut Random::new(3));
    let pools = [1, 2, 5].map(|count| rayon::ThreadPoolBuilder::new().num_threads(count).build());
    let pools = pools.map(Result::unwrap);
    // In the second shape the first thread only factors, and has no columns.
    for (shape, order) in [((60, 30), 20), ((56, 60), 3)] {
        for family in Family::ALL {
            let a = family.sample(f, shape, 2, random);
            let options = Options::new().with_shift(random_shift(shape.0, random));
            let basis = || approximant_basis_with(&a, order, &options).unwrap();
            let [alone, shared @ ..] = pools.each_ref().map(|pool| pool.install(basis));
            assert!(shared.iter().all(|basis| *basis == alone), "{family:?}");
        }
    }
}

#[test]
fn bad_requests_are_errors() {
    let a = PolyMatrix::identity(word_fields()[2], 2);
    let short = Options::new().with_shift(vec![0]);
    assert_eq!(
        approximant_basis_with(&a, 3, &short).unwrap_err().to_string(),
        "the shift has length 1, expected 2"
    );
    assert!(matches!(approximant_basis(&a, usize::MAX), Err(Error::TooLarge(_))));
    let stop = |progress: Progress| {
        if progress.done > 50 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    };
    let options = Options::new().with_control(Control::new().with_observer(stop));
    assert_eq!(approximant_basis_with(&a, 100, &options), Err(Error::Cancelled));
}
