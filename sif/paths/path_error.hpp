#pragma once

#include <vector>

#include "sif/plane/model.hpp"

namespace weldcrack::sif {

/// What the error in a free path does to K.
///
/// The path is found twice more, more roughly, and displaced to each side by its error. Their mean
/// K differs from the finer path's by several times that path's own error. If either ends somewhere
/// else, the path is unstable.
class PathError {
 public:
  /// It is zero all along a straight path.
  PathError(const Model& model, const EndLoad& load, Accuracy accuracy);

  /// Relative to K.
  [[nodiscard]] double at(double length) const;
  /// Whether a displaced path ends somewhere else, as in another hole.
  [[nodiscard]] bool has_doubtful_end() const { return has_doubtful_end_; }
  static constexpr const char* doubt_of_end =
      "the free path is unstable: moved aside by its own error, it ends somewhere else, and a real "
      "crack "
      "may go either way; try accuracy = fine, and small changes to the dimensions";

 private:
  double notch_ = HUGE_VAL;  ///< The path is straight up to here, and so has no error.
  std::vector<double> lengths_;
  std::vector<double> errors_;
  bool has_doubtful_end_ = false;
};

}  // namespace weldcrack::sif
