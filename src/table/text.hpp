#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace contagium {

[[nodiscard]] std::string_view trimmed(std::string_view text);

/// The trimmed pieces between separators. Empty text has no pieces.
[[nodiscard]] std::vector<std::string_view> split(std::string_view text, char separator);

[[nodiscard]] std::string lowercase(std::string_view text);

/// A user's text in quotation marks, cut short if it is long.
[[nodiscard]] std::string in_quotes(std::string_view text);

/// "a", "a or b", "a, b or c".
[[nodiscard]] std::string listed(const std::vector<std::string>& items, std::string_view last_word);

/// "1 case", "2,000 cases".
[[nodiscard]] std::string counted(std::int64_t count, std::string_view noun);

}  // namespace contagium
