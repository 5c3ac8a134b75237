#include "io/header.hpp"

#include <algorithm>

#include "io/encoding.hpp"
#include "io/limits.hpp"

namespace contagium {
namespace {

constexpr std::size_t kOpeningRows = 100;
constexpr std::size_t kLongestName = 500;

HeaderFit fit_as_header(const Row& row, std::size_t widest, const ReadOptions& options) {
  HeaderFit fit;
  // "Cases", alone above a wider table, is a title. "Date:" labels the cell beside it.
  const bool title = row.extent() == 1 && widest > 1;
  for (std::size_t i = 0; i < row.size(); ++i) {
    if (row[i].empty() || is_value(row[i])) continue;
    ++fit.names;
    const bool label = row[i].ends_with(':') && row.filled() <= 2;
    if (title || label || !options.wanted || row[i].size() > kLongestName) continue;
    if (options.wanted(as_utf8(row[i]))) ++fit.wanted;
  }
  fit.has_wanted = fit.wanted > 0;
  fit.only_names = fit.names == row.filled();
  // A header may leave one column unnamed, and should not lose to a row of text for that.
  if (!fit.has_wanted) fit.names = std::min(fit.names, std::max<std::size_t>(3, widest - 1));
  if (!fit.has_wanted && !fit.only_names) fit.names = std::min<std::size_t>(fit.names, 1);
  return fit;
}

}  // namespace

bool Opening::add(const Row& row) {
  rows.push_back(row);
  bytes += row.text().size() + row.size();
  return rows.size() < kOpeningRows && bytes < limits::kMegabyte;
}

Header find_header(const Opening& opening, const ReadOptions& options) {
  const std::vector<Row>& rows = opening.rows;
  std::size_t widest = 0;
  for (const Row& row : rows) widest = std::max(widest, row.filled());
  Header best{0, fit_as_header(rows[0], widest, options)};
  for (std::size_t i = 1; i < rows.size(); ++i) {
    const HeaderFit fit = fit_as_header(rows[i], widest, options);
    // Of two rows that fit equally, the first is a title if a gap follows it.
    const bool set_apart = i == best.index + 1 && rows[i].number() > rows[i - 1].number() + 1;
    if (fit > best.fit || (fit == best.fit && fit.only_names && set_apart)) {
      best = {i, fit};
    }
  }
  return best;
}

}  // namespace contagium
