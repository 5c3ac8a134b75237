#include "output.hpp"

#include <algorithm>
#include <filesystem>
#include <iostream>

#include "contagium/render/write.hpp"
#include "io/files.hpp"
#include "numeric/require.hpp"
#include "render/escape.hpp"
#include "render/terminal.hpp"
#include "table/text.hpp"

namespace contagium::cli {
namespace {

std::string format_of(const std::string& path) {
  const std::string extension = lowercase(std::filesystem::path(path).extension().string());
  if (extension == ".txt") return "text";
  if (extension == ".htm") return "html";
  if (extension == ".html" || extension == ".json" || extension == ".csv" || extension == ".toml")
    return extension.substr(1);
  refuse(
      "-o: the format of {} is not clear; end it in .html, .json, .csv or .txt, or give --format",
      in_quotes(path));
}

std::vector<std::string> input_files(const CommandLine& line) {
  std::vector<std::string> files;
  for (const auto& [name, value] : line.arguments.options) {
    const Option::Kind kind = line.command->find_option(name)->kind;
    if (kind == Option::Kind::kTable || kind == Option::Kind::kDocument) files.push_back(value);
  }
  return files;
}

}  // namespace

Output::Output(const CommandLine& line) {
  const auto given = [&](const char* name) {
    return line.output.contains(name) ? line.output.at(name) : "";
  };
  path_ = given("output") == "-" ? "" : given("output");
  format_ = given("format");
  table_ = given("table");
  if (format_.empty())
    format_ = !path_.empty() ? format_of(path_) : table_.empty() ? "text" : "csv";
  if (!table_.empty() && format_ != "csv")
    refuse("--table is for CSV, but the format is {}", format_);
  if (format_ == "toml" && (!line.command->gives_model || line.arguments.options.contains("by")))
    refuse("TOML is for a fitted model, which only fit families gives, and not with --by");
  if (!path_.empty()) check_output(path_, input_files(line));
}

void Output::render(std::ostream& out, const Result& result) const {
  if (format_ == "json") return write_json(out, result);
  if (format_ == "csv") return write_csv(out, result, table_);
  if (format_ == "html") return write_html(out, result);
  if (format_ != "toml") return write_text(out, result);
  out << std::get<std::string>(
      std::ranges::find(result.values, "model_file", &Figure::name)->value);
}

void Output::write(const Result& result, const Context& context) const {
  if (!path_.empty()) {
    write_file(path_, [&](std::ostream& out) {
      render(out, result);
      context.checkpoint();
    });
    write_text(std::cout, result);
    std::cout << "\nWrote " << for_terminal(path_) << '\n';
    return;
  }
  render(std::cout, result);
  if (format_ != "csv" && format_ != "toml") return;
  // These have no place for warnings.
  for (const std::string& warning : result.warnings) std::cerr << wrapped(warning, "Warning: ");
}

}  // namespace contagium::cli
