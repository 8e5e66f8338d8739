//! Python's integers, and arrays of them, as the numbers of wide elements.

use gsa::Natural;
use numpy::PyArray1;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyInt};

const BYTES: usize = Natural::MAX_BITS as usize / 8;

/// An integer that `python/gsa` has checked to fit.
#[derive(Clone, Copy)]
pub(crate) struct Big(pub(crate) Natural);

impl FromPyObject<'_, '_> for Big {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        let bytes =
            object.call_method0("__index__")?.call_method1("to_bytes", (BYTES, "little"))?;
        let chunks = bytes.cast::<PyBytes>()?.as_bytes().as_chunks().0;
        let limbs: Vec<_> = chunks.iter().map(|&chunk| u64::from_le_bytes(chunk)).collect();
        Ok(Self(Natural::from_limbs(&limbs).expect("so many bytes fit")))
    }
}

impl<'py> IntoPyObject<'py> for Big {
    type Target = PyAny;
    type Output = Bound<'py, PyAny>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Self::Output> {
        let bytes: Vec<_> = self.0.limbs().iter().flat_map(|limb| limb.to_le_bytes()).collect();
        py.get_type::<PyInt>().call_method1("from_bytes", (PyBytes::new(py, &bytes), "little"))
    }
}

pub(crate) fn bigs(numbers: &[Natural]) -> Vec<Big> {
    numbers.iter().copied().map(Big).collect()
}

pub(crate) fn naturals(numbers: &[Big]) -> Vec<Natural> {
    numbers.iter().map(|number| number.0).collect()
}

/// The values of an array of objects, row after row.
pub(crate) fn read(array: &Bound<'_, PyAny>) -> PyResult<Vec<Natural>> {
    array.getattr("flat")?.try_iter()?.map(|value| Ok(value?.extract::<Big>()?.0)).collect()
}

pub(crate) fn to_array<'py>(py: Python<'py>, numbers: &[Natural]) -> PyResult<Bound<'py, PyAny>> {
    let objects = numbers.iter().map(|&number| Ok(Big(number).into_pyobject(py)?.unbind()));
    Ok(PyArray1::from_vec(py, objects.collect::<PyResult<Vec<Py<PyAny>>>>()?).into_any())
}
