#pragma once

#include <memory>
#include <utility>

#include "table/dates.hpp"
#include "table/missing.hpp"
#include "table/roles.hpp"

namespace contagium {

/// Pairs written as `name=value`.
using Assignments = std::vector<std::pair<std::string, std::string>>;

/// The user's choices about how a table is read.
struct DataOptions {
  Assignments columns;  ///< Role, and the name of its column.
  Assignments where;    ///< Column, and a value. Several values for one column are alternatives.
  std::optional<DateOrder> date_order;  ///< Without it, each column must settle its own.
  std::optional<char> decimal_mark;     ///< Likewise.
};

/// Times as plain numbers or, if `dates`, as days since 1 January 1970.
struct Times {
  std::vector<double> values;
  bool dates = false;
  std::optional<DateOrder> order;  ///< Of the dates, if the data or the user settled one.

  /// A time on the same clock from the text of an option.
  [[nodiscard]] double parse(std::string_view option, std::string_view text) const;
  /// The same for the end of a period: if the data has times of day, a date means all of that day.
  [[nodiscard]] double parse_end(std::string_view option, std::string_view text) const;
  /// "2024-03-31", or "time 12.5".
  [[nodiscard]] std::string describe(double time) const;
};

/// What an analysis did with its data, for its result to report.
struct DataLog {
  Assignments columns;  ///< Role, and the column that played it.
  std::vector<std::string> warnings;
};

struct ColumnCells;

/// Chosen rows of a table, whose columns are read by role. It must not outlive the table.
/// Views made from one another share a log, but for those from `groups`.
class Data {
 public:
  Data(const Table& table, std::vector<Role> roles, const DataOptions& options = {});

  [[nodiscard]] std::size_t size() const { return rows_.size(); }
  [[nodiscard]] const std::string& source() const { return table_->source; }
  [[nodiscard]] const DataLog& log() const { return *log_; }
  [[nodiscard]] bool has(std::string_view role) const { return find(role) != nullptr; }
  /// Whether the user named the column for a role.
  [[nodiscard]] bool is_chosen(std::string_view role) const;
  [[nodiscard]] const std::string& column_name(std::string_view role) const;

  /// A view in which the column that the user named in `option` plays a new role.
  [[nodiscard]] Data with_role(std::string role, std::string_view column_name,
                               std::string_view option) const;
  /// The rows that have a value for each role. A warning counts and locates the others.
  [[nodiscard]] Data complete(const std::vector<std::string>& roles) const;
  /// One view for each value of a role, in order of first appearance.
  [[nodiscard]] std::vector<std::pair<std::string, Data>> groups(std::string_view role) const;

  /// These refuse a cell that they cannot read. A missing cell is an empty label, a NaN among
  /// numbers and times, and a refusal among counts.
  [[nodiscard]] std::vector<std::string_view> labels(std::string_view role) const;
  [[nodiscard]] std::vector<double> numbers(std::string_view role) const;
  [[nodiscard]] std::vector<std::int64_t> counts(std::string_view role) const;
  [[nodiscard]] Times times(std::string_view role) const;
  /// The id of each row, or nothing if no column holds them.
  [[nodiscard]] std::vector<std::string_view> ids() const;

  /// Refuses with `FILE, row 14, column "onset": PROBLEM`.
  [[noreturn]] void refuse_row(std::size_t index, std::string_view role,
                               std::string_view problem) const;
  [[nodiscard]] std::int64_t row_number(std::size_t index) const;
  /// The file's numbers for some rows of this view: "rows 4, 9 and 12".
  [[nodiscard]] std::string locate(const std::vector<std::size_t>& indices) const;
  void warn(std::string warning) const;
  /// Warns if a value of the role "id" repeats among rows that agree in the roles `within`.
  void warn_of_repeated_ids(const std::vector<std::string>& within) const;

 private:
  Data(const Data& whole, std::vector<std::size_t> rows);
  [[nodiscard]] const Role& declared(std::string_view role) const;
  [[nodiscard]] const Column* find(std::string_view role) const;
  [[nodiscard]] const Column& column(std::string_view role) const;
  [[nodiscard]] std::vector<const Column*> best_fits(std::string_view role) const;
  [[nodiscard]] const Column* id_column() const;
  [[nodiscard]] ColumnCells cells(std::string_view role) const;
  void select(const Assignments& where);

  const Table* table_;
  std::vector<Role> roles_;
  std::vector<std::pair<std::string, const Column*>> chosen_;
  std::vector<std::size_t> rows_;
  std::shared_ptr<DataLog> log_;
  std::optional<DateOrder> date_order_;
  std::optional<char> decimal_mark_;
};

}  // namespace contagium
