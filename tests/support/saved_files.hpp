#pragma once

#include <map>

#include "contagium/io/read.hpp"

namespace contagium::test {

/// Reads the bytes of a file, which messages call "in".
[[nodiscard]] Table read_bytes(std::string bytes, const ReadOptions& options = {});

/// The XML parts of a workbook, by path.
using Parts = std::map<std::string, std::string>;

/// A workbook with sheets named S1, S2 and so on, from the XML of their rows. Style 1 is a built-in
/// date, and style 2 has the format `custom`.
[[nodiscard]] Parts workbook_parts(const std::vector<std::string>& sheets,
                                   std::string_view strings = "", std::string_view custom = "0",
                                   bool from_1904 = false);

[[nodiscard]] std::string zipped(const Parts& parts);

/// The XML of a cell with inline text.
[[nodiscard]] std::string text_cell(std::string_view text);

}  // namespace contagium::test
