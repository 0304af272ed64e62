#include <fmt/format.h>

#include "apps/input/case_file.hpp"
#include "apps/sweep/case_set.hpp"
#include "tests/support/reader.hpp"

/// Nothing in a file is left unsaid, and the user can settle whatever is in doubt.
namespace weldcrack::test::accounting_test {
namespace {

TEST_SUITE_BEGIN("input");

/// 400 rows, from a line's text at each step.
std::string record(const std::string& head, const std::function<std::string(int)>& line) {
  std::string text = head + "\n";
  for (int i = 0; i < 400; ++i) text += line(i) + "\n";
  return text;
}

/// A smooth wave from −10 to 10.
double wave(int i) { return 10 * std::sin(i * std::numbers::pi / 20); }

TEST_CASE("whatever is not used is listed") {
  Reader read;
  read.history("Pier 4\ntime,stress,T [°C]\n0,0,20\n# lorry\n1,9,20\n2,0,21\n");
  CHECK(read.reading.read.unused ==
        Texts{"column 3 'T [°C]'", "1 comment on line 4", "line 1 'Pier 4'"});
  CHECK_MENTIONS(read.reading.read.summary(Units()), ". Not used: column 3");
  CHECK(read.warnings() == "[]");
}

TEST_CASE("the user's columns, unit and rows win over the file") {
  Reader read;
  read.keys = {{"file-columns", {"range=Schwingbreite, count=1"}}, {"file-unit", {"ksi"}}};
  CHECK(read.spectrum("Converted from psi\nAnzahl;Schwingbreite [kN];range\n5;10;3\n").at(0) ==
        within(10 * ksi, 1e-9));
  CHECK(read.warnings() == "[]");
  CHECK(read.reading.read.columns.at(0).unit_from == "file-unit, in place of 'kN'");
  read.keys = {{"file-columns", {"range=3; count=2"}}};
  CHECK(read.spectrum("1 500 20\n2 60 40\n") == std::vector{20.0, 40.0});
  read.keys = {{"file-unit", {"microstrain"}}};
  CHECK(read.history("0 MPa\n400 MPa\n") == within(400e-6 * modulus, 1e-9));
  read.keys = {{"file-unit", {"mm"}}};
  CHECK_MENTIONS(refusal([&] { read.history("0\n4\n"); }), "file-unit = 'mm'");

  const std::string two_tables =
      "North\nrange,count\n10,5\n20,1\n\nSouth\ncount,range\n7,30\n2,40\n1,oops\n";
  read.keys = {{"file-rows", {"1-4"}}};
  CHECK(read.spectrum(two_tables) == std::vector{10.0, 20.0});
  read.keys = {{"file-rows", {"8-, not 10"}}};
  CHECK(read.spectrum(two_tables) == std::vector{30.0, 40.0});
  read.keys = {{"file-rows", {"lane=1, lane=3, ok!=no"}}};
  CHECK(read.spectrum("lane,ok,range,count\n1,,10,1\n2,,20,1\n3.0,,30,1\n3,No,40,1\n") ==
        std::vector{10.0, 30.0});

  const Settings keys{{"file-unit", {"history: ksi; k-table=in"}}};
  CHECK(FileChoices::of("k-table", keys, false).units == Texts{"in"});
  CHECK_MENTIONS(refusal([] { FileChoices::of("history", {{"file-unit", {"ksi"}}}, false); }),
                 "--file-unit 'history: ksi'");
  CHECK_MENTIONS(refusal([] { FileChoices::of("history", {{"file-rows", {"9-2"}}}, true); }),
                 "file-rows = '9-2': write");
}

TEST_CASE("a delimiter after a row's only cell is no part of it") {
  Reader read;
  CHECK(read.history("stress [MPa],\n0.5,\n18,\n-2,\n") == 20);
  CHECK(read.history("stress [MPa];\n0,5;\n18;\n-2,5;\n") == 20.5);
}

TEST_CASE("a refusal ends with the flag that settles it") {
  Reader read;
  for (const Texts& form : std::vector<Texts>{
           {"a,b\n80,5\n", "--file-columns 'amplitude=COLUMN'"},
           {"S,Sr,count\n80,80,5\n", "--file-columns 'range=2'"},
           {"range [kN],count\n80,5\n", "--file-unit 'UNIT'"},
           {"Converted from the values in ksi\nrange,count\n80,5\n", "--file-unit 'MPa'"},
           {"range,count\n8e7,5\n", "--file-unit 'UNIT'"},
           {"range,count\n80,5\n40,many\n", "--file-rows 'not 3'"},
           {"range/mean,n/a,20,40\n20,5,9,3\n40,6,1,4\n", "--file-columns 'none=2'"},
           {"range/mean,,20,40\n20,5,9,3\n40,6,1,4\n", "--file-columns 'none=2'"},
           {",0,20,40\n20,5,9,3\n40,6,1,4\n", "--file-columns 'range=rows, mean=columns'"}}) {
    const std::string message = refusal([&] { read.spectrum(form[0]); });
    CHECK_MESSAGE(message.ends_with(form[1]), message);
  }
}

TEST_CASE("a column that interleaves a record, or singles out its extremes, is not passed over") {
  Reader read;
  for (const Texts& names : std::vector<Texts>{{"SG1", "SG2"}, {"101", "102"}}) {
    const std::string two = record("time,ch,stress", [&](int i) {
      return fmt::format("{},{},{}", i / 2, names[i % 2], wave(i / 2) - 50 * (i % 2));
    });
    read.keys = {};
    CHECK_MENTIONS(refusal([&] { read.history(two); }), "--file-rows '2=" + names[0] + "'");
    read.keys = {{"file-rows", {"ch=" + names[0]}}};
    CHECK(read.history(two) == within(20, 1e-9));
    CHECK(read.warnings() == "[]");
  }
  read.keys = {};
  const std::string in_turn = record("where,stress", [](int i) {
    return fmt::format("{},{}", i / 5 % 2, wave(i) + 50 * (i / 5 % 2));
  });
  CHECK(read.as_advised(0, [&] { return read.history(in_turn); }) == within(20, 0.01));
  const std::string flagged = record("time,stress,q", [](int i) {
    return fmt::format("{},{},{}", i, i / 10 == 7 ? 90 : wave(i), i / 10 == 7 ? "cal" : "ok");
  });
  CHECK(read.as_advised(0, [&] { return read.history(flagged); }) == within(20, 1e-9));
  CHECK(read.as_advised(1, [&] { return read.history(flagged); }) == within(100, 1e-9));
  CHECK(read.warnings() == "[]");

  // A flickering voltage, a counter within each second and a changing day say nothing of the
  // stress.
  read.keys = {};
  Dice dice(1);
  read.history(record("time,stress,battery,tick,day", [&](int i) {
    return fmt::format("{},{},{:.1f},{},{}", i / 10, wave(i), dice.between(12, 12.2), i % 10,
                       i < 300 ? "Mon" : "Tue");
  }));
  CHECK(read.warnings() == "[]");
}

TEST_CASE("many gauges in turn are noticed in a long record too") {
  std::string bytes = "gauge,stress [MPa]\n";
  for (int i = 0; i < 120'000; ++i)
    bytes += fmt::format("{},{:.2f}\n", i % 8, 10 * (i % 8) + std::sin(i / 100.0));
  Reader read;
  CHECK(read.as_advised(0, [&] { return read.history(bytes); }) == within(2, 0.01));
}

TEST_CASE("file-rows takes every nth row, and compares numbers as numbers") {
  Reader read;
  const std::string stations = record(
      "", [](int i) { return fmt::format("{} {}", i % 4 + 0.5, (i % 4 + 1) * wave(i / 4)); });
  for (const auto& [choice, range] :
       {std::pair{"every 4", 20}, {"4-, every 4", 60}, {"1=+3.50", 80}}) {
    read.keys = {{"file-rows", {choice}}};
    CHECK(read.history(stations, {"2"}) == within(range, 1e-9));
  }
  read.keys = {{"file-rows", {"at=1.5"}}};
  CHECK(read.spectrum("at;range;count\n1,5;10;1\n-1,5;20;1\n15;30;1\n") == std::vector{10.0});
  read.keys = {{"file-rows", {"every 0"}}};
  CHECK_MENTIONS(refusal([&] { read.history(stations); }), "file-rows = 'every 0'");
}

TEST_CASE("a logger's averages are refused, and a smooth record's small spikes are counted") {
  Reader read;
  const auto every = [](int step) {
    return [step](int i) { return fmt::format("{},{}", i * step, wave(i)); };
  };
  for (const char* head :
       {"time,SG1\ns,MPa\n,Avg", "time [s],SG1_Max [MPa]", "Ten-minute means\ntime [s],stress"}) {
    CHECK(read.as_advised(0, [&] { return read.history(record(head, every(600))); }) ==
          within(20, 1e-9));
    CHECK_MENTIONS(read.warnings(), "no faster cycles");
  }
  CHECK_MENTIONS(refusal([&] { read.history("# 10-minute averages\nstress\n0\n10\n2\n"); }),
                 "line 1");
  read.history(record("time [min],stress", every(10)));
  CHECK(read.warnings() == "[]");
  CHECK_MENTIONS(read.reading.read.notes.at(0), "600 s apart");

  const std::string spiky =
      record("stress", [](int i) { return fmt::format("{}", i % 100 == 99 ? 45 : wave(i)); });
  CHECK(read.history(spiky) == 55);
  CHECK_MENTIONS(read.notes(), "spike of 45");
  CHECK(read.history(spiky, {.bad_readings = BadReadings::skip}) == 20);
  CHECK_MENTIONS(read.notes(), "4 in all");
}

TEST_CASE("each form of one spectrum does the same damage") {
  Reader read;
  const auto damage = [&](const std::string& bytes) {
    double sum = 0;
    for (const life::Level& level : read_spectrum(read.start(bytes), read.reading).levels)
      sum += level.count * std::pow(level.range, 3);
    return sum;
  };
  const double expected = 30 * std::pow(20, 3) + 7 * std::pow(40, 3) + 2 * std::pow(60, 3);
  for (const char* bytes :
       {"amplitude [MPa],cycles\n10,30\n20,7\n30,2\n", "Stress (amplitude),N\n10,30\n20,7\n30,2\n",
        "range,reversals\n20,60\n40,14\n60,4\n", "lower,count\n0,30\n20,7\n40,2\n",
        "bins [MPa],count\n0,30\n20,7\n40,2\n",
        "amplitude \\ mean,0,50\n10,10,20\n20,7,0\n30,1,1\n",
        "Constant amplitude blocks\nrange,count\n20,30\n40,7\n60,2\n",
        "range,cycles per year\n20,30\n40,7\n60,2\n",

        "range,exceedances\n20,39\n40,9\n60,2\n", "range,N >=\n20,39\n40,9\n60,2\n",
        "range,count (cumulative)\n20,39\n40,9\n60,2\n",
        "range,cumulative count\n20,30\n40,37\n60,39\n",
        "Range\\Mean [MPa],0,50\n20,10,20\n40,7,\n60,1,1\n",
        "Rainflow\nmean [MPa] / range [MPa];20;40;60\n0;30;;\n50;0;7;2\n",
        "from\\to 0 20 60\n0 0 20 1\n20 10 0 3\n60 1 4 0\n"}) {
    CAPTURE(std::string(bytes));
    CHECK(damage(bytes) == within(expected, 1e-12));
    CHECK(read.warnings() == "[]");
  }
  CHECK(read_spectrum(read.start("range/mean,0,50\n20,1,1\n60,1,0\n"), read.reading)
            .peak.value_or(60) == 60);
  for (const char* bytes :
       {"gauge,range,count\nA,20,15\nA,40,7\nA,60,1\nB,20,15\nB,60,1\nB,40,0\n",
        "Cycles that reach each level\nrange,n\n20,39\n40,9\n60,2\n80,0\n",
        "# Exceedance spectrum\nrange,n\n20,39\n40,9\n60,2\n",
        "# Stress amplitudes\nstress [MPa],count\n10,30\n20,7\n30,2\n",
        "range,count\n20,30\n40,7\n60,2\nTotal,39\n",
        "range,count,share\n20,30,77\n40,7,18\n60,2,5\n,39,100\n",
        "stress,count\n10,30\n20,7\n30,2\n",
        "range,count\n20,60\n40,14\n60,4\n# counts are half cycles\n",
        "range,count\n0,30\n20,7\n40,2\n", "range/mean,0,50\n0,10,20\n20,7,0\n40,1,1\n",
        "20,30\n40,7\n60,2\n", "range,count,count in lane 2\n20,30,5\n40,7,4\n60,2,0\n",
        "Schwingbreite,count\n20,30\n40,7\n60,2\n",
        "range;count\n20;30.000\n40;7.000\n60;2.000\n"}) {
    CAPTURE(std::string(bytes));
    CHECK(read.as_advised(0, [&] { return damage(bytes); }) == within(expected, 1e-12));
    CHECK(read.warnings() == "[]");
  }
  CHECK(
      damage(
          "Counted by rainflow\nrange,count,cycles to failure\n20,30,5e5\n40,7,4e6\n60,2,1e4\n") ==
      within(expected, 1e-12));
  read.keys = {{"file-columns", {"range=1"}}};
  CHECK(damage("amplitude,count\n20,30\n40,7\n60,2\n") == within(expected, 1e-12));
  CHECK_MENTIONS(read.notes(), "not as amplitude");
  read.keys = {{"file-columns", {"range=1, count=3"}}};
  CHECK(damage("#counted 65. -25.\n#START\n20 5 30 15 -5\n40 5 7 25 -15\n60 5 2 35 -25\n") ==
        within(expected, 1e-12));
  read.keys = {{"file-rows", {"not 5"}}, {"file-columns", {"none=4"}}};
  CHECK(damage("Range\\Mean [MPa],0,50,Sum\n20,10,20,30\n40,7,,7\n60,1,1,2\nSum,18,21,39\n") ==
        within(expected, 1e-12));
  read.keys = {{"file-columns", {"none=4"}}};
  CHECK(damage("range/mean,0,50,share\n20,10,20,77\n40,7,0,18\n60,1,1,5\n") ==
        within(expected, 1e-12));
  read.keys = {{"file-columns", {"mean=rows, range=columns"}}};
  CHECK(damage(",20,40,60\n0,30,0,0\n5,0,7,2\n") == within(expected, 1e-12));
}

TEST_CASE("signals end to end are refused if their levels differ") {
  Reader read;
  const auto joined = [&](int offset) {
    std::string bytes = "gauge,stress\n";
    for (int i = 0; i < 60; ++i)
      bytes += fmt::format("{},{}\n", i < 30 ? "A" : "B", 20 * (i % 2) + (i < 30 ? 0 : offset));
    return read.history(bytes);
  };
  CHECK(joined(0) == 20);
  CHECK(read.as_advised(0, [&] { return joined(100); }) == 20);
}

TEST_CASE("a stress profile's depth runs along its path, and is checked against the joint") {
  Reader read;
  const auto depth = [&](const std::string& bytes) {
    return read_profile(read.start(bytes), read.reading, 10).depth.back();
  };
  CHECK(depth("x,y,stress\n7,9,100\n4,5,50\n1,1,0\n") == 10);
  CHECK_MENTIONS(read.notes(), "distance along");
  for (const char* bytes : {"\tLength [mm]\tValue [MPa]\n1\t0\t100\n2\t10\t0\n",
                            "x,y,z,stress\n3,0,1,100\n3,10,1,0\n"}) {
    CHECK(depth(bytes) == 10);
    CHECK(read.warnings() == "[]");
  }
  CHECK(depth("Node,X Location (mm),Y Location (mm),stress\n1,0,0,100\n2,6,8,0\n") == 10);
  CHECK(depth("depth,y,stress\n0,0,100\n8,6,0\n") == 8);
  CHECK(depth("0,100\n8,0\n") == 8);
  CHECK_MENTIONS(refusal([&] { depth("depth [m],stress\n0,100\n10,0\n"); }), "--file-unit");
  CHECK(read.as_advised(0, [&] {
    return read_profile(read.start("depth,stress,shaer\n0,1,5\n1,1,5\n"), read.reading)
        .shear.size();
  }) == 2);
}

TEST_CASE("a series with an impossible range is refused, and can be left out") {
  Reader read;
  CHECK(read.as_advised(0, [&] {
    return read.runouts("series,S,N\nA,160,251000\nB,251000,160\nA,80,>2e6\n");
  }) == "fR");
  CHECK_MENTIONS(refusal([&] { read.runouts("S,N\n251000,160\n"); }), "no metal carries");
}

TEST_CASE("a row that starts as the title does, or with an id, is still data") {
  CHECK(Reader().runouts("A\nseries,S,N\nA,160,251000\n#2,130,482000\n# x,1,2\nA,80,>2e6\n") ==
        "ffR");
}

TEST_CASE("a second table above the first is refused, and either can be chosen") {
  Reader read;
  const auto ranges = [&] {
    return read.spectrum("S,n\n10,5\n20,1\n\nrange,count,mean\n30,7,0\n40,2,0\n");
  };
  CHECK(read.as_advised(0, ranges) == std::vector{30.0, 40.0});
  CHECK(read.as_advised(1, ranges) == std::vector{10.0, 20.0});
}

TEST_CASE("a list's column is a key if it holds values that the key takes") {
  const auto list = [](const std::string& bytes, const Settings& base = {}) {
    return CaseSet(base, Source::memory("list", bytes), {}, "life");
  };
  const CaseSet steel = list(
      "leg,tensile strength,charpy,residual,basis,sheet,load,span\n8,510,27 J,high,drawing "
      "12,S-4,deck,30\n");
  CHECK(steel.varied_keys() == Texts{"leg", "tensile-strength", "charpy"});
  CHECK(steel.carried_names() == Texts{"residual", "basis", "sheet", "load", "span"});
  CHECK_MENTIONS(steel.list_read().value_or(FileRead()).notes.at(0),
                 "the key residual takes no value such as 'high'");
  CHECK(list("leg,back-face\n8,hold\n").varied_keys().size() == 2);
  CHECK(list("leg,throat\n8,5.7\n").carried_names() == Texts{"throat"});
  CHECK(list("leg,throat\n8,\n,5\n").carried_names().empty());
  CHECK_MENTIONS(refusal([&] { return list("leg,misalignement\n8,1\n").size(); }),
                 "did you mean misalignment?");
  const CaseSet settled =
      list("a,misalignement\n8,1\n",
           {{"file-columns", {"cases: leg=a, none=2"}}, {"file-unit", {"cases: in"}}});
  CHECK(Json(settled.settings(0)).dump() == R"({"leg":["8 in","list, line 2"]})");
}

TEST_SUITE_END();

}  // namespace
}  // namespace weldcrack::test::accounting_test
