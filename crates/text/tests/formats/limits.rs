use adjugate_text::field::Random;
use adjugate_text::{ErrorKind, Limit, Options, read, read_with};

use crate::expressions::terms;

#[test]
fn hostile_text_meets_a_named_limit() {
    let names: Vec<_> = (0..5000).map(|k| format!("x{k}")).collect();
    let fractions: Vec<_> = (0..20_000).map(|k| format!("1/(10^30 + {k})")).collect();
    for (entry, limit) in [
        ("(".repeat(100_000), Limit::Nesting),
        ("1^".repeat(100_000) + "1", Limit::Nesting),
        ("x^999999999999".into(), Limit::Degree),
        ("(x^100000)^100000".into(), Limit::Degree),
        ("x^1000000000*x".into(), Limit::Degree),
        ("x^1000000000*(x + 1)".into(), Limit::Degree),
        ("1e99999999999".into(), Limit::Degree),
        ("7".repeat(1_000_001), Limit::Digits),
        (names.join("+"), Limit::Variables),
        ("9^9^9^9".into(), Limit::Expansion),
        ("1e999999999".into(), Limit::Expansion),
        ("1e-999999999".into(), Limit::Expansion),
        ("(a + b + c)^100000".into(), Limit::Expansion),
        (fractions.join("+"), Limit::Expansion),
    ] {
        let error = read(format!("[[{entry}]]")).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Limit(limit), "{entry:.40}");
    }
}

#[test]
fn long_text_is_within_the_limits() {
    let expanded: Vec<_> = (0..200_000).map(|k| format!("{}*x^{k}", k + 1)).collect();
    assert_eq!(
        read(format!("[[{}]]", expanded.join(" + "))).unwrap().numerator(0, 0).terms().len(),
        200_000
    );
    assert_eq!(terms(&("-".repeat(100_001) + "x")), "-1[1]");
    assert_eq!(terms(&("(".repeat(200) + "x" + &")".repeat(200))), "1[1]");
}

#[test]
fn a_size_is_checked_before_anything_is_made_of_it() {
    let market = |size| format!("%%MatrixMarket matrix coordinate real general\n{size} 0\n");
    for (text, limit) in [
        (market("1000000000 1"), Limit::Dimension),
        (market("100000 100000"), Limit::Memory),
        (market("10000 10000"), Limit::Memory),
        ("99999999999999999999999 3 M\n0 0 0".into(), Limit::Dimension),
        ("1000000000 1000000000  1 2 3".into(), Limit::Dimension),
        ("1000000000 3\n1 2 3".into(), Limit::Dimension),
        ("Matrix(1000000000, 0, [])".into(), Limit::Dimension),
        ("[".repeat(100_000), Limit::Nesting),
        ("{".repeat(100_000), Limit::Nesting),
        ("(".repeat(100_000), Limit::Nesting),
    ] {
        let error = read_with(&text, &Options::new().with_memory_limit(1 << 30)).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Limit(limit), "{text:.80}");
    }
}

#[test]
fn scrambled_text_is_read_or_refused() {
    let pieces: Vec<_> = "[~]~[[~]]~{~}~<~>~|~,~;~ ~\n~\t~\"~(~)~+~-~*~/~^~0~2~10~.~e~x~é~²~Mat(~#"
        .split('~')
        .collect();
    let mut random = Random::new(2);
    let accepted = (0..100_000).filter(|_| {
        let len = random.below(9);
        read(
            (0..len)
                .map(|_| pieces[random.below(pieces.len() as u64) as usize])
                .collect::<String>(),
        )
        .is_ok()
    });
    assert!((1000..50_000).contains(&accepted.count()));
}
