//! The keyword arguments of a call. The Python half has seen that each applies to its function.

use adjugate_dynamic::text::{self, Format, Writer};
use adjugate_dynamic::{Algorithm, ByteCount, Form, Holding, Integer, Modulus, Natural, Options};
use pyo3::exceptions::{PyOverflowError, PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::error::{Failure, Result};
use crate::exhaustion::ensure_room;
use crate::integers::Integers;
use crate::operand::Operand;
use crate::table::Wanted;
use crate::workers::{Allowance, Terms};

/// Those of the command.
const MAX_THREADS: usize = 1024;
/// More than a name or a number takes in a list.
const BYTES_PER_ITEM: usize = 128;
const ALGORITHMS: [(&str, Algorithm); 6] = [
    ("auto", Algorithm::Auto),
    ("jv", Algorithm::Jv),
    ("lasvegas", Algorithm::LasVegas),
    ("multimodular", Algorithm::Multimodular),
    ("interpolation", Algorithm::Interpolation),
    ("leverrier", Algorithm::Leverrier),
];
const FORMS: [(&str, Form); 3] =
    [("reduced", Form::Reduced), ("weak-popov", Form::WeakPopov), ("popov", Form::Popov)];
const MARKS: [(&str, bool); 2] = [("point", false), ("comma", true)];

/// That of an approximant basis, for all columns or for each.
#[derive(Debug)]
pub(crate) enum Order {
    One(usize),
    Each(Vec<usize>),
}

#[derive(Debug)]
pub(crate) struct Settings {
    pub(crate) modulus: Option<Modulus>,
    pub(crate) chain: Option<Operand>,
    /// Those that the code of expressions refers to.
    pub(crate) names: Vec<String>,
    pub(crate) order: Option<Order>,
    pub(crate) wanted: Wanted,
    pub(crate) allowance: Allowance,
    pub(crate) lowest_terms: bool,
    options: Options,
    reading: text::Options,
    seed: u64,
}

impl Settings {
    pub(crate) fn extract(keywords: &Bound<'_, PyDict>) -> PyResult<Self> {
        let mut settings = Self {
            modulus: None,
            chain: None,
            names: Vec::new(),
            order: None,
            wanted: Wanted::Terms,
            allowance: Allowance { threads: None, bytes: None },
            lowest_terms: true,
            options: Options::new().with_holding(Holding::Whole),
            reading: reading(keywords).map_err(|error| about("from_", error, keywords.py()))?,
            seed: 0,
        };
        for (key, value) in keywords.iter().filter(|(_, value)| !value.is_none()) {
            let key: &str = key.extract()?;
            settings =
                settings.with(key, &value).map_err(|error| about(key, error, keywords.py()))?;
        }
        Ok(settings)
    }

    fn with(mut self, key: &str, value: &Bound<'_, PyAny>) -> PyResult<Self> {
        let options = self.options;
        self.options = match key {
            "algorithm" => options.with_algorithm(named(value, &ALGORITHMS)?),
            "columns" => options.with_columns(value.is_truthy()?),
            "factored" => options.with_factored(value.is_truthy()?),
            "form" => options.with_form(named(value, &FORMS)?),
            "left" => options.with_left(value.is_truthy()?),
            "variable" => options.with_variable(value.extract::<&str>()?),
            "rows" => options.with_rows(value.extract().map(|(start, end)| start..end)?),
            "shift" => options.with_shift(list(value)?),
            "compact" => options.with_holding(Holding::Compact),
            _ => return Self { options, ..self }.with_own(key, value),
        };
        Ok(self)
    }

    /// The keywords that are not among the library's options.
    fn with_own(mut self, key: &str, value: &Bound<'_, PyAny>) -> PyResult<Self> {
        match key {
            "mod" => self.modulus = Some(modulus(&value.extract()?)?),
            "gf" => {
                let field = text::read_field(value.extract()?);
                let field = field.map_err(|error| Failure::invalid(error.message()))?;
                self.reading = self.reading.with_field(field.clone());
                self.modulus = Some(field.into());
            }
            "chain" => self.chain = Some(Operand::extract(value)?),
            "imaginary" => {
                let name = Some(value.extract::<&str>()?).filter(|&name| name != "none");
                self.reading = self.reading.with_imaginary(name);
            }
            "from_" => {}
            "header" => self.reading = self.reading.with_header(value.extract()?),
            "decimal" => self.reading = self.reading.with_decimal_comma(named(value, &MARKS)?),
            "names" => self.names = list(value)?,
            "order" => self.order = Some(Order::One(value.extract()?)),
            "orders" => self.order = Some(Order::Each(list(value)?)),
            "lowest_terms" => self.lowest_terms = value.is_truthy()?,
            "array" => self.wanted = Wanted::Array,
            "stored" => self.wanted = Wanted::Stored,
            "text" => {
                let (digits, imaginary): (Option<usize>, Option<String>) = value.extract()?;
                let writer =
                    digits.into_iter().fold(Writer::new(Format::Text), Writer::with_digits);
                self.wanted =
                    Wanted::Text(imaginary.into_iter().fold(writer, Writer::with_imaginary));
            }
            "seed" => self.seed = value.extract()?,
            "threads" => match value.extract()? {
                threads @ 1..=MAX_THREADS => self.allowance.threads = Some(threads),
                _ => return Err(PyValueError::new_err(format!("expected 1 to {MAX_THREADS}"))),
            },
            "max_memory" => {
                let size = value.str()?.to_str()?.parse::<ByteCount>().map_err(Failure::from)?;
                self.allowance.bytes = Some(size.into());
            }
            _ => return Err(PyTypeError::new_err("there is no such option")),
        }
        Ok(self)
    }

    /// Whether nothing here makes long work of small operands.
    pub(crate) fn is_small(&self) -> bool {
        let is_word = |modulus: &Modulus| u64::try_from(modulus.number()).is_ok();
        self.chain.is_none()
            && self.order.is_none()
            && self.modulus.iter().all(|modulus| is_word(modulus) && modulus.gf().is_none())
    }

    pub(crate) fn options(&self, terms: Terms) -> Options {
        let options = self.options.clone().with_lowest_terms(self.lowest_terms);
        options.with_memory_limit(terms.bytes).with_control(terms.control.with_seed(self.seed))
    }

    pub(crate) fn reading(&self, terms: &Terms) -> text::Options {
        self.reading.clone().with_memory_limit(terms.bytes)
    }
}

/// Those of the format that was named, which the other keywords then add to.
fn reading(keywords: &Bound<'_, PyDict>) -> PyResult<text::Options> {
    let Some(name) = keywords.get_item("from_")?.filter(|name| !name.is_none()) else {
        return Ok(text::Options::new());
    };
    let options = adjugate_cli::reading_options(name.extract()?);
    options.ok_or_else(|| PyValueError::new_err(format!("there is no format {name:?}")))
}

/// It may be too long for the allocator's own store.
fn list<'py, T: FromPyObjectOwned<'py>>(value: &Bound<'py, PyAny>) -> PyResult<Vec<T>> {
    ensure_room(value.len()?.saturating_mul(BYTES_PER_ITEM))?;
    value.extract()
}

fn modulus(number: &Integers) -> Result<Modulus> {
    let number: Integer = number.0.reader(0).integer()?;
    let natural = Natural::try_from(number).ok().filter(|number| *number > Natural::ONE);
    Ok(Modulus::new(natural.ok_or_else(|| Failure::invalid("expected an integer above 1"))?)?)
}

fn named<T: Copy>(name: &Bound<'_, PyAny>, choices: &[(&str, T)]) -> PyResult<T> {
    let name: &str = name.extract()?;
    let found = choices.iter().find(|(known, _)| *known == name);
    found.map(|(_, choice)| *choice).ok_or_else(|| {
        let all = Vec::from_iter(choices.iter().map(|(known, _)| *known)).join(", ");
        PyValueError::new_err(format!("expected one of {all}; found {name:?}"))
    })
}

/// Names the keyword at fault.
fn about(key: &str, error: PyErr, py: Python<'_>) -> PyErr {
    let message = format!("{key}: {}", error.value(py));
    if error.is_instance_of::<PyTypeError>(py) {
        PyTypeError::new_err(message)
    } else if error.is_instance_of::<PyValueError>(py)
        || error.is_instance_of::<PyOverflowError>(py)
    {
        PyValueError::new_err(message)
    } else {
        error
    }
}
