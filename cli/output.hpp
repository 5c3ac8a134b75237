#pragma once

#include "command_line.hpp"

namespace contagium::cli {

/// Where a result goes, and in which format.
class Output {
 public:
  /// Refuses what cannot be written, before any work is done.
  explicit Output(const CommandLine& line);

  void write(const Result& result, const Context& context) const;

 private:
  void render(std::ostream& out, const Result& result) const;

  std::string path_;  // Empty for standard output.
  std::string format_;
  std::string table_;
};

}  // namespace contagium::cli
