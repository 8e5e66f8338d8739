//! The codes and radii that are measured.

use anyhow::Result;
use gsa::{Algorithm, Code, Decoder, DecoderBuilder, FieldSpec, Prefactors, Simd, Standard};
use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};

const GOLDILOCKS: u128 = (1 << 64) - (1 << 32) + 1;

/// A code, a decoding radius, and the number of errors in each word.
#[derive(Clone, Debug)]
pub struct Workload {
    /// The name in reports.
    pub name: String,
    /// The order of the field.
    pub order: u128,
    /// The length n.
    pub length: usize,
    /// The dimension k.
    pub dimension: usize,
    /// The decoding radius.
    pub radius: usize,
    /// The exact number of errors in each word.
    pub errors: usize,
    /// The Guruswami–Sudan multiplicity and list size for this radius.
    pub parameters: (usize, usize),
    /// The standard that defines the code, if it is not in evaluation form.
    pub standard: Option<Standard>,
    random_locators: bool,
}

impl Workload {
    /// The orders of the fields in which long codes are measured.
    pub const LONG_FIELDS: [u128; 2] = [2_013_265_921, 1 << 16];

    /// The lengths at which long codes are measured.
    pub const LONG_LENGTHS: [usize; 5] = [640, 2_000, 6_400, 20_000, 64_000];

    fn new(
        name: &str,
        order: u128,
        (length, dimension): (usize, usize),
        radius: usize,
        parameters: (usize, usize),
    ) -> Self {
        Self {
            name: name.to_owned(),
            order,
            length,
            dimension,
            radius,
            errors: radius,
            parameters,
            standard: None,
            random_locators: false,
        }
    }

    /// W1 to W7. The first three are the codes of Senger's paper.
    pub fn short() -> [Self; 7] {
        [
            Self::new("W1", 256, (255, 144), 59, (4, 5)),
            Self::new("W2", 256, (255, 191), 34, (16, 18)),
            Self::new("W3", 27, (26, 16), 6, (10, 13)),
            Self::new("W4", 64, (63, 12), 34, (3, 7)),
            Self::new("W5", 251, (250, 70), 105, (2, 4)),
            Self::new("W6", 1 << 16, (1023, 256), 461, (2, 4)),
            Self::new("W7", 2_013_265_921, (1024, 256), 461, (2, 4)),
        ]
    }

    /// W8 and W9, whose symbols fill 64 bits.
    pub fn word_sized() -> [Self; 2] {
        [("W8", GOLDILOCKS), ("W9", 1 << 64)]
            .map(|(name, order)| Self::new(name, order, (1024, 256), 461, (2, 4)))
    }

    /// A code over GF(3^20), which is too large for tables.
    pub fn odd_extension() -> Self {
        Self::new("GF(3^20)", 3u128.pow(20), (256, 64), 115, (2, 4))
    }

    /// CCSDS (255,223): clean, at half the distance, and one error past it.
    pub fn ccsds() -> [Self; 3] {
        [
            ("CCSDS, clean", 0, 16, (1, 1)),
            ("CCSDS, 16 errors", 16, 16, (1, 1)),
            ("CCSDS, 17 errors", 17, 17, (112, 120)),
        ]
        .map(|(name, errors, radius, parameters)| Self {
            errors,
            standard: Some(Standard::Ccsds),
            ..Self::new(name, 256, (255, 223), radius, parameters)
        })
    }

    /// A code of rate 1/4 with errors in 45% of its positions.
    pub fn long(order: u128, length: usize) -> Self {
        let name = format!("long {order} {length}");
        Self::new(&name, order, (length, length / 4), length * 45 / 100, (2, 4))
    }

    /// A code of rate 1/4 with one error past half the distance, where n − k is even.
    pub fn one_past_half(length: usize) -> Self {
        let errors = length * 3 / 8 + 1;
        Self::new("one past half", Self::LONG_FIELDS[0], (length, length / 4), errors, (1, 2))
    }

    /// W1 at 25 times the length: a long code whose parameters have Sierpinski prefactors.
    pub fn stretched_w1() -> Self {
        Self::new("(6375,3600) in GF(2^16)", 1 << 16, (6375, 3600), 1469, (4, 5))
    }

    /// A long code with random locators over the field of order 2^64 − 2^32 + 1.
    pub fn goldilocks() -> Self {
        Self { random_locators: true, ..Self::long(GOLDILOCKS, 4096) }
    }

    /// The workload of this name.
    pub fn named(name: &str) -> Option<Self> {
        let long = Self::LONG_FIELDS
            .into_iter()
            .flat_map(|order| Self::LONG_LENGTHS.map(|length| Self::long(order, length)));
        let mut all = Self::short()
            .into_iter()
            .chain(Self::word_sized())
            .chain(Self::ccsds())
            .chain(long)
            .chain([Self::goldilocks(), Self::odd_extension()]);
        all.find(|workload| workload.name == name)
    }

    /// The code, on the given kernels.
    pub fn code(&self, simd: Simd) -> Result<Code> {
        let mut builder = match self.standard {
            Some(standard) => Code::preset(standard),
            None => Code::builder(FieldSpec::new(self.order)?),
        };
        if self.random_locators {
            let mut rng = StdRng::seed_from_u64(0);
            let locators = (0..self.length).map(|_| rng.random_range(0..self.order) as u64);
            builder = builder.locators(locators.collect::<Vec<_>>());
        }
        Ok(builder.length(self.length).dimension(self.dimension).simd(simd).build()?)
    }

    /// The decoder that a user gets by asking for the radius alone.
    pub fn planned(&self, simd: Simd) -> Result<Decoder> {
        Ok(self.builder(simd)?.build()?)
    }

    /// A decoder with this workload's multiplicity and list size.
    pub fn pinned(
        &self,
        simd: Simd,
        algorithm: Algorithm,
        prefactors: Prefactors,
    ) -> Result<Decoder> {
        let (multiplicity, list_size) = self.parameters;
        let builder = self.builder(simd)?.parameters(multiplicity, list_size);
        Ok(builder.algorithm(algorithm).prefactors(prefactors).build()?)
    }

    fn builder(&self, simd: Simd) -> Result<DecoderBuilder> {
        Ok(Decoder::builder(&self.code(simd)?).radius(self.radius))
    }
}
