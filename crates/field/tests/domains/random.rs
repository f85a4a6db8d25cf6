use adjugate_field::Random;
use adjugate_field::ark_ff::UniformRand;
use adjugate_field::rand::rngs::mock::StepRng;
use adjugate_field::rand::{RngCore, SeedableRng};
use ark_bls12_381::Fr;

#[test]
fn a_seed_keeps_its_stream() {
    let mut random = Random::new(42);
    assert_eq!([random.word(), random.word()], [12578764544318200737, 17529487244874322312]);
    assert_eq!(Random::seed_from_u64(42).next_u64(), Random::new(42).word());
}

#[test]
fn another_generator_seeds_it_and_arkworks_draws_from_it() {
    let draw = |start| Fr::rand(&mut Random::from_rng(StepRng::new(start, 1)).unwrap());
    assert_eq!(draw(1), draw(1));
    assert_ne!(draw(1), draw(2));
}
