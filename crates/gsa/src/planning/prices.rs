//! Written by `cargo xtask prices`, from the times of whole decodes on one core.

use super::field_class::FieldClass;

/// Multiples of the baseline. First the prices of an axpy, a pointwise product, a scalar product, an
/// inversion, a transform and a kernel call. Then the estimates of the routes after Kötter's.
pub type Factors = [[f64; 6]; 2];

#[rustfmt::skip]
pub(super) fn factors(class: FieldClass) -> Factors {
    match class {
        FieldClass::Binary8 => [[0.454, 0.630, 1.608, 13.580, 3.335, 0.341], [0.937, 0.548, 1.159, 0.864, 1.372, 2.000]],
        FieldClass::Binary15 => [[1.002, 0.106, 1.110, 30.170, 2.814, 0.648], [0.551, 0.548, 0.946, 0.677, 0.746, 1.518]],
        FieldClass::Binary16 => [[0.729, 0.132, 0.756, 33.576, 2.830, 0.720], [0.700, 0.877, 1.421, 0.741, 0.920, 2.618]],
        FieldClass::Binary32 => [[0.062, 0.196, 0.845, 0.639, 0.500, 0.426], [1.322, 0.575, 1.095, 1.000, 0.821, 0.579]],
        FieldClass::Binary64 => [[0.083, 0.197, 0.810, 0.454, 0.500, 0.870], [0.913, 0.525, 1.050, 0.870, 0.750, 0.551]],
        FieldClass::Prime15 => [[1.158, 0.688, 1.941, 4.501, 2.013, 0.467], [0.604, 0.454, 1.052, 0.751, 1.002, 1.551]],
        FieldClass::Prime31 => [[1.000, 0.254, 1.015, 2.800, 2.100, 0.413], [0.952, 0.548, 1.000, 0.714, 0.609, 1.216]],
        FieldClass::Goldilocks => [[0.179, 0.511, 0.998, 2.367, 0.978, 0.570], [1.158, 0.551, 0.959, 0.648, 0.652, 0.349]],
        FieldClass::Prime64 => [[0.263, 1.150, 0.952, 1.654, 3.087, 0.696], [1.050, 0.635, 1.333, 0.907, 0.789, 0.357]],
        FieldClass::SmallExtension => [[1.252, 0.952, 0.870, 2.038, 0.798, 3.694], [0.500, 0.604, 2.281, 1.000, 2.129, 1.610]],
        FieldClass::TabulatedExtension => [[1.000, 2.000, 1.610, 1.050, 0.750, 0.964], [0.667, 0.435, 1.400, 1.826, 1.278, 0.750]],
        FieldClass::LargeExtension => [[0.015, 0.060, 0.503, 0.106, 0.714, 1.789], [1.208, 0.667, 1.095, 0.864, 0.782, 0.500]],
        FieldClass::LargePrimeExtension => [[0.062, 0.250, 0.724, 0.189, 1.150, 0.870], [1.150, 0.700, 1.150, 1.050, 1.322, 0.476]],
    }
}
