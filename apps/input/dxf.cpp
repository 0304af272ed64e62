#include "apps/input/dxf.hpp"

#include "apps/input/line_reader.hpp"
#include "mesh/joint_traits.hpp"

namespace weldcrack::apps {
namespace {

using mesh::degree;
using mesh::Point;

/// A DXF file is pairs of lines: a group code, and its value. Code 0 starts a record.
class DxfParser {
 public:
  explicit DxfParser(const Source& source) : lines_(source) {
    for (std::string_view line; record_.type != "EOF" && lines_.next(line);) {
      const double code = plain_number(trimmed(line)).value_or(-1);
      if (code < 0 || code > 1071 || !lines_.next(line))
        lines_.fail("this is no group code with its value, so the DXF file is damaged");
      take_group(static_cast<int>(code), trimmed(line));
    }
    if (is_among(section_, "ENTITIES BLOCKS"))
      lines_.fail("the DXF file ends within its entities, so it was cut short");
    contents.last_line = lines_.line_number();
  }

  DxfContents contents;

 private:
  struct Record {
    std::string type;
    size_t line = 0;
    bool has_numbers = false;  ///< Whether they are needed, and so checked.
    std::map<int, std::string> names = {{6, "BYLAYER"}, {8, "0"}};
    std::map<int, std::vector<double>> numbers = {};
  };

  void take_group(int code, std::string_view text) {
    if (code == 0) {
      finish_record();
      if (text == "ENDSEC") section_.clear();
      const bool is_drawn = is_among(section_, "ENTITIES BLOCKS") && !is_among(text, annotation);
      record_ = {std::string(text), lines_.line_number(),
                 is_drawn || is_among(text, "LAYER LTYPE")};
    } else if (code == 2 || code == 6 || code == 8 || code == 9) {
      record_.names[code] = text.substr(0, 255);
    } else if (code == 70 && record_.names[9] == "$INSUNITS") {
      contents.unit_code = static_cast<int>(checked(code, text));
    } else if (record_.has_numbers && ((code >= 10 && code < 80) || (code >= 210 && code <= 230))) {
      // A polyline gives a bulge only for the vertices that have one.
      if (code == 42 && record_.type == "LWPOLYLINE" && count(10) > count(42))
        record_.numbers[42].resize(count(10) - 1);
      record_.numbers[code].push_back(checked(code, text));
      if (code == 10 || code == 11 || code == 40) ++points_;
    }
    if (points_ > 2'000'000)
      lines_.fail("the drawing has over 2,000,000 points, which is the limit");
  }

  [[nodiscard]] double checked(int code, std::string_view text) const {
    const double size = plain_number(text.substr(text.starts_with('+') ? 1 : 0)).value_or(HUGE_VAL);
    if (std::abs(size) >= 1e12) lines_.fail(shown(text) + " is no number below 1e12");
    if (code >= 60 && code < 80 && std::abs(size) > 32767)
      lines_.fail("this flag or count is too large");
    return size;
  }

  // The groups of the record:
  std::string name(int code) { return in_capitals(record_.names[code]); }
  size_t count(int code) { return record_.numbers[code].size(); }
  double value(int code, size_t nth = 0, double usual = 0) {
    return nth < count(code) ? record_.numbers[code][nth] : usual;
  }
  Point point(int code, size_t nth = 0) { return {value(code, nth), value(code + 10, nth)}; }
  int whole(int code) { return static_cast<int>(value(code)); }
  bool has_flag(int bits) { return (whole(70) & bits) != 0; }

  void finish_record() {
    const std::string& type = record_.type;
    if (type == "SECTION") {
      section_ = name(2);
    } else if (type == "LAYER") {
      contents.layers[name(2)] = {has_flag(1), value(62) < 0, name(6) == "BYLAYER" ? "" : name(6)};
    } else if (type == "LTYPE") {
      contents.is_dashed[name(2)] = value(73) > 0;
    } else if (type == "BLOCK" || type == "ENDBLK") {
      // The block of an external reference is only a stub, so it is kept from being found.
      block_ = has_flag(4 | 8) ? "*EXTERNAL" : name(2);
      contents.blocks[block_].base = point(10);
    } else if (type == "VERTEX") {
      // A vertex with the flag 16 only steers a smoothed polyline.
      if (entity_ != nullptr && entity_->type == "POLYLINE" && !has_flag(16)) add_vertex(0);
    } else if (is_among(section_, "ENTITIES BLOCKS") && type != "SEQEND") {
      add_entity(type);
    }
  }

