#include "apps/sweep/sweep.hpp"

#include <fmt/ranges.h>

#include <cmath>
#include <filesystem>
#include <unordered_set>

#include "apps/input/data_files.hpp"
#include "apps/input/names.hpp"
#include "apps/output/files.hpp"
#include "apps/output/progress.hpp"
#include "apps/sweep/checksum.hpp"
#include "apps/sweep/journal.hpp"
#include "apps/sweep/shard_tag.hpp"
#include "apps/sweep/worker.hpp"
#include "core/require.hpp"

namespace weldcrack::apps {
namespace {

std::optional<Source> list_of(const SweepRequest& request) {
  if (request.cases.empty()) return std::nullopt;
  return Source::file("cases", request.cases, most_table_bytes);
}

Json resolved(const Settings& settings) {
  Json input = Json::object();
  for (const auto& [name, setting] : settings) {
    input[name] = resolve(require_key(name), setting, units_of(settings), marks_of(settings));
  }
  return input;
}

[[noreturn]] void refuse_to_replace(const std::string& path) {
  throw InputError(
      fmt::format("out: {} exists, and is not the result of this input by this version; choose "
                  "another --out, or give --overwrite to replace it",
                  path));
}

std::string shard_path(const SweepRequest& request, size_t index) {
  return fmt::format("{}.shards/{}.csv", request.out, index);
}

/// Writes three files: OUT.partial while it runs, then OUT, and OUT.json to say what OUT holds.
class Sweep {
 public:
  explicit Sweep(const SweepRequest& request)
      : request_(request),
        base_(resolved(request.base)),
        shard_(request.shard.empty() ? Shard{} : parse_shard(request.shard)),
        cases_(request.base, list_of(request), request.varied, request.command, request.fill),
        plan_(request.command, cases_, shard_),
        part_(request.shard.empty() ? "" : fmt::format(" {}/{}", shard_.index, shard_.count)),
        identity_(plan_.fingerprint() + part_) {
    for (const std::string& warning : cases_.warnings()) print_warning(warning);
    for (const auto& group : plan_.groups()) count_ += group.size();
  }

  size_t run() {
    if (!request_.overwrite) {
      if (may_lack_only_its_record()) return restore_record();
      if (const std::optional<size_t> failed = earlier_result()) return *failed;
    }
    Journal journal(request_.out + ".partial", identity_, cases_.size(), request_.overwrite);
    try {
      solve(journal);
      return publish(journal);
    } catch (const std::exception& error) {
      throw std::runtime_error(
          fmt::format("{}. {} of {} cases are saved; the same command goes on from them",
                      error.what(), journal.finished(), count_));
    }
  }

  /// Refuses, before any shard is run, what would keep the merge from being this sweep's result.
  /// With `overwrite`, the old shards go instead; the old result stays until the new one is whole.
  void prepare_shards() const {
    namespace fs = std::filesystem;
    if (!request_.overwrite) static_cast<void>(earlier_result());
    require_folder("out", request_.out + ".shards");
    for (size_t i = 1; i <= request_.shards; ++i) {
      const std::string path = shard_path(request_, i);
      const std::string identity = fmt::format("{} {}/{}", identity_, i, request_.shards);
      const std::string partial = path + ".partial";
      if (request_.overwrite) {
        for (const std::string& old : {path, path + ".json", partial}) fs::remove(old);
      } else if ((fs::exists(path) && record_of(path).value("fingerprint", Json()) != identity) ||
                 (fs::exists(partial) && !fs::is_empty(partial) &&
                  !Journal::belongs_to(partial, identity))) {
        reject(
            "out",
            fmt::format(
                "the shard {} is of different input, another version or another number of shards; "
                "choose another name for the result, or give --overwrite to discard the old shards",
                path));
      }
    }
  }

  [[nodiscard]] size_t merge() const {
    std::vector<std::string> paths;
    for (size_t i = 1; i <= request_.shards; ++i) paths.push_back(shard_path(request_, i));
    return merge_shards(paths, request_.out, request_.overwrite || holds_this_sweep(), identity_);
  }

