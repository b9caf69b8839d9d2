#include "check/shrink_text.h"

#include <regex>

#include "operations/shapes.h"

namespace sdbm::harness {
namespace {

/// Texts that are a little simpler. Most are no isl notation.
std::vector<std::string> simpler_texts(const std::string& text) {
  static const std::regex kJoint(R"( and | or | \+ | - |[;,:()}\]])");
  static const std::regex kNumber(R"(\b[0-9]+)");
  std::vector<std::smatch> joints(std::sregex_iterator(text.begin(), text.end(), kJoint), {});
  std::vector<std::string> texts;
  // From one joint to a later one, which stays or goes in the first one's place. Long cuts come
  // first.
  for (std::size_t span = joints.size(); span > 0; span = span > 8 ? span * 3 / 4 : span - 1) {
    for (std::size_t first = 0; first + span < joints.size(); ++first) {
      const std::smatch& from = joints[first];
      const std::smatch& to = joints[first + span];
      texts.push_back(text.substr(0, from.position()) + text.substr(to.position()));
      texts.push_back(text.substr(0, from.position() + from.length()) +
                      text.substr(to.position() + to.length()));
    }
  }
  for (const std::smatch& joint : joints) {
    if (joint.str() == ";")
      texts.push_back(text.substr(0, text.find('{') + 1) + text.substr(joint.position() + 1));
  }
  for (std::sregex_iterator match(text.begin(), text.end(), kNumber);
       match != std::sregex_iterator(); ++match) {
    const Integer number = *Integer::parse(match->str());
    for (const Integer& lower : {Integer(0), floor_div(number, 2), number - 1}) {
      if (number > 0)
        texts.push_back(
            std::string(text).replace(match->position(), match->length(), lower.to_string()));
    }
  }
  return texts;
}

std::optional<Case> with_text(Case item, std::size_t argument, const std::string& text) {
  try {
    item.relations[argument] = RelationArgument(text);
  } catch (const InputError&) {
    return std::nullopt;
  }
  item.is_single = fits_without_unions(item);
  return item;
}

}  // namespace

Case shrink_text(Case item, const std::function<bool(const Case&)>& still_fails,
                 const std::function<bool()>& stop) {
  const auto keep_if_failing = [&](std::optional<Case> candidate) {
    const bool fails = candidate && !stop() && still_fails(*candidate);
    if (fails) item = std::move(*candidate);
    return fails;
  };
  for (const Field& field : operation(item.op).fields) {
    for (bool is_shorter = field.shape == Field::Shape::words;
         is_shorter && !item.fields.at(field.name).empty();) {
      Case candidate = item;
      candidate.fields.at(field.name).pop_back();
      is_shorter = keep_if_failing(std::move(candidate));
    }
  }
  for (bool improved = true; std::exchange(improved, false) && !stop();) {
    for (std::size_t argument = 0; argument < item.relations.size(); ++argument) {
      improved |= std::ranges::any_of(
          simpler_texts(item.relations[argument].text), [&](const std::string& text) {
            return !stop() && keep_if_failing(with_text(item, argument, text));
          });
    }
  }
  return item;
}

}  // namespace sdbm::harness
