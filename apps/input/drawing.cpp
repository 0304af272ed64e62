#include <fmt/ranges.h>

#include <ranges>
#include <regex>

#include "apps/input/dxf.hpp"
#include "core/require.hpp"
#include "mesh/joint_traits.hpp"

namespace weldcrack::apps {
namespace {

/// By whole words, so that WELD_IMPORT is no layer of dimensions.
bool is_annotation(const std::string& layer) {
  static const std::regex word_start("([a-z])([A-Z])");
  static const std::regex words(
      "(^|[^a-z])((dims?|texts?|notes?|cent|ax[ie]s)(?![a-z])|dimens|dimline|anno|centre|center|"
      "hatch|constr|defpoints|border|title)",
      std::regex::icase);
  return std::regex_search(std::regex_replace(layer, word_start, "$1 $2"), words);
}

/// The kind of edge that a name stands for: free, fixed, gap, load, or load TX TY.
std::optional<mesh::Corner> edge_style(const std::string& name) {
  if (const auto kind = edge_kind(name)) return mesh::Corner{0, 0, *kind};
  const std::vector<std::string> words = split(replaced(name, "_= "), ' ');
  if (words.size() != 3 || edge_kind(words[0]) != mesh::EdgeKind::load) return std::nullopt;
  if (!is_bare_number(words[1]) || !is_bare_number(words[2])) return std::nullopt;
  const auto traction = [&](size_t i) {
    return parse_loosely(words[i]).value_or(Quantity{}).value;
  };
  return mesh::Corner{0, 0, mesh::EdgeKind::load, {{traction(1), traction(2)}}};
}

/// The drawing's unit, and where that came from.
std::pair<std::string, std::string> unit_of(const Source& source, int code,
                                            const Reading& reading) {
  static const std::map<int, std::string> units{{1, "in"}, {2, "ft"}, {4, "mm"},
                                                {5, "cm"}, {6, "m"},  {13, "µm"}};
  if (!reading.choices.units.empty()) return {reading.choices.units.back(), "file-unit"};
  if (code == 0) return {reading.bare_units().name(), "assumed"};
  if (units.contains(code)) return {units.at(code), "$INSUNITS"};
  source.fail(1, "$INSUNITS = {}: must be that of mm, cm, m, µm, inches or feet; or give {}", code,
              reading.choices.flag("file-unit", "UNIT"));
}

/// A sentence that ends with the flags for a remedy, whose layers become of this kind.
std::string advice(const mesh::Remedy& remedy, const std::string& kind,
                   const FileChoices& choices) {
  const auto flag = [&](const char* key, const auto& items, const std::string& start) {
    const std::string list = fmt::to_string(fmt::join(items, ", " + start));
    return items.empty() ? "" : " " + choices.flag(key, start + list);
  };
  const std::string flags =
      flag("file-columns", remedy.layers, kind + "=") + flag("file-rows", remedy.lines, "not ");
  if (flags.empty()) return "";
  return (kind == "none" ? ". To leave it out, give" : ". To read it, give") + flags;
}

/// Places every block, and decides by layer and line type what each entity is.
class DrawingReader {
 public:
  DrawingReader(const Source& source, Reading& reading)
      : source_(source), choices_(reading.choices), contents_(parse_dxf(source)) {
    for (const auto& [kind, layer, key] : choices_.columns) {
      if (kind != "none" && !edge_style(kind))
        reject(key, shown(kind), "it is no kind of edge; use none, {}", kinds);
      chosen_[in_capitals(layer)] = kind;
    }
    const auto [unit, from] = unit_of(source, contents_.unit_code, reading);
    const double scale = reading.units.factor(unit, Dimension::length);
    // The model comes first. Paper space is read only if that draws nothing.
    for (const auto& [name, block] : contents_.blocks) {
      if (block.entities.empty() || !(name.empty() || name.starts_with("*PAPER_SPACE"))) continue;
      if (!drawing.edges.empty()) unused_.insert("paper space");
      if (drawing.edges.empty()) add_block(block, {{{scale, 0}, {0, scale}}});
    }
    for (const auto& [layer, kind] : chosen_) {
      if (!met_.contains(layer))
        source.fail("file-columns: nothing is drawn on a layer named " + shown(layer));
    }
    for (const auto& [type, count] : contents_.ignored)
      unused_.insert(fmt::format("{} {}", count, shown(type)));
    reading.read = {source.name, "", drawing.edges.size(), 1, contents_.last_line, {}};
    reading.read.columns = {{"x", 1, "x", unit, from}, {"y", 2, "y", unit, from}};
    reading.read.is_drawing = true;
    reading.read.unused.assign(unused_.begin(), unused_.end());
  }

