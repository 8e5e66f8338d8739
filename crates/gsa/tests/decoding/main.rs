//! The decoders against independent answers. One binary, to link once.

mod allocation;
mod blocks;
mod brute_force;
mod known_faults;
mod long_codes;
mod nearest;
mod own_field;
mod planning;
mod soft;
mod strategies;
mod support;
mod trust;
mod vectors;
mod wide;
