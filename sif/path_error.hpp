#pragma once

#include <vector>

#include "sif/model.hpp"

namespace weldcrack::sif {

/// What the error in a free path does to K.
///
/// The path is found again, more roughly, and K is solved on both. Their difference is several
/// times the finer path's own error, and grows with it wherever the path is unstable.
class PathError {
 public:
  /// It is zero all along a straight path.
  PathError(const Model& model, const EndLoad& load, Accuracy accuracy);

  /// Relative to K.
  [[nodiscard]] double at(double length) const;
  /// Whether the rougher path ends somewhere else, as in another hole.
  [[nodiscard]] bool has_doubtful_end() const { return has_doubtful_end_; }
  static constexpr const char* doubt_of_end =
      "the free path is unstable: found in longer steps, it ends somewhere else, and a real crack "
      "may go either way; try accuracy = fine, and small changes to the dimensions";

 private:
  double notch_ = HUGE_VAL;  ///< The path is straight up to here, and so has no error.
  std::vector<double> lengths_;
  std::vector<double> errors_;
  bool has_doubtful_end_ = false;
};

}  // namespace weldcrack::sif
