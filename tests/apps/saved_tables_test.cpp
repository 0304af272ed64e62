#include "tests/support/saved_tables.hpp"

#include "tests/support/reader.hpp"

/// However a known table is saved, it gives its own values, or a refusal whose advice does.
namespace weldcrack::test::saved_tables_test {
namespace {

TEST_SUITE_BEGIN("input");

const std::vector<KnownUnit> stresses{{"MPa", 1},     {"N/mm2", 1},  {"N/mm²", 1},
                                      {"kN/cm2", 10}, {"GPa", 1000}, {"kPa", 1e-3},
                                      {"Pa", 1e-6},   {"ksi", ksi},  {"psi", ksi / 1000}};
const std::vector<KnownUnit> strains{{"microstrain", 1e-6 * modulus}, {"µm/m", 1e-6 * modulus},
                                     {"µε", 1e-6 * modulus},          {"ue", 1e-6 * modulus},
                                     {"mm/m", 1e-3 * modulus},        {"m/m", modulus}};
const std::vector<KnownUnit> lengths{{"mm", 1},    {"cm", 10},   {"m", 1000},
                                     {"um", 1e-3}, {"in", 25.4}, {"ft", 304.8}};
const std::vector<KnownUnit> intensities{{"MPa√mm", 1},
                                         {"N/mm^1.5", 1},
                                         {"MPa√m", std::sqrt(1000)},
                                         {"MPa sqrt(m)", std::sqrt(1000)},
                                         {"MPa m^0.5", std::sqrt(1000)},
                                         {"ksi√in", ksi* std::sqrt(25.4)}};
const std::vector<KnownUnit> multiples{{"thousands", 1e3}, {"millions", 1e6}};

std::vector<KnownUnit> stresses_and_strains() {
  std::vector<KnownUnit> both = stresses;
  both.insert(both.end(), strains.begin(), strains.end());
  return both;
}

/// A kind of file, and a number that depends on every value of its table.
struct Kind {
  std::vector<KnownColumn> columns;
  std::function<double(Reader&, const Source&)> read;
  double value;
};

double damage_of(const Loading& loading) {
  double sum = 0;
  for (const life::Level& level : loading.levels) sum += level.count * std::pow(level.range, 3);
  return sum;
}

std::vector<Kind> kinds() {
  const auto spectrum = [](Reader& read, const Source& file) {
    return damage_of(read_spectrum(file, read.reading));
  };
  const auto history = [](Reader& read, const Source& file) {
    return damage_of(read_history(file, read.reading));
  };
  const auto tests = [](Reader& read, const Source& file) {
    double sum = 0;
    for (const FatigueTest& test : read_tests(file, read.reading))
      sum += test.cycles * std::pow(test.range, 3);
    return sum;
  };
  const auto profile = [](Reader& read, const Source& file) {
    const sif::StressProfile found = read_profile(file, read.reading);
    return std::inner_product(found.depth.begin(), found.depth.end(), found.normal.begin(), 0.0);
  };
  const auto k_table = [](Reader& read, const Source& file) {
    const KTable found = read_k_table(file, read.reading, 100);
    return std::inner_product(found.a.begin(), found.a.end(), found.k.begin(), 0.0);
  };
  const KnownColumn ranges{{"range", "stress range", "S"}, stresses, {20.5, 40, 60}};
  const KnownColumn amplitudes{{"amplitude", "stress amplitude", "Sa"}, stresses, {10.25, 20, 30}};
  const KnownColumn counts{{"count", "cycles", "n", "cycles per year"}, multiples, {3000, 700, 20}};
  const KnownColumn lives{{"cycles", "N", "life"}, multiples, counts.values};
  const KnownColumn times{{"time", "t"}, {}, {0, 0.5, 1, 1.5, 2}};
  const std::vector<double> record{0, 80.5, 20, 50, 0.0};
  const double damage = 3000 * std::pow(20.5, 3) + 700 * std::pow(40, 3) + 20 * std::pow(60, 3);
  const double record_damage = std::pow(80.5, 3) + std::pow(30, 3);
  return {{{ranges, counts}, spectrum, damage},
          {{amplitudes, counts}, spectrum, damage},
          {{ranges, {{"cumulative", "exceedances"}, multiples, {3720, 720, 20}}}, spectrum, damage},
          {{{{"lower"}, stresses, {1, 20.5, 40, 60}}, {{"count"}, {}, {3000, 700, 20, 0}}},
           spectrum,
           damage},
          {{ranges, lives}, tests, damage},
          {{amplitudes, lives}, tests, damage},
          {{times, {{"stress", "sigma"}, stresses_and_strains(), record}}, history, record_damage},
          {{{{"stress", "sigma"}, stresses_and_strains(), record}}, history, record_damage},
          {{{{"depth", "distance"}, lengths, {0, 2.5, 8}},
            {{"stress", "residual stress", "sigma"}, stresses, {300, 120, -40}}},
           profile,
           2.5 * 120 - 8 * 40},
          {{{{"a", "depth", "crack length"}, lengths, {0.5, 2, 8}},
            {{"K", "KI"}, intensities, {140, 280, 560}}},
           k_table,
           70 + 560 + 8 * 560}};
}

TEST_CASE("a table reads the same, with no key, however it was saved") {
  Dice dice(31);
  TableSaver saver(dice);
  for (const Kind& kind : kinds()) {
    for (int i = 0; i < 300; ++i) {
      const std::string bytes = saver.saved(kind.columns);
      Reader read;
      const Source file = read.start(bytes);
      INFO(file.first_bytes(600));
      CHECK(kind.read(read, file) == within(kind.value, 1e-8));
      CHECK(read.warnings() == "[]");
    }
  }
}

TEST_CASE(
    "a remark with a second meaning is refused, and one of the advised flags gives the value") {
  Dice dice(32);
  TableSaver saver(dice);
  for (const Kind& kind : kinds()) {
    for (int i = 0; i < 100; ++i) {
      const std::string bytes =
          saver.saved(kind.columns,
                      one_of<std::string>(dice, {"Converted from ksi", "# the old logger wrote psi",
                                                 "Amplitudes by the 2019 survey",
                                                 "# cumulative counts are on the next sheet",
                                                 "% half cycles were joined"}));
      Reader read;
      INFO(read.start(bytes).first_bytes(600));
      const auto is_right = [&] {
        return kind.read(read, read.start(bytes)) == within(kind.value, 1e-8);
      };
      const auto flags = flags_in(refusal(is_right));
      CHECK((flags.empty() ? is_right() : read.as_advised(flags.size() - 1, is_right)));
    }
  }
}

TEST_CASE("every unit serves under every name of its column") {
  Reader read;
  for (const char* name : {"stress", "sigma", "strain", "SG1"}) {
    for (const KnownUnit& unit : stresses_and_strains()) {
      for (const char* form : {"{} [{}]", "{} ({})", "{}_{}", "{} in {}", "{}\n,{}"}) {
        const std::string bytes =
            fmt::format("time,{}\n0,0\n1,{:.9e}\n2,0\n",
                        fmt::format(fmt::runtime(form), name, unit.name), 80 / unit.size);
        CAPTURE(bytes);
        CHECK(read.history(bytes) == within(80, 1e-8));
      }
    }
  }
}

TEST_CASE("a letter outside ASCII is read wherever in a long file it first stands") {
  std::string text = "stress\n";
  for (int i = 0; i < 40'000; ++i) text += "0\n9\n";
  for (const char* encoding : {"UTF-8", "windows-1252", "UTF-16LE"})
    CHECK(Reader().history(encoded(text + "400 µm/m\n0\n", encoding)) == within(80, 1e-12));
}

TEST_SUITE_END();

}  // namespace
}  // namespace weldcrack::test::saved_tables_test
