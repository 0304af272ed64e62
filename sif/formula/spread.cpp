#include <boost/random/sobol.hpp>
#include <cmath>

#include "sif/formula/fit.hpp"

namespace weldcrack::formula {

std::vector<std::vector<double>> spread(size_t dimensions, size_t count) {
  std::vector points(count, std::vector<double>(dimensions));
  const double corners = std::exp2(dimensions);
  boost::random::sobol sobol(dimensions);
  for (size_t i = 0; i < count; ++i) {
    size_t bits = i;
    for (double& share : points[i]) {
      share = static_cast<double>(i) < corners ? static_cast<double>(bits % 2)
                                               : std::ldexp(static_cast<double>(sobol()), -64);
      bits /= 2;
    }
  }
  return points;
}

}  // namespace weldcrack::formula
