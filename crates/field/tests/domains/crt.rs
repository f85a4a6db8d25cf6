use adjugate_field::{Crt, Error, EuclideanDomain, Integer, Integers, Natural, Random, Zp};

use crate::integer;

#[test]
fn lifts_undo_residues() {
    let random = &mut Random::new(1);
    let primes = (0..=u64::MAX).rev().filter(|&p| Zp::new(p).is_ok());
    let moduli: Vec<_> = [1 << 63, 9, 35].into_iter().chain(primes).take(200).collect();
    for count in [0, 1, 2, 3, 4, 32, 33, 65, 200] {
        let moduli = &moduli[..count];
        let crt = Crt::new(moduli).unwrap();
        assert_eq!(*crt.modulus(), moduli.iter().map(|&m| Natural::from(m)).product());
        let product = Integer::from(crt.modulus().clone());
        let half: Integer = &product / 2;
        let edges =
            [Integer::ZERO, Integer::NEG_ONE, &half + 1, -&half, half.clone(), product.clone()];
        for n in (0..20).map(|_| integer(130 * count as u64, random)).chain(edges) {
            let modulo = |m: &Integer| Integers.div_rem(&n, m).unwrap().1;
            let residues = crt.residues(&n);
            let naive = moduli.iter().map(|&m| u64::try_from(modulo(&m.into())).unwrap());
            assert_eq!(residues, naive.collect::<Vec<_>>());
            let least = modulo(&product);
            assert_eq!(Integer::from(crt.lift(&residues).unwrap()), least);
            let symmetric = if least > half { least - &product } else { least };
            assert_eq!(crt.lift_symmetric(&residues), Ok(symmetric));
        }
        assert_eq!(crt.lift(&vec![u64::MAX; count]), Ok(Natural::from(u64::MAX) % crt.modulus()));
    }
}

#[test]
fn bad_moduli_and_residues_are_named() {
    let message = |moduli: &[u64]| Crt::new(moduli).unwrap_err().to_string();
    assert_eq!(message(&[5, 0]), "the modulus 0 is below 2");
    assert_eq!(message(&[5, 6, 7, 9]), "the modulus 6 shares a factor with another");
    let far_apart: Vec<_> = (2..400).filter(|&p| Zp::new(p).is_ok()).chain([3]).collect();
    assert_eq!(message(&far_apart), "the modulus 3 shares a factor with another");
    assert!(matches!(Crt::new(&[5]).unwrap().lift(&[]), Err(Error::WrongLength { .. })));
}

#[test]
fn batches_agree_with_the_tree() {
    use adjugate_field::{CrtBatch, Ring, Zp, word_fields};
    let random = &mut adjugate_field::Random::new(3);
    let extremes = [u64::MAX - 58, 2, 962_592_769].map(|p| Zp::new(p).unwrap());
    let lists = [1, 2, 3, 16, 17, 256, 257, 700].map(|count| word_fields().take(count).collect());
    for fields in lists.into_iter().chain([extremes.to_vec(), extremes[..1].to_vec()]) {
        let batch = CrtBatch::new(fields).unwrap();
        let modulus = batch.crt().modulus();
        let mut numbers = vec![(modulus * 49u8 / 100u8).into(), adjugate_field::Integer::ONE];
        numbers.extend((2..60).map(|k| random.natural_below(&(modulus >> k)).into()));
        numbers.extend(numbers.clone().into_iter().map(|n| -n));
        let image = |field: &Zp| Vec::from_iter(numbers.iter().map(|n| field.embed(n)));
        let images = Vec::from_iter(batch.fields().iter().map(image));
        assert_eq!(batch.residues(&numbers), images.concat());
        let longer = Vec::from_iter(numbers.iter().map(|n| n + (modulus.as_ibig() << 700)));
        assert_eq!(batch.residues(&longer), images.concat());
        numbers.push(0.into());
        let images = Vec::from_iter(images.iter().map(Vec::as_slice));
        assert_eq!(batch.lift(&images, numbers.len()), numbers);
    }
}
