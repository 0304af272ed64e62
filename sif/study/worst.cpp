#include "sif/study/worst.hpp"

#include <fmt/ranges.h>

#include "core/mapped.hpp"
#include "core/parallel.hpp"
#include "core/require.hpp"

namespace weldcrack::assessment {
namespace {

std::string figure_text(Figure kind, double value) {
  if (kind == Figure::cycles)
    return std::isinf(value) ? "no failure" : fmt::format("{:.0f} cycles", value);
  return fmt::format("a load factor of {:.3f}{}", std::floor(1000 * value) / 1000,
                     value > 1 ? "" : " (not acceptable)");
}

bool is_misfit(const InputError& error) {
  return std::ranges::count(std::array{"initial-depth", "flaw-height", "ligament", "free-from"},
                            error.key()) > 0;
}

/// The key that would rule out a site, in favour of the first.
std::string key_against(const Place& place, const Place& first) {
  for (const auto& [key, value] : place.choices) {
    const auto own = first.choices.find(key);
    if (place.crack == first.crack && own != first.choices.end() && own->second != value)
      return key;
  }
  return "crack";
}

/// Says why a site other than the first has no figure, or throws if the answer needs one.
void account_for(const Site& site, const Place& first, const InputError& error,
                 SiteFigures& figures) {
  const std::string keys = keys_of(site.place);
  if (is_misfit(error) && site.place.flaw != FlawOrigin::given) {
    say(figures.notes, error.key(), "The flaw has no room with {}, so that is left out.", keys);
  } else if (is_misfit(error)) {
    // A slightly smaller flaw would all but sever that site, so leaving it out would favour this
    // one.
    throw NoRoom(key_against(site.place, first),
                 fmt::format("this flaw is too large for the site with {}, which the case leaves "
                             "open. Say which site you mean, as in {}",
                             keys, keys_of(first)));
  } else if (site.decides) {
    throw InputError(error.key(), fmt::format("{}. That is with {}, which the case leaves open; "
                                              "give the keys of the crack that you mean",
                                              error.what(), keys));
  } else {
    say(figures.warnings, "crack", "{} may be worse, and could not be checked ({})", keys,
        error.what());
  }
}

}  // namespace

std::string_view crack_name(const Place& place) {
  return place.is_through ? "through" : name_of(place.crack);
}

std::string choices_text(const Place& place) {
  const std::vector keys = mapped(
      place.choices, [](const auto& choice) { return choice.first + " = " + choice.second; });
  return fmt::format("{}", fmt::join(keys, ", "));
}

std::string keys_of(const Place& place) {
  return fmt::format("crack = {}{}{}", crack_name(place), place.choices.empty() ? "" : ", ",
                     choices_text(place));
}

SiteFigures ask_each_site(const Study& study, Figure kind,
                          const std::function<std::optional<double>(const Site&, size_t)>& ask) {
  const size_t count = study.sites.size();
  SiteFigures figures{kind, std::vector<std::optional<double>>(count)};
  std::vector<std::optional<InputError>> faults(count);
  parallel_for(count, [&](size_t i) {
    try {
      figures.values[i] = ask(study.sites[i], i);
    } catch (const InputError& error) {
      if (i == 0) throw;
      faults[i] = error;
    } catch (const std::runtime_error& error) {
      // A model that defeats the mesher is avoided by naming another.
      if (i == 0) throw;
      faults[i] = InputError("crack", error.what());
    }
  });
  for (size_t i = 0; i < count; ++i)
    if (const auto& fault = faults[i])
      account_for(study.sites[i], study.sites[0].place, *fault, figures);
  return figures;
}

std::optional<size_t> worst_site(const Study& study, const SiteFigures& figures,
                                 const std::function<bool(const Site&)>& counts) {
  std::optional<size_t> worst;
  for (size_t i = 0; i < study.sites.size(); ++i) {
    if (figures.values[i] && counts(study.sites[i]) &&
        (!worst || figures.values[i] < figures.values[*worst]))
      worst = i;
  }
  return worst;
}

size_t leading_site(const Study& study, const SiteFigures& figures) {
  return worst_site(study, figures, &Site::decides).value_or(0);
}

std::vector<Place> ranked_places(const Study& study, SiteFigures& figures) {
  if (!study.sites[0].has_joint()) return {};
  const size_t leader = leading_site(study, figures);
  const auto value = [&](size_t i) { return figures.values[i].value_or(HUGE_VAL); };
  std::vector<size_t> order;
  for (size_t i = 0; i < study.sites.size(); ++i)
    if (figures.values[i]) order.push_back(i);
  std::ranges::stable_sort(order, {}, [&](size_t i) { return std::pair(i != leader, value(i)); });

  std::vector<Place> places;
  std::vector<const Place*> listed;
  for (const size_t i : order) {
    Place place = study.sites[i].place;
    (figures.kind == Figure::cycles ? place.cycles : place.load_factor) = value(i);
    // Of a misalignment's two senses, only the worse is listed.
    if (std::ranges::any_of(listed, [&](const Place* row) { return *row == study.sites[i].place; }))
      continue;
    listed.push_back(&study.sites[i].place);
    const auto same = std::ranges::find_if(places, [&](const Place& row) {
      return std::tie(row.crack, row.flaw, row.cycles, row.load_factor) ==
             std::tie(place.crack, place.flaw, place.cycles, place.load_factor);
    });
    if (same == places.end()) {
      places.push_back(place);
    } else {
      std::erase_if(same->choices, [&](const auto& choice) {
        return place.choices[choice.first] != choice.second;
      });
    }
  }
  if (order.size() > 1 && value(order[1]) < value(leader)) {
    say(figures.warnings, "crack",
        "another place is worse: {} gives {}, against {} for this crack. Leave out crack to be "
        "answered for the whole joint",
        keys_of(places.at(1)), figure_text(figures.kind, value(order[1])),
        figure_text(figures.kind, value(leader)));
  }
  return places;
}

void require_residual_stress(const Study& study, const SiteFigures& figures,
                             const std::function<double(const Study&, const Site&)>& figure_of) {
  if (study.names_crack || !study.assumes_residual) return;
  const double failing = figures.kind == Figure::cycles ? 0 : 1;
  const auto is_root = [](const Site& site) { return site.place.crack == mesh::CrackType::root; };
  const double least = figures.values[leading_site(study, figures)].value_or(0);
  const size_t toe = worst_site(study, figures, std::not_fn(is_root)).value_or(0);
  if (least > failing || figures.values[toe] <= failing) return;
  Study relaxed = study;
  relaxed.failure.residual = Residual::none;
  relaxed.failure.residual_stress.reset();
  double without = HUGE_VAL;
  for (size_t i = 0; i < relaxed.sites.size(); ++i) {
    if (figures.values[i] && is_root(relaxed.sites[i]))
      without = std::min(without, figure_of(relaxed, relaxed.sites[i]));
  }
  if (without <= failing) return;
  throw MissingKey(
      "residual-stress",
      fmt::format("the root fails only because a residual stress of yield size is assumed across "
                  "its whole gap. It has {} with that, and {} with none. Give the root's "
                  "residual-stress, or name the crack that you mean, as in crack = toe",
                  figure_text(figures.kind, least), figure_text(figures.kind, without)));
}

}  // namespace weldcrack::assessment
