#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace contagium {

/// Reads a date written as 2024-03-31, as days since 1 January 1970.
[[nodiscard]] std::optional<double> parse_date(std::string_view text);

/// "2024-03-31", with the time of day if `days` is not whole.
[[nodiscard]] std::string format_date(double days);

}  // namespace contagium
