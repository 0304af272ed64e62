#pragma once

#include <functional>
#include <vector>

#include "mesh/geometry.hpp"

namespace weldcrack::mesh {

/// The wanted edge length: the least that any source allows, each growing with distance.
class SizeField {
 public:
  explicit SizeField(double largest) : largest_(largest) {}

  void add(Point at, double size, double growth) { points_.push_back({at, size, growth}); }
  void add(const Curve& along, double size, double growth) {
    curves_.push_back({along, size, growth});
  }

  [[nodiscard]] double operator()(Point p) const;

  /// The shares of its length at which a curve divides into edges of the wanted size, without its
  /// ends.
  [[nodiscard]] std::vector<double> divide(const Curve& curve, int least_pieces = 1) const;
  /// The same for any line, which `at` gives against the share of its length.
  [[nodiscard]] std::vector<double> divide(const std::function<Point(double)>& at, double length,
                                           int least_pieces = 1) const;

 private:
  template <class Place>
  struct Source {
    Place place;
    double size;
    double growth;
  };

  double largest_;
  std::vector<Source<Point>> points_;
  std::vector<Source<Curve>> curves_;
};

}  // namespace weldcrack::mesh
