#include "generate/nests.h"

#include "sdbm/dependences.h"
#include "support/text.h"

namespace sdbm::harness::generate {
namespace {

constexpr std::array kCounters = {"i", "j", "k"};

/// A statement, or a loop around more.
struct Item {
  std::string instance = {};
  std::vector<Item> body = {};
};

enum class Order : std::uint8_t {
  text,
  partial,  ///< That of the text, but some instances have no order between them.
  changed,  ///< Loops are turned, skewed and tiled, and statements swapped or freed.
};

std::string in_notation(const std::vector<std::string>& members) {
  return "[n, m] -> { " + joined(members, "; ") + " }";
}

/// Appends to texts, so that no expression draws twice.
class NestMaker {
 public:
  explicit NestMaker(Random& random)
      : random_(random), left_(random.size(2, 6)), has_kills_(random.one_in(6)) {
    for (std::size_t& rank : ranks_) rank = random.pick({0, 1, 1, 1, 2, 2});
    while (left_ > 0) program_.push_back(draw_item());
  }

  /// As the arguments of `dependences`, but with the kills in the place of the schedule.
  std::vector<RelationArgument> accesses() const {
    std::vector<RelationArgument> all;
    for (const std::vector<std::string>& members : accesses_)
      all.emplace_back(in_notation(members));
    return all;
  }
  bool has_kills() const { return has_kills_; }

  RelationArgument schedule(Order order) {
    order_ = order;
    times_.clear();
    const std::string body = place_all(program_, "", 0);
    if (random_.one_in(3))
      return RelationArgument("{ domain: \"" + in_notation(domains_) + "\", child: " + body + " }");
    return RelationArgument(in_notation(times_));
  }

 private:
  enum Role : std::uint8_t { kSink, kMust, kMay, kKill };

  std::string number(std::size_t least, std::size_t most) {
    return std::to_string(random_.size(least, most));
  }
  std::string counter() { return kCounters.at(random_.below(depth_)); }
  std::string offset() { return random_.pick({"", "", "", "", " - 1", " + 1", " - 2", " + 3"}); }

  std::string draw_bounds() {
    const std::string own = kCounters.at(depth_);
    const std::string first =
        depth_ > 0 && random_.one_in(4) ? counter() : random_.pick({"0", "0", "1"});
    std::string text = first + " <= " + own + " < ";
    text +=
        depth_ > 0 && random_.one_in(5) ? counter() : random_.pick({"n", "n", "m", "n - 1", "64"});
    if (random_.one_in(4))
      text += " and (" + own + " - " + first + ") mod " + number(2, 4) + " = 0";
    return text;
  }

  std::string draw_subscript(bool may_be_range) {
    if (depth_ == 0 || random_.one_in(10)) return random_.pick({"0", "1", "n - 1", "m"});
    const std::string own = counter();
    switch (random_.below(24)) {
      case 0:
        return "2" + own + offset();
      case 1:
        return "n - " + own + offset();
      case 2:
        return own + " + " + counter();
      case 3:
        return own + random_.pick({" // 2", " mod 2", " mod 4"});
      case 4:
        return may_be_range ? own + ":" + own + " + " + number(1, 3) : own;
      default:
        return own + offset();
    }
  }

  void add_access(Role role, const std::string& instance, const std::string& domain) {
    const std::size_t array = random_.below(ranks_.size());
    std::vector<std::string> subscripts;
    while (subscripts.size() < ranks_.at(array))
      subscripts.push_back(draw_subscript(role != kMust));
    accesses_.at(role).push_back(instance + " -> " + static_cast<char>('A' + array) + '[' +
                                 joined(subscripts, ", ") + "] : " + domain);
  }

  Item draw_statement() {
    const std::string instance =
        'S' + std::to_string(domains_.size()) + '[' +
        joined(Names(kCounters.begin(), kCounters.begin() + depth_), ", ") + ']';
    std::string domain = joined(conditions_, " and ");
    if (depth_ > 0 && random_.one_in(6)) {
      domain += " and " + counter();
      domain += random_.pick({" >= 2", " < m", " mod 2 = 0", " != 3"});
    }
    domains_.push_back(instance + " : " + domain);
    for (int reads = random_.pick({1, 1, 2}); reads > 0; --reads)
      add_access(kSink, instance, domain);
    add_access(has_kills_ && random_.one_in(3) ? kKill : random_.pick({kMust, kMust, kMust, kMay}),
               instance, domain);
    if (random_.one_in(8)) add_access(kMay, instance, domain);
    --left_;
    return {instance};
  }

