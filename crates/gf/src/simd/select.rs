//! The choice of SIMD kernels for a field and a processor.
//!
//! The way in is not generic, so the kernels are compiled once and not in every dependent crate.

use super::entry::Enable;
use super::fields::carryless::Carryless;
use super::fields::digits::{self, Digits};
use super::fields::goldilocks::{GOLDILOCKS, Goldilocks};
use super::fields::montgomery::FullWidth;
use super::fields::shoup::Shoup;
use super::fields::{gfni, shuffle};
use super::isa::{Bytewise, Clmul, Gfni, Isa};
use super::planes;
use crate::arithmetic::Arithmetic;
use crate::kernels::{AnyKernels, erase};
use crate::{FieldSpec, Simd};

/// A field, with the width of its element type.
#[derive(Clone, Copy)]
pub(crate) struct Request<'a> {
    pub(crate) spec: FieldSpec,
    pub(crate) scalar: &'a Arithmetic,
    pub(crate) bits: u32,
}

impl Request<'_> {
    /// The kernels at a level, if the field has any.
    pub(crate) fn kernels(self, simd: Simd) -> Option<AnyKernels> {
        #[cfg(all(
            target_arch = "aarch64",
            target_feature = "neon",
            target_endian = "little"
        ))]
        use super::arch::neon::{Neon, Pmull};
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        use super::arch::x86::{Avx2, Avx2Clmul, Avx2Gfni, Avx512, Avx512Clmul};

        match simd {
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            Simd::Avx2 => (self.odd(Avx2::detect()?))
                .or_else(|| self.by_shuffles(Avx2::detect()?))
                .or_else(|| self.carryless(Avx2Clmul::detect()?)),
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            Simd::Avx2Gfni => (self.odd(Avx2::detect()?))
                .or_else(|| self.by_gfni(Avx2Gfni::detect()?))
                .or_else(|| self.carryless(Avx2Gfni::detect()?)),
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            Simd::Avx512 => (self.odd(Avx512::detect()?))
                .or_else(|| self.by_gfni(Avx512::detect()?))
                .or_else(|| self.carryless(Avx512Clmul::detect()?)),
            #[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
            Simd::Neon => (self.odd(Neon))
                .or_else(|| self.by_shuffles(Neon))
                .or_else(|| self.carryless(Pmull::detect()?)),
            _ => None,
        }
    }

    fn odd<I: Isa + Enable>(self, isa: I) -> Option<AnyKernels> {
        let (Self { spec, scalar, bits }, p) = (self, self.spec.characteristic());
        if let Arithmetic::Polynomial(scalar) = scalar {
            return planes::kernels(isa, spec, scalar.overflow(), bits);
        }
        Some(match (bits, spec.degree()) {
            _ if p == 2 => return None,
            (16, 1) if p >> 8 == 0 => erase(isa.kernels(Shoup::<_, u16, true>::new(isa, p))),
            (16, 1) if p >> 15 == 0 => erase(isa.kernels(Shoup::<_, u16, false>::new(isa, p))),
            (32, 1) if p >> 31 == 0 => erase(isa.kernels(Shoup::<_, u32, false>::new(isa, p))),
            (64, 1) if p == GOLDILOCKS => erase(isa.kernels(Goldilocks(isa))),
            (16, 1) => erase(isa.kernels(FullWidth::<_, u16>::new(isa, p))),
            (32, 1) => erase(isa.kernels(FullWidth::<_, u32>::new(isa, p))),
            (64, 1) => erase(isa.kernels(FullWidth::<_, u64>::new(isa, p))),
            _ if !digits::fits(spec) => return None,
            (16, 2) => erase(isa.kernels(Digits::<_, 2>::new(isa, spec, scalar))),
            (16, 3) => erase(isa.kernels(Digits::<_, 3>::new(isa, spec, scalar))),
            (16, 4) => erase(isa.kernels(Digits::<_, 4>::new(isa, spec, scalar))),
            (16, 5) => erase(isa.kernels(Digits::<_, 5>::new(isa, spec, scalar))),
            (16, 6) => erase(isa.kernels(Digits::<_, 6>::new(isa, spec, scalar))),
            _ => return None,
        })
    }

    fn by_shuffles<I: Bytewise + Enable>(self, isa: I) -> Option<AnyKernels> {
        match (self.spec.characteristic(), self.bits) {
            (2, 8) => Some(erase(isa.kernels(shuffle::Bytes::new(isa, self.spec, self.scalar)))),
            (2, 16) => Some(erase(isa.kernels(shuffle::Words::new(isa, self.spec, self.scalar)))),
            _ => None,
        }
    }

    fn by_gfni<G: Gfni + Enable>(self, isa: G) -> Option<AnyKernels> {
        match (self.spec.characteristic(), self.bits) {
            (2, 8) => Some(erase(isa.kernels(gfni::Bytes::new(isa, self.spec, self.scalar)))),
            (2, 16) => Some(erase(isa.kernels(gfni::Words::new(isa, self.spec, self.scalar)))),
            _ => None,
        }
    }

    fn carryless<C: Clmul + Enable>(self, isa: C) -> Option<AnyKernels> {
        match (self.spec.characteristic(), self.bits) {
            (2, 32) => Some(erase(isa.kernels(Carryless::<_, u32>::new(isa, self.spec)))),
            (2, 64) => Some(erase(isa.kernels(Carryless::<_, u64>::new(isa, self.spec)))),
            _ => None,
        }
    }
}
