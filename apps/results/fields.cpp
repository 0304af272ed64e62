#include "apps/results/fields.hpp"

namespace weldcrack::apps {
namespace {

using namespace assessment;

/// A row of a list, which may draw on the whole result.
template <class Whole>
using Row = std::pair<const Whole&, size_t>;

template <class Whole>
Json rows_of(const Writer<Row<Whole>>& writer, const Whole& whole, size_t count) {
  Json list = Json::array();
  for (size_t i = 0; i < count; ++i) list.push_back(writer({whole, i}));
  return list;
}

struct Curve : sif::KCurve {
  bool has_modes;
  bool at_root;
  std::vector<SurfaceCrack> surface = {};  ///< If the points are the deepest ones of such cracks.
};

struct SifWriters {
  Writer<Curve> top{"sif", ""};
  Writer<Row<Curve>> curve{"sif", "curve"};
  Writer<FrontPoint> front{"sif", "curve.front"};

  SifWriters() {
    using P = sif::KPoint;
    const auto of = [](double P::* member) {
      return [member](const Row<Curve>& r) { return r.first.points[r.second].*member; };
    };
    const auto mode = [&](double P::* member) {
      return [get = of(member)](const Row<Curve>& r) { return when(r.first.has_modes, get(r)); };
    };
    const auto plane = [&](double P::* member) {
      return
          [get = of(member)](const Row<Curve>& r) { return when(r.first.surface.empty(), get(r)); };
    };
    const char* const with_modes = "method=interaction stress-profile";
    curve.add("a", in::length, "The crack's length along its path", of(&P::a))
        .shown("{:.6g}")
        .swept(1);
    curve.add("a_over_w", in::none, "a/w′", of(&P::a_over_w)).shown("{:.4g}", "a/w'").swept(2);
    curve
        .add("compliance", {"1/MPa", "1/ksi"},
             "The joint's extension per unit load on a unit width", plane(&P::compliance))
        .shown("{:.5e}")
        .swept(3);
    curve.add("K", in::intensity, "√(K_I² + K_II²), with the sign of K_I", of(&P::k))
        .shown("{:#.5g}")
        .swept(4);
    curve.add("Y", in::none, "K / σ√(πa)", of(&P::y)).shown("{:.4f}").swept(5);
    curve.add("lambda", in::none, "Frank's λ_R at a root, else his λ_T", plane(&P::lambda))
        .shown("{:.4f}")
        .swept(6);
    curve.add("error", in::none, "Estimated, relative to K", of(&P::error))
        .shown("{:.3f}")
        .swept(7)
        .is_share = true;
    curve
        .add("K_I", in::intensity, "Opening; by the interaction method or under a profile",
             mode(&P::k_opening))
        .shown("{:#.5g}")
        .swept(8, with_modes);
    curve.add("K_II", in::intensity, "Sliding; the same", mode(&P::k_sliding))
        .shown("{:#.5g}")
        .swept(9, with_modes);
    curve
        .add("Y_converged", in::none, "Beside Frank's method, Y by the compliance method",
             [](const Row<Curve>& r) {
               return r.first.frank ? std::optional(r.first.frank->converged_y[r.second])
                                    : std::nullopt;
             })
        .shown("{:.4f}")
        .swept(10, "method=frank");
    describe_surface();

    const auto fit = [](auto member) {
      return [member](const Curve& c) {
        return when(c.frank.has_value(), c.frank.value_or(sif::FrankFit{}).*member);
      };
    };
    top.add("w_prime", in::length, "w′, the length of the crack's whole path", &Curve::w_prime);
    top.add("curve", in::none, "A row for each crack length",
            [this](const Curve& c) { return rows_of(curve, c, c.points.size()); });
    top.add("coefficients", in::none, "By Frank's method: 2A₁, 3A₂, … of his Eq. 19",
            fit(&sif::FrankFit::coefficients))
        .swept(12, "method=frank", "2A1 3A2 4A3 5A4 6A5");
    top.add("standard_error", in::none, "Of his fit to EBC", fit(&sif::FrankFit::standard_error));
    top.add("EBC_uncracked", in::none, "His A₀", fit(&sif::FrankFit::intercept));
    top.add("lambda_bar", in::none, "His λ̄_T, except at a root",
            [get = fit(&sif::FrankFit::lambda_bar)](const Curve& c) {
              return c.at_root ? std::nullopt : get(c);
            })
        .swept(11, "method=frank");
  }

