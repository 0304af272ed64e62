#include <fmt/format.h>

#include "apps/output/front_drawing.hpp"
#include "apps/results/views.hpp"

namespace weldcrack::apps {
namespace {

/// Up to five of the rows, the first and the last among them.
std::vector<size_t> a_few(size_t count) {
  const size_t shown = std::min<size_t>(count, 5);
  std::vector<size_t> rows{0};
  for (size_t i = 1; i < shown; ++i) rows.push_back(i * (count - 1) / (shown - 1));
  return rows;
}

}  // namespace

size_t drawn_row_of(const Json& curve) {
  const std::vector<size_t> shown = a_few(curve.size());
  return shown[shown.size() / 2];
}

void describe_surface(const Json& result, Document& document) {
  const Units units = units_of_result(result);
  const Json& input = result.at("input");
  const Json& curve = result.at("curve");
  const std::string k_unit = units.label(Dimension::intensity);

  const bool buried = input.contains("ligament");
  Plot along{"K along the front",
             buried ? "φ [degrees; −90 is the near tip, 90 the far one]"
                    : "φ [degrees; 90 is the deepest point]",
             fmt::format("K [{}]", k_unit)};
  const std::vector<size_t> shown = a_few(curve.size());
  for (const size_t row : shown) {
    const Json& front = curve[row].at("front");
    along.series.push_back({fmt::format("a = {:.4g}", number_in(curve[row], "a")),
                            column_of(front, "phi"), column_of(front, "K"), Stroke::line_points});
  }
  const Json& drawn = curve[drawn_row_of(curve)];
  document.drawing(front_drawing({drawn.at("a"), drawn.at("c"), column_of(drawn.at("front"), "phi"),
                                  column_of(drawn.at("front"), "K"), units.name(), k_unit}));
  document.plot(along);
  if (curve.size() > 1) {
    Plot factors{"The geometry factors", fmt::format("a [{}]", units.name()), "K / σ√(πa)",
                 Scale::log_x};
    for (const auto& [field, label] : {std::pair{buried ? "Y_far" : "Y", "deepest point"},
                                       {"Y_depth", "mean for depth"},
                                       {"Y_length", "mean for length"},
                                       {"Y_near", "near tip"}}) {
      if (!drawn.contains(field)) continue;
      factors.series.push_back(
          {label, column_of(curve, "a"), column_of(curve, field), Stroke::line_points});
    }
    document.plot(factors);
  }

  const bool is_central = input.at("crack") == "centre";
  document.assumption(fmt::format(
      "{} {}, {} of the whole joint, in three dimensions, "
      "under {}; σ = {:g} {}, w′ = {:.6g} {}.",
      input.contains("pitch")
          ? fmt::format("A row, at a pitch of {:g} {}, of semi-elliptical cracks",
                        number_in(input, "pitch"), units.name())
      : buried || is_central ? "One buried ellipse"
                             : "One semi-elliptical crack",
      input.contains("aspect")
          ? fmt::format("of a/c = {:g}", number_in(input, "aspect"))
          : fmt::format("{:g} {} long", number_in(input, "flaw-length"), units.name()),
      buried
          ? fmt::format("{:g} {} below one toe or edge", number_in(input, "ligament"), units.name())
      : is_central ? "at mid-thickness"
                   : "at one toe or edge",
      load_text(input), number_in(input, "stress"), units.label(Dimension::stress),
      number_in(result, "w_prime"), units.name()));
  document.paragraph(buried ? "a is half of the height, and K is at the worse tip. The means are "
                              "those that a move of each tip, and of both ends, releases."
                            : "K and Y are at the deepest point. Y_depth and Y_length are the "
                              "means that deepening and "
                              "lengthening release.");
  describe_notes(result, document);
  document.table(
      curve,
      columns_of(result, "curve",
                 buried ? "a c K Y_near Y_far Y_handbook Y_near_mean Y_far_mean Y_length error"
                        : "a c a_over_w K K_I K_II Y Y_depth Y_length error"));
  if (curve.size() == 1)
    document.table(drawn.at("front"), columns_of(result, "curve.front", "phi K K_I K_II K_III"));
}

}  // namespace weldcrack::apps
