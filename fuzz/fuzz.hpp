#pragma once

#include <cstdint>
#include <cstdlib>
#include <string_view>

#include "contagium/numeric/error.hpp"

namespace contagium::fuzz {

/// Each target defines this. It may throw a `Refusal`; anything else is a fault.
void try_input(std::string_view text);

inline void check(bool holds) {
  if (!holds) std::abort();
}

}  // namespace contagium::fuzz

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  try {
    contagium::fuzz::try_input({reinterpret_cast<const char*>(bytes), size});
  } catch (const contagium::Refusal&) {
  }
  return 0;
}
