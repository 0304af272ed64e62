#pragma once

#include <atomic>
#include <memory>
#include <string>

#include "core/memo.hpp"
#include "sif/dense_curves.hpp"
#include "sif/k_curve.hpp"
#include "sif/toe_stress.hpp"

/// The finite-element solves behind the commands. Each is remembered by the joint's shape, so
/// cases that differ only in scale, load level, flaw or growth law share it.
namespace weldcrack::assessment {

/// How many solves this process has made.
inline std::atomic<size_t> solve_count = 0;

/// Each caller has a memory of its own.
template <class Make>
auto remembered(const std::string& key, const Make& make) {
  static Memo<decltype(make())> memo;
  return memo.get(key, [&] {
    ++solve_count;
    return make();
  });
}

/// Equal for cases that can share their solves.
std::string shape_key(const mesh::Joint& joint, const sif::Options& options);

std::shared_ptr<const sif::Model> shared_model(const mesh::Joint& joint,
                                               const sif::Options& options);

sif::KCurve shared_k_curve(const mesh::Joint& joint, const sif::Options& options);

/// With `bare`, for the plain plate under the joint's supports.
std::shared_ptr<const sif::DenseCurves> shared_dense_curves(const mesh::Joint& joint,
                                                            const sif::Options& options, bool bare);

/// `shallowest` is a share of the thickness.
std::shared_ptr<const sif::ToeStress> shared_toe_stress(const mesh::Joint& joint,
                                                        const sif::Options& options,
                                                        double shallowest);

/// Frank's element stress, which he defined for a sharp toe.
double shared_element_stress(const mesh::Joint& joint, const sif::Options& options);

}  // namespace weldcrack::assessment
