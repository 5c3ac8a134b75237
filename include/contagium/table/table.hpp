#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace contagium {

/// A named column of UTF-8 text. Cells become numbers or dates when a command reads them.
class Column {
 public:
  explicit Column(std::string name, const std::vector<std::string>& cells = {});

  void push_back(std::string_view cell) {
    text_.append(cell);
    ends_.push_back(text_.size());
  }
  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] std::size_t size() const { return ends_.size() - 1; }
  [[nodiscard]] std::string_view operator[](std::size_t row) const {
    return {text_.data() + ends_[row], ends_[row + 1] - ends_[row]};
  }

 private:
  std::string name_;
  std::string text_;
  std::vector<std::size_t> ends_{0};
};

/// A user's data: columns of equal length.
struct Table {
  std::string source = "the data";  ///< What messages call it.
  std::vector<Column> columns;
  /// The number of each row in its file, for messages. If it is empty, rows count from 1.
  std::vector<std::int64_t> row_numbers;
  std::vector<std::string> unread_columns;  ///< The names of columns that were not loaded.
  std::vector<std::string> warnings;        ///< From reading the file. Results repeat them.
  /// The decimal mark that the file suggests. It helps with numbers that read two ways, as 1,234
  /// does.
  char decimal_mark = '.';
  bool dates_from_1904 = false;  ///< Whether Excel's serial numbers count from 1904, not 1900.

  [[nodiscard]] std::size_t rows() const { return columns.empty() ? 0 : columns.front().size(); }
};

}  // namespace contagium
