// A date that is read can be written, and then reads as the same day.
#include <cmath>

#include "fuzz.hpp"
#include "table/dates.hpp"

void contagium::fuzz::try_input(std::string_view text) {
  const std::optional<WrittenDate> date = scan_date(text, true);
  if (!date) return;
  for (const DateOrder order : kDateOrders) {
    const std::optional<double> time = date->read(order);
    check(time ? std::floor(parse_date(format_date(*time)).value_or(NAN)) == std::floor(*time)
               : !date->fault(order).empty());
  }
}