  void describe_surface() {
    const auto of = [](auto get) {
      return [get](const Row<Curve>& r) {
        return r.first.surface.empty() ? std::nullopt
                                       : std::optional(std::invoke(get, r.first.surface[r.second]));
      };
    };
    curve
        .add("c", in::length, "A surface crack's half-length; its K and Y are at the deepest point",
             of(&SurfaceCrack::c))
        .shown("{:.6g}")
        .swept(13, "method=surface");
    curve
        .add("Y_depth", in::none, "Its Y from the mean K² that deepening releases",
             of(&SurfaceCrack::y_depth))
        .shown("{:.4f}")
        .swept(14, "method=surface");
    curve.add("Y_length", in::none, "The same for lengthening", of(&SurfaceCrack::y_length))
        .shown("{:.4f}")
        .swept(15, "method=surface");
    curve.add("front", in::none, "Rows along half of its front; not in CSV",
              of([this](const SurfaceCrack& crack) { return front.rows(crack.front); }));
    front
        .add("phi", {"degrees"}, "φ: the point is a sin φ deep, and c cos φ along the weld",
             &FrontPoint::phi)
        .shown("{:g}");
    front.add("K", in::intensity, "√(E′G), with the sign of K_I", &FrontPoint::k).shown("{:#.5g}");
    front.add("K_I", in::intensity, "Opening", &FrontPoint::k_opening).shown("{:#.5g}");
    front.add("K_II", in::intensity, "Sliding across the front", &FrontPoint::k_sliding)
        .shown("{:#.3g}");
    front.add("K_III", in::intensity, "Sliding along it", &FrontPoint::k_tearing).shown("{:#.3g}");
  }
};

struct StressWriters {
  Writer<StressResult> top{"stress", ""};
  Writer<Scfs> scf{"stress", "scf"};
  Writer<Prediction> published{"stress", "published"};
  Writer<Row<StressResult>> path{"stress", "path"};
  std::map<KModel, std::string> columns;

  void add_prediction(KModel model, const char* name, const char* meaning, int place) {
    columns[model] = name;
    path.add(name, in::none, meaning,
             [model](const Row<StressResult>& r) {
               const auto found = std::ranges::find(r.first.published, model, &Prediction::model);
               return found == r.first.published.end() ? std::nullopt
                                                       : std::optional(found->values[r.second]);
             })
        .shown("{:.3f}")
        .swept(place, "compare=yes");
  }

