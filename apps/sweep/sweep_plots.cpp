#include "apps/sweep/sweep_plots.hpp"

#include <fmt/ranges.h>

#include <set>

#include "apps/input/keys.hpp"

namespace weldcrack::apps {
namespace {

using KeyNames = std::vector<std::string>;
using Cases = std::vector<const Json*>;

constexpr size_t most_lines = 10;
constexpr size_t most_panels = 8;

std::string label_of(const Json& row, const KeyNames& keys) {
  std::vector<std::string> parts;
  for (const std::string& key : keys) {
    const Json value = asked_value(row, key);
    if (value.is_number()) parts.push_back(fmt::format("{} {:.4g}", key, value.get<double>()));
    if (value.is_string()) parts.push_back(key + " " + value.get<std::string>());
  }
  return fmt::format("{}", fmt::join(parts, ", "));
}

struct CaseGroup {
  std::string label;
  Cases cases;
};

/// The cases that agree in these keys, in the order of the file.
std::vector<CaseGroup> grouped_by(const Cases& cases, const KeyNames& keys) {
  std::vector<CaseGroup> groups;
  std::map<std::string, size_t> places;
  for (const Json* rows : cases) {
    const auto [place, is_new] = places.try_emplace(label_of(rows->front(), keys), groups.size());
    if (is_new) groups.push_back({place->first, {}});
    groups[place->second].cases.push_back(rows);
  }
  return groups;
}

/// At most so many, at even steps from the first to the last; or the middle one.
template <class Item>
std::vector<Item> evenly_chosen(const std::vector<Item>& items, size_t most) {
  if (items.size() <= most) return items;
  if (most == 1) return {items[items.size() / 2]};
  std::vector<Item> chosen;
  chosen.reserve(most);
  for (size_t i = 0; i < most; ++i) chosen.push_back(items[i * (items.size() - 1) / (most - 1)]);
  return chosen;
}

/// The cases in four groups of rising value of a number, or by the values of any other key.
std::vector<CaseGroup> bands_of(Cases cases, const std::string& key) {
  constexpr size_t bands = 4;
  std::vector<CaseGroup> groups = grouped_by(cases, {key});
  const auto value = [&](const Json* rows) { return number_in(rows->front(), key); };
  if (groups.size() <= most_lines) return groups;
  if (std::ranges::any_of(cases, [&](const Json* rows) { return std::isnan(value(rows)); }))
    return {{"", cases}};
  std::ranges::stable_sort(cases, {}, value);
  groups.assign(bands, {});
  for (size_t i = 0; i < cases.size(); ++i)
    groups[i * bands / cases.size()].cases.push_back(cases[i]);
  for (CaseGroup& group : groups)
    group.label = fmt::format("{} {:.3g} to {:.3g}", key, value(group.cases.front()),
                              value(group.cases.back()));
  return groups;
}

/// The plots of one measure against one key.
class KeyPlots {
 public:
  KeyPlots(const SweepFile& file, const Measure& measure, const std::string& key,
           const Units& units)
      : measure_(measure), key_(key), others_(file.varied_keys()) {
    std::erase(others_, key);
    for (const Json& rows : file.cases) {
      if (measure.row < rows.size() && !std::isnan(number_in(rows[0], key) + value_of(&rows)))
        cases_.push_back(&rows);
    }
    const std::string unit = key == "case" ? "" : units.label(require_key(key).dimension);
    const auto range = file.ranges.find({measure.field, measure.row});
    const bool is_life = is_among(measure.unit, "cycles years");
    const bool spans_decades =
        is_life && range != file.ranges.end() && range->second[1] > 5 * range->second[0];
    blank_ = {fmt::format("{} against {}", measure.label, key),
              unit.empty() ? key : fmt::format("{} [{}]", key, unit),
              is_life                ? measure.unit
              : measure.unit.empty() ? measure.field
                                     : fmt::format("{} [{}]", measure.field, measure.unit),
              spans_decades ? Scale::log_y : Scale::linear};
  }

