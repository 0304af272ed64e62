#include <fmt/format.h>

#include "apps/sweep/case_set.hpp"
#include "tests/support/reader.hpp"
#include "tests/support/workbook.hpp"

/// Compressed files and workbooks give the cells that a person would see.
namespace weldcrack::test::grid_test {
namespace {

TEST_SUITE_BEGIN("input");

std::string word(const std::string& text) {
  return "<c t='inlineStr'><is><t>" + text + "</t></is></c>";
}
std::string figure(double value, int style = 0) {
  return fmt::format("<c s='{}'><v>{}</v></c>", style, value);
}
std::string row(const std::string& cells, const char* attributes = "") {
  return fmt::format("<row {}>{}</row>", attributes, cells);
}

/// The style 1 has this format, and the style 2 is struck through.
std::string styles(const std::string& code) {
  return "<numFmts><numFmt numFmtId='164' formatCode='" + code +
         "'/></numFmts><fonts><font/><font><strike/></font></fonts><cellXfs><xf/><xf "
         "numFmtId='164'/><xf fontId='1'/></cellXfs>";
}

Source sheet_of(const NamedTexts& files) {
  return table_in(Source::memory("book", archive(files)), "");
}

TEST_CASE("a cell reads as its format shows it, with every digit") {
  struct Case {
    const char* code;
    double value;
    const char* text;
  };
  for (const Case& form : {Case{"0 \"°F\"", 14, "14 °F"},
                           {"0.0\\ °F", -4, "-4 °F"},
                           {"0\" ft-lbf\"", 20, "20 ft-lbf"},
                           {"0 [$°F-409]", 14, "14 °F"},
                           {"0.0 ksi;-0.0 ksi", 12, "12 ksi"},
                           {"0 in", 2, "2 in"},
                           {"General", 2, "2"},
                           {"GENERAL", 2, "2"},
                           {"0.00_ ", 2, "2"},
                           {"[$-409]0.0", 2, "2"},
                           {"0\" months\"", 18, "18 months"},
                           {"0.00,,\" million\"", 1'234'500, "1.2345 million"},
                           {"#,##0,\"k\"", 251'000, "251000"},
                           {"0.0,,\" MPa\"", 8e7, "80 MPa"},
                           {"\"&gt;\"#,##0", 2e6, ">2000000"},
                           {"0\" (run-out)\"", 2e6, "2000000 (run-out)"},
                           {"0.0\" ksi\";[Red]-0.0", -3, "-3 ksi"},
                           {"_(* #,##0_);_(* \\(#,##0\\)", -1500, "-1500"},
                           {"0.00E+00", 12.5, "12.5"},
                           {"[hh]:mm:ss", 1.5, "36:00:00.000"},
                           {"yyyy-mm-dd", 45352, "2024-03-01"}}) {
    CAPTURE(std::string(form.code));
    const Source table =
        sheet_of(workbook_files({{"A", row(figure(form.value, 1))}}, "", styles(form.code)));
    CHECK(*table.text == std::string(form.text) + "\n");
    CHECK(table.facts.column_doubts.empty());
  }
  NamedTexts from_1904 = workbook_files({{"A", row(figure(43890, 1))}}, "", styles("d.m.yy"));
  from_1904[3].second.insert(10, "<workbookPr date1904='1'/>");
  CHECK(*sheet_of(from_1904).text == "2024-03-01\n");

  Reader read;
  const std::string divided =
      workbook({{"A", row(word("range") + word("count")) + row(figure(80) + figure(5000, 1))}}, "",
               styles("0,"));
  CHECK(read.as_advised(0, [&] {
    return read_spectrum(read.start(divided), read.reading).levels.at(0).count;
  }) == 5000);
}

TEST_CASE("hidden rows are read in a loading, and elsewhere a key must say whether they count") {
  const std::string book =
      workbook({{"A", row(word("range") + word("cycles")) + row(figure(100) + figure(1e5)) +
                          row(figure(90) + figure(2e5), "hidden='1'") +
                          row(figure(80, 2) + figure(3e5, 2))}},
               "", styles(""));
  Reader read;
  CHECK(read.as_advised(0, [&] { return read.runouts(book); }) == "f");
  CHECK(read.as_advised(1, [&] { return read.runouts(book); }) == "fff");
  CHECK(read.spectrum(book).size() == 3);
  CHECK_MENTIONS(read.notes(), "file-rows = visible");
  read.keys = {{"file-rows", {"visible"}}};
  CHECK(read.spectrum(book).size() == 1);
  CHECK(read.warnings() == "[]");
  CHECK(read.reading.read.unused == Texts{"2 unchosen rows from line 3"});
}

TEST_CASE("a workbook's merged cells, notes, line breaks, parts and formulas are accounted for") {
  const std::string tests = row(word("series") + word("range_x000D_\n[ksi]") + word("cycles")) +
                            row("<c t='s'><v>0</v></c>" + figure(20) + figure(1e5)) +
                            row("<c/>" + figure(10) + figure(8e5));
  NamedTexts files =
      workbook_files({{"A", tests + "<mergeCell ref='A2:A3'/>"}}, "<si><t>Peened</t></si>");
  files[0].first = "xl/Words.xml";
  files[4].second.insert(15,
                         "<Relationship Id='w' Type='a/sharedStrings' Target='/xl/words.xml'/>");
  files.emplace_back("xl/_rels/sheet2.rels",
                     "<Relationship Id='c' Type='a/comments' Target='../notes'/>");
  files.emplace_back("notes", "<comment ref='C3'><text><t>rig tripped</t></text></comment>");
  Reader read;
  const auto found = read_tests(read.start(archive(files)), read.reading);
  CHECK(found.at(1).series == "Peened");
  CHECK(found.at(1).range == within(10 * ksi, 1e-9));
  CHECK_MENTIONS(read.reading.read.unused.at(0), "'rig tripped'");

  files = workbook_files({{"A", row(word("range") + word("count")) + row(figure(80) + figure(1)) +
                                    row(figure(40) + "<c><f>9*9</f><v>0</v></c>")}});
  CHECK(read.spectrum(archive(files)).size() == 2);
  files[3].second.insert(10, "<calcPr fullCalcOnLoad='1'/>");
  CHECK_MENTIONS(refusal([&] { read.spectrum(archive(files)); }),
                 "row 3: count is a formula that was never worked out");
}

TEST_CASE("a workbook's XML may be spelt in any valid way") {
  const std::string sheet =
      "<!-- <row> --><row ><c t = 'inlineStr'><is><t><![CDATA[stress]]></t></is></c></row\n>"
      "<row><c><v>0</v></c></row ><row><c><v>&#56;0</v></c></row>";
  CHECK(Reader().history(workbook({{"A", sheet}})) == 80);
}

TEST_CASE("compressed text reads as the text, within the same limits") {
  const Scratch scratch;
  scratch.write("a.csv", "time,stress [ksi]\n0,0\n1,12\n");
  scratch.write("b.csv", "2,-3\n");
  REQUIRE(
      scratch.shell("gzip -c a.csv b.csv > both.gz && head -c 300M /dev/zero | gzip > endless.gz")
          .status == 0);
  Reader read;
  const std::string packed = scratch.read("both.gz");
  CHECK(read.history(packed) == within(15 * ksi, 1e-9));
  CHECK_MENTIONS(refusal([&] { read.history(packed.substr(0, packed.size() - 3)); }), "cut short");
  CHECK(read.history(packed + std::string(512, '\0')) == within(15 * ksi, 1e-9));
  std::string flipped = packed;
  flipped[flipped.size() - 6] ^= 1;
  CHECK_MENTIONS(refusal([&] { read.history(flipped); }), "damaged");
  CHECK_MENTIONS(refusal([&] { read.history(scratch.read("endless.gz")); }), "limit of 256 MiB");

  const std::string text = scratch.read("a.csv");
  CHECK(read.history(archive({{"run/", ""}, {"run/a.csv", text}, {"__MACOSX/._a.csv", "x"}})) ==
        within(12 * ksi, 1e-9));
  const Source two = Source::memory("two.zip", archive({{"a.csv", text}, {"b.csv", "0\n5\n"}}));
  CHECK_MENTIONS(refusal([&] { table_in(two, ""); }),
                 "--sheet with the name or number of one of: 1 'a.csv', 2 'b.csv'");
  CHECK(read_history(table_in(two, "b.csv"), read.reading).levels.at(0).range == 5);
}

TEST_CASE("a binary format is refused by its name, with the way to read it") {
  Reader read;
  for (const Texts& form : std::vector<Texts>{{"TDSm", "TDMS"},
                                              {"\x89HDF\r\n", "HDF5"},
                                              {"MATLAB 5.0 MAT-file", "MAT"},
                                              {"PAR1", "Parquet"},
                                              {"FORMAT", "RPC III"}}) {
    const std::string message = refusal([&] { read.history(form[0] + std::string(8, '\0')); });
    CHECK_MENTIONS(message, form[1]);
    CHECK_MENTIONS(message, "weldcrack.life(history=array");
  }
  CHECK(read.history("PAR1 [MPa]\n0\n7\n") == 7);
}

TEST_SUITE_END();

}  // namespace
}  // namespace weldcrack::test::grid_test
