// The test of emptiness that a pass of MLIR calls, or ours in its place. Both start from MLIR's
// object. This is built once for each.

#include <llvm/Config/llvm-config.h>

#include "backends/peer/peer.h"
#include "mlir_rows.h"
#ifdef SDBM_THROUGH_HEADER
#include "sdbm/mlir.h"
#endif

namespace sdbm::harness {
namespace {

class PassPeer final : public Peer {
 public:
  Query build(const Case& item) override {
    if (item.op != Op::is_empty || item.args[0].parts().size() != 1)
      return outside_query("this backend only tests one matrix for emptiness");
    return [set = to_polyhedron(item.args[0].parts()[0])] { return test(set); };
  }

  bool has_strides() const override { return false; }

#ifdef SDBM_THROUGH_HEADER
  std::string describe() const override { return "sdbm::mlir::is_empty on an IntegerPolyhedron"; }

  static Answer test(const IntegerPolyhedron& set) {
    const std::optional<bool> found = mlir::is_empty(set);
    return found ? Answer{.value = *found} : Answer{.outcome = Outcome::limit, .reason = "a limit"};
  }
#else
  std::string describe() const override {
    return "MLIR " LLVM_VERSION_STRING " Presburger; isEmpty, which is not exact";
  }
  bool is_exact() const override { return false; }

  static Answer test(const IntegerPolyhedron& set) { return {.value = set.isEmpty()}; }
#endif
};

}  // namespace

void sdbm_make_peer(const BackendOptions& /*options*/, std::unique_ptr<Peer>& peer) {
  peer = std::make_unique<PassPeer>();
}

}  // namespace sdbm::harness
