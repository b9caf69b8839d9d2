#pragma once

#include <optional>
#include <string>

#include "accelerator/image.h"
#include "sdbm/matrix.h"

// The fields of the cases that --verify saves. Each also holds the images that differed.

namespace sdbm::preload {

/// A case which says that the two lists of words are equal.
std::string unequal_images_case(Image ours, Image theirs);

/// The operation on the argument's rows, with isl's answer if it is a question.
std::string map_case(const char* op, const MatrixView& argument, std::optional<bool> expected,
                     Image ours, Image theirs);

}  // namespace sdbm::preload
