// A small polyhedral compiler that knows only isl's public interface. For each stage file it
// computes dependences, schedules, tiles, and prints the loops as C.

#include <isl/ast.h>
#include <isl/ast_build.h>
#include <isl/flow.h>
#include <isl/options.h>
#include <isl/schedule.h>
#include <isl/schedule_node.h>
#include <isl/set.h>
#include <isl/union_map.h>
#include <isl/union_set.h>
#include <isl/val.h>

#include <charconv>
#include <cstdlib>
#include <iostream>
#include <memory>
#include <stdexcept>
#include <string_view>
#include <vector>

#include "corpus/paths.h"
#include "stage_file.h"

namespace sdbm::pipeline {
namespace {

constexpr const char* kUsage =
    "Usage: sdbm-pipeline [--tile-size N] PATH...\n"
    "Compiles each PolyBench stage file, or each one in a folder, with isl alone.\n"
    "  --tile-size N   the side of a tile (default 32); 1 leaves the loops untiled\n";

template <class T, class Free>
std::unique_ptr<T, Free> own(T* object, Free release) {
  if (object == nullptr) throw std::runtime_error("isl reported a failure");
  return {object, release};
}
using UnionMap = std::unique_ptr<isl_union_map, decltype(&isl_union_map_free)>;
UnionMap own(isl_union_map* map) { return own(map, isl_union_map_free); }
isl_union_map* copy(const UnionMap& map) { return isl_union_map_copy(map.get()); }

/// The pairs of a source and a later sink on one element, with no write that surely lies between.
UnionMap dependences(const UnionMap& sinks, const UnionMap& sources, const UnionMap& kills,
                     const UnionMap& order) {
  isl_union_access_info* accesses = isl_union_access_info_from_sink(copy(sinks));
  accesses = isl_union_access_info_set_may_source(accesses, copy(sources));
  accesses = isl_union_access_info_set_must_source(accesses, copy(kills));
  accesses = isl_union_access_info_set_schedule_map(accesses, copy(order));
  const auto flow = own(isl_union_access_info_compute_flow(accesses), isl_union_flow_free);
  return own(isl_union_flow_get_may_dependence(flow.get()));
}

isl_schedule_node* tile_band(isl_schedule_node* node, void* tile_size) {
  if (isl_schedule_node_get_type(node) != isl_schedule_node_band ||
      isl_schedule_node_band_n_member(node) < 2 ||
      isl_schedule_node_band_get_permutable(node) != isl_bool_true) {
    return node;
  }
  isl_val* size =
      isl_val_int_from_si(isl_schedule_node_get_ctx(node), *static_cast<int*>(tile_size));
  isl_multi_val* sizes = isl_multi_val_zero(isl_schedule_node_band_get_space(node));
  return isl_schedule_node_band_tile(node, isl_multi_val_add_val(sizes, size));
}

std::string compile(const StageFile& stages, int tile_size) {
  const auto isl = own(isl_ctx_alloc(), isl_ctx_free);
  isl_options_set_tile_shift_point_loops(isl.get(), 1);
  const auto context =
      own(isl_set_read_from_str(isl.get(), stages.text("initial/context")), isl_set_free);
  // The statements that only step a loop counter are dead, and absent from the later stages.
  const auto live = own(isl_union_map_domain(isl_union_map_read_from_str(
                            isl.get(), stages.text("schedule_flat/schedule"))),
                        isl_union_set_free);
  const auto domain = own(
      isl_union_set_intersect(isl_union_set_read_from_str(isl.get(), stages.text("initial/domain")),
                              isl_union_set_copy(live.get())),
      isl_union_set_free);
  const auto read = [&](const char* name) {
    return own(
        isl_union_map_intersect_domain(isl_union_map_read_from_str(isl.get(), stages.text(name)),
                                       isl_union_set_copy(domain.get())));
  };
  const UnionMap reads = read("initial/reads");
  const UnionMap may_writes = read("initial/may_writes");
  const UnionMap must_writes = read("initial/must_writes");
  const UnionMap order = read("initial/schedule");

  const UnionMap accesses = own(isl_union_map_union(copy(reads), copy(may_writes)));
  const UnionMap all = own(isl_union_map_coalesce(
      isl_union_map_union(dependences(reads, may_writes, must_writes, order).release(),
                          dependences(may_writes, accesses, must_writes, order).release())));

  isl_schedule_constraints* wanted =
      isl_schedule_constraints_on_domain(isl_union_set_copy(domain.get()));
  wanted = isl_schedule_constraints_set_context(wanted, isl_set_copy(context.get()));
  wanted = isl_schedule_constraints_set_validity(wanted, copy(all));
  wanted = isl_schedule_constraints_set_coincidence(wanted, copy(all));
  wanted = isl_schedule_constraints_set_proximity(wanted, copy(all));
  auto schedule = own(isl_schedule_constraints_compute_schedule(wanted), isl_schedule_free);
  if (tile_size > 1) {
    schedule.reset(
        isl_schedule_map_schedule_node_bottom_up(schedule.release(), tile_band, &tile_size));
  }

  const auto build =
      own(isl_ast_build_from_context(isl_set_copy(context.get())), isl_ast_build_free);
  const auto loops =
      own(isl_ast_build_node_from_schedule(build.get(), schedule.release()), isl_ast_node_free);
  return own(isl_ast_node_to_C_str(loops.get()), &std::free).get();
}

int read_tile_size(std::string_view text) {
  int size = 0;
  const auto [end, error] = std::from_chars(text.begin(), text.end(), size);
  if (error != std::errc() || end != text.end() || size < 1) {
    throw std::runtime_error("--tile-size takes a whole number from 1");
  }
  return size;
}

int run(const std::vector<std::string>& words) {
  int tile_size = 32;
  std::vector<std::string> files;
  for (auto word = words.begin(); word != words.end(); ++word) {
    if (*word == "-h" || *word == "--help") {
      std::cout << kUsage;
      return 0;
    }
    if (*word == "--tile-size") {
      tile_size = read_tile_size(++word == words.end() ? "" : *word);
    } else {
      for (std::string& file : harness::files_under(*word)) files.push_back(std::move(file));
    }
  }
  if (files.empty()) {
    std::cerr << kUsage;
    return 2;
  }
  for (const std::string& file : files) {
    const StageFile stages(file);
    std::cout << "// " << harness::file_stem(file) << '\n' << compile(stages, tile_size) << '\n';
  }
  return 0;
}

}  // namespace
}  // namespace sdbm::pipeline

int main(int argc, char** argv) {
  try {
    return sdbm::pipeline::run({argv + 1, argv + argc});
  } catch (const std::exception& error) {
    std::cerr << "sdbm-pipeline: " << error.what() << '\n';
    return 2;
  }
}
