#include <fmt/ranges.h>

#include <sys/resource.h>

#include <algorithm>
#include <filesystem>
#include <queue>

#include "apps/input/names.hpp"
#include "apps/input/records.hpp"
#include "apps/output/files.hpp"
#include "apps/sweep/checksum.hpp"
#include "apps/sweep/shard_tag.hpp"
#include "apps/sweep/sweep.hpp"
#include "core/require.hpp"

namespace weldcrack::apps {
namespace {

/// Reads a shard's rows as the bytes that were written, so that the merged file is exact.
class ShardFile {
 public:
  explicit ShardFile(const std::string& path) : path_(path), stream_(path, std::ios::binary) {
    std::error_code error;
    if (!std::filesystem::is_regular_file(path, error) || !stream_) {
      const bool unfinished = std::filesystem::exists(path + ".partial", error);
      fail(unfinished ? "this shard is unfinished; run its sweep again"
                      : "the shard is missing or cannot be read");
    }
    if (!read_row() || last_cell_ != "shard")
      fail("this is not a shard: it was not written by sweep --shard I/N");
    header = row;
    std::vector<std::string> names;
    split_cells(header, ',', names);
    columns_ = names.size();
    status_column_ = std::ranges::find(names, "status") - names.begin();
    if (status_column_ == columns_) fail("this is not a shard: it has no status column");
    advance();
  }

  /// Moves on a row. After the last, `at_case` is 0.
  void advance() {
    at_case = 0;
    if (!read_row()) {
      if (tag && rows_ != tag->rows)
        fail(fmt::format("it has {} of its {} rows; it was cut short or edited", rows_, tag->rows));
      return;
    }
    if (++rows_ == 1) tag = ShardTag::parse(last_cell_);
    split_cells(row, ',', cells_);
    at_case = std::strtoul(row.c_str(), nullptr, 10);
    if (!tag || tag->text() != last_cell_ || cells_.size() != columns_ || at_case == 0 ||
        at_case > tag->cases) {
      fail(fmt::format("row {} is damaged, or comes from another shard", rows_));
    }
  }

  [[nodiscard]] bool case_failed() const { return cells_[status_column_] != "ok"; }
  [[nodiscard]] const std::string& path() const { return path_; }
  [[noreturn]] void fail(std::string_view cause) const {
    throw InputError(fmt::format("{}: {}", path_, cause));
  }

  std::string header;
  std::string row;              ///< Without its tag.
  std::optional<ShardTag> tag;  ///< A shard without cases has none.
  size_t at_case = 0;

 private:
  bool read_row() {
    if (!std::getline(stream_, row)) return false;
    for (std::string more; std::ranges::count(row, '"') % 2 != 0 && row.size() < 4 * megabyte &&
                           std::getline(stream_, more);) {
      row.append("\n").append(more);
    }
    const size_t comma = std::min(row.rfind(','), row.size());
    last_cell_ = trimmed(std::string_view(row).substr(std::min(comma + 1, row.size())));
    row.resize(comma);
    return true;
  }

