#include "apps/results/fields.hpp"
#include "sif/study/worst.hpp"

namespace weldcrack::apps {

PlaceWriters::PlaceWriters(const char* command, int sweep_place)
    : top(command, ""), rows(command, "places") {
  using assessment::Place;
  const auto of_first = [](auto get) {
    return [get](const std::vector<Place>& places) {
      return places.empty() ? std::nullopt : std::optional(get(places[0]));
    };
  };
  top.add("governing", in::none, "The crack at the governing site",
          of_first(assessment::crack_name))
      .swept(sweep_place, "joint outline");
  top.add("governing_choices", in::none, "That site's choices, as text",
          of_first(assessment::choices_text))
      .swept(sweep_place + 1, "joint outline");
  top.add("places", in::none,
          "A row for each site: the governing one, then the rest from the worst",
          [this](const std::vector<Place>& places) {
            return when(!places.empty(), rows.rows(places));
          });
  rows.add("crack", in::none, "The place, as a value of the key crack", assessment::crack_name);
  rows.add("flaw", in::none, "given (yours), usual (assumed in any weld) or gap (an unfused root)",
           &Place::flaw);
  rows.add("choices", in::none,
           "Its back-face, toe-cracks, path and yield-plateau, where they matter", &Place::choices);
  const std::string_view name = command;
  if (name == "assess")
    rows.add("load_factor", in::none, "Its load factor", &Place::load_factor).shown(round_figure);
  rows.add("cycles", in::none,
           name == "assess" ? "For a chart with target-cycles, the life of its middle flaw"
           : name == "risk" ? "Its life with each variable at its mean; null if the crack stops"
                            : "Its life; null if the crack stops",
           [](const Place& place) {
             return when(place.cycles.has_value(),
                         place.cycles == HUGE_VAL ? Json() : or_null(place.cycles));
           })
      .shown(round_figure);
}

}  // namespace weldcrack::apps
