#pragma once

#include "backends/backend.h"
#include "operations/operation.h"

namespace sdbm::harness {

/// isl alone, under its limit on operations.
class IslBackend : public Backend {
 public:
  explicit IslBackend(const BackendOptions& options);

  Answer answer(const Case& item) override;
  std::unique_ptr<Batch> prepare(std::span<const Case* const> items) override;
  std::string describe() const override;

  /// Builds isl's objects and asks, as a compiler that falls back on isl must. Returns a digest.
  std::uint64_t build_and_run(const Case& item);

 protected:
  /// Both throw IslFailure. ask() may consume the operands and change the case, which is a copy.
  std::vector<IslOperand> build(const Case& item) const;
  virtual IslAnswer ask(Case& item, std::span<IslOperand> operands);
  /// Emptiness of one basic set takes so little time that it has a way of its own.
  virtual bool ask_if_empty(isl_basic_set* set);

 private:
  class Objects;

  IslContext context_;
  StrideEncoding strides_;
  bool reads_notation_;
};

}  // namespace sdbm::harness
