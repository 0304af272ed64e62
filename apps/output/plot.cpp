#include "apps/output/plot.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <stdexcept>

#include "apps/output/digits.hpp"
#include "apps/output/process.hpp"
#include "apps/output/text.hpp"

namespace weldcrack::apps {
namespace {

// After Okabe and Ito: told apart with any kind of colour vision.
constexpr std::array colours{"#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00",
                             "#56B4E9", "#000000", "#882255", "#999933", "#332288"};

/// As 2×10⁵ or 10⁻⁶.
std::string power_text(double mantissa, int power) {
  return (mantissa == 1 ? "10" : fmt::format("{:g}×10", mantissa)) + raised_digits(power);
}

/// Brings large numbers on a linear axis to thousands or millions, and says so in its label.
void shorten(Plot& plot, std::vector<double> Series::* values, std::string& label) {
  double largest = 0;
  for (const Series& series : plot.series) {
    for (const double value : series.*values)
      largest = std::isfinite(value) ? std::max(largest, std::abs(value)) : largest;
  }
  if (largest < 2e4) return;
  const int power = 3 * static_cast<int>(std::log10(largest / 2) / 3);
  for (Series& series : plot.series) {
    for (double& value : series.*values) value /= std::pow(10, power);
  }
  label += ", in " + (power == 3   ? "thousands"
                      : power == 6 ? "millions"
                                   : "units of " + power_text(1, power));
}

/// Without gnuplot's own names for its parts, which a browser would show under the pointer.
std::string without_tooltips(std::string svg) {
  constexpr std::string_view end = "</title>";
  for (size_t at = svg.find("<title>"); at != std::string::npos; at = svg.find("<title>", at))
    svg.erase(at, svg.find(end, at) + end.size() - at);
  return svg;
}

class Script {
 public:
  void add(Plot plot) {
    const bool log_x = plot.scale == Scale::log_x || plot.scale == Scale::log_log;
    const bool log_y = plot.scale == Scale::log_y || plot.scale == Scale::log_log;
    if (!log_x && plot.scale != Scale::equal) shorten(plot, &Series::x, plot.x_label);
    if (!log_y && plot.scale != Scale::equal) shorten(plot, &Series::y, plot.y_label);
    std::vector<std::string> curves;
    std::string data;
    std::string notes;
    std::vector<double> xs;
    std::vector<double> ys;
    size_t widest = 0;
    size_t entries = 0;
    for (size_t s = 0; s < plot.series.size(); ++s) {
      const Series& series = plot.series[s];
      const size_t before = xs.size();
      for (size_t i = 0; i < series.x.size(); ++i) {
        const double x = series.x[i];
        const double y = series.y.at(i);
        if (!std::isfinite(x + y) || (log_x && x <= 0) || (log_y && y <= 0)) continue;
        data += fmt::format("{:.8g} {:.8g}\n", x, y);
        xs.push_back(x);
        ys.push_back(y);
      }
      if (xs.size() == before) continue;
      data += "e\n";
      const bool listed = series.stroke < Stroke::guide && !series.label.empty();
      curves.push_back(fmt::format("'-' {} {}", style(series, s),
                                   listed ? "title " + token(series.label) : "notitle"));
      if (listed) widest = std::max(widest, display_width(series.label));
      entries += listed ? 1 : 0;
      if (series.stroke == Stroke::close_guide) {
        notes += fmt::format(
            "set label {} at graph 1, first {} left offset 0.3,0 textcolor '#555555' font ',9'\n",
            token(series.label), ys.back());
      }
      if (series.stroke == Stroke::guide && !series.label.empty()) {
        notes += fmt::format(
            "set label {} at {},{} right offset -0.2,0.4 textcolor '#666666' font ',11'\n",
            token(series.label), xs.back(), ys.back());
      }
    }
    if (curves.empty()) {
      curves = {"'-' notitle"};
      data = "1 1\ne\n";
      xs = ys = {1};
      notes = "set label 'no values' at graph 0.5,0.6 center\n";
    }
    const size_t columns = std::clamp<size_t>(78 / (std::min(widest, longest_label) + 8), 1, 4);
    const size_t rows = (entries + columns - 1) / columns;
    // gnuplot's own place for a legend below the plot runs into the axis label.
    const double legend = 18 * static_cast<double>(rows) + 6;
    const double height = 385 + legend;
    const std::string axes = plot.scale == Scale::equal
                                 ? equal_axes(xs, ys)
                                 : axis("x", log_x, xs) + axis("y", log_y, ys);
    text_ += fmt::format(
        "reset\nset encoding utf8\nset terminal svg size 600,{:g} dynamic noenhanced "
        "font 'sans-serif,13' background 'white'\nset output\n"
        "set title {}\nset xlabel {} offset 0,0.5\nset ylabel {}\nset grid linecolor '#bbbbbb'\n"
        "set rmargin 4\nset bmargin at screen {:.4f}\n"
        "set key at screen 0.53,{:.4f} center top vertical maxrows {} Left reverse samplen 2.5 "
        "font ',12'\n{}{}plot {}\n{}unset output\n",
        height, token(plot.title), token(plot.x_label), token(plot.y_label), (legend + 58) / height,
        legend / height, std::max<size_t>(rows, 1), axes, notes, fmt::join(curves, ", "), data);
  }

  [[nodiscard]] const std::string& text() const { return text_; }