  [[nodiscard]] std::vector<Plot> plots(size_t panels) const {
    const std::vector<CaseGroup> lines = grouped_by(cases_, others_);
    if (lines.size() <= most_lines) return {plot_of(lines, Stroke::line_points)};
    // Scattered cases lie on no lines, so their colour shows the other key that matters most.
    if (3 * lines.size() > 2 * cases_.size())
      return {plot_of(bands_of(cases_, strongest_other()), Stroke::points)};

    const std::string line_key = std::ranges::max(
        others_, {}, [&](const std::string& key) { return grouped_by(cases_, {key}).size(); });
    KeyNames panel_keys = others_;
    std::erase(panel_keys, line_key);
    std::vector<Plot> all;
    for (const CaseGroup& panel : evenly_chosen(grouped_by(cases_, panel_keys), panels)) {
      all.push_back(plot_of(evenly_chosen(grouped_by(panel.cases, {line_key}), most_lines),
                            Stroke::line_points));
      if (!panel.label.empty()) all.back().title = measure_.label + ": " + panel.label;
    }
    return all;
  }

 private:
  [[nodiscard]] double value_of(const Json* rows) const {
    return number_in(rows->at(measure_.row), measure_.field);
  }

  /// The one whose bands differ most in their means.
  [[nodiscard]] std::string strongest_other() const {
    return std::ranges::max(others_, {}, [&](const std::string& key) {
      double squares = 0;
      for (const CaseGroup& band : bands_of(cases_, key)) {
        double sum = 0;
        for (const Json* rows : band.cases) sum += value_of(rows);
        squares += sum * sum / static_cast<double>(band.cases.size());
      }
      return squares;
    });
  }

  [[nodiscard]] Plot plot_of(std::vector<CaseGroup> groups, Stroke stroke) const {
    const auto x_of = [&](const Json* rows) { return number_in(rows->front(), key_); };
    Plot plot = blank_;
    for (auto& [label, cases] : groups) {
      std::ranges::stable_sort(cases, {}, x_of);
      plot.series.push_back({label, mapped(cases, x_of),
                             mapped(cases, [&](const Json* rows) { return value_of(rows); }),
                             cases.size() > 1 ? stroke : Stroke::points});
    }
    return plot;
  }

  const Measure& measure_;
  std::string key_;
  KeyNames others_;
  Cases cases_;
  Plot blank_;
};

size_t distinct_values(const SweepFile& file, const std::string& key) {
  std::set<Json> values;
  for (const Json& rows : file.cases) values.insert(asked_value(rows[0], key));
  return values.size();
}

}  // namespace

std::vector<Plot> plots_against_keys(const SweepFile& file, const std::vector<Measure>& measures,
                                     const Units& units) {
  KeyNames axes = file.varied_keys();
  std::erase_if(axes, [](const std::string& key) { return require_key(key).kind != Kind::number; });
  if (axes.empty()) axes = {"case"};
  // One key's panels hold all of a grid. Against the others, one slice of it is enough.
  const std::string finest = std::ranges::max(
      axes, {}, [&](const std::string& key) { return distinct_values(file, key); });
  std::vector<Plot> plots;
  for (const Measure& measure : measures) {
    for (const std::string& key : axes) {
      std::ranges::move(KeyPlots(file, measure, key, units).plots(key == finest ? most_panels : 1),
                        std::back_inserter(plots));
    }
  }
  return plots;
}

Plot curves_plot(const std::string& command, const SweepFile& file) {
  const bool sif = command == "sif";
  const char* const x = sif ? "a_over_w" : command == "risk" ? "cycles" : "depth";
  const char* const y = sif ? "Y" : command == "risk" ? "beta" : "Kt";
  const KeyNames keys = file.varied_keys();
  const std::vector<Json> cases = evenly_chosen(file.cases, most_lines);
  Plot plot{fmt::format("The curves of {} of the cases", cases.size()), sif ? "a/w′" : x, y,
            Scale::log_x};
  for (const Json& rows : cases) {
    plot.series.push_back({label_of(rows[0], keys), column_of(rows, x), column_of(rows, y),
                           rows.size() > 1 ? Stroke::line : Stroke::points});
  }
  return plot;
}

}  // namespace weldcrack::apps