 private:
  /// Whether OUT is this very sweep's result, and unchanged since.
  [[nodiscard]] bool holds_this_sweep() const {
    const Json record = record_of(request_.out);
    return record.value("fingerprint", Json()) == identity_ &&
           std::filesystem::exists(request_.out) &&
           record.value("checksum", "") == Checksum().add_file(request_.out).hex();
  }

  /// The failures of this very sweep, if OUT holds it finished. Throws rather than lose anything
  /// else.
  [[nodiscard]] std::optional<size_t> earlier_result() const {
    std::error_code error;
    const Json record = record_of(request_.out);
    const bool ours = record.contains("fingerprint");
    if (std::filesystem::exists(record_path(), error) && !ours) refuse_to_replace(record_path());
    if (std::filesystem::file_size(request_.out, error) == 0 || error) return std::nullopt;
    if (!holds_this_sweep()) refuse_to_replace(request_.out);
    if (record.value("unfinished", 0) > 0) return std::nullopt;
    return report_as_held(record.value("failed", 0));
  }

  /// As a CSV does that was saved from the page, or copied alone.
  [[nodiscard]] bool may_lack_only_its_record() const {
    std::error_code error;
    if (!std::filesystem::is_regular_file(request_.out, error) ||
        std::filesystem::exists(record_path(), error))
      return false;
    const std::string header = plan_.table().header() + "\n";
    return Source{request_.out}.first_bytes(header.size()) == header;
  }

  /// Checks OUT by solving every case, and refuses at the first that differs. OUT is not written.
  [[nodiscard]] size_t restore_record() const {
    std::unordered_multiset<std::string> unchecked;
    std::ifstream stream(request_.out);
    for (std::string line; std::getline(stream, line);) unchecked.insert(line);
    Progress progress(count_, 0);
    size_t failed = 0;
    run_pool(work_with([&](size_t index, const Json& answer) {
               for (const std::string& line : plan_.table().lines(index, answer)) {
                 if (unchecked.extract(line).empty()) refuse_to_replace(request_.out);
               }
               failed += answer.contains("error") ? 1 : 0;
               progress.advance();
             }),
             request_.pool);
    if (unchecked.size() != 1) refuse_to_replace(request_.out);  // Only the header is left.
    write_record(failed, 0, Checksum().add_file(request_.out));
    return report_as_held(failed);
  }

  [[nodiscard]] size_t report_as_held(size_t failed) const {
    print(fmt::format(
        "{} holds this sweep already: {} cases, {} failed. --overwrite runs it again.\n",
        request_.out, count_, failed));
    return failed;
  }

  [[nodiscard]] std::string record_path() const { return request_.out + ".json"; }

  void write_record(size_t failed, size_t unfinished, const Checksum& checksum) const {
    Json record{{"format_version", format_version},
                {"command", "sweep " + request_.command},
                {"units", units_of(request_.base).name()},
                {"input", base_},
                {"warnings", cases_.warnings()},
                {"varied", cases_.varied_keys()},
                {"cases", count_},
                {"failed", failed},
                {"unfinished", unfinished},
                {"fingerprint", identity_},
                {"checksum", checksum.hex()}};
    if (const auto& list = cases_.list_read())
      record["files"].push_back(list->json("cases", units_of(request_.base)));
    write_file("out", record_path(), json_text(record, 2) + "\n");
  }

  [[nodiscard]] Work work_with(std::function<void(size_t, Json)> answered) const {
    return {plan_.groups(),
            [this, columns = plan_.table().result_names()](size_t index) {
              return rows_request(request_.command, cases_.settings(index), columns);
            },
            std::move(answered)};
  }

  void solve(Journal& journal) {
    resumed_ = journal.finished();
    Progress progress(count_, resumed_);
    Work work = work_with([&](size_t index, const Json& answer) {
      journal.append({index, answer.value("error", ""), !answer.value("warnings", Json()).empty(),
                      plan_.table().lines(index, answer),
                      !answer.contains("error") || answer.contains("is_refusal")});
      solves_ += answer.value("solves", 0);
      progress.advance();
    });
    // Beside the solve that they share, a verdict takes far longer than a life, and a risk longer
    // still.
    if (request_.command == "assess") work.worth_sharing = 40;
    if (request_.command == "risk") work.worth_sharing = 1;
    for (auto& group : work.groups)
      std::erase_if(group, [&](size_t index) { return journal.has(index); });
    run_pool(work, request_.pool);
  }

