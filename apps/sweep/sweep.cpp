#include "apps/sweep/sweep.hpp"

#include <fmt/ranges.h>

#include <filesystem>

#include "apps/input/data_files.hpp"
#include "apps/output/files.hpp"
#include "apps/output/progress.hpp"
#include "apps/sweep/checksum.hpp"
#include "apps/sweep/journal.hpp"
#include "apps/sweep/shard_tag.hpp"
#include "apps/sweep/worker.hpp"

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

/// Writes three files: OUT.partial while it runs, then OUT, and OUT.json to say what OUT holds.
class Sweep {
 public:
  explicit Sweep(const SweepRequest& request)
      : request_(request),
        base_(resolved(request.base)),
        shard_(request.shard.empty() ? Shard{} : parse_shard(request.shard)),
        cases_(request.base, list_of(request), request.varied),
        plan_(request.command, cases_, shard_),
        identity_(plan_.fingerprint() + (request.shard.empty()
                                             ? ""
                                             : fmt::format(" {}/{}", shard_.index, shard_.count))) {
    for (const std::string& warning : cases_.warnings()) print_warning(warning);
    for (const auto& group : plan_.groups()) count_ += group.size();
  }

  size_t run() {
    if (!request_.overwrite) {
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

 private:
  /// The failures of this very sweep, if OUT holds it. Throws rather than lose anything else.
  [[nodiscard]] std::optional<size_t> earlier_result() const {
    std::error_code error;
    std::ifstream stream(record_path());
    const Json record = Json::parse(stream, nullptr, false);
    const bool ours = record.is_object() && record.contains("fingerprint");
    const auto refuse = [](const std::string& path) {
      return InputError(fmt::format(
          "out: {} exists, and is not the result of this input; choose another --out, or "
          "give --overwrite to replace it",
          path));
    };
    if (std::filesystem::exists(record_path(), error) && !ours) throw refuse(record_path());
    if (std::filesystem::file_size(request_.out, error) == 0 || error) return std::nullopt;
    if (!ours || record.at("fingerprint") != identity_ ||
        record.value("checksum", "") != Checksum().add_file(request_.out).hex()) {
      throw refuse(request_.out);
    }
    const size_t failed = record.value("failed", 0);
    print(fmt::format(
        "{} holds this sweep already: {} cases, {} failed. --overwrite runs it again.\n",
        request_.out, count_, failed));
    return failed;
  }

  [[nodiscard]] std::string record_path() const { return request_.out + ".json"; }

  void solve(Journal& journal) {
    resumed_ = journal.finished();
    Progress progress(count_, resumed_);
    Work work{
        plan_.groups(),
        [&](size_t index) { return rows_request(request_.command, cases_.settings(index)); },
        [&](size_t index, const Json& answer) {
          journal.append({index, answer.value("error", ""),
                          !answer.value("warnings", Json()).empty(), plan_.lines(index, answer)});
          solves_ += answer.value("solves", 0);
          progress.advance();
        }};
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
    write(plan_.header() + (sharded ? ",shard\n" : "\n"));
    size_t failed = 0;
    size_t warned = 0;
    for (size_t index = 0; index < cases_.size(); ++index) {
      if (!journal.has(index)) continue;
      const Journal::Entry entry = journal.read(index);
      for (const std::string& line : entry.lines) write(line + ending);
      warned += entry.warned ? 1 : 0;
      if (!entry.failure.empty() && ++failed <= failures_shown)
        print_warning(fmt::format("case {} failed: {}", index + 1, entry.failure));
    }
    out.close();
    // The record goes first: a result without one could not be told from a stranger's file.
    const Json record{{"format_version", format_version},
                      {"command", "sweep " + request_.command},
                      {"units", units_of(request_.base).name()},
                      {"input", base_},
                      {"warnings", cases_.warnings()},
                      {"varied", cases_.varied_keys()},
                      {"cases", count_},
                      {"failed", failed},
                      {"fingerprint", identity_},
                      {"checksum", checksum.hex()}};
    write_file("out", record_path(), json_text(record, 2) + "\n");
    out.commit();
    journal.remove();

    if (warned > 0)
      print_warning(fmt::format("{} of the cases have warnings; see the warnings column", warned));
    print(fmt::format("{}: {} cases{}, {} failed, from {} solves.\n", request_.out, count_,
                      resumed_ > 0 ? fmt::format(" ({} resumed)", resumed_) : "", failed, solves_));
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
  std::string identity_;
  size_t count_ = 0;
  size_t resumed_ = 0;
  size_t solves_ = 0;
};

}  // namespace

size_t run_sweep(const SweepRequest& request) {
  require_writable("out", request.out);
  if (!request.report.empty()) require_writable("report", request.report);
  const size_t failed = Sweep(request).run();
  if (!request.report.empty()) {
    write_file("report", request.report,
               sweep_report(request.out, request.command, units_of(request.base)));
  }
  return failed;
}

}  // namespace weldcrack::apps
