#pragma once

#include <functional>

#include "apps/input/names.hpp"
#include "core/input_error.hpp"

namespace weldcrack::apps {

/// What the numbers of one file show about its use of points and commas.
struct Marks {
  bool decimal_point = false;
  bool decimal_comma = false;
  bool point_groups = false;
  bool comma_groups = false;

  void learn_from(std::string_view text);
  /// From the key `decimal`: "point", "comma" or anything else for no knowledge.
  static Marks declared(std::string_view decimal);
};

/// A number such as 1,250 that could be a decimal or have a thousands separator.
class AmbiguousNumber : public InputError {
 public:
  using InputError::InputError;
};

/// Offers both marks, to end such an error's message with.
inline std::string decimal_flags() {
  return offer_flag("decimal", "point") + " or " + offer_flag("decimal", "comma");
}

struct Quantity {
  double value;
  std::string unit;  ///< Whatever follows the number.
};

/// The text as a finite number, if it is written just as a program would write one.
std::optional<double> plain_number(std::string_view text);

/// Reads 12.5, 12,5, 1e-3, 1 250 000, 5/8, 1 1/4 or ½, with any unit after it. Gives nothing
/// unless the text starts with a finite number. `marks` is asked only about a form like 1,250 or
/// 1.250, and is told which mark is in doubt.
std::optional<Quantity> parse_quantity(std::string_view text,
                                       const std::function<Marks(char)>& marks = {});

/// Where only a number's form or its order matters: the mark of 1,250 or 1.250 is a decimal one.
std::optional<Quantity> parse_loosely(std::string_view text);

/// Whether the text is a number without a unit.
inline bool is_bare_number(std::string_view text) {
  return parse_loosely(text).value_or(Quantity{0, "none"}).unit.empty();
}

/// Whether the text starts like a number.
inline bool looks_numeric(std::string_view text) { return parse_loosely(text).has_value(); }

/// The text of the upper edge of a class such as 10-20, 10 to 20, (10, 20] or <20.
std::optional<std::string_view> upper_edge(std::string_view text);

/// Text that parse_quantity reads back as this value whatever the marks.
std::string exact_text(double value);

}  // namespace weldcrack::apps
