#include "mesh/seam_band.hpp"

#include <algorithm>
#include <numbers>

namespace weldcrack::mesh {
namespace {

/// The place on the path that lies a share of the local scale past `s`, by the midpoint rule.
double advanced(const Outline& outline, double s, double share) {
  return s + share * local_scale(outline, s + share / 2 * local_scale(outline, s));
}

}  // namespace

double local_scale(const Outline& outline, double distance) {
  const Point p = outline.on_path(distance);
  double sum = 0;
  for (const auto* curves : {&outline.boundary, &outline.gaps}) {
    for (const Curve& curve : *curves) {
      const double d = curve.distance(p);
      sum += 1 / (d * d * d);
    }
  }
  // In a bend the scale is at most a fifth of its radius, so that each element turns only a little.
  double bend = HUGE_VAL;
  for (const CurvedPath::Arc& arc : outline.curved.arcs()) {
    if (arc.turn != 0)
      bend = std::min(bend, std::hypot(arc.length / arc.turn / 5, arc.start - distance));
  }
  const double notch = outline.curved.notch();
  for (const double d : {bend, notch > 0 ? std::abs(distance - notch) : HUGE_VAL})
    sum += 1 / (d * d * d);
  return 1 / std::cbrt(sum);
}

SeamBand make_seam_band(const Outline& outline, const std::vector<double>& stations, int rows) {
  const int last = static_cast<int>(stations.size()) - 1;
  std::vector<Point> seam(stations.size());
  std::ranges::transform(stations, seam.begin(), [&](double s) { return outline.on_path(s); });
  // The lattice is mapped conformally, to second order, so its triangles keep their shape.
  const auto place = [&](int i, int row) {
    if (row == 0) return seam[i];
    const double rise = row * std::numbers::sqrt3 / 2;
    const Point slope = seam[i + 1] - seam[i - 1];
    const Point bend = 4 * (seam[i + 1] - 2 * seam[i] + seam[i - 1]);
    return seam[i] + rise * left_of(slope) - (rise * rise / 2) * bend;
  };

  SeamBand band;
  std::vector<std::vector<int>> numbers(2 * rows + 1);
  const auto add_row = [&](int row) {
    for (int i = std::abs(row); i <= last - std::abs(row); i += 2) {
      numbers[row + rows].push_back(static_cast<int>(band.vertices.size()));
      band.vertices.push_back(place(i, row));
    }
  };
  add_row(0);
  for (int i = 0; i <= last; i += 2) band.distances.push_back(stations[i]);
  for (const int sense : {1, -1}) {
    const auto add = [&](int a, int b, int c) {
      band.triangles.push_back(sense > 0 ? Triangle{a, b, c} : Triangle{a, c, b});
    };
    for (int k = 1; k <= rows; ++k) {
      add_row(sense * k);
      const std::vector<int>& inner = numbers[sense * (k - 1) + rows];
      const std::vector<int>& outer = numbers[sense * k + rows];
      for (size_t i = 0; i < outer.size(); ++i) {
        add(inner[i], inner[i + 1], outer[i]);
        if (i > 0) add(outer[i - 1], inner[i], outer[i]);
      }
    }
  }

  std::vector<int> loop = numbers.front();
  for (int row = 1; row < 2 * rows; ++row) loop.push_back(numbers[row].back());
  loop.insert(loop.end(), numbers.back().rbegin(), numbers.back().rend());
  for (int row = 2 * rows - 1; row > 0; --row) loop.push_back(numbers[row].front());
  for (size_t i = 0; i < loop.size(); ++i) {
    band.rim.push_back({loop[i], loop[(i + 1) % loop.size()]});
  }
  return band;
}

double scales_between(const Outline& outline, double first, double last) {
  constexpr double step = 0.1;
  double scales = 0;
  for (double s = first;; scales += step) {
    const double next = advanced(outline, s, step);
    if (!(next < last)) return scales + step * (last - s) / (next - s);
    s = next;
  }
}

std::vector<double> graded_stations(const Outline& outline, double first, double last, int elements,
                                    int spare) {
  const double step = scales_between(outline, first, last) / (2 * elements);
  double start = first;
  for (int i = 0; i < 2 * spare; ++i) start = advanced(outline, start, -step);
  std::vector<double> stations{start};
  for (int i = 0; i < 2 * (elements + 2 * spare); ++i)
    stations.push_back(advanced(outline, stations.back(), step));
  return stations;
}

Mesh lattice_patch(int rings, double growth, bool quadratic) {
  std::vector<double> stations;
  for (int i = -2 * rings; i <= 2 * rings; ++i) {
    stations.push_back(growth == 0 ? i / 2.0 : std::expm1(growth * i / 2) / growth);
  }
  Outline along_x;
  along_x.direction = {1, 0};
  SeamBand band = make_seam_band(along_x, stations, rings);
  Triangulation patch;
  patch.vertices = std::move(band.vertices);
  patch.triangles = std::move(band.triangles);
  for (const Edge& edge : band.rim) patch.rim.push_back({edge, Side::loaded, {}});
  for (int i = 0; i < rings; ++i) patch.slits.push_back({i, i + 1});
  return make_elements(patch, quadratic);
}

}  // namespace weldcrack::mesh
