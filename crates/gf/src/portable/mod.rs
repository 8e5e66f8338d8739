//! Kernels in plain Rust, for any processor.

mod binary;
mod elementwise;
mod loops;
mod low_degree;
mod packed;

use alloc::sync::Arc;

use crate::FieldSpec;
use crate::arithmetic::montgomery::Montgomery;
use crate::arithmetic::scalar::Scalar;
use crate::arithmetic::{Arithmetic, with_backend};
use crate::kernels::{AnyKernels, Kernels, erase};
use crate::simd::planes;
use crate::word::Word;
use binary::Binary;
use elementwise::{Plain, Residues};
use loops::Loops;
use low_degree::LowDegree;

/// One scalar operation after another, compiled for the one backend.
pub(crate) fn plain<E: crate::Symbol>(scalar: &Arithmetic) -> Arc<dyn Kernels<E>> {
    with_backend!(scalar, inner => Arc::new(Loops(Plain::new(inner.clone()))))
}

/// Faster kernels, if the field has any for elements of that many bits.
///
/// This is not generic, so they are compiled once, and optimised even when their callers are not.
pub(crate) fn tuned(spec: FieldSpec, scalar: &Arithmetic, bits: u32) -> Option<AnyKernels> {
    Some(match (scalar, bits) {
        (Arithmetic::BinaryLogs(inner), 8) => binary::<u8, 8>(spec, inner),
        (Arithmetic::BinaryLogs(inner), 16) => binary::<u16, 16>(spec, inner),
        (Arithmetic::Carryless(inner), 32) => binary::<u32, 32>(spec, inner),
        (Arithmetic::Carryless(inner), 64) => binary::<u64, 64>(spec, inner),
        (Arithmetic::Prime(inner), 16) => prime::<u16>(spec, inner),
        (Arithmetic::Prime(inner), 32) => prime::<u32>(spec, inner),
        (Arithmetic::Prime(inner), 64) => prime::<u64>(spec, inner),
        (Arithmetic::Polynomial(inner), 32) => extension::<u32>(spec, inner.overflow())?,
        (Arithmetic::Polynomial(inner), 64) => extension::<u64>(spec, inner.overflow())?,
        _ => return None,
    })
}

fn binary<E: Word, const BITS: usize>(spec: FieldSpec, scalar: &impl Scalar) -> AnyKernels {
    erase(Arc::new(Binary::<E, _, BITS>::new(spec.ring, scalar.clone())))
}

fn prime<E: Word>(spec: FieldSpec, scalar: &impl Scalar) -> AnyKernels {
    debug_assert_ne!(spec.characteristic(), 2, "GF(2) has tables by default");
    let modulus = Montgomery::<E>::new(spec.characteristic());
    erase(Arc::new(Loops(Residues { modulus, plain: Plain::new(scalar.clone()) })))
}

fn extension<E: Word>(spec: FieldSpec, overflow: &[(usize, u64)]) -> Option<AnyKernels> {
    let p = spec.characteristic();
    Some(erase::<E>(match spec.degree() {
        2 => Arc::new(Loops(LowDegree::<E, 2>::new(p, overflow))),
        3 => Arc::new(Loops(LowDegree::<E, 3>::new(p, overflow))),
        4 => Arc::new(Loops(LowDegree::<E, 4>::new(p, overflow))),
        _ => return planes::kernels(planes::Arrays, spec, overflow, E::BITS),
    }))
}
