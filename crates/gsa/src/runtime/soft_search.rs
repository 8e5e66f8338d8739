//! Searching on, for a soft word whose list has no trusted answer.

use gsa_gf::Symbol;

use super::soft_list::SoftCandidate;
use super::soft_word::SoftWord;
use crate::Error;
use crate::planning::{DEFAULT_SEARCH_CHANCE, Effort};
use crate::search::OrderedStatistics;
use crate::soft::{Assignment, Budget};
use crate::trust::Stage;

/// An interpolation at a higher multiplicity may take one part in so many of the effort: little
/// where the searches after it do more with it, and much where it is the best there is.
const INTERPOLATION_PARTS: (u64, u64) = (64, 3);

/// One part in so many is kept back from ordered statistics, for the dearer interpolations. Real
/// receivers flip several bits of a symbol together, which those forgive.
const RESERVE_PARTS: u64 = 4;

const HIGHER_MULTIPLICITIES: [usize; 6] = [8, 12, 16, 24, 32, 48];

/// The stages that follow the list, in order.
pub(super) const SOFT_SEARCHES: [Stage; 3] =
    [Stage::KoetterVardy, Stage::OrderedStatistics, Stage::InformationSets];

impl SoftWord<'_> {
    /// The first trusted codeword that some of the [`SOFT_SEARCHES`] find.
    pub(super) fn search<S: Symbol>(
        &mut self,
        stages: &[Stage],
        mut effort: Effort,
    ) -> Result<Option<SoftCandidate<S>>, Error> {
        let (limits, log_checks) = ([effort.max_chance, DEFAULT_SEARCH_CHANCE], self.logs().0);
        let Some(bar) = self.costs().bar(limits, log_checks) else { return Ok(None) };
        let (code, width) = (self.code, self.code.field().degree() as usize);
        let bits = (code.redundancy() * width, code.length() * width);
        let has_bits =
            self.costs().of_bits().is_some() && OrderedStatistics::is_affordable(&effort, bits);
        let is_outdone = stages.len() > 1 && (has_bits || 3 * code.dimension() <= code.length());
        let parts = if is_outdone { INTERPOLATION_PARTS.0 } else { INTERPOLATION_PARTS.1 };
        let reserve = if is_outdone && has_bits { effort.units / RESERVE_PARTS } else { 0 };
        effort.units -= reserve;
        let mut rungs = &HIGHER_MULTIPLICITIES[..];
        for &stage in stages {
            let worker = &mut *self.worker;
            let word = (&worker.costs, &worker.assignment.hard[..]);
            let codeword = match stage {
                Stage::KoetterVardy => {
                    match self.interpolate_higher(&mut rungs, effort.units / parts, &mut effort)? {
                        None => continue,
                        found => return Ok(found),
                    }
                }
                Stage::OrderedStatistics => {
                    if !has_bits {
                        continue;
                    }
                    let matrix = self.bit_checks.get_or_init(|| Box::new(code.inner.bit_checks()));
                    worker.ordered.run(matrix, word, bar, &mut effort)
                }
                _ => worker.algebra.information_sets(word, (bar, &mut effort)),
            };
            if let Some(codeword) = codeword {
                worker.algebra.offer(&codeword);
                if let Some(best) = self.trusted(stage, effort.max_chance)? {
                    return Ok(Some(best));
                }
            }
        }
        if reserve == 0 {
            return Ok(None);
        }
        effort.units += reserve;
        self.interpolate_higher(&mut rungs, reserve, &mut effort)
    }

    /// Takes multiplicities off `rungs` while an interpolation takes at `most` so much work.
    fn interpolate_higher<S: Symbol>(
        &mut self,
        rungs: &mut &[usize],
        most: u64,
        effort: &mut Effort,
    ) -> Result<Option<SoftCandidate<S>>, Error> {
        let mut assignment = Assignment::default();
        while let &[multiplicity, ref higher @ ..] = *rungs {
            self.input
                .assign(Budget { multiplicity: Some(multiplicity), cost: None }, &mut assignment);
            let saving = assignment.rank(self.code.redundancy());
            let request = &self.plan.request;
            let task =
                request.priced_task(effort.prices, assignment.cost(), saving, assignment.highest());
            if task.work() > most as f64
                || request.afford(task).is_err()
                || !effort.spend(task.work())
            {
                break;
            }
            *rungs = higher;
            self.worker.algebra.decode(&assignment, Some(task))?;
            if let Some(best) = self.trusted(Stage::KoetterVardy, effort.max_chance)? {
                return Ok(Some(best));
            }
        }
        Ok(None)
    }
}
