#include "generate/generator.h"

#include <algorithm>

#include "generate/arguments.h"
#include "generate/mixed.h"
#include "generate/near_miss.h"
#include "generate/set_arguments.h"
#include "generate/spelling.h"
#include "operations/operation.h"
#include "support/input_error.h"

namespace sdbm::harness {
namespace generate {
namespace {

constexpr std::string_view kMixed = "mixed";
constexpr double kMaxDensity = 1024;
constexpr std::size_t kMaxOptionBits = 1024;

void refuse_unused_options(const std::string& name, const GeneratorOptions& options,
                           unsigned knobs) {
  const auto refuse = [&](bool given, Knob knob, const char* what) {
    if (given && (knobs & knob) == 0) throw InputError("generator " + name + " takes no " + what);
  };
  refuse(options.variables.has_value(), kVariables, "--variables");
  refuse(options.density.has_value(), kDensity, "--density");
  refuse(!options.strides.empty(), kStrides, "--strides");
  refuse(options.magnitude.has_value(), kMagnitude, "--magnitude");
  refuse(options.bounded.has_value(), kBounded, "--bounded or --unbounded");
  refuse(options.lcm.has_value(), kLcm, "--lcm");
  refuse(!options.corpus.empty(), kCorpus, "corpus");
}

void require_positive_option(const Integer& value, const std::string& what) {
  if (value < 1 || value.bit_width() > kMaxOptionBits) {
    throw InputError(what + " must be at least 1 and below 2^" + std::to_string(kMaxOptionBits));
  }
}

void require_harmonic_strides(std::vector<Integer> strides) {
  std::sort(strides.begin(), strides.end());
  for (std::size_t k = 1; k < strides.size(); ++k) {
    if (floor_mod(strides[k], strides[k - 1]) == 0) continue;
    throw InputError("strides " + strides[k - 1].to_string() + " and " + strides[k].to_string() +
                     " are not harmonic; generator sdbm takes any strides");
  }
}

void require_options_in_range(const Family& family, const GeneratorOptions& options) {
  const std::size_t variables = options.variables.value_or(1);
  if (variables < 1 || variables > family.max_variables) {
    throw InputError("--variables must be from 1 to " + std::to_string(family.max_variables) +
                     " for generator " + std::string(family.name));
  }
  const double density = options.density.value_or(0);
  const bool density_in_range = density >= 0 && density <= kMaxDensity;  // NaN is not.
  if (!density_in_range) throw InputError("--density must be from 0 to 1024");
  for (const Integer& stride : options.strides) require_positive_option(stride, "a stride");
  require_positive_option(options.magnitude.value_or(1), "--magnitude");
  require_positive_option(options.lcm.value_or(1), "--lcm");
  if (family.draw == draw_hsdbm) require_harmonic_strides(options.strides);
  if (family.draw == draw_cuts && options.corpus.empty()) {
    throw InputError("generator cuts needs a corpus to cut");
  }
}

const OpRecipe& choose_op(Random& random, const std::vector<Op>& ops, const std::string& name) {
  if (ops.size() > 1) return find_op_recipe(random.pick(ops));
  if (ops.size() == 1) return find_op_recipe(ops[0]);
  if (name != kMixed) return find_op_recipe(find_family(name).usual_op);
  return random.pick_weighted(op_recipes(), [](const OpRecipe& recipe) { return recipe.weight; });
}

/// In either order, and often with one part a little off.
void add_partner(Draft& draft, std::vector<Rows> parts) {
  if (draft.random.one_in(2)) {
    Rows& changed = draft.random.pick(parts);
    changed = near_miss(draft.random, std::move(changed), {});
  }
  draft.sets.push_back(parts.front());
  draft.more_parts[1].assign(parts.begin() + 1, parts.end());
  if (draft.random.one_in(2)) return;
  std::swap(draft.sets[0], draft.sets[1]);
  std::swap(draft.more_parts[0], draft.more_parts[1]);
}

Case complete_case(Random& random, const OpRecipe& recipe, Drawn drawn, bool respelled,
                   bool mixed) {
  Draft draft{random, {.op = recipe.op}, {}, drawn.empty, std::move(drawn.near)};
  draft.is_free_form = mixed || !drawn.partner.empty();
  draft.inputs = drawn.inputs;
  draft.sets.push_back(drawn.rows());
  draft.more_parts[0] = std::move(drawn.more_parts);
  if (operation(recipe.op).arity == 2 && operation(recipe.op).shapes == nullptr &&
      !drawn.partner.empty()) {
    add_partner(draft, std::move(drawn.partner));
  } else {
    recipe.complete(draft);
  }
  if (recipe.op == Op::chain) add_steps(draft);
  for (std::size_t k = 0; k < draft.sets.size(); ++k) {
    const auto spelled = [&](Rows rows) {
      return (respelled ? respell(random, std::move(rows)) : rows).to_matrix();
    };
    Argument& set = draft.item.args.emplace_back(spelled(std::move(draft.sets[k])));
    for (Rows& part : draft.more_parts[k]) set.add_part(spelled(std::move(part)));
  }
  return std::move(draft.item);
}

/// The stage names the family, so that results can be broken down by it.
Case make_mixed_case(Random& random, const OpRecipe& recipe, const GeneratorOptions& options) {
  const bool respelled = random.one_in(4) || options.respell;
  const auto make = [&](const Family& family, const GeneratorOptions& chosen) {
    Case item =
        complete_case(random, recipe, family.draw(random, chosen, recipe.goal), respelled, true);
    item.stage = family.name;
    return item;
  };
  if (!options.corpus.empty() && recipe.effort < Effort::per_pair && random.one_in(16)) {
    return make(find_family("cuts"), options);
  }
  const Choice choice = choose_mixed(random, recipe.effort);
  return make(choice.family, choice.options);
}

}  // namespace
}  // namespace generate

std::vector<GeneratorInfo> generator_list() {
  std::vector<GeneratorInfo> list;
  for (const generate::Family& family : generate::families()) {
    list.push_back({std::string(family.name), std::string(family.summary)});
  }
  list.push_back({std::string(generate::kMixed), "all of these and all operations, mostly small"});
  return list;
}

Generator::Generator(std::string name, GeneratorOptions options, std::uint64_t seed)
    : name_(std::move(name)), options_(std::move(options)), seed_(seed) {
  if (name_ == generate::kMixed) {
    generate::refuse_unused_options(name_, options_, generate::kCorpus);
    return;
  }
  const generate::Family& family = generate::find_family(name_);
  generate::refuse_unused_options(name_, options_, family.knobs);
  generate::require_options_in_range(family, options_);
}

Case Generator::make(std::uint64_t index) const {
  Random random(seed_, index);
  const bool mixed = name_ == generate::kMixed;
  const generate::OpRecipe& recipe = generate::choose_op(random, options_.ops, name_);
  Case item;
  if (mixed) {
    item = generate::make_mixed_case(random, recipe, options_);
  } else {
    generate::Drawn drawn = generate::find_family(name_).draw(random, options_, recipe.goal);
    item = generate::complete_case(random, recipe, std::move(drawn), options_.respell, false);
  }
  item.id = name_ + "/" + std::to_string(seed_) + "/" + std::to_string(index);
  return item;
}

System Generator::make_system(std::uint64_t index) const {
  if (name_ != generate::kMixed) {
    Random random(seed_, index);
    generate::Drawn drawn =
        generate::find_family(name_).draw(random, options_, generate::Goal::half_empty);
    if (auto* system = std::get_if<System>(&drawn.set)) return std::move(*system);
  }
  throw InputError("the sets of generator " + name_ + " are not all SDBMs");
}

}  // namespace sdbm::harness
