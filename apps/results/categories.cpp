#include "apps/results/categories.hpp"

#include <fmt/format.h>

#include <cmath>

#include "sif/published/categories.hpp"

namespace weldcrack::apps {

Plot category_plot(Catalogue catalogue, const std::string& title, const Units& units) {
  Plot plot{title, "cycles", fmt::format("stress range [{}]", units.label(Dimension::stress)),
            Scale::log_log};
  const double ksi = units.ksi();
  constexpr double first = 1e5;
  constexpr double last = 1e8;
  if (catalogue == Catalogue::eurocode) {
    for (const int category : published::eurocode_categories) {
      Series& line = plot.series.emplace_back(
          Series{std::to_string(category), {first, 5e6, last}, {}, Stroke::close_guide});
      for (const double cycles : line.x)
        line.y.push_back(published::eurocode_range(category, cycles) * units.mpa());
    }
    return plot;
  }
  if (catalogue == Catalogue::nchrp) {
    for (const published::NchrpCategory& category : published::nchrp_categories()) {
      Series line{std::string(category.name),
                  {published::nchrp_lives.begin(), published::nchrp_lives.end()},
                  {},
                  Stroke::guide};
      for (const double range : category.ranges) line.y.push_back(range * ksi);
      line.x.insert(line.x.end(), {line.x.back(), last});
      line.y.insert(line.y.end(), 2, category.threshold * ksi);
      plot.series.push_back(std::move(line));
    }
    return plot;
  }
  for (const published::Category& category : published::aashto_categories()) {
    // B′ and C′ share a threshold, and so one label.
    const std::string label = category.name == "B'"   ? "B', C'"
                              : category.name == "C'" ? ""
                                                      : std::string(category.name);
    plot.series.push_back({label,
                           {first, category.constant / std::pow(category.threshold, 3), last},
                           {std::cbrt(category.constant / first) * ksi, category.threshold * ksi,
                            category.threshold * ksi},
                           Stroke::guide});
  }
  return plot;
}

}  // namespace weldcrack::apps
