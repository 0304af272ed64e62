#include "apps/results/fields.hpp"

namespace weldcrack::apps {
namespace {

using namespace assessment;

struct Whole {
  const LifeResult& result;
  const LifeRequest& request;
  size_t points;
};

struct LifeWriters {
  Writer<CrackLife> crack{"life", ""};
  Writer<ModelLife> model{"life", ""};
  PlaceWriters places{"life", 16};
  Writer<Whole> top{"life", ""};
  Writer<GrowthRow> growth{"life", "growth"};
  Writer<StageLife> stages{"life", "stages"};
  Writer<PassedOver> passed_over{"life", "not_applicable"};
  Writer<Whole> law{"life", "law"};
  Writer<BasisChoice> basis{"life", "basis"};
  Writer<life::Stage> law_stages{"life", "law.stages"};
  Writer<Whole> loading{"life", "loading"};
  Writer<life::Level> levels{"life", "loading.levels"};
  Writer<life::Level> sn_line{"life", "sn_line"};
  Writer<DiagramPoint> line{"life", "line"};
  Writer<Categories> categories{"life", "categories"};

  LifeWriters() {
    describe_crack();
    describe_input();
    describe_categories();
    describe_line(line);
    model
        .add("first", in::none, "With crack = both, the one that fails first",
             [](const ModelLife& m) {
               return when(m.toe.has_value(), m.first ? Json(name_of(*m.first)) : Json());
             })
        .swept(8, "crack=both");
    model
        .add("cracks", in::none, "With crack = both, the fields above for the toe and for the root",
             [this](const ModelLife& m) {
               Json cracks;
               if (m.toe) cracks["toe"] = crack(*m.toe);
               if (m.root) cracks["root"] = crack(*m.root);
               return when(m.toe.has_value(), cracks);
             })
        .swept(9, "crack=both", "root_cycles toe_cycles");
    model
        .add("solution", in::none, "The value of the key in solve-for, in its unit",
             &ModelLife::solution)
        .swept(6, "solve-for");

    top.add("models", in::none, "With k-model = all, a row of the fields above for each",
            [this](const Whole& w) {
              Json rows = Json::array();
              for (const ModelLife& m : w.result.models) rows.push_back(of_model(m));
              return when(!rows.empty(), rows);
            });
    top.add("not_applicable", in::none, "With k-model = all, a row for each model that is left out",
            [this](const Whole& w) {
              return when(!w.result.models.empty(), passed_over.rows(w.result.not_applicable));
            });
    top.add("basis", in::none, "With basis, a row for each key that it set",
            [this](const Whole& w) {
              return when(w.request.basis.has_value(), basis.rows(w.result.basis));
            });
    top.add("law", in::none, "The growth law", [this](const Whole& w) { return law(w); });
    top.add("loading", in::none, "The cycles of one block",
            [this](const Whole& w) { return loading(w); });
    top.add("blocks", in::none, "The life in repeats of a spectrum or history",
            [](const Whole& w) {
              return when(
                  w.request.loading.from.has_value(),
                  w.result.cycles.value_or(not_a_number) / w.result.loading.cycles_per_block);
            })
        .swept(7, "history spectrum");
    top.add("years", in::years, "The life under the traffic, if that is given",
            [](const Whole& w) {
              return when(
                  w.result.cycles_per_year.has_value(),
                  w.result.cycles.value_or(not_a_number) / w.result.cycles_per_year.value_or(1));
            })
        .swept(13, "cycles-per-year blocks-per-year");
    top.add("cycles_per_year", in::cycles, "The traffic that gives those years",
            [](const Whole& w) { return w.result.cycles_per_year; });
    top.add("categories", in::none, "The detail categories that this life meets, for steel",
            [this](const Whole& w) {
              return w.result.categories ? std::optional(categories(*w.result.categories))
                                         : std::nullopt;
            });
    top.add(
        "line", in::none, "With tensile-strength, rows along the assessment line",
        [this](const Whole& w) { return when(!w.result.line.empty(), line.rows(w.result.line)); });
    top.add("notes", in::none, "What was read and assumed, in words",
            [](const Whole& w) { return Remarks(w.result.notes.begin(), w.result.notes.end()); });
    top.add("sn_line", in::none, "With a report, the life at other ranges", [this](const Whole& w) {
      return when(w.request.with_sn_line, sn_line.rows(w.result.sn_line));
    });
    basis.add("key", in::none, "The key", &BasisChoice::key);
    basis.add("value", in::none, "Its value, in the key's unit", [](const BasisChoice& choice) {
      return std::visit([](const auto& value) { return Json(value); }, choice.value);
    });
    basis.add("source", in::none, "Where that comes from", &BasisChoice::source);
    passed_over.add("k_model", in::none, "The model", &PassedOver::k_model);
    passed_over.add("reason", in::none, "Why it does not apply", &PassedOver::reason);
    sn_line.add("range", in::stress, "The equivalent range", &life::Level::range);
    sn_line.add("cycles", in::none, "The life under it", &life::Level::count);
  }

