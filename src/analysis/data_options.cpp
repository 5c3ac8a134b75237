#include "analysis/data_options.hpp"

#include <algorithm>

namespace contagium {

using enum Option::Kind;

std::vector<Option> data_options() {
  return {
      {"data", kTable, "FILE", "The data file; - is standard input.", "", true},
      {"col", kAssignments, "ROLE=NAME", "Use the column NAME for a role."},
      {"where", kAssignments, "NAME=VALUE",
       "Keep only the rows with this value. Values given for one column are alternatives."},
      {"by", kText, "NAME", "Repeat the analysis for each value in this column."},
  };
}

Data chosen_data(const Request& request) {
  return {request.table("data"),
          request.command().roles,
          {request.assignments("col"), request.assignments("where")}};
}

bool uses_column(const Request& request, std::string_view name) {
  std::vector<std::string> named;
  for (const auto& choice : request.assignments("col")) named.push_back(choice.second);
  for (const auto& condition : request.assignments("where")) named.push_back(condition.first);
  if (request.has("by")) named.push_back(request.text("by"));
  for (const Option& option : request.command().options) {
    if (option.kind == kColumns) named = joined(named, request.texts(option.name));
  }
  const std::vector<Role>& roles = request.command().roles;
  return std::any_of(named.begin(), named.end(), [&](auto& n) { return same_name(n, name); }) ||
         std::any_of(roles.begin(), roles.end(), [&](auto& role) { return role.rank(name) >= 0; });
}

}  // namespace contagium
