//! From C's pointers to checked references.
//!
//! Each function trusts that a pointer which is neither null nor misaligned points to what it says,
//! for the length of the call, and that nothing else writes there. That is their safety contract.

use std::ffi::{CStr, c_char, c_void};
use std::slice;

use crate::status::Failure;
use crate::status::gsa_status::{GSA_BAD_LENGTH, GSA_BAD_POINTER, GSA_BAD_SETTING};

fn check<T>(name: &str, start: *const T, length: usize) -> Result<(), Failure> {
    if start.is_null() || !start.is_aligned() {
        let fault = if start.is_null() { "null" } else { "misaligned" };
        return Err(GSA_BAD_POINTER.because(format_args!("`{name}` is {fault}")));
    }
    let fits = std::alloc::Layout::array::<T>(length).is_ok();
    fits.then_some(())
        .ok_or_else(|| GSA_BAD_LENGTH.because(format_args!("`{name}` cannot be so long")))
}

pub(crate) unsafe fn handle<'a, T>(name: &str, pointer: *const T) -> Result<&'a T, Failure> {
    // SAFETY: it has been checked, and the contract does the rest.
    check(name, pointer, 1).map(|()| unsafe { &*pointer })
}

/// An empty buffer may be null.
pub(crate) unsafe fn input<'a, T>(
    name: &str,
    start: *const c_void,
    length: usize,
) -> Result<&'a [T], Failure> {
    if length == 0 {
        return Ok(&[]);
    }
    // SAFETY: it has been checked, and the contract does the rest.
    check(name, start.cast::<T>(), length)
        .map(|()| unsafe { slice::from_raw_parts(start.cast(), length) })
}

/// As [`input`], for a buffer that is read and then changed.
pub(crate) unsafe fn in_place<'a, T>(
    name: &str,
    start: *mut c_void,
    length: usize,
) -> Result<&'a mut [T], Failure> {
    if length == 0 {
        return Ok(&mut []);
    }
    // SAFETY: it has been checked, and the contract does the rest.
    check(name, start.cast::<T>(), length)
        .map(|()| unsafe { slice::from_raw_parts_mut(start.cast(), length) })
}

/// A buffer that is only written, so that it need not be initialised.
pub(crate) struct Output<T> {
    start: *mut T,
    length: usize,
}

impl<T> Output<T> {
    /// Checks that the buffer has the `needed` length.
    pub(crate) unsafe fn new(
        name: &str,
        (start, length): (*mut T, usize),
        needed: usize,
    ) -> Result<Self, Failure> {
        if length != needed {
            return Err(GSA_BAD_LENGTH
                .because(format_args!("`{name}` must have the length {needed}, not {length}")));
        }
        if length > 0 {
            check(name, start, length)?;
        }
        Ok(Self { start, length })
    }

    /// A single value that the caller may decline with a null pointer.
    pub(crate) unsafe fn optional(name: &str, pointer: *mut T) -> Result<Self, Failure> {
        let length = usize::from(!pointer.is_null());
        // SAFETY: the same contract.
        unsafe { Self::new(name, (pointer, length), length) }
    }

    /// Writes as many of the values as fit.
    pub(crate) fn fill(&self, values: impl IntoIterator<Item = T>) {
        for (index, value) in values.into_iter().take(self.length).enumerate() {
            // SAFETY: `new` has checked the pointer, and its caller promised this many places.
            unsafe { self.start.add(index).write(value) };
        }
    }
}

/// Gives the caller a new handle, or null if `make` fails.
pub(crate) unsafe fn create<T>(
    name: &str,
    result: *mut *mut T,
    make: impl FnOnce() -> Result<T, Failure>,
) -> Result<(), Failure> {
    // SAFETY: the same contract.
    let result = unsafe { Output::new(name, (result, 1), 1)? };
    result.fill([std::ptr::null_mut()]);
    result.fill([Box::into_raw(Box::new(make()?))]);
    Ok(())
}

/// Frees a handle from [`create`], which the caller gives up. Null is ignored.
pub(crate) unsafe fn destroy<T>(handle: *mut T) {
    if !handle.is_null() {
        // SAFETY: `create` made this box.
        drop(unsafe { Box::from_raw(handle) });
    }
}

pub(crate) unsafe fn text<'a>(name: &str, start: *const c_char) -> Result<&'a str, Failure> {
    check(name, start, 1)?;
    // SAFETY: it is not null, and by the contract it ends in a zero byte.
    let text = unsafe { CStr::from_ptr(start) }.to_str();
    text.map_err(|_| GSA_BAD_SETTING.because(format_args!("`{name}` is not UTF-8")))
}

/// The stage of a name, or none for NULL.
pub(crate) unsafe fn stage_named(name: *const c_char) -> Result<Option<gsa::Stage>, Failure> {
    // SAFETY: the caller's string is passed on as it is.
    let name = (!name.is_null()).then(|| unsafe { text("stage", name) }).transpose()?;
    name.map(str::parse).transpose().map_err(|unknown| GSA_BAD_SETTING.because(unknown))
}

/// Runs `$body` with `$S` as the unsigned type of `$size` bytes.
macro_rules! by_symbol_size {
    ($size:expr, $S:ident => $body:expr) => {
        match $size {
            1 => {
                type $S = u8;
                $body
            }
            2 => {
                type $S = u16;
                $body
            }
            4 => {
                type $S = u32;
                $body
            }
            8 => {
                type $S = u64;
                $body
            }
            size => Err($crate::status::gsa_status::GSA_BAD_LENGTH
                .because(format_args!("a symbol has 1, 2, 4 or 8 bytes, not {size}"))),
        }
    };
}
pub(crate) use by_symbol_size;
