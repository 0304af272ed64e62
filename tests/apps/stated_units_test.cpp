#include <fmt/format.h>

#include "apps/input/case_file.hpp"
#include "apps/sweep/case_set.hpp"
#include "tests/support/reader.hpp"

namespace weldcrack::test::stated_units_test {
namespace {

TEST_SUITE_BEGIN("input");

// NOLINTBEGIN(bugprone-suspicious-missing-comma, performance-inefficient-string-concatenation)
// The lists below hold whole files, which are pieced together over several lines.

TEST_CASE("a unit is found wherever a file states it") {
  Reader read;
  for (const std::string& head : Texts{"time,stress (KSI)\n",
                                       "time,stress [ksi] (mean)\n",
                                       "time,stress,# in ksi\n",
                                       "# stress (ksi)\n",
                                       "time,stress_ksi\n",
                                       "time,stress/ksi\n",
                                       "time,Stress in ksi\n",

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
  CHECK(read.history("Y_Unit_Label,MPa,ksi\n" + two, {"SG1"}) == 12);
  CHECK(read.history("Y_Unit_Label,MPa,ksi\n" + two, {"3"}) == within(12 * ksi, 1e-9));
  const Source mixed = read.start("Stresses in ksi\ndepth,stress,units\n0,1,mm\n1,2,mm\n");
  CHECK(read_profile(mixed, read.reading).normal[0] == within(ksi, 1e-9));
  CHECK(read.history(two, {"SG2 [ksi]"}) == within(12 * ksi, 1e-9));
  const auto profile = read_profile(
      read.start("Depths in inches, stresses in ksi\ndepth,stress\n0,1\n1,2\n"), read.reading);
  CHECK(profile.depth[1] == 25.4);
  CHECK(profile.normal[0] == within(ksi, 1e-9));
  CHECK(read_k_table(read.start("# K in MPa·m^0.5\na,K\n1,1\n2,2\n"), read.reading, 20).k[0] ==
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
           {"time,stress [MPa] x 1000\n" + rows, 1},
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
  CHECK(read.history("time,SG1 [MPa]\n" + rows, {"SG1 [ksi]"}) == within(12 * ksi, 1e-9));
  CHECK_MENTIONS(read.notes(), "not as MPa");
}

TEST_CASE("a remark that names another unit is refused, with a flag for each reading") {
  Reader read;
  for (const std::string head :
       {"Girder G3 (ksi)\ntime,stress\n", "Girder 3, ksi\ntime,stress\n",
        "Time history in ksi at 100 Hz\ntime,stress\n",
        "The old logger wrote in ksi\ntime,stress\n", "Originally in ksi\ntime,stress\n",
        "Stresses are not in ksi\ntime,stress\n", "A36 steel, fy = 36 ksi\ntime,stress\n",
        "time,SG1_ksi_raw\n", "time,Gauge 1 ksi\n", "Converted from ksi\ntime,stress [MPa]\n",
        "SG1 in MPa, SG2 in ksi\ntime,stress\n", "# units: s, MPa, ksi\ntime,stress\n"}) {
    CAPTURE(head);
    const auto range = [&] { return read.history(head + rows); };
    CHECK(read.as_advised(0, range) == within(12 * ksi, 1e-9));
    CHECK(read.as_advised(1, range) == 12);
    CHECK(read.warnings() == "[]");
  }
  CHECK(read.as_advised(0, [&] { return read.history("time,SG1\n" + rows); }) == 12);
}

TEST_CASE("after a number, a unit is a quantity and not the column's") {
  Reader read;
  for (const std::string head :
       {"time [s],Stress during 900 psi test\n", "Jack at 900 psi, E = 207 GPa\ntime,stress\n",
        "Steel with fy = 50 ksi\ntime,stress [MPa]\n", "Lorry of 400 kN in lane 2\ntime,stress\n",
        "Stresses in girder B\ntime,stress\n",
        "Logger S/N 12, read by means of a modem\ntime,stress\n"}) {
    CAPTURE(head);
    CHECK(read.history(head + rows) == 12);
  }
  read.keys = {{"file-columns", {"count=2"}}};
  CHECK(read.spectrum("range [MPa],Girder B 120 ft span\n10,500\n") == std::vector{10.0});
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
  CHECK_MENTIONS(refusal([&] { read.history("strain\n0\n400\n0\n"); }),
                 "--file-unit 'microstrain'");
}

TEST_CASE("lists and case files keep the units that their titles and comments state") {
  const auto list = [](const std::string& bytes, const Settings& base = {}) {
    return CaseSet(base, Source::memory("list", bytes), {});
  };
  CHECK(list("All dimensions in inches\nthickness,leg [mm]\n1,8\n")
            .settings(0)
            .at("thickness")
            .text == "1 inches");
  const std::string converted = "Converted from inches\nthickness\n25.4\n";
  const auto flags = flags_in(refusal([&] { return list(converted).size(); }));
  CHECK(list(converted, {{flags.at(1).first, {flags.at(1).second}}})
            .settings(0)
            .at("thickness")
            .text == "25.4 mm");
  CHECK(list("joint,plane\nstiffener,strain\nstiffener,stress\n").size() == 2);
  CHECK(list("id,leg\nn/a,in\na,1\n").settings(0).at("leg").text == "1 in");
  CHECK(list("Leg (main)\n8\n").settings(0).at("leg-main").text == "8");
  CHECK(list("leg,scale,sheet,scales,load_kN\n8,1:50,S-4,a,9\n").carried_names() ==
        Texts{"scale", "sheet", "scales", "load_kN"});
  CHECK(list("leg,scale\n8,2\n").settings(0).at("scale").text == "2");
}

TEST_CASE(
    "a case file's comment gives a unit if it says nothing else, and any other unit is refused") {
  const auto value = [](const std::string& bytes, const std::string& key) {
    const Settings settings = read_case_file(Source::memory("case", bytes));
    return resolve(require_key(key), settings.at(key), units_of(settings), marks_of(settings));
  };
  CHECK(value("thickness = 0.625 # inches", "thickness") == 15.875);
  CHECK(value("thickness = 15.875 # 5/8 in", "thickness") == 15.875);
  CHECK(value("leg = 0.25 # 0.25 in", "leg") == 6.35);
  CHECK(value("leg = 0.25  # weld leg in inches", "leg") == 6.35);
  CHECK(value("temperature = 14  # lowest service temperature, °F", "temperature") == -10);
  CHECK(value("# All dimensions in inches\nunits = mm\nleg = 8", "leg") == 8);
  CHECK(value("# All dimensions in inches\nleg = 8 mm", "leg") == 8);
  for (const Texts& form :
       std::vector<Texts>{{"max-stress = 150  # converted from the value in psi", "max-stress",
                           "150 psi", "150 MPa"},
                          {"# All dimensions in inches\nleg = 1", "leg", "1 inches", "1 mm"}}) {
    const auto flags = flags_in(refusal([&] { value(form[0], form[1]); }));
    CHECK(flags == decltype(flags){{form[1], form[2]}, {form[1], form[3]}});
  }
  CHECK_MENTIONS(refusal([&] { value("leg = 8,5\ntarget-cycles = 500.000", "leg"); }),
                 "--decimal point");
}

// NOLINTEND(bugprone-suspicious-missing-comma, performance-inefficient-string-concatenation)

TEST_SUITE_END();

}  // namespace
}  // namespace weldcrack::test::stated_units_test
