#pragma once

#include <filesystem>
#include <fstream>

#include "contagium/analysis/run.hpp"
#include "contagium/io/read.hpp"
#include "measure.hpp"
#include "table/data.hpp"

namespace contagium::bench {

/// Times the reading of some columns of a file as counts, and then a whole fit, reading included.
inline void time_reading_and_fitting(const std::string& command, const std::string& name,
                                     const std::string& text,
                                     const std::vector<std::string>& columns) {
  const auto path = std::filesystem::temp_directory_path() / "contagium-bench-fit.csv";
  std::ofstream(path) << text;
  const auto load = [&] {
    Arguments arguments;
    arguments.options.emplace("data", path);
    load_files(command, arguments);
    return arguments;
  };
  const double reading = seconds(name + ", reading", [&] {
    const Arguments arguments = load();
    for (const std::string& column : columns) {
      static_cast<void>(Data(arguments.tables.at("data"), {{column}}).counts(column));
    }
  });
  const double whole = seconds(name + ", reading and fitting",
                               [&] { static_cast<void>(run(command, load(), one_core())); });
  fmt::print("The whole takes {:.1f} times as long as reading\n", whole / reading);
  std::filesystem::remove(path);
}

}  // namespace contagium::bench
