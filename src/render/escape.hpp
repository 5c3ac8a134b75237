#pragma once

#include <string>
#include <string_view>

namespace contagium {

// Each of these keeps a user's text as text, and replaces bytes that are not UTF-8.

/// Control characters, and marks that reverse the direction of writing, become visible escapes.
[[nodiscard]] std::string for_terminal(std::string_view text);
[[nodiscard]] std::string for_html(std::string_view text);
/// With its quotation marks. It is safe inside a script element too.
[[nodiscard]] std::string for_json(std::string_view text);
/// Quoted if need be, and led by an apostrophe if a spreadsheet would run it as a formula.
[[nodiscard]] std::string for_csv(std::string_view text);

}  // namespace contagium
