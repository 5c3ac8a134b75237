#pragma once

#include <chrono>

#include "contagium/numeric/context.hpp"

namespace contagium::cli {

/// While it lives, Ctrl-C stops the work of its context, and long work shows progress on standard
/// error if that is a terminal.
class Console {
 public:
  explicit Console(int threads);
  Console(const Console&) = delete;
  ~Console() { clear_progress(); }

  [[nodiscard]] Context& context() { return context_; }
  void clear_progress();

 private:
  void show_progress(std::string_view task, double fraction);

  Context context_;
  std::chrono::steady_clock::time_point next_update_;
  bool showing_ = false;
};

/// Whether Ctrl-C was pressed.
[[nodiscard]] bool interrupted();

}  // namespace contagium::cli
