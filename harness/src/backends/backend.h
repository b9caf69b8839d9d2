#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <span>
#include <string>

#include "model/case.h"
#include "sdbm/options.h"
#include "sdbm/result.h"

namespace sdbm::harness {

/// Fresh objects for a run of cases, in a backend's own representation. Making and destroying a
/// batch is construction time; only run() is query time.
class Batch {
 public:
  virtual ~Batch() = default;
  /// Answers the cases numbered [begin, end) and returns a digest of the answers, so that the work
  /// cannot be optimized away. Each case may be run once.
  virtual std::uint64_t run(std::size_t begin, std::size_t end) = 0;
  /// After run(): the case's time, if the backend takes that itself.
  virtual std::optional<float> own_ns(std::size_t /*index*/) const { return std::nullopt; }
  /// Before run(): whether building the objects has shown an argument to be empty.
  virtual bool has_found_an_empty_set() const { return false; }
};

/// Depends on the value, and costs next to nothing.
std::uint64_t digest_of(const Value& value);

/// Something that answers cases. It remembers nothing between them, and serves one thread.
class Backend {
 public:
  virtual ~Backend() = default;
  virtual Answer answer(const Case& item) = 0;
  /// For timing. The cases outlive the batch. The default times answer().
  virtual std::unique_ptr<Batch> prepare(std::span<const Case* const> items);
  /// The library's version and the encoding that it is given, for results files.
  virtual std::string describe() const = 0;

  /// Whether a time-out is a fault. The core promises to stay within its budget; others are slow.
  virtual bool promises_to_end() const { return false; }
  /// If not, `bench` times its wrong answers too.
  virtual bool is_exact() const { return true; }
  /// Whether it is a solver of the user's, in a process of its own.
  virtual bool is_a_program() const { return false; }
};

/// How isl is given `x ≡ r mod d`: as written, with an existential, or with `x = d·y + r` put in.
enum class StrideEncoding : std::uint8_t { existential, substituted };

struct BackendOptions {
  Options core = {};
  /// The limit for one case in isl's own unit of work; 0 for none.
  std::uint64_t isl_operations = 5'000'000;
  /// The limit for one case in a peer that has a clock of its own.
  double peer_seconds = 2;
  StrideEncoding strides = StrideEncoding::existential;
  /// Whether isl reads the text of a relation for itself, which checks our reader too. Otherwise it
  /// gets the rows through the bridge, in a hundredth of the time.
  bool isl_reads_notation = true;
  /// The commands of the user's solvers, by name, and their time for one case.
  std::map<std::string, std::vector<std::string>> solvers = {};
  double solver_seconds = 10;
};

/// The backends of this build, from the table in registry.cpp.
std::vector<std::string> backend_names();
/// Also if this build lacks it.
bool is_built_in_backend(const std::string& name);
inline bool is_isl_backend(const std::string& name) { return name == "isl" || name == "isl-small"; }
/// Whether it is the library, starting from another's objects.
inline bool is_bridge_backend(const std::string& name) {
  return name == "bridge" || name == "bridge-small" || name == "mlir-header";
}
/// Throws InputError for a name that this build lacks.
std::unique_ptr<Backend> make_backend(const std::string& name, const BackendOptions& options = {});

}  // namespace sdbm::harness
