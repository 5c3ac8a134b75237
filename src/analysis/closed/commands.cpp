#include "analysis/command.hpp"

namespace contagium {

Command size_command();

std::vector<Command> forecast_commands() { return {size_command()}; }

}  // namespace contagium
