#pragma once

#include <functional>

#include "sif/study/study.hpp"

/// What every question does with its sites: it asks each, and the worst leads.
namespace weldcrack::assessment {

/// What a question compares its sites by. The lower, the worse.
enum class Figure { cycles, load_factor };

/// Each site's figure, in the study's order. It is unset for a site that is left out.
struct SiteFigures {
  Figure kind;
  std::vector<std::optional<double>> values;
  Messages warnings = {};
  Messages notes = {};
};

/// The given flaw is too large for one of the sites that the request leaves open.
class NoRoom : public MissingKey {
 public:
  using MissingKey::MissingKey;
};

/// Calls ask() for each site, side by side. It gives the site's figure, or nothing to pass it over.
/// A site that has no room for its own usual flaw is left out, with a note. Any other that decides
/// and cannot be answered brings an InputError.
SiteFigures ask_each_site(const Study& study, Figure kind,
                          const std::function<std::optional<double>(const Site&, size_t)>& ask);

/// The site with the least figure among those that `counts` takes; the earliest of equals.
std::optional<size_t> worst_site(const Study& study, const SiteFigures& figures,
                                 const std::function<bool(const Site&)>& counts);

/// The worst of the sites that decide.
size_t leading_site(const Study& study, const SiteFigures& figures);

/// The leading site and then the others, worst first. Sites that only an idle choice sets apart are
/// one row. It warns if a crack was named and another place is worse.
std::vector<Place> ranked_places(const Study& study, SiteFigures& figures);

/// A residual stress of yield size across its whole gap can fail a root under no load at all.
/// Throws InputError if that assumption alone fails the joint, at a root that the request did not
/// ask about. figure_of() gives a site's figure in another study.
void require_residual_stress(const Study& study, const SiteFigures& figures,
                             const std::function<double(const Study&, const Site&)>& figure_of);

/// As the key `crack` names it.
std::string_view crack_name(const Place& place);
/// Such as "back-face = held, path = free".
std::string choices_text(const Place& place);
/// The keys that would ask for this site alone.
std::string keys_of(const Place& place);

}  // namespace weldcrack::assessment
