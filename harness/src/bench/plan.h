#pragma once

#include <string>
#include <vector>

#include "bench/trial.h"

namespace sdbm::harness {

/// Chooses Contender::timed for one group in all the trials, so that one round of them takes about
/// `seconds` at most. Trials that do not fit get equal time and a prefix of their cases. With
/// `within`, only cases that the contender of that name is timed on are chosen.
void plan(const std::vector<Trial*>& trials, const std::string& group, double seconds,
          const std::string& within = {});

/// Cuts each group's cases down to about this share of them, and the sweeps made so far likewise.
void keep_prefix(Trial& trial, double share);

/// The largest share such that the demands, each cut down to it, sum to at most `supply`.
double fair_share(std::vector<double> demands, double supply);

}  // namespace sdbm::harness