  std::string path_;
  std::ifstream stream_;
  std::string last_cell_;
  std::vector<std::string> cells_;
  size_t columns_ = 0;
  size_t status_column_ = 0;
  size_t rows_ = 0;
};

/// Gives the first tag, once the shards are seen to be all of one sweep, each once.
ShardTag check_set(const std::vector<ShardFile>& files, const std::string& fingerprint) {
  const auto first =
      std::ranges::find_if(files, [](const ShardFile& file) { return file.tag.has_value(); });
  if (first == files.end()) throw InputError("shards are missing: these files hold no rows");
  const ShardTag sweep = first->tag.value_or(ShardTag{});
  if (!fingerprint.empty() && sweep.fingerprint != fingerprint)
    first->fail("mismatched shard: its input or version differs from this sweep's");
  std::vector<const ShardFile*> holder(sweep.shard.count + 1);
  for (const ShardFile& file : files) {
    if (file.header != first->header || (file.tag && file.tag->fingerprint != sweep.fingerprint)) {
      file.fail(fmt::format("mismatched shard: its input or version differs from that of {}",
                            first->path()));
    }
    if (!file.tag) continue;
    const Shard shard = file.tag->shard;
    if (shard.count != sweep.shard.count) {
      file.fail(fmt::format("mismatched shard: it is one of {}, and {} is one of {}", shard.count,
                            first->path(), sweep.shard.count));
    }
    if (holder[shard.index] != nullptr) {
      file.fail(fmt::format("shard {}/{} is doubled: it is given twice, first as {}", shard.index,
                            shard.count, holder[shard.index]->path()));
    }
    holder[shard.index] = &file;
  }
  std::vector<size_t> missing;
  for (size_t i = 1; i <= sweep.shard.count && missing.size() < 100; ++i) {
    const Shard shard{i, sweep.shard.count};
    if (holder[i] == nullptr && shard.begin(sweep.cases) < shard.end(sweep.cases))
      missing.push_back(i);
  }
  if (!missing.empty())
    throw InputError(
        fmt::format("missing shards, of {}: {}", sweep.shard.count, fmt::join(missing, ", ")));
  return sweep;
}

/// The shards' records tell the input that the rows leave out, which `fit` needs. Without them, an
/// older sweep's record must not stay beside the new result.
void merge_records(const std::vector<std::string>& paths, const std::string& out,
                   const Json& totals) {
  const std::string path = out + ".json";
  if (std::filesystem::exists(path) && !record_of(out).contains("fingerprint")) return;
  Json merged;
  size_t unfinished = 0;
  for (const std::string& shard : paths) {
    const Json record = record_of(shard);
    const Json identity = record.value("fingerprint", Json());
    if (!identity.is_string() ||
        !identity.get<std::string>().starts_with(totals.at("fingerprint").get<std::string>()))
      continue;
    unfinished += record.value("unfinished", 0);
    merged = record;
  }
  if (merged.is_null()) {
    std::filesystem::remove(path);
    return;
  }
  merged.update(totals);
  merged["unfinished"] = unfinished;
  write_file("out", path, json_text(merged, 2) + "\n");
}

}  // namespace

size_t merge_shards(const std::vector<std::string>& paths, const std::string& out, bool overwrite,
                    const std::string& fingerprint) {
  // Every shard is open at once, and a job array may have more of them than the usual soft limit.
  rlimit limit{};
  if (getrlimit(RLIMIT_NOFILE, &limit) == 0) {
    limit.rlim_cur = limit.rlim_max;
    setrlimit(RLIMIT_NOFILE, &limit);
  }
  std::vector<ShardFile> files(paths.begin(), paths.end());
  const ShardTag sweep = check_set(files, fingerprint);
  const size_t cases = sweep.cases;

  const auto later = [](const ShardFile* a, const ShardFile* b) { return a->at_case > b->at_case; };
  std::priority_queue<ShardFile*, std::vector<ShardFile*>, decltype(later)> queue;
  for (ShardFile& file : files) {
    if (file.at_case != 0) queue.push(&file);
  }
  AtomicFile merged("out", out);
  Checksum checksum;
  const auto write = [&](const std::string& line) {
    merged.write(line + "\n");
    checksum.add(line).add("\n");
  };
  write(files.front().header);
  size_t failed = 0;
  for (size_t next = 1; next <= cases || !queue.empty(); ++next) {
    if (queue.empty() || queue.top()->at_case > next)
      throw InputError(fmt::format("case {} is missing from the shards", next));
    ShardFile* const file = queue.top();
    queue.pop();
    if (file->at_case < next)
      file->fail(fmt::format("case {} is doubled or out of order", file->at_case));
    failed += file->case_failed() ? 1 : 0;
    for (; file->at_case == next; file->advance()) write(file->row);
    if (file->at_case != 0) queue.push(file);
  }
  std::error_code error;
  const bool occupied = std::filesystem::file_size(out, error) > 0 && !error;
  if (occupied && !overwrite && Checksum().add_file(out).hex() != checksum.hex()) {
    reject("out",
           fmt::format("{} exists with other contents; choose another --out, or give --overwrite",
                       out));
  }
  merged.close();
  merge_records(paths, out,
                {{"cases", cases},
                 {"failed", failed},
                 {"fingerprint", sweep.fingerprint},
                 {"checksum", checksum.hex()}});
  merged.commit();
  print(fmt::format("{}: {} cases from {} shards, {} failed.\n", out, cases, files.size(), failed));
  return failed;
}

}  // namespace weldcrack::apps
