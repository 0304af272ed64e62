#include "apps/results/fields.hpp"
#include "sif/study/worst.hpp"

namespace weldcrack::apps {
namespace {

using namespace assessment;

struct AssessWriters {
  Writer<AssessResult> top{"assess", ""};
  PlaceWriters places{"assess", 15};
  Writer<TolerableResult> chart{"assess", ""};
  Writer<TolerableFlaw> tolerable{"assess", "tolerable"};
  Writer<AssessedCrack> path{"assess", "path"};
  Writer<DiagramPoint> line{"assess", "line"};

  AssessWriters() {
    using R = AssessResult;
    top.add("acceptable", in::none,
            "Whether the crack is inside the line at every load up to max-stress", &R::acceptable)
        .swept(1);
    top.add("Kr", in::none,
            "(K_primary + K_secondary) / toughness + rho, at the front's worst point", &R::kr)
        .swept(2);
    top.add("Lr", in::none, "reference_stress / yield-stress", &R::lr).swept(3);
    top.add("Kr_limit", in::none,
            "The highest Kr that the line allows at this Lr; 0 past the cut-off", &R::kr_limit)
        .swept(4);
    top.add("Lr_limit", in::none, "The Lr at which the section collapses", &R::lr_limit);
    top.add("load_factor", in::none, "The least multiple of max-stress that reaches the line",
            &R::load_factor)
        .swept(5);
    top.add("critical_depth", in::length,
            "The depth at which a crack of this a/c meets the line, the least of all sites; 0 if "
            "none is acceptable",
            &R::critical_depth)
        .swept(6);
    top.add("critical_by", in::none,
            "fracture or collapse; range if every depth with a known K is acceptable",
            &R::critical_by)
        .swept(7);
    top.add("critical_at", in::none, "The crack at the site that gives critical_depth",
            [](const R& r) { return crack_name(r.critical_place); });
    top.add("a", in::length,
            "The crack's depth; half of a buried flaw's height, or of a through crack's length",
            &R::a);
    top.add("c", in::length, "Half of the crack's length; left out for a straight front", &R::c);
    top.add("phi", {"degrees"},
            "The angle of the front's worst point; 90 is the deepest, -90 a near tip", &R::phi);
    top.add("K_primary", in::intensity, "K from max-stress, at the worst point of the front",
            &R::k_primary)
        .swept(8);
    top.add("K_secondary", in::intensity, "What the residual stress adds to that K; never below 0",
            &R::k_secondary)
        .swept(9);
    top.add("rho", in::none,
            "ρ, which adds to Kr where yielding amplifies the residual stress's effect", &R::rho);
    top.add("toughness", in::intensity, "The fracture toughness Kmat, as given or worked out",
            &R::toughness);
    top.add("reference_stress", in::stress, "σref, the stress in what is left of the section",
            &R::reference_stress);
    top.add("residual_stress", in::stress,
            "The uniform residual stress that was assumed; left out for a profile",
            &R::residual_stress);
    top.add("error", in::none, "The estimated error in K, as a share of the largest primary K",
            &R::error);
    top.add("path", in::none, "Rows between this crack and the critical one",
            [this](const R& r) { return path.rows(r.path); });
    add_crack_path(top, "With path = free, the path that the crack finds, as sif gives it", 10,
                   &R::crack_path);
    top.add("line", in::none, "Rows along the assessment line",
            [this](const R& r) { return line.rows(r.line); });
    path.add("a", in::length, "The crack's depth", &AssessedCrack::a).shown("{:.3g}");
    path.add("c", in::length, "Half of its length", &AssessedCrack::c).shown("{:.3g}");
    path.add("Lr", in::none, "Its Lr under max-stress", &AssessedCrack::lr).shown("{:.3f}");
    path.add("Kr", in::none, "Its Kr under max-stress", &AssessedCrack::kr).shown("{:.3f}");
    path.add("Kr_limit", in::none, "The highest Kr that the line allows at that Lr",
             &AssessedCrack::kr_limit)
        .shown("{:.3f}");
    describe_line(line);
    describe_sizes();
  }

  void describe_sizes() {
    using R = AssessResult;
    const char* const with = "flaw-height flaw-length ligament breakthrough tolerable=yes";
    top.add("judged_as", in::none,
            "The kind of flaw assessed: buried, surface, straight or through", &R::kind)
        .swept(11, with);
    const auto size = [](MeasuredFlaw R::* flaw, std::optional<double> MeasuredFlaw::* member) {
      return [=](const R& r) { return r.*flaw.*member; };
    };
    top.add("flaw_height", in::length, "The height of the flaw that was found",
            size(&R::found, &MeasuredFlaw::height));
    top.add("flaw_length", in::length, "Its length", size(&R::found, &MeasuredFlaw::length));
    top.add("critical_height", in::length, "Its height at critical_depth",
            size(&R::critical, &MeasuredFlaw::height))
        .swept(12, with);
    top.add("critical_length", in::length, "Its length there",
            size(&R::critical, &MeasuredFlaw::length))
        .swept(13, with);
    const auto flaws = [this](bool capped) {
      return [this, capped](const TolerableResult& r) {
        Json rows = Json::array();
        for (const TolerableFlaw& flaw : r.flaws) {
          if (flaw.is_capped != capped) continue;
          Json& row = rows.emplace_back(tolerable(flaw));
          if (!r.example) row.erase("height_today");
        }
        return rows;
      };
    };
    chart
        .add("tolerable", in::none, "With tolerable = yes, a row for each flaw length",
             flaws(false))
        .swept(14, "tolerable=yes", "tolerable_length tolerable_height height_today capped");
    chart.add("tolerable_capped", in::none,
              "Rows for the lengths at which even the tallest solvable flaw passes; in CSV, capped",
              flaws(true));
    chart.add("tolerable_none", in::length, "The lengths at which no flaw is tolerable",
              &TolerableResult::barred_lengths);
    tolerable
        .add("flaw_length", in::length, "The flaw's whole length; in CSV, tolerable_length",
             &TolerableFlaw::length)
        .shown("{:.4g}");
    tolerable
        .add("flaw_height", in::length,
             "The largest height that is acceptable and lasts any target-cycles; in CSV, "
             "tolerable_height",
             &TolerableFlaw::height)
        .shown(round_figure);
    tolerable
        .add("height_today", in::length,
             "With target-cycles, the largest height that is acceptable before growth",
             &TolerableFlaw::height_today)
        .shown(round_figure);
  }
};

}  // namespace

std::vector<const Record*> assess_records() {
  const auto& w = the<AssessWriters>();
  return {&w.top, &w.places.top, &w.chart, &w.places.rows, &w.path, &w.line, &w.tolerable};
}

Json fields_of(const AssessResult& result) { return the<AssessWriters>().top(result); }

Json fields_of(const std::vector<Place>& places) { return the<AssessWriters>().places.top(places); }

Json fields_of(const TolerableResult& result) { return the<AssessWriters>().chart(result); }

}  // namespace weldcrack::apps
