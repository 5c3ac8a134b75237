#pragma once

#include "fuzz.hpp"
#include "io/encoding.hpp"
#include "table/data.hpp"

namespace contagium::fuzz {

/// A table is rectangular UTF-8, and its first column can be tried as times.
inline void check_cells(const Table& table) {
  for (const Column& column : table.columns) {
    check(column.size() == table.row_numbers.size());
    for (std::size_t row = 0; row < column.size(); ++row) check(is_utf8(column[row]));
  }
  const Data data(table, {{"time"}}, {{{"time", table.columns.at(0).name()}}});
  check(data.times("time").values.size() == table.rows());
}

}  // namespace contagium::fuzz
