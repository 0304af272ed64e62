#include "compliance/unbounded_ellipse.hpp"

#include <numbers>

#include "compliance/row_kernel.hpp"
#include "core/gauss.hpp"
#include "core/parallel.hpp"
#include "fem/dense.hpp"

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

/// The kernels of a row between points of a quarter ellipse, which stand for their mirror images
/// too. They are for the slopes that are even and odd in z; of each, for those even and odd in ξ.
/// `z` has a column for each line of points, whose depths are `s`. Only the blocks from the
/// diagonal down are filled, and those on it are halved.
using RowKernels = std::array<std::array<MatrixXd, 2>, 2>;
RowKernels row_kernels(const std::vector<double>& s, const MatrixXd& z, double pitch) {
  const Eigen::Index across = z.rows();
  const Eigen::Index pairs = across * across;
  RowKernels kernels;
  for (auto& by_xi : kernels) {
    for (MatrixXd& kernel : by_xi) kernel.resize(z.size(), z.size());
  }
  // Between each pair of points on two lines, and then with one of them mirrored in z.
  std::vector<double> along(2 * pairs);
  std::vector<double> direct(along.size());
  std::vector<double> image(along.size());
  for (Eigen::Index from = 0; from < z.cols(); ++from) {
    for (Eigen::Index to = from; to < z.cols(); ++to) {
      for (Eigen::Index j = 0; j < across; ++j) {
        for (Eigen::Index i = 0; i < across; ++i) {
          along[j * across + i] = z(i, to) - z(j, from);
          along[pairs + j * across + i] = z(i, to) + z(j, from);
        }
      }
      RowKernel(s[to] - s[from], pitch).evaluate(along, direct);
      RowKernel(s[to] + s[from], pitch).evaluate(along, image);
      const double share = to == from ? 0.5 : 1;
      for (const int form : {0, 1}) {
        const double by_z = form == 0 ? share : -share;
        for (Eigen::Index j = 0; j < across; ++j) {
          double* const even = &kernels[form][0](to * across, from * across + j);
          double* const odd = &kernels[form][1](to * across, from * across + j);
          for (Eigen::Index i = 0; i < across; ++i) {
            const double near =
                share * direct[j * across + i] + by_z * direct[pairs + j * across + i];
            const double far = share * image[j * across + i] + by_z * image[pairs + j * across + i];
            even[i] = near + far;
            odd[i] = near - far;
          }
        }
      }
    }
  }
  return kernels;
}

}  // namespace

UnboundedEllipse::UnboundedEllipse(const EllipseBasis& basis)
    : basis_(basis), parities_(parities_of(basis)) {
  for (const int form : {0, 1}) {
    const Eigen::VectorXd& parities = parities_[form];
    for (int column = 0; column < parities.size(); ++column) {
      for (int row = column; row < parities.size(); ++row) {
        if (parities[row] == parities[column]) entries_.push_back({form, row, column});
      }
    }
  }
  // A long crack's weight peaks across the last a/c of the quarter turn.
  std::vector<double> weights;
  const std::array short_of_right{pi / 2, 1.2, 0.8, 0.4, 0.14, 0.04, 0.01, 0.002, 0.0};
  for (size_t i = 1; i < short_of_right.size(); ++i) {
    for_gauss_points<7>(short_of_right[i], short_of_right[i - 1], [&](double x, double weight) {
      directions_.push_back({std::sin(x), std::cos(x), {}});
      weights.push_back(weight);
    });
  }
  parallel_for(directions_.size(), [&](size_t i) {
    auto& [cosine, sine, products] = directions_[i];
    products = weights[i] / pi * chord_products(cosine, sine);
  });
}

Eigen::VectorXd UnboundedEllipse::chord_products(double cosine, double sine) const {
  constexpr int points = 15;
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
    MatrixXd& integrals = sides[0][form];
    integrals += parities.asDiagonal() * sides[1][form];
    products[form].setZero(parities.size(), parities.size());
    fem::add_rank_update(products[form], integrals);
  }
  Eigen::VectorXd entries(entries_.size());
  std::ranges::transform(entries_, entries.data(), [&](const Entry& entry) {
    return products[entry.form](entry.row, entry.column);
  });
  return entries;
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
  MatrixXd z(across, down.at.size());
  Eigen::MatrixX3d table;
  for (Eigen::Index line = 0; line < z.cols(); ++line) {
    const double xi = down.at[line];
    s.push_back(xi * crack.depth);
    for (int i = 0; i < across; ++i) {
      const double zeta = std::sqrt(1 - xi * xi) * std::cos((i + 0.5) * pi / (2 * across));
      basis_.evaluate(xi, zeta, table);
      add_slopes(basis_, table, down.weight[line] * pi / (2 * across), line * across + i, slopes);
      z(i, line) = zeta * crack.half_length;
    }
  }

  const RowKernels kernels = row_kernels(s, z, crack.pitch);
  const double area = crack.depth * crack.half_length;
  for (const int form : {0, 1}) {
    for (const int odd : {0, 1}) {
      std::vector<int> terms;
      for (int i = 0; i < parities_[form].size(); ++i) {
        if ((parities_[form][i] < 0) == (odd == 1)) terms.push_back(i);
      }
      if (terms.empty()) continue;
      const MatrixXd rows = slopes[form](terms, Eigen::all);
      MatrixXd integrals = MatrixXd::Zero(rows.rows(), points);
      for (Eigen::Index first = 0; first < points; first += across) {
        fem::add_product(integrals.middleCols(first, across), rows.rightCols(points - first),
                         kernels[form][odd].block(first, first, points - first, across));
      }
      MatrixXd half = MatrixXd::Zero(rows.rows(), rows.rows());
      fem::add_product_with_transpose(half, integrals, rows);
      for (Eigen::Index j = 0; j < half.cols(); ++j) {
        for (Eigen::Index i = 0; i < half.rows(); ++i)
          forms[form](terms[i], terms[j]) += area * area / pi * (half(i, j) + half(j, i));
      }
    }
  }
}

MatrixXd UnboundedEllipse::stiffness(const Ellipse& crack, const Ellipse& like,
                                     const fem::Material& material) const {
  const double a = crack.depth;
  const double c = crack.half_length;
  Eigen::VectorXd sums = Eigen::VectorXd::Zero(std::ssize(entries_));
  for (const auto& [cosine, sine, products] : directions_)
    sums += a * c / std::hypot(cosine / a, sine / c) * products;
  Forms forms;
  forms.fill(MatrixXd::Zero(std::ssize(basis_.terms()), std::ssize(basis_.terms())));
  for (Eigen::Index i = 0; i < sums.size(); ++i) {
    const auto [form, row, column] = entries_[i];
    forms[form](row, column) = forms[form](column, row) = sums[i];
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