  size_t publish(Journal& journal) const {
    constexpr size_t failures_shown = 5;
    const bool sharded = !request_.shard.empty();
    const std::string ending =
        sharded ? "," +
                      ShardTag{shard_, cases_.size(), journal.line_count(), plan_.fingerprint()}
                          .text() +
                      "\n"
                : "\n";
    AtomicFile out("out", request_.out);
    Checksum checksum;
    const auto write = [&](const std::string& text) {
      out.write(text);
      checksum.add(text);
    };
    write(plan_.table().header() + (sharded ? ",shard\n" : "\n"));
    size_t failed = 0;
    size_t unfinished = 0;
    size_t warned = 0;
    for (size_t index = 0; index < cases_.size(); ++index) {
      if (!journal.has(index)) continue;
      const Journal::Entry entry = journal.read(index);
      for (const std::string& line : entry.lines) write(line + ending);
      warned += entry.warned ? 1 : 0;
      unfinished += entry.is_final ? 0 : 1;
      if (!entry.failure.empty() && ++failed <= failures_shown)
        print_warning(fmt::format("case {} failed: {}", index + 1, entry.failure));
    }
    out.close();
    // The record goes first: a result without one could not be told from a stranger's file.
    write_record(failed, unfinished, checksum);
    out.commit();
    if (unfinished == 0) {
      journal.remove();
    } else {
      print_warning(fmt::format(
          "{} of the cases did not finish; the same command tries those again", unfinished));
    }

    if (warned > 0)
      print_warning(fmt::format("{} of the cases have warnings; see the warnings column", warned));
    print(fmt::format("{}: {} cases{}, {} failed, from {} solves.\n", request_.out, count_,
                      resumed_ > 0 ? fmt::format(" ({} resumed)", resumed_) : "", failed, solves_));
    if (const auto& list = cases_.list_read()) {
      print(fmt::format("Read the cases {}: {}.\n", list->path,
                        list->summary(units_of(request_.base))));
      for (const std::string& note : list->notes) print(note + "\n");
    }
    if (!cases_.carried_names().empty()) {
      print(fmt::format("Carried through, not read as input: {}.\n",
                        fmt::join(cases_.carried_names(), ", ")));
    }
    return failed;
  }

  const SweepRequest& request_;
  Json base_;
  Shard shard_;
  CaseSet cases_;
  SweepPlan plan_;
  std::string part_;
  std::string identity_;
  size_t count_ = 0;
  size_t resumed_ = 0;
  size_t solves_ = 0;
};

}  // namespace

Json record_of(const std::string& out) {
  std::ifstream stream(out + ".json");
  Json record = Json::parse(stream, nullptr, false);
  return record.is_object() ? record : Json::object();
}

size_t run_sweep(const SweepRequest& request) {
  require_writable("out", request.out);
  if (!request.report.empty()) require_writable("report", request.report);
  if (request.step == "prepare") {
    Sweep(request).prepare_shards();
    return 0;
  }
  if (!request.step.empty() && request.step != "merge") {
    const double index = plain_number(request.step).value_or(0);
    if (index < 1 || index > static_cast<double>(request.shards) || index != std::floor(index))
      throw InputError("step",
                       fmt::format("step = {}: must be prepare, merge or a number from 1 to {}",
                                   shown(request.step), request.shards));
    // The report and the leave to overwrite are for the whole.
    SweepRequest part = request;
    part.shard = fmt::format("{}/{}", static_cast<size_t>(index), request.shards);
    part.out = shard_path(request, static_cast<size_t>(index));
    part.overwrite = false;
    require_folder("out", request.out + ".shards");
    return Sweep(part).run();
  }
  const size_t failed = request.step.empty() ? Sweep(request).run() : Sweep(request).merge();
  if (!request.report.empty()) {
    write_file("report", request.report,
               sweep_document({request.out}, request.command, units_of(request.base)).html());
  }
  return failed;
}

}  // namespace weldcrack::apps
