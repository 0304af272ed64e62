#include "apps/input/dxf.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <charconv>
#include <fstream>
#include <map>
#include <numbers>
#include <set>

#include "apps/input/names.hpp"
#include "apps/input/shape_files.hpp"
#include "core/messages.hpp"
#include "mesh/loose_edges.hpp"

namespace weldcrack::apps {
namespace {

using mesh::Point;
using std::numbers::pi;

/// A DXF file is pairs of lines: a group code, and its value. Code 0 starts a record.
struct Entity {
  std::string type;
  size_t line = 0;
  std::vector<std::pair<int, std::string>> groups = {};

  [[nodiscard]] std::string text(int code) const {
    const auto found = std::ranges::find(groups, code, &std::pair<int, std::string>::first);
    return found == groups.end() ? "" : found->second;
  }
};

template <class Number>
std::optional<Number> parsed(std::string_view text) {
  Number value{};
  if (text.starts_with('+')) text.remove_prefix(1);
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  return error == std::errc() && end == text.data() + text.size() ? std::optional(value)
                                                                  : std::nullopt;
}

class Drawing {
 public:
  Drawing(const Source& source, Reading& reading) : source_(source), reading_(reading) {
    LineReader lines(source);
    Entity record;
    for (std::string_view line; record.type != "EOF" && lines.next(line);) {
      const auto code = parsed<int>(trimmed(line));
      if (!code || !lines.next(line))
        lines.fail("this is no group code with its value, so the DXF file is damaged");
      if (code != 0) {
        record.groups.emplace_back(code.value_or(0), trimmed(line));
        continue;
      }
      take(record);
      record = {std::string(trimmed(line)), lines.line_number()};
    }
    take(record);
    if (section_ == "ENTITIES")
      lines.fail("the DXF file ends within its entities, so it was cut short");
    if (edges.empty()) lines.fail("the DXF file holds no lines, arcs, circles or polylines");
    report(lines.line_number());
  }

  std::vector<mesh::LooseEdge> edges;

 private:
  [[nodiscard]] double number(const Entity& record, const std::string& text) const {
    const auto value = text.empty() ? 0.0 : parsed<double>(text);
    if (!value || !(std::abs(*value) < 1e12))
      source_.fail(record.line, fmt::format("this {} holds {}, which is no number below 1e12",
                                            record.type, shown(text)));
    return value.value_or(0);
  }
  [[nodiscard]] double number(const Entity& record, int code) const {
    return number(record, record.text(code));
  }
  [[nodiscard]] bool has_flag(const Entity& record, int flag) const {
    return (parsed<int>(record.text(70)).value_or(0) & flag) != 0;
  }
  [[nodiscard]] Point point(const Entity& record, int code) const {
    return {number(record, code), number(record, code + 10)};
  }

  void read_units(const Entity& header) {
    static const std::map<std::string, std::string> units{
        {"0", ""}, {"1", "in"}, {"2", "ft"}, {"4", "mm"}, {"5", "cm"}, {"6", "m"}, {"13", "µm"}};
    for (size_t i = 1; i < header.groups.size(); ++i) {
      if (header.groups[i - 1].second != "$INSUNITS") continue;
      const auto found = units.find(header.groups[i].second);
      if (found == units.end())
        source_.fail(header.line,
                     fmt::format("$INSUNITS = {}: must be mm, cm, m, µm, inches or feet",
                                 shown(header.groups[i].second)));
      unit_ = found->second;
      scale_ = reading_.units.factor(unit_, Dimension::length);
    }
  }

  void take(const Entity& record) {
    if (record.type == "SECTION") section_ = record.text(2);
    if (record.type == "SECTION" && section_ == "HEADER") read_units(record);
    if (record.type == "ENDSEC") section_.clear();
    if (section_ != "ENTITIES" || record.type == "SECTION") return;
    if (record.type == "VERTEX") {
      if (!has_flag(record, 16)) vertices_.emplace_back(point(record, 10), number(record, 42));
    } else if (record.type == "SEQEND") {
      if (polyline_.type == "POLYLINE") add_polyline(polyline_);
      polyline_ = {};
    } else if (is_drawn(record)) {
      add_entity(record);
    }
  }

  /// Not so for text, dimensions and the sheet's own furniture.
  bool is_drawn(const Entity& record) {
    if (!is_among(record.type,
                  "LINE ARC CIRCLE LWPOLYLINE POLYLINE SPLINE ELLIPSE INSERT REGION") ||
        record.text(67) == "1")
      return false;
    const std::string layer = record.text(8);
    if (!holds_any(squashed(layer),
                   "dim text anno note cent axis hatch constr defpoints border frame title"))
      return true;
    ignored_.insert(shown(layer));
    return false;
  }

