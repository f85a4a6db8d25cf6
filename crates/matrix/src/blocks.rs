//! What the pattern of nonzero entries says of a matrix over any ring: its independent parts, and
//! its block triangular form. For the latter a matching puts nonzeros on the diagonal, and the blocks
//! are the strong components of what then is a graph (Dulmage and Mendelsohn; Tarjan, "Depth-first
//! search and linear graph algorithms").

use crate::permutation::{is_odd, order_by};

/// The columns of the nonzero entries of each row.
pub type Pattern = Vec<Vec<usize>>;

/// The pattern of a dense matrix.
pub fn pattern((rows, cols): (usize, usize), nonzero: &dyn Fn(usize, usize) -> bool) -> Pattern {
    (0..rows).map(|i| (0..cols).filter(|&j| nonzero(i, j)).collect()).collect()
}

/// A block on the diagonal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Block {
    /// Its rows, increasing.
    pub rows: Vec<usize>,
    /// Its columns, increasing.
    pub cols: Vec<usize>,
}

/// The finest blocks outside which a matrix of any shape is zero. Zero rows and columns are in none.
///
/// A line is compared only with those that are in no block yet, so a dense matrix costs `O(n)`.
pub fn components(
    (rows, cols): (usize, usize),
    nonzero: &dyn Fn(usize, usize) -> bool,
) -> Vec<Block> {
    let (mut free_rows, mut free_cols) = (Vec::from_iter((0..rows).rev()), Vec::from_iter(0..cols));
    let mut blocks = Vec::new();
    while let Some(first) = free_rows.pop() {
        let mut block = Block { rows: vec![first], cols: Vec::new() };
        let mut next = 0;
        while let Some(&row) = block.rows.get(next) {
            let known = block.cols.len();
            block.cols.extend(free_cols.extract_if(.., |j| nonzero(row, *j)));
            for &column in &block.cols[known..] {
                block.rows.extend(free_rows.extract_if(.., |i| nonzero(*i, column)));
            }
            next += 1;
        }
        if !block.cols.is_empty() {
            block.rows.sort_unstable();
            block.cols.sort_unstable();
            blocks.push(block);
        }
    }
    blocks
}

/// Whether putting the blocks of a square matrix in order negates its determinant.
pub fn is_odd_order(blocks: &[Block]) -> bool {
    is_odd(blocks.iter().flat_map(|block| block.rows.iter().copied()))
        != is_odd(blocks.iter().flat_map(|block| block.cols.iter().copied()))
}

/// The row of each column in a largest matching, by augmenting paths.
pub fn matching(pattern: &Pattern, cols: usize) -> Vec<Option<usize>> {
    let (mut owners, mut visited) = (vec![None; cols], vec![usize::MAX; cols]);
    // With the shortest rows first, a triangular matrix needs no path.
    for start in order_by(pattern.len(), &|i| pattern[i].len() as i128) {
        // Each row on the path, with the column that led to it.
        let mut path = vec![(start, 0)];
        while let Some(&(row, _)) = path.last() {
            if let Some(mut column) = pattern[row].iter().copied().find(|&j| owners[j].is_none()) {
                for &(row, previous) in path.iter().rev() {
                    (owners[column], column) = (Some(row), previous);
                }
                break;
            }
            match pattern[row].iter().find(|&&j| visited[j] != start) {
                Some(&column) => {
                    visited[column] = start;
                    path.extend(owners[column].map(|owner| (owner, column)));
                }
                None => drop(path.pop()),
            }
        }
    }
    owners
}

/// The finest blocks of a square pattern, such that the rows of each are zero in the columns of
/// later ones. `None` if every matrix with this pattern is singular.
pub fn triangular_form(pattern: &Pattern) -> Option<Vec<Block>> {
    const UNSEEN: usize = 0;
    const FINISHED: usize = usize::MAX;
    let n = pattern.len();
    let owners: Vec<usize> = matching(pattern, n).into_iter().collect::<Option<_>>()?;
    // For a column on the stack, the lowest height there that it is known to reach.
    let (mut low, mut stack, mut blocks) = (vec![UNSEEN; n], Vec::new(), Vec::new());
    for root in 0..n {
        let (mut path, mut entering) = (Vec::new(), Some(root).filter(|&root| low[root] == UNSEEN));
        loop {
            if let Some(column) = entering.take() {
                stack.push(column);
                low[column] = stack.len();
                path.push((column, stack.len(), pattern[owners[column]].iter().peekable()));
            }
            let Some((column, height, edges)) = path.last_mut() else { break };
            match edges.peek() {
                Some(&&next) if low[next] == UNSEEN => entering = Some(next),
                Some(&&next) => {
                    low[*column] = low[*column].min(low[next]);
                    edges.next();
                }
                None => {
                    if low[*column] == *height {
                        let mut cols = stack.split_off(*height - 1);
                        cols.iter().for_each(|&j| low[j] = FINISHED);
                        let mut rows: Vec<_> = cols.iter().map(|&j| owners[j]).collect();
                        rows.sort_unstable();
                        cols.sort_unstable();
                        blocks.push(Block { rows, cols });
                    }
                    path.pop();
                }
            }
        }
    }
    Some(blocks)
}
