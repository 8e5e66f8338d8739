//! The decoders under test, by name.

use std::fmt;

use crate::channel::Channel;

/// A way to decode a frame. Its text form names its curve in result files.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Receiver {
    /// `unique`: hard decisions, decoded to half the distance.
    Unique,
    /// `list:T`: hard decisions, list-decoded. The answer is the nearest codeword, unless two tie.
    List {
        /// The most errors that a listed codeword may have.
        radius: usize,
    },
    /// `soft:M`: Kötter–Vardy decoding. The answer is the likeliest candidate.
    Soft {
        /// The multiplicity of the most reliable symbol.
        max_multiplicity: usize,
    },
    /// `soft-cost:C`: Kötter–Vardy decoding with multiplicities from a cost budget.
    SoftCost {
        /// The most interpolation constraints for a frame.
        constraints: u64,
    },
    /// `auto`: the default decoder with all its searches, on soft values if the channel has them.
    /// Only a trusted codeword is an answer.
    Auto,
    /// `auto:E`: the same with another budget for the searches.
    AutoEffort {
        /// As for [`gsa::DecoderSettings::effort`].
        units: u64,
    },
}

impl Receiver {
    pub(crate) fn is_soft(self, channel: Channel) -> bool {
        match self {
            Self::Unique | Self::List { .. } => false,
            Self::Soft { .. } | Self::SoftCost { .. } => true,
            Self::Auto | Self::AutoEffort { .. } => channel.is_analogue(),
        }
    }
}

impl fmt::Display for Receiver {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(&match self {
            Self::Unique => "unique".into(),
            Self::List { radius } => format!("list:{radius}"),
            Self::Soft { max_multiplicity } => format!("soft:{max_multiplicity}"),
            Self::SoftCost { constraints } => format!("soft-cost:{constraints}"),
            Self::Auto => "auto".into(),
            Self::AutoEffort { units } => format!("auto:{units}"),
        })
    }
}
