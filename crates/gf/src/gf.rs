use alloc::sync::Arc;
use core::fmt;
use core::ops::Range;

use crate::arithmetic::Arithmetic;
use crate::arithmetic::scalar::Scalar;
use crate::field::Scalars;
use crate::kernels::{AnyKernels, Kernels, for_each_kernel};
use crate::matrix::Matrix;
use crate::simd::select::Request;
use crate::steps::{Basis, StepLog};
use crate::{Backend, Field, FieldError, FieldSpec, Simd, Symbol, algebra, portable};

/// `div_all` runs this many chains of products side by side, to use the pointwise kernel.
const CHAINS: usize = 32;

/// Any finite field whose elements fit the integer type `E`. Clones share their tables.
///
/// ```
/// use gsa_gf::{Field, FieldSpec, Gf};
///
/// let field = Gf::<u32>::new(FieldSpec::new(65_537)?)?;
/// assert_eq!(field.pow(3, 32_768), field.neg(1));
/// assert_eq!(field.dot(&[256, 2], &[256, 3]), 5);
/// # Ok::<(), gsa_gf::FieldError>(())
/// ```
#[derive(Clone)]
pub struct Gf<E: Symbol> {
    spec: FieldSpec,
    scalar: Arithmetic,
    /// Chosen once, so a kernel call tests no processor feature.
    kernels: Arc<dyn Kernels<E>>,
    backend: Backend,
    simd: Simd,
}

impl<E: Symbol> Gf<E> {
    /// The field with the fastest backend and kernels.
    ///
    /// # Errors
    /// The elements do not fit `E`.
    pub fn new(spec: FieldSpec) -> Result<Self, FieldError> {
        Self::with_backend(spec, Backend::best_for(spec), Simd::detect())
    }

    /// The field with a chosen backend and instruction set. Only the default backend of a field
    /// has fast kernels, which leaves the others as independent checks of it.
    ///
    /// # Errors
    /// The elements do not fit `E`, the backend does not serve the field, or the processor lacks
    /// the instructions.
    ///
    /// ```
    /// use gsa_gf::{Backend, Field, FieldSpec, Gf, Simd};
    ///
    /// let field = Gf::<u8>::with_backend(FieldSpec::new(256)?, Backend::Zech, Simd::Portable)?;
    /// assert_eq!(field.mul(0x80, 2), 0x1d);
    /// # Ok::<(), gsa_gf::FieldError>(())
    /// ```
    pub fn with_backend(spec: FieldSpec, backend: Backend, simd: Simd) -> Result<Self, FieldError> {
        let order = spec.order();
        if order > 1 << E::BITS {
            return Err(FieldError::NarrowSymbol { order, bits: E::BITS });
        }
        if !backend.serves(spec) {
            return Err(FieldError::UnsuitableBackend { backend, order });
        }
        if !simd.is_available() {
            return Err(FieldError::UnavailableSimd { simd });
        }
        let scalar = Arithmetic::new(spec, backend, simd);
        let is_default = backend == Backend::best_for(spec);
        let request = is_default.then_some(Request { spec, scalar: &scalar, bits: E::BITS });
        let typed = |kernels: AnyKernels| *kernels.downcast().expect("a width has one symbol type");
        let (kernels, simd) = if let Some(kernels) = request.and_then(|r| r.kernels(simd)) {
            (typed(kernels), simd)
        } else if let Some(kernels) = request.and_then(|_| portable::tuned(spec, &scalar, E::BITS))
        {
            (typed(kernels), Simd::Portable)
        } else {
            (portable::plain(&scalar), Simd::Portable)
        };
        Ok(Self { spec, scalar, kernels, backend, simd })
    }

    /// The backend in use.
    pub fn backend(&self) -> Backend {
        self.backend
    }

