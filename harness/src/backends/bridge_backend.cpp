#include "backends/bridge_backend.h"

#include "backends/isl_backend.h"
#include "isl/relations.h"
#include "operations/isl_answer.h"
#include "sdbm/isl.h"

namespace sdbm::harness {
namespace {

/// A user's objects are as the user wrote them.
BackendOptions with_strides_as_written(BackendOptions options) {
  options.strides = StrideEncoding::existential;
  return options;
}

class BridgeBackend final : public IslBackend {
 public:
  explicit BridgeBackend(const BackendOptions& options)
      : IslBackend(with_strides_as_written(options)), options_(options.core) {}

  std::string describe() const override {
    return "sdbm " SDBM_VERSION " on the objects of " + IslBackend::describe();
  }

 private:
  IslAnswer ask(Case& item, std::span<IslOperand> operands) override {
    if (item.op == Op::is_empty) {
      return std::ranges::all_of(operands[0].parts, [this](const Isl<isl_basic_set>& part) {
        return ask_if_empty(part.get());
      });
    }
    if (!item.relations.empty()) return ask_on_relations(item, operands);
    for (std::size_t k = 0; k < item.args.size(); ++k) {
      Set rows = operands[k].whole != nullptr ? sdbm::from_isl(operands[k].whole.get())
                                              : Set::nothing(item.args[k].dims());
      for (const Isl<isl_basic_set>& part : operands[k].parts) {
        rows.add_part(sdbm::from_isl(part.get()));
      }
      item.args[k] = std::move(rows);
    }
    Answer answer = operation(item.op).core(item, options_);
    if (answer.outcome != Outcome::ok) return IslBackend::ask(item, operands);
    const auto* result = std::get_if<SetValue>(&answer.value);
    if (result != nullptr && result->set) return to_isl(operands[0].context, *result->set);
    return std::move(answer.value);
  }

  IslAnswer ask_on_relations(Case& item, std::span<IslOperand> operands) {
    IslConverter converter(operands[0].context);
    for (std::size_t k = 0; k < item.relations.size(); ++k) {
      if (operands[k].tree != nullptr) {
        item.relations[k].tree =
            through_bridge([&] { return converter.from_isl(operands[k].tree.get()); });
      } else {
        item.relations[k].all = from_isl(converter, operands[k].relations);
      }
    }
    Answer answer = operation(item.op).core(item, options_);
    if (answer.outcome != Outcome::ok) return IslBackend::ask(item, operands);
    const auto written = [&](const RelationValue& value) {
      return IslRelations{.all = to_isl(converter, *value.all)};
    };
    if (const auto* flow = std::get_if<FlowValue>(&answer.value))
      return IslFlow{written(flow->parts[0]), written(flow->parts[1]), written(flow->parts[2])};
    const auto* relations = std::get_if<RelationValue>(&answer.value);
    if (relations != nullptr && relations->all) return written(*relations);
    return std::move(answer.value);
  }

  bool ask_if_empty(isl_basic_set* set) override {
    const Result<bool> empty = is_empty(set, options_);
    return empty.ok() ? empty.value() : IslBackend::ask_if_empty(set);
  }

  Options options_;
};

}  // namespace

std::unique_ptr<Backend> make_bridge_backend(const BackendOptions& options) {
  return std::make_unique<BridgeBackend>(options);
}

}  // namespace sdbm::harness
