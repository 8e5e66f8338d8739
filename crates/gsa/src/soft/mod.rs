//! What soft input says: multiplicities for the algebra, and costs for the verdict. Symbols are
//! integers as on the wire, and nothing here touches a field element.

mod assignment;
mod bar;
mod costs;
mod elementary;
mod reliabilities;

pub(crate) use assignment::{Assignment, Budget};
pub(crate) use bar::{Bar, SoftPoint};
pub(crate) use costs::SymbolCosts;
pub(crate) use reliabilities::Reliabilities;
pub use reliabilities::SoftInput;
