#pragma once

#include "backends/backend.h"
#include "isl/handle.h"
#include "isl/operand.h"

namespace sdbm::harness {

/// isl alone, under its limit on operations.
class IslBackend final : public Backend {
 public:
  explicit IslBackend(const BackendOptions& options);

  Answer answer(const Case& item) override;
  std::unique_ptr<Batch> prepare(std::span<const Case* const> items) override;
  std::string describe() const override;

  /// Builds isl's objects and asks, as a compiler that falls back on isl must. Returns a digest.
  std::uint64_t build_and_run(const Case& item);

 private:
  std::vector<IslOperand> build(const Case& item) const;

  IslContext context_;
  StrideEncoding strides_;
};

}  // namespace sdbm::harness
