#include <algorithm>
#include <cmath>

// Boost 1.74's makima calls isnan without qualifying it.
using std::isnan;
#include <boost/math/interpolators/makima.hpp>

#include "core/mapped.hpp"
#include "core/require.hpp"
#include "sif/k_curve.hpp"

namespace weldcrack::sif {
namespace {

/// The slope at x[i] of the parabola through three points.
double end_slope(const std::vector<double>& x, const std::vector<double>& y, size_t i, size_t j,
                 size_t k) {
  const double near = (y[j] - y[i]) / (x[j] - x[i]);
  const double far = (y[k] - y[j]) / (x[k] - x[j]);
  return near - (far - near) / (x[k] - x[i]) * (x[j] - x[i]);
}

}  // namespace

std::function<double(double)> k_function(const std::vector<double>& a,
                                         const std::vector<double>& k) {
  if (a.size() < 2 || k.size() != a.size())
    throw InputError("k-table", "a table of K needs two or more crack lengths, each with a K");
  // K is close to a power of a, so it is nearly straight on logarithmic axes.
  std::vector<double> x;
  std::vector<double> y;
  for (size_t i = 0; i < a.size(); ++i) {
    require_positive("a", a[i]);
    require_positive("K", k[i]);
    if (i > 0 && a[i] <= a[i - 1]) reject("a", a[i], "the crack lengths must rise");
    // The interpolator needs four points; a shorter table is joined by straight lines.
    for (int third = 1; third < 3 && i > 0 && a.size() < 4; ++third) {
      x.push_back(std::lerp(std::log(a[i - 1]), std::log(a[i]), third / 3.0));
      y.push_back(std::lerp(std::log(k[i - 1]), std::log(k[i]), third / 3.0));
    }
    x.push_back(std::log(a[i]));
    y.push_back(std::log(k[i]));
  }
  const size_t last = x.size() - 1;
  const double first_slope = end_slope(x, y, 0, 1, 2);
  const double last_slope = end_slope(x, y, last, last - 1, last - 2);
  return [low = x.front(), high = x.back(),
          curve = boost::math::interpolators::makima(std::vector(x), std::move(y), first_slope,
                                                     last_slope)](double length) {
    const double log_length = std::log(length);
    if (!(log_length > low - 1e-9 && log_length < high + 1e-9))
      reject("a", length, "K is known only from {:.6g} to {:.6g}", std::exp(low), std::exp(high));
    return std::exp(curve(std::clamp(log_length, low, high)));
  };
}

std::function<double(double)> k_function(const KCurve& curve) {
  return k_function(mapped(curve.points, &KPoint::a), mapped(curve.points, &KPoint::k));
}

}  // namespace weldcrack::sif
