#pragma once

#include <optional>
#include <string_view>

namespace contagium {

/// Reads a number with a decimal point and no separators, in any locale. "inf" counts, "nan" not.
[[nodiscard]] std::optional<double> parse_number(std::string_view text);

/// Whether `value` is a whole number that a double holds exactly.
[[nodiscard]] bool is_whole(double value);

}  // namespace contagium
