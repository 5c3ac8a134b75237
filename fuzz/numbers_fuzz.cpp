// Whatever is read with a decimal point is read alike with the marks exchanged, and agrees with
// strtod where that reads all of it.
#include <cmath>
#include <string>

#include "fuzz.hpp"
#include "table/numbers.hpp"

void contagium::fuzz::try_input(std::string_view text) {
  const std::optional<double> value = parse_written_number(text, '.');
  std::string other(text);
  for (char& c : other) c = c == '.' ? ',' : c == ',' ? '.' : c;
  // Only commas group digits in twos, so that reading may fail.
  if (const std::optional<double> same = parse_written_number(other, ',')) check(same == value);
  if (!value) return;
  check(std::isfinite(*value));
  const std::string plain(text);
  char* end = nullptr;
  const double expected = std::strtod(plain.c_str(), &end);
  check(*end != 0 || expected == *value);
}
