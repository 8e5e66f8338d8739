//! A code and a decoder over some field, seen through the numbers of its elements.

use std::fmt::Display;
use std::ops::Range;
use std::sync::Arc;

use gsa_gf::algebra::{Element, FiniteField, Natural};
use gsa_grs::internal::check;
use gsa_grs::{CodeError, GrsCode};

use crate::Error;
use crate::generic::{Beyond, Candidate, Errors, Goal, List, ListDecoder};
use crate::planning::{DecoderSettings, Plan};

pub(super) trait AnyCode: Display + Send + Sync {
    fn locators(&self) -> Vec<Natural>;
    fn multipliers(&self) -> Vec<Natural>;
    fn message_positions(&self) -> Option<Range<usize>>;
    fn encode(&self, message: &[Natural]) -> Result<Vec<Natural>, CodeError>;
    fn message(&self, codeword: &[Natural]) -> Result<Vec<Natural>, CodeError>;
    fn contains(&self, word: &[Natural]) -> Result<bool, CodeError>;
    fn plan(&self, settings: DecoderSettings) -> Result<Plan, Error>;
    fn decoder(self: Arc<Self>, settings: DecoderSettings) -> Result<Arc<dyn AnyDecoder>, Error>;
}

pub(super) trait AnyDecoder: Send + Sync {
    fn plan(&self) -> &Plan;
    fn list(
        &self,
        word: &[Natural],
        erasures: &[usize],
        goal: Goal,
    ) -> Result<List<Natural>, Error>;
}

/// The elements of a list of `what`.
pub(super) fn elements<F: FiniteField>(
    field: &F,
    what: &'static str,
    numbers: &[Natural],
) -> Result<Vec<F::Elem>, CodeError> {
    let element = |(position, number)| {
        field.element(number).ok_or_else(|| check::outsider(what, position, number, &field.size()))
    };
    numbers.iter().enumerate().map(element).collect()
}

fn numbers<F: FiniteField>(field: &F, elements: &[F::Elem]) -> Vec<Natural> {
    elements.iter().map(|&element| field.number(element)).collect()
}

impl<F: FiniteField + 'static> AnyCode for GrsCode<F> {
    fn locators(&self) -> Vec<Natural> {
        numbers(self.field(), self.locators())
    }

    fn multipliers(&self) -> Vec<Natural> {
        numbers(self.field(), self.multipliers())
    }

    fn message_positions(&self) -> Option<Range<usize>> {
        self.message_positions()
    }

    fn encode(&self, message: &[Natural]) -> Result<Vec<Natural>, CodeError> {
        Ok(numbers(self.field(), &self.encode(&elements(self.field(), "symbol", message)?)?))
    }

    fn message(&self, codeword: &[Natural]) -> Result<Vec<Natural>, CodeError> {
        Ok(numbers(self.field(), &self.message(&elements(self.field(), "symbol", codeword)?)?))
    }

    fn contains(&self, word: &[Natural]) -> Result<bool, CodeError> {
        self.contains(&elements(self.field(), "symbol", word)?)
    }

    fn plan(&self, settings: DecoderSettings) -> Result<Plan, Error> {
        ListDecoder::plan_for(self, settings)
    }

    fn decoder(self: Arc<Self>, settings: DecoderSettings) -> Result<Arc<dyn AnyDecoder>, Error> {
        Ok(Arc::new(ListDecoder::<F>::with_settings(self, settings)?))
    }
}

impl<F: FiniteField> AnyDecoder for ListDecoder<F> {
    fn plan(&self) -> &Plan {
        self.plan()
    }

    fn list(
        &self,
        word: &[Natural],
        erasures: &[usize],
        goal: Goal,
    ) -> Result<List<Natural>, Error> {
        let (field, mut kept) = (self.code().field(), word.to_vec());
        check::length("symbol", self.code().length(), word.len())?;
        // An erased position may hold anything.
        erasures.iter().filter(|&&i| i < word.len()).for_each(|&i| kept[i] = Natural::zero());
        let word = elements(field, "symbol", &kept)?;
        let write = |numbers: &mut [Natural], elements: &[F::Elem]| {
            numbers.iter_mut().zip(elements).for_each(|(n, &element)| *n = field.number(element));
        };
        self.with_worker(|worker| {
            worker.list.load(&word, erasures)?;
            let (findings, list) = self.search(worker, (goal, Beyond::Nothing))?;
            let (count, size) = (list.count(), (word.len(), findings.code));
            let read = |rank, codeword: &mut [Natural], message: &mut [Natural]| {
                write(codeword, list.codeword(rank));
                write(message, list.message(rank));
                Errors::of(list, rank, findings.code)
            };
            let memory = self.plan().request.settings.limits.memory();
            Ok(List::new(findings, Candidate::collect(count, size, memory, read)?))
        })
    }
}
