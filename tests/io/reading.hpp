#pragma once

#include "support/checks.hpp"
#include "support/saved_files.hpp"

namespace contagium::test {

/// A table on one line: "id=1|2 onset=a|b".
inline std::string shown(const Table& table) {
  std::string text;
  for (const Column& column : table.columns) {
    text += (text.empty() ? "" : " ") + column.name() + '=';
    for (std::size_t row = 0; row < column.size(); ++row)
      text.append(row > 0 ? "|" : "").append(column[row]);
  }
  return text;
}

inline std::string read_refusal(const std::string& bytes, const ReadOptions& options = {}) {
  return refusal_of([&] { static_cast<void>(read_bytes(bytes, options)); });
}

inline ReadOptions wanting_onset() {
  return {[](std::string_view name) { return name == "onset"; }};
}

inline std::string repeated(std::string_view text, std::size_t times) {
  std::string all;
  for (std::size_t i = 0; i < times; ++i) all += text;
  return all;
}

}  // namespace contagium::test
