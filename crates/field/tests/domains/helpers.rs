//! What the other crates build on: overfields, batch inversion and the sharing of work.

use adjugate_field::overfield::{Demand, InOverfield, Overfield};
use adjugate_field::{BigZp, Extension, Field, Natural, Random, Rationals, Ring, Zp};
use adjugate_field::{invert_all, parallel};

/// Checks the embedding and the basis, and gives the size.
struct Laws;

impl<F: Field> InOverfield<F> for Laws {
    type Output = Option<Natural>;

    fn run<L: Field>(self, over: &Overfield<'_, F, L>) -> Self::Output {
        let Overfield { base, field, lift, coordinate, .. } = *over;
        let random = &mut Random::new(1);
        for _ in 0..20 {
            let (a, b, c) = (base.random(random), base.random(random), field.random(random));
            assert_eq!(lift(&base.mul(&a, &b)), field.mul(&lift(&a), &lift(&b)));
            assert_eq!(lift(&base.add(&a, &b)), field.add(&lift(&a), &lift(&b)));
            assert_eq!(over.project(&lift(&a)), Some(a));
            let horner =
                |sum, k| field.add(&field.mul(&sum, &over.root), &lift(&coordinate(&c, k)));
            assert_eq!((0..over.degree).rev().fold(field.zero(), horner), c);
        }
        assert_eq!(over.project(&over.root), None);
        field.size()
    }
}

fn overfield_size(field: &impl Field, elements: u64) -> Option<Natural> {
    field.with_overfield(&Demand::new(elements), Laws).ok().flatten()
}

#[test]
fn an_overfield_is_large_enough_and_has_a_basis_of_powers() {
    let gf4 = Extension::new(Zp::new(2).unwrap(), 2).unwrap();
    assert!(overfield_size(&Zp::new(2).unwrap(), 257) >= Some(257u16.into()));
    assert!(overfield_size(&Zp::new(97).unwrap(), 1 << 40) >= Some((1u64 << 40).into()));
    assert!(overfield_size(&BigZp::new(5u8.into()).unwrap(), 126) >= Some(126u8.into()));
    assert!(overfield_size(&gf4, 17) >= Some(17u8.into()));
    assert_eq!(overfield_size(&BigZp::new((Natural::ONE << 127) - 1u8).unwrap(), u64::MAX), None);
    assert_eq!(overfield_size(&Rationals, u64::MAX), None);
}

#[test]
fn a_batch_is_inverted_whole_or_not_at_all() {
    let field = Zp::new(97).unwrap();
    for len in [0, 1, 2, 96] {
        let mut batch = Vec::from_iter(1..=len);
        assert_eq!(invert_all(&field, &mut batch), Some(()));
        assert_eq!(batch, Vec::from_iter((1..=len).flat_map(|c| field.inv(&c))));
    }
    let mut batch = [3, 0, 5];
    assert_eq!((invert_all(&field, &mut batch), batch), (None, [3, 0, 5]));
}

#[test]
fn shared_work_is_all_done_once_and_kept_in_order() {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(3).build().unwrap();
    for (work, len) in [0, usize::MAX].into_iter().flat_map(|w| [0, 1, 2, 49, 1001].map(|n| (w, n)))
    {
        pool.install(|| {
            let indices = Vec::from_iter(0..len);
            assert_eq!(parallel::map(work, len, |k| k), indices);
            assert_eq!(parallel::consume(work, indices.clone(), |k, item| 2 * item - k), indices);
            assert_eq!(parallel::join(work, || len, || "b"), (len, "b"));
            let here = || std::thread::current().id();
            assert_eq!(
                parallel::beside(here, || parallel::map(work, len, |k| k)),
                (here(), indices.clone())
            );
            assert_eq!(adjugate_field::memory::filled_together(7, 300 * len), vec![7; 300 * len]);
            for chunk_len in [1, 7, 2000] {
                let mut data = vec![0; len];
                parallel::for_chunks(work, &mut data, chunk_len, |k, chunk| {
                    chunk.iter_mut().zip(k * chunk_len..).for_each(|(slot, at)| *slot += at);
                });
                assert_eq!(data, indices);
            }
        });
    }
}
