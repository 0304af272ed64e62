#include "apps/input/dxf.hpp"

#include <dxflib/dl_creationadapter.h>
#include <dxflib/dl_dxf.h>
#include <fmt/format.h>

#include <memory>
#include <sstream>

#include "apps/input/line_reader.hpp"
#include "apps/input/names.hpp"
#include "apps/input/number.hpp"
#include "mesh/joint_traits.hpp"

namespace weldcrack::apps {
namespace {

using mesh::degree;
using mesh::Point;

constexpr std::string_view drawn_types =
    "LINE ARC CIRCLE ELLIPSE LWPOLYLINE POLYLINE SPLINE INSERT REGION";

/// A DXF file is pairs of lines: a group code, and its value. Code 0 starts a record.
///
/// dxflib turns records into shapes. It reads a mistyped number as 0, and allocates by the counts
/// that a file claims, so it is given only records that have been checked, with their true counts.
class DxfParser : public DL_CreationAdapter {
 public:
  explicit DxfParser(const Source& source) : lines_(source) {
    for (std::string_view line; type_ != "EOF" && lines_.next(line);) {
      const double code = plain_number(trimmed(line)).value_or(-1);
      if (code < 0 || code > 1071 || !lines_.next(line))
        lines_.fail("this is no group code with its value, so the DXF file is damaged");
      take_group(static_cast<int>(code), trimmed(line));
    }
    if (section_ == "ENTITIES" || section_ == "BLOCKS")
      lines_.fail("the DXF file ends within its entities, so it was cut short");
    contents.last_line = lines_.line_number();
  }

  DxfContents contents;

 private:
  void take_group(int code, std::string_view value) {
    if (code == 0) {
      finish_record();
      type_ = value;
      line_ = lines_.line_number();
      if (type_ == "ENDSEC") section_.clear();
      is_wanted_ = type_ == "LAYER" ||
                   ((section_ == "ENTITIES" || section_ == "BLOCKS") &&
                    (is_among(type_, drawn_types) || is_among(type_, "VERTEX BLOCK ENDBLK")));
      if (section_ == "ENTITIES" && !is_wanted_ && type_ != "SEQEND") ++contents.ignored[type_];
    } else if (type_ == "SECTION") {
      if (code == 2 && section_.empty()) section_ = value;
      if (variable_ == "$INSUNITS")
        contents.unit_code = static_cast<int>(std::clamp(number(value), -1e3, 1e3));
      variable_ = code == 9 ? value : "";
    } else if (is_wanted_ && (code == 2 || code == 6 || code == 8)) {
      groups_ += fmt::format("{}\n{}\n", code, value.substr(0, 255));
    } else if (is_wanted_ && ((code >= 10 && code < 80) || (code >= 210 && code <= 230))) {
      const double checked = number(value);
      if (code >= 60 && code < 80 && std::abs(checked) > 32767)
        lines_.fail("this flag or count is too large");
      ++counts_[code];
      if (type_ != "SPLINE" || code < 72 || code > 74)
        groups_ += fmt::format("{}\n{}\n", code, checked);
      if (code == 10 || code == 11 || code == 40) ++points_;
      if (points_ > 2'000'000)
        lines_.fail("the drawing has over 2,000,000 points, which is the limit");
    }
  }

  [[nodiscard]] double number(std::string_view text) const {
    const double value =
        plain_number(text.substr(text.starts_with('+') ? 1 : 0)).value_or(HUGE_VAL);
    if (std::abs(value) >= 1e12) lines_.fail(shown(text) + " is no number below 1e12");
    return value;
  }

  void finish_record() {
    if (is_wanted_) {
      const std::string counts =
          type_ == "SPLINE"
              ? fmt::format("72\n{}\n73\n{}\n74\n{}\n", counts_[40], counts_[10], counts_[11])
          : type_ == "LWPOLYLINE" ? fmt::format("90\n{}\n", counts_[10])
                                  : "";
      // dxflib has no REGION, but gives the layer of any entity that it knows.
      std::istringstream record(
          fmt::format("0\n{}\n{}{}0\nEOF\n", type_ == "REGION" ? "POINT" : type_, counts, groups_));
      dxf_ = std::make_unique<DL_Dxf>();
      dxf_->in(record, this);
    }
    groups_.clear();
    counts_.clear();
  }

  /// The entity of the record. One that the drawing does not show goes where nothing reads it.
  DxfContents::Entity& add(mesh::Polyline curve, bool has_own_axes, double rise = 0) {
    const bool is_shown = dxf_->getIntValue(60, 0) == 0 && dxf_->getIntValue(67, 0) == 0;
    if (!is_shown && section_ == "ENTITIES")
      ++contents.ignored["invisible or paper-space " + type_];
    current_ = is_shown ? &contents.blocks[block_].entities.emplace_back() : &unshown_;
    *current_ = {line_, dxf_->getStringValue(8, "0"),
                 in_capitals(dxf_->getStringValue(6, "BYLAYER"))};
    current_->curve = std::move(curve);
    // Such an entity is given in its own plane, which a mirrored one has turned over.
    if (has_own_axes && dxf_->getRealValue(230, 1) < 0) current_->placement.x = {-1, 0};
    if (std::abs(rise) > 1e-5 ||
        (has_own_axes && std::hypot(dxf_->getRealValue(210, 0), dxf_->getRealValue(220, 0)) > 1e-6))
      current_->fault = tilted;
    return *current_;
  }

