#include <fmt/format.h>

#include "tests/support/program.hpp"

/// The files in tests/data/files, with lives that were worked out from clean copies of them.
namespace weldcrack::test::real_files_test {
namespace {

TEST_SUITE_BEGIN("real_files");

const std::string in_files = "cd $SOURCE/tests/data/files && weldcrack ";
const std::string joint_life =
    "life --joint cruciform-nlc --thickness 16 --leg 8 --initial-depth 0.2 --law bs7910-simple "
    "--toe-cracks all --path straight ";
const std::string table_life =
    "life --law bs7910-simple --stress-range 100 --stress 100 --initial-depth 0.5 --final-depth 8 "
    "--k-table ";

Json result(const std::string& arguments) {
  const apps::Finished finished = Scratch().shell(in_files + arguments + " --format json");
  INFO(arguments, "\n", finished.errors);
  REQUIRE(finished.status == 0);
  return Json::parse(finished.output);
}

/// The lives below are for a K that gives 626,275 cycles at 80 MPa, so the mesh's error drops out.
doctest::Approx life_of(double cycles) {
  static const double plain = result(joint_life + "--stress-range 80").at("cycles");
  REQUIRE(plain == within(626'275, 1e-3));
  return within(cycles * plain / 626'275, 1e-4);
}

std::string refused(const std::string& arguments) {
  const apps::Finished finished = Scratch().shell(in_files + arguments);
  CHECK_MESSAGE(finished.status == 2, arguments);
  return finished.errors;
}

TEST_CASE(
    "loggers' files, strains and stated units give the life of a clean file, without a warning") {
  for (const auto& [loading, cycles] : std::vector<std::pair<std::string, double>>{
           {"--history unit_in_column_name.csv --history-column 'SG1 [ksi]'", 1'066'475},
           {"--history unit_in_title.csv", 1'066'475},
           {"--history unit_in_preamble.lvm", 1'066'475},
           {"--spectrum unit_in_comment.csv", 4'235'668},
           {"--spectrum unit_in_a_column.csv", 4'235'668},
           {"--history microstrain.csv --history-column 'SG1 [µm/m]'", 1'071'000},
           {"--history bare_strain.csv", 1'071'000},
           {"--history campbell_toa5.dat", 945'355},
           {"--history no_header.dat", 945'355},
           {"--history header_in_comment.txt", 945'355},
           {"--history catman.asc --history-column SG1", 945'355},
           {"--history two_channels.lvm --history-column SG1", 945'355},
           {"--history two_channels.lvm --history-column 2", 945'355}}) {
    const Json life = result(joint_life + loading);
    CAPTURE(life.at("input"));
    CHECK(life.at("cycles") == life_of(cycles));
    CHECK(life.at("warnings").dump() == "[]");
  }
  CHECK_MENTIONS(refused(joint_life + "--history two_channels.lvm"), "2 'SG1', 3 'SG2'");
}

TEST_CASE("a result says what it read") {
  const Json life = result(joint_life + "--history unit_in_title.csv");
  const Json& file = life.at("files").at(0);
  CHECK(file.at("rows") == 7);
  CHECK(file.at("first_line") == 5);
  CHECK(file.at("largest_range") == within(12 * 6.894757, 1e-6));
  CHECK(
      file.at("columns")[0] ==
      Json::parse(
          R"({"name":"stress","number":2,"heading":"stress","unit":"ksi","unit_from":"the text on line 2"})"));
  const Scratch scratch;
  CHECK_MENTIONS(scratch.shell(in_files + "sn tests_with_symbols.csv").output, "Read the tests");
  CHECK_MENTIONS(scratch
                     .run("sif --joint plate --thickness 25 --format csv --stress-profile "
                          "$SOURCE/examples/residual_stress.csv")
                     .errors,
                 "7 rows");
  scratch.ok("sweep " + joint_life +
             "--vary scale=1,2 --out n.csv --history $SOURCE/tests/data/files/unit_in_title.csv");
  const Json rows = csv_objects(scratch.read("n.csv"));
  CHECK_MENTIONS(rows[1].at("files_read").dump(), "as ksi (the text on line 2)");
  CHECK(rows[1].at("cycles") == life_of(1'066'475 / 8.0));
}

TEST_CASE("spectra come as ranges, ends of cycles or bins, and a sequence can be scaled") {
  const auto ranges = [](const std::string& loading) {
    return apps::column_of(result(joint_life + loading).at("loading").at("levels"), "range");
  };
  CHECK(ranges("--history normalised.txt --scale 100").back() == 100);
  CHECK(ranges("--history normalised.txt --scale 100").front() == within(60, 1e-12));
  CHECK(ranges("--spectrum range_mean_count.txt") == std::vector{80.0, 60.0, 30.0});
  CHECK(ranges("--spectrum from_to.csv --scale 2") == std::vector{160.0, 80.0});
  CHECK(ranges("--spectrum bins.csv") == std::vector{10.0, 20.0, 80.0});
  CHECK_MENTIONS(result(joint_life + "--spectrum bins.csv").at("notes").dump(), "upper edge");
}

TEST_CASE("what no metal carries is refused, and a missing-value code is left to the user") {
  CHECK_MENTIONS(refused(joint_life + "--history pascals.csv"), "line 5: the stress is 8e+07 MPa");
  CHECK_MENTIONS(refused(joint_life + "--stress-range 8e7"), "it may be in Pa");
  CHECK_MENTIONS(refused(joint_life + "--history bare_strain.csv --youngs-modulus 207"),
                 "youngs-modulus = 207");
  const std::string coded = joint_life + "--history missing_value_code.csv ";
  CHECK_MENTIONS(refused(coded), "line 103: -999 looks like");
  CHECK(result(coded + "--bad-readings skip").at("cycles") == life_of(1'484'503));
  const Json kept = result(coded + "--bad-readings keep");
  CHECK(kept.at("cycles") == life_of(26'261));
  CHECK_MENTIONS(kept.at("warnings").dump(), "one cycle, of 1059 MPa, does 98% of the damage");
}

TEST_CASE("tables of K may be headed Beta or KI, and one in other units is noticed") {
  for (const char* file : {"beta.csv", "k_newtons.csv"})
    CHECK(result(table_life + file).at("cycles") == within(520'463, 1e-4));
  CHECK_MENTIONS(refused(table_life + "k_in_metres.csv"), "--file-unit");
  CHECK(result(table_life + "k_in_metres.csv --file-unit 'MPa√m'").at("cycles") ==
        within(520'463, 1e-4));
}

TEST_CASE("run-outs in words are left out of the fit") {
  const Json fit = result("sn runouts_as_words.csv").at("fits").at(0);
  CHECK(fit.at("failures") == 6);
  CHECK(fit.at("lower_intercept") == within(11.592, 1e-4));
  CHECK(fit.at("category") == "E");
  CHECK(result("sn tests_with_symbols.csv").at("fits")[0].at("slope") == within(3.174, 2e-4));
}

TEST_CASE("a case file's numbers obey decimal, as flags do") {
  const std::string inverse =
      " --joint stiffener --thickness 20 --leg 8 --law barsom --solve-for stress-range "
      "--back-face free --path straight";
  const Json from_file = result("life decimal_comma.toml" + inverse);
  CHECK(from_file.at("solution") == within(122.4, 5e-4));
  CHECK(from_file ==
        result("life --decimal comma --initial-depth 0,1 --target-cycles 500.000" + inverse));
}

TEST_SUITE_END();

}  // namespace
}  // namespace weldcrack::test::real_files_test
