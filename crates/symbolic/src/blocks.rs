//! The block triangular form of a pattern of nonzero entries: a matching puts nonzeros on the
//! diagonal, and the blocks are the strong components of what then is a graph (Dulmage and
//! Mendelsohn; Tarjan, "Depth-first search and linear graph algorithms").

/// The columns of the nonzero entries of each row.
pub(crate) type Pattern = Vec<Vec<usize>>;

pub(crate) fn pattern(
    (rows, cols): (usize, usize),
    nonzero: &dyn Fn(usize, usize) -> bool,
) -> Pattern {
    (0..rows).map(|i| (0..cols).filter(|&j| nonzero(i, j)).collect()).collect()
}

/// A square block on the diagonal.
pub(crate) struct Block {
    pub(crate) rows: Vec<usize>,
    pub(crate) cols: Vec<usize>,
}

/// The row of each column in a largest matching, by augmenting paths.
pub(crate) fn matching(pattern: &Pattern, cols: usize) -> Vec<Option<usize>> {
    let (mut owners, mut visited) = (vec![None; cols], vec![usize::MAX; cols]);
    for start in 0..pattern.len() {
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
pub(crate) fn triangular_form(pattern: &Pattern) -> Option<Vec<Block>> {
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
