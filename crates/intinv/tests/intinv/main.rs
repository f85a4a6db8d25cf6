//! Integer and rational matrices against elimination over the rationals.

mod inverse;
mod modular;
mod others;
mod smith;

use adjugate_intinv::samples as families;
