// Cells of text, read as labels, numbers, counts and times.
#include <algorithm>
#include <cmath>

#include "numeric/require.hpp"
#include "table/data.hpp"
#include "table/dates.hpp"
#include "table/numbers.hpp"
#include "table/text.hpp"

namespace contagium {

bool is_missing(std::string_view cell) {
  cell = trimmed(cell);
  return cell.empty() || cell == "NA";
}

std::vector<std::string_view> Data::labels(std::string_view role) const {
  const Column& cells = column(role);
  std::vector<std::string_view> labels;
  labels.reserve(size());
  for (const std::size_t row : rows_) {
    labels.push_back(is_missing(cells[row]) ? std::string_view() : trimmed(cells[row]));
  }
  return labels;
}

std::vector<double> Data::numbers(std::string_view role) const {
  std::vector<double> numbers;
  for (const std::string_view cell : labels(role)) {
    const double value = parse_number(cell).value_or(kMissing);
    if (!cell.empty() && !std::isfinite(value)) {
      refuse_row(numbers.size(), role, in_quotes(cell) + " is not a number");
    }
    numbers.push_back(value);
  }
  return numbers;
}

std::vector<std::int64_t> Data::counts(std::string_view role) const {
  std::vector<std::int64_t> counts;
  for (const double value : numbers(role)) {
    if (std::isnan(value)) refuse_row(counts.size(), role, "the value is missing");
    if (!is_whole(value) || value < 0) {
      refuse_row(counts.size(), role, fmt::format("{} is not a whole number, 0 or more", value));
    }
    counts.push_back(static_cast<std::int64_t>(value));
  }
  return counts;
}

Times Data::times(std::string_view role) const {
  const std::vector<std::string_view> cells = labels(role);
  const auto is_date = [](std::string_view cell) { return parse_date(cell).has_value(); };
  if (std::none_of(cells.begin(), cells.end(), is_date)) return {numbers(role), false};
  Times times{.dates = true};
  for (const std::string_view cell : cells) {
    const std::optional<double> day = parse_date(cell);
    if (!day && !cell.empty()) {
      refuse_row(times.values.size(), role, in_quotes(cell) + " is not a date");
    }
    times.values.push_back(day.value_or(kMissing));
  }
  return times;
}

double Times::parse(std::string_view option, std::string_view text) const {
  const std::optional<double> time = dates ? parse_date(text) : parse_number(text);
  if (!time || !std::isfinite(*time)) {
    refuse("{} is {}, but must be {}", option, in_quotes(text),
           dates ? "a date such as 2024-03-31, since the data has dates"
                 : "a number, since the times in the data are numbers");
  }
  return *time;
}

std::string Times::describe(double time) const {
  return dates ? format_date(time) : fmt::format("time {:.10g}", time);
}

}  // namespace contagium
