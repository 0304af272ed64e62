#include "apps/input/case_file.hpp"
#include "apps/input/data_files.hpp"
#include "apps/output/csv.hpp"
#include "apps/sweep/case_set.hpp"
#include "tests/support/program.hpp"

namespace weldcrack::test::input_test {
namespace {

using namespace apps;

TEST_SUITE_BEGIN("input");

Source text(const std::string& bytes) { return Source::memory("file.csv", bytes); }

std::string utf16(const std::u16string& characters, bool big_endian) {
  std::string bytes;
  for (const char16_t c : characters) {
    for (const bool high : {big_endian, !big_endian})
      bytes += static_cast<char>(high ? c >> 8 : c & 0xFF);
  }
  return bytes;
}

/// Each case's id, thickness and leg, in mm.
Json listed(const std::string& bytes, const Settings& base = {}) {
  const CaseSet cases(base, text(bytes), {});
  Json rows = Json::array();
  for (size_t i = 0; i < cases.size(); ++i) {
    Json& row = rows.emplace_back(cases.carried(i));
    for (const char* key : {"thickness", "leg-main"})
      row.push_back(resolve(require_key(key), cases.settings(i).at(key), Units(), {}));
  }
  return rows;
}

TEST_CASE("numbers are read as people write them") {
  const std::vector<std::pair<const char*, double>> forms{
      {"12.5", 12.5},      {"12,5", 12.5},        {"+3", 3},
      {"−2.5", -2.5},      {"1E-3", 1e-3},        {"1,5e3", 1500},
      {".5", 0.5},         {"5/8", 0.625},        {"1 1/4", 1.25},
      {"1-1/4", 1.25},     {"-1 1/2", -1.5},      {"1½", 1.5},
      {"0,625", 0.625},    {"1,250,000", 1.25e6}, {"1.250.000", 1.25e6},
      {"1 250", 1250},     {"1'250.5", 1250.5},   {"1.250,5", 1250.5},
      {"1,250.5", 1250.5}, {"1.250", 1.25}};
  for (const auto& form : forms) {
    CAPTURE(std::string(form.first));
    const Quantity read = parse_quantity(form.first).value_or(Quantity{0, "none"});
    CHECK(read.value == form.second);
    CHECK(read.unit.empty());
  }
  for (const char* bad : {"", "abc", "nan", "inf", "1e999", "1.2.3", "12,34,56", "-", "."})
    CHECK_FALSE(parse_quantity(bad));
  CHECK_THROWS_AS(parse_quantity("1,250"), AmbiguousNumber);
  CHECK(Units().convert({0.625, "in"}, Dimension::length) == 15.875);
  CHECK(Units(true).convert({1, "MPa sqrt(m)"}, Dimension::intensity) == within(0.910048, 1e-5));
  CHECK_MENTIONS(refusal([] { return Units().convert({3, "ksi"}, Dimension::length); }), "mm, in");
}

TEST_CASE("a list of cases reads the same however it was saved") {
  const Json clean = listed("id,thickness,leg-main\nBrücke,15.875,12.7\nb,25.4,6.35\n");
  REQUIRE(clean == Json::parse(R"([["Brücke",15.875,12.7],["b",25.4,6.35]])"));
  const std::u16string wide =
      u"id\tthickness\tleg-main\r\nBrücke\t15.875\t12.7\r\nb\t25.4\t6.35\r\n";
  for (const std::string& variant : std::vector<std::string>{
           "\xEF\xBB\xBFid,thickness,leg-main\r\nBrücke,15.875,12.7\r\nb,25.4,6.35",
           "id,thickness,leg-main\rBr\374cke,15.875,12.7\rb,25.4,6.35\r\x1A",
           utf16(u"\uFEFF" + wide, false), utf16(u"\uFEFF" + wide, true), utf16(wide, false),
           "sep=;\nid;thickness;leg-main\nBrücke;15,875;12,7\nb;25,4;6,35\n",
           "\"id\",thickness,leg-main\n\"Brücke\",\"15,875\",\"12,7\"\nb, \"25,4\" ,\"6,35\"\n",
           "Thickness study,\n,\nid,Thickness,LEG_MAIN,\n\nBrücke,15.875,12.7,\n,,\nb,25.4,6.35,\n",
           "id,thickness_in,leg-main\nBrücke,5/8,0.5 in\nb,25.4\u00A0mm,1/4\"\n",
           "id,thickness [in],Leg Main (in)\nBrücke,5/8,1/2\nb,1,¼\n",
           "id,thickness,leg-main\n,in,mm\nBrücke,.625,12.7\n# x\nid,thickness,leg-main\nb,1,6.35",
           "id   thickness  leg-main\nBrücke  15.875  12.7\nb     25.4  6.35\n"}) {
    CAPTURE(variant);
    CHECK(listed(variant) == clean);
  }
  CHECK(listed("id,thickness,leg-main\n\"a,\"\"b\"\"\nc\",1,2\n")[0][0] == "a,\"b\"\nc");
}

TEST_CASE("what is in doubt names the file, the line and the cause") {
  const auto refused = [](const std::string& bytes) { return refusal([&] { listed(bytes); }); };
  CHECK_MENTIONS(refused("thickness;leg-main\n12;8\n1,250;8\n"),
                 "file.csv, line 3: thickness: 1,250 is ambiguous");
  CHECK_MENTIONS(refused("thickness;leg-main\n12,5;8\n1.250;8\n"), "ambiguous");
  CHECK(listed("thickness;leg-main\n1,250;8\n", {{"decimal", {"comma"}}})[0][0] == 1.25);
  CHECK(listed("thickness;leg-main\n1,250;8\n", {{"decimal", {"point"}}})[0][0] == 1250);
  CHECK_MENTIONS(refused("thickness,leg-main\n12,5,8\n"), "line 2: the row has 3 cells");
  CHECK_MENTIONS(refused("thicknes,leg-main\n12,8\n"), "did you mean thickness?");
  CHECK_MENTIONS(refused("thickness,main leg\n12,8\n"), "did you mean leg-main?");
  CHECK_MENTIONS(refused("thickness,Thickness [in],leg-main\n12,1,8\n"), "both give thickness");
  CHECK_MENTIONS(refused("thickness [ksi],leg-main\n12,8\n"), "'ksi'");
  CHECK_MENTIONS(refused("thickness,leg-main\n\"12,8\n"), "never closed");
  CHECK_MENTIONS(refused("thickness,leg-main\n"), "no cases");
  CHECK_MENTIONS(refused("\n\n"), "empty");
  CHECK_MENTIONS(refused("PK\3\4abc"), "save the sheet as CSV");
  CHECK(CaseSet({}, text("plate thickness,leg\n12,8\n"), {}).carried_names() ==
        std::vector<std::string>{"plate thickness"});
}

TEST_CASE("a grid's last key changes fastest, and its size is limited") {
  const CaseSet cases({}, text("leg\n5\n6\n"), {"thickness=1/2 in:1 in:3", "crack=root,toe"});
  REQUIRE(cases.size() == 12);
  const Settings ninth = cases.settings(8);
  CHECK(ninth.at("leg").text == "6");
  CHECK(ninth.at("thickness").text == "0.75 in");
  CHECK(ninth.at("crack").text == "root");
  CHECK_MENTIONS(
      refusal([] { return CaseSet({}, {}, {"leg=1:2:2000", "thickness=1:2:2000"}).size(); }),
      "the limit is 1000000");
  CHECK_MENTIONS(refusal([] { return CaseSet({}, {}, {"leg=1:2:1e30"}).size(); }), "COUNT");
  CHECK_MENTIONS(refusal([] { return CaseSet({}, {}, {"leg=1,2", "LEG=3"}).size(); }),
                 "varied already");
}

TEST_CASE("a case file may be strict TOML or loosely typed") {
  const auto read = [](const std::string& bytes) {
    Json values;
    const Settings settings = read_case_file(Source::memory("dir/case.toml", bytes));
    for (const Key& key : all_keys()) {
      if (settings.contains(key.name))
        values[key.name] = resolve(key, settings.at(key.name), Units(), {});
    }
    return values;
  };
  const Json clean = read(
      "joint = \"cover-plate\"\nthickness = 15.875\nleg-main = 12.7\nat = [0.1, 0.2]\nhistory = "
      "\"a/t.csv\"\n");
  CHECK(clean.at("history") == "dir/a/t.csv");
  CHECK(read("\xEF\xBB\xBFMy bridge\r\nJoint = Cover Plate # note\r\nTHICKNESS = 5/8 "
             "in\r\nleg_main [in] = 0.5\r\nat = [\r\n 0.1, # first\r\n 0.2,\r\n]\r\n"
             "history = \"a\\t.csv\"") == clean);
  CHECK(read(utf16(u"\uFEFFjoint = “cover-plate”\nthickness = 15,875\n\"leg main\" = 12,7\nat = "
                   u"0,1; 0,2\nhistory = a/t.csv\n",
                   false)) == clean);
  CHECK(
      read("random = [\"leg=normal(8,0.1)\", 'aspect=normal(1,0.2)']\nsamples = 40_000\nseries = "
           "\"a#\\u00e9\"") ==
      Json::parse(
          R"json({"random":"leg=normal(8,0.1); aspect=normal(1,0.2)","samples":40000,"series":"a#é"})json"));
  CHECK_MENTIONS(refusal([&] { read("leg = 8\nthiknes = 1\n"); }),
                 "line 2: unknown key 'thiknes'; did you mean thickness?");
  CHECK_MENTIONS(refusal([&] { read("leg = 8\nLeg = 9\n"); }), "twice");
  CHECK_MENTIONS(refusal([&] { read("[joint]\nleg = 8\n"); }), "flat");
  for (const char* line : {"leg: 8\n", "Misalignmnt 2\n"})
    CHECK_MENTIONS(refusal([&] { read(line); }), "key = value");
  CHECK_MENTIONS(refusal([&] { read("leg = 1,250\n"); }),
                 "case.toml, line 1: leg = '1,250': 1,250 is ambiguous");
  CHECK_MENTIONS(refusal([&] { read("leg = nan\n"); }), "finite");
}

TEST_CASE("a history's faults are errors or warnings, never silence") {
  Reading reading{Units(), ""};
  const auto read = [&](const std::string& bytes, const std::string& column = "") {
    reading.warnings.clear();
    return read_history(text(bytes), reading, {column});
  };
  for (const char* bytes :
       {"0\n10.5\n0\n", "Gauge 4\nStress [MPa]\n0\n10,5\n0", "time;stress\n0;0\n0,5;10,5\n1;0\n"}) {
    CHECK(read(bytes).levels.at(0).range == 10.5);
    CHECK(reading.warnings.empty());
  }
  CHECK(read("t,g1,g2 [ksi]\n0,0,0\n1,5,1\n", "g2").levels.at(0).range == within(6.894757, 1e-6));
  read("stress\n0\n\n10\n0\n");
  CHECK(reading.read.unused.at(0) == "1 empty row on line 3");
  read("time,stress\n0,0\n1,9\n2,0\n3,9\n9,0\n");
  CHECK_MENTIONS(reading.warnings.at(0), "line 6: time jumps");
  CHECK_MENTIONS(refusal([&] { read("stress\n"); }), "empty");
  CHECK_MENTIONS(refusal([&] { read("stress\n5\n5\n"); }), "no cycles");
  CHECK_MENTIONS(refusal([&] { read("stress\n0\nNaN\n1\n"); }), "line 3");
  CHECK_MENTIONS(refusal([&] { read("stress\n0\n20.5-\n"); }), "line 3");
  CHECK_MENTIONS(refusal([&] { read("NaN\n0\n1\n"); }), "line 1");
  CHECK_MENTIONS(refusal([&] { read("stress\n0\n#N/A\n1\n"); }), "line 3");
  CHECK_MENTIONS(refusal([&] { read("time,stress\n0,0\n1,\n2,5\n"); }), "gap");
  CHECK_MENTIONS(refusal([&] { read("0,5\n1,7\n"); }), "no header");
  CHECK_MENTIONS(refusal([&] { read("stress [kN]\n0\n100\n"); }), "'kN'");
}

TEST_CASE("spectra, profiles and tests are checked row by row") {
  Reading reading{Units(), ""};
  CHECK(
      read_spectrum(text("Cycles\tStress range (ksi)\n1 000\t10\n"), reading).levels.at(0).count ==
      1000);
  CHECK_MENTIONS(refusal([&] { read_spectrum(text("range,count\n-10,5\n"), reading); }), "line 2");
  CHECK_MENTIONS(refusal([&] { read_profile(text("depth,stress\n0,1\n2,1\n1,1\n"), reading); }),
                 "line 4: depth = 1 follows 2");
  CHECK_MENTIONS(refusal([&] { read_profile(text("depth,stress\n0,1\n2,high\n"), reading); }),
                 "stress = 'high'");
  const auto tests =
      read_tests(text("S,N,Run-out\n10,\"3,812,000\",no\n20,\"658,000\",YES\n"), reading);
  CHECK(tests.at(1).cycles == 658000);
  CHECK(tests.at(1).runout);
  CHECK_MENTIONS(refusal([&] { read_tests(text("S,N,runout\n10,5,maybe\n"), reading); }),
                 "--runout '3=maybe'");
}

TEST_CASE("text that a spreadsheet would run stays text") {
  CHECK(csv_text("=1+1") == "'=1+1");
  CHECK(csv_text("@SUM(A1;A2)") == "\"'@SUM(A1;A2)\"");
  CHECK(csv_text("-2+3") == "'-2+3");
  CHECK(csv_text("-2.5") == "-2.5");
}

TEST_SUITE_END();

}  // namespace
}  // namespace weldcrack::test::input_test
