// Reads and prints schedule trees.

#include <array>

#include "model/identifiers.h"
#include "notation/tokens.h"
#include "notation/yaml.h"
#include "query/composite.h"
#include "relations/space_text.h"
#include "sdbm/schedule.h"

namespace sdbm {
namespace detail {
namespace {

using TreeKind = ScheduleTree::Kind;

/// By TreeKind.
constexpr std::array<std::string_view, 8> kNodeKeys = {"domain", "filter", "schedule", "sequence",
                                                       "set",    "mark",   "context",  "guard"};

bool has_points(TreeKind kind) {
  return kind == TreeKind::domain || kind == TreeKind::filter || kind == TreeKind::context ||
         kind == TreeKind::guard;
}

class TreeReader {
 public:
  TreeReader(std::string_view document, const Options& options)
      : document_(document), options_(options) {}

  /// None for a leaf.
  std::optional<ScheduleTree> read_node(const Yaml& node, bool is_root) const {
    if (node.kind != Yaml::Kind::mapping || node.items.empty()) {
      if (node.text == "leaf") return std::nullopt;
      fail(node.text, "expected a node of a schedule tree");
    }
    const Yaml& head = node.items[0];
    if (head.key == "leaf") return std::nullopt;
    const auto* key = std::ranges::find(kNodeKeys, head.key);
    if (key == kNodeKeys.end())
      fail(head.key,
           "a node of the kind '" + std::string(head.key.substr(0, 40)) + "' cannot be read");
    ScheduleTree tree = {static_cast<TreeKind>(key - kNodeKeys.begin())};
    if ((tree.kind == TreeKind::domain) != is_root)
      fail(head.key, "a tree has one domain, at its root");
    if (has_points(tree.kind)) tree.points = read_union(scalar(head), {}, false);
    if (tree.kind == TreeKind::band) tree.loops = read_loops(scalar(head));
    if (tree.kind == TreeKind::mark) tree.text = scalar(head);
    const bool branches = tree.kind == TreeKind::sequence || tree.kind == TreeKind::set;
    if (branches) read_children(head, tree);
    for (const Yaml& item : std::span(node.items).subspan(1)) {
      if (item.key == "child" && !branches && tree.children.empty()) {
        if (auto child = read_node(item, false)) tree.children.push_back(std::move(*child));
      } else if (tree.kind != TreeKind::band || !read_property(item, tree)) {
        fail(item.key, "unexpected key '" + std::string(item.key.substr(0, 40)) + "'");
      }
    }
    return tree;
  }

 private:
  [[noreturn]] void fail(std::string_view place, const std::string& cause) const {
    fail_in(document_, place.data(), cause);
  }

  std::string_view scalar(const Yaml& node) const {
    if (node.kind != Yaml::Kind::scalar) fail(node.text, "expected a text in quotes");
    return node.text;
  }

  void read_children(const Yaml& list, ScheduleTree& tree) const {
    if (list.kind != Yaml::Kind::list || list.items.empty())
      fail(list.text, "expected a list of filters");
    for (const Yaml& item : list.items) {
      std::optional<ScheduleTree> child = read_node(item, false);
      if (!child || child->kind != TreeKind::filter) fail(item.text, "expected a filter");
      tree.children.push_back(std::move(*child));
    }
  }

  bool read_property(const Yaml& item, ScheduleTree& band) const {
    if (item.key == "permutable") band.is_permutable = scalar(item) != "0";
    if (item.key == "options") band.text = scalar(item);
    if (item.key != "coincident") return item.key == "permutable" || item.key == "options";
    if (item.items.size() > band.loops.size()) fail(item.text, "there are more flags than loops");
    for (std::size_t k = 0; k < item.items.size(); ++k)
      band.loops[k].is_coincident = scalar(item.items[k]) != "0";
    return true;
  }

  UnionRelation read_union(std::string_view braces, std::string_view parameters,
                           bool are_values) const {
    try {
      UnionRelation all = decided(parse_union(std::string(parameters).append(braces), options_));
      for (const Relation& member : all.members()) {
        const Space& space = member.space();
        if (are_values ? !space.is_relation() || space.outputs().size() != 1 : space.is_relation())
          throw ParseError(1, 1,
                           are_values ? "expected one value for each instance" : "expected a set");
      }
      return all;
    } catch (const ParseError& error) {
      const std::size_t offset = error.line() == 1 ? error.column() - 1 : 0;
      fail(braces.substr(std::min(offset - std::min(offset, parameters.size()), braces.size())),
           error.cause());
    }
  }

