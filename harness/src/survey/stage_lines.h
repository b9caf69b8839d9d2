#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "sdbm/options.h"
#include "survey/finding.h"

namespace sdbm::harness {

struct StageLine {
  std::string program;
  std::string stage;
  std::string kind;
  std::string text;
  std::string id;
  std::string file;
  std::size_t line;
};

/// The convex sets of each line. The work is spread over child processes, since isl's parser is
/// slow on large sets and may crash on bad ones. Throws InputError for the first bad line.
std::vector<std::vector<SetFinding>> classify_stage_lines(const std::vector<StageLine>& lines,
                                                          const Options& options);

}  // namespace sdbm::harness
