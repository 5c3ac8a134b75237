#pragma once

#include "table/data.hpp"

namespace contagium {

/// The cells of one column, which are read together since they share a notation.
struct ColumnCells {
  const Data& data;
  const Table& table;
  std::string_view role;
  std::vector<std::string_view> text;   ///< Empty where the value is missing.
  std::optional<DateOrder> date_order;  ///< These two are the user's choices.
  std::optional<char> decimal_mark;

  /// Refuses with the place and text of a cell, and then `problem`: "is not a date".
  [[noreturn]] void refuse_cell(std::size_t index, std::string_view problem) const;
  /// `"13/01/2024" in row 5`.
  [[nodiscard]] std::string cite(std::size_t index) const;
};

/// NaN where a value is missing. `counts` says that whole numbers are expected.
[[nodiscard]] std::vector<double> read_numbers(const ColumnCells& cells, bool counts = false);

/// Dates if the column holds any, and otherwise numbers.
[[nodiscard]] Times read_times(const ColumnCells& cells);

}  // namespace contagium