  StressWriters() {
    const auto of = [](auto member) {
      return [member](const Row<StressResult>& r) { return r.first.path[r.second].*member; };
    };
    path.add("depth", in::length, "Along the crack's path", of(&PathPoint::depth)).swept(1);
    path.add("Kt", in::none, "The stress across the path, over σ", of(&PathPoint::kt))
        .shown("{:.3f}")
        .swept(2);
    path.add("Fg", in::none, "Its Green's-function mean", of(&PathPoint::fg))
        .shown("{:.3f}")
        .swept(3);
    path.add("stress", in::stress, "Across the path, under σ", of(&PathPoint::normal));
    path.add("shear", in::stress, "Along it", of(&PathPoint::shear));
    path.add("Mk", in::none, "The joint's K over the plain plate's", of(&PathPoint::mk))
        .shown("{:.3f}")
        .swept(8, "compare=yes");
    add_prediction(KModel::fe, "Fg_zf_eq8", "By Zettlemoyer and Fisher's Eq. 8", 12);
    add_prediction(KModel::zettlemoyer_fisher, "Fg_zf_eq10", "By their Eq. 10", 10);
    add_prediction(KModel::zettlemoyer_fisher_ellipse, "Fg_zf_ellipse", "By their elliptical hole",
                   11);
    add_prediction(KModel::albrecht_fisher, "Fg_af_eq9", "By Albrecht and Fisher's Eq. 9", 13);
    add_prediction(KModel::albrecht_fisher_parabolic, "Fg_af_eq10", "By their Eq. 10", 14);
    add_prediction(KModel::bs7910, "Mk_bs7910", "By BS 7910", 9);

    scf.add("frank_element", in::none,
            "Frank's: the principal stress in a CST of area (w'/10)² at the toe",
            &Scfs::frank_element)
        .swept(4);
    scf.add("at_depth", in::none, "Kt at scf-depth", &Scfs::at_depth).swept(5);
    scf.add("hot_spot", in::none, "the surface stress at 0.4 t and 1.0 t, extrapolated to the toe",
            &Scfs::hot_spot)
        .swept(6);
    scf.add("notch", in::none, "the peak stress on the rounded toe", &Scfs::notch)
        .swept(7, "toe-radius undercut profile outline");
    scf.add("effective_notch", in::none,
            "the IIW's effective notch stress: the larger of the next two", &Scfs::effective_notch)
        .swept(15, "notch-radius");
    scf.add("effective_toe", in::none,
            "the peak on the toe, with toes and roots rounded to notch-radius",
            &Scfs::effective_toe)
        .swept(16, "notch-radius");
    scf.add("effective_root", in::none, "the same on the roots", &Scfs::effective_root)
        .swept(17, "notch-radius");

    published
        .add("field", in::none, "Its column in the path",
             [this](const Prediction& p) { return columns.at(p.model); })
        .shown("", "column");
    published.add("source", in::none, "Its authors and equations", &Prediction::source);
    published
        .add("scf", in::none, "The SCF that it takes",
             [](const Prediction& p) { return or_null(p.scf); })
        .shown("{:.3f}", "its SCF");
    published.add("range", in::none, "What it was made for", &Prediction::range);
    published.add("within_range", in::none, "Whether this joint is such", &Prediction::within_range)
        .shown("", "in range");

    top.add("w_prime", in::length, "w′, the length of the crack's whole path",
            &StressResult::w_prime);
    top.add("scf", in::none, "The concentration factors that apply",
            [this](const StressResult& r) { return scf(r.scf); });
    top.add("published", in::none, "A row for each prediction that applies",
            [this](const StressResult& r) {
              return when(!r.published.empty(), published.rows(r.published));
            });
    top.add("path", in::none, "A row for each depth",
            [this](const StressResult& r) { return rows_of(path, r, r.path.size()); });
  }
};

struct ProfileWriters {
  Writer<MeasuredToe> top{"sif", ""};
  Writer<MeasuredToe> toe{"sif", "profile"};

  ProfileWriters() {
    top.add("profile", in::none, "With a profile, its toe; stress and life give it too",
            [this](const MeasuredToe& t) { return toe(t); });
    toe.add("toe_radius", in::length, "Of the arc that best fits its turn", &MeasuredToe::radius);
    toe.add("toe_angle", {"degrees"}, "Of the weld's face, just past that arc",
            &MeasuredToe::angle);
    toe.add("undercut", in::length, "The toe's depth below the plate", &MeasuredToe::undercut);
    toe.add("noise", in::length, "The points' standard deviation about the smoothed line",
            &MeasuredToe::noise);
  }
};

struct Lines : SnResult {
  const std::vector<FatigueTest>& tests;
  UnitSystem units;
};

struct SnWriters {
  Writer<Lines> top{"sn", ""};
  Writer<Row<Lines>> fits{"sn", "fits"};
  Writer<FatigueTest> tests{"sn", "tests"};

