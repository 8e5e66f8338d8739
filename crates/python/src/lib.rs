//! The native part of the Python package. It takes only contiguous arrays of the code's own symbol
//! type: `python/gsa` turns everything else into those, and its `_native.pyi` lists what is here.

mod arrays;
mod batch;
mod code;
mod decoder;
mod errors;
mod identify;
mod natural;
mod plan;
mod shares;
mod simulate;
mod soft;
mod wide;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::{
        code::Code,
        decoder::Decoder,
        identify::identify,
        plan::{plan, wide_plan},
        shares::ShareDecoder,
        simulate::{merge, simulate},
        soft::SoftDecoder,
        wide::{WideCode, WideDecoder, is_wide},
    };
}
