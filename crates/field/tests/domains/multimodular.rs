//! The driver of multimodular computations, on problems whose answers are known.

use std::ops::ControlFlow;

use adjugate_field::multimodular::{Cleared, Fractions, Images, Outlined, Verdict, primes_for};
use adjugate_field::{Control, Error, Integer, Progress, Rational, Ring, Zp, word_fields};

fn power(base: i64, exponent: usize) -> Integer {
    Integer::from(base).pow(exponent)
}

fn position(field: Zp) -> usize {
    word_fields().position(|known| known == field).unwrap()
}

#[test]
fn integers_come_back_under_a_bound_whichever_primes_are_refused() {
    let (control, answer) = (Control::new(), [power(-3, 201), Integer::ZERO, power(2, 319) - 1]);
    let mut images = Images::new("test", &control);
    let image = |field: Zp, _: &Control| {
        let residues = answer.iter().map(|n| field.embed(n)).collect();
        Ok((position(field) > 4 && position(field) != 9).then_some(residues))
    };
    images.extend_to(primes_for(320), usize::MAX, &image).unwrap();
    assert_eq!(images.integers().unwrap(), answer);
}

#[test]
fn a_list_of_primes_can_run_out_and_an_observer_can_cancel() {
    let (plain, primes) = (Control::new(), vec![Zp::new(97).unwrap()]);
    let stopping = Control::new().with_observer(|_: Progress| ControlFlow::Break(()));
    let run = |control, count| {
        Images::new("test", control)
            .with_primes(primes.clone())
            .extend_to(count, 0, &|_, _| Ok(Some(())))
    };
    assert_eq!(run(&plain, 1), Ok(()));
    assert!(matches!(run(&plain, 2), Err(Error::TooLarge(_))));
    assert_eq!(run(&stopping, 1), Err(Error::Cancelled));
}

#[test]
fn fractions_come_back_in_spite_of_unlucky_primes() {
    let fraction = |n, d| Rational::from_parts_signed(n, d);
    // Shared, growing and unrelated denominators, and one that a prime divides.
    let answer = [
        Rational::ZERO,
        fraction(power(-2, 101), power(3, 90)),
        fraction(power(5, 40), power(3, 90)),
        fraction(Integer::ONE, power(3, 90) * 7),
        fraction(power(3, 80), power(11, 50)),
        fraction(Integer::NEG_ONE, word_fields().nth(3).unwrap().modulus().into()),
        Rational::ONE,
    ];
    let (control, cleared) = (Control::new(), Cleared::new(&answer));
    // The first primes have another outline, and `silent` gives no sign of being wrong.
    for (shown, silent) in [(0, None), (6, None), (0, Some(0)), (2, Some(2))] {
        let image = |field: Zp, _: &Control| {
            Ok(cleared.modulo(&field).map(|mut residues| {
                let is_shown = position(field) < shown;
                residues[1] ^= u64::from(is_shown || Some(position(field)) == silent);
                Outlined { outline: vec![is_shown.into()], residues }
            }))
        };
        let judge = |outline: &[usize], found: &Fractions| {
            let is_right = outline == [0] && found.rationals() == answer;
            Ok(if is_right { Verdict::Right(found.cleared()) } else { Verdict::Wrong })
        };
        let found = Images::new("test", &control).reconstruct(0, &image, &judge);
        assert_eq!(found.unwrap(), cleared);
    }
}

#[test]
fn a_candidate_waits_for_the_primes_that_prove_it() {
    // It looks like 1 modulo each of the first three primes.
    let product: Integer = word_fields().take(3).map(|f| Integer::from(f.modulus())).product();
    let (control, answer) = (Control::new(), product + 1);
    let image = |field: Zp, _: &Control| {
        Ok(Some(Outlined { outline: Vec::new(), residues: vec![field.embed(&answer)] }))
    };
    let judge = |_: &[usize], found: &Fractions| Ok(Verdict::RightAbove(400, found.rationals()));
    let found = Images::new("test", &control).reconstruct(0, &image, &judge);
    assert_eq!(found.unwrap(), [answer.clone().into()]);
}
