#include "apps/input/dxf.hpp"

#include <dxflib/dl_creationadapter.h>
#include <dxflib/dl_dxf.h>
#include <fmt/format.h>

#include <sstream>

#include "apps/input/line_reader.hpp"
#include "apps/input/names.hpp"
#include "apps/input/number.hpp"
#include "mesh/joint_traits.hpp"

namespace weldcrack::apps {
namespace {

using mesh::degree;
using mesh::Point;

/// A DXF file is pairs of lines: a group code, and its value. Code 0 starts a record.
///
/// dxflib turns records into shapes. It reads a mistyped number as 0, and allocates by the counts
/// that a file claims, so it is given only records that have been checked, with their true counts.
class DxfParser : public DL_CreationAdapter {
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
    std::string groups = {};  ///< The numbers in their order, as DXF.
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
      record_.numbers[code].push_back(checked(code, text));
      if (code < 72 || code > 74) record_.groups += fmt::format("{}\n{}\n", code, value(code));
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
  double value(int code) { return count(code) == 0 ? 0 : record_.numbers[code].back(); }
  Point point(int code) { return {value(code), value(code + 10)}; }
  bool has_flag(int bits) { return (static_cast<int>(value(70)) & bits) != 0; }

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
      if (entity_ != nullptr && entity_->type == "POLYLINE" && !has_flag(16)) read_shape();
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
      return read_shape();
    entity_->fault = "this " + shown(type) + " cannot be read; explode it into lines and arcs";
    // After its first point, a picture gives only directions.
    for (int code = 10; code <= (is_among(type, "IMAGE WIPEOUT") ? 10 : 13); ++code) {
      for (size_t i = 0; i < std::min(count(code), count(code + 10)); ++i)
        entity_->curve.push_back({{record_.numbers[code][i], record_.numbers[code + 10][i]}});
    }
    if (is_among(type, "SOLID TRACE")) entity_->placement = own_plane();
  }

  void read_shape() {
    std::istringstream text(
        fmt::format("0\n{0}\n2\nname\n72\n{1}\n73\n{2}\n74\n{3}\n90\n{2}\n{4}0\nEOF\n",
                    record_.type, count(40), count(10), count(11), record_.groups));
    DL_Dxf().in(text, this);  // A new one for each record, so that nothing carries over.
    if (!entity_->fault.empty()) entity_->curve.clear();
  }

  /// For an entity that is given in its own plane, which a mirrored one has turned over.
  mesh::Placement own_plane() {
    if (norm(point(210)) > 1e-6) entity_->fault = tilted;
    return {.x = {value(230) < 0 ? -1.0 : 1.0, 0}};
  }
  /// A point of the entity, which must be level with its first.
  Point level(double x, double y, double z) {
    if (!first_point_) first_point_ = {{x, y}, z};
    const auto [first, height] = *first_point_;
    if (std::abs(z - height) > 1e-9 + 1e-5 * norm(Point{x, y} - first)) entity_->fault = tilted;
    return {x, y};
  }

  void addLine(const DL_LineData& line) override {
    entity_->curve = {{level(line.x1, line.y1, line.z1)}, {level(line.x2, line.y2, line.z2)}};
  }
  void addCircle(const DL_CircleData& c) override { addArc({c.cx, c.cy, c.cz, c.radius, 0, 360}); }
  void addArc(const DL_ArcData& arc) override {
    entity_->placement = own_plane();
    entity_->curve = mesh::elliptical_arc({{arc.radius, 0}, {0, arc.radius}, {arc.cx, arc.cy}},
                                          arc.angle1 * degree, arc.angle2 * degree);
  }
  void addEllipse(const DL_EllipseData& data) override {
    const Point major{data.mx, data.my};
    const Point minor = std::copysign(data.ratio, own_plane().x.x) * left_of(major);
    entity_->curve =
        mesh::elliptical_arc({major, minor, {data.cx, data.cy}}, data.angle1, data.angle2);
  }
  void addInsert(const DL_InsertData& data) override {
    const Point along = mesh::heading(data.angle * degree);
    entity_->block = name(2);
    entity_->placement = own_plane().after({along, left_of(along), {data.ipx, data.ipy}});
    entity_->copies = {{data.sx, data.sy}, data.cols, data.rows, {data.colSp, data.rowSp}};
  }

  void addPolyline(const DL_PolylineData& /*polyline*/) override {
    is_closed_ = has_flag(1);
    if (!has_flag(8)) entity_->placement = own_plane();
    if (has_flag(16 | 64)) entity_->fault = "this is a mesh of faces, not an outline";
  }
  void addVertex(const DL_VertexData& vertex) override {
    mesh::Polyline& curve = entity_->curve;
    if (is_closed_ && !curve.empty()) curve.pop_back();
    curve.push_back({level(vertex.x, vertex.y, vertex.z), vertex.bulge});
    if (is_closed_) curve.push_back({curve[0].at});
  }

  void addSpline(const DL_SplineData& data) override {
    spline_ = {static_cast<int>(data.degree), record_.numbers[40], has_flag(1), point(12),
               point(13)};
  }
  void addControlPoint(const DL_ControlPointData& p) override {
    spline_.controls.push_back({level(p.x, p.y, p.z), p.w});
  }
  void addFitPoint(const DL_FitPointData& p) override {
    spline_.fit_points.push_back(level(p.x, p.y, p.z));
  }
  void endEntity() override {
    try {
      if (record_.type == "SPLINE") points_ += (entity_->curve = arcs_of(spline_)).size();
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
  mesh::Spline spline_;
};

}  // namespace

std::string in_capitals(std::string text) {
  for (char& c : text) c = c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
  return text;
}

bool is_dxf(const Source& source) {
  LineReader lines(source);
  std::string_view line;
  if (!lines.next(line)) return false;
  const std::optional<double> code = plain_number(trimmed(line));
  return code == 999.0 || (code == 0.0 && lines.next(line) && trimmed(line) == "SECTION");
}

DxfContents parse_dxf(const Source& source) { return std::move(DxfParser(source).contents); }

}  // namespace weldcrack::apps
