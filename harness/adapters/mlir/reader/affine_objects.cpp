#include "affine_objects.h"

#include <llvm/ADT/SetVector.h>
#include <mlir/AsmParser/AsmParser.h>
#include <mlir/IR/AttrTypeSubElements.h>
#include <mlir/IR/BuiltinAttributes.h>
#include <mlir/IR/Operation.h>

#include <algorithm>
#include <string>
#include <vector>

namespace sdbm::mlir_tool {
namespace {

using AffineAttributes = llvm::SetVector<mlir::Attribute>;

template <class T>
std::string printed(T object) {
  std::string text;
  llvm::raw_string_ostream out(text);
  object.print(out);
  return text;
}

const char* operation_name(mlir::AffineExprKind kind) {
  if (kind == mlir::AffineExprKind::Mul) return "times";
  if (kind == mlir::AffineExprKind::Mod) return "mod";
  return kind == mlir::AffineExprKind::FloorDiv ? "floordiv" : "ceildiv";
}

/// Without recursion, since a long sum is a deep tree. Empty if it is not affine.
llvm::json::Array postfix_steps(mlir::AffineExpr root, unsigned dims) {
  llvm::json::Array steps;
  const auto add = [&steps](const char* operation, std::int64_t operand) {
    steps.push_back(llvm::json::Array{operation, operand});
  };
  for (std::vector<mlir::AffineExpr> pending = {root}; !pending.empty();) {
    const mlir::AffineExpr next = pending.back();
    pending.pop_back();
    if (const auto dim = llvm::dyn_cast<mlir::AffineDimExpr>(next)) {
      add("variable", dim.getPosition());
    } else if (const auto symbol = llvm::dyn_cast<mlir::AffineSymbolExpr>(next)) {
      add("variable", dims + symbol.getPosition());
    } else if (const auto constant = llvm::dyn_cast<mlir::AffineConstantExpr>(next)) {
      add("constant", constant.getValue());
    } else if (const auto binary = llvm::cast<mlir::AffineBinaryOpExpr>(next);
               binary.getKind() == mlir::AffineExprKind::Add) {
      add("add", 0);
      pending.insert(pending.end(), {binary.getLHS(), binary.getRHS()});
    } else {
      // MLIR keeps a constant factor on the right.
      const auto right = llvm::dyn_cast<mlir::AffineConstantExpr>(binary.getRHS());
      if (!right || (binary.getKind() != mlir::AffineExprKind::Mul && right.getValue() < 1))
        return {};
      add(operation_name(binary.getKind()), right.getValue());
      pending.push_back(binary.getLHS());
    }
  }
  std::reverse(steps.begin(), steps.end());
  return steps;
}

llvm::json::Object describe_part(mlir::AffineExpr expression, unsigned dims, const char* use) {
  return llvm::json::Object{
      {"text", printed(expression)}, {"steps", postfix_steps(expression, dims)}, {"use", use}};
}

template <class Object>
llvm::json::Object describe_object(Object object, llvm::json::Array parts) {
  return llvm::json::Object{{"text", printed(object)}, {"parts", std::move(parts)}};
}

llvm::json::Array describe_objects(const AffineAttributes& attributes) {
  llvm::json::Array objects;
  for (const mlir::Attribute attribute : attributes) {
    const auto map = llvm::dyn_cast<mlir::AffineMapAttr>(attribute);
    objects.push_back(map ? describe(map.getValue())
                          : describe(llvm::cast<mlir::IntegerSetAttr>(attribute).getValue()));
  }
  return objects;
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

llvm::json::Object describe(mlir::AffineMap map) {
  llvm::json::Array results;
  for (const mlir::AffineExpr result : map.getResults())
    results.push_back(describe_part(result, map.getNumDims(), ""));
  return describe_object(map, std::move(results));
}

llvm::json::Object describe(mlir::IntegerSet set) {
  llvm::json::Array constraints;
  for (unsigned k = 0; k < set.getNumConstraints(); ++k) {
    constraints.push_back(
        describe_part(set.getConstraint(k), set.getNumDims(), set.isEq(k) ? " == 0" : " >= 0"));
  }
  return describe_object(set, std::move(constraints));
}

llvm::json::Array affine_objects_in(mlir::Operation* root) {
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

llvm::json::Array affine_literals_in(llvm::StringRef text, mlir::MLIRContext& context) {
  AffineAttributes found;
  for (; !text.empty(); text = text.drop_front(token_length(text))) {
    if (!text.starts_with("affine_map<") && !text.starts_with("affine_set<")) continue;
    std::size_t length = 0;  // Asking for it allows text after the attribute.
    if (const auto attribute = mlir::parseAttribute(text, &context, {}, &length))
      found.insert(attribute);
  }
  return describe_objects(found);
}

}  // namespace sdbm::mlir_tool