  void addLayer(const DL_LayerData& layer) override {
    contents.layers[in_capitals(layer.name)] = {
        (layer.flags & 1) != 0 || dxf_->getIntValue(62, 1) < 0,
        in_capitals(dxf_->getStringValue(6, ""))};
  }
  void addBlock(const DL_BlockData& block) override {
    block_ = in_capitals(block.name);
    contents.blocks[block_].base = {block.bpx, block.bpy};
  }
  void endBlock() override { block_.clear(); }
  void addPoint(const DL_PointData& /*region*/) override {
    add({}, false).fault = "this REGION cannot be read; explode it into lines and arcs";
  }
  void addLine(const DL_LineData& line) override {
    const Point from{line.x1, line.y1};
    const Point to{line.x2, line.y2};
    add({{from}, {to}}, false, (line.z2 - line.z1) / norm(to - from));
  }
  void addCircle(const DL_CircleData& c) override { addArc({c.cx, c.cy, c.cz, c.radius, 0, 0}); }
  void addArc(const DL_ArcData& arc) override {
    add(mesh::elliptical_arc({{arc.radius, 0}, {0, arc.radius}, {arc.cx, arc.cy}},
                             arc.angle1 * degree, arc.angle2 * degree),
        true);
  }
  void addEllipse(const DL_EllipseData& ellipse) override {
    const Point major{ellipse.mx, ellipse.my};
    const Point minor = std::copysign(ellipse.ratio, dxf_->getRealValue(230, 1)) * left_of(major);
    add(mesh::elliptical_arc({major, minor, {ellipse.cx, ellipse.cy}}, ellipse.angle1,
                             ellipse.angle2),
        true)
        .placement = {};
  }
  void addInsert(const DL_InsertData& insert) override {
    const double angle = insert.angle * degree;
    const Point along{std::cos(angle), std::sin(angle)};
    DxfContents::Entity& entity = add({}, true);
    const mesh::Placement plane = entity.placement;
    entity.block = in_capitals(insert.name);
    entity.placement =
        plane.after({insert.sx * along, insert.sy * left_of(along), {insert.ipx, insert.ipy}});
    entity.copies = {std::max(insert.cols, 1), std::max(insert.rows, 1)};
    entity.steps = {plane(insert.colSp * along), plane(insert.rowSp * left_of(along))};
  }

  void addPolyline(const DL_PolylineData& polyline) override {
    is_closed_ = (polyline.flags & 1) != 0;
    const bool is_3d = (polyline.flags & 8) != 0;
    polyline_ = &add({}, !is_3d);
    if ((polyline.flags & (16 | 64)) != 0)
      polyline_->fault = "this is a mesh of faces, not an outline";
  }
  void addVertex(const DL_VertexData& vertex) override {
    // A vertex with the flag 16 only steers a smoothed polyline.
    if (polyline_ != current_ || current_ == nullptr ||
        (type_ == "VERTEX" && (dxf_->getIntValue(70, 0) & 16) != 0))
      return;
    mesh::Polyline& curve = current_->curve;
    if (curve.empty()) first_z_ = vertex.z;
    if (is_closed_ && !curve.empty()) curve.pop_back();
    curve.push_back({{vertex.x, vertex.y}, vertex.bulge});
    if (std::abs(vertex.z - first_z_) > 1e-5 * norm(curve.back().at - curve[0].at))
      current_->fault = tilted;
    if (is_closed_) curve.push_back({curve[0].at});
  }

  void addSpline(const DL_SplineData& data) override {
    spline_ = data;
    knots_.clear();
    controls_.clear();
    fit_points_.clear();
    heights_.clear();
  }
  void addKnot(const DL_KnotData& knot) override { knots_.push_back(knot.k); }
  void addControlPoint(const DL_ControlPointData& point) override {
    controls_.push_back({{point.x, point.y}, point.w});
    heights_.push_back(point.z);
  }
  void addFitPoint(const DL_FitPointData& point) override {
    fit_points_.push_back({point.x, point.y});
    heights_.push_back(point.z);
  }
  void endEntity() override {
    if (!spline_) return;
    const DL_SplineData data = *spline_;
    spline_.reset();
    DxfContents::Entity& entity = add({}, false);
    try {
      entity.curve =
          controls_.empty()
              ? mesh::spline_through(fit_points_, (data.flags & 1) != 0,
                                     {dxf_->getRealValue(12, 0), dxf_->getRealValue(22, 0)},
                                     {dxf_->getRealValue(13, 0), dxf_->getRealValue(23, 0)})
              : mesh::spline(static_cast<int>(data.degree), knots_, controls_);
      points_ += entity.curve.size();
      const auto [low, high] = std::ranges::minmax(heights_);
      if (high - low > 1e-4 * norm(entity.curve[1].at - entity.curve[0].at)) entity.fault = tilted;
    } catch (const InputError& error) {
      entity.fault = fmt::format("this SPLINE cannot be read: {}", error.what());
    }
  }

  static constexpr const char* tilted =
      "this entity does not lie in the xy plane; draw the section flat in it";

  LineReader lines_;
  std::unique_ptr<DL_Dxf> dxf_;  ///< A new one for each record, so that nothing carries over.
  std::string section_;
  std::string variable_;  ///< Of the header, whose value comes next.
  std::string block_;
  size_t points_ = 0;
  // The record that is being read:
  std::string type_;
  size_t line_ = 0;
  bool is_wanted_ = false;
  std::string groups_;
  std::map<int, size_t> counts_;
  // The entity that is being built:
  DxfContents::Entity unshown_{};
  DxfContents::Entity* current_ = nullptr;
  DxfContents::Entity* polyline_ = nullptr;
  bool is_closed_ = false;
  double first_z_ = 0;
  std::optional<DL_SplineData> spline_;
  std::vector<double> knots_;
  std::vector<mesh::ControlPoint> controls_;
  std::vector<Point> fit_points_;
  std::vector<double> heights_;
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
