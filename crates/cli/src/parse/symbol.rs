//! The integer types that hold the symbols of a field.

use std::fmt::{Debug, Display};

use gsa::Natural;

use super::limits::{MAX_VALUES, MAX_WIDE_VALUES};

pub trait Symbol:
    Copy + Default + Ord + From<u64> + Display + Debug + Send + Sync + 'static
{
    /// The most that are held for one word or list.
    const MOST: usize;

    fn bits(&self) -> u32;
    /// The number whose `saturated` value has been read, if it fits. `exact` reads it in full.
    fn fit(saturated: u128, exact: impl FnOnce() -> Option<Natural>) -> Option<Self>;
}

impl Symbol for u64 {
    const MOST: usize = MAX_VALUES;

    fn bits(&self) -> u32 {
        u64::BITS - self.leading_zeros()
    }

    #[inline]
    fn fit(saturated: u128, _: impl FnOnce() -> Option<Natural>) -> Option<u64> {
        saturated.try_into().ok()
    }
}

impl Symbol for Natural {
    const MOST: usize = MAX_WIDE_VALUES;

    fn bits(&self) -> u32 {
        self.bits()
    }

    fn fit(saturated: u128, exact: impl FnOnce() -> Option<Natural>) -> Option<Natural> {
        if saturated == u128::MAX { exact() } else { Some(saturated.into()) }
    }
}
