#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace contagium {

/// One row of a file, with its cells trimmed.
class Row {
 public:
  /// Starts afresh as the row with this number, as a spreadsheet would show it.
  void reset(std::int64_t number);
  /// Throws a `Refusal`, which does not name the file, past a limit.
  void push_back(std::string_view cell);

  [[nodiscard]] std::int64_t number() const { return number_; }
  [[nodiscard]] std::size_t size() const { return ends_.size() - 1; }
  /// Empty beyond the last cell.
  [[nodiscard]] std::string_view operator[](std::size_t i) const {
    return i < size() ? std::string_view(text_.data() + ends_[i], ends_[i + 1] - ends_[i])
                      : std::string_view();
  }
  /// All the cells, run together.
  [[nodiscard]] std::string_view text() const { return text_; }
  [[nodiscard]] std::size_t filled() const { return filled_; }
  /// The first cell that is not empty, and the position after the last.
  [[nodiscard]] std::size_t first_filled() const;
  [[nodiscard]] std::size_t extent() const;

 private:
  std::int64_t number_ = 1;
  std::string text_;
  std::vector<std::size_t> ends_{0};
  std::size_t filled_ = 0;
};

/// Takes each row that is not blank, and says whether to go on.
using RowSink = std::function<bool(const Row&)>;

/// Whether a cell is a number or a date, and so not the name of a column.
[[nodiscard]] bool is_value(std::string_view cell);

}  // namespace contagium
