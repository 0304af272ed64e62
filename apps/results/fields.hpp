#pragma once

#include <chrono>
#include <deque>
#include <functional>

#include "apps/input/choices.hpp"
#include "apps/json.hpp"
#include "apps/output/digits.hpp"
#include "sif/assessment/as_built.hpp"
#include "sif/assessment/sn.hpp"
#include "sif/assessment/surface.hpp"
#include "sif/assessment/tolerable.hpp"

/// The one description of each result's fields. It writes the JSON, of which CSV and Python's
/// mappings are views, and gives the tables their units, a sweep its columns, and the docstrings
/// and the manual their lists.
namespace weldcrack::apps {

struct FieldUnit {
  std::string_view in_mm = {};
  std::string_view in_inches = in_mm;
};

struct Field {
  std::string name;
  FieldUnit unit;
  std::string meaning;
  std::string format = "{:.5g}";
  std::string label = {};        ///< In a table, if not the name.
  bool is_share = false;         ///< A table shows it in percent.
  int sweep_place = 0;           ///< Among a sweep's columns, from 1; 0 if it has none.
  std::string sweep_when = {};   ///< They are there if a case has one of these KEY or KEY=VALUE.
  std::string sweep_names = {};  ///< Of the columns that a list is spread over.

  Field& shown(const char* as, const char* under = "") {
    format = as;
    label = under;
    return *this;
  }
  Field& swept(int place, const char* when = "", const char* names = "") {
    sweep_place = place;
    sweep_when = when;
    sweep_names = names;
    return *this;
  }
};

/// The fields of a result itself, or of an object or the rows within it.
struct Record {
  std::string command;
  std::string path;  ///< Empty for the result itself.
  std::deque<Field> fields = {};
};

/// Describes a record, and writes it from a typed value.
template <class Value>
class Writer : public Record {
 public:
  Writer(const char* of_command, const char* at_path) : Record{of_command, at_path} {}

  /// `get` is a member or a function. An optional value that is unset is left out.
  template <class Get>
  Field& add(const char* name, FieldUnit unit, const char* meaning, Get get) {
    writes_.push_back([name, get](const Value& value, Json& object) {
      put(object, name, std::invoke(get, value));
    });
    return fields.emplace_back(Field{name, unit, meaning});
  }

  Json operator()(const Value& value, Json object = Json::object()) const {
    for (const auto& write : writes_) write(value, object);
    return object;
  }
  template <class Range>
  [[nodiscard]] Json rows(const Range& values) const {
    Json list = Json::array();
    for (const auto& value : values) list.push_back((*this)(value));
    return list;
  }

 private:
  template <class Item>
  static void put(Json& object, const char* name, const Item& item) {
    if constexpr (requires { item.has_value(); }) {
      if (item) put(object, name, *item);
    } else if constexpr (std::is_enum_v<Item>) {
      object[name] = name_of(item);
    } else {
      object[name] = item;
    }
  }

  std::vector<std::function<void(const Value&, Json&)>> writes_;
};

/// A row of a list, which may draw on the whole result.
template <class Whole>
using RowOf = std::pair<const Whole&, size_t>;

template <class Whole>
Json rows_of(const Writer<RowOf<Whole>>& writer, const Whole& whole, size_t count) {
  Json list = Json::array();
  for (size_t i = 0; i < count; ++i) list.push_back(writer({whole, i}));
  return list;
}

namespace in {
constexpr FieldUnit none{};
constexpr FieldUnit length{"mm", "in"};
constexpr FieldUnit stress{"MPa", "ksi"};
constexpr FieldUnit intensity{"MPa√mm", "ksi√in"};
constexpr FieldUnit cycles{"cycles"};
constexpr FieldUnit years{"years"};
}  // namespace in

template <class Value>
std::optional<Value> when(bool present, Value value) {
  return present ? std::optional(std::move(value)) : std::nullopt;
}

/// The one of each set of writers.
template <class Writers>
const Writers& the() {
  static const Writers writers;
  return writers;
}

inline void describe_line(Writer<assessment::DiagramPoint>& line) {
  line.add("Lr", in::none, "From 0 to the cut-off", &assessment::DiagramPoint::lr);
  line.add("Kr", in::none, "f(Lr)", &assessment::DiagramPoint::kr);
}

/// A free path, which each command about a crack gives in the same form.
struct PathWriters {
  Writer<sif::CrackPath> path{"sif", "crack_path"};
  Writer<sif::CrackPath::Point> points{"sif", "crack_path.points"};

  PathWriters();
};

/// Adds `crack_path` to a record. `get` gives an optional path.
template <class Value, class Get>
void add_crack_path(Writer<Value>& record, const char* meaning, int sweep_place, Get get) {
  record
      .add("crack_path", in::none, meaning,
           [get](const Value& value) {
             const std::optional<sif::CrackPath>& path = std::invoke(get, value);
             return path ? std::optional(the<PathWriters>().path(*path)) : std::nullopt;
           })
      .swept(sweep_place, "path=free", "path_end path_length");
}

/// Adds the size of a value's `mesh`. Its two columns in a sweep start at `sweep_place`.
template <class Value>
void add_mesh_count(Writer<Value>& record, int sweep_place) {
  const char* const in_a_study = "mesh-size accuracy element";
  record
      .add("unknowns", in::none,
           "The mesh's nodal displacements, held ones included; of the largest, if there are "
           "several",
           [](const Value& value) { return value.mesh.unknowns; })
      .swept(sweep_place, in_a_study);
  record
      .add("elements", in::none, "Its triangles, in the modelled part of a symmetric joint",
           [](const Value& value) { return value.mesh.elements; })
      .swept(sweep_place + 1, in_a_study);
}

/// A result's sites, which life, assess and risk give in the same form. Their columns in a sweep
/// start at `sweep_place`.
struct PlaceWriters {
  Writer<std::vector<assessment::Place>> top;
  Writer<assessment::Place> rows;

  PlaceWriters(const char* command, int sweep_place);
};

std::vector<const Record*> sif_records();
std::vector<const Record*> stress_records();
std::vector<const Record*> life_records();
std::vector<const Record*> assess_records();
std::vector<const Record*> risk_records();
std::vector<const Record*> sn_records();

inline std::vector<const Record*> result_records(std::string_view command) {
  return command == "sif"      ? sif_records()
         : command == "stress" ? stress_records()
         : command == "life"   ? life_records()
         : command == "assess" ? assess_records()
         : command == "risk"   ? risk_records()
                               : sn_records();
}

Json fields_of(const sif::CountedCurve& curve, const assessment::JointRequest& request);
Json fields_of(const assessment::SurfaceResult& result, const assessment::SurfaceRequest& request);
Json fields_of(const assessment::MeasuredToe& toe);
Json fields_of(const assessment::StressResult& result);
Json fields_of(const assessment::LifeResult& result, const assessment::LifeRequest& request,
               size_t points);
Json fields_of(const assessment::AssessResult& result);
Json fields_of(const assessment::TolerableResult& result);
/// Those of a verdict or a chart.
Json fields_of(const std::vector<assessment::Place>& places);
/// `start` is the day of cycle 0.
Json fields_of(const assessment::RiskResult& result, std::optional<std::chrono::sys_days> start,
               bool for_report);
Json fields_of(const assessment::SnResult& result,
               const std::vector<assessment::FatigueTest>& tests, UnitSystem units);

}  // namespace weldcrack::apps
