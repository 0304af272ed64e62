#include "apps/input/drawing.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cctype>
#include <ranges>
#include <set>

#include "apps/input/dxf.hpp"
#include "apps/input/names.hpp"
#include "core/require.hpp"
#include "mesh/joint_traits.hpp"

namespace weldcrack::apps {
namespace {

/// By whole words, so that WELD_IMPORT is no layer of dimensions.
bool is_annotation(const std::string& layer) {
  std::string words;
  for (size_t i = 0; i < layer.size(); ++i) {
    const auto letter = static_cast<unsigned char>(layer[i]);
    if (i > 0 && std::isupper(letter) != 0 && layer[i - 1] >= 'a') words += ' ';
    words += std::isalpha(letter) != 0 ? static_cast<char>(std::tolower(letter)) : ' ';
  }
  return any_word(words, [](std::string_view word) {
    return is_among(word, "dim dims text texts note notes cent axis axes frame") ||
           any_word("dimens dimline anno centre center hatch constr defpoints border title",
                    [&](std::string_view stem) { return word.starts_with(stem); });
  });
}

/// The kind of edge that a name stands for: free, fixed, gap, load, or load TX TY.
std::optional<mesh::Corner> edge_style(std::string name) {
  if (const auto kind = edge_kind(name)) return mesh::Corner{0, 0, *kind};
  std::ranges::replace(name, '_', ' ');
  const std::vector<std::string> words = split(name, ' ');
  if (words.size() != 3 || edge_kind(words[0]) != mesh::EdgeKind::load) return std::nullopt;
  const auto tx = parse_loosely(words[1]);
  const auto ty = parse_loosely(words[2]);
  if (!tx || !ty || !(tx->unit + ty->unit).empty()) return std::nullopt;
  return mesh::Corner{0, 0, mesh::EdgeKind::load, {{tx->value, ty->value}}};
}

/// Places every block, and decides by layer and line type what each entity is.
class EdgeCollector {
 public:
  EdgeCollector(const Source& source, const Reading& reading, DxfContents contents)
      : source_(source), choices_(reading.choices), contents_(std::move(contents)) {
    for (const FileChoices::Column& choice : choices_.columns) {
      if (choice.name != "none" && !edge_style(choice.name))
        reject("file-columns",
               fmt::format("{} is no kind of edge; use none, {}", shown(choice.name), kinds));
      chosen_[in_capitals(choice.column)] = choice.name;
    }
  }

  void collect(double scale) {
    add_block(contents_.blocks[""], {{scale, 0}, {0, scale}}, "0", "", 0);
    for (const auto& [layer, kind] : chosen_) {
      if (!layers_met_.contains(layer))
        source_.fail(
            fmt::format("file-columns: nothing is drawn on a layer named {}", shown(layer)));
    }
    for (const auto& [type, count] : contents_.ignored)
      unused.insert(fmt::format("{} {}", count, shown(type)));
  }

  std::vector<mesh::LooseEdge> edges;
  std::set<std::string> unused;

 private:
  static constexpr const char* kinds = "free, fixed, fixed-x, fixed-y, gap, load, or load TX TY";

