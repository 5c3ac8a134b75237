#pragma once

#include <span>

#include "contagium/markov/final_size.hpp"

namespace contagium {

/// Final size when the present state is uncertain: `removed` people are already removed, and with
/// probability `start[j]` there are `model.infectives + j` infectives. Those may number 0.
/// The result counts everyone infected from now on, the present infectives included.
[[nodiscard]] CountDistribution final_size_from(const Sir& model, std::int64_t removed,
                                                std::span<const double> start,
                                                const Accuracy& accuracy, const Context& context);

}  // namespace contagium