  /// `[n] -> L[{ S[i] -> [(i)] }, { S[i] -> [(n - i)] }]`.
  std::vector<ScheduleTree::Loop> read_loops(std::string_view text) const {
    const std::size_t arrow = text.substr(0, text.find('{')).find("->");
    const std::string_view parameters =
        text.substr(0, arrow == std::string_view::npos ? 0 : arrow + 2);
    const std::size_t list = text.find('[', parameters.size());
    if (list == std::string_view::npos || list > text.find('{'))
      fail(text, "expected a list of loops in brackets");
    std::vector<ScheduleTree::Loop> loops;
    for (std::size_t at = list + 1;;) {
      const std::size_t start = text.find_first_of("{]", at);
      if (start == std::string_view::npos) fail(text.substr(text.size()), "expected ']'");
      if (text.find_first_not_of(", \t\r\n", at) != start) fail(text.substr(at), "expected '{'");
      if (text[start] == ']') return loops;
      const std::size_t end = std::min(text.find('}', start), text.size() - 1) + 1;
      loops.push_back({read_union(text.substr(start, end - start), parameters, true)});
      at = end;
    }
  }

  std::string_view document_;
  const Options& options_;
};

/// A relation starts with a bracket, or with a brace and a tuple or a colon.
bool is_tree(std::string_view text) {
  for (;;) {
    text.remove_prefix(std::min(text.find_first_not_of("{-\" \t\r\n"), text.size()));
    if (!text.starts_with('#')) break;
    text.remove_prefix(std::min(text.find('\n'), text.size()));
  }
  const std::size_t word = std::ranges::find_if_not(text, is_word_character) - text.begin();
  const std::size_t after = text.find_first_not_of("\" \t", word);
  return word > 0 && after != std::string_view::npos && text[after] == ':';
}

std::string loops_text(const ScheduleTree& band, const Options& options) {
  Space space;
  for (const ScheduleTree::Loop& loop : band.loops)
    space = merge_parameters(space, loop.values.space());
  std::string text = parameters_text(space) + '[';
  for (const ScheduleTree::Loop& loop : band.loops) {
    text += &loop == band.loops.data() ? "{" : ", {";
    for (const Relation& member : loop.values.members()) {
      const std::optional<Function> function = decided(to_function(member, options));
      if (!function)
        throw Error("a loop has two values for an instance of " + to_isl_notation(member.space()));
      const std::string whole = to_isl_notation(*function);
      const std::size_t start = whole.find('{') + 1;
      text.append(text.ends_with('{') ? "" : ";").append(whole, start, whole.size() - 2 - start);
    }
    text += " }";
  }
  return text + ']';
}

void append_node(std::string& text, const ScheduleTree& node, const Options& options,
                 std::size_t depth) {
  if (depth > ScheduleTree::kMaxDepth) throw Error("the tree is too deep");
  if (node.text.find('"') != std::string::npos) throw Error("the text of a node has a quote");
  const auto quoted = [&](const std::string& value) {
    text.append("\"").append(value).append("\"");
  };
  text.append("{ ").append(kNodeKeys.at(static_cast<std::size_t>(node.kind))).append(": ");
  if (has_points(node.kind)) quoted(to_isl_notation(node.points));
  if (node.kind == TreeKind::mark) quoted(node.text);
  if (node.kind == TreeKind::band) {
    quoted(loops_text(node, options));
    text.append(", permutable: ").append(node.is_permutable ? "1" : "0").append(", coincident: [");
    for (const ScheduleTree::Loop& loop : node.loops)
      text.append(text.ends_with('[') ? " " : ", ").append(loop.is_coincident ? "1" : "0");
    text += node.text.empty() ? " ]" : " ], options: ";
    if (!node.text.empty()) quoted(node.text);
  }
  const bool branches = node.kind == TreeKind::sequence || node.kind == TreeKind::set;
  for (const ScheduleTree& child : node.children) {
    text += !branches ? ", child: " : &child == node.children.data() ? "[ " : ", ";
    append_node(text, child, options, depth + 1);
  }
  text += branches ? " ] }" : " }";
}

}  // namespace
}  // namespace detail

Result<Schedule> parse_schedule(std::string_view text, const Options& options) {
  return detail::as_one_query(options, [&]() -> Schedule {
    if (text.size() > ParseLimits::kBytes) return detail::decided(parse_union(text, options));
    const std::string plain = without_decoration(text);
    if (!detail::is_tree(plain)) return detail::decided(parse_union(plain, options));
    const detail::Yaml document = detail::read_yaml(plain, ScheduleTree::kMaxDepth);
    std::optional<ScheduleTree> tree = detail::TreeReader(plain, options).read_node(document, true);
    if (!tree) detail::fail_in(plain, plain.data(), "a tree has one domain, at its root");
    return std::move(*tree);
  });
}

Result<std::string> to_isl_notation(const Schedule& schedule, const Options& options) {
  return detail::as_one_query(options, [&] {
    if (const auto* times = std::get_if<UnionRelation>(&schedule)) return to_isl_notation(*times);
    std::string text;
    detail::append_node(text, std::get<ScheduleTree>(schedule), options, 0);
    return text;
  });
}

}  // namespace sdbm
