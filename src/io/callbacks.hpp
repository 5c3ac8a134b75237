#pragma once

#include <exception>

namespace contagium {

/// Carries an exception across a C library, which it must not unwind.
class CallbackGuard {
 public:
  /// Does nothing once an action has failed.
  template <typename Action>
  void run(Action action) noexcept {
    if (failure_) return;
    try {
      action();
    } catch (...) {
      failure_ = std::current_exception();
    }
  }

  void rethrow() const {
    if (failure_) std::rethrow_exception(failure_);
  }

 private:
  std::exception_ptr failure_;
};

}  // namespace contagium
