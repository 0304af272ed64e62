#include "mesh/hollow.hpp"

#include <algorithm>

#include "mesh/biarc.hpp"
#include "mesh/joint_traits.hpp"

namespace weldcrack::mesh {
namespace {

/// The greatest kinks that do not count as corners: beside a short line that stands for a curve,
/// and elsewhere, as where such lines have been joined into an arc.
constexpr double most_facet_kink = 20 * degree;
constexpr double most_arc_kink = 5 * degree;

/// One loop of a boundary, whose indices wrap round.
class Ring {
 public:
  explicit Ring(Chain curves) : curves_(std::move(curves)) {}

  [[nodiscard]] int count() const { return static_cast<int>(curves_.size()); }
  [[nodiscard]] const Curve& operator[](int i) const {
    return curves_[(i % count() + count()) % count()];
  }

  /// The turn at the start of a curve. The body lies on the left, so a hollow turns clockwise, and
  /// that is positive here.
  [[nodiscard]] double kink(int i) const {
    return -angle_between((*this)[i - 1].tangent(1), (*this)[i].tangent(0));
  }

  [[nodiscard]] bool is_concave(int i) const {
    return (*this)[i].side == Side::free && ((*this)[i].turn() < 0 || is_facet(i));
  }

  /// Whether a curve carries on from the one before it with no corner.
  [[nodiscard]] bool starts_smoothly(int i) const {
    return std::abs(kink(i)) <= (is_facet(i - 1) || is_facet(i) ? most_facet_kink : most_arc_kink);
  }

 private:
  /// The curvature of a curve with half of each kink at its ends spread along it. It is 0 for a
  /// line that ends in a corner.
  [[nodiscard]] double bend(int i) const {
    const Curve& curve = (*this)[i];
    if (std::max(std::abs(kink(i)), std::abs(kink(i + 1))) > most_facet_kink)
      return -curve.turn() / curve.length();
    return ((kink(i) + kink(i + 1)) / 2 - curve.turn()) / curve.length();
  }

  /// Whether this is one of the short lines of a curve. It then bends much as a neighbour does,
  /// which a flat face between two hollows or two sharp toes does not.
  [[nodiscard]] bool is_facet(int i) const {
    const double beside = std::max(bend(i - 1), bend(i + 1));
    const double own = bend(i);
    return !(*this)[i].centre && own * (*this)[i].length() > 0.1 * degree && own > beside / 5 &&
           beside > own / 5;
  }

  Chain curves_;
};

/// Takes the loop that holds the mouth out of a boundary. Its first curve leaves the mouth or, if
/// the mouth only divides a line, is the whole of that line.
Chain take_mouth_loop(Chain& boundary, Point mouth) {
  const auto leaving = std::ranges::find(boundary, mouth, &Curve::from);
  auto first = leaving;
  while (first != boundary.begin() && (first - 1)->to == first->from) --first;
  const auto end = std::ranges::find(leaving, boundary.end(), first->from, &Curve::to) + 1;
  Chain loop(leaving, end);
  loop.insert(loop.end(), first, leaving);
  boundary.erase(first, end);
  if (const Curve before = loop.back();
      !before.centre && !loop[0].centre && before.side == loop[0].side &&
      std::abs(angle_between(before.tangent(1), loop[0].tangent(0))) < 1e-9) {
    loop[0].from = before.from;
    loop.pop_back();
  }
  return loop;
}

/// Which of the loop's curves make up the hollow at the mouth.
std::vector<bool> hollow_curves(const Ring& ring, Point mouth) {
  std::vector<bool> marked(ring.count());
  const bool is_at_joint = ring[0].from == mouth;
  if (is_at_joint && ring.kink(0) > 0 && !ring.starts_smoothly(0)) return marked;
  for (int i = 0; i < ring.count() && ring.is_concave(i); ++i) {
    marked[i] = true;
    if (!ring.starts_smoothly(i + 1)) break;
  }
  if (!is_at_joint && !(marked[0] && ring.starts_smoothly(0))) return marked;
  for (int i = ring.count() - 1; i >= 0 && ring.is_concave(i); --i) {
    marked[i] = true;
    if (!ring.starts_smoothly(i)) break;
  }
  return marked;
}

/// The loop with its hollow marked. Each kink in the hollow or at its ends gives way to two arcs,
/// which reach half way along the shorter of the curves that meet there.
Chain rounded_loop(const Ring& ring, const std::vector<bool>& marked, const Chain& gaps) {
  const auto is_marked = [&](int i) { return marked[(i + ring.count()) % ring.count()]; };
  const auto setback = [&](int i) {
    const bool is_rounded = (is_marked(i - 1) || is_marked(i)) &&
                            std::abs(ring.kink(i)) > 0.01 * degree && ring.starts_smoothly(i) &&
                            ring[i - 1].side == ring[i].side &&
                            std::ranges::none_of(gaps, [&](const Curve& gap) {
                              return gap.from == ring[i].from || gap.to == ring[i].from;
                            });
    if (!is_rounded) return 0.0;
    // A long arc keeps its own radius, but for a few times the kink's angle.
    const double radius = std::min(ring[i - 1].radius(), ring[i].radius());
    return std::min({ring[i - 1].length() / 2, ring[i].length() / 2,
                     10 * radius * std::max(std::abs(ring.kink(i)), degree)});
  };
  // The shares of a curve between which it is kept. A sliver is left to the roundings.
  const auto kept = [&](int i) {
    const double from = setback(i) / ring[i].length();
    const double to = 1 - setback(i + 1) / ring[i].length();
    return to - from < 0.1 ? std::pair{0.5, 0.5} : std::pair{from, to};
  };
  Chain loop;
  for (int i = 0; i < ring.count(); ++i) {
    const auto [from, to] = kept(i);
    Curve rest = ring[i];
    if (from > 0) rest.from = ring[i].at(from);
    if (to < 1) rest.to = ring[i].at(to);
    rest.is_notch = marked[i];
    if (to > from) loop.push_back(rest);
    if (to == 1) continue;
    const double next = kept(i + 1).first;
    for (Curve arc :
         biarc(rest.to, ring[i].tangent(to), ring[i + 1].at(next), ring[i + 1].tangent(next))) {
      arc.is_notch = true;
      loop.push_back(arc);
    }
  }
  return loop;
}

}  // namespace

std::optional<Outline> with_hollow_marked(Outline outline) {
  const Point first = outline.boundary[0].from;
  const Ring ring(take_mouth_loop(outline.boundary, outline.mouth));
  const std::vector<bool> marked = hollow_curves(ring, outline.mouth);
  if (std::ranges::count(marked, true) == 0) return std::nullopt;
  const Chain loop = rounded_loop(ring, marked, outline.gaps);
  const bool is_hole = !outline.boundary.empty() && outline.boundary[0].from == first;
  outline.boundary.insert(is_hole ? outline.boundary.end() : outline.boundary.begin(), loop.begin(),
                          loop.end());
  return outline;
}

}  // namespace weldcrack::mesh
