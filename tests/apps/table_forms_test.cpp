#include <fmt/format.h>

#include "apps/input/case_file.hpp"
#include "apps/input/data_files.hpp"
#include "apps/input/workbook.hpp"
#include "apps/sweep/case_set.hpp"
#include "sif/life/growth_rate.hpp"
#include "tests/support/program.hpp"
#include "tests/support/workbook.hpp"

namespace weldcrack::test {
namespace {

using namespace apps;
using Texts = std::vector<std::string>;

TEST_SUITE_BEGIN("input");

// NOLINTBEGIN(bugprone-suspicious-missing-comma, performance-inefficient-string-concatenation)
// The lists below hold whole files, which are pieced together over several lines.

constexpr double ksi = 6.894757293168;
constexpr double modulus = 200'000;

/// Reads text as one kind of file or another, and keeps what came of it.
struct Reader {
  Reading reading{Units(), ""};

  Source start(const std::string& bytes) {
    reading = {Units(), "", modulus};
    return table_in(Source::memory("file", bytes), "");
  }
  double history(const std::string& bytes, const HistoryRequest& request = {}) {
    return life::largest_range(read_history(start(bytes), reading, request).levels);
  }
  std::vector<double> spectrum(const std::string& bytes) {
    std::vector<double> ranges;
    for (const life::Level& level : read_spectrum(start(bytes), reading).levels)
      ranges.push_back(level.range);
    return ranges;
  }
  std::string runouts(const std::string& bytes, const std::string& rule = "") {
    std::string marks;
    for (const FatigueTest& test : read_tests(start(bytes), reading, {"", rule}))
      marks += test.runout ? 'R' : 'f';
    return marks;
  }
  [[nodiscard]] std::string warnings() const { return Json(reading.warnings).dump(); }
};

const std::string rows = "0,0\n1,10\n2,2\n3,12\n4,0\n";

TEST_CASE("a unit is found wherever a file states it") {
  Reader read;
  for (const std::string& head : Texts{"time,stress (KSI)\n",
                                       "time,stress [ksi] (mean)\n",
                                       "time,stress,# in ksi\n",
                                       "# stress (ksi)\n",
                                       "time,stress_ksi\n",
                                       "time,stress/ksi\n",
                                       "time,Stress in ksi\n",
                                       "time,SG1_ksi_Avg\n",
                                       "time,StressKsi\n",
                                       "time,ksi\n",
                                       "time,stress\ns,ksi\n",
                                       "time,stress\n[s],[ksi]\n",
                                       "Zeit,SG(1)\nKanal 1,Kanal 2\ns,ksi\n",
                                       "# time [s], stress [ksi]\n",
                                       "# time stress\n# s ksi\n",
                                       "% units: ksi\n",
                                       "// Units = s, ksi\ntime,stress\n",
                                       "Units,s,ksi\ntime,stress\n",
                                       "Units:,ksi\ntime,stress\n",
                                       "Units: in\ntime,stress\n",
                                       "Girder G3 (ksi)\ntime,stress\n",
                                       "Girder 3, ksi\ntime,stress\n",
                                       "Time history in ksi at 100 Hz\ntime,stress\n",
                                       "time,stress\n# stresses in ksi\n",
                                       "Bridge in PA, E = 200 GPa, gauge 5 mm from the "
                                       "toe\nStresses are given in ksi.\ntime,stress\n",
                                       "Yield strength [MPa]: 355\nksi\n\ntime,stress\n",
                                       "Strain gauge record\nStress unit: ksi\ntime,stress\n"}) {
    CAPTURE(head);
    CHECK(read.history(head + rows) == within(12 * ksi, 1e-9));
    CHECK(read.warnings() == "[]");
  }
  for (const char* bytes :
       {"0 ksi\n12 ksi\n0 ksi\n", "stress,unit\n0,ksi\n12,\n0,\n",
        "t,Wert,Einheit\n0,0,ksi\n1,12,ksi\n2,0,ksi\n", "Stress, ksi\n0,5\n12,5\n0,5\n",
        "SG1\nksi\n0\n12\n0\n", "0 0 ksi\n1 12 ksi\n2 0 ksi\n",
        "# time (s) stress (ksi)\n0 0\n1 12\n2 0\n"}) {
    CAPTURE(std::string(bytes));
    CHECK(read.history(bytes) == within(12 * ksi, 1e-9));
  }
  const std::string two = "time,SG1,SG2\n0,0,0\n1,12,12\n2,0,0\n";
  for (const std::string& head :
       Texts{"SG1 in MPa, SG2 in ksi\n", "Y_Unit_Label,MPa,ksi\n", "# units: s, MPa, ksi\n"}) {
    CAPTURE(head);
    CHECK(read.history(head + two, {"SG1"}) == 12);
    CHECK(read.history(head + two, {"3"}) == within(12 * ksi, 1e-9));
  }
  CHECK(read.history(two, {"SG2 [ksi]"}) == within(12 * ksi, 1e-9));
  const auto profile = read_profile(
      read.start("Depths in inches, stresses in ksi\ndepth,stress\n0,1\n1,2\n"), read.reading);
  CHECK(profile.depth[1] == 25.4);
  CHECK(profile.normal[0] == within(ksi, 1e-9));
  CHECK(read_k_table(read.start("# K in MPa·m^0.5\na,K\n1,1\n2,2\n"), read.reading).k[0] ==
        within(std::sqrt(1000), 1e-9));
  CHECK(read_tests(read.start("Cycles in thousands\nS,N\n100,2\n"), read.reading)[0].cycles ==
        2000);
}

TEST_CASE("a unit that is unknown, doubtful or contradicted is refused by its line") {
  Reader read;
  for (const auto& [bytes, line] : std::vector<std::pair<std::string, int>>{
           {"time,stress [kgf/mm2]\n" + rows, 1},
           {"time,SG1 [furlong] top\n" + rows, 1},
           {"Stress in tons/sq in\ntime,stress\n" + rows, 1},
           {"stress,stress unit\n0,furlong\n", 2},
           {"time,stress,note\n0,0,all stresses in ksi\n" + rows, 2},
           {"time,SG1_mV/V\n" + rows, 1},
           {"time,stress [MPa/s]\n" + rows, 1},
           {"time,stress\ns,furlongs\n" + rows, 2},
           {"# units: furlongs\ntime,stress\n" + rows, 1},
           {"Span 2\nAll stresses in furlongs\ntime,stress\n" + rows, 2},
           {"Stresses in 1000 psi\ntime,stress\n" + rows, 1},
           {"Y_Unit_Label,Volts\nX_Value,Untitled,Comment\n" + rows, 1},
           {"Converted from ksi\ntime,stress\n" + rows, 1},
           {"# units: ksi\ntime,stress [MPa]\n" + rows, 1},
           {"time,stress [MPa]\ns,ksi\n" + rows, 2},
           {"Stresses in MPa\nStresses in ksi\ntime,stress\n" + rows, 2},
           {"time,stress\n" + rows + "# stresses in ksi\n", 7},
           {"time,stress\n0,0\n1,9 # ksi\n", 3},
           {"stress,units\n0,MPa\n9,furlongs\n", 3},
           {"stress [MPa],units\n0,ksi\n", 2},
           {"time,stress\ns,MPa\n" + rows + "time,stress\ns,ksi\n" + rows, 9}}) {
    const std::string text = bytes;
    CAPTURE(text);
    const std::string place = fmt::format("file, line {}:", line);
    CHECK_MENTIONS(refusal([&] { read.history(text); }), place);
  }
  CHECK_MENTIONS(refusal([&] { read.history("time,SG1 [MPa]\n" + rows, {"SG1 [ksi]"}); }),
                 "gives this column the unit 'MPa'");
  CHECK(read.history("A36 steel, fy = 36 ksi\ntime,stress\n" + rows) == 12);
  CHECK_MENTIONS(read.warnings(), "line 1: this names the unit 'ksi'");
}

TEST_CASE("strain in any usual spelling becomes stress") {
  Reader read;
  for (const char* unit : {"µm/m", "μm/m", "um\\m", "ue", "uE", "µε", "με", "microstrain",
                           "Micro Strain", "ustrain", "µin/in", "10^-6"}) {
    CAPTURE(std::string(unit));
    CHECK(read.history(fmt::format("time,SG1 [{}]\n{}", unit, rows)) ==
          within(12e-6 * modulus, 1e-9));
    CHECK(read.history(fmt::format("time,SG1\ns,{}\n{}", unit, rows)) ==
          within(12e-6 * modulus, 1e-9));
  }
  for (const auto& [heading, value] : {std::pair{"strain", 4e-4},
                                       {"Strain [-]", 4e-4},
                                       {"SG1 (mm/mm)", 4e-4},
                                       {"strain [%]", 0.04},
                                       {"SG1 [mm/m]", 0.4},
                                       {"microstrain", 400},
                                       {"strain_ue", 400},
                                       {"Strain, µε", 400}}) {
    CHECK(read.history(fmt::format("{}\n0\n{}\n0\n", heading, value)) == within(80, 1e-9));
  }
  CHECK_MENTIONS(refusal([&] { read.history("strain\n0\n400\n0\n"); }), "head it [microstrain]");
}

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
  read.history("time,stress\n" + rows, {"1"});
  CHECK_MENTIONS(read.warnings(), "only rises");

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
    CHECK_MENTIONS(read.warnings(), "left out");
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
  CHECK_MENTIONS(read.warnings(), "look like classes");
  CHECK(read_spectrum(read.start("range,mean,count\n80,100,1\n"), read.reading).peak == 140);
  CHECK(read.spectrum("from,to [ksi],n\n2,12,1\n")[0] == within(10 * ksi, 1e-9));
  CHECK_MENTIONS(refusal([&] { read.spectrum("range,count\n0-10,5\n>10,1\n"); }), "upper edge");
  CHECK_MENTIONS(refusal([&] { read.spectrum("range,count\n80000,5\n"); }), "psi or kPa");
  CHECK_MENTIONS(refusal([&] { read.spectrum("count range\n5,80\n"); }), "no header");
  read.spectrum("Stress amplitudes\nrange,count\n80,5\n");
  CHECK_MENTIONS(read.warnings(), "amplitudes");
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
                                              {"failure mode", "toe", "none"},
                                              {"Status", "toe crack", "No failure"},
                                              {"notes", "", "RO"},
                                              {"remark", "porous", "\"runout, retested\""},
                                              {"x", "broken", "did not fail"},
                                              {"Ergebnis", "Bruch", "Durchläufer"},
                                              {"is_runout", "FALSE", "TRUE"},
                                              {"Run-out?", "", "x"},
                                              {"censored", "0.0", "1.0"},
                                              {"failed", "Y", "N"},
                                              {"Broken", "1", "0"},
                                              {"failure", "root", "none"},
                                              {"survived", "no", "yes"},
                                              {"comment", "", "Test stopped at the limit"}}) {
    CAPTURE(form[0]);
    CHECK(read.runouts(file(form[0], form[1], form[2])) == "fffRR");
  }
  for (const char* mark :
       {">2e6", "> 2 000 000", "≥2000000", "2e6+", "2000000 (run-out)", "2e6 RO", "2e6 # runout"}) {
    CAPTURE(std::string(mark));
    CHECK(read.runouts(fmt::format("S,N\n160,251000\n85,{}\n", mark)) == "fR");
  }
  for (const Texts& form : std::vector<Texts>{{"status", "1", "0"},
                                              {"result", "F", "S"},
                                              {"flag", "", "*"},
                                              {"DL", "no", "yes"},
                                              {"ok", "0", "1"},
                                              {"location", "toe", "-"},
                                              {"note", "", "retest of a run-out"},
                                              {"runout (0 = yes)", "1", "0"}}) {
    CAPTURE(form[0]);
    const std::string bytes = file(form[0], form[1], form[2]);
    CHECK_MENTIONS(refusal([&] { read.runouts(bytes); }), "unclear whether this marks a run-out");
    CHECK(read.runouts(bytes, "3=" + form[2]) == "fffRR");
  }
  CHECK(read.runouts("S,N\n160,251000\n85,2510000,runout\n") == "fR");
  CHECK_MENTIONS(
      refusal([&] { read.runouts("S,N,series\n160,251000,A\nseries,S,N\nB,85,2510000\n"); }),
      "line 3");
  CHECK(read.runouts(file("DL", "no", "yes"), "none") == "fffff");
  CHECK(read.runouts("S,N,porous\n160,251000,no\n130,482000,yes\n100,1053000,no\n85,2510000,"
                     "yes\n80,3020000,no\n") == "fffff");
  CHECK_MENTIONS(refusal([&] { read.runouts("S,N,runout\n80,>2e6,no\n"); }), "keep one");
  read.runouts("S,N\n160,251000\n85,2e6\n80,2e6\n");
  CHECK_MENTIONS(read.warnings(), "2 tests stop at exactly 2000000 cycles");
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

