// Writes the manual's page for each command from its declaration, or checks that they are current:
//   contagium_reference write|check FOLDER
#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <iostream>
#include <map>

#include "help.hpp"
#include "io/files.hpp"

namespace contagium::cli {
namespace {

std::string markdown(const std::string& text) {
  std::string escaped;
  for (const char c : text) {
    if (c == '*' || c == '|' || c == '<') escaped += '\\';
    escaped += c;
  }
  return escaped;
}

std::string option_table(const std::vector<Option>& options) {
  std::string table = "| Option | Meaning |\n|---|---|\n";
  for (const Option& option : options) {
    table += fmt::format("| `{}` | {} |\n", option_form(option), markdown(option_help(option)));
  }
  return table;
}

std::string command_page(const Command& command) {
  std::string page =
      fmt::format("# contagium {}\n\n{}\n\n    {}\n\n{}\n\n## Examples\n", command.name,
                  command.question, usage(command), markdown(command.description));
  for (const Example& example : command.examples) {
    page += fmt::format("\n{}\n\n    contagium {} {}\n", markdown(example.explanation),
                        command.name, example.arguments);
  }
  page += "\n## Options\n\n" + option_table(command.options) +
          "\nThe [output options](README.md#output-options) apply too.\n";
  if (!command.roles.empty()) page += "\n## Columns\n\n| Role | Meaning |\n|---|---|\n";
  for (const Role& role : command.roles) {
    page += fmt::format("| `{}` | {} |\n", role.name, markdown(role_help(role)));
  }
  return page;
}

std::map<std::string, std::string> pages() {
  std::map<std::string, std::string> pages;
  std::string index =
      "# Commands\n\nThese pages come from the commands' declarations. After changing one, run\n"
      "`scripts/build dev reference`.\n\n| Command | The question it answers |\n|---|---|\n";
  for (const Command& command : commands()) {
    std::string file = command.name + ".md";
    std::replace(file.begin(), file.end(), ' ', '-');
    pages[file] = command_page(command);
    index += fmt::format("| [`{}`]({}) | {} |\n", command.name, file, command.question);
  }
  pages["README.md"] = index + "\n## Output options\n\n" + option_table(output_options());
  return pages;
}

void update(const std::filesystem::path& folder, bool write) {
  for (const auto& page : pages()) {
    const std::string path = folder / page.first;
    if (write) write_file(path, [&](std::ostream& out) { out << page.second; });
    if (read_document(path) != page.second) {
      throw std::runtime_error(path + " is stale; run scripts/build dev reference");
    }
  }
}

}  // namespace
}  // namespace contagium::cli

int main(int argc, char** argv) try {
  if (argc != 3) throw std::runtime_error("usage: contagium_reference write|check FOLDER");
  contagium::cli::update(argv[2], std::string_view(argv[1]) == "write");
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