  void add_entity(const std::string& type) {
    entity_ = nullptr;
    const bool is_seen =
        value(60) == 0 && (type != "ARC" || std::abs(value(51) - value(50)) > 1e-3);
    if (!record_.has_numbers || !is_seen) {
      if (block_.empty()) ++contents.ignored[is_seen ? type : "invisible " + type];
      return;
    }
    auto& entities =
        contents.blocks[block_.empty() && value(67) != 0 ? "*PAPER_SPACE" : block_].entities;
    entity_ =
        &entities.emplace_back(DxfContents::Entity{type, record_.line, record_.names[8], name(6)});
    first_point_.reset();
    if (is_among(type, "LINE ARC CIRCLE ELLIPSE LWPOLYLINE POLYLINE SPLINE INSERT"))
      return read_shape(type, *entity_);
    entity_->fault = "this " + shown(type) + " cannot be read; explode it into lines and arcs";
    // After its first point, a picture gives only directions.
    for (int code = 10; code <= (is_among(type, "IMAGE WIPEOUT") ? 10 : 13); ++code) {
      for (size_t i = 0; i < count(code); ++i) entity_->curve.push_back({point(code, i)});
    }
    if (is_among(type, "SOLID TRACE")) entity_->placement = own_plane();
  }

  void read_shape(const std::string& type, DxfContents::Entity& entity) {
    const bool is_3d = is_among(type, "LINE SPLINE") || (type == "POLYLINE" && has_flag(8));
    const mesh::Placement plane = is_3d ? mesh::Placement() : own_plane();
    if (type != "ELLIPSE") entity.placement = plane;
    if (type == "LINE") {
      entity.curve = {{level(10)}, {level(11)}};
    } else if (type == "ARC" || type == "CIRCLE") {
      entity.curve = mesh::elliptical_arc({{value(40), 0}, {0, value(40)}, point(10)},
                                          value(50) * degree, value(51, 0, 360) * degree);
    } else if (type == "ELLIPSE") {
      const Point minor = std::copysign(value(40, 0, 1), plane.x.x) * left_of(point(11));
      entity.curve = mesh::elliptical_arc({point(11), minor, point(10)}, value(41),
                                          value(42, 0, 360 * degree));
    } else if (type == "INSERT") {
      const Point along = mesh::heading(value(50) * degree);
      entity.block = name(2);
      entity.placement = plane.after({along, left_of(along), point(10)});
      entity.copies = {
          {value(41, 0, 1), value(42, 0, 1)}, whole(70), whole(71), {value(44), value(45)}};
    } else if (type == "SPLINE") {
      read_spline();
    } else {
      is_closed_ = has_flag(1);
      if (has_flag(16 | 64)) entity.fault = "this is a mesh of faces, not an outline";
      for (size_t i = 0; type == "LWPOLYLINE" && i < count(10); ++i) add_vertex(i);
    }
    if (!entity.fault.empty()) entity.curve.clear();
  }

  /// For an entity that is given in its own plane, which a mirrored one has turned over.
  mesh::Placement own_plane() {
    if (norm(point(210)) > 1e-6) entity_->fault = tilted;
    return {.x = {value(230) < 0 ? -1.0 : 1.0, 0}};
  }
  /// A point of the entity, which must be level with its first.
  Point level(int code, size_t nth = 0) {
    const Point p = point(code, nth);
    if (!first_point_) first_point_ = {p, value(code + 20, nth)};
    const auto [first, height] = *first_point_;
    if (std::abs(value(code + 20, nth) - height) > 1e-9 + 1e-5 * norm(p - first))
      entity_->fault = tilted;
    return p;
  }

  void add_vertex(size_t nth) {
    mesh::Polyline& curve = entity_->curve;
    if (is_closed_ && !curve.empty()) curve.pop_back();
    curve.push_back({level(10, nth), value(42, nth)});
    if (is_closed_) curve.push_back({curve[0].at});
    if (!entity_->fault.empty()) curve.clear();
  }

  void read_spline() {
    mesh::Spline spline{whole(71), record_.numbers[40], has_flag(1), point(12), point(13)};
    for (size_t i = 0; i < count(10); ++i)
      spline.controls.push_back({level(10, i), value(41, i, 1)});
    for (size_t i = 0; i < count(11); ++i) spline.fit_points.push_back(level(11, i));
    try {
      points_ += (entity_->curve = arcs_of(spline)).size();
    } catch (const InputError& error) {
      entity_->fault = fmt::format("this SPLINE cannot be read: {}", error.what());
    }
  }

  static constexpr const char* annotation =
      "TEXT MTEXT RTEXT ARCALIGNEDTEXT ATTDEF ATTRIB DIMENSION ARC_DIMENSION TOLERANCE LEADER "
      "LARGE_RADIAL_DIMENSION MLEADER MULTILEADER HATCH POINT XLINE RAY ACAD_TABLE VIEWPORT";
  static constexpr const char* tilted = "this entity does not lie in the xy plane; draw it flat";

  LineReader lines_;
  std::string section_;
  std::string block_;
  size_t points_ = 0;
  Record record_;
  // The entity that is being built, if it is kept:
  DxfContents::Entity* entity_ = nullptr;
  std::optional<std::pair<Point, double>> first_point_;  ///< With its z.
  bool is_closed_ = false;
};

}  // namespace

bool is_dxf(const Source& source) {
  LineReader lines(source);
  std::string_view line;
  const std::optional<double> code = plain_number(lines.next(line) ? trimmed(line) : "");
  return code == 999.0 || (code == 0.0 && lines.next(line) && trimmed(line) == "SECTION");
}

DxfContents parse_dxf(const Source& source) { return std::move(DxfParser(source).contents); }

}  // namespace weldcrack::apps