  [[nodiscard]] std::string with_labels(std::string_view svg) const {
    std::string result;
    for (size_t at = svg.find("Qz"); at != std::string_view::npos; at = svg.find("Qz")) {
      const size_t end = svg.find_first_not_of("0123456789", at + 2);
      result.append(svg.substr(0, at))
          .append(labels_.at(std::stoul(std::string(svg.substr(at + 2, end - at - 2)))));
      svg.remove_prefix(svg.find_first_not_of('x', end));
    }
    return result.append(svg);
  }

 private:
  static constexpr size_t longest_label = 80;

  std::string token(std::string_view label) {
    while (display_width(label) > longest_label) {
      while ((label.back() & 0xC0) == 0x80) label.remove_suffix(1);
      label.remove_suffix(1);
    }
    labels_.push_back(escaped(label));
    return fmt::format("'{:x<{}}'", fmt::format("Qz{}", labels_.size() - 1),
                       std::max<size_t>(display_width(label), 1));
  }

  static std::string axis(const char* name, bool log, const std::vector<double>& values) {
    const auto [low, high] = std::ranges::minmax(values);
    if (!log)
      return high - low > 1e-6 * std::abs(high)
                 ? ""
                 : fmt::format("set {}range [{}:{}]\n", name, low - 0.1 * std::abs(low) - 1e-9,
                               high + 0.1 * std::abs(high) + 1e-9);
    std::string text =
        fmt::format("set logscale {0}\nset {0}range [{1}:{2}]\nset format {0} '%g'\n", name,
                    low / 1.1, high * 1.1);
    // Whole decades alone would leave a short axis without numbers.
    const bool crowds =
        std::string_view(name) == "x" && (high >= 1e4 || low < 1e-2) && high > 4 * low;
    const std::vector<int> steps = high < 12 * low && !crowds
                                       ? std::vector{10, 15, 20, 30, 40, 50, 70}
                                   : high < 12 * low  ? std::vector{10, 20, 30, 50, 70}
                                   : high < 300 * low ? std::vector{10, 20, 50}
                                                      : std::vector{10};
    std::vector<std::string> ticks;
    for (int power = static_cast<int>(std::floor(std::log10(low))) - 1;
         power <= std::log10(high) + 1; ++power) {
      for (const int step : steps) {
        const double value = step * std::pow(10.0, power - 1);
        ticks.push_back(fmt::format(
            "'{}' {:g}",
            power >= 4 || power < -3 ? power_text(step / 10.0, power) : fmt::format("{:g}", value),
            value));
      }
    }
    return text + fmt::format("set {}tics ({})\n", name, fmt::join(ticks, ", "));
  }

  /// Widens one of the ranges until they have the proportions of the frame.
  static std::string equal_axes(const std::vector<double>& xs, const std::vector<double>& ys) {
    constexpr double height_over_width = 0.55;
    const auto [left, right] = std::ranges::minmax(xs);
    const auto [bottom, top] = std::ranges::minmax(ys);
    const double half = 0.53 * std::max({right - left, (top - bottom) / height_over_width, 1e-6});
    const double x = (left + right) / 2;
    const double y = (bottom + top) / 2;
    return fmt::format("set size ratio -1\nset xrange [{}:{}]\nset yrange [{}:{}]\n", x - half,
                       x + half, y - height_over_width * half, y + height_over_width * half);
  }

  static std::string style(const Series& series, size_t place) {
    const size_t index = series.colour < 0 ? place : series.colour;
    const std::string colour = fmt::format("linecolor '{}'", colours[index % colours.size()]);
    const size_t mark = std::array<size_t, 5>{7, 5, 9, 13, 11}[index % 5];
    switch (series.stroke) {
      case Stroke::line: return "with lines linewidth 2 " + colour;
      case Stroke::dashed: return "with lines linewidth 1.6 dashtype (6,4) " + colour;
      case Stroke::dotted: return "with lines linewidth 1.6 dashtype (2,3) " + colour;
      case Stroke::points:
        return fmt::format("with points pointsize 0.65 pointtype {} {}", mark, colour);
      case Stroke::mark: return "with points pointsize 1.2 pointtype 7 " + colour;
      case Stroke::open_points:
        return fmt::format("with points pointsize 0.75 pointtype {} {}", mark - 1, colour);
      case Stroke::line_points:
        return fmt::format("with linespoints linewidth 2 pointsize 0.5 pointtype {} {}", mark,
                           colour);
      default: return "with lines linewidth 1 linecolor '#999999'";
    }
  }

  std::string text_;
  std::vector<std::string> labels_;
};

Finished run_gnuplot(std::string_view script) {
  if (std::optional<std::string> output = gnuplot_hook ? gnuplot_hook(script) : std::nullopt)
    return {0, std::move(*output), ""};
  return run_program(gnuplot_command, script);
}

}  // namespace

std::vector<std::string> render_plots(const std::vector<Plot>& plots) {
  if (plots.empty()) return {};
  Script script;
  for (const Plot& plot : plots) script.add(plot);
  const Finished gnuplot = run_gnuplot(script.text());
  std::vector<std::string> pictures;
  const std::string_view output = gnuplot.output;
  for (size_t at = output.find("<svg"); at != std::string_view::npos;
       at = output.find("<svg", at + 1)) {
    const size_t end = output.find("</svg>", at);
    if (end != std::string_view::npos)
      pictures.push_back(without_tooltips(script.with_labels(output.substr(at, end + 6 - at))));
  }
  if (gnuplot.status != 0 || pictures.size() != plots.size()) {
    throw std::runtime_error("gnuplot could not draw the plots. " + gnuplot.errors);
  }
  return pictures;
}

}  // namespace weldcrack::apps
