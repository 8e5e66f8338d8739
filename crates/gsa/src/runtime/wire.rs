//! Between a caller's integers, of any width and in either basis, and a field's elements.

use gsa_gf::internal::Erase;
use gsa_gf::{Field, FieldSpec, Symbol, Symbols, SymbolsMut};
use gsa_grs::internal::check;
use gsa_grs::{Basis, CodeError, GrsCode};

/// Runs `$body` on what an enum over the four widths holds.
macro_rules! any_width {
    ($kind:ident, $symbols:expr, $inner:ident => $body:expr) => {
        match $symbols {
            $kind::U8($inner) => $body,
            $kind::U16($inner) => $body,
            $kind::U32($inner) => $body,
            $kind::U64($inner) => $body,
        }
    };
}
pub(super) use any_width;

/// How the symbols of a code are written outside this crate.
#[derive(Clone, Copy)]
pub(super) struct Wire {
    pub(super) field: FieldSpec,
    pub(super) basis: Basis,
}

impl Wire {
    pub(super) fn new<F: Field>(code: &GrsCode<F>, basis: Basis) -> Self {
        Self { field: code.field().spec(), basis }
    }

    /// The element that a valid symbol stands for.
    #[inline]
    pub(super) fn element<E: Symbol>(&self, symbol: u64) -> E {
        let dual = || Basis::Dual.to_conventional(symbol as u8).into();
        E::from_u64(if self.basis == Basis::Dual { dual() } else { symbol })
    }

    /// The symbol that stands for an element.
    #[inline]
    pub(super) fn symbol<E: Symbol, S: Symbol>(&self, element: E) -> S {
        let dual = || Basis::Dual.to_wire(element.to_u64() as u8).into();
        S::from_u64(if self.basis == Basis::Dual { dual() } else { element.to_u64() })
    }

    /// Overwrites `elements` with those of `symbols`. A value outside the field gives any value.
    pub(super) fn read<E: Symbol>(&self, elements: &mut Vec<E>, symbols: Symbols<'_>) {
        elements.clear();
        any_width!(Symbols, symbols, symbols => {
            elements.extend(symbols.iter().map(|symbol| E::from_u64(symbol.to_u64())));
        });
        if self.basis == Basis::Dual {
            elements.iter_mut().for_each(|element| *element = self.element(element.to_u64()));
        }
    }

    /// Overwrites `symbols` with those of `elements`.
    pub(super) fn write<E: Symbol>(&self, symbols: SymbolsMut<'_>, elements: &[E]) {
        any_width!(SymbolsMut, symbols, symbols => {
            let pairs = symbols.iter_mut().zip(elements);
            if self.basis == Basis::Dual {
                pairs.for_each(|(symbol, &element)| *symbol = self.symbol(element));
            } else {
                pairs.for_each(|(symbol, element)| *symbol = Symbol::from_u64(element.to_u64()));
            }
        });
    }
}

/// Checks a word's length and its symbols, save those that are erased.
pub(super) fn check_word(
    field: FieldSpec,
    word: Symbols<'_>,
    length: usize,
    erasures: &[usize],
) -> Result<(), CodeError> {
    any_width!(Symbols, word, word => {
        check::length("symbol", length, word.len())?;
        check::symbols("symbol", field, word).or_else(|_| {
            let mut kept = word.to_vec();
            erasures.iter().filter(|&&i| i < length).for_each(|&i| kept[i] = 0);
            check::symbols("symbol", field, &kept)
        })
    })
}

/// A view of symbols that may be changed.
pub(super) fn view<'a>(symbols: &'a SymbolsMut<'_>) -> Symbols<'a> {
    any_width!(SymbolsMut, symbols, symbols => Erase::erase(symbols))
}

/// The symbols from `start` on.
pub(super) fn skip<'a>(symbols: &'a mut SymbolsMut<'_>, start: usize) -> SymbolsMut<'a> {
    any_width!(SymbolsMut, symbols, symbols => Erase::erase_mut(&mut symbols[start..]))
}
