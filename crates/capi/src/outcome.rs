use std::ffi::{CString, c_char};
use std::sync::LazyLock;

use gsa::{Error, Repair, Stage};

use crate::status::gsa_status;

/// What became of a word, or how one codeword of a list relates to it.
#[repr(C)]
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct gsa_outcome {
    /// GSA_OK, or why the word was left unchanged. The other fields are then zero or empty.
    pub status: gsa_status,
    /// Whether no unique decoder could have returned the codeword.
    pub past_half: bool,
    /// The number of wrong symbols. Erased positions do not count.
    pub distance: usize,
    /// How many codewords this good a word of pure noise would have.
    pub chance: f64,
    /// The name of the stage that found it, such as "unique" or "burst". It is never freed.
    pub stage: *const c_char,
}

fn name_of(stage: Stage) -> *const c_char {
    static NAMES: LazyLock<Vec<CString>> = LazyLock::new(|| {
        Stage::ALL.iter().map(|stage| CString::new(stage.name()).expect("names are text")).collect()
    });
    let index = Stage::ALL.iter().position(|&other| other == stage);
    NAMES[index.expect("every stage is listed")].as_ptr()
}

impl gsa_outcome {
    pub(crate) fn found(distance: usize, chance: f64, past_half: bool, stage: Stage) -> Self {
        Self { status: gsa_status::GSA_OK, past_half, distance, chance, stage: name_of(stage) }
    }

    pub(crate) fn of_repair(outcome: &Result<Repair, Error>) -> Self {
        match outcome {
            Ok(repair) => {
                Self::found(repair.errors(), repair.chance(), repair.is_past_half(), repair.stage())
            }
            Err(error) => Self {
                status: gsa_status::of_error(error),
                past_half: false,
                distance: 0,
                chance: 0.0,
                stage: c"".as_ptr(),
            },
        }
    }
}
