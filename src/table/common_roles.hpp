#pragma once

#include "table/roles.hpp"

namespace contagium {

// Roles that several commands share, with the names that exports give them. A command may reword
// the help.

[[nodiscard]] Role id_role();
[[nodiscard]] Role count_role();
[[nodiscard]] Role household_role();
[[nodiscard]] Role infector_role();
[[nodiscard]] Role x_role();
[[nodiscard]] Role y_role();
[[nodiscard]] Role latitude_role();
[[nodiscard]] Role longitude_role();

/// The names for the onset of symptoms: one tier of the aliases of a role for times.
[[nodiscard]] std::string onset_aliases();

}  // namespace contagium
