#include "sif/reliability/proposal.hpp"

#include <boost/random/mersenne_twister.hpp>
#include <boost/random/normal_distribution.hpp>
#include <boost/random/uniform_01.hpp>
#include <random>

#include "core/parallel.hpp"
#include "sif/reliability/variate.hpp"

namespace weldcrack::reliability {
namespace {

using Eigen::VectorXd;

constexpr size_t chains = 120;
constexpr size_t chain_length = 5;

/// Every draw has its own stream, so no thread's order matters. Boost's distributions, unlike the
/// standard library's, give the same numbers everywhere.
class Stream {
 public:
  Stream(std::uint64_t seed, std::uint64_t level, std::uint64_t index)
      : engine_(mixed(seed, level, index)) {}

  double uniform() { return boost::random::uniform_01<double>()(engine_); }
  VectorXd normals(Eigen::Index count) {
    VectorXd u(count);
    for (double& x : u) x = boost::random::normal_distribution<double>()(engine_);
    return u;
  }

 private:
  static std::uint64_t mixed(std::uint64_t seed, std::uint64_t level, std::uint64_t index) {
    std::seed_seq all{seed, seed >> 32, level, index, index >> 32};
    std::array<std::uint32_t, 2> words{};
    all.generate(words.begin(), words.end());
    return std::uint64_t{words[0]} << 32 | words[1];
  }

  boost::random::mt19937_64 engine_;
};

struct Scored {
  VectorXd u;
  double score = 0;
};

/// The mean of the points, and the means of three clusters of them.
std::pair<VectorXd, std::vector<VectorXd>> centres_of(const std::vector<Scored>& points) {
  VectorXd mean = VectorXd::Zero(points[0].u.size());
  for (const Scored& point : points) mean += point.u / static_cast<double>(points.size());
  std::vector<VectorXd> centres{mean};
  const auto nearest = [&](const VectorXd& u) {
    return std::ranges::min_element(
        centres, {}, [&](const VectorXd& centre) { return (centre - u).squaredNorm(); });
  };
  while (centres.size() < 3) {
    centres.push_back(std::ranges::max_element(points, {}, [&](const Scored& p) {
                        return (*nearest(p.u) - p.u).squaredNorm();
                      })->u);
  }
  for (int round = 0; round < 8; ++round) {
    // The old centre counts as one point, so that no cluster is empty.
    std::vector<VectorXd> sums = centres;
    std::vector<double> counts(centres.size(), 1);
    for (const Scored& point : points) {
      const auto cluster = nearest(point.u) - centres.begin();
      sums[cluster] += point.u;
      ++counts[cluster];
    }
    for (size_t i = 0; i < centres.size(); ++i) centres[i] = sums[i] / counts[i];
  }
  return {mean, centres};
}

/// Markov chains from the worst points, which keep the normal density below the bound.
std::vector<Scored> spread(const std::vector<Scored>& worst, const Score& score, double step,
                           std::uint64_t seed, size_t level) {
  std::vector<Scored> points(chains * chain_length);
  parallel_for(chains, [&](size_t chain) {
    Stream stream(seed, level, chain);
    Scored at = worst[chain];
    for (size_t i = 0; i < chain_length; ++i) {
      Scored next{std::sqrt(1 - step * step) * at.u + step * stream.normals(at.u.size())};
      next.score = score(next.u);
      if (next.score <= worst.back().score) at = next;
      points[chain * chain_length + i] = at;
    }
  });
  return points;
}

/// One variable alone may bring a failure that the chains, led by the others, never come near.
std::vector<VectorXd> lone_extremes(int variables, const Score& score, double bad) {
  std::vector<VectorXd> found;
  for (int i = 0; i < variables; ++i) {
    for (const double reach : {-5.0, -3.5, 3.5, 5.0}) {
      const VectorXd u = reach * VectorXd::Unit(variables, i);
      if (score(u) <= bad) found.push_back(u);
    }
  }
  return found;
}

}  // namespace

Proposal::Proposal(int variables, std::uint64_t seed)
    : seed_(seed),
      centres_(Eigen::MatrixXd::Zero(variables, 1)),
      shares_(Eigen::ArrayXd::Ones(1)) {}

void Proposal::add(const std::vector<VectorXd>& centres, double share) {
  for (const VectorXd& centre : centres) {
    centres_.conservativeResize(Eigen::NoChange, centres_.cols() + 1);
    shares_.conservativeResize(shares_.size() + 1);
    centres_.rightCols<1>() = centre;
    shares_.tail<1>() = share / static_cast<double>(centres.size());
  }
}

void Proposal::aim(const Score& score, double lowest) {
  const auto variables = static_cast<int>(centres_.rows());
  std::vector<Scored> points(chains * chain_length);
  parallel_for(points.size(), [&](size_t i) {
    points[i].u = Stream(seed_, 1, i).normals(variables);
    points[i].score = score(points[i].u);
  });
  std::vector<VectorXd> means;
  std::vector<VectorXd> clusters;
  for (double probability = 1.0 / chain_length;;) {
    std::ranges::stable_sort(points, {}, &Scored::score);
    points.resize(chains);
    const double bound = points.back().score;
    if (means.empty()) add(lone_extremes(variables, score, bound), 0.5);
    const auto [mean, parts] = centres_of(points);
    means.push_back(mean);
    clusters.insert(clusters.end(), parts.begin(), parts.end());
    if (bound == -HUGE_VAL || probability < (bound > lowest ? 1e-12 : 1e-7)) break;
    points = spread(points, score, std::min(0.8, 1.3 / index_of_probability(probability)), seed_,
                    1 + means.size());
    probability /= chain_length;
  }
  add(means, 1.5);
  add(clusters, 1.5);
  shares_ /= shares_.sum();
}

VectorXd Proposal::sample(std::uint64_t index) const {
  Stream stream(seed_, 0, index);
  Eigen::Index part = 0;
  for (double left = stream.uniform(); part + 1 < shares_.size() && left >= shares_[part];)
    left -= shares_[part++];
  return centres_.col(part) + stream.normals(centres_.rows());
}

double Proposal::weight(const VectorXd& u) const {
  const VectorXd exponents =
      centres_.transpose() * u - centres_.colwise().squaredNorm().transpose() / 2;
  return 1 / (shares_ * exponents.array().exp()).sum();
}

}  // namespace weldcrack::reliability
