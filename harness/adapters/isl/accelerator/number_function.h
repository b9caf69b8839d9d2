#pragma once

#include "accelerator/catalogue.h"
#include "accelerator/disagreement.h"

namespace sdbm::preload {

/// The base of a function that does nothing but write integers and give one. `Self::written`, on
/// the same arguments, gives an array of the spans that the original may write.
template <class Self, class Cell, class Signature>
struct NumberFunction;

template <class Self, class Cell, class Result, class... Parameters>
struct NumberFunction<Self, Cell, Result(Parameters...)> : Replaces<Self, Result(Parameters...)> {
  static constexpr bool kIsBrief = true;

  static std::array<std::span<Cell>, 0> written(Parameters...) { return {}; }

  /// Runs the stand-in, takes back what it wrote, and runs the original.
  static Result compare(Finding& finding, Parameters... arguments) {
    const Holding conduct(call_state.conduct, Conduct::originals);
    const auto spans = Self::written(arguments...);
    ImageBuffer image;
    const auto append_spans = [&] {
      for (const std::span<Cell> cells : spans) append_row(image, cells.data(), cells.size());
      return image.size();
    };
    const auto run = [&](Result (*function)(Parameters...)) {
      if constexpr (std::is_void_v<Result>) {
        function(arguments...);
      } else {
        image.push_back(function(arguments...));
      }
    };
    const std::size_t ours = append_spans();
    {
      const Rehearsal rehearsal(finding);
      run(Self::stand_in);
    }
    const std::size_t theirs = append_spans();
    const std::uint64_t* before = image.view().data();
    for (const std::span<Cell> cells : spans)
      before = write_row(before, cells.data(), cells.size());
    run(Self::original);
    append_spans();
    if (!std::ranges::equal(image.view(ours, theirs), image.view(theirs)))
      finding.disagreement = unequal_images_case(image.view(ours, theirs), image.view(theirs));
    if constexpr (!std::is_void_v<Result>) return static_cast<Result>(image[theirs]);
  }
};

}  // namespace sdbm::preload
