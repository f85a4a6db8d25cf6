//! The higher terms of a dense polynomial whose coefficients are words. They are nearly all the text
//! of a large inverse, so each is a few stores of a fixed size.

use super::decimal::{self, WORD_ROOM};
use super::groups::{GROUP, Groups};
use super::style::Style;

const SEPARATOR: &str = " + ";
const TAIL_ROOM: usize = size_of::<u128>();
/// Below this degree the general way is as fast.
const MIN_DEGREE: usize = 8;

/// Appends terms from the highest down, as far as that is plain, and gives the coefficients that
/// are left.
pub(super) fn spell_higher<'a>(
    coeffs: &'a [u64],
    style: &Style,
    groups: &mut Groups,
    bytes: &mut Vec<u8>,
) -> &'a [u64] {
    let tail = (coeffs.len() > MIN_DEGREE).then(|| Tail::new(coeffs.len() - 1, style));
    let Some(mut tail) = tail.flatten() else { return coeffs };
    let (mut text, mut higher) = ([0; GROUP * (WORD_ROOM + TAIL_ROOM)], coeffs[2..].iter().rev());
    loop {
        let (mut len, mut count) = (0, 0);
        while count < GROUP
            && let Some(&c) = higher.next()
        {
            if c > 1 {
                len += decimal::put_word(c, &mut text[len..]);
            }
            if c > 0 {
                // A coefficient 1 is left out, and so is the sign of its product.
                let skipped = usize::from(c == 1);
                let shown = if c == 1 { tail.text >> 8 } else { tail.text };
                text[len..][..TAIL_ROOM].copy_from_slice(&shown.to_le_bytes());
                (len, count) = (len + tail.len - skipped, count + 1);
            }
            tail.step_down(style);
        }
        if count == 0 {
            return &coeffs[..2];
        }
        groups.start_terms(count, bytes);
        bytes.extend_from_slice(&text[..len - SEPARATOR.len()]);
    }
}

/// What follows a coefficient, such as `*x^12 + `, from the low bytes up.
struct Tail {
    text: u128,
    len: usize,
    exponent: usize,
    /// 1 in the byte of each of the last two digits.
    units: [u128; 2],
}

impl Tail {
    /// `None` if it is too long.
    fn new(exponent: usize, style: &Style) -> Option<Self> {
        let (mut digits, [open, close]) = (itoa::Buffer::new(), style.power);
        let (mut text, mut len) = ([style.times; TAIL_ROOM], 1);
        for part in [&style.variables.bases[0], open, digits.format(exponent), close, SEPARATOR] {
            text.get_mut(len..len + part.len())?.copy_from_slice(part.as_bytes());
            len += part.len();
        }
        let last = 1 << (8 * (len - SEPARATOR.len() - close.len() - 1));
        Some(Self { text: u128::from_le_bytes(text), len, exponent, units: [last, last >> 8] })
    }

    #[inline(always)]
    fn step_down(&mut self, style: &Style) {
        let before = self.exponent;
        self.exponent -= 1;
        if !before.is_multiple_of(10) {
            self.text -= self.units[0];
        } else if !before.is_multiple_of(100) && before > 10 {
            self.text = self.text + 9 * self.units[0] - self.units[1];
        } else {
            *self = Self::new(self.exponent, style).expect("it is no longer than it was");
        }
    }
}
