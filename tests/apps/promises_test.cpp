#include <sstream>

#include "apps/input/names.hpp"
#include "tests/support/program.hpp"

/// tests/data/format1 holds files that were stored with release 1.0.0, and what it printed for
/// them.
namespace weldcrack::test::promises_test {
namespace {

TEST_SUITE_BEGIN("promises");

/// Whatever `stored` holds, `now` holds too. Numbers may move within the accuracy of K cubed.
void check_holds(const Json& now, const Json& stored, const std::string& path) {
  CAPTURE(path);
  if (stored.is_object()) {
    for (const auto& [name, value] : stored.items()) {
      REQUIRE_MESSAGE(now.contains(name), name);
      // Messages may be reworded, and an error estimate follows the mesh.
      if (!apps::is_among(name, "warnings notes error standard_error"))
        check_holds(now.at(name), value, std::string(path).append(".").append(name));
    }
  } else if (stored.is_array()) {
    REQUIRE(now.size() == stored.size());
    for (size_t i = 0; i < stored.size(); ++i) check_holds(now[i], stored[i], path);
  } else if (stored.is_number()) {
    CHECK(now.get<double>() == doctest::Approx(stored.get<double>()).epsilon(0.005).scale(1e-300));
  } else {
    CHECK(now == stored);
  }
}

/// The stored girder lacks the load that its cut web sheds, which was on the unsafe side.
void leave_out_the_flange(const Json& rows, Json& stored) {
  for (size_t i = 0; i < stored.size(); ++i) {
    const auto lost = [&](const char* field) {
      return apps::number_in(stored[i], field) - apps::number_in(rows.at(i), field);
    };
    CHECK(lost("cycles") > 0);
    CHECK(lost("cycles") < 0.02 * apps::number_in(stored[i], "cycles"));
    // Until the crack is through the web, only the mesh differs.
    CHECK(std::abs(lost("cycles") - lost("cycles_after_visible")) <
          0.001 * apps::number_in(stored[i], "cycles"));
    for (const char* field : {"cycles", "cycles_after_visible", "final_depth"})
      stored[i].erase(field);
  }
}

/// The stored roots were let grow until their legs yielded, and their throats yield sooner.
void leave_out_the_roots(const Json& rows, Json& stored) {
  for (size_t i = 0; i < stored.size(); ++i) {
    // 120 MPa on half of a 16 mm plate needs a throat of 8 · 120/355 mm.
    CHECK(apps::number_in(rows.at(i), "final_depth") ==
          within(8 + apps::number_in(stored[i], "leg") - std::sqrt(2.0) * 8 * 120 / 355, 1e-6));
    CHECK(apps::number_in(rows[i], "cycles") < apps::number_in(stored[i], "cycles"));
    CHECK(apps::number_in(rows[i], "cycles") > 0.85 * apps::number_in(stored[i], "cycles"));
    for (const char* field : {"cycles", "root_cycles", "final_depth"}) stored[i].erase(field);
  }
}

TEST_CASE("stored case files, lists, results and shards give what they gave") {
  const Scratch scratch;
  REQUIRE(scratch.shell("cp $SOURCE/tests/data/format1/* .").status == 0);
  std::istringstream commands(scratch.read("commands.txt"));
  size_t count = 0;
  for (std::string name, command; commands >> name && std::getline(commands, command); ++count) {
    // The changelog's way to the old values, for the cases whose worst site is another.
    if (name == "both.csv" || name == "listed.csv")
      command.insert(command.find("--"), "--back-face free --toe-cracks all --path straight ");
    if (name == "loose.json") {
      CHECK_MENTIONS(scratch.refused(command), "yield-stress is missing");
      command += " --residual none";
    }
    const std::string printed = scratch.ok(command);
    if (name.ends_with(".json")) {
      check_holds(Json::parse(printed), Json::parse(scratch.read(name)), name);
      continue;
    }
    const std::string now = command.ends_with("out.csv") ? scratch.read("out.csv") : printed;
    const Json rows = csv_objects(now);
    Json stored_rows = csv_objects(scratch.read(name));
    if (name == "models.csv") leave_out_the_flange(rows, stored_rows);
    if (name == "both.csv") leave_out_the_roots(rows, stored_rows);
    check_holds(rows, stored_rows, name);
  }
  CHECK(count == 13);
}

TEST_SUITE_END();

}  // namespace
}  // namespace weldcrack::test::promises_test
