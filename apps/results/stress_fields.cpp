#include "apps/results/fields.hpp"

namespace weldcrack::apps {
namespace {

using namespace assessment;

struct StressWriters {
  Writer<StressResult> top{"stress", ""};
  Writer<Scfs> scf{"stress", "scf"};
  Writer<Prediction> published{"stress", "published"};
  Writer<RowOf<StressResult>> path{"stress", "path"};
  std::map<KModel, std::string> columns;

  void add_prediction(KModel model, const char* name, const char* meaning, int place) {
    columns[model] = name;
    path.add(name, in::none, meaning,
             [model](const RowOf<StressResult>& r) {
               const auto found = std::ranges::find(r.first.published, model, &Prediction::model);
               return found == r.first.published.end() ? std::nullopt
                                                       : std::optional(found->values[r.second]);
             })
        .shown("{:.3f}")
        .swept(place, "compare=yes");
  }

  StressWriters() {
    const auto of = [](auto member) {
      return [member](const RowOf<StressResult>& r) { return r.first.path[r.second].*member; };
    };
    path.add("depth", in::length, "The distance along the crack's path", of(&PathPoint::depth))
        .swept(1);
    path.add("Kt", in::none, "The stress across the path, over σ", of(&PathPoint::kt))
        .shown("{:.3f}")
        .swept(2);
    path.add("Fg", in::none, "The stress-gradient factor F_g", of(&PathPoint::fg))
        .shown("{:.3f}")
        .swept(3);
    path.add("stress", in::stress, "The normal stress on the path, under σ",
             of(&PathPoint::normal));
    path.add("shear", in::stress, "The shear stress on the path", of(&PathPoint::shear));
    path.add("Mk", in::none, "The joint's K over the plain plate's", of(&PathPoint::mk))
        .shown("{:.3f}")
        .swept(8, "compare=yes");
    add_prediction(KModel::fe, "Fg_zf_eq8", "F_g by Zettlemoyer and Fisher's Eq. 8", 12);
    add_prediction(KModel::zettlemoyer_fisher, "Fg_zf_eq10", "By their Eq. 10", 10);
    add_prediction(KModel::zettlemoyer_fisher_ellipse, "Fg_zf_ellipse", "By their elliptical hole",
                   11);
    add_prediction(KModel::albrecht_fisher, "Fg_af_eq9", "F_g by Albrecht and Fisher's Eq. 9", 13);
    add_prediction(KModel::albrecht_fisher_parabolic, "Fg_af_eq10", "By their Eq. 10", 14);
    add_prediction(KModel::bs7910, "Mk_bs7910", "M_k by BS 7910", 9);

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
        .add("scf", in::none, "The SCF that it uses",
             [](const Prediction& p) { return or_null(p.scf); })
        .shown("{:.3f}", "its SCF");
    published.add("range", in::none, "Its range of validity", &Prediction::range);
    published
        .add("within_range", in::none, "Whether this joint is within that range",
             &Prediction::within_range)
        .shown("", "in range");

    top.add("w_prime", in::length, "w′, the length of the crack's whole path",
            &StressResult::w_prime);
    add_mesh_count(top, 18);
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

}  // namespace

std::vector<const Record*> stress_records() {
  const auto& stress = the<StressWriters>();
  return {&stress.top, &stress.scf, &stress.published, &stress.path};
}

Json fields_of(const StressResult& result) { return the<StressWriters>().top(result); }

}  // namespace weldcrack::apps
