//! What a comment or a title may say about a matrix.

/// Each starts a word. They are in lower case, with `#` for any number.
const ABOUT_THE_RING: &str = "mod #|mod#|mod{|modulo|modulus: #|modulus = #|gf(|gf#|zmod(|z/#|zz/#|\
    f_#|finite field|galois field|number field";
const ABOUT_THE_ORDER: &str = "transposed|column-major|column major|by columns|triplets|\
    matrixmarket|triangle only|triangle stored";
const ABOUT_THE_VALUES: &str = "scaled by|multiplied by|divided by|scale factor|in thousands|\
    times #|x #^|x#^|* #^|× #^|×#^|hexadecimal";

/// Whether the matrix might be another if this were heeded.
pub(super) fn may_matter(remark: &str) -> bool {
    let mut plain = String::new();
    for c in remark.chars().flat_map(char::to_lowercase) {
        match c {
            '0'..='9' if plain.ends_with('#') => {}
            '0'..='9' => plain.push('#'),
            _ => plain.push(c),
        }
    }
    let starts_word = |(at, _)| !plain[..at].ends_with(char::is_alphabetic);
    let lists = [ABOUT_THE_RING, ABOUT_THE_ORDER, ABOUT_THE_VALUES];
    let mut phrases = lists.into_iter().flat_map(|list| list.split('|'));
    plain.contains(char::is_alphabetic)
        && phrases
            .any(|phrase| plain.contains(phrase) && plain.match_indices(phrase).any(starts_word))
}
