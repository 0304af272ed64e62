#include "apps/page/takeaway.hpp"

#include <fmt/format.h>
#include <zip.h>

#include <boost/archive/iterators/base64_from_binary.hpp>
#include <boost/archive/iterators/transform_width.hpp>
#include <memory>

namespace weldcrack::apps {
namespace {

/// In the order of the table of keys.
std::vector<std::pair<const Key*, std::string>> in_order(const Settings& settings) {
  std::vector<std::pair<const Key*, std::string>> values;
  for (const Key& key : all_keys()) {
    if (settings.contains(key.name)) values.emplace_back(&key, settings.at(key.name).text);
  }
  return values;
}

/// For Python. A number stands bare only if it would be read back as the same text.
std::string literal(const Key& key, const std::string& text) {
  const std::optional<double> number = key.kind == Kind::number ? plain_number(text) : std::nullopt;
  const bool is_bare = number && exact_text(*number) == text && fmt::format("{}", *number) == text;
  return is_bare ? text : Json(text).dump(-1, ' ', false, Json::error_handler_t::replace);
}

/// Joins the items with spaces, and starts a line with `line_break` where one would grow too long.
std::string filled(std::string text, const std::vector<std::string>& items,
                   std::string_view line_break) {
  constexpr size_t width = 68;
  for (const std::string& item : items) {
    const size_t used = text.size() - (text.rfind('\n') + 1);
    text.append(used + item.size() >= width ? line_break : " ").append(item);
  }
  return text;
}

}  // namespace

Settings keys_in_play(Settings settings, const Json& input) {
  std::erase_if(settings, [&](const auto& setting) { return !input.contains(setting.first); });
  return settings;
}

std::string shell_word(const std::string& text) {
  const auto is_plain = [](unsigned char c) {
    return std::isalnum(c) != 0 || std::string_view("+,-./:=_").find(c) != std::string_view::npos;
  };
  if (!text.empty() && std::ranges::all_of(text, is_plain)) return text;
  std::string word = "'";
  for (const char c : text) word += c == '\'' ? "'\\''" : std::string(1, c);
  return word + "'";
}

std::string command_line(const std::string& command, const Settings& settings) {
  std::vector<std::string> flags;
  for (const auto& [key, value] : in_order(settings)) {
    // A value that starts like a flag must be joined to its own.
    flags.push_back(
        fmt::format("--{}{}{}", key->name, value.starts_with('-') ? '=' : ' ', shell_word(value)));
  }
  return filled("weldcrack " + command, flags, " \\\n    ");
}

std::string python_call(const std::string& command, const Settings& settings) {
  std::vector<std::string> arguments;
  for (const auto& [key, value] : in_order(settings)) {
    std::string name = key->name;
    std::ranges::replace(name, '-', '_');
    arguments.push_back(fmt::format("{}={},", name, literal(*key, value)));
  }
  return filled(fmt::format("import weldcrack\n\nresult = weldcrack.{}(\n   ", command), arguments,
                "\n    ") +
         "\n)";
}

std::string zip_in_base64(const std::map<std::string, std::string>& files) {
  const auto require = [](bool holds) {
    if (!holds) throw std::runtime_error("the files could not be packed");
  };
  const std::unique_ptr<zip_source_t, void (*)(zip_source_t*)> buffer(
      zip_source_buffer_create(nullptr, 0, 0, nullptr), zip_source_free);
  require(buffer != nullptr);
  std::unique_ptr<zip_t, void (*)(zip_t*)> archive(
      zip_open_from_source(buffer.get(), ZIP_TRUNCATE, nullptr), zip_discard);
  require(archive != nullptr);
  zip_source_keep(buffer.get());  // The archive frees it once, too.
  for (const auto& [name, text] : files) {
    zip_source_t* const source = zip_source_buffer(archive.get(), text.data(), text.size(), 0);
    const zip_int64_t index = zip_file_add(archive.get(), name.c_str(), source, 0);
    require(index >= 0);
    zip_set_file_compression(archive.get(), index, ZIP_CM_DEFLATE, 1);
  }
  require(zip_close(archive.get()) == 0);
  std::ignore = archive.release();

  zip_stat_t stat;
  require(zip_source_stat(buffer.get(), &stat) == 0 && zip_source_open(buffer.get()) == 0);
  std::string bytes(stat.size, '\0');
  require(zip_source_read(buffer.get(), bytes.data(), bytes.size()) == std::ssize(bytes));
  namespace iterators = boost::archive::iterators;
  using Base64 =
      iterators::base64_from_binary<iterators::transform_width<std::string::const_iterator, 6, 8>>;
  return std::string(Base64(bytes.cbegin()), Base64(bytes.cend()))
      .append((3 - bytes.size() % 3) % 3, '=');
}

}  // namespace weldcrack::apps
