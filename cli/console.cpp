#include "console.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <csignal>
#include <utility>

namespace contagium::cli {
namespace {

using Clock = std::chrono::steady_clock;
using namespace std::chrono_literals;

std::atomic<bool> signalled = false;

}  // namespace

bool interrupted() { return signalled; }

Console::Console(int threads) : next_update_(Clock::now() + 500ms) {
  // No SA_RESTART, so that a wait for standard input ends too. A second signal kills at once.
  struct sigaction action {};
  action.sa_handler = [](int) { signalled = true; };
  action.sa_flags = static_cast<int>(SA_RESETHAND);
  for (const int signal : {SIGINT, SIGTERM}) sigaction(signal, &action, nullptr);

  context_.threads = threads;
  context_.should_stop = interrupted;
  if (isatty(STDERR_FILENO) != 0) {
    context_.on_progress = [this](auto task, double fraction) { show_progress(task, fraction); };
  }
}

void Console::show_progress(std::string_view task, double fraction) {
  if (Clock::now() < next_update_) return;
  next_update_ = Clock::now() + 100ms;
  showing_ = true;
  fmt::print(stderr, "\r{}: {:.0f}%\x1b[K", task, 100 * fraction);
}

void Console::clear_progress() {
  if (std::exchange(showing_, false)) std::fputs("\r\x1b[K", stderr);
}

}  // namespace contagium::cli
