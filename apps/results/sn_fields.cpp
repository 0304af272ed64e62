#include "apps/results/fields.hpp"

namespace weldcrack::apps {
namespace {

using namespace assessment;

struct Lines : SnResult {
  const std::vector<FatigueTest>& tests;
  UnitSystem units;
};

struct SnWriters {
  Writer<Lines> top{"sn", ""};
  Writer<RowOf<Lines>> fits{"sn", "fits"};
  Writer<FatigueTest> tests{"sn", "tests"};

  SnWriters() {
    const auto of = [](auto member) {
      return [member](const RowOf<Lines>& r) { return r.first.fits[r.second].*member; };
    };
    fits.add("series", in::none, "Its name, or all", of(&SeriesFit::series));
    fits.add("failures", in::none, "The number of failures fitted", of(&SeriesFit::failures));
    fits.add("runouts", in::none, "The number of run-outs excluded", of(&SeriesFit::runouts));
    fits.add("intercept", in::none, "The intercept in log N = intercept − slope · log S",
             of(&SeriesFit::intercept))
        .shown("{:.4f}");
    fits.add("slope", in::none, "The slope of that line", of(&SeriesFit::slope)).shown("{:.3f}");
    fits.add("standard_error", in::none, "The standard error of log N",
             of(&SeriesFit::standard_error))
        .shown("{:.4f}");
    fits.add("tolerance_factor", in::none,
             "The lower limit's distance from that line, in standard errors",
             of(&SeriesFit::tolerance_factor));
    fits.add("lower_intercept", in::none,
             "The intercept of the 95% confidence limit for 95% survival",
             of(&SeriesFit::lower_intercept))
        .shown("{:.4f}");
    fits.add("category", in::none, "The strongest AASHTO category that the limit clears",
             of(&SeriesFit::category))
        .shown("", "AASHTO");
    fits.add("nchrp_category", in::none, "The same for NCHRP 147", of(&SeriesFit::nchrp_category))
        .shown("", "NCHRP 147");
    fits.add("stress_unit", in::none, "The unit of S",
             [](const RowOf<Lines>& r) { return r.first.units.stress_unit(); });
    fits.add("eurocode_category", in::none,
             "The strongest Eurocode 3 category that the limit clears",
             [](const RowOf<Lines>& r) {
               const std::optional<int> met = r.first.fits[r.second].eurocode_category;
               return met ? std::to_string(*met) : "none";
             })
        .shown("", "Eurocode 3");
    fits.add("design_range", in::stress, "The range at which the limit reaches two million cycles",
             of(&SeriesFit::design_range));
    tests.add("series", in::none, "Its series", &FatigueTest::series);
    tests.add("range", in::stress, "Its stress range", &FatigueTest::range);
    tests.add("cycles", in::none, "Its life", &FatigueTest::cycles);
    tests.add("runout", in::none, "Whether it was stopped unbroken", &FatigueTest::runout);
    top.add("fits", in::none, "A row for each series",
            [this](const Lines& l) { return rows_of(fits, l, l.fits.size()); });
    top.add("tests", in::none, "A row for each test",
            [this](const Lines& l) { return tests.rows(l.tests); });
  }
};

}  // namespace

std::vector<const Record*> sn_records() {
  return {&the<SnWriters>().top, &the<SnWriters>().fits, &the<SnWriters>().tests};
}

Json fields_of(const SnResult& result, const std::vector<FatigueTest>& tests, UnitSystem units) {
  return the<SnWriters>().top({result, tests, units});
}

}  // namespace weldcrack::apps
