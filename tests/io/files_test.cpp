#include "io/files.hpp"

#include "support/checks.hpp"

namespace contagium::test {
namespace {

TEST(WriteFile, LeavesTheOldFileAndNoDraftWhenItFails) {
  const TemporaryFile file("out.txt", "old");
  const auto failing = [](std::ostream& out) {
    out << "new";
    throw Cancelled();
  };
  EXPECT_THROW(write_file(file.path(), failing), Cancelled);
  EXPECT_EQ(read_document(file.path()), "old");
  const std::filesystem::directory_iterator folder(
      std::filesystem::path(file.path()).parent_path());
  EXPECT_EQ(std::distance(begin(folder), end(folder)), 1);
}

TEST(CheckOutput, RefusesAnInputUnderAnotherName) {
  const TemporaryFile file("in.csv", "time\n1\n");
  const std::string link = file.path() + ".link";
  std::filesystem::create_symlink(file.path(), link);
  EXPECT_THAT(refusal_of([&] { check_output(link, {file.path()}); }), HasSubstr("also an input"));
  EXPECT_THAT(refusal_of([&] { check_output(link + "s/out.csv", {}); }), HasSubstr("cannot write"));
}

}  // namespace
}  // namespace contagium::test
