#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "apps/input/units.hpp"

/// Finds the units that a file states in words: in a column's heading, a title, a comment or a
/// logger's preamble.
namespace weldcrack::apps {

struct NameAndUnit {
  std::string name;
  std::string unit = {};
  /// False where the unit may as well be part of the name, as in `gauge_in` or `plane_strain`.
  bool certain = false;
};

/// `a [in]`, `a (in)`, `a, in`, `a_in`, `a/mm`, `depth in inches` and `SG1_ksi_Avg` all carry a
/// unit. What stands in closing brackets is taken for one even if it is unknown, unless it is an
/// index.
NameAndUnit split_heading(const std::string& text);

/// A unit that stands in a line of text.
struct Statement {
  enum class Force {
    aside,      ///< That of one number: "E = 207 GPa".
    mentioned,  ///< "converted from ksi"
    likely,     ///< Placed as a unit is, among words that say more: "the old logger wrote in ksi".
    stated,     ///< The words say nothing else: "all stresses in ksi", "girder G3 (ksi)".
  };
  std::string unit;  ///< Perhaps unknown, if the line declares it as a unit.
  Force force;
  std::vector<std::string> subject;  ///< The squashed words that lead up to it.
  size_t line;
  /// The words of its clause that neither name a quantity nor join the rest.
  std::vector<std::string> other_words = {};
};

/// None of these is `stated` yet, since that depends on the names of the columns.
std::vector<Statement> statements_in(std::string_view text, size_t line);

/// The column whose unit is sought.
struct Subject {
  std::string name;
  Dimension dimension;
  bool takes_strain;                ///< In place of a stress.
  std::vector<std::string> others;  ///< The names of its neighbours.
  std::string description = {};     ///< More words that a remark may use for it.

  [[nodiscard]] bool takes(std::string_view unit) const;
};

/// The statements that bear on a column, of the strongest force that any of them has. Those that
/// name it displace the rest.
std::vector<Statement> statements_on(const Subject& column, const std::vector<Statement>& all);

}  // namespace weldcrack::apps
