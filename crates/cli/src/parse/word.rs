//! What the parsers produce.

use std::fmt;

#[derive(Clone, Debug, PartialEq)]
pub struct Word<T> {
    pub place: Place,
    /// Zero where erased.
    pub values: Vec<T>,
    pub erasures: Vec<usize>,
    /// How many of the values were written as negative bytes.
    pub(super) negatives: usize,
}

impl<T> Word<T> {
    pub fn new(place: Place, values: Vec<T>) -> Self {
        Word { place, values, erasures: Vec::new(), negatives: 0 }
    }
}

/// Where a word is in its file, counting from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    Line(u64),
    /// For files whose lines, if any, do not follow the words.
    Word(u64),
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Place::Line(line) => write!(f, "line {line}"),
            Place::Word(word) => write!(f, "word {word}"),
        }
    }
}

/// How values group into words.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// Every word has `width` values for each of its `positions`.
    Fixed { positions: usize, width: usize },
    /// Every row is a word, whatever its length.
    Rows,
    /// The whole input is one word, in which `3-7` is a range.
    List,
    /// Every row is an x and a y. A word is `count` rows, or without that a bracket around rows, or
    /// else the whole input.
    Pairs { count: Option<usize> },
}

impl Shape {
    pub(super) fn length(self) -> Option<usize> {
        match self {
            Shape::Fixed { positions, width } => Some(positions.saturating_mul(width)),
            Shape::Pairs { count } => count.map(|count| count.saturating_mul(2)),
            Shape::Rows | Shape::List => None,
        }
    }

    /// Whether a row may have this many values: a whole word, one position's, or one.
    pub(super) fn allows_row(self, values: usize) -> bool {
        match self {
            Shape::Fixed { positions, width } => [positions * width, width, 1].contains(&values),
            Shape::Pairs { .. } => values == 2,
            Shape::Rows | Shape::List => true,
        }
    }

    pub(super) fn is_pairs(self) -> bool {
        matches!(self, Shape::Pairs { .. })
    }
}
