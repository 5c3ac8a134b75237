#include "table/roles.hpp"

#include "numeric/require.hpp"
#include "table/text.hpp"

namespace contagium {
namespace {

std::string letters_and_digits(std::string_view name) {
  std::string kept = lowercase(name);
  std::erase_if(kept, [](unsigned char c) {
    return c < 0x80 && !(c >= 'a' && c <= 'z') && !(c >= '0' && c <= '9');
  });
  return kept;
}

}  // namespace

bool same_name(std::string_view a, std::string_view b) {
  return letters_and_digits(a) == letters_and_digits(b);
}

int Role::rank(std::string_view column_name) const {
  if (same_name(column_name, name)) return 0;
  for (std::size_t tier = 0; tier < aliases.size(); ++tier) {
    for (const std::string_view alias : split(aliases[tier], ' ')) {
      if (same_name(column_name, alias)) return static_cast<int>(tier) + 1;
    }
  }
  return -1;
}

const Column& named_column(const Table& table, std::string_view name, std::string_view option) {
  std::vector<const Column*> exact;
  std::vector<const Column*> close;
  for (const Column& column : table.columns) {
    if (column.name() == name) exact.push_back(&column);
    if (same_name(column.name(), name)) close.push_back(&column);
  }
  const std::vector<const Column*>& found = exact.empty() ? close : exact;
  if (found.empty()) {
    refuse("{}: {} has no column {}; its columns are {}", option, table.source, in_quotes(name),
           column_list(table));
  }
  if (found.size() > 1) {
    refuse("{}: {} has {} columns named {}; rename all but one", option, table.source, found.size(),
           in_quotes(name));
  }
  return *found.front();
}

std::string column_list(const Table& table) {
  constexpr std::size_t kMostListed = 100;
  std::vector<std::string> names;
  for (const Column& column : table.columns) names.push_back(in_quotes(column.name()));
  for (const std::string& name : table.unread_columns) names.push_back(in_quotes(name));
  if (const std::size_t count = names.size(); count > kMostListed) {
    names.resize(kMostListed);
    names.push_back(fmt::format("{} more", count - kMostListed));
  }
  return listed(names, "and");
}

}  // namespace contagium
