#include "apps/results/fields.hpp"

namespace weldcrack::apps {
namespace {

using namespace assessment;

struct AssessWriters {
  Writer<AssessResult> top{"assess", ""};
  Writer<AssessedCrack> path{"assess", "path"};
  Writer<DiagramPoint> line{"assess", "line"};

  AssessWriters() {
    using R = AssessResult;
    top.add("acceptable", in::none,
            "Whether the crack lies within the line, at max-stress and on the way to it",
            &R::acceptable)
        .swept(1);
    top.add("Kr", in::none,
            "(K_primary + K_secondary) / toughness + rho, at the front's worst point", &R::kr)
        .swept(2);
    top.add("Lr", in::none, "reference_stress / yield-stress", &R::lr).swept(3);
    top.add("Kr_limit", in::none, "The line at this Lr; 0 past the cut-off", &R::kr_limit).swept(4);
    top.add("Lr_limit", in::none, "The cut-off", &R::lr_limit);
    top.add("load_factor", in::none, "The least multiple of max-stress that reaches the line",
            &R::load_factor)
        .swept(5);
    top.add("critical_depth", in::length,
            "Where a crack of this a/c meets the line; 0 if none is acceptable", &R::critical_depth)
        .swept(6);
    top.add("critical_by", in::none,
            "fracture, collapse, or range if it stays within the line as far as K is known",
            &R::critical_by)
        .swept(7);
    top.add("a", in::length, "The crack's depth", &R::a);
    top.add("c", in::length, "Its half-length, unless its front is straight", &R::c);
    top.add("phi", {"degrees"}, "Its worst point; 90 is the deepest", &R::phi);
    top.add("K_primary", in::intensity, "There, under max-stress", &R::k_primary).swept(8);
    top.add("K_secondary", in::intensity, "What the residual stress adds", &R::k_secondary)
        .swept(9);
    top.add("rho", in::none, "ρ, for the interplay of the two", &R::rho);
    top.add("toughness", in::intensity, "Kmat, as given or derived", &R::toughness);
    top.add("reference_stress", in::stress, "σref, which measures the nearness of collapse",
            &R::reference_stress);
    top.add("residual_stress", in::stress, "Unless it is a profile", &R::residual_stress);
    top.add("error", in::none, "Estimated, relative to the largest primary K", &R::error);
    top.add("path", in::none, "Rows between this crack and the critical one",
            [this](const R& r) { return path.rows(r.path); });
    top.add("line", in::none, "Rows along the assessment line",
            [this](const R& r) { return line.rows(r.line); });
    path.add("a", in::length, "The depth", &AssessedCrack::a).shown("{:.3g}");
    path.add("c", in::length, "The half-length", &AssessedCrack::c).shown("{:.3g}");
    path.add("Lr", in::none, "As above", &AssessedCrack::lr).shown("{:.3f}");
    path.add("Kr", in::none, "As above", &AssessedCrack::kr).shown("{:.3f}");
    path.add("Kr_limit", in::none, "As above", &AssessedCrack::kr_limit).shown("{:.3f}");
    describe_line(line);
  }
};

}  // namespace

std::vector<const Record*> assess_records() {
  const auto& w = the<AssessWriters>();
  return {&w.top, &w.path, &w.line};
}

Json fields_of(const AssessResult& result) { return the<AssessWriters>().top(result); }

}  // namespace weldcrack::apps
