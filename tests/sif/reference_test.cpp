#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>

#include "tests/support/program.hpp"

namespace weldcrack::test::reference_test {
namespace {

TEST_SUITE_BEGIN("reference");

/// The reference rows, by the keys of their joint.
std::map<std::string, Json> reference_curves() {
  std::map<std::string, Json> curves;
  for (const std::string file : {"joints", "strips"}) {
    for (const Json& row : csv_objects(source_text("tests/data/reference_" + file + ".csv"))) {
      std::string keys = file == "strips" ? "joint=plate thickness=10" : "";
      for (const auto& [name, value] : row.items()) {
        if (name == "a_over_w") break;
        const std::string text = value.is_string() ? value.get<std::string>() : value.dump();
        if (!text.empty()) keys += fmt::format(" {}={}", name, text);
      }
      curves[keys].push_back(row);
    }
  }
  return curves;
}

void check_all(const std::string& options, double tolerance) {
  std::vector<double> errors;
  std::vector<double> estimates;
  int covered = 0;
  for (const auto& entry : reference_curves()) {
    const Json& rows = entry.second;
    const Json curve =
        result_of("sif", fmt::format("{} {} at={}", entry.first, options,
                                     fmt::join(apps::column_of(rows, "a_over_w"), ",")))
            .at("curve");
    for (size_t i = 0; i < rows.size(); ++i) {
      INFO(entry.first, " at ", rows[i].dump());
      const double y = rows[i].at("Y");
      errors.push_back(std::abs(curve[i].at("Y").get<double>() / y - 1));
      estimates.push_back(curve[i].at("error"));
      covered += errors.back() <= estimates.back() ? 1 : 0;
      CHECK(errors.back() < tolerance);
      if (!curve[i].contains("K_I") || !rows[i].contains("Y_I")) continue;
      const double to_y = curve[i].at("Y").get<double>() / curve[i].at("K").get<double>();
      CHECK(std::abs(to_y * curve[i].at("K_I").get<double>() - rows[i].at("Y_I").get<double>()) <
            tolerance * y);
      CHECK(std::abs(to_y * std::abs(curve[i].at("K_II").get<double>()) -
                     rows[i].at("abs_Y_II").get<double>()) < tolerance * y);
    }
  }
  MESSAGE(fmt::format("[{}] worst {:.3f}%; {} of {} within the estimate of {:.3f} to {:.3f}%",
                      options, 100 * std::ranges::max(errors), covered, errors.size(),
                      100 * std::ranges::min(estimates), 100 * std::ranges::max(estimates)));
  CHECK(errors.size() == 98);
  CHECK(covered >= 0.9 * 98);
  CHECK(std::ranges::max(estimates) > 2 * std::ranges::min(estimates));
  CHECK(std::ranges::max(estimates) < 2 * tolerance);
}

TEST_CASE("the default K is within 0.2% of the converged references") { check_all("", 0.002); }
TEST_CASE("the fine K is within 0.05%") { check_all("accuracy=fine", 0.0005); }
TEST_CASE("the finest K is within 0.01%") { check_all("accuracy=finest", 0.0001); }
TEST_CASE("the interaction integral is within 0.05%, in each mode") {
  check_all("method=interaction", 0.0005);
}

TEST_CASE("the stress below a stiffener's toe is within 1% of the converged values") {
  const std::string joint =
      "joint=stiffener thickness=20 attachment-thickness=10 attachment-length=80 leg=12 "
      "penetration-percent=100 compare=no ";
  const Json sharp = result_of("stress", joint + "back-face=held depths=0.025,0.2,1,2,5,10");
  double worst = 0;
  const auto check = [&](double value, double expected) {
    CHECK(value == within(expected, 0.01));
    worst = std::max(worst, std::abs(value / expected - 1));
  };
  const std::array kt{3.849, 2.019, 1.296, 1.110, 0.966, 0.927};
  for (size_t i = 0; i < kt.size(); ++i) check(sharp.at("path")[i].at("Kt"), kt[i]);
  CHECK_FALSE(sharp.at("scf").contains("notch"));
  check(result_of("stress", joint + "back-face=held toe-radius=1").at("scf").at("notch"), 3.114);
  check(result_of("stress", joint + "back-face=free toe-radius=1").at("scf").at("notch"), 2.414);
  check(result_of("stress", joint + "back-face=held toe-radius=3").at("scf").at("notch"), 2.233);
  MESSAGE(fmt::format("[stress] worst {:.3f}%", 100 * worst));
}

TEST_CASE("Albrecht and Fisher's four lives are within 0.1%") {
  const auto life = [](const std::string& keys) -> double {
    return result_of("life",
                     "units=in joint=stiffener leg=0.25 initial-depth=0.003 stress-range=20 "
                     "paris-c=2e-10 " +
                         keys)
        .at("cycles");
  };
  CHECK(life("thickness=0.375 scf=2.42 k-model=albrecht-fisher") == within(1253632, 1e-3));
  CHECK(life("thickness=0.375 scf=2.42 k-model=albrecht-fisher-parabolic") ==
        within(1053252, 1e-3));
  CHECK(life("thickness=0.5 scf=2.64 k-model=albrecht-fisher") == within(922528, 1e-3));
  CHECK(life("thickness=0.5 scf=2.64 k-model=albrecht-fisher-parabolic") == within(1029069, 1e-3));
}

TEST_CASE("the two straight-front lives are within 1%") {
  const auto life = [](const std::string& keys) -> double {
    return result_of("life", "stress-range=100 paris-c=3e-13 path=straight " + keys).at("cycles");
  };
  const double toe = life(
      "joint=cruciform-nlc thickness=12 attachment-thickness=10 attachment-length=50 leg=8 "
      "toe-cracks=all initial-depth=0.1 final-depth=4");
  const double root =
      life("joint=cruciform-lc crack=root thickness=10 attachment-length=25 leg=5 final-depth=7.5");
  CHECK(toe == within(630300, 0.01));
  CHECK(root == within(81450, 0.01));
  MESSAGE(fmt::format("[lives] toe {:.0f}, root {:.0f}", toe, root));
}

TEST_SUITE_END();

}  // namespace
}  // namespace weldcrack::test::reference_test
