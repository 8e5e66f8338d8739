//! `ff` leaves a field's bytes to the field, so here is GF(65537) in three encodings.

use std::iter::{Product, Sum};
use std::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use ff::{Field, PrimeField};
use gsa::gf::adapters::Ff;
use gsa::gf::algebra::{FiniteField, check_field};
use subtle::{Choice, ConditionallySelectable, ConstantTimeEq, CtOption};

const P: u64 = 65537;

/// Its bytes are those of `FACTOR` times its integer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
struct Toy<const BIG_ENDIAN: bool, const FACTOR: u64>(u64);

macro_rules! operators {
    ($right:ty) => {
        operators!($right, Add::add, AddAssign::add_assign, |a, b| a + b);
        operators!($right, Sub::sub, SubAssign::sub_assign, |a, b| a + P - b);
        operators!($right, Mul::mul, MulAssign::mul_assign, |a, b| a * b);
        operators!($right, Sum::sum from ZERO by add);
        operators!($right, Product::product from ONE by mul);
    };
    ($right:ty, $trait:ident::$method:ident from $start:ident by $step:ident) => {
        impl<'a, const B: bool, const F: u64> $trait<$right> for Toy<B, F> {
            fn $method<I: Iterator<Item = $right>>(terms: I) -> Self {
                terms.fold(Self::$start, Self::$step)
            }
        }
    };
    ($right:ty, $trait:ident::$method:ident, $assign:ident::$assign_method:ident, $op:expr) => {
        impl<'a, const B: bool, const F: u64> $trait<$right> for Toy<B, F> {
            type Output = Self;

            fn $method(self, other: $right) -> Self {
                let op: fn(u64, u64) -> u64 = $op;
                op(self.0, other.0).into()
            }
        }

        impl<'a, const B: bool, const F: u64> $assign<$right> for Toy<B, F> {
            fn $assign_method(&mut self, other: $right) {
                *self = self.$method(other);
            }
        }
    };
}

operators!(Self);
operators!(&'a Self);

impl<const B: bool, const F: u64> Neg for Toy<B, F> {
    type Output = Self;

    fn neg(self) -> Self {
        Self::ZERO - self
    }
}

impl<const B: bool, const F: u64> From<u64> for Toy<B, F> {
    fn from(value: u64) -> Self {
        Self(value % P)
    }
}

impl<const B: bool, const F: u64> ConditionallySelectable for Toy<B, F> {
    fn conditional_select(a: &Self, b: &Self, choice: Choice) -> Self {
        Self(u64::conditional_select(&a.0, &b.0, choice))
    }
}

impl<const B: bool, const F: u64> ConstantTimeEq for Toy<B, F> {
    fn ct_eq(&self, other: &Self) -> Choice {
        self.0.ct_eq(&other.0)
    }
}

impl<const B: bool, const F: u64> Field for Toy<B, F> {
    const ZERO: Self = Self(0);
    const ONE: Self = Self(1);

    fn try_random<R: rand::TryRng + ?Sized>(rng: &mut R) -> Result<Self, R::Error> {
        rng.try_next_u64().map(Self::from)
    }

    fn square(&self) -> Self {
        *self * self
    }

    fn double(&self) -> Self {
        *self + self
    }

    fn invert(&self) -> CtOption<Self> {
        CtOption::new(self.pow_vartime([P - 2]), !self.is_zero())
    }

    fn sqrt_ratio(_: &Self, _: &Self) -> (Choice, Self) {
        unreachable!("the adapter takes no roots")
    }
}

impl<const B: bool, const F: u64> PrimeField for Toy<B, F> {
    type Repr = [u8; 8];

    const MODULUS: &'static str = "2^16 + 1";
    const NUM_BITS: u32 = 17;
    const CAPACITY: u32 = 16;
    const TWO_INV: Self = Self(32769);
    const MULTIPLICATIVE_GENERATOR: Self = Self(3);
    const S: u32 = 16;
    const ROOT_OF_UNITY: Self = Self(3);
    const ROOT_OF_UNITY_INV: Self = Self(21846);
    const DELTA: Self = Self(1);

    fn from_repr(_: [u8; 8]) -> CtOption<Self> {
        unreachable!("the adapter writes no bytes")
    }

    fn to_repr(&self) -> [u8; 8] {
        let value = self.0 * F % P;
        if B { value.to_be_bytes() } else { value.to_le_bytes() }
    }

    fn is_odd(&self) -> Choice {
        Choice::from(self.0 as u8 & 1)
    }
}

#[test]
fn numbers_do_not_depend_on_the_encoding() {
    fn check<const B: bool, const F: u64>() {
        let field = Ff::<Toy<B, F>>::new();
        assert_eq!(field.number(Toy(0x1234)), 0x1234u64.into());
        assert_eq!((field.size().narrow_order(), check_field(&field)), (Some(P.into()), Ok(())));
    }
    check::<false, 1>();
    check::<true, 1>();
    check::<false, 257>();
}
