#include <csv.h>

#include <cerrno>
#include <cstring>
#include <optional>

#include "contagium/io/read.hpp"
#include "io/files.hpp"
#include "numeric/require.hpp"

namespace contagium {
namespace {

// Gathers libcsv's fields into a table. It never throws, since C code calls it.
class TableBuilder {
 public:
  TableBuilder(Table& table, const ReadOptions& options) : table_(table), options_(options) {}

  static void on_field(void* text, std::size_t size, void* self) {
    static_cast<TableBuilder*>(self)->fields_.emplace_back(static_cast<char*>(text), size);
  }
  static void on_row(int /*terminator*/, void* self) {
    static_cast<TableBuilder*>(self)->end_row();
  }

  [[nodiscard]] std::int64_t row() const { return row_ + 1; }
  [[nodiscard]] const std::string& problem() const { return problem_; }

 private:
  void end_row() {
    if (++row_ == 1) {
      read_header();
    } else if (fields_.size() != slots_.size() && problem_.empty()) {
      problem_ = fmt::format("row {}: it has {} cells, but the header has {}", row_, fields_.size(),
                             slots_.size());
    } else if (problem_.empty()) {
      for (std::size_t i = 0; i < slots_.size(); ++i) {
        if (slots_[i] >= 0) table_.columns[slots_[i]].push_back(fields_[i]);
      }
      table_.row_numbers.push_back(row_);
    }
    fields_.clear();
  }

  void read_header() {
    for (const std::string& name : fields_) {
      const bool wanted = !options_.wanted || options_.wanted(name);
      slots_.push_back(wanted ? std::ssize(table_.columns) : -1);
      wanted ? void(table_.columns.emplace_back(name)) : table_.unread_columns.push_back(name);
    }
  }

  Table& table_;
  const ReadOptions& options_;
  std::vector<std::string> fields_;
  std::vector<std::int64_t> slots_;
  std::int64_t row_ = 0;
  std::string problem_;
};

}  // namespace

Table read_table(const std::string& path, const ReadOptions& options, const Context& context) {
  const InputFile file = open_input(path);
  Table table{.source = source_name(path)};
  TableBuilder builder(table, options);
  csv_parser parser{};
  csv_init(&parser, CSV_STRICT | CSV_STRICT_FINI);
  const std::unique_ptr<csv_parser, void (*)(csv_parser*)> guard(&parser, csv_free);

  std::vector<char> block(1 << 16);
  bool parsed = true;
  while (const std::size_t size = std::fread(block.data(), 1, block.size(), file.get())) {
    context.checkpoint();
    parsed = csv_parse(&parser, block.data(), size, TableBuilder::on_field, TableBuilder::on_row,
                       &builder) == size;
    if (!parsed) break;
  }
  if (std::ferror(file.get()) != 0)
    refuse("cannot read {}: {}", table.source, std::strerror(errno));
  parsed = parsed && csv_fini(&parser, TableBuilder::on_field, TableBuilder::on_row, &builder) == 0;
  if (!builder.problem().empty()) refuse("{}, {}", table.source, builder.problem());
  if (!parsed) refuse("{}, row {}: a quotation mark is out of place", table.source, builder.row());
  if (table.columns.empty()) table.row_numbers.clear();
  return table;
}

}  // namespace contagium
