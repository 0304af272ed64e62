#include "tests/support/program.hpp"
#include <fmt/format.h>
#include "apps/results/fields.hpp"

#include <vtkCellData.h>
#include <vtkDataArray.h>
#include <vtkNew.h>
#include <vtkPointData.h>
#include <vtkUnstructuredGrid.h>
#include <vtkXMLUnstructuredGridReader.h>

#include <algorithm>

#include "apps/input/keys.hpp"
#include "mesh/geometry.hpp"

namespace weldcrack::test::program_test {
namespace {

TEST_SUITE_BEGIN("program");

const std::string joint = " --joint cruciform-lc --thickness 16 --leg 10 ";

TEST_CASE("sif gives one answer from flags or a file, in each format, and the flag wins") {
  const Scratch scratch;
  scratch.write(
      "case.toml",
      "joint = \"cruciform-lc\"\nthickness = 16\nleg-main = 5\nleg-attachment = 5\nstress = 100\n");
  const Json result = scratch.json("sif" + joint + "--stress 100 --at 0.1,0.5");
  CHECK(scratch.json("sif case.toml --leg 10 --at 0.1,0.5") == result);
  CHECK(result.at("format_version") == 1);
  CHECK(result.at("units") == "mm");
  CHECK(result.at("input").at("crack-angle") == 13);
  CHECK(result.at("warnings").empty());
  const Json row =
      csv_objects(scratch.ok("sif case.toml --leg 10 --at 0.1,0.5 --format csv")).at(1);
  for (const char* field : {"a", "a_over_w", "compliance", "K", "Y", "lambda", "error"}) {
    CHECK(row.at(field) == within(result.at("curve")[1].at(field), 1e-9));
  }
  CHECK_MENTIONS(scratch.ok("sif" + joint), "[MPa√mm]");
  const Json inches = scratch.json(
      "sif --units in --joint cruciform-lc --thickness 16mm --leg '1 cm' --stress '100 MPa' --at "
      "0.1,0.5");
  CHECK(inches.at("curve")[1].at("K") ==
        within(row.at("K").get<double>() / (6.894757 * std::sqrt(25.4)), 1e-6));
}

TEST_CASE("bad input gets status 2 and a message that names the key") {
  const Scratch scratch;
  for (const auto& [arguments, message] : std::vector<std::pair<std::string, std::string>>{
           {"--thickness 0", "thickness = '0'"},
           {"--leg nan", "leg = 'nan'"},
           {"--leg -3", "leg = '-3'"},
           {"--thicknes 3", "did you mean thickness?"},
           {"--attachment-length 5", "attachment-length"},
           {"--leg 1", "crack-angle"},
           {"--method fast", "compliance, frank, interaction"},
           {"--at 1.2", "at = 1.2"},
           {"--toe-radius 90", "toe-radius"},
           {"missing.toml", "missing.toml"},
           {"--format xml", "--format"},
           {"--stress-profile none.csv", "stress-profile"},
           {"--report no/such/page.html", "report"}}) {
    CHECK_MENTIONS(scratch.refused(std::string("sif").append(joint).append(arguments)), message);
  }
  CHECK_MENTIONS(scratch.refused("sif --joint stiffener --leg 8"), "thickness is missing");
  CHECK_MENTIONS(scratch.refused("stress" + joint + "--depths 0"), "unbounded");
  CHECK_MENTIONS(scratch.refused("sfi"), "did you mean sif?");
  CHECK(scratch.names().empty());
}

TEST_CASE("help and the manual cover every key") {
  const Scratch scratch;
  const std::string manual = source_text("docs/keys.md");
  for (const std::string command :
       {"sif", "stress", "life", "assess", "risk", "sn", "sweep", "merge", "fit", "tables"}) {
    const std::string help = scratch.ok(command + " --help");
    CHECK_MENTIONS(help, "Example:\n  weldcrack " + command);
    for (const apps::Key& key : apps::all_keys()) {
      if (!key.serves(command)) continue;
      CHECK(help.find("--" + key.name + " ") != std::string::npos);
      CHECK_MESSAGE(manual.find("`" + key.name + "`") != std::string::npos, key.name);
    }
  }
}

TEST_CASE("the manual lists every field of every result, as it is described") {
  const std::string manual = source_text("docs/results.md");
  std::string missing;
  for (const std::string command : {"sif", "stress", "life", "assess", "risk", "sn"}) {
    std::string table = "## " + command + "\n\n| Field | Unit | Holds |\n|---|---|---|\n";
    for (const apps::Record* record : apps::result_records(command)) {
      for (const apps::Field& field : record->fields) {
        const auto [mm, inches] = field.unit;
        table += fmt::format(
            "| `{}{}{}` | {} | {} |\n", record->path, record->path.empty() ? "" : ".", field.name,
            mm == inches ? std::string(mm) : fmt::format("{} or {}", mm, inches), field.meaning);
      }
    }
    if (manual.find(table) == std::string::npos) missing += "\n" + table;
  }
  CHECK_MESSAGE(missing.empty(), "docs/results.md needs these tables:\n", missing);
}

TEST_CASE("the output of stress, as a profile, returns the direct K") {
  const Scratch scratch;
  REQUIRE(scratch
              .shell("weldcrack stress" + joint + "--compare no --format csv > path.csv --depths " +
                     "$(awk 'BEGIN { for (i = 0; i < 200; ++i) printf \"%s%.4e\", i ? \",\" : "
                     "\"\", 1e-4 * 1.058 ^ i }')")
              .status == 0);
  const auto k = [&](const std::string& more) -> double {
    return scratch.json("sif" + joint + "--at 0.3 " + more).at("curve")[0].at("K");
  };
  CHECK(k("--stress-profile path.csv") == within(k(""), 0.003));
}

TEST_CASE("stress names each SCF, and its M_k is the joint's K over the strip's") {
  const Json result = result_of("stress",
                                "joint=cruciform-lc penetration-percent=100 crack-angle=0 "
                                "thickness=20 leg=10 depths=0.0254,0.2");
  CHECK(result.at("scf").size() == 5);
  CHECK(result.at("scf").at("at_depth") == within(result.at("path")[0].at("Kt"), 1e-12));
  CHECK(result.at("scf").at("hot_spot") == within(1, 0.05));
  const auto y = [](const std::string& keys) -> double {
    return result_of("sif", keys + " thickness=20 at=0.02 method=interaction")
        .at("curve")[0]
        .at("Y");
  };
  CHECK(result.at("path")[1].at("Mk") ==
        within(y("joint=cruciform-lc penetration-percent=100 crack-angle=0 leg=10") /
                   y("joint=plate crack=double-edge"),
               2e-3));
}

TEST_CASE("fields hold quadratic cells, an open crack and the load's own stress") {
  const Scratch scratch;
  scratch.ok("sif" + joint + "--stress 100 --at 0.4,0.1 --fields quarter");
  scratch.ok("stress" + joint + "--stress 100 --compare no --fields whole --mirror");
  CHECK(scratch.names("quarter") ==
        std::vector<std::string>{"crack_0001.vtu", "crack_0002.vtu", "fields.pvd"});
  CHECK_MENTIONS(scratch.read("quarter/fields.pvd"),
                 R"(timestep="3.284173145" part="0" file="crack_0002.vtu")");

  const vtkNew<vtkXMLUnstructuredGridReader> reader;
  reader->SetFileName(scratch.path("quarter/crack_0002.vtu").c_str());
  reader->Update();
  vtkUnstructuredGrid& grid = *reader->GetOutput();
  vtkPointData& data = *grid.GetPointData();
  CHECK(grid.GetCellType(0) == VTK_QUADRATIC_TRIANGLE);
  CHECK(grid.GetCellData()->GetArray("part")->GetRange()[1] == 2);
  CHECK(data.GetArray("displacement")->GetNumberOfComponents() == 3);
  CHECK(data.GetArray("stress")->GetNumberOfComponents() == 6);
  std::vector<double> at_mouth;
  for (vtkIdType node = 0; node < grid.GetNumberOfPoints(); ++node) {
    const mesh::Point p{grid.GetPoint(node)[0], grid.GetPoint(node)[1]};
    if (norm(p - mesh::Point{18, 8}) < 1e-9)
      at_mouth.push_back(data.GetArray("displacement")->GetComponent(node, 0));
    if (p.x < 65.99) continue;
    for (const char* name : {"stress", "von_mises", "max_principal"})
      CHECK(data.GetArray(name)->GetComponent(node, 0) == within(100, 1e-3));
  }
  REQUIRE(at_mouth.size() == 2);
  CHECK(std::abs(at_mouth[0] - at_mouth[1]) > 4 * 100 * 3.28 / 207e3);

  reader->SetFileName(scratch.path("whole/uncracked.vtu").c_str());
  reader->Update();
  CHECK(reader->GetOutput()->GetBounds()[0] == within(-66, 1e-9));
  CHECK(reader->GetOutput()->GetBounds()[2] == within(-56, 1e-9));
}

TEST_CASE("a failed write leaves no part of a file, and no input is overwritten") {
  const Scratch scratch;
  scratch.write("taken", "thickness = 16\n");
  CHECK_MENTIONS(scratch.refused("sif" + joint + "--fields taken/inside"), "fields = taken/inside");
  CHECK_MENTIONS(scratch.refused("sif taken" + joint + "--report taken"), "in use");
  const apps::Finished full =
      scratch.shell("ulimit -f 50; weldcrack sif" + joint + "--at 0.1,0.2 --fields out");
  CHECK(full.status == 1);
  CHECK_MENTIONS(full.errors, "could not be written");
  CHECK(scratch.names("out").empty());
  CHECK(scratch.read("taken") == "thickness = 16\n");
}

#ifndef __SANITIZE_ADDRESS__
TEST_CASE("under a limit on memory, a solve either ends well or says that memory ran out") {
  const Scratch scratch;
  const auto under = [&](int megabytes, const std::string& flags) {
    return scratch.shell("ulimit -v " + std::to_string(1024 * megabytes) +
                         "; timeout 60 weldcrack sif" + joint + flags);
  };
  for (const char* flags : {"--accuracy finest", "--accuracy fine --method interaction --at 0.1"}) {
    CHECK(under(1000, flags).status == 0);
    bool ran_out = false;
    for (int megabytes = 40; megabytes <= 520; megabytes += 30) {
      const apps::Finished finished = under(megabytes, flags);
      INFO(megabytes, " MB: ", finished.errors);
      const bool named =
          finished.status == 1 && finished.errors.starts_with("error: out of memory");
      // With too little, the libraries cannot even be loaded.
      CHECK((finished.status == 0 || finished.status == 127 || named));
      ran_out = ran_out || named;
    }
    CHECK(ran_out);
  }
  // With no room for OpenBLAS's buffer, CHOLMOD factorises without it.
  const apps::Finished tight = under(180, "");
  CHECK(tight.status == 0);
  CHECK(tight.output == under(1000, "").output);
}
#endif

TEST_CASE("a report ignores GNUTERM, and nothing is written to the user's home") {
  const Scratch scratch;
  CHECK(scratch.shell("HOME=$PWD GNUTERM=qt weldcrack sif" + joint + "--report k.html").status ==
        0);
  CHECK(scratch.names() == std::vector<std::string>{"k.html"});
}

TEST_CASE("sn reads both published files as they are") {
  const Scratch scratch;
  const Json fits =
      scratch.json("sn $SOURCE/apps/tables/data/nchrp147_fatigue_tests.csv").at("fits");
  const std::array<std::array<double, 3>, 3> expected{
      {{10.0405, 3.246, 0.0627}, {9.7499, 3.235, 0.0905}, {9.5916, 3.207, 0.1199}}};
  for (size_t i = 0; i < expected.size(); ++i) {
    CHECK(std::abs(fits[i].at("intercept").get<double>() - expected[i][0]) <= 5e-5);
    CHECK(std::abs(fits[i].at("slope").get<double>() - expected[i][1]) <= 5e-4);
    CHECK(std::abs(fits[i].at("standard_error").get<double>() - expected[i][2]) <= 5e-5);
  }
  CHECK(fits[0].at("category") == "D");
  CHECK(fits[3].at("runouts") == 3);
  const Json in_mm =
      scratch.json("sn $SOURCE/apps/tables/data/nchrp147_fatigue_tests.csv --units mm")
          .at("fits")[0];
  CHECK(in_mm.at("intercept") == within(10.0405 + 3.246 * std::log10(6.894757), 1e-4));
  CHECK(in_mm.at("category") == "D");
  CHECK(scratch.json("sn $SOURCE/apps/tables/data/frank_fatigue_tests.csv")
            .at("fits")[1]
            .at("failures") == 21);
}

TEST_CASE("a user's text stays text in a report and never reaches gnuplot") {
  const Scratch scratch;
  const std::string name = "<script>x</script> `touch ran` '; system('touch ran') Qz0 @a";
  scratch.write("tests.csv",
                "series,S,N\n" + name + ",100,1e6\n" + name + ",200,2e5\n" + name + ",200,1e5\n");
  scratch.ok("sn tests.csv --report page.html");
  const std::string page = scratch.read("page.html");
  CHECK(page.find("<script") == std::string::npos);
  CHECK(page.find("&lt;script&gt;x&lt;/script&gt; `touch ran`", page.find("<svg")) !=
        std::string::npos);
  CHECK(scratch.names() == std::vector<std::string>{"page.html", "tests.csv"});
}

TEST_CASE("the worked examples run as their comments say") {
  const Scratch scratch;
  const auto example = [&](const std::string& arguments) {
    const Json result = scratch.json(arguments + " --report page.html");
    CHECK(scratch.read("page.html").find("<svg", scratch.read("page.html").find("</svg>")) !=
          std::string::npos);
    return result;
  };
  const Json bridge = example("life $SOURCE/examples/bridge_stiffener.toml");
  CHECK(bridge.at("end") == "assessment-line");
  CHECK_MENTIONS(bridge.at("notes")[0].dump(), "shape correction");
  CHECK(scratch
            .json("life $SOURCE/examples/bridge_stiffener.toml --solve-for stress-range "
                  "--target-cycles 1e8")
            .at("cycles") == within(1e8, 1e-4));
  CHECK(example("stress $SOURCE/examples/bridge_stiffener.toml").at("warnings").empty());
  CHECK(example("sif $SOURCE/examples/bridge_stiffener.toml --stress-profile "
                "$SOURCE/examples/residual_stress.csv")
            .at("curve")
            .size() == 25);
  CHECK(example("life $SOURCE/examples/cruciform.toml").at("first") == "root");
  CHECK(example("life $SOURCE/examples/cruciform.toml --solve-for penetration-percent "
                "--target-cycles 300000")
            .at("first") == "toe");

  const Json girder = example("life $SOURCE/examples/girder.toml");
  const std::vector<double> shares = apps::column_of(girder.at("stages"), "share");
  REQUIRE(shares.size() == 4);
  CHECK(shares[0] + shares[1] + shares[2] + shares[3] == within(1, 1e-12));
  CHECK(girder.at("cycles_after_visible") ==
        within((1 - shares[0]) * girder.at("cycles").get<double>(), 1e-9));
  CHECK(girder.at("end") == "net-section-yield");
}

TEST_CASE("a command that solves nothing loads neither Gmsh, CHOLMOD nor VTK") {
  const Scratch scratch;
  scratch.write("k.csv", "a,Y\n0.1,1.1\n10,1.2\n");
  scratch.write("tests.csv", "range,cycles\n100,2e6\n150,6e5\n200,2e5\n");
  const auto loads = [&](const std::string& arguments, const char* library) {
    return scratch.shell("LD_DEBUG=files weldcrack " + arguments).errors.find(library) !=
           std::string::npos;
  };
  for (const char* arguments :
       {"--help", "--version", "sn tests.csv", "merge k.csv --out all.csv",
        "life --k-table k.csv --initial-depth 0.2 --stress-range 80",
        "sif --joint stiffener --thickness 20 --leg 800",
        "life --joint stiffener --thickness 20 --leg 8",
        "life --joint stiffener --thickness 20 --leg 8 --stress-range 80 --initial-depth 30",
        "assess $SOURCE/examples/flange.toml --initial-depth 30 --aspect 0.5"}) {
    CAPTURE(std::string(arguments));
    for (const char* library : {"libgmsh", "libcholmod", "libvtk"})
      CHECK_FALSE(loads(arguments, library));
  }
  for (const char* library : {"libgmsh", "libcholmod"})
    CHECK(loads("sif --joint stiffener --thickness 20 --leg 8", library));
}

TEST_SUITE_END();

}  // namespace
}  // namespace weldcrack::test::program_test
