#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace weldcrack::apps {

/// A close_guide is one of many, and has its label in the margin.
enum class Stroke {
  line,
  dashed,
  dotted,
  points,
  open_points,
  line_points,
  mark,
  guide,
  close_guide
};

struct Series {
  std::string label;  ///< Empty keeps it out of the legend. A guide's stands at its end.
  std::vector<double> x;
  std::vector<double> y;
  Stroke stroke = Stroke::line;
  int colour = -1;  ///< −1 for the series' own place in the list.
};

/// `equal` is linear with one scale on both axes, so that a shape keeps its angles.
enum class Scale { linear, equal, log_x, log_y, log_log };

struct Plot {
  std::string title;
  std::string x_label;
  std::string y_label;
  Scale scale = Scale::linear;
  std::vector<Series> series = {};
};

inline const std::vector<std::string> gnuplot_command{"gnuplot", "--default-settings"};

/// Lets a long-running process reuse one gnuplot. It takes a script and returns gnuplot's output.
/// If it is unset or returns nothing, render_plots() starts a new gnuplot for that script.
inline std::function<std::optional<std::string>(std::string_view script)> gnuplot_hook;

/// An SVG for each plot, from one run of gnuplot. No label ever enters its script: each goes in
/// as a token of the same width, and is put back, escaped, in the SVG.
std::vector<std::string> render_plots(const std::vector<Plot>& plots);

}  // namespace weldcrack::apps
