#include "accelerator/disagreement.h"

#include "protocol/matrix_json.h"

namespace sdbm::preload {
namespace {

std::vector<Integer> integers_of(Image image) {
  std::vector<Integer> integers;
  for (const std::uint64_t word : image) integers.emplace_back(static_cast<std::int64_t>(word));
  return integers;
}

}  // namespace

std::string unequal_images_case(Image ours, Image theirs) {
  // Each list becomes one row with a last coefficient of 1, so that no two lists are the same set.
  const auto as_set = [size = std::max(ours.size(), theirs.size())](Image image) {
    std::vector<Integer> row = integers_of(image);
    row.resize(size);
    row.emplace_back(1);
    ConstraintMatrix set(size);
    set.add_equality(row);
    return harness::json_matrix(set);
  };
  return R"("op":"is_equal","args":[)" + as_set(ours) + ',' + as_set(theirs) + R"(],"expect":true)";
}

std::string map_case(const char* op, const MatrixView& argument, std::optional<bool> expected,
                     Image ours, Image theirs) {
  std::string fields = harness::case_fields(op, '[' + harness::json_matrix(argument) + ']');
  if (expected) fields += *expected ? R"(,"expect":true)" : R"(,"expect":false)";
  return fields + R"(,"after_core":)" + harness::json_integers(integers_of(ours)) +
         R"(,"after_isl":)" + harness::json_integers(integers_of(theirs));
}

}  // namespace sdbm::preload
