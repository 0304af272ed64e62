#include "mesh/size_field.hpp"

#include <algorithm>

namespace weldcrack::mesh {

double SizeField::operator()(Point p) const {
  double size = largest_;
  for (const auto& source : points_) {
    size = std::min(size, source.size + source.growth * norm(p - source.place));
  }
  for (const auto& source : curves_) {
    if (source.size >= size) continue;
    size = std::min(size, source.size + source.growth * source.place.distance(p));
  }
  return size;
}

std::vector<double> SizeField::divide(const Curve& curve, int least_pieces) const {
  return divide([&](double share) { return curve.at(share); }, curve.length(), least_pieces);
}

std::vector<double> SizeField::divide(const std::function<Point(double)>& at, double length,
                                      int least_pieces) const {
  // Walk in fractions of the local size, counting how many edges fit, then share them out evenly.
  constexpr double stride = 0.25;
  std::vector<double> shares{0};
  std::vector<double> counts{0};
  while (shares.back() < 1) {
    const double t = shares.back();
    const double step = std::min(stride * (*this)(at(t)) / length, 1 - t);
    shares.push_back(step == 1 - t ? 1 : t + step);
    counts.push_back(counts.back() + step * length / (*this)(at(t + step / 2)));
  }
  const int pieces = std::max(least_pieces, static_cast<int>(std::ceil(counts.back() - 0.25)));
  std::vector<double> cuts;
  size_t k = 1;
  for (int i = 1; i < pieces; ++i) {
    const double count = counts.back() * i / pieces;
    while (counts[k] < count) ++k;
    const double within = (count - counts[k - 1]) / (counts[k] - counts[k - 1]);
    cuts.push_back(std::lerp(shares[k - 1], shares[k], within));
  }
  return cuts;
}

}  // namespace weldcrack::mesh