  [[nodiscard]] Json of_model(const ModelLife& life) const {
    return places.top(life.places, model(life, crack(life)));
  }

  void describe_categories() {
    categories.add("range_at_2e6", in::stress,
                   "The stress range at two million cycles, on a slope of 3",
                   &Categories::range_at_2e6);
    categories.add("aashto", in::none, "The strongest AASHTO category below that range, or none",
                   [](const Categories& c) { return c.aashto.value_or("none"); });
    categories.add("eurocode", in::none, "The same for Eurocode 3", [](const Categories& c) {
      return c.eurocode ? std::to_string(*c.eurocode) : "none";
    });
    categories.add("detail", in::none, "Eurocode 3's own category for this detail, if known",
                   &Categories::detail);
    categories.add(
        "detail_cycles", in::cycles, "Its life under this loading; null below its fatigue limit",
        [](const Categories& c) { return when(c.detail.has_value(), or_null(c.detail_cycles)); });
  }

  void describe_crack() {
    growth
        .add("a", in::length,
             "The depth; half of a buried flaw's height; once through the wall, a length along the "
             "plate",
             &GrowthRow::a)
        .shown("{:.4g}");
    growth.add("N", {"cycles"}, "The cycles spent up to this depth", &GrowthRow::cycles)
        .shown(round_figure);
    growth
        .add("delta_K", in::intensity,
             "ΔK at the deepest point, or at the worse of two tips, under the largest range",
             &GrowthRow::delta_k)
        .shown("{:.4g}");
    growth.add("c", in::length, "Half of the crack's length", &GrowthRow::c).shown("{:.4g}");
    growth.add("stage", in::none, "Its number in stages", &GrowthRow::stage);
    growth
        .add("ligament", in::length, "A buried flaw's distance from the cracked face",
             &GrowthRow::ligament)
        .shown("{:.4g}");
    const auto on_diagram = [](double DiagramPoint::* ratio) {
      return [ratio](const GrowthRow& row) {
        return when(row.on_diagram.has_value(), row.on_diagram.value_or(DiagramPoint{}).*ratio);
      };
    };
    growth
        .add("Lr", in::none, "With tensile-strength, the crack's Lr under max-stress",
             on_diagram(&DiagramPoint::lr))
        .shown("{:.3f}");
    growth.add("Kr", in::none, "With tensile-strength, its Kr", on_diagram(&DiagramPoint::kr))
        .shown("{:.3f}");
    stages.add("stage", in::none, "Its number, from 1", &StageLife::number);
    stages.add("name", in::none, "Where the crack runs", &StageLife::name);
    stages
        .add("cycles", in::none, "The cycles spent in this stage",
             [](const StageLife& s) { return or_null(s.cycles); })
        .shown(round_figure);
    stages.add("share", in::none, "This stage's share of the whole life", &StageLife::share)
        .shown("{:.1f}")
        .is_share = true;
    stages.add("from", in::length, "a at its start", &StageLife::from).shown("{:.4g}");
    stages.add("to", in::length, "a at its end", &StageLife::to).shown("{:.4g}");

    const auto unless_through = [](auto member) {
      return [member](const CrackLife& c) { return when(!c.growth.front().is_through, c.*member); };
    };
    crack
        .add("k_model", in::none, "The source of K; omitted for a through crack",
             unless_through(&CrackLife::k_model))
        .swept(1, "k-model=all");
    crack.add("shape", in::none, "The front's shape; omitted for a through crack",
              unless_through(&CrackLife::shape));
    crack.add("scf", in::none, "The SCF that a published model took", &CrackLife::scf)
        .shown("{:.3f}");
    crack
        .add("cycles", in::none, "The life; null if the crack stops",
             [](const CrackLife& c) { return or_null(c.cycles); })
        .shown(round_figure)
        .swept(2);
    crack
        .add("end", in::none,
             "final-depth, net-section-yield, toughness, assessment-line or arrest",
             &CrackLife::end)
        .swept(3);
    crack.add("initial_depth", in::length, "a at the start", &CrackLife::initial_depth)
        .shown("{:.4g}")
        .swept(4);
    crack.add("final_depth", in::length, "a at the end", &CrackLife::final_depth)
        .shown("{:.4g}")
        .swept(5);
    crack
        .add("joined_depth", in::length,
             "The depth at which surface cracks become a straight front", &CrackLife::joined_depth)
        .shown("{:.4g}")
        .swept(12, "k-model=surface basis");
    crack
        .add("cycles_after_visible", in::none,
             "For a girder, the cycles left once the crack is visible",
             [](const CrackLife& c) {
               return when(!c.stages.empty() && !c.breaks_through.has_value() &&
                               !c.growth.front().is_through,
                           or_null(c.cycles_after_visible));
             })
        .swept(11, "joint=girder");
    crack
        .add("stages", in::none,
             "A row for each stage of a girder, a buried or through flaw, or breakthrough = "
             "continue",
             [this](const CrackLife& c) { return when(!c.stages.empty(), stages.rows(c.stages)); })
        .swept(10, "joint=girder ligament crack=through breakthrough=continue",
               "stage1_cycles stage2_cycles stage3_cycles stage4_cycles");
    crack
        .add("breaks_through", in::none,
             "With ligament or breakthrough = continue, whether it becomes a through crack before "
             "the plate breaks",
             &CrackLife::breaks_through)
        .swept(15, "ligament breakthrough=continue");
    add_crack_path(crack, "With path = free, the path that the crack finds, as sif gives it", 14,
                   &CrackLife::crack_path);
    crack.add("growth", in::none, "Rows along the crack's growth",
              [this](const CrackLife& c) { return growth.rows(c.growth); });
  }