  Item draw_item() {
    if (depth_ == kCounters.size() || random_.below(4) < depth_ + (random_.one_in(2) ? 1 : 0))
      return draw_statement();
    Item loop;
    conditions_.push_back(draw_bounds());
    ++depth_;
    for (int items = random_.pick({1, 1, 2, 3}); items > 0 && left_ > 0; --items)
      loop.body.push_back(draw_item());
    --depth_;
    conditions_.pop_back();
    return loop;
  }

  static std::vector<std::string> instances_in(const Item& item) {
    if (item.body.empty()) return {item.instance};
    std::vector<std::string> all;
    for (const Item& inner : item.body)
      std::ranges::move(instances_in(inner), std::back_inserter(all));
    return all;
  }

  std::vector<std::string> draw_loop_values(std::size_t depth) {
    const std::string own = kCounters.at(depth);
    if (!random_.one_in(order_ == Order::changed ? 2 : 8)) return {own};
    const std::size_t change = random_.below(depth > 0 ? 3 : 2);
    if (change == 0) return {'-' + own};
    if (change == 1) return {own + " // 4", own};
    return {own + " + " + kCounters.at(depth - 1)};
  }

  bool drops_order() {
    return order_ != Order::text && random_.one_in(order_ == Order::partial ? 2 : 6);
  }

  /// A time that is cut short ties with all that begin like it.
  std::string draw_prefix(std::string time) {
    while (time.find(',') != std::string::npos && drops_order()) time.resize(time.rfind(','));
    return time;
  }

  /// Adds the times of the items, and gives their tree.
  std::string place_all(const std::vector<Item>& items, const std::string& time,
                        std::size_t depth) {
    std::vector<std::size_t> order = random_.permutation(items.size());
    if (order_ != Order::changed || !random_.one_in(3)) std::ranges::sort(order);
    std::vector<std::string> children;
    for (const std::size_t place : order) {
      const std::string here = time + std::to_string(children.size());
      const std::vector<std::string> instances = instances_in(items[place]);
      children.push_back("{ filter: \"" + in_notation(instances) + '"');
      if (items[place].body.empty())
        times_.push_back(instances[0] + " -> [" + draw_prefix(here) + ']');
      if (!items[place].body.empty())
        children.back() += ", child: " + place_loop(items[place], here, depth);
      children.back() += " }";
    }
    return (drops_order() ? "{ set: [ " : "{ sequence: [ ") + joined(children, ", ") + " ] }";
  }

  std::string place_loop(const Item& loop, std::string time, std::size_t depth) {
    std::vector<std::string> band;
    for (const std::string& value : draw_loop_values(depth)) {
      time.append(", ").append(value);
      std::vector<std::string> members = instances_in(loop);
      for (std::string& member : members) member.append(" -> [(").append(value).append(")]");
      band.push_back("{ " + joined(members, "; ") + " }");
    }
    return "{ schedule: \"[" + joined(band, ", ") +
           "]\", child: " + place_all(loop.body, time + ", ", depth + 1) + " }";
  }

  Random& random_;
  std::size_t left_;
  bool has_kills_;
  Order order_ = Order::text;
  std::array<std::size_t, 2> ranks_ = {};
  std::size_t depth_ = 0;
  std::vector<std::string> conditions_ = {"true"};
  std::vector<Item> program_;
  std::vector<std::string> domains_;
  std::vector<std::string> times_;
  std::array<std::vector<std::string>, 4> accesses_;
};

}  // namespace

void add_nest(Draft& draft) {
  NestMaker nest(draft.random);
  std::vector<RelationArgument> arguments = nest.accesses();
  const Order order = draft.random.one_in(4) ? Order::partial : Order::text;
  arguments.insert(arguments.end() - 1, nest.schedule(order));
  if (!nest.has_kills()) arguments.pop_back();
  draft.item.relations = std::move(arguments);
  draft.sets.clear();
}

void add_rescheduled_nest(Draft& draft) {
  NestMaker nest(draft.random);
  const std::vector<RelationArgument> accesses = nest.accesses();
  const Result<Dataflow> flow =
      nest.schedule(Order::text).as_schedule([&](const Schedule& schedule) {
        return dependences({accesses[0].all, accesses[1].all, accesses[2].all}, schedule);
      });
  draft.item.relations = {RelationArgument(flow.value_or({}).may()), nest.schedule(Order::changed)};
  draft.sets.clear();
}

}  // namespace sdbm::harness::generate
