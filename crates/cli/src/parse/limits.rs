//! What the parsers hold at most.

/// The longest line, in bytes. The longest code over a field of 2^64 elements needs two thirds of it.
pub const MAX_LINE_BYTES: usize = 128 << 20;
/// The deepest nesting of brackets.
pub const MAX_NESTING: usize = 16;
/// The most numbers held for one word or list.
pub const MAX_VALUES: usize = 1 << 24;
/// The same for numbers past 64 bits, which take twelve times the memory. No code is longer.
pub const MAX_WIDE_VALUES: usize = 1 << 22;
