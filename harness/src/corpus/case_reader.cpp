#include "corpus/case_reader.h"

#include <iostream>
#include <nlohmann/json.hpp>

#include "corpus/formats/affine_set.h"
#include "corpus/formats/case_file.h"
#include "corpus/json_parser.h"
#include "corpus/paths.h"
#include "isl/notation.h"
#include "model/value_reader.h"
#include "operations/shapes.h"
#include "support/text.h"

namespace sdbm::harness {
namespace {

std::string read_text_field(const nlohmann::json& value, const std::string& what) {
  if (!value.is_string()) throw InputError(what + " must be a string, not " + json_excerpt(value));
  return value.get<std::string>();
}

void require_arity(const nlohmann::json& list, Op op) {
  const Operation& definition = operation(op);
  const std::size_t size = require_list(list, "args").size();
  if (size < definition.arity || size > definition.arity + definition.optional_arguments) {
    throw InputError(std::string(op_name(op)) + " takes " + std::to_string(definition.arity) +
                     (definition.arity == 1 ? " set" : " sets") + ", but has " +
                     std::to_string(list.size()));
  }
}

/// A string may also hold one of MLIR's literals.
std::string notation_of(const nlohmann::json& value) {
  std::string_view text = value.get_ref<const std::string&>();
  if (!is_affine_set(text)) return std::string(text);
  std::string notation = take_affine_set(text);
  if (!trimmed(text).empty()) throw InputError("there is more text after the affine_set");
  return notation;
}

std::vector<RelationArgument> read_relations(const nlohmann::json& list, Op op) {
  std::vector<RelationArgument> relations;
  for (const nlohmann::json& value : list) {
    if (value.is_string()) {
      relations.emplace_back(notation_of(value));
      continue;
    }
    const Set set = read_set(value, "args[" + std::to_string(relations.size()) + "]");
    relations.emplace_back(UnionRelation(Relation(flat_space(set.dims()), set)));
  }
  require_shapes(relations, op);
  return relations;
}

std::vector<Argument> read_arguments(const nlohmann::json& list, Op op) {
  const Operation& definition = operation(op);
  std::vector<std::string> texts;
  for (const nlohmann::json& value : list) {
    if (value.is_string()) texts.push_back(notation_of(value));
  }
  // A matrix has no tuples, so beside one the text must be in a single space.
  const bool has_matrix = texts.size() < list.size();
  std::vector<Argument> parsed = parse_sets(texts, has_matrix ? Spaces::one : definition.spaces);
  auto next_parsed = parsed.begin();
  std::vector<Argument> args;
  for (const nlohmann::json& value : list) {
    if (value.is_string()) {
      args.push_back(std::move(*next_parsed++));
    } else {
      args.emplace_back(read_set(value, "args[" + std::to_string(args.size()) + "]"));
    }
    if (args.back().dims() != args.front().dims()) {
      throw mismatched_dimensions(args.front().dims(), args.back().dims());
    }
  }
  return args;
}

/// A position, or the name of a variable of a set in isl notation.
std::size_t read_variable(const nlohmann::json& value, const Argument& set) {
  if (value.is_string()) {
    const auto& name = value.get_ref<const std::string&>();
    const Names names = set.names();
    const auto found = std::ranges::find(names, name);
    if (found != names.end()) return found - names.begin();
    if (!Integer::parse(name)) throw InputError("vars: the set has no variable " + excerpt(name));
  }
  const Integer index = read_integer(value, "vars");
  if (index < 0 || index >= set.dims()) {
    throw InputError("vars: variable " + excerpt(index.to_string()) +
                     " is out of range; the set has " + std::to_string(set.dims()) +
                     " dims, counted from 0");
  }
  return index.to_int64();
}

/// In the space of the result, with the arguments' parameters in their order.
Set read_expected_set(const nlohmann::json& value, const Case& item) {
  const auto rename = operation(item.op).rename;
  const Space given = item.args[0].space_or_flat();
  const Space space = rename != nullptr ? rename(item, given) : given;
  const UnionRelation all = RelationArgument(notation_of(value)).all;
  if (all.members().empty()) return Set::nothing(space.dims());
  if (all.members().size() > 1) throw InputError("expect spans several spaces");
  const Relation expected =
      item.args[0].space ? align_parameters(all.members()[0], space) : all.members()[0];
  if (expected.space().dims() == space.dims()) return expected.flat();
  throw InputError("expect is in " + excerpt(to_isl_notation(expected.space())) +
                   ", but the result is in " + excerpt(to_isl_notation(space)));
}

Value read_expected(const nlohmann::json& value, const Case& item) {
  const ResultKind kind = result_kind(item);
  const bool may_be_a_set = kind == ResultKind::set || operation(item.op).asks_for_exact;
  if (may_be_a_set && value.is_string() && value != "unbounded")
    return SetValue{read_expected_set(value, item)};
  const bool has_rows = may_be_a_set && value.is_object() && value.contains("dims");
  return read_value(value, has_rows ? ResultKind::set : kind, item.dims());
}

void read_operation_fields(const nlohmann::json& record, Case& item) {
  const Operation& definition = operation(item.op);
  if (definition.takes_vars) {
    for (const auto& value :
         require_list(require_field(record, "vars", op_name(item.op)), "vars")) {
      item.vars.push_back(read_variable(value, item.args.front()));
    }
  }
  for (const Field& field : definition.fields) {
    if (!field.required && find_field(record, field.name) == nullptr) continue;
    item.fields[field.name] =
        read_field(require_field(record, field.name, op_name(item.op)), field, item.dims());
  }
  if (definition.validate != nullptr) definition.validate(item);
  const ResultKind kind = result_kind(item);
  const bool null_is_an_answer = kind == ResultKind::point || kind == ResultKind::table_or_none ||
                                 kind == ResultKind::range || kind == ResultKind::extremum ||
                                 kind == ResultKind::optimum;
  const auto expect = record.find("expect");
  if (expect != record.end() && (!expect->is_null() || null_is_an_answer)) {
    item.expect = read_expected(*expect, item);
  }
}

void read_provenance(const nlohmann::json& record, Case& item) {
  if (const nlohmann::json* id = find_field(record, "id")) {
    item.id_is_number = id->is_number();
    item.id = item.id_is_number ? id->dump() : read_text_field(*id, "id");
  }
  if (const nlohmann::json* count = find_field(record, "count")) {
    item.count = read_natural(*count, "count");
    if (item.count == 0) throw InputError("count must be at least 1");
  }
  if (const nlohmann::json* stage = find_field(record, "stage")) {
    item.stage = stage->is_number() ? stage->dump() : read_text_field(*stage, "stage");
  }
  if (const nlohmann::json* counts = find_field(record, "stage_counts")) {
    if (!counts->is_object()) throw InputError("stage_counts must be an object");
    for (const auto& [stage, count] : counts->get_ref<const nlohmann::json::object_t&>()) {
      item.stage_counts[stage] = read_natural(count, "stage_counts");
    }
  }
}

/// Reads PATHs for one caller.
class CaseStream {
 public:
  CaseStream(const std::function<bool(Case&&)>& visit, const InputErrorHandler& on_error)
      : visit_(visit), on_error_(on_error) {}

