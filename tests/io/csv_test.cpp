#include "io/limits.hpp"
#include "io/reading.hpp"

namespace contagium::test {
namespace {

using namespace std::string_literals;

TEST(ReadCsv, TakesEverySeparatorAndLineEnding) {
  for (const char* text :
       {"a,b\n1,2\n3,4\n", "a;b\r\n1;2\r\n3;4", "a\tb\r1\t2\r3\t4\r", "a|b\n1|2\r\n3|4\r\x1A",
        "sep=:\na:b\n1:2\n3:4\n", "\xEF\xBB\xBF\"sep=;\"\r\na;b\r\n1;2\r\n3;4\r\n",
        " a , \"b\" \n\u00A01, 2\n\n3 ,\"4\"\n,\n", ",a,,b,\n,1,,2,\n,3,,4,\n", "a,b\n1,2,\n3,4,\n",
        "a,b\n=\"1\",2\n3,4\n", "a,b\n1,2\na,b\n3,4\n"}) {
    const Table table = read_bytes(text);
    EXPECT_EQ(shown(table), "a=1|3 b=2|4") << text;
    EXPECT_THAT(table.warnings, ElementsAre()) << text;
  }
}

TEST(ReadCsv, TellsSeparatorsFromCommasInValues) {
  EXPECT_EQ(shown(read_bytes("a;b\n1,5;x, y, z\n2,5;w\n")), "a=1,5|2,5 b=x, y, z|w");
  EXPECT_EQ(shown(read_bytes("onset\n0,5\n13,5\n")), "onset=0,5|13,5");
  EXPECT_EQ(shown(read_bytes("a,b\n1,x;y;z\n2,w\n")), "a=1|2 b=x;y;z|w");
  EXPECT_EQ(shown(read_bytes("a\tb\n\t2\n1\t\n")), "a=|1 b=2|");
}

TEST(ReadCsv, KeepsQuotedTextAndNumbersRowsAsASpreadsheetDoes) {
  const Table table = read_bytes("a,b\r\n\"x\r\ny \"\"z\"\"\",5'2\" tall\r\n\r\n3,4\r\n");
  EXPECT_EQ(shown(table), "a=x\r\ny \"z\"|3 b=5'2\" tall|4");
  EXPECT_THAT(table.row_numbers, ElementsAre(2, 4));
}

TEST(ReadCsv, DecodesUtf16AndWindows1252) {
  for (const std::string& bytes :
       {"\xFF\xFEn\0\n\0\xE9\0\xAC\x20"s, "\xFE\xFF\0n\0\n\0\xE9\x20\xAC"s,
        "n\0\n\0\xE9\0\xAC\x20"s, "n\n\xE9\x80"s}) {
    EXPECT_EQ(shown(read_bytes(bytes)), "n=é€");
  }
  EXPECT_THAT(read_bytes("n\n\xE9").warnings, ElementsAre(HasSubstr("Windows-1252")));
}

TEST(ReadCsv, JoinsCharactersAndRowsThatBlocksCut) {
  // Each row has 10 bytes and a surrogate pair, which is U+1F600.
  const Table table =
      read_bytes("\xFF\xFEn\0\n\0"s + repeated("\x3D\xD8\0\xDEx\0\r\0\n\0"s, 150'000));
  ASSERT_EQ(table.rows(), 150'000);
  EXPECT_EQ(table.row_numbers.back(), 150'001);
  EXPECT_EQ(shown(table), "n=\U0001F600x" + repeated("|\U0001F600x", 149'999));
}

TEST(ReadCsv, LoadsOnlyTheWantedColumns) {
  const Table table = read_bytes("name,onset\nx,1\n", wanting_onset());
  EXPECT_EQ(shown(table), "onset=1");
  EXPECT_THAT(table.unread_columns, ElementsAre("name"));
}

TEST(ReadCsv, RefusesWhatItCannotReadSafely) {
  const std::vector<std::pair<std::string, const char*>> cases{
      {"\n", "in: it is empty"},
      {"a,b\n", "no rows of data"},
      {"1,2\n3,4\n", "in, row 1: it holds values; add a header"},
      {"a,b\n1,2\n3,4,5\n6,7\n", "in, row 3: it has 3 cells"},
      {"a,b\n1,2\n3,\"4\n5,6\n", "in, row 3: a quotation mark in cell 2 is not closed"},
      {"a,b\n1,\"x\n2,\"y\n3,z\"\n", "in, row 2: a quotation mark in cell 2 is not closed"},
      {"\xFF\xFEn\0\n\0\x3D\xD8x\0"s, "damaged at byte 6"},
      {"\xD0\xCF\x11\xE0", "old Excel file"},
      {"a,b\n1,\"" + std::string(2 * limits::kCell, 'x'), "row 2: cell 2 is past the limit"},
      {repeated("a,", limits::kColumns + 1) + "\n1\n", "limit of 16,384 columns"}};
  for (const auto& [text, message] : cases) EXPECT_THAT(read_refusal(text), HasSubstr(message));
}

TEST(ReadCsv, RefusesAHugeFileBeforeReadingIt) {
  const TemporaryFile file("huge.csv", "a,b\n1,2\n");
  std::filesystem::resize_file(file.path(), limits::kText + 1);
  EXPECT_THAT(refusal_of([&] { static_cast<void>(read_table(file.path())); }),
              HasSubstr("past the limit of 4000 MB"));
}

}  // namespace
}  // namespace contagium::test
