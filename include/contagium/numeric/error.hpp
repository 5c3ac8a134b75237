#pragma once

#include <stdexcept>

namespace contagium {

/// The input or the options cannot be used. The message names the cause and where it lies.
class Refusal : public std::invalid_argument {
 public:
  using std::invalid_argument::invalid_argument;
};

/// The work was stopped on request: see `Context`.
class Cancelled : public std::runtime_error {
 public:
  Cancelled() : std::runtime_error("interrupted") {}
};

}  // namespace contagium
