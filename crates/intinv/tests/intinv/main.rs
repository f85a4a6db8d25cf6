//! Integer and rational matrices against elimination over the rationals.

mod forms;
mod inverse;
mod modular;
mod others;
mod smith;
mod sparse;
mod structured;

use adjugate_intinv::samples as families;