    /// Sets `dst[i] = 1 / src[i]`, or zero for zero. Each entry first gets the product of those
    /// before it in its chain, and on the way back the inverse of that product with itself
    /// included.
    fn invert_in_chains(&self, dst: &mut [E], src: &[E]) {
        assert_eq!(dst.len(), src.len());
        let nonzero = |part: &[E]| -> [E; CHAINS] {
            let mut factors = [E::ONE; CHAINS];
            factors.iter_mut().zip(part).for_each(|(factor, &s)| *factor = s.max(E::ONE));
            factors
        };
        let (mut products, mut inverses) = ([E::ONE; CHAINS], [E::ZERO; CHAINS]);
        for (dst, src) in dst.chunks_mut(CHAINS).zip(src.chunks(CHAINS)) {
            dst.copy_from_slice(&products[..dst.len()]);
            self.mul_assign(&mut products, &nonzero(src));
        }
        algebra::FiniteField::div_all(&Scalars(self), &mut inverses, &[E::ONE; CHAINS], &products);
        for (dst, src) in dst.chunks_mut(CHAINS).zip(src.chunks(CHAINS)).rev() {
            self.mul_assign(dst, &inverses[..src.len()]);
            self.mul_assign(&mut inverses, &nonzero(src));
            dst.iter_mut().zip(src).for_each(|(d, &s)| *d = if s == E::ZERO { s } else { *d });
        }
    }
}

macro_rules! delegate {
    ($name:ident($($arg:ident: $type:ty),+) $(-> $result:ty)?) => {
        #[inline]
        fn $name(&self, $($arg: $type),+) $(-> $result)? {
            self.kernels.$name($($arg),+)
        }
    };
}

impl<E: Symbol> Field for Gf<E> {
    type Elem = E;

    #[inline]
    fn spec(&self) -> FieldSpec {
        self.spec
    }

    #[inline(always)]
    fn add(&self, a: E, b: E) -> E {
        E::from_u64(self.scalar.add(a.to_u64(), b.to_u64()))
    }

    #[inline(always)]
    fn sub(&self, a: E, b: E) -> E {
        E::from_u64(self.scalar.sub(a.to_u64(), b.to_u64()))
    }

    #[inline(always)]
    fn mul(&self, a: E, b: E) -> E {
        E::from_u64(self.scalar.mul(a.to_u64(), b.to_u64()))
    }

    #[inline(always)]
    fn inv(&self, a: E) -> Option<E> {
        if a == E::ZERO { None } else { Some(E::from_u64(self.scalar.inv(a.to_u64()))) }
    }

    #[inline(always)]
    fn div(&self, a: E, b: E) -> Option<E> {
        if b == E::ZERO { None } else { Some(E::from_u64(self.scalar.div(a.to_u64(), b.to_u64()))) }
    }

    for_each_kernel!(delegate, E);

    fn record_steps(&self, mut basis: Basis<'_, E>, log: &mut StepLog<E>) {
        if !self.kernels.record_steps(&algebra::step_constants(self), &mut basis, log) {
            algebra::record_by_kernels(self, basis, log);
        }
    }

    fn replay_steps(&self, log: &StepLog<E>, rows: &mut Matrix<E>, slack: usize) {
        if !self.kernels.replay_steps(log, rows, slack) {
            algebra::replay_by_kernels(self, log, rows, slack);
        }
    }

    fn simd(&self) -> Simd {
        self.simd
    }

    fn div_all(&self, dst: &mut [E], a: &[E], b: &[E]) {
        if self.scalar.invert_by_table(dst, b) {
            self.mul_assign(dst, a);
        } else if self.simd != Simd::Portable && dst.len() >= 2 * CHAINS {
            self.invert_in_chains(dst, b);
            self.mul_assign(dst, a);
        } else {
            algebra::FiniteField::div_all(&Scalars(self), dst, a, b);
        }
    }
}

impl<E: Symbol> fmt::Display for Gf<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}, {} backend, {} kernels", self.spec, self.backend, self.simd)
    }
}

impl<E: Symbol> fmt::Debug for Gf<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Gf({self})")
    }
}
