#include "corpus/json_parser.h"

#include <cmath>
#include <nlohmann/json.hpp>

#include "support/text.h"

namespace sdbm::harness {
namespace {

/// Whether no digit but 0 stands after the decimal point, once the exponent has moved it.
bool spells_whole_number(const std::string& text) {
  const std::size_t exponent_at = std::min(text.find_first_of("eE"), text.size());
  const std::size_t last = text.find_last_of("123456789", exponent_at - 1);
  if (last == std::string::npos) return true;
  const std::size_t point = std::min(text.find('.'), exponent_at);
  const double exponent =
      exponent_at < text.size() ? std::strtod(&text[exponent_at + 1], nullptr) : 0;
  const double places = static_cast<double>(last) - static_cast<double>(point) + (last < point);
  return places <= exponent;
}

/// Receives nlohmann's SAX events.
class StrictJsonBuilder {
 public:
  using Json = nlohmann::json;

  StrictJsonBuilder(const std::string& text, Json& root) : text_(text), slot_(&root) {}

  bool null() { return put(nullptr); }
  bool boolean(bool value) { return put(value); }
  bool number_integer(std::int64_t value) { return put(value); }
  bool number_unsigned(std::uint64_t value) { return put(value); }
  bool number_float(double value, const std::string& text) {
    if (std::abs(value) >= 0x1p53 || !spells_whole_number(text)) return put(value);
    if (value < 0) return put(static_cast<std::int64_t>(value));
    return put(static_cast<std::uint64_t>(value));
  }
  bool string(std::string& value) { return put(std::move(value)); }
  static bool binary(Json::binary_t&) { return false; }

  bool start_object(std::size_t) { return open(Json::value_t::object); }
  bool start_array(std::size_t) { return open(Json::value_t::array); }
  bool end_object() { return end_array(); }
  bool end_array() {
    open_.pop_back();
    return true;
  }
  bool key(std::string& name) {
    const auto [entry, is_new] = open_.back()->get_ref<Json::object_t&>().try_emplace(name);
    if (!is_new) throw InputError("the field " + excerpt(name) + " appears twice");
    slot_ = &entry->second;
    return true;
  }

  bool parse_error(std::size_t position, const std::string& token, const Json::exception& error) {
    const std::string_view before = std::string_view(text_).substr(0, position - (position > 0));
    throw JsonSyntaxError(explain(error, token), std::count(before.begin(), before.end(), '\n'));
  }

 private:
  static std::string explain(const Json::exception& error, const std::string& token) {
    constexpr int kNumberOverflow = 406;
    if (error.id == kNumberOverflow) {
      return "the number " + excerpt(token) + " is too big for JSON; write it as a decimal string";
    }
    std::string cause = error.what();
    if (cause.find("UTF-8") != std::string::npos) return "the text is not UTF-8; save it as UTF-8";
    if (const std::size_t dash = cause.find(" - "); dash != std::string::npos)
      cause.erase(0, dash + 3);
    cause = cause.substr(0, cause.find("; last read"));
    const std::size_t shown = std::min<std::size_t>(token.size(), 30);
    return "bad JSON at " + excerpt(token.substr(token.size() - shown)) + ": " + cause;
  }

  Json& next_slot() {
    if (open_.empty() || open_.back()->is_object()) return *slot_;
    return open_.back()->get_ref<Json::array_t&>().emplace_back();
  }
  bool put(Json value) {
    next_slot() = std::move(value);
    return true;
  }
  bool open(Json::value_t type) {
    open_.push_back(&(next_slot() = type));
    return true;
  }

  const std::string& text_;
  Json* slot_;
  std::vector<Json*> open_;
};

}  // namespace

nlohmann::json parse_json(const std::string& text) {
  nlohmann::json root;
  StrictJsonBuilder builder(text, root);
  nlohmann::json::sax_parse(text, &builder);
  return root;
}

}  // namespace sdbm::harness
