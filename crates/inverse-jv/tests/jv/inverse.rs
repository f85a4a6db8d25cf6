use std::ops::ControlFlow;

use adjugate_inverse_jv::field::{
    Ark, BigZp, Extension, Kernel, Natural, Progress, Random, Rationals,
};
use adjugate_inverse_jv::matrix::samples::{Family, rank_and_determinant};
use adjugate_inverse_jv::*;

use crate::word_fields;

const SIZES: [usize; 7] = [0, 1, 2, 3, 5, 16, 33];
const FAMILIES: [Family; 7] = {
    use Family::*;
    [Generic, Diagonal, Triangular, Unimodular, Permuted, Unbalanced, Factored]
};

/// Checks `A·N = d·I`, and that `d` is monic and least. `false` if `a` is reported singular.
fn inverts<F: Field>(a: &PolyMatrix<F>) -> bool {
    let (f, n) = (a.ring(), a.rows());
    let result = match diagonalize(a) {
        Ok(result) => result,
        Err(error) => {
            assert_eq!(error, Error::Singular);
            let kernel = adjugate_approx::kernel_basis(a).unwrap();
            assert!(!kernel.is_zero() && kernel.mul(a).unwrap().is_zero());
            return false;
        }
    };
    assert_eq!(
        result.transformation().mul(a).unwrap(),
        PolyMatrix::diagonal(f.clone(), result.diagonal())
    );
    let inverse = result.into_inverse();
    let scalar = PolyMatrix::diagonal(f.clone(), &vec![inverse.denominator().clone(); n]);
    assert_eq!(a.mul(inverse.numerators()).unwrap(), scalar);
    assert_eq!(Fraction::new(inverse.numerators(), inverse.denominator()).unwrap(), inverse);
    true
}

fn check_family<F: Field>(f: &F, family: Family, n: usize, random: &mut Random) {
    let degree = if n > 5 { 1 } else { 3 };
    let mut samples = (0..40).map(|_| family.sample(f, (n, n), degree, random));
    assert!(samples.any(|a| inverts(&a)), "{family:?} of size {n} over {f:?}");
}

fn check_field<F: Field>(f: &F, sizes: &[usize]) {
    let random = &mut Random::new(1);
    for &n in sizes {
        FAMILIES.into_iter().for_each(|family| check_family(f, family, n, random));
    }
}

/// At the largest size, which takes nearly all the time, the kernels share out the families, from
/// the kernel whose `turn` it is.
fn check_kernels<F: Field>(field: impl Fn(Kernel) -> F, turn: usize) {
    let fields = Vec::from_iter(Kernel::available().into_iter().map(field));
    let [smaller @ .., largest] = SIZES;
    fields.iter().for_each(|f| check_field(f, &smaller));
    let random = &mut Random::new(1);
    for (family, f) in FAMILIES.into_iter().zip(fields.iter().cycle().skip(turn)) {
        check_family(f, family, largest, random);
    }
}

#[test]
fn word_fields_on_every_kernel() {
    for (f, turn) in word_fields().iter().zip(0..) {
        check_kernels(|kernel| f.with_kernel(kernel), turn);
    }
}

#[test]
fn the_bls12_381_scalar_field() {
    check_field(&Ark::<ark_bls12_381::Fr>::new().unwrap(), &SIZES);
}

#[derive(ark_ff::MontConfig)]
#[modulus = "2305843009213693951"]
#[generator = "37"]
struct MersenneConfig;
type Mersenne = ark_ff::Fp64<ark_ff::MontBackend<MersenneConfig, 1>>;

struct Gaussian;

impl ark_ff::Fp2Config for Gaussian {
    type Fp = Mersenne;
    const NONRESIDUE: Mersenne = ark_ff::MontFp!("-1");
    const FROBENIUS_COEFF_FP2_C1: &[Mersenne] = &[ark_ff::MontFp!("1"), ark_ff::MontFp!("-1")];
}

#[test]
fn an_arkworks_extension_field_on_every_kernel() {
    check_kernels(|kernel| Ark::<ark_ff::Fp2<Gaussian>>::new().unwrap().with_kernel(kernel), 0);
}

#[test]
fn other_fields() {
    check_field(&Ark::<ark_bls12_381::Fq2>::new().unwrap(), &SIZES[..5]);
    check_field(&Extension::new(word_fields()[0], 8).unwrap(), &SIZES[..6]);
    check_field(&BigZp::new((Natural::ONE << 127) - 1u8).unwrap(), &SIZES[..5]);
    check_field(&Rationals, &SIZES[..4]);
}

#[test]
fn high_and_zero_degrees() {
    let random = &mut Random::new(2);
    for f in word_fields() {
        for (n, degree) in [(2, 700), (4, 130), (7, 33), (9, 0)] {
            assert!(inverts(&Family::Unimodular.sample(&f, (n, n), degree, random)));
            assert!((0..40).any(|_| inverts(&PolyMatrix::random(f, n, n, degree, random))));
        }
    }
}

#[test]
fn singular_exactly_when_elimination_says_so() {
    let random = &mut Random::new(3);
    for f in &word_fields()[..4] {
        for family in Family::ALL {
            for n in (1..7).cycle().take(30) {
                let a = family.sample(f, (n, n), random.below(3) as usize, random);
                assert_eq!(inverts(&a), rank_and_determinant(&a).0 == n);
            }
        }
    }
}

#[test]
fn the_result_does_not_depend_on_the_threads() {
    let a = PolyMatrix::random(word_fields()[1], 24, 24, 6, &mut Random::new(5));
    let on = |threads| {
        rayon::ThreadPoolBuilder::new()
            .num_threads(threads)
            .build()
            .unwrap()
            .install(|| diagonalize(&a).unwrap())
    };
    assert_eq!(on(1), on(5));
}

#[test]
fn bad_requests_are_errors() {
    let f = word_fields()[2];
    assert_eq!(inverse(&PolyMatrix::zero(f, 2, 3)), Err(Error::NotSquare { rows: 2, cols: 3 }));
    let stop = |progress: Progress| {
        if progress.done == 3 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    };
    assert_eq!(
        inverse_with(&PolyMatrix::identity(f, 8), &Control::new().with_observer(stop)),
        Err(Error::Cancelled)
    );
}
