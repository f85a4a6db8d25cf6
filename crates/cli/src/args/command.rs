//! The commands.

use std::path::PathBuf;

use clap::{ArgAction, Subcommand};
use clap_complete::Shell;

#[derive(Debug, Subcommand)]
pub(crate) enum Command {
    /// The inverse, as numerators over their least common denominator
    Inv {
        /// A square matrix
        file: PathBuf,
    },
    /// The adjugate: the transposed matrix of cofactors, of a singular matrix too
    Adj {
        /// A square matrix
        file: PathBuf,
    },
    /// The determinant
    Det {
        /// A square matrix
        file: PathBuf,
    },
    /// The rank
    Rank {
        /// A matrix of any shape
        file: PathBuf,
    },
    /// Columns that span the v with A·v = 0, each without denominators or a common factor
    Nullspace {
        /// The matrix A, of any shape
        file: PathBuf,
    },
    /// The reduced row echelon form, and its pivot columns counted from 1
    Rref {
        /// A matrix of any shape
        file: PathBuf,
    },
    /// The characteristic polynomial det(x·I − A)
    Charpoly {
        /// A square matrix
        file: PathBuf,
    },
    /// The row Hermite form U·A, over the integers or polynomials in one variable
    Hermite {
        /// The matrix A, of any shape
        file: PathBuf,
    },
    /// The invariant factors: the diagonal of the Smith or Smith–McMillan form, zeros included
    Smith {
        /// A matrix of any shape
        file: PathBuf,
    },
    /// The X with A·X = B, as numerators over their least common denominator
    Solve {
        /// A nonsingular matrix, or with --general any
        a: PathBuf,
        /// The right-hand sides, as columns
        b: PathBuf,
    },
    /// A row reduced form U·A, with U unimodular
    Reduce {
        /// The matrix A
        file: PathBuf,
    },
    /// The product A·B
    Mul {
        /// The left factor
        a: PathBuf,
        /// The right factor
        b: PathBuf,
    },
    /// A minimal basis of the rows v with v·A = 0
    Kernel {
        /// The matrix A
        file: PathBuf,
    },
    /// A minimal basis of the rows v with v·A = 0 modulo x^N
    Approx {
        /// The matrix A
        file: PathBuf,
        /// The order of approximation, or one for each column of A
        #[arg(long, value_name = "N[,N,...]", required = true, value_delimiter = ',')]
        #[arg(action = ArgAction::Set)]
        order: Vec<usize>,
    },
    /// Check a stored inverse, by multiplication alone
    Verify {
        /// A square matrix
        a: PathBuf,
        /// What should be its inverse
        inverse: PathBuf,
    },
    /// The matrix as it was understood
    Show {
        /// A matrix of any shape
        file: PathBuf,
    },
    /// Print a script that completes commands and options in a shell
    Completions {
        /// The shell
        shell: Shell,
    },
}

impl Command {
    /// The files of the operands, in order.
    pub(crate) fn files(&self) -> Vec<&PathBuf> {
        match self {
            Self::Inv { file }
            | Self::Adj { file }
            | Self::Det { file }
            | Self::Rank { file }
            | Self::Nullspace { file }
            | Self::Rref { file }
            | Self::Charpoly { file }
            | Self::Hermite { file }
            | Self::Smith { file }
            | Self::Reduce { file }
            | Self::Kernel { file }
            | Self::Show { file }
            | Self::Approx { file, .. } => vec![file],
            Self::Mul { a, b } | Self::Solve { a, b } | Self::Verify { a, inverse: b } => {
                vec![a, b]
            }
            Self::Completions { .. } => Vec::new(),
        }
    }
}