  void describe_input() {
    law_stages.add("C", in::none, "C in da/dN = C ΔK^m", &life::Stage::c);
    law_stages.add("m", in::none, "The exponent", &life::Stage::m);
    law_stages.add("from", in::intensity, "The ΔK at which it starts", &life::Stage::from);
    law.add("stages", in::none, "A row for each stage of the law",
            [this](const Whole& w) { return law_stages.rows(w.result.law.stages); });
    law.add("threshold", in::intensity, "No growth at or below this ΔK",
            [](const Whole& w) { return w.result.law.threshold; });
    law.add("rate_unit", in::none, "The unit of da/dN",
            [](const Whole& w) { return w.request.units.length_unit() + std::string("/cycle"); });
    law.add("K_unit", in::none, "The unit of ΔK",
            [](const Whole& w) { return w.request.units.k_unit(); });

    const auto of = [](double LoadingSummary::* member) {
      return [member](const Whole& w) { return w.result.loading.*member; };
    };
    levels.add("range", in::stress, "Peak to trough", &life::Level::range);
    levels.add("count", in::none, "Its cycles in a block", &life::Level::count);
    loading.add("cycles_per_block", in::none,
                "All the cycles of a block, those below the threshold too",
                of(&LoadingSummary::cycles_per_block));
    loading.add("largest_range", in::stress,
                "The largest range; for a Weibull spectrum, stress-range",
                of(&LoadingSummary::largest_range));
    loading.add("equivalent_range", in::stress,
                "The constant range of equal damage, by the law's last exponent",
                of(&LoadingSummary::equivalent_range));
    loading.add("levels", in::none, "A row for each range, grouped if there are over 64",
                [this](const Whole& w) { return levels.rows(w.result.loading.levels); });
    loading.add("points", in::none, "The number of readings in a history",
                [](const Whole& w) { return when(w.points > 0, w.points); });
  }
};

}  // namespace

std::vector<const Record*> life_records() {
  const LifeWriters& w = the<LifeWriters>();
  return {&w.crack,  &w.model,       &w.places.top, &w.top,       &w.places.rows, &w.growth,
          &w.stages, &w.passed_over, &w.basis,      &w.law,       &w.law_stages,  &w.loading,
          &w.levels, &w.sn_line,     &w.line,       &w.categories};
}

Json fields_of(const LifeResult& result, const LifeRequest& request, size_t points) {
  const LifeWriters& w = the<LifeWriters>();
  return w.top({result, request, points}, w.of_model(result));
}

}  // namespace weldcrack::apps
