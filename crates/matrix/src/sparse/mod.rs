//! Matrices that store only their nonzero entries.

mod elimination;
mod lu;
mod pivots;
mod solve;
mod storage;

pub use lu::SparseLu;
pub use storage::SparseMatrix;