  mesh::Drawing drawing;

 private:
  /// What holds for an entity in one of its places. A reference hands it on to its block.
  struct Context {
    mesh::Placement placement;
    size_t index = 0;  ///< Among the drawing's entities.
    std::string layer = "0";
    std::string linetype = {};
    bool is_annotation = false;
    int depth = 0;
  };
  static constexpr const char* kinds = "free, fixed, fixed-x, fixed-y, gap, load, or load TX TY";

  void add_block(const DxfContents::Block& block, const Context& outer) {
    for (const DxfContents::Entity& entity : block.entities) {
      const Context own = place(entity, outer);
      const std::string key = in_capitals(own.layer);
      // A reference whose layer is only off still shows what its block has on other layers.
      const DxfContents::Layer& layer = contents_.layers[key];
      const bool is_hidden = layer.is_frozen || (layer.is_off && entity.type != "INSERT");
      if (chosen_.contains(key) ? chosen_[key] == "none" : is_hidden) {
        unused_.insert((is_hidden ? "the hidden layer " : "the layer ") + shown(own.layer));
      } else if (!choices_.keeps_line(entity.line)) {
        ++contents_.ignored[entity.type];
      } else if (!entity.fault.empty() || entity.type != "INSERT") {
        add_entity(entity, own);
      } else {
        add_reference(entity, own);
      }
    }
  }

  /// Within a block, the layer 0 and the line type BYBLOCK stand for those of its reference.
  Context place(const DxfContents::Entity& entity, const Context& outer) {
    count_work(entity);
    const std::string& name = entity.layer == "0" ? outer.layer : entity.layer;
    const std::string key = in_capitals(name);
    if (!met_.contains(key)) met_[key] = {name, is_annotation(name)};
    const auto& [layer, has_word] = met_[key];
    const std::string& linetype = entity.linetype == "BYBLOCK"   ? outer.linetype
                                  : entity.linetype == "BYLAYER" ? contents_.layers[key].linetype
                                                                 : entity.linetype;
    const bool annotates = !chosen_.contains(key) && (outer.is_annotation || has_word);
    const mesh::Placement placement = outer.placement.after(entity.placement);
    drawing.entities.push_back({entity.line, layer, outer.index});
    return {placement, drawing.entities.size() - 1, layer, linetype, annotates, outer.depth + 1};
  }

  void add_reference(const DxfContents::Entity& entity, const Context& own) {
    const auto block = contents_.blocks.find(entity.block);
    if (block == contents_.blocks.end()) {
      const std::string cause = "the block " + shown(entity.block) + " is not in the file";
      drawing.unread.push_back({own.index, source_.place(entity.line), cause + "; bind it", {}});
      return;
    }
    if (own.depth > 32)
      fail(entity, "this block holds itself, or blocks are nested past the limit of 32");
    if (norm(entity.copies.scale) >= 1e6)
      fail(entity, "this block is scaled past the limit of a million");
    Context copy = own;
    for (int i = 0; i < entity.copies.count(); ++i) {
      count_work(entity);
      copy.placement = own.placement.after(entity.copies.placement(i, block->second.base));
      add_block(block->second, copy);
    }
  }

