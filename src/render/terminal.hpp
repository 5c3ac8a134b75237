#pragma once

#include <string>
#include <string_view>

#include "contagium/analysis/chart.hpp"
#include "render/grid.hpp"

namespace contagium {

// Each of these escapes its text, and returns whole lines.

/// Breaks text at spaces to fit 80 columns. `lead` starts the first line; spaces start the others.
[[nodiscard]] std::string wrapped(std::string_view text, std::string_view lead = "");

/// Aligned columns: the first to the left, and the others to the right.
[[nodiscard]] std::string aligned(const Grid& grid);

/// A small picture of a chart's first series of bars or lines. Empty if it has none.
[[nodiscard]] std::string terminal_plot(const Chart& chart);

}  // namespace contagium
