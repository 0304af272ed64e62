#include <fmt/format.h>

#include "apps/sweep/case_set.hpp"
#include "tests/support/reader.hpp"
#include "tests/support/workbook.hpp"

namespace weldcrack::test::table_forms_test {
namespace {

TEST_SUITE_BEGIN("input");

// NOLINTBEGIN(bugprone-suspicious-missing-comma, performance-inefficient-string-concatenation)
// The lists below hold whole files, which are pieced together over several lines.

TEST_CASE("one rule finds the table in what loggers and programs write") {
  Reader read;
  const std::string segment =
      "Channels\t1\t\nSamples\t3\t\nTime\t10:00:00,5\t\nY_Unit_Label\tMPa\t\nX0\t0\t\nDelta_X\t0,"
      "1\t\n***End_of_Header***\t\t\nX_Value\tSG1\tComment\n";
  std::string settings;
  for (const char* name : {"dt", "Serial", "Sensor", "Bridge", "Filter", "Zero", "Tare", "Scaling"})
    settings += fmt::format("{0}: 20\t{0}: 20\n", name);
  for (const std::string& bytes : Texts{
           "0.0e+00\n8.0e+01\n0.0e+00\n", "0,0\n1,80\n2,0\n",
           "# Stress history [MPa]\n0 0\n1 80\n2 0\n",
           "# made by numpy\n0.0 0\n0.5 80\n1.0 0\n# end\n", "Bridge 12\n0;0\n0,5;80,0\n1;0\n",
           "time,stress\n0,0 # start\n1,80 # lorry, 5\" axle\n2,0,# end\n",
           "0 0 // start\n1 80 ! peak\n2 0 % end\n",
           "# time stress\n2026-01-01 10:00:00 0\n2026-01-01 10:00:01 80\n2026-01-01 10:00:02 0\n",
           "Date;Time;DMS 1 [N/mm²];T "
           "[°C]\n01.02.2026;10:00:00;0;20\n01.02.2026;10:00:01;80,0;21\n01.02.2026;10:00:02;0;"
           "20\n",
           "\"TOA5\",\"Span\",\"CR6\",\"1\"\n\"TIMESTAMP\",\"RECORD\",\"Batt\",\"SG(1)\"\n\"TS\","
           "\"RN\",\"Volts\",\"MPa\"\n\"\",\"\",\"Smp\",\"Smp\"\n\"2026-01-01 "
           "00:00:00\",7,12.1,0\n\"2026-01-01 00:00:01\",8,12.1,80\n",
           "LabVIEW Measurement\t\n" + segment + "0,0\t0\n0,1\t80,000\tlorry\n" + segment +
               "0,2\t0\n",
           "LabVIEW Measurement\t\n" + segment + "\t0\n\t80,0\n\t0\n",
           "HBM\n\n01.01.2026\nCHANNELS: 2\n\nTime  1 - default sample rate\tSG1\ns\tMPa\n" +
               settings +
               "2,5 V\tk = 2\nRange: 4000 µm/m\tRange: 4000 "
               "µm/m\n\n0,00\t0,000\t\n0,02\t80,000\t\n",
           "\nPredictions were generated on 01-Jan-2026 at 10:00:00\n\nDescription: a 5 MW "
           "turbine\n\nTime     \tWind1VelX\tToeStress\n(s)      \t(m/s)    \t(kPa)\n    0.0000\t "
           "1.2E+01\t 0.0E+00\n    0.0500\t 1.2E+01\t 8.0E+04\n",
           "Time   Wind   Toe stress\n(s)    (m/s)  (MPa)\n 0.00   12.0   0.0\n 0.05   12.1  "
           "80.0\n"}) {
    CAPTURE(bytes);
    CHECK(read.history(bytes) == within(80, 1e-12));
    CHECK(read.warnings() == "[]");
  }
  CHECK(read.history("time,1,2\n0,0,0\n1,5,80\n2,0,0\n", {"2"}) == 80);
  CHECK_MENTIONS(refusal([&] { read.history("0 0 0\n1 5 80\n2 0 0\n"); }), "history-column");
  CHECK_MENTIONS(refusal([&] { read.history("time,stress\n" + rows, {"1"}); }), "only rises");

  const Source moments = read.start("Time\tTwrBsMyt\n(s)\t(kN-m)\n0\t0\n1\t4000\n");
  CHECK_MENTIONS(refusal([&] { read_history(moments, read.reading); }),
                 "line 2: stress: the unit 'kN-m'");
  read.reading.stress_per_unit = 0.02;
  CHECK(read_history(moments, read.reading).levels.at(0).range == 80);
}

TEST_CASE("timestamps of every usual form are checked for gaps") {
  Reader read;
  for (const Texts& times : std::vector<Texts>{
           {"2026-12-31 23:59:58", "2026-12-31 23:59:59", "2027-01-01 00:00:00",
            "2027-01-01 00:00:01", "2027-01-01 00:00:09"},
           {"2026-03-29T01:59:58+01:00", "2026-03-29T01:59:59+01:00", "2026-03-29T03:00:00+02:00",
            "2026-03-29T01:00:01Z", "2026-03-29T01:00:09Z"},
           {"1/2/2026 11:59:58 PM", "1/2/2026 11:59:59 PM", "1/3/2026 12:00:00 AM",
            "1/3/2026 12:00:01 AM", "1/3/2026 12:00:09 AM"},
           {"01.02.2026 23:59:58,0", "01.02.2026 23:59:59,0", "02.02.2026 00:00:00,0",
            "02.02.2026 00:00:01,0", "02.02.2026 00:00:09,0"},
           {"23:59:58", "23:59:59", "00:00:00", "00:00:01", "00:00:09"}}) {
    std::string bytes = "Zeit;stress\n";
    for (size_t i = 0; i < 4; ++i) bytes += fmt::format("{};{}\n", times[i], 50 * (i % 2));
    CAPTURE(bytes);
    read.history(bytes);
    CHECK(read.warnings() == "[]");
    read.history(bytes + times[4] + ";0\n");
    CHECK_MENTIONS(read.warnings(), "line 6: time jumps by 8 s");
  }
  read.history("time,stress\n0,0\n0,9\n0,0\n1,9\n1,0\n1,9\n2,0\n2,9\n3,0\n");
  CHECK(read.warnings() == "[]");
  CHECK_MENTIONS(
      refusal([&] { read.history("time,stress\n10:00:00,ERR\n10:00:01,9\n10:00:02,0\n"); }),
      "line 2");
  CHECK_MENTIONS(refusal([&] { read.history("time,stress\n" + rows + "Total,24\n"); }),
                 "line 7: time = 'Total'");
  read.history("time,stress\n0,0\n1,9\n0,0\n");
  CHECK_MENTIONS(read.warnings(), "line 4: time runs backwards");
}

TEST_CASE("codes and lone spikes are refused, skipped or kept, and real events pass") {
  Reader read;
  const auto record = [](const std::string& heading, const std::string& middle) {
    std::string half;
    for (int i = 0; i < 50; ++i) half += "0\n60\n";
    return heading + "\n" + half + middle + "\n" + half;
  };
  for (const char* bad : {"-999", "9999", "-7999\n-7999\n-7999", "-9999.0", "9.9e37", "850",
                          "-700\n0\n900", "NAN", "\"NAN\"", "#N/A"}) {
    CAPTURE(std::string(bad));
    CHECK_MENTIONS(refusal([&] { read.history(record("stress", bad)); }), "line 102");
    CHECK(read.history(record("stress", bad), {.bad_readings = BadReadings::skip}) == 60);
    CHECK_MENTIONS(read.notes(), "left out");
  }
  CHECK(read.history(record("stress", "850"), {.bad_readings = BadReadings::keep}) == 850);
  CHECK_MENTIONS(refusal([&] { read.history(record("SG1 [ue]", "-999")); }), "missing value");
  CHECK_MENTIONS(refusal([&] { read.history("0\n70\n-999\n80\n"); }), "line 3");
  CHECK_MENTIONS(refusal([&] {
                   read_profile(read.start("depth,stress\n0,300\n1,-999\n2,100\n"), read.reading);
                 }),
                 "line 3: -999");
  CHECK(read.history(record("stress", "180")) == 180);
  CHECK(read.history(record("stress", "150\n300\n450\n300\n150")) == 450);
  CHECK(read.history("SG1 [ue]\n0\n500\n999\n400\n0\n") == within(999e-6 * modulus, 1e-9));
}

TEST_CASE("a spectrum's ranges may be ends of cycles or classes") {
  Reader read;
  for (const char* bytes :
       {"Smin,Smax,n\n-20,60,1\n10,50,9\n", "from to count\n60 -20 1\n10 50 9\n",
        "range,mean,count\n80,0,1\n40,5,9\n", "bin,count\n70 - 80,1\n30–40,9\n",
        "range,count\n\"(70, 80]\",1\n<40,9\n", "range;count\n70,5 to 80;1\n30..40;9\n",
        "bin,lower,upper,count\n1,70,80,1\n2,30,40,9\n", "class,range,count\n1,80,1\n2,40,9\n",
        "Stress range Δσ [Mpa],Number of cycles\n80,1\n40,9\n", "range,count\n8e1,1\n400e-1,9\n"}) {
    CAPTURE(std::string(bytes));
    CHECK(read.spectrum(bytes) == std::vector{80.0, 40.0});
    CHECK(read.warnings() == "[]");
  }
  CHECK(read.spectrum("from,to,count\n0,40,9\n40,80,1\n") == std::vector{40.0, 80.0});
  CHECK_MENTIONS(read.notes(), "upper edge");
  CHECK(read_spectrum(read.start("range,mean,count\n80,100,1\n"), read.reading).peak == 140);
  CHECK(read.spectrum("from,to [ksi],n\n2,12,1\n")[0] == within(10 * ksi, 1e-9));
  CHECK_MENTIONS(refusal([&] { read.spectrum("range,count\n0-10,5\n>10,1\n"); }), "upper edge");
  CHECK_MENTIONS(refusal([&] { read.spectrum("range,count\n80000,5\n"); }), "psi or kPa");
  CHECK_MENTIONS(refusal([&] { read.spectrum("count range\n5,80\n"); }), "no header");
}

TEST_CASE("run-outs are found however they are marked, and an unclear mark is refused") {
  Reader read;
  const auto file = [](const std::string& heading, const std::string& failure,
                       const std::string& runout) {
    return fmt::format(
        "S,N,{0}\n160,251000,{1}\n130,482000,{1}\n100,1053000,{1}\n85,2510000,{2}\n80,3020000,{2}"
        "\n",
        heading, failure, runout);
  };
  for (const Texts& form : std::vector<Texts>{{"result", "failure", "run-out"},

                                              {"Status", "toe crack", "No failure"},
                                              {"notes", "", "RO"},

                                              {"x", "broken", "did not fail"},
                                              {"Ergebnis", "Bruch", "Durchläufer"},
                                              {"is_runout", "FALSE", "TRUE"},
                                              {"Run-out?", "", "x"},
                                              {"censored", "0.0", "1.0"},
                                              {"failed", "Y", "N"},
                                              {"Broken", "1", "0"},

                                              {"survived", "no", "yes"}}) {
    CAPTURE(form[0]);
    CHECK(read.runouts(file(form[0], form[1], form[2])) == "fffRR");
  }
  for (const char* mark :
       {">2e6", "> 2 000 000", "≥2000000", "2e6+", "2000000 (run-out)", "2e6 RO", "2e6 # runout"}) {
    CAPTURE(std::string(mark));
    CHECK(read.runouts(fmt::format("S,N\n160,251000\n85,{}\n", mark)) == "fR");
  }
  for (const Texts& form : std::vector<Texts>{{"status", "1", "0"},
                                              {"failure mode", "toe", "none"},
                                              {"failure", "root", "none"},
                                              {"comment", "", "Test stopped at the limit"},
                                              {"remark", "porous", "\"runout, retested\""},
                                              {"result", "F", "S"},
                                              {"flag", "", "*"},
                                              {"DL", "no", "yes"},
                                              {"ok", "0", "1"},
                                              {"location", "toe", "-"},
                                              {"note", "", "retest of a run-out"},
                                              {"runout (0 = yes)", "1", "0"}}) {
    CAPTURE(form[0]);
    const std::string bytes = file(form[0], form[1], form[2]);
    CHECK(read.as_advised(0, [&] { return read.runouts(bytes); }) == "fffRR");
  }
  CHECK(read.runouts("S,N\n160,251000\n85,2510000,runout\n") == "fR");
  CHECK_MENTIONS(
      refusal([&] { read.runouts("S,N,series\n160,251000,A\nseries,S,N\nB,85,2510000\n"); }),
      "line 3");
  CHECK(read.as_advised(1, [&] { return read.runouts(file("DL", "no", "yes")); }) == "fffff");
  CHECK(read.runouts("S,N,porous\n160,251000,no\n130,482000,yes\n100,1053000,no\n85,2510000,"
                     "yes\n80,3020000,no\n") == "fffff");
  CHECK_MENTIONS(refusal([&] { read.runouts("S,N,runout\n80,>2e6,no\n"); }), "keep one");
  const auto round = [&] {
    return read.runouts("S,N\n160,251000\n85,2e6\n80,2e6\n90,3100000\n70,1e7\n60,10 000 000\n");
  };
  CHECK(read.as_advised(0, round) == "fRRfRR");
  CHECK(read.as_advised(1, round) == "ffffff");
}

TEST_CASE("a workbook's sheet reads as its table, with what its formats state") {
  Reader read;
  const std::string strings = "<si><t>time</t></si><si><r><t>str</t></r><r><t>ess</t></r></si>";
  const std::string styles =
      "<numFmts><numFmt numFmtId='164' formatCode='0.0\\ &quot;ksi&quot;'/></numFmts>"
      "<cellXfs><xf numFmtId='0'/><xf numFmtId='164'/><xf numFmtId='22'/><xf "
      "numFmtId='9'/></cellXfs>";
  std::string sheet = "<row r='3'><c r='B3' t='s'><v>0</v></c><c r='C3' t='s'><v>1</v></c></row>";
  for (const int hour : {0, 1, 2, 3, 9}) {
    sheet += fmt::format(
        "<x:row><x:c r='B' s='2'><x:v>{}</x:v></x:c><x:c "
        "s='1'><x:f>A1</x:f><x:v>{}</x:v></x:c></x:row>",
        46000 + hour / 24.0, hour == 1 ? 1.125 : 0);
  }
  CHECK(read.history(workbook({{"Empty", ""}, {"Gauges", sheet}}, strings, styles)) ==
        within(1.125 * ksi, 1e-9));
  CHECK_MENTIONS(read.warnings(), "sheet 'Gauges', row 8: time jumps by 21600 s");

  const std::string numbers = "<row><c><v>0</v></c></row><row><c><v>12</v></c></row>";
  const std::string remark = "<row><c t='inlineStr'><is><t>All stresses in ksi</t></is></c></row>";
  CHECK(read.history(workbook({{"Read me", remark}, {"Data", numbers}})) == within(12 * ksi, 1e-9));

  const std::string list =
      "<row><c t='inlineStr'><is><t>penetration-percent</t></is></c></row><row><c "
      "s='3'><v>0.25</v></c></row>";
  const Source book =
      Source::memory("book.xlsx", workbook({{"Gauges", sheet}, {"Joints", list}}, strings, styles));
  CHECK_MENTIONS(refusal([&] { table_in(book, ""); }), "1 'Gauges', 2 'Joints'");
  CHECK_MENTIONS(refusal([&] { table_in(book, "Loads"); }), "sheet = 'Loads' is not one");
  CHECK(table_in(book, "2").sheet == "Joints");
  const Settings first =
      CaseSet({{"sheet", {"cases=joints; history=Gauges"}}}, book, {}).settings(0);
  CHECK(first.at("penetration-percent").text == "25 %");
  CHECK(sheet_for("history", first.at("sheet").text) == "Gauges");
  CHECK_MENTIONS(
      refusal([&] {
        read.history(workbook({{"A", "<row><c><v>1</v></c></row><row><c><f>A1</f></c></row>"}}));
      }),
      "row 2");
  CHECK_MENTIONS(refusal([&] { read.history(workbook({{"A", "<row><c><v>1</c></row>"}})); }),
                 "damaged");
}

// NOLINTEND(bugprone-suspicious-missing-comma, performance-inefficient-string-concatenation)

TEST_SUITE_END();

}  // namespace
}  // namespace weldcrack::test::table_forms_test
