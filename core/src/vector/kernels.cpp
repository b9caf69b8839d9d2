// Compiles the kernels for each target, and picks one at run time.

#include "vector/kernels.h"

#include <array>
#include <string>

#include "sdbm/result.h"

// The portable target is always the one with a single lane, and is built whatever the baseline.
#define HWY_BROKEN_EMU128 1
#define HWY_COMPILE_ALL_ATTAINABLE
#define HWY_DISABLED_TARGETS \
  (HWY_SSSE3 | HWY_SSE4 | HWY_AVX3_DL | HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128)

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "vector/kernels.cpp"
#include <hwy/foreach_target.h>

#include "vector/relax-inl.h"
#include "vector/scan-inl.h"

namespace sdbm::detail::HWY_NAMESPACE {
inline constexpr Kernels kKernels = {
    scan_rows,
    nonzero_bits,
    relax_row,
    {relax_pivot<std::int16_t>, relax_pivot<std::int32_t>, relax_pivot<Word>},
    {relax_block<std::int16_t>, relax_block<std::int32_t>, relax_block<Word>}};
}  // namespace sdbm::detail::HWY_NAMESPACE

#if HWY_ONCE

namespace sdbm {
namespace {

constexpr std::array<std::string_view, 5> kTargetNames = {"best", "avx512", "avx2", "neon",
                                                          "portable"};

/// Indexed by Target; null where the machine or the build lacks it.
using KernelTable = std::array<const detail::Kernels*, kTargetNames.size()>;

KernelTable detect_kernels() {
  KernelTable table = {};
  const auto offer = [&](Target target, bool supported, const detail::Kernels& kernels) {
    if (supported) table[0] = table[static_cast<std::size_t>(target)] = &kernels;
  };
  offer(Target::portable, true, detail::N_SCALAR::kKernels);
#if HWY_TARGETS & HWY_NEON
  offer(Target::neon, (hwy::SupportedTargets() & HWY_NEON) != 0, detail::N_NEON::kKernels);
#endif
#if HWY_TARGETS & HWY_AVX2
  // Asking Highway would link its shared library, whose start-up code valgrind cannot always run.
  __builtin_cpu_init();
  const bool avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
                    __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("fma");
  offer(Target::avx2, avx2, detail::N_AVX2::kKernels);
#endif
#if HWY_TARGETS & HWY_AVX3
  const bool avx512 = __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512vl") &&
                      __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512bw");
  offer(Target::avx512, avx512, detail::N_AVX3::kKernels);
#endif
  return table;
}

const KernelTable& kernel_table() {
  static const KernelTable table = detect_kernels();
  return table;
}

[[noreturn, gnu::noinline]] void throw_unavailable(Target target) {
  throw Error("this machine cannot run the " + std::string(target_name(target)) + " target");
}

}  // namespace

std::vector<Target> available_targets() {
  std::vector<Target> targets;
  for (std::size_t index = 1; index < kTargetNames.size(); ++index) {
    if (kernel_table()[index] != nullptr) targets.push_back(static_cast<Target>(index));
  }
  return targets;
}

std::string_view target_name(Target target) {
  return kTargetNames.at(static_cast<std::size_t>(target));
}

const detail::Kernels& detail::kernels_for(Target target) {
  const Kernels* kernels = kernel_table().at(static_cast<std::size_t>(target));
  if (kernels == nullptr) throw_unavailable(target);
  return *kernels;
}

}  // namespace sdbm

#endif
