#pragma once

#include <iosfwd>
#include <optional>
#include <string>
#include <vector>

#include "sdbm/rational.h"
#include "sdbm/relation.h"

// Piecewise quasi-affine functions: on each piece, sums of multiples of the dims and of floors of
// such sums. Parameters and mismatched tuples are handled as in relation.h.

namespace sdbm {

/// From the parameters and inputs of a space to its outputs. In a space without inputs it is a
/// function of the parameters. It never changes.
///
///     const Function tile = parse_function("{ [i] -> [floor(i / 4), i mod 4] : i >= 0 }").value();
///     evaluate(tile, {9});   // 2 and 1
///     evaluate(tile, {-1});  // none
class Function {
 public:
  struct Piece {
    /// Over the parameters and inputs. Each local is a known division.
    ConstraintMatrix domain;
    /// For each output a row over the columns of the domain, to be divided by denominator().
    std::vector<ConstraintMatrix::Row> values;
  };

  /// The caller promises that no two pieces overlap. Throws Error for any other misfit.
  Function(Space space, std::vector<Piece> pieces, Integer denominator = 1);
  /// One value, on all of a set space or a space without a tuple.
  static Function of(const Space& domain, const Linear& value);

  const Space& space() const { return space_; }
  const std::vector<Piece>& pieces() const { return pieces_; }
  /// Positive. It is 1 unless the function comes from a division that was not rounded.
  const Integer& denominator() const { return denominator_; }
  /// The same in another space with as many dims of each kind.
  Function with_space(Space space) const;

 private:
  Space space_;
  std::vector<Piece> pieces_;
  Integer denominator_;
};

/// The point has the parameters and inputs. None if the function has no value there.
std::optional<std::vector<Rational>> evaluate(const Function& function, const Point& point);
/// Whether they have the same domain, and the same values on it.
Result<bool> is_equal(const Function& a, const Function& b, const Options& options = {});
/// Over all parameters and inputs, for a function with one whole value.
Result<Optimum> maximize(const Function& function, const Options& options = {});
Result<Optimum> minimize(const Function& function, const Options& options = {});

// From relations, and back. An optimum is none if it is unbounded somewhere.

Result<std::optional<Function>> lexmin_function(const Relation& relation,
                                                const Options& options = {});
Result<std::optional<Function>> lexmax_function(const Relation& relation,
                                                const Options& options = {});
/// The extreme value of one output, for each value of the parameters and inputs.
Result<std::optional<Function>> dim_min(const Relation& relation, std::size_t output,
                                        const Options& options = {});
Result<std::optional<Function>> dim_max(const Relation& relation, std::size_t output,
                                        const Options& options = {});
/// None unless the relation is single-valued.
Result<std::optional<Function>> to_function(const Relation& relation, const Options& options = {});
/// Without the inputs at which a value is not whole.
Relation to_relation(const Function& function);

/// One row of a part: its value is zero, or at least zero.
struct Clause {
  Function value;
  bool is_equality;
};
/// A list for each part of eliminate_locals(). A relation is taken as its wrapped set.
Result<std::vector<std::vector<Clause>>> constraints(const Relation& relation,
                                                     const Options& options = {});

// Arithmetic, output by output, and where all arguments have values.

Result<Function> add(const Function& a, const Function& b, const Options& options = {});
Result<Function> subtract(const Function& a, const Function& b, const Options& options = {});
Function scale(const Function& function, const Rational& factor);
Result<Function> round_down(const Function& function, const Options& options = {});
Result<Function> round_up(const Function& function, const Options& options = {});
/// From 0 up to the modulus, which is positive.
Result<Function> modulo(const Function& function, const Integer& modulus,
                        const Options& options = {});
/// For several outputs, the lexicographically lesser and greater.
Result<Function> minimum(const Function& a, const Function& b, const Options& options = {});
Result<Function> maximum(const Function& a, const Function& b, const Options& options = {});

/// What becomes of two values at one input.
enum class Overlap : std::uint8_t { sum, minimum, maximum };
/// Has a value wherever either has one.
Result<Function> unite(const Function& a, const Function& b, Overlap overlap,
                       const Options& options = {});
/// The set of inputs at which the values compare so; several, lexicographically.
Result<Relation> compare(const Function& a, Comparison comparison, const Function& b,
                         const Options& options = {});

// As for relations.

Relation domain(const Function& function);
/// Each set may also be one of parameters alone.
Result<Function> intersect_domain(const Function& function, const Relation& set,
                                  const Options& options = {});
Result<Function> gist(const Function& function, const Relation& context,
                      const Options& options = {});
Result<Function> coalesce(const Function& function, const Options& options = {});
/// `second(first(x))`. Throws Error unless the first has the denominator 1.
Result<Function> apply_range(const Function& first, const Function& second,
                             const Options& options = {});
Result<Function> range_product(const Function& a, const Function& b, const Options& options = {});
/// One output alone.
Function output(const Function& function, std::size_t index);
/// The values of one piece, on all inputs.
Function extend_piece(const Function& function, std::size_t index);
Function align_parameters(const Function& function, const Space& model);
/// Over another domain, in which the old one's dim k is `places[k]`.
Function rearrange(const Function& function, const Space& domain,
                   const std::vector<std::size_t>& places);

/// Text that isl and parse.h read back as the same function.
std::string to_isl_notation(const Function& function);
std::ostream& operator<<(std::ostream& out, const Function& function);

}  // namespace sdbm
