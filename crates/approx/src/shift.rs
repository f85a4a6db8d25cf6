//! Keeping shifts small.

use adjugate_matrix::order_by;

/// The shift that starts at 0, has the order of `shift`, and has its gaps cut to `max_degree + 1`.
///
/// The two agree on the weak Popov bases whose pivots have at most that degree, and this one
/// neither overflows nor inflates the order of an approximation.
pub(crate) fn compress(shift: &[i64], max_degree: usize) -> Vec<i64> {
    let order = order_by(shift.len(), &|i| shift[i].into());
    let mut compressed = vec![0; shift.len()];
    for pair in order.windows(2) {
        let gap = shift[pair[1]].abs_diff(shift[pair[0]]).min(max_degree as u64 + 1);
        compressed[pair[1]] = compressed[pair[0]] + gap as i64;
    }
    compressed
}