  SnWriters() {
    const auto of = [](auto member) {
      return [member](const Row<Lines>& r) { return r.first.fits[r.second].*member; };
    };
    fits.add("series", in::none, "Its name, or all", of(&SeriesFit::series));
    fits.add("failures", in::none, "How many were fitted", of(&SeriesFit::failures));
    fits.add("runouts", in::none, "How many were left out", of(&SeriesFit::runouts));
    fits.add("intercept", in::none, "Of log N = intercept − slope · log S",
             of(&SeriesFit::intercept))
        .shown("{:.4f}");
    fits.add("slope", in::none, "Of that line", of(&SeriesFit::slope)).shown("{:.3f}");
    fits.add("standard_error", in::none, "Of log N", of(&SeriesFit::standard_error))
        .shown("{:.4f}");
    fits.add("tolerance_factor", in::none, "Standard errors down to the lower limit",
             of(&SeriesFit::tolerance_factor));
    fits.add("lower_intercept", in::none, "Of the 95% confidence limit for 95% survival",
             of(&SeriesFit::lower_intercept))
        .shown("{:.4f}");
    fits.add("category", in::none, "The strongest of AASHTO's that the limit clears",
             of(&SeriesFit::category))
        .shown("", "AASHTO");
    fits.add("nchrp_category", in::none, "The same of NCHRP 147's", of(&SeriesFit::nchrp_category))
        .shown("", "NCHRP 147");
    fits.add("stress_unit", in::none, "That of S",
             [](const Row<Lines>& r) { return r.first.units.stress_unit(); });
    fits.add("eurocode_category", in::none, "The strongest of Eurocode 3's that the limit clears",
             [](const Row<Lines>& r) {
               const std::optional<int> met = r.first.fits[r.second].eurocode_category;
               return met ? std::to_string(*met) : "none";
             })
        .shown("", "Eurocode 3");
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

std::vector<const Record*> result_records(std::string_view command) {
  if (command == "sif")
    return {&the<SifWriters>().top, &the<SifWriters>().curve, &the<SifWriters>().front,
            &the<ProfileWriters>().top, &the<ProfileWriters>().toe};
  if (command == "sn")
    return {&the<SnWriters>().top, &the<SnWriters>().fits, &the<SnWriters>().tests};
  if (command == "life") return life_records();
  if (command == "assess") return assess_records();
  if (command == "risk") return risk_records();
  const auto& stress = the<StressWriters>();
  return {&stress.top, &stress.scf, &stress.published, &stress.path};
}

Json fields_of(const sif::KCurve& curve, const JointRequest& request) {
  const bool has_modes =
      request.options.method == sif::Method::interaction || request.options.profile;
  return the<SifWriters>().top({curve, has_modes, request.joint.crack == mesh::CrackType::root});
}

Json fields_of(const SurfaceResult& result, const SurfaceRequest& request) {
  Curve curve{
      {result.w_prime, {}, {}, {}}, request.options.profile.has_value(), false, result.cracks};
  for (const SurfaceCrack& crack : result.cracks) {
    const FrontPoint& deepest = crack.front.back();
    curve.points.push_back({crack.a, crack.a / result.w_prime, deepest.k, deepest.k_opening,
                            deepest.k_sliding, crack.y, not_a_number, not_a_number, crack.error});
  }
  return the<SifWriters>().top(curve);
}

Json fields_of(const MeasuredToe& toe) { return the<ProfileWriters>().top(toe); }

Json fields_of(const StressResult& result) { return the<StressWriters>().top(result); }

Json fields_of(const SnResult& result, const std::vector<FatigueTest>& tests, UnitSystem units) {
  return the<SnWriters>().top({result, tests, units});
}

}  // namespace weldcrack::apps