  void add_entity(const DxfContents::Entity& entity, const Context& own) {
    const mesh::LooseEdge like = edge_of(entity, own);
    const bool is_dashed = like.role == mesh::EdgeRole::dashed;
    if (!like.is_outline())
      unused_.insert((is_dashed ? "the dashed lines of the layer " : "the layer ") +
                     shown(own.layer));
    const mesh::Polyline curve = placed(entity.curve, own.placement);
    if (entity.fault.empty()) {
      add_edges(curve, like, drawing.edges);
    } else if (!is_dashed && !(own.is_annotation && is_among(entity.type, "LINE SOLID"))) {
      // That passes over a dimension's lines and arrowheads, which make no hole.
      ++contents_.ignored[entity.type];
      drawing.unread.push_back({own.index, like.style.place, entity.fault, curve});
    }
    if (drawing.edges.size() > 200'000)
      fail(entity, "the drawing has over 200,000 edges, which is the limit");
  }

  /// What an entity's layer and line type make of its edges.
  mesh::LooseEdge edge_of(const DxfContents::Entity& entity, const Context& own) {
    using enum mesh::EdgeRole;
    const auto choice = chosen_.find(in_capitals(own.layer));
    const auto style = edge_style(choice == chosen_.end() ? own.layer : choice->second);
    if (!style && !own.is_annotation &&
        holds_any(squashed(own.layer), "load fix gap support clamp"))
      fail(entity, fmt::format("the layer {} is unclear; name it {}, or say which with {}",
                               shown(own.layer), kinds,
                               choices_.flag("file-columns", "KIND=" + own.layer)));
    mesh::LooseEdge edge{{}, {}, style.value_or(mesh::Corner{0, 0}), outline, own.index};
    edge.style.place = source_.place(entity.line);
    const auto defined = contents_.is_dashed.find(own.linetype);
    if (own.is_annotation || defined == contents_.is_dashed.end()) edge.role = unsure;
    if (defined != contents_.is_dashed.end() && defined->second) edge.role = dashed;
    if (style && !own.is_annotation) edge.role = confirmed;
    return edge;
  }

  void count_work(const DxfContents::Entity& entity) {
    if (++work_ > 500'000)
      fail(entity, "its blocks unfold to over 500,000 entities, which is the limit");
  }

  [[noreturn]] void fail(const DxfContents::Entity& entity, const std::string& cause) const {
    source_.fail(entity.line, cause + advice({{}, {entity.line}}, "none", choices_));
  }

  const Source& source_;
  const FileChoices& choices_;
  DxfContents contents_;
  std::map<std::string, std::string> chosen_;                ///< The kind of edge, by its layer.
  std::map<std::string, std::pair<std::string, bool>> met_;  ///< Layers: name, and is_annotation.
  std::set<std::string> unused_;
  size_t work_ = 0;
};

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
  return std::move(DrawingReader(source, reading).drawing.edges);
}

std::vector<mesh::Corner> read_drawing(const Source& source, Reading& reading,
                                       mesh::Point crack_start, double crack_degrees,
                                       const mesh::NamedEdges& named) {
  mesh::DrawnPart part = part_at(DrawingReader(source, reading).drawing, crack_start,
                                 mesh::heading(crack_degrees * mesh::degree), named);
  if (const auto& doubt = part.doubt) {
    // With no flag to advise, what was left out may be why the outline is not whole.
    std::string end = advice(doubt->reading, "free", reading.choices) +
                      advice(doubt->leaving_out, "none", reading.choices);
    const std::string unused =
        fmt::to_string(fmt::join(reading.read.unused | std::views::take(8), ", "));
    if (end.empty() && !unused.empty()) end = ". Not used: " + unused;
    reject("outline", doubt->cause + end);
  }
  reading.read.rows = part.corners.size();
  add_new(reading.read.unused, part.unused);
  return std::move(part.corners);
}

}  // namespace weldcrack::apps
