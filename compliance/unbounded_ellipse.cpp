#include "compliance/unbounded_ellipse.hpp"

#include <numbers>

#include "core/gauss.hpp"
#include "core/parallel.hpp"

namespace weldcrack::compliance {
namespace {

using Eigen::MatrixXd;
using std::numbers::pi;

using Parities = std::array<Eigen::VectorXd, 2>;

/// Sorts the slopes in a table of EllipseBasis::evaluate by their parity in z, and adds them to one
/// column of each.
void add_slopes(const EllipseBasis& basis, const Eigen::MatrixX3d& table, double weight,
                Eigen::Index column, std::array<MatrixXd, 2>& slopes) {
  const int even = basis.even();
  const int odd = basis.odd();
  slopes[0].col(column).head(even) += weight * table.col(1).head(even);
  slopes[0].col(column).tail(odd) += weight * table.col(2).tail(odd);
  slopes[1].col(column).head(even) += weight * table.col(2).head(even);
  slopes[1].col(column).tail(odd) += weight * table.col(1).tail(odd);
}

Parities parities_of(const EllipseBasis& basis) {
  Parities parities;
  parities.fill(Eigen::VectorXd(std::ssize(basis.terms())));
  for (int i = 0; i < parities[0].size(); ++i) {
    const bool is_even_in_z = i < basis.even();
    // A surface crack's image is even, except in its sliding along z. A slope by ξ turns the
    // parity.
    const bool is_even_in_xi = basis.is_buried() ? basis.terms()[i].j % 2 == 0 : is_even_in_z;
    parities[0][i] = is_even_in_xi == is_even_in_z ? -1 : 1;
    parities[1][i] = basis.is_buried() ? -parities[0][i] : is_even_in_z ? 1 : -1;
  }
  return parities;
}

/// 1 between the terms that both have this parity, and otherwise 0.
Eigen::ArrayXXd both_have(const Eigen::VectorXd& parities, double parity) {
  const Eigen::VectorXd has = (1 + parity * parities.array()) / 2;
  return has * has.transpose();
}

/// The sum of 1/r over a row's other cracks, less a constant, for points that are `along` apart in
/// z and `across` in depth.
double row_kernel(double along, double across, double pitch) {
  constexpr int neighbours = 3;
  // The rest are an integral, from where that makes up for the midpoint rule's leading error.
  const double rest = std::sqrt((neighbours + 0.5) * (neighbours + 0.5) + 0.25) * pitch;
  const auto distance = [&](double z) { return std::sqrt(z * z + across * across); };
  double sum = 0;
  double product = 1;
  for (const double shift : {along, -along}) {
    for (int n = 1; n <= neighbours; ++n) sum += 1 / distance(n * pitch + shift);
    product *= (rest + shift + distance(rest + shift)) / pitch;
  }
  return sum - std::log(product) / pitch;
}

}  // namespace

UnboundedEllipse::UnboundedEllipse(const EllipseBasis& basis)
    : basis_(basis), parities_(parities_of(basis)) {
  // A long crack's weight peaks across the last a/c of the quarter turn.
  std::vector<double> weights;
  const std::array short_of_right{pi / 2, 1.2, 0.8, 0.4, 0.14, 0.04, 0.01, 0.002, 0.0};
  for (size_t i = 1; i < short_of_right.size(); ++i) {
    for_gauss_points<7>(short_of_right[i], short_of_right[i - 1], [&](double x, double weight) {
      directions_.push_back({pi / 2 - x, {}});
      weights.push_back(weight);
    });
  }
  parallel_for(directions_.size(), [&](size_t i) {
    directions_[i].products = chord_products(directions_[i].angle);
    for (MatrixXd& product : directions_[i].products) product *= weights[i] / pi;
  });
}

UnboundedEllipse::Forms UnboundedEllipse::chord_products(double angle) const {
  constexpr int points = 15;
  const double sine = std::sin(angle);
  const double cosine = std::cos(angle);
  // Over the chords' parts where ξ is above 0, and where it is below.
  std::array<Forms, 2> sides;
  for (Forms& side : sides) side.fill(MatrixXd::Zero(std::ssize(basis_.terms()), 2 * points));
  Eigen::MatrixX3d table;
  Eigen::Index column = 0;
  const auto add_chord = [&](double offset, double weight) {
    // Along the chord, at half · sin α from its middle. It crosses ξ = 0 at `surface`.
    const double half = std::sqrt(1 - offset * offset);
    const double surface = std::asin(std::min(1.0, offset * cosine / (sine * half)));
    const auto add = [&](double alpha, double step) {
      const double xi = offset * cosine - half * std::sin(alpha) * sine;
      basis_.evaluate(std::abs(xi), offset * sine + half * std::sin(alpha) * cosine, table);
      add_slopes(basis_, table, step * std::sqrt(weight), column, sides[xi < 0 ? 1 : 0]);
    };
    for_gauss_points<points>(-pi / 2, surface, add);
    if (offset < sine) for_gauss_points<points>(surface, pi / 2, add);
    ++column;
  };
  for_gauss_points<points>(0, pi / 2, [&](double beta, double weight) {
    add_chord(sine * std::sin(beta), weight * sine * std::cos(beta));
  });
  for_gauss_points<points>(sine, 1, add_chord);
  Forms products;
  for (const int form : {0, 1}) {
    const Eigen::VectorXd& parities = parities_[form];
    const MatrixXd integrals = sides[0][form] + parities.asDiagonal() * sides[1][form];
    products[form] = (integrals * integrals.transpose()).array() *
                     (both_have(parities, 1) + both_have(parities, -1));
  }
  return products;
}

void UnboundedEllipse::add_neighbours(const Ellipse& crack, const Ellipse& like,
                                      Forms& forms) const {
  // With ζ = b cos ψ the root cancels again. The nearer the next crack, the more points.
  const double gap = like.pitch / like.half_length - 2;
  const int across =
      basis_.degree() / 2 + 2 + static_cast<int>(std::min(1.2 / std::sqrt(gap), 16.0));
  Rule down;
  const double gap_in_depths = gap * like.half_length / like.depth;
  if (gap_in_depths > 0.5) {
    for_gauss_points<8>(0, 1, std::ref(down));
  } else {
    for_gauss_points<8>(0, 0.2, std::ref(down));
    for_gauss_points<10>(0.2, 1, std::ref(down));
  }
  const Eigen::Index points = std::ssize(down.at) * across;
  Forms slopes;
  slopes.fill(MatrixXd::Zero(std::ssize(basis_.terms()), points));
  std::vector<double> s;
  std::vector<double> z;
  Eigen::MatrixX3d table;
  const auto add_line = [&](double xi, double weight) {
    for (int i = 0; i < across; ++i) {
      const double zeta = std::sqrt(1 - xi * xi) * std::cos((i + 0.5) * pi / (2 * across));
      basis_.evaluate(xi, zeta, table);
      add_slopes(basis_, table, weight * pi / (2 * across), std::ssize(s), slopes);
      s.push_back(xi * crack.depth);
      z.push_back(zeta * crack.half_length);
    }
  };
  for (size_t i = 0; i < down.at.size(); ++i) add_line(down.at[i], down.weight[i]);

  // For the slopes that are even and odd in z; of each, for those that are even and odd in ξ.
  std::array<Forms, 2> kernels;
  for (Forms& pair : kernels) pair.fill(MatrixXd(points, points));
  const double area = crack.depth * crack.half_length;
  for (Eigen::Index j = 0; j < points; ++j) {
    for (Eigen::Index i = j; i < points; ++i) {
      const auto sum = [&](double z_sign, double s_sign) {
        return area * area / pi *
               row_kernel(z[i] + z_sign * z[j], s[i] + s_sign * s[j], crack.pitch);
      };
      const std::array direct{sum(-1, -1), sum(1, -1)};
      const std::array image{sum(-1, 1), sum(1, 1)};
      for (const int form : {0, 1}) {
        const double by_z = form == 0 ? 1 : -1;
        const double near = direct[0] + by_z * direct[1];
        const double far = image[0] + by_z * image[1];
        kernels[form][0](i, j) = kernels[form][0](j, i) = near + far;
        kernels[form][1](i, j) = kernels[form][1](j, i) = near - far;
      }
    }
  }
  for (const int form : {0, 1}) {
    for (const int odd : {0, 1}) {
      std::vector<int> terms;
      for (int i = 0; i < parities_[form].size(); ++i) {
        if ((parities_[form][i] < 0) == (odd == 1)) terms.push_back(i);
      }
      const MatrixXd rows = slopes[form](terms, Eigen::all);
      forms[form](terms, terms) += (rows * kernels[form][odd]) * rows.transpose();
    }
  }
}

MatrixXd UnboundedEllipse::stiffness(const Ellipse& crack, const Ellipse& like,
                                     const fem::Material& material) const {
  const double a = crack.depth;
  const double c = crack.half_length;
  Forms forms;
  forms.fill(MatrixXd::Zero(std::ssize(basis_.terms()), std::ssize(basis_.terms())));
  for (const auto& [angle, products] : directions_) {
    const double weight = a * c / std::hypot(std::cos(angle) / a, std::sin(angle) / c);
    for (const int parity : {0, 1}) forms[parity] += weight * products[parity];
  }
  if (std::isfinite(crack.pitch)) add_neighbours(crack, like, forms);

  const double edge = material.crack_modulus() / 4;
  const double screw = material.shear_modulus() / 2;
  MatrixXd stiffness = MatrixXd::Zero(basis_.unknowns(), basis_.unknowns());
  const auto set = [&](int row, int column, double of_even, double of_odd) {
    const EllipseBasis::Part& r = basis_.parts()[row];
    const EllipseBasis::Part& k = basis_.parts()[column];
    stiffness.block(r.first_unknown, k.first_unknown, r.count, k.count) =
        (of_even * forms[0] + of_odd * forms[1])
            .block(r.first_term, k.first_term, r.count, k.count);
  };
  set(0, 0, edge / (a * a), edge / (c * c));
  set(1, 1, edge / (a * a), screw / (c * c));
  set(2, 2, edge / (c * c), screw / (a * a));
  set(1, 2, (edge - screw) / (a * c), 0);
  set(2, 1, (edge - screw) / (a * c), 0);
  // The forms cover the half where ξ is above 0.
  return (basis_.is_buried() ? 2 : 1) * stiffness;
}

}  // namespace weldcrack::compliance
