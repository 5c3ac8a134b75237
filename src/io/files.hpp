#pragma once

#include <cstdio>
#include <functional>
#include <memory>
#include <ostream>
#include <string>
#include <vector>

namespace contagium {

using InputFile = std::unique_ptr<std::FILE, int (*)(std::FILE*)>;

/// Opens a file, or standard input for "-". A refusal gives the cause.
[[nodiscard]] InputFile open_input(const std::string& path);

/// What messages call the file.
[[nodiscard]] std::string source_name(const std::string& path);

/// The whole of a small text file, such as a model.
[[nodiscard]] std::string read_document(const std::string& path);

/// Refuses a path that cannot be written, or that is one of the inputs under any name.
void check_output(const std::string& path, const std::vector<std::string>& inputs);

/// Writes a file whole or not at all: if `write` throws, what was at `path` stays.
void write_file(const std::string& path, const std::function<void(std::ostream&)>& write);

}  // namespace contagium
