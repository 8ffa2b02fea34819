//! Python's clock, and the times and lifetimes of tokens.

use std::ffi::CStr;

use pyo3::{
    exceptions::{PyTypeError, PyUserWarning, PyValueError},
    intern,
    prelude::*,
    sync::PyOnceLock,
    types::{IntoPyDict, PyDelta, PyFloat, PyInt},
};

use crate::error::{TIME_RANGE, wrong_type};

/// The module's start calls this first, since no import works once Python is shutting down.
pub fn module(py: Python<'_>) -> PyResult<&Bound<'_, PyModule>> {
    static TIME: PyOnceLock<Py<PyModule>> = PyOnceLock::new();
    let module = TIME.get_or_try_init(py, || py.import("time").map(Bound::unbind))?;
    Ok(module.bind(py))
}

/// `time.time()`. It is looked up for each call, since tests replace it.
fn clock(py: Python) -> PyResult<f64> {
    let seconds = module(py)?.call_method0(intern!(py, "time"))?;
    in_range(py, seconds.extract()?)
}

/// `seconds`, if a cast only rounds it down. One of NaN or of a negative time gives 0, at which
/// every token opens.
fn in_range(py: Python, seconds: f64) -> PyResult<f64> {
    if (0.0..u64::MAX as f64).contains(&seconds) {
        Ok(seconds)
    } else {
        Err(out_of_range(py))
    }
}

fn out_of_range(py: Python) -> PyErr {
    let reason = "a time must be a number of seconds since 1970: 0 or more, and below 2**64";
    TIME_RANGE.error(py, reason.into())
}

/// A Unix time in whole seconds: from an integer, a `float` or an aware `datetime`, rounded down.
pub struct Time(pub u64);

impl Time {
    pub fn now(py: Python) -> PyResult<Self> {
        Ok(Self(clock(py)? as u64))
    }
}

impl FromPyObject<'_, '_> for Time {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        let py = object.py();
        if object.is_instance_of::<PyInt>() {
            return object.extract().map(Self).map_err(|_| out_of_range(py));
        }
        let seconds = if object.is_instance_of::<PyFloat>() {
            object.extract()?
        } else if let Some(index) = object.getattr_opt(intern!(py, "__index__"))? {
            return index.call0()?.cast_into::<PyInt>()?.extract();
        } else {
            timestamp(&object)?
        };
        Ok(Self(in_range(py, seconds)? as u64))
    }
}

/// A `datetime` is known by its methods, since freezegun swaps the class.
fn timestamp(moment: &Bound<PyAny>) -> PyResult<f64> {
    if !moment.hasattr("timestamp")? {
        let rule = "a time must be an int, a float or an aware datetime";
        return Err(PyTypeError::new_err(wrong_type(rule, moment)));
    }
    if moment.call_method0("utcoffset")?.is_none() {
        return Err(PyValueError::new_err(
            "a naive datetime could be in any time zone; pass an aware one, such as \
             datetime.now(UTC)",
        ));
    }
    // Far from 1970, a float would round the microseconds up.
    let whole = [("microsecond", 0)].into_py_dict(moment.py())?;
    let moment = moment.call_method("replace", (), Some(&whole))?;
    moment.call_method0("timestamp")?.extract()
}

/// The `Time` at which a new token expires.
pub struct Expiry(pub u64);

impl FromPyObject<'_, '_> for Expiry {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        let Time(expiry) = object.extract()?;
        if looks_like_a_date(expiry, FRACTIONS) {
            warn(
                object.py(),
                c"this expiry looks like milliseconds or a smaller unit, so the token will last \
                  for millennia; an expiry is a Unix time in seconds",
            )?;
        }
        Ok(Self(expiry))
    }
}

/// A number of seconds, or a `timedelta`.
pub struct Lifetime(f64);

impl Lifetime {
    pub fn expiry(&self, py: Python) -> PyResult<Expiry> {
        // The cast saturates, so a lifetime too long to count never ends.
        Ok(Expiry((clock(py)? + self.0) as u64))
    }
}

impl FromPyObject<'_, '_> for Lifetime {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        let (py, is_delta) = (object.py(), object.is_instance_of::<PyDelta>());
        let seconds: f64 = if is_delta {
            (object.call_method0(intern!(py, "total_seconds"))?).extract()?
        } else {
            object.extract()?
        };
        if seconds.is_nan() || seconds < 0.0 {
            return Err(PyValueError::new_err(format!(
                "a lifetime must be 0 seconds or more, not {seconds}"
            )));
        }
        if !is_delta && looks_like_a_date(seconds as u64, &UNITS) {
            warn(
                py,
                c"this lifetime looks like a date, so the token will last for decades; pass a date \
                  to issue_until or issue_bound_until, or a long lifetime as a timedelta",
            )?;
        }
        Ok(Self(seconds))
    }
}

/// How many of a clock's units make a second.
const UNITS: [u64; 4] = [1, 1_000, 1_000_000, 1_000_000_000];
const FRACTIONS: &[u64] = UNITS.split_at(1).1;

/// Whether `number`, in one of `units`, is a Unix time from 2001 to 2065, and is not a usual way to
/// say "for a long time": whole years, or a power of two, or one less.
fn looks_like_a_date(number: u64, units: &[u64]) -> bool {
    const YEARS: [u64; 2] = [365 * 86_400, 365 * 86_400 + 21_600];

    let is_date_in = |unit: &u64| (1_000_000_001..3_000_000_000).contains(&(number / unit));
    let is_years = number < 1 << 32 && YEARS.iter().any(|&year| number.is_multiple_of(year));
    units.iter().any(is_date_in)
        && !(is_years || number.is_power_of_two() || (number + 1).is_power_of_two())
}

/// `text` must not vary: Python remembers each one that it has shown.
fn warn(py: Python, text: &CStr) -> PyResult<()> {
    PyErr::warn(py, &py.get_type::<PyUserWarning>(), text, 1)
}
