#include <iostream>

#include "command_line.hpp"
#include "console.hpp"
#include "contagium/io/read.hpp"
#include "contagium/render/write.hpp"
#include "io/destination.hpp"
#include "render/escape.hpp"
#include "render/terminal.hpp"

namespace contagium::cli {
namespace {

void show(const Result& result, const Destination& destination, const Context& context) {
  if (!destination.path().empty()) {
    destination.save(result, context);
    write_text(std::cout, result);
    std::cout << "\nWrote " << for_terminal(destination.path()) << '\n';
    return;
  }
  destination.render(std::cout, result);
  if (destination.holds_warnings()) return;
  for (const std::string& warning : result.warnings) std::cerr << wrapped(warning, "Warning: ");
}

void execute(CommandLine line) {
  if (!line.message.empty()) {
    std::cout << line.message;
    return;
  }
  const auto given = [&](const char* name) {
    return line.output.contains(name) ? line.output.at(name) : "";
  };
  const Destination destination(*line.command, line.arguments,
                                given("output") == "-" ? "" : given("output"), given("format"),
                                given("table"));
  Console console(line.threads);
  load_files(line.command->name, line.arguments, console.context());
  const Result result = run(line.command->name, line.arguments, console.context());
  console.clear_progress();
  show(result, destination, console.context());
}

int fail(int status, std::string_view message) {
  std::cerr << "contagium: " << for_terminal(interrupted() ? "interrupted" : message) << '\n';
  return interrupted() ? 1 : status;
}

}  // namespace
}  // namespace contagium::cli

int main(int argc, char** argv) {
  using namespace contagium::cli;
  std::ios::sync_with_stdio(false);
  try {
    execute(parse_command_line({argv + 1, argv + argc}));
    return std::cout.flush() ? 0 : fail(1, "cannot write to standard output");
  } catch (const contagium::Refusal& refusal) {
    return fail(2, refusal.what());
  } catch (const std::bad_alloc&) {
    return fail(1, "out of memory");
  } catch (const std::exception& error) {
    return fail(1, error.what());
  }
}
