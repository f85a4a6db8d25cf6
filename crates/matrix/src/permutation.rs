//! Permutations.

/// The indices below `len` by increasing key, equal keys in order. A call of `sort_by_key` in a
/// generic function compiles a whole sort for each type, and this one is compiled once.
pub fn order_by(len: usize, key: &dyn Fn(usize) -> i128) -> Vec<usize> {
    let mut keyed = Vec::from_iter((0..len).map(|index| (key(index), index)));
    keyed.sort_unstable();
    keyed.iter().map(|&(_, index)| index).collect()
}

/// Whether a permutation is odd.
pub fn is_odd(permutation: impl IntoIterator<Item = usize>) -> bool {
    let (mut permutation, mut odd) = (Vec::from_iter(permutation), false);
    for i in 0..permutation.len() {
        while permutation[i] != i {
            let home = permutation[i];
            permutation.swap(i, home);
            odd = !odd;
        }
    }
    odd
}
