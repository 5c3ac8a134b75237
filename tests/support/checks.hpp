#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <filesystem>
#include <functional>

#include "contagium/analysis/run.hpp"

namespace contagium::test {

using testing::ElementsAre;
using testing::HasSubstr;

/// Within a relative tolerance.
[[nodiscard]] testing::Matcher<double> Close(double expected, double tolerance = 1e-12);

/// The message of the `Refusal` that `action` throws, or "(not refused)".
[[nodiscard]] std::string refusal_of(const std::function<void()>& action);

/// Runs `check` with each Highway target that this machine has.
void on_every_target(const std::function<void()>& check);

/// Runs a command. Options are written "name=value name=value"; `data` is the text of its data
/// file.
[[nodiscard]] Result run_with(std::string_view command, std::string_view options,
                              std::string_view data = {});
[[nodiscard]] std::string refusal_with(std::string_view command, std::string_view options,
                                       std::string_view data = {});

/// The path of a file in examples/.
[[nodiscard]] std::string example(std::string_view name);

/// A file that is deleted with this object.
class TemporaryFile {
 public:
  TemporaryFile(std::string_view name, std::string_view contents);
  TemporaryFile(const TemporaryFile&) = delete;
  ~TemporaryFile();
  [[nodiscard]] std::string path() const { return path_; }

 private:
  std::filesystem::path path_;
};

}  // namespace contagium::test
