#include "table/dates.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <cmath>

#include "table/numbers.hpp"
#include "table/text.hpp"

namespace contagium {

std::optional<double> parse_date(std::string_view text) {
  const std::vector<std::string_view> parts = split(text, '-');
  const auto digit_or_dash = [](char c) { return c == '-' || (c >= '0' && c <= '9'); };
  if (text.size() != 10 || parts.size() != 3 || parts[0].size() != 4 || parts[1].size() != 2 ||
      !std::all_of(text.begin(), text.end(), digit_or_dash)) {
    return {};
  }
  const auto part = [&](int i) { return static_cast<int>(parse_number(parts[i]).value_or(0)); };
  const auto date = std::chrono::year(part(0)) / part(1) / part(2);
  if (!date.ok()) return {};
  return static_cast<double>(std::chrono::sys_days(date).time_since_epoch().count());
}

std::string format_date(double days) {
  namespace chrono = std::chrono;
  const chrono::minutes time(std::llround(days * 24 * 60));
  const auto day = chrono::floor<chrono::days>(time);
  const chrono::year_month_day date{chrono::sys_days(day)};
  const auto minutes = (time - day).count();
  return fmt::format("{:04}-{:02}-{:02}{}", static_cast<int>(date.year()),
                     static_cast<unsigned>(date.month()), static_cast<unsigned>(date.day()),
                     minutes == 0 ? "" : fmt::format(" {:02}:{:02}", minutes / 60, minutes % 60));
}

}  // namespace contagium
