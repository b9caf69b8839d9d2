#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>
#include <vector>

#include "model/case.h"

// The parts of a case, from JSON. Each throws InputError, in which `what` names the part.

namespace sdbm::harness {

/// Null if the object lacks the field, or has null there.
const nlohmann::json* find_field(const nlohmann::json& object, const char* name);
const nlohmann::json& require_field(const nlohmann::json& object, const char* name,
                                    const std::string& what);
const nlohmann::json& require_list(const nlohmann::json& value, const std::string& what);
/// A short form of any value, for a message.
std::string json_excerpt(const nlohmann::json& value);

/// A number, or a decimal string.
Integer read_integer(const nlohmann::json& value, const std::string& what);
/// From 0 to 2^63 - 1.
std::uint64_t read_natural(const nlohmann::json& value, const std::string& what);
std::vector<Integer> read_integers(const nlohmann::json& value, const std::string& what);

ConstraintMatrix read_matrix(const nlohmann::json& value, const std::string& what);
/// A matrix or a union of them.
Set read_set(const nlohmann::json& value, const std::string& what);
std::vector<Integer> read_field(const nlohmann::json& value, const Field& field, std::size_t dims);
/// A result of an operation on sets with this many dims.
Value read_value(const nlohmann::json& value, ResultKind kind, std::size_t dims,
                 const std::string& what = "expect");

}  // namespace sdbm::harness