  /// False once the visitor has had enough.
  bool read_path(const std::string& path) {
    const std::uint64_t before = cases_ + errors_;
    std::vector<std::string> files;
    attempt([&] { files = files_under(path); });
    for (const std::string& file : files) {
      if (!read_file(file)) return false;
    }
    // An empty pipe is an ordinary end of a filter; an empty file or folder is a mistake.
    if (cases_ + errors_ == before && path != "-") {
      attempt([&] { throw InputError(path, 1, "it holds no cases"); });
    }
    return true;
  }

 private:
  bool read_file(const std::string& file) {
    std::unique_ptr<CaseFile> reader;
    attempt([&] { reader = open_case_file(file); });
    for (bool more = reader != nullptr; more;) {
      std::optional<Case> item;
      attempt([&] {
        item = reader->next();
        more = item.has_value();
      });
      if (!item) continue;
      ++cases_;
      if (item->id.empty()) item->id = std::to_string(cases_ + errors_);
      say_once(item->file, reader->assumption());
      if (!visit_(std::move(*item))) return false;
    }
    return true;
  }

  /// Once for all the files of a kind.
  static void say_once(const std::string& file, const std::string& assumption) {
    static std::set<std::string> said;
    if (!assumption.empty() && said.insert(assumption).second)
      std::cerr << printable(file) << ": " << assumption << '\n';
  }

  template <class Step>
  void attempt(const Step& step) {
    try {
      step();
    } catch (const InputError& error) {
      if (!on_error_) throw;
      ++errors_;
      on_error_(error);
    }
  }

  const std::function<bool(Case&&)>& visit_;
  const InputErrorHandler& on_error_;
  std::uint64_t cases_ = 0;
  std::uint64_t errors_ = 0;
};

}  // namespace

Case read_case(const nlohmann::json& record) {
  if (record.is_string()) return {.args = parse_sets({record.get<std::string>()}, Spaces::padded)};
  if (!record.is_object()) throw InputError("a case must be a JSON object");
  Case item;
  item.op = parse_op(read_text_field(require_field(record, "op", "the case"), "op"));
  const nlohmann::json& arguments = require_field(record, "args", "the case");
  require_arity(arguments, item.op);
  if (operation(item.op).shapes != nullptr) {
    item.relations = read_relations(arguments, item.op);
    item.is_single = fits_without_unions(item);
  } else {
    item.args = read_arguments(arguments, item.op);
  }
  read_operation_fields(record, item);
  read_provenance(record, item);
  return item;
}

Case read_case_at(const nlohmann::json& record, const std::string& file, std::size_t line) {
  try {
    Case item = read_case(record);
    item.file = file;
    item.line = line;
    return item;
  } catch (const InputError& error) {
    throw InputError(file, line, error.what());
  }
}

std::vector<std::string> without_bare_mlir(const std::vector<std::string>& paths) {
  std::vector<std::string> kept = paths;
  std::erase_if(kept, [&paths](const std::string& path) {
    try {
      return paths.size() > 1 && file_extension(path) == ".mlir" && !open_affine_sets(path)->next();
    } catch (const InputError&) {
      return false;  // Reading it again will say why.
    }
  });
  return kept.empty() ? paths : kept;
}

void for_each_case(const std::vector<std::string>& paths, const std::function<bool(Case&&)>& visit,
                   const InputErrorHandler& on_error) {
  if (!on_error) require_files(paths);
  CaseStream stream(visit, on_error);
  for (const std::string& path : without_bare_mlir(paths)) {
    if (!stream.read_path(path)) return;
  }
}

std::vector<Case> read_cases(const std::vector<std::string>& paths) {
  std::vector<Case> cases;
  for_each_case(paths, [&cases](Case&& item) {
    cases.push_back(std::move(item));
    return true;
  });
  return cases;
}

Case parse_case(const std::string& text) { return read_case(parse_json(text)); }

}  // namespace sdbm::harness
