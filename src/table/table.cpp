#include "contagium/table/table.hpp"

#include <utility>

namespace contagium {

Column::Column(std::string name, const std::vector<std::string>& cells) : name_(std::move(name)) {
  for (const std::string& cell : cells) push_back(cell);
}

}  // namespace contagium
