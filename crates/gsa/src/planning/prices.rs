//! Written by `cargo xtask prices`, from the times of whole decodes on one core.

use super::field_class::FieldClass;

/// Multiples of the baseline. First the prices of an axpy, a pointwise product, a scalar product, an
/// inversion, a transform and a kernel call. Then the estimates of the routes after Kötter's.
pub type Factors = [[f64; 6]; 2];

#[rustfmt::skip]
pub(super) fn factors(class: FieldClass) -> Factors {
    match class {
        FieldClass::Binary8 => [[0.888, 0.785, 0.603, 6.983, 3.129, 0.823], [0.475, 0.609, 1.814, 1.095, 2.146, 2.205]],
        FieldClass::Binary15 => [[1.134, 0.088, 1.174, 35.467, 3.016, 0.714], [0.548, 0.537, 0.927, 0.768, 0.763, 1.613]],
        FieldClass::Binary16 => [[1.050, 0.124, 0.906, 36.566, 3.545, 1.037], [0.587, 0.680, 1.071, 0.720, 0.845, 2.510]],
        FieldClass::Binary32 => [[0.094, 0.304, 0.875, 0.666, 0.575, 0.805], [1.103, 0.604, 1.150, 1.043, 0.870, 0.525]],
        FieldClass::Binary64 => [[0.095, 0.250, 1.086, 0.552, 0.907, 1.150], [1.208, 0.661, 1.050, 0.788, 0.694, 0.575]],
        FieldClass::Prime15 => [[1.429, 0.500, 2.041, 6.717, 2.940, 0.414], [0.735, 0.500, 1.050, 0.756, 1.050, 2.000]],
        FieldClass::Prime31 => [[1.158, 0.501, 0.992, 2.536, 2.000, 0.537], [1.000, 0.635, 1.159, 0.952, 0.782, 1.103]],
        FieldClass::Goldilocks => [[0.227, 0.511, 0.952, 2.667, 0.980, 0.608], [1.000, 0.551, 0.863, 0.719, 0.616, 0.349]],
        FieldClass::Prime64 => [[0.245, 0.828, 1.007, 2.236, 4.631, 0.756], [1.174, 0.604, 1.112, 0.789, 0.548, 0.525]],
        FieldClass::SmallExtension => [[1.185, 0.952, 0.877, 1.608, 0.771, 6.241], [0.454, 0.694, 2.415, 0.907, 2.143, 1.902]],
        FieldClass::TabulatedExtension => [[0.952, 1.470, 1.610, 1.050, 1.313, 1.050], [0.788, 0.575, 1.565, 1.826, 1.811, 0.952]],
        FieldClass::LargeExtension => [[0.015, 0.054, 0.751, 0.160, 1.556, 1.505], [1.575, 0.575, 0.952, 0.604, 0.675, 0.525]],
        FieldClass::LargePrimeExtension => [[0.069, 0.238, 0.680, 0.137, 0.403, 0.782], [0.828, 0.714, 1.150, 1.050, 1.150, 0.435]],
    }
}
