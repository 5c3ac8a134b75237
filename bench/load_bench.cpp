// Loads a line list, as a command does: the file, its dates and numbers, and the check of its ids.
#include <filesystem>
#include <fstream>
#include <random>

#include "contagium/io/read.hpp"
#include "measure.hpp"
#include "table/common_roles.hpp"
#include "table/data.hpp"

namespace {

using namespace contagium;
using namespace contagium::bench;

void write_line_list(const std::string& path, int rows) {
  std::ofstream out(path);
  out << "case_id,name,sex,age,district,date_onset,date_report,lat,lon,outcome,notes\n";
  std::minstd_rand random(1);
  for (int i = 0; i < rows; ++i) {
    const auto n = random();
    out << fmt::format(
        "C{0:07},Person {0},{1},{2},District {3},2024-{4:02}-{5:02},2025-{4:02}-{5:02},8.{6:05},"
        "-13.{6:05},{7},\"fever, cough\"\n",
        i, "FM"[n % 2], n % 90, n % 37, n % 12 + 1, n / 12 % 28 + 1, n % 100'000,
        n % 5 == 0 ? "died" : "recovered");
  }
}

void read_cells(const Table& table, const std::vector<Role>& roles) {
  const Data data(table, roles);
  data.warn_of_repeated_ids({});
  const std::size_t read = data.times("date_onset").values.size() + data.numbers("latitude").size();
  require_agreement("The cells read", static_cast<double>(read),
                    2 * static_cast<double>(table.rows()), 0);
}

// Prints the rate of loading, and returns the seconds for loading and reading the cells.
double measure(int rows) {
  const std::string path =
      std::filesystem::temp_directory_path() / fmt::format("cases-{}.csv", std::random_device()());
  write_line_list(path, rows);
  const double megabytes = static_cast<double>(std::filesystem::file_size(path)) / 1e6;
  const std::vector<Role> roles{id_role(), {"date_onset"}, latitude_role()};
  const ReadOptions options{[&](std::string_view name) {
    return std::any_of(roles.begin(), roles.end(),
                       [&](auto& role) { return role.rank(name) >= 0; });
  }};
  const double load = seconds(fmt::format("load {} rows, 3 of 11 columns", rows),
                              [&] { static_cast<void>(read_table(path, options)); });
  const double whole = seconds("  and read their dates, numbers and ids",
                               [&] { read_cells(read_table(path, options), roles); });
  std::filesystem::remove(path);
  fmt::print("{:.0f} MB at {:.0f} MB/s (target 100); with the cells {:.0f} MB/s, in {:.0f} MB\n",
             megabytes, megabytes / load, megabytes / whole, peak_megabytes());
  return whole;
}

}  // namespace

int main() {
  const double small = measure(100'000);
  const double large = measure(1'000'000);
  fmt::print("Ten times the rows take {:.1f} times as long\n", large / small);
}
