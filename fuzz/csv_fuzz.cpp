#include "cells.hpp"
#include "support/saved_files.hpp"

void contagium::fuzz::try_input(std::string_view text) {
  check_cells(test::read_bytes(std::string(text)));
}