  void add_entity(const Entity& record) {
    vertices_.clear();
    if (record.type == "LINE") {
      vertices_ = {{point(record, 10), 0}, {point(record, 11), 0}};
    } else if (record.type == "ARC" || record.type == "CIRCLE") {
      const double from = number(record, 50) * pi / 180;
      const double sweep =
          2 * pi -
          std::fmod(std::fmod(from - number(record, 51) * pi / 180, 2 * pi) + 2 * pi, 2 * pi);
      for (const double angle : {from, from + sweep / 2, from + sweep})
        vertices_.emplace_back(
            point(record, 10) + number(record, 40) * Point{std::cos(angle), std::sin(angle)},
            std::tan(sweep / 8));
    } else if (record.type == "LWPOLYLINE") {
      for (const auto& [code, text] : record.groups) {
        if (code == 10) vertices_.push_back({{number(record, text), 0}, 0});
        if (code == 20 && !vertices_.empty()) vertices_.back().first.y = number(record, text);
        if (code == 42 && !vertices_.empty()) vertices_.back().second = number(record, text);
      }
    } else if (record.type == "POLYLINE") {
      polyline_ = record;
      return;
    } else {
      source_.fail(record.line,
                   fmt::format("this {} on the layer {} cannot be read; explode it into lines and "
                               "arcs, or move it to a layer named construction",
                               record.type, shown(record.text(8))));
    }
    add_polyline(record);
  }

  /// The kind of edge that a layer stands for. Any other name is a free edge's.
  [[nodiscard]] mesh::Corner style_of(const Entity& record) const {
    std::string layer = record.text(8);
    mesh::Corner style{0, 0, edge_kind(layer).value_or(mesh::EdgeKind::free)};
    style.place = source_.place(record.line);
    if (edge_kind(layer) || !holds_any(squashed(layer), "load fix gap support clamp")) return style;
    std::ranges::replace(layer, '_', ' ');
    const std::vector<std::string> words = split(layer, ' ');
    const auto tx = words.size() == 3 ? parsed<double>(words[1]) : std::nullopt;
    const auto ty = words.size() == 3 ? parsed<double>(words[2]) : std::nullopt;
    if (edge_kind(words[0]) != mesh::EdgeKind::load || !tx || !ty)
      source_.fail(
          record.line,
          fmt::format(
              "the layer {} is unclear; name it fixed, fixed-x, fixed-y, gap, load, or load TX TY",
              shown(record.text(8))));
    style.edge = mesh::EdgeKind::load;
    style.traction = {tx.value_or(0), ty.value_or(0)};
    return style;
  }

  void add_polyline(const Entity& record) {
    if (record.type.ends_with("POLYLINE") && has_flag(record, 1) && !vertices_.empty())
      vertices_.push_back({vertices_[0].first, 0});
    // All but a line are given in their own plane, which a mirrored one has turned over.
    const bool own_plane = record.type != "LINE";
    if (own_plane && std::hypot(number(record, 210), number(record, 220)) > 1e-6)
      source_.fail(record.line, "this entity does not lie in the xy plane");
    const double sense = own_plane && number(record, 230) < 0 ? -1 : 1;
    const auto placed = [&](Point p) { return scale_ * Point{sense * p.x, p.y}; };
    const mesh::Corner style = style_of(record);
    for (size_t i = 1; i < vertices_.size(); ++i)
      add_edge(placed(vertices_[i - 1].first), placed(vertices_[i].first),
               sense * vertices_[i - 1].second, style);
    if (edges.size() > 200'000)
      source_.fail(record.line, "the drawing has over 200,000 edges, which is the limit");
  }

  /// A bulge is the tangent of a quarter of the arc's turn, anticlockwise positive.
  void add_edge(Point from, Point to, double bulge, mesh::Corner style) {
    if (std::abs(bulge) > 0.5) {
      const Point middle = 0.5 * (from + to) - bulge / 2 * left_of(to - from);
      add_edge(from, middle, std::tan(std::atan(bulge) / 2), style);
      add_edge(middle, to, std::tan(std::atan(bulge) / 2), style);
      return;
    }
    if (std::abs(bulge) > 1e-7)
      style.radius = norm(to - from) * (1 + bulge * bulge) / (4 * std::abs(bulge));
    style.clockwise = bulge < 0;
    edges.push_back({from, to, std::move(style)});
  }

  void report(size_t last_line) {
    const std::string from = unit_.empty() ? "assumed" : "$INSUNITS";
    const std::string unit = unit_.empty() ? reading_.units.name() : unit_;
    reading_.read = {source_.name, "",
                     edges.size(), 1,
                     last_line,    {{"x", 1, "x", unit, from}, {"y", 2, "y", unit, from}}};
    if (!ignored_.empty())
      reading_.read.notes.push_back(
          fmt::format("These layers of the drawing are left out: {}.", fmt::join(ignored_, ", ")));
  }

  const Source& source_;
  Reading& reading_;
  std::string section_;
  std::string unit_;
  double scale_ = 1;
  Entity polyline_;
  std::vector<std::pair<Point, double>> vertices_;  ///< Each with the bulge that leaves it.
  std::set<std::string> ignored_;
};

}  // namespace

bool is_dxf(const Source& source) {
  std::string start(22, '\0');
  if (source.text) start = source.text->substr(0, start.size());
  if (!source.text)
    std::ifstream(source.name, std::ios::binary).read(start.data(), std::ssize(start));
  if (start.starts_with("AutoCAD Binary DXF") || start.starts_with("AC10"))
    throw InputError(source.name + ": this is a binary DXF or a DWG file; save it as ASCII DXF");
  LineReader lines(source);
  std::string_view line;
  if (!lines.next(line)) return false;
  const std::string code(trimmed(line));
  return code == "999" ||
         (parsed<int>(code) == 0 && lines.next(line) && trimmed(line) == "SECTION");
}

std::vector<mesh::Corner> read_dxf(const Source& source, Reading& reading) {
  return corners_of(Drawing(source, reading).edges);
}

}  // namespace weldcrack::apps
