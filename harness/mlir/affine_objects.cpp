#include <llvm/ADT/SetVector.h>
#include <mlir/AsmParser/AsmParser.h>
#include <mlir/IR/AttrTypeSubElements.h>
#include <mlir/IR/BuiltinAttributes.h>
#include <mlir/IR/IntegerSet.h>
#include <mlir/IR/Operation.h>

#include <optional>
#include <string>

#include "reader.h"

namespace sdbm::mlir_reader {
namespace {

using AffineAttributes = llvm::SetVector<mlir::Attribute>;

template <class T>
std::string printed(T object) {
  std::string text;
  llvm::raw_string_ostream(text) << object;
  return text;
}

std::optional<std::string> in_isl_notation(mlir::AffineExpr expression) {
  const auto binary = llvm::dyn_cast<mlir::AffineBinaryOpExpr>(expression);
  if (!binary) return printed(expression);
  const std::optional<std::string> left = in_isl_notation(binary.getLHS());
  if (!left) return std::nullopt;
  if (binary.getKind() == mlir::AffineExprKind::Add) {
    const std::optional<std::string> right = in_isl_notation(binary.getRHS());
    return right ? std::optional(*left + " + (" + *right + ')') : std::nullopt;
  }
  // MLIR keeps a constant factor on the right.
  const auto constant = llvm::dyn_cast<mlir::AffineConstantExpr>(binary.getRHS());
  if (!constant) return std::nullopt;
  const std::string digits = std::to_string(constant.getValue());
  if (binary.getKind() == mlir::AffineExprKind::Mul) return digits + " * (" + *left + ')';
  if (constant.getValue() < 1) return std::nullopt;
  if (binary.getKind() == mlir::AffineExprKind::Mod) return "((" + *left + ") mod " + digits + ')';
  const std::int64_t rounding =
      binary.getKind() == mlir::AffineExprKind::CeilDiv ? constant.getValue() - 1 : 0;
  return "floor((" + *left + " + " + std::to_string(rounding) + ") / " + digits + ')';
}

std::string variables_of(unsigned dims, unsigned symbols) {
  std::string list;
  for (unsigned k = 0; k < dims + symbols; ++k) {
    if (k > 0) list += ", ";
    list += k < dims ? 'd' + std::to_string(k) : 's' + std::to_string(k - dims);
  }
  return list;
}

llvm::json::Object describe_expression(mlir::AffineExpr expression, const char* use) {
  return llvm::json::Object{
      {"text", printed(expression)}, {"isl", in_isl_notation(expression)}, {"use", use}};
}

llvm::json::Object describe_object(mlir::Attribute attribute) {
  llvm::json::Array expressions;
  std::string variables;
  if (const auto map = llvm::dyn_cast<mlir::AffineMapAttr>(attribute)) {
    variables = variables_of(map.getValue().getNumDims(), map.getValue().getNumSymbols());
    for (const mlir::AffineExpr result : map.getValue().getResults()) {
      expressions.push_back(describe_expression(result, ""));
    }
  } else {
    const mlir::IntegerSet set = llvm::cast<mlir::IntegerSetAttr>(attribute).getValue();
    variables = variables_of(set.getNumDims(), set.getNumSymbols());
    for (unsigned k = 0; k < set.getNumConstraints(); ++k) {
      expressions.push_back(
          describe_expression(set.getConstraint(k), set.isEq(k) ? " == 0" : " >= 0"));
    }
  }
  return llvm::json::Object{{"text", printed(attribute)},
                            {"variables", variables},
                            {"expressions", std::move(expressions)}};
}

Records describe_objects(const AffineAttributes& attributes) {
  Records records;
  for (const mlir::Attribute attribute : attributes) records.push_back(describe_object(attribute));
  return records;
}

/// The length of the string or comment that opens the text, or else 1.
std::size_t token_length(llvm::StringRef text) {
  if (text.starts_with("//")) return std::min(text.find('\n'), text.size());
  if (text.front() != '"') return 1;
  std::size_t end = 1;
  while (end < text.size() && text[end] != '"' && text[end] != '\n')
    end += text[end] == '\\' ? 2 : 1;
  return std::min(end + 1, text.size());
}

}  // namespace

Records affine_objects_in(mlir::Operation* root) {
  AffineAttributes found;
  mlir::AttrTypeWalker walker;
  walker.addWalk([&](mlir::Attribute attribute) {
    if (llvm::isa<mlir::AffineMapAttr, mlir::IntegerSetAttr>(attribute)) found.insert(attribute);
  });
  root->walk([&](mlir::Operation* operation) {
    walker.walk(operation->getAttrDictionary());
    for (const mlir::Type type : operation->getResultTypes()) walker.walk(type);
    for (mlir::Region& region : operation->getRegions()) {
      for (mlir::Block& block : region) {
        for (const mlir::Type type : block.getArgumentTypes()) walker.walk(type);
      }
    }
  });
  return describe_objects(found);
}

Records affine_literals_in(llvm::StringRef text, mlir::MLIRContext& context) {
  AffineAttributes found;
  for (; !text.empty(); text = text.drop_front(token_length(text))) {
    if (!text.starts_with("affine_map<") && !text.starts_with("affine_set<")) continue;
    std::size_t length = 0;  // Asking for it allows text after the attribute.
    if (const auto attribute = mlir::parseAttribute(text, &context, {}, &length))
      found.insert(attribute);
  }
  return describe_objects(found);
}

}  // namespace sdbm::mlir_reader
