//! Systematic cyclic codes, as a view of GRS codes.

use gsa_gf::algebra::FiniteField;
use gsa_poly::{Points, PolyRing};

use crate::check;
use crate::code::{Form, GrsCode, progression, quotients};
use crate::error::CodeError;
use crate::standard::Standard;

gsa_gf::named_enum! {
    /// The order in which a cyclic code's symbols are written.
    #[derive(Default)]
    SymbolOrder {
        /// The highest power of x first: the data, then the check symbols.
        #[default]
        DataFirst = "data-first",
        /// The lowest power first, which is the same word reversed. WSJT-X writes this.
        ParityFirst = "parity-first",
    }
}

/// The roots `generator^(step·(first + i))` of a cyclic code, and the order of its symbols.
///
/// ```
/// use gsa_grs::{Roots, Standard};
///
/// // What libfec calls fcr = 112 and prim = 11.
/// assert_eq!(Standard::Ccsds.roots(32)?, Roots::new(112).with_root_step(11));
/// # Ok::<(), gsa_grs::CodeError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Roots {
    first: u64,
    step: u64,
    generator: Option<u64>,
    order: SymbolOrder,
}

impl Roots {
    /// Consecutive powers of the primitive element from `first` on, which libfec calls `fcr`.
    pub const fn new(first: u64) -> Self {
        Self { first, step: 1, generator: None, order: SymbolOrder::DataFirst }
    }

    /// Sets the step between exponents, which libfec calls `prim`.
    #[must_use]
    pub const fn with_root_step(self, step: u64) -> Self {
        Self { step, ..self }
    }

    /// Takes powers of another element than the field's primitive one.
    #[must_use]
    pub const fn with_generator(self, generator: u64) -> Self {
        Self { generator: Some(generator), ..self }
    }

    /// Sets the order of the symbols.
    #[must_use]
    pub const fn with_symbol_order(self, order: SymbolOrder) -> Self {
        Self { order, ..self }
    }

    /// The first exponent, in steps.
    pub const fn first_root(self) -> u64 {
        self.first
    }

    /// The step between exponents.
    pub const fn root_step(self) -> u64 {
        self.step
    }

    /// The generator, or `None` for the field's primitive element.
    pub const fn generator(self) -> Option<u64> {
        self.generator
    }

    /// The order of the symbols.
    pub const fn symbol_order(self) -> SymbolOrder {
        self.order
    }
}

impl Standard {
    /// The roots of the code with `redundancy` check symbols.
    ///
    /// # Errors
    /// CCSDS defines no such code.
    pub fn roots(self, redundancy: usize) -> Result<Roots, CodeError> {
        Ok(match (self, redundancy) {
            (Self::Ccsds | Self::CcsdsDual, 32) => Roots::new(112).with_root_step(11),
            (Self::Ccsds | Self::CcsdsDual, 16) => Roots::new(120).with_root_step(11),
            (Self::Ccsds | Self::CcsdsDual, _) => {
                return Err(CodeError::NonStandard { standard: self, redundancy });
            }
            (Self::Dvb | Self::Qr, _) => Roots::new(0),
            (Self::Jt65, _) => Roots::new(3),
            _ => Roots::new(1),
        })
    }
}

impl<F: FiniteField> GrsCode<F> {
    /// The systematic cyclic code with these roots, shortened to `length`.
    ///
    /// ```
    /// # use gsa_grs::{GrsCode, Roots, gf::{FieldSpec, Gf}};
    /// let code = GrsCode::cyclic(Gf::<u16>::new(FieldSpec::new(11)?)?, 3, 1, Roots::new(0))?;
    /// // The generator polynomial (x − 1)(x − 2) is the codeword of the message 1.
    /// assert_eq!(code.encode(&[1])?, [1, 8, 2]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// The size is impossible, or `generator^step` has an order below the length.
    pub fn cyclic(
        field: F,
        length: usize,
        dimension: usize,
        roots: Roots,
    ) -> Result<Self, CodeError> {
        check::size(&field.size(), length, dimension)?;
        let generator = match roots.generator {
            None => field.primitive_element().ok_or(CodeError::NoPrimitiveElement)?,
            Some(generator) => {
                let refusal = match field.size().narrow_order() {
                    Some(order) => CodeError::Generator { generator, order },
                    None => CodeError::ZeroGenerator,
                };
                field.element(&generator.into()).filter(|_| generator != 0).ok_or(refusal)?
            }
        };
        cyclic_from(field, (length, dimension), (roots, generator), false)
    }

    /// As [`cyclic`](Self::cyclic), with the check symbols moved to the other end and nothing
    /// reversed, as by MATLAB's `rsenc(…, 'beginning')`.
    ///
    /// # Errors
    /// As for [`cyclic`](Self::cyclic).
    pub fn cyclic_with_moved_parity(
        field: F,
        length: usize,
        dimension: usize,
        roots: Roots,
    ) -> Result<Self, CodeError> {
        Self::cyclic(field, length, dimension, roots)?.with_ends_exchanged(Form::MovedCyclic)
    }
}

/// A cyclic code of a size that has been checked, on a nonzero generator of any width in place of
/// that of the roots.
pub fn cyclic_from<F: FiniteField>(
    field: F,
    (length, dimension): (usize, usize),
    (roots, generator): (Roots, F::Elem),
    moved_parity: bool,
) -> Result<GrsCode<F>, CodeError> {
    let ring = PolyRing::new(field);
    let field = ring.field();
    let ratio = field.pow(generator, roots.step);
    let mut locators = progression(field, field.one(), ratio, length);
    if let Some(before) = locators[1..].iter().position(|&x| x == field.one()) {
        let (step, period) = (roots.step, before + 1);
        return Err(match field.number(generator).to_u64() {
            Some(generator) => CodeError::ShortPeriod { generator, step, period, length },
            None => CodeError::WideShortPeriod { step, period, length },
        });
    }
    // The checks are Σ cᵢ·αᵢ^(first + j) = 0, which names the dual multipliers.
    let mut dual = progression(field, field.one(), field.pow(ratio, roots.first), length);
    let mut information = length - dimension..length;
    if roots.order == SymbolOrder::DataFirst {
        locators.reverse();
        dual.reverse();
        information = 0..dimension;
    }
    let multipliers = |locators: &Points<F>| quotients(field, locators.weights(), &dual);
    let code = GrsCode::assemble(ring.clone(), information, Form::Cyclic, locators, multipliers)?;
    if moved_parity { code.with_ends_exchanged(Form::MovedCyclic) } else { Ok(code) }
}
