#pragma once

#include <optional>
#include <string_view>

namespace contagium {

/// Reads a number with a decimal point and no separators, in any locale. "inf" counts, "nan" not.
[[nodiscard]] std::optional<double> parse_number(std::string_view text);

/// Reads a finite number as people write it with this decimal mark, '.' or ','. The other mark, a
/// space or an apostrophe may separate thousands.
[[nodiscard]] std::optional<double> parse_written_number(std::string_view text, char decimal_mark);

/// Whether `value` is a whole number that a double holds exactly.
[[nodiscard]] bool is_whole(double value);

}  // namespace contagium
