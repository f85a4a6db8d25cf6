//! The inverse of a matrix of independent parts, which keeps the zeros between them out of memory.

use std::ops::Range;
use std::sync::OnceLock;

use adjugate_field::{Integer, Integers, Result};
use adjugate_matrix::SparseMatrix;
use adjugate_matrix::blocks::Block;
use adjugate_matrix::structure::common_multiple;

use crate::{CompactInverse, Ints};

/// The inverses of the parts, with a common denominator.
#[derive(Debug)]
pub struct InverseOfParts {
    /// The rows and columns that each has in the matrix.
    parts: Vec<(Block, CompactInverse)>,
    /// The part of each row of the inverse.
    owners: Vec<usize>,
    /// Lowest terms never need it.
    denominator: OnceLock<Integer>,
}

impl InverseOfParts {
    /// Trusts the parts to have each row and each column of the matrix once.
    pub fn new(parts: Vec<(Block, CompactInverse)>) -> Self {
        let mut owners = vec![0; parts.iter().map(|(block, _)| block.cols.len()).sum()];
        for (k, (block, _)) in parts.iter().enumerate() {
            block.cols.iter().for_each(|&j| owners[j] = k);
        }
        Self { parts, owners, denominator: OnceLock::new() }
    }

    /// The least common denominator.
    pub fn denominator(&self) -> &Integer {
        self.denominator.get_or_init(|| {
            let each = self.parts.iter().map(|(_, part)| part.denominator().clone());
            common_multiple(&Integers, &Vec::from_iter(each))
        })
    }

    /// The numerators of some rows over that.
    pub fn rows(&self, rows: Range<usize>) -> Result<SparseMatrix<Integers>> {
        let [numerators] = self.gather(rows, &|part, own| {
            Ok([part.rows(own)?.scale(&(self.denominator() / part.denominator()))])
        })?;
        Ok(numerators)
    }

    /// The numerators and the denominators of some rows in lowest terms. Outside the parts the
    /// denominators are left out too.
    pub fn rows_in_lowest_terms(&self, rows: Range<usize>) -> Result<[SparseMatrix<Integers>; 2]> {
        self.gather(rows, &|part, own| Ok(part.rows_in_lowest_terms(own)?.into_parts()))
    }

    /// Puts in place what `of_part` gives for the rows that each part has among `rows`.
    fn gather<const N: usize>(
        &self,
        rows: Range<usize>,
        of_part: &OfPart<'_, N>,
    ) -> Result<[SparseMatrix<Integers>; N]> {
        let mut lines = [(); N].map(|()| vec![Vec::new(); rows.len()]);
        for i in rows.clone() {
            let (block, part) = &self.parts[self.owners[i]];
            let [start, end] =
                [rows.start, rows.end].map(|k| block.cols.partition_point(|&j| j < k));
            if block.cols[start] != i {
                continue;
            }
            for (lines, matrix) in lines.iter_mut().zip(of_part(part, start..end)?) {
                let mut entries = matrix.into_entries().into_iter();
                for row in &block.cols[start..end] {
                    lines[row - rows.start].extend(block.rows.iter().copied().zip(&mut entries));
                }
            }
        }
        Ok(lines.map(|lines| {
            let mut matrix = SparseMatrix::without_rows(Integers, self.owners.len());
            lines.into_iter().for_each(|line| matrix.push_row(line));
            matrix
        }))
    }
}

type OfPart<'a, const N: usize> = dyn Fn(&CompactInverse, Range<usize>) -> Result<[Ints; N]> + 'a;
