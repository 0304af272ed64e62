#pragma once

#include "apps/input/settings.hpp"
#include "apps/input/source.hpp"
#include "sif/formula/fit.hpp"

namespace weldcrack::apps {

/// A formula with all that says what it means. Its JSON is the file that `k-formula` reads.
struct Fitted {
  std::string of;  ///< The sweep's column.
  Units units;
  /// The sweep's command, and the keys that all of its cases share, resolved. The keys are null if
  /// the sweep's record is missing.
  std::string swept_command;
  Json family;
  /// Whether it holds for the same shapes at any size. The fixed lengths then go with the
  /// thickness.
  bool serves_every_size = false;
  /// The column is the formula times the thickness to this power: ½ for K.
  double thickness_power = 0;
  formula::Formula formula;
  double unseen_worst = 0;

  /// What a printed formula takes, by the names of the keys: the thickness, and then the variables.
  [[nodiscard]] std::vector<std::string> arguments() const;
};

/// The fields that define it.
Json fields_of(const Fitted& fitted);
/// Throws InputError unless the file is one that `fit` has written.
Fitted read_fitted(const Source& source);

/// Resolved values, as the keys' text.
Settings settings_of(const Json& input);

}  // namespace weldcrack::apps
