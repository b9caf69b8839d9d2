#pragma once

#include <cstddef>
#include <cstdint>
#include <iosfwd>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "sdbm/constraint.h"

// What the dims of a set or a relation stand for. Each function throws Error for a dim or a tuple
// that the space lacks.

namespace sdbm {

using Names = std::vector<std::string>;

/// Some dims under a name, as in `S[i, j]`, or a pair of tuples, as in `[S[i] -> A[j]]`. Any name
/// may be empty. Two tuples are equal if they differ only in the names of their dims.
class Tuple {
 public:
  explicit Tuple(std::size_t size = 0) : Tuple("", Names(size)) {}
  Tuple(std::string name, Names dims);
  /// Throws Error past kMaxDepth pairs inside one another.
  static Tuple pair(Tuple first, Tuple second, std::string name = "");
  static constexpr std::size_t kMaxDepth = 100;

  const std::string& name() const;
  /// Of both halves, for a pair.
  const Names& dims() const;
  std::size_t size() const { return dims().size(); }
  bool is_pair() const;
  const Tuple& first() const { return half(0); }
  const Tuple& second() const { return half(1); }

  Tuple with_name(std::string name) const;
  Tuple with_dim_name(std::size_t index, std::string name) const;

  std::size_t hash() const;
  friend bool operator==(const Tuple& a, const Tuple& b);

 private:
  struct Node;
  explicit Tuple(std::shared_ptr<const Node> node) : node_(std::move(node)) {}
  const Tuple& half(std::size_t index) const;

  std::shared_ptr<const Node> node_;
};

/// The dims of a set are its outputs.
enum class DimKind : std::uint8_t { parameter, input, output };

struct Dim {
  friend bool operator==(const Dim&, const Dim&) = default;

  DimKind kind;
  std::size_t index;
};

/// Parameters, which are known by their names, and up to two tuples. A point lists the parameters,
/// the inputs and the outputs, in that order.
///
///     Space({"n"})                                       // [n] -> { : }
///     Space({"n"}, Tuple("S", {"i"}))                    // [n] -> { S[i] }
///     Space({"n"}, Tuple("S", {"i"}), Tuple("A", {""}))  // [n] -> { S[i] -> A[x2] }
class Space {
 public:
  Space() = default;
  /// Throws Error if two parameters have one name. One without a name is given one.
  explicit Space(Names parameters);
  Space(Names parameters, Tuple set);
  Space(Names parameters, Tuple inputs, Tuple outputs);

  bool is_relation() const { return inputs_.has_value(); }
  bool is_set() const { return !inputs_ && outputs_; }
  /// Whether it has parameters alone.
  bool has_no_tuple() const { return !outputs_; }

  const Names& parameters() const;
  const Tuple& inputs() const;
  const Tuple& outputs() const;
  /// Those of one kind; none if there is no such tuple.
  const Names& names(DimKind kind) const;

  std::size_t dims() const { return offset(DimKind::output) + dims(DimKind::output); }
  std::size_t dims(DimKind kind) const { return names(kind).size(); }
  /// The place in a point of the first dim of this kind, and of one dim.
  std::size_t offset(DimKind kind) const;
  std::size_t position(Dim dim) const;
  /// The first dim of this name.
  std::optional<Dim> find(std::string_view name) const;
  /// For writing conditions: `space.variable("i") < space.variable("n")`.
  Variable variable(std::string_view name) const;

  /// The same parameters with no tuple, one or two.
  Space with_tuples() const { return {parameters_, std::nullopt, std::nullopt}; }
  Space with_tuples(Tuple set) const { return {parameters_, std::nullopt, std::move(set)}; }
  Space with_tuples(Tuple inputs, Tuple outputs) const {
    return {parameters_, std::move(inputs), std::move(outputs)};
  }
  /// The same tuples after the other's parameters.
  Space with_parameters_of(const Space& other) const {
    return {other.parameters_, inputs_, outputs_};
  }
  /// Other dims of one kind. As in isl, a tuple then has no name and is no pair.
  Space with_dims(DimKind kind, Names names) const;
  Space with_dim_name(Dim dim, std::string name) const;
  Space with_tuple_name(DimKind kind, std::string name) const;

  bool has_tuples_of(const Space& other) const {
    return inputs_ == other.inputs_ && outputs_ == other.outputs_;
  }
  /// In the same order.
  bool has_parameters_of(const Space& other) const {
    return parameters_ == other.parameters_ || parameters() == other.parameters();
  }
  friend bool operator==(const Space& a, const Space& b) {
    return a.has_tuples_of(b) && a.has_parameters_of(b);
  }
  /// Of the tuples alone.
  std::size_t hash() const;

 private:
  Space(std::shared_ptr<const Names> parameters, std::optional<Tuple> inputs,
        std::optional<Tuple> outputs)
      : parameters_(std::move(parameters)),
        inputs_(std::move(inputs)),
        outputs_(std::move(outputs)) {}
  Space with_tuple(DimKind kind, Tuple tuple) const;

  std::shared_ptr<const Names> parameters_;
  std::optional<Tuple> inputs_;
  std::optional<Tuple> outputs_;
};

/// The spaces of the results of the same operations on relations. The domain of a set is its
/// parameters.
Space domain(const Space& space);
Space image(const Space& space);
Space reverse(const Space& space);
Space wrap(const Space& space);
Space unwrap(const Space& space);
Space flatten(const Space& space);
/// With its own parameters, and then those others that the model has.
Space merge_parameters(const Space& space, const Space& model);

/// The name of each dim as it is printed. All differ, and isl can read them. In a parameter or a
/// tuple's name, what isl cannot read is spelled byte by byte, as in `_x25_n` for `%n`, which
/// parse.h reads back.
Names printed_names(const Space& space);
std::string to_isl_notation(const Space& space);
std::ostream& operator<<(std::ostream& out, const Space& space);

}  // namespace sdbm