TEST_CASE("lists and case files keep the units that their titles and comments state") {
  const auto list = [](const std::string& bytes, const Settings& base = {}) {
    return CaseSet(base, Source::memory("list", bytes), {});
  };
  CHECK(list("All dimensions in inches\nthickness,leg [mm]\n1,8\n")
            .settings(0)
            .at("thickness")
            .text == "1 inches");
  const CaseSet converted = list("Converted from inches\nthickness\n25.4\n");
  CHECK(converted.settings(0).at("thickness").text == "25.4");
  CHECK_MENTIONS(converted.warnings().at(0), "line 1: this names the unit 'inches'");
  CHECK(list("joint,plane\nstiffener,strain\nstiffener,stress\n").size() == 2);
  CHECK(list("id,leg\nn/a,in\na,1\n").settings(0).at("leg").text == "1 in");
  CHECK(list("Leg (main)\n8\n").settings(0).at("leg-main").text == "8");
  // Stored lists may have notes under names that have since become keys.
  CHECK(list("leg,scale,sheet,scales,load_kN\n8,2,S-4,a,9\n").carried_names() ==
        Texts{"scale", "sheet", "scales", "load_kN"});
  CHECK(list("leg,scale\n8,2\n", {{"history", {"h.csv"}}}).settings(0).at("scale").text == "2");

  Texts warnings;
  const auto read = [&](const std::string& bytes) {
    warnings.clear();
    return read_case_file(Source::memory("case", bytes), "", warnings);
  };
  CHECK(read("thickness = 0.625 # inches\n").at("thickness").text == "0.625 inches");
  CHECK(read("thickness = 15.875 # 5/8 in\n").at("thickness").text == "15.875");
  CHECK(warnings.empty());
  read("# All dimensions in inches\nthickness = 1\n");
  CHECK_MENTIONS(warnings.at(0), "line 1: this names the unit 'inches'");
  read("leg = 8,5\ntarget-cycles = 500.000\n");
  CHECK_MENTIONS(warnings.at(0), "500.000 is read as 500;");
}

// NOLINTEND(bugprone-suspicious-missing-comma, performance-inefficient-string-concatenation)

TEST_SUITE_END();

}  // namespace
}  // namespace weldcrack::test