  /// Within a block, the layer 0 and the line type BYBLOCK stand for those of its reference.
  void add_block(const DxfContents::Block& block, const mesh::Placement& placement,
                 const std::string& outer_layer, const std::string& outer_linetype, int depth) {
    for (const DxfContents::Entity& entity : block.entities) {
      count_work(entity);
      const std::string& layer = entity.layer == "0" ? outer_layer : entity.layer;
      const std::string key = in_capitals(layer);
      layers_met_.insert(key);
      const std::string choice = chosen_.contains(key) ? chosen_[key] : "";
      if (choice == "none" || (choice.empty() && contents_.layers[key].is_hidden)) {
        unused.insert(fmt::format("the {}layer {}", choice.empty() ? "hidden " : "", shown(layer)));
        continue;
      }
      const std::string& linetype = entity.linetype == "BYBLOCK"   ? outer_linetype
                                    : entity.linetype == "BYLAYER" ? contents_.layers[key].linetype
                                                                   : entity.linetype;
      const mesh::Corner style = style_of(entity, choice.empty() ? layer : choice);
      const bool is_dashed =
          !linetype.empty() && !holds_any(linetype, "CONTINUOUS SOLID BYLAYER BYBLOCK");
      const bool is_aside = choice.empty() && style.edge == mesh::EdgeKind::free &&
                            (is_dashed || is_annotation(layer));
      if (is_aside && entity.block.empty())
        unused.insert(fmt::format(
            "{} {}", is_dashed ? "the dashed lines of the layer" : "the layer", shown(layer)));
      if (!entity.fault.empty()) {
        if (is_aside) continue;
        if (style.edge != mesh::EdgeKind::free) source_.fail(entity.line, entity.fault);
        fail(entity, entity.fault);
      }
      if (entity.block.empty()) {
        add_edges(placed(entity.curve, placement.after(entity.placement)),
                  {{}, {}, style, is_aside}, edges);
      } else if (choice.empty() && is_annotation(layer)) {
        unused.insert("the layer " + shown(layer));
      } else {
        add_reference(entity, placement, layer, linetype, depth);
      }
      if (edges.size() > 200'000)
        fail(entity, "the drawing has over 200,000 edges, which is the limit");
    }
  }

  void add_reference(const DxfContents::Entity& entity, const mesh::Placement& outer,
                     const std::string& layer, const std::string& linetype, int depth) {
    if (depth == 32)
      fail(entity, "this block holds itself, or blocks are nested past the limit of 32");
    const auto block = contents_.blocks.find(entity.block);
    if (block == contents_.blocks.end())
      fail(entity, fmt::format("the block {} is not in the file", shown(entity.block)));
    for (int i = 0; i < entity.copies[0] * entity.copies[1]; ++i) {
      count_work(entity);
      const std::div_t place = std::div(i, entity.copies[0]);
      mesh::Placement copy = entity.placement.after({.origin = -1 * block->second.base});
      copy.origin = copy.origin + place.rem * entity.steps[0] + place.quot * entity.steps[1];
      if (!(norm(copy.x) + norm(copy.y) < 1e6))
        fail(entity, "this block is scaled past the limit of a million");
      add_block(block->second, outer.after(copy), layer, linetype, depth + 1);
    }
  }

  void count_work(const DxfContents::Entity& entity) {
    if (++work_ > 500'000)
      fail(entity, "its blocks unfold to over 500,000 entities, which is the limit");
  }

  [[nodiscard]] mesh::Corner style_of(const DxfContents::Entity& entity,
                                      const std::string& name) const {
    const std::optional<mesh::Corner> named = edge_style(name);
    if (!named && !is_annotation(name) && holds_any(squashed(name), "load fix gap support clamp"))
      source_.fail(entity.line,
                   fmt::format("the layer {} is unclear; name it {}, or say which with {}",
                               shown(name), kinds, choices_.flag("file-columns", "KIND=" + name)));
    mesh::Corner style = named.value_or(mesh::Corner{0, 0});
    style.place = source_.place(entity.line);
    return style;
  }

  [[noreturn]] void fail(const DxfContents::Entity& entity, std::string_view cause) const {
    source_.fail(entity.line, fmt::format("{}. To leave its layer out, give {}", cause,
                                          choices_.flag("file-columns", "none=" + entity.layer)));
  }

  const Source& source_;
  const FileChoices& choices_;
  DxfContents contents_;
  std::map<std::string, std::string> chosen_;  ///< The kind of edge, by its layer.
  std::set<std::string> layers_met_;
  size_t work_ = 0;
};

/// The drawing's unit, and where that came from.
std::pair<std::string, std::string> unit_of(const Source& source, int code,
                                            const Reading& reading) {
  static const std::map<int, std::string> units{{1, "in"}, {2, "ft"}, {4, "mm"},
                                                {5, "cm"}, {6, "m"},  {13, "µm"}};
  if (!reading.choices.units.empty()) return {reading.choices.units.back(), "file-unit"};
  if (code == 0) return {reading.units.name(), "assumed"};
  if (!units.contains(code))
    source.fail(
        fmt::format("$INSUNITS = {}: must be that of mm, cm, m, µm, inches or feet; or give {}",
                    code, reading.choices.flag("file-unit", "UNIT")));
  return {units.at(code), "$INSUNITS"};
}

}  // namespace

std::optional<mesh::EdgeKind> edge_kind(std::string_view name) {
  using enum mesh::EdgeKind;
  static const std::map<std::string, mesh::EdgeKind> kinds{
      {"free", free},      {"fixed", fixed}, {"clamped", fixed}, {"fixedx", fixed_x},
      {"fixedy", fixed_y}, {"load", load},   {"loaded", load},   {"gap", gap}};
  const auto found = kinds.find(squashed(name));
  return found == kinds.end() ? std::nullopt : std::optional(found->second);
}

std::vector<mesh::LooseEdge> read_loose_edges(const Source& source, Reading& reading) {
  DxfContents contents = parse_dxf(source);
  const auto [unit, from] = unit_of(source, contents.unit_code, reading);
  FileRead& read = reading.read = {source.name,
                                   "",
                                   0,
                                   1,
                                   contents.last_line,
                                   {{"x", 1, "x", unit, from}, {"y", 2, "y", unit, from}}};
  EdgeCollector collector(source, reading, std::move(contents));
  collector.collect(reading.units.factor(unit, Dimension::length));
  read.unused.assign(collector.unused.begin(), collector.unused.end());
  read.rows = collector.edges.size();
  return std::move(collector.edges);
}

std::vector<mesh::Corner> read_drawing(const Source& source, Reading& reading,
                                       mesh::Point crack_start, double crack_direction) {
  const std::vector<mesh::LooseEdge> edges = read_loose_edges(source, reading);
  FileRead& read = reading.read;
  const double angle = crack_direction * mesh::degree;
  const std::string choose = fmt::format("To read a layer or to leave it out, give {} or {}",
                                         reading.choices.flag("file-columns", "free=LAYER"),
                                         reading.choices.flag("file-columns", "none=LAYER"));
  try {
    mesh::DrawnPart part = mesh::part_at(edges, crack_start, {std::cos(angle), std::sin(angle)});
    read.rows = part.corners.size();
    add_new(read.unused, part.unused);
    for (const std::string& warning : part.warnings)
      reading.warnings.push_back(fmt::format("{}. {}", warning, choose));
    return std::move(part.corners);
  } catch (const InputError& error) {
    throw InputError(
        error.key(),
        fmt::format(
            "{}.{} {}", error.what(),
            read.unused.empty()
                ? ""
                : fmt::format(" Not used: {}.", fmt::join(read.unused | std::views::take(8), ", ")),
            choose));
  }
}

}  // namespace weldcrack::apps
