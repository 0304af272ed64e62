#include <fmt/format.h>

#include "apps/sweep/journal.hpp"
#include "apps/sweep/worker_pool.hpp"
#include "tests/support/program.hpp"

namespace weldcrack::test::sweep_test {
namespace {

TEST_SUITE_BEGIN("sweep");

const std::string grid =
    "sweep sif --joint cruciform-lc --thickness 16 --at 0.1,0.5 --vary leg=6:16:6 --vary "
    "crack=root,toe ";
const std::string longer =
    "sweep sif --joint cruciform-nlc --thickness 16 --at 0.1,0.5 --vary leg=6:16:40 --jobs 1 ";

/// Starts a sweep in the background, and waits until it has saved a few cases.
std::string under_way(const std::string& arguments) {
  return "set -m; weldcrack " + arguments + " --out k.csv & sweep=$!; for i in $(seq 3000); do " +
         "(( $(cat k.csv.partial 2>/dev/null | wc -l) >= 4 )) && break; sleep 0.01; done; ";
}

TEST_CASE("a sweep's rows are the single runs', in order, for any number of workers") {
  const Scratch scratch;
  scratch.ok(grid + "--jobs 1 --out one.csv");
  scratch.ok(grid + "--jobs 3 --out three.csv --report page.html");
  CHECK(scratch.read("one.csv") == scratch.read("three.csv"));
  CHECK_MENTIONS(scratch.read("page.html"), "against leg");
  const Json rows = csv_objects(scratch.read("one.csv"));
  REQUIRE(rows.size() == 24);
  CHECK(rows[7].at("case") == 4);
  CHECK(rows[7].at("status") == "ok");
  CHECK(rows[7].at("K") ==
        within(
            result_of("sif", "joint=cruciform-lc thickness=16 leg=8 at=0.5").at("curve")[0].at("K"),
            1e-9));
}

TEST_CASE("cases that differ in scale, load, flaw or law share one solve") {
  const Scratch scratch;
  scratch.write("list.csv",
                "id,thickness,leg,cycles\n=A1,10,6,1\n<b>,25,15,2\nc,5/8 in,3/8 in,3\n");
  CHECK_MENTIONS(
      scratch.ok("sweep life --joint cruciform-nlc --toe-cracks all --path straight --cases "
                 "list.csv --vary initial-depth=0.1,0.2 --vary stress-range=50,100 --vary "
                 "law=barsom,bs7910-mean --out n.csv --report page.html"),
      "24 cases, 0 failed, from 1 solves");
  const Json rows = csv_objects(scratch.read("n.csv"));
  CHECK(rows[0].at("id") == "'=A1");
  CHECK(rows[23].at("input_cycles") == 3);
  CHECK(rows[23].at("cycles") ==
        within(result_of("life",
                         "joint=cruciform-nlc thickness=15.875 leg=9.525 initial-depth=0.2 "
                         "stress-range=100 law=bs7910-mean toe-cracks=all path=straight")
                   .at("cycles"),
               1e-9));
  CHECK(scratch.read("page.html").find("<b>") == std::string::npos);
  CHECK_MENTIONS(
      scratch.ok(
          "sweep stress --joint stiffener --cases list.csv --compare no --depths 1,2 --out s.csv"),
      "from 2 solves");
  CHECK(csv_objects(scratch.read("s.csv")).at(5).at("hot_spot") == within(1, 0.05));
}

TEST_CASE("a bad case gets a row with its reason, and the rest go on") {
  const Scratch scratch;
  CHECK(scratch
            .run("sweep sif --joint stiffener --thickness 16 --at 0.1 --vary leg=8,-1,wide,9 --out "
                 "k.csv")
            .status == 1);
  const Json rows = csv_objects(scratch.read("k.csv"));
  REQUIRE(rows.size() == 4);
  CHECK_MENTIONS(rows[1].at("status").dump(), "failed: leg = '-1'");
  CHECK(rows[2].at("K") == "");
  CHECK(rows[3].at("status") == "ok");
}

TEST_CASE("a task that hangs, kills its worker or garbles its answer fails alone") {
  const std::vector<std::string> tasks{"fine", "hang", "fine", "die", "garble", "fine"};
  std::vector<Json> answers(tasks.size());
  apps::run_pool({{{0, 1, 2}, {3, 4, 5}},
                  [&](size_t i) { return Json(tasks[i]); },
                  [&](size_t i, Json answer) { answers[i] = std::move(answer); }},
                 {{"bash", "-c", R"(echo; while read -r task; do case $task in
                     *hang*) exec sleep 60;; *die*) kill -KILL $$;; *garble*) echo oops;; *) echo '{"done":1}';; esac; done)"},
                  2,
                  2});
  for (const size_t fine : {0, 2, 5}) CHECK(answers[fine].contains("done"));
  CHECK_MENTIONS(answers[1].at("error").dump(), "timeout");
  CHECK_MENTIONS(answers[3].at("error").dump(), "signal 9");
  CHECK_MENTIONS(answers[4].at("error").dump(), "garbled");
  CHECK_THROWS(apps::run_pool({{{0}}, {}, {}}, {{"false"}}));
}

TEST_CASE("after Ctrl-C, a kill or a full disk, the same command finishes the same file") {
  const Scratch scratch;
  scratch.ok(longer + "--out whole.csv");
  for (const std::string& stop :
       {under_way(longer) + "kill -INT -- -$sweep; wait $sweep",
        under_way(longer) +
            "kill -KILL $sweep; wait $sweep; printf 'torn line' >> k.csv.partial; false",
        "ulimit -f 3; weldcrack " + longer + "--out k.csv"}) {
    CAPTURE(stop);
    CHECK(scratch.shell("rm -f k.csv*; " + stop).status == 1);
    CHECK(scratch.read("k.csv").empty());
    const std::string saved = scratch.read("k.csv.partial");
    CHECK_MENTIONS(scratch.refused(longer + "--poisson 0.25 --out k.csv"), "different input");
    CHECK(scratch.read("k.csv.partial") == saved);
    CHECK_MENTIONS(scratch.ok(longer + "--out k.csv"), "resumed");
    CHECK(scratch.read("k.csv") == scratch.read("whole.csv"));
  }
  CHECK(scratch.names() ==
        std::vector<std::string>{"k.csv", "k.csv.json", "whole.csv", "whole.csv.json"});
}

TEST_CASE("a case whose worker was killed is tried again, and a refused one is not") {
  const Scratch scratch;
  const std::string sweep =
      "sweep sif --joint cruciform-nlc --thickness 16 --at 0.1,0.5 --vary leg=6:16:40 --vary "
      "poisson=0.3,0.6 --jobs 1 ";
  CHECK(scratch.run(sweep + "--out whole.csv").status == 1);
  CHECK(Json::parse(scratch.read("whole.csv.json")).at("unfinished") == 0);
  scratch.write("children.sh", "cat /proc/$1/task/*/children");
  CHECK(scratch.shell(under_way(sweep) + "kill -KILL $(bash children.sh $sweep); wait $sweep")
            .status == 1);
  const Json record = Json::parse(scratch.read("k.csv.json"));
  CHECK(record.at("unfinished") == 1);
  CHECK_MENTIONS(scratch.read("k.csv"), "signal 9");
  CHECK_MENTIONS(scratch.run(sweep + "--out k.csv").output, "(79 resumed)");
  CHECK(scratch.read("k.csv") == scratch.read("whole.csv"));
  CHECK(scratch.read("k.csv.partial").empty());
  CHECK_MENTIONS(scratch.run(sweep + "--out k.csv").output, "already");
}

TEST_CASE("an earlier result is replaced only when asked") {
  const Scratch scratch;
  scratch.write("s.csv", "range,count\n100,1\n");
  const std::string sweep =
      "sweep life --joint stiffener --thickness 16 --vary leg=8,9 --spectrum s.csv --out n.csv";
  scratch.ok(sweep);
  const std::string first = scratch.read("n.csv");
  CHECK_MENTIONS(scratch.ok(sweep), "already");
  scratch.write("s.csv", "range,count\n120,1\n");
  CHECK_MENTIONS(scratch.refused(sweep), "--overwrite");
  CHECK(scratch.read("n.csv") == first);
  scratch.ok(sweep + " --overwrite");
  CHECK(scratch.read("n.csv") != first);

  const apps::Finished second = scratch.shell(under_way(longer) + "kill -STOP $sweep; weldcrack " +
                                              longer + "--out k.csv; kill -KILL $sweep");
  CHECK_MENTIONS(second.errors, "another sweep is writing");
}

TEST_CASE("a result without its record is known by its rows") {
  const Scratch scratch;
  const std::string sweep = "sweep sif --joint plate --vary thickness=8,9 --at 0.1 --out k.csv";
  scratch.ok(sweep);
  const std::string result = scratch.read("k.csv");
  const std::string record = scratch.read("k.csv.json");
  REQUIRE(scratch.shell("rm k.csv.json").status == 0);
  CHECK_MENTIONS(scratch.refused(sweep + " --stress 2"), "--overwrite");
  scratch.write("k.csv", result + "a note\n");
  CHECK_MENTIONS(scratch.refused(sweep), "--overwrite");
  CHECK(scratch.names() == std::vector<std::string>{"k.csv"});
  scratch.write("k.csv", result);
  scratch.ok(sweep);
  CHECK(scratch.read("k.csv") == result);
  CHECK(scratch.read("k.csv.json") == record);
}

TEST_CASE("shards merge into the whole sweep's file, and a wrong set is refused") {
  const Scratch scratch;
  scratch.ok(grid + "--out whole.csv");
  for (const std::string i : {"1", "2", "3"})
    scratch.ok(std::string(grid).append("--shard " + i + "/3 --out ").append(i));
  scratch.ok("merge 3 1 2 --out merged.csv");
  CHECK(scratch.read("merged.csv") == scratch.read("whole.csv"));

  scratch.ok(grid + "--poisson 0.25 --shard 2/3 --out other");
  scratch.ok(grid + "--shard 2/4 --out quarter");
  const std::string second = scratch.read("2");
  scratch.write("cut", second.substr(0, second.rfind('\n', second.size() - 2) + 1));
  for (const auto& [files, message] :
       {std::pair{"1 3", "missing shards, of 3: 2"}, std::pair{"1 2 2 3", "doubled"},
        std::pair{"1 other 3", "mismatched"}, std::pair{"1 quarter 3", "mismatched"},
        std::pair{"1 cut 3", "cut short"}, std::pair{"whole.csv", "not a shard"}}) {
    CHECK_MENTIONS(scratch.refused(std::string("merge --out bad.csv ") + files), message);
  }
  CHECK(scratch.read("bad.csv").empty());
  CHECK_MENTIONS(scratch.refused("merge 1 2 3 --out other"), "--overwrite");
  CHECK_MENTIONS(scratch.refused(grid + "--shard 0/3 --out zero"), "shard = '0/3'");
}

TEST_CASE(
    "the GNU parallel example gives the same file as one sweep, with more shards than cases") {
  const Scratch scratch;
  const std::string sweep =
      " life --cases $SOURCE/examples/joints.csv --initial-depth 0.1 --stress-range 80 --law "
      "barsom";
  const apps::Finished finished =
      scratch.shell("HOME=$PWD $SOURCE/examples/sweep_parallel.sh 5 merged.csv" + sweep);
  REQUIRE_MESSAGE(finished.status == 0, finished.errors);
  scratch.ok("sweep" + sweep + " --out whole.csv");
  CHECK(scratch.read("merged.csv") == scratch.read("whole.csv"));
}

TEST_CASE("the cluster scripts refuse old shards, and overwrite and report on the whole") {
  const Scratch scratch;
  // A stand-in for Slurm, which runs each job at once.
  scratch.write("sbatch", R"script(#!/usr/bin/env bash
last=1
while [ "$1" != /dev/stdin ]; do [ "$1" != --array ] || last=${2#1-}; shift; done
job=$(cat)
for i in $(seq "$last"); do SLURM_ARRAY_TASK_ID=$i bash -c "$job" job "${@:2}" >&2; done
echo 1
)script");
  for (const std::string script : {"sweep_parallel.sh", "sweep_slurm.sh"}) {
    CAPTURE(script);
    const auto run = [&](const std::string& before, const std::string& more) {
      return scratch.shell(
          fmt::format("chmod +x sbatch; {}; HOME=$PWD PATH=$PWD:$PATH $SOURCE/examples/{} 2 n.csv "
                      "life --joint stiffener --thickness 16 "
                      "--initial-depth 0.1 --law barsom --vary leg=8,9,10 {}",
                      before, script, more));
    };
    REQUIRE(run("rm -rf n.*", "--stress-range 80").status == 0);
    const double slow = csv_objects(scratch.read("n.csv")).at(2).at("cycles");
    CHECK(run(":", "--stress-range 80").status == 0);
    CHECK(run(":", "--stress-range 160").status == 2);
    const apps::Finished stale = run("rm n.csv", "--stress-range 160");
    CHECK(stale.status == 2);
    CHECK_MENTIONS(stale.errors, "different input");
    CHECK(scratch.read("n.csv").empty());
    CHECK(run("echo old > n.csv", "--stress-range 160 --overwrite --report n.html").status == 0);
    CHECK(csv_objects(scratch.read("n.csv")).at(2).at("cycles") == within(slow / 8, 1e-8));
    CHECK_MENTIONS(scratch.read("n.html"), "3 cases");
  }
  CHECK_MENTIONS(
      scratch.refused("sweep life --joint stiffener --thickness 16 --vary leg=8,9,10 "
                      "--stress-range 80 --out n.csv --overwrite --shards 2 --step merge"),
      "mismatched shard");
}

TEST_CASE("a journal keeps its sound cases, and one that cannot be read is left alone") {
  const Scratch scratch;
  const std::string path = scratch.path("k.partial");
  {
    apps::Journal journal(path, "sweep", 3, false);
    for (const size_t index : {0, 1, 2}) journal.append({index, "", false, {"row"}});
  }
  std::string bytes = scratch.read("k.partial");
  bytes[bytes.find("row")] = 'x';
  scratch.write("k.partial", bytes);
  {
    const apps::Journal journal(path, "sweep", 3, false);
    CHECK(journal.finished() == 2);
    CHECK(journal.read(2).lines.at(0) == "row");
  }
#ifndef __SANITIZE_ADDRESS__
  REQUIRE(scratch.shell(under_way(longer) + "kill -KILL $sweep; wait $sweep").status != 0);
  const std::string saved = scratch.read("k.csv.partial");
  const apps::Finished failed =
      scratch.shell("LD_PRELOAD=" FAILING_READS " weldcrack " + longer + "--out k.csv");
  CHECK(failed.status == 1);
  CHECK_MENTIONS(failed.errors, "could not be read, and is left as it is");
  CHECK(scratch.read("k.csv.partial") == saved);
#endif
}

TEST_CASE("another version's result is kept until it may be overwritten") {
  const Scratch scratch;
  REQUIRE(scratch.shell("cp $SOURCE/tests/data/format1/k.csv* .").status == 0);
  const std::string stored = scratch.read("k.csv");
  const std::string again =
      "sweep sif --joint stiffener --thickness 16 --at 0.1 --vary leg=8,9 --out k.csv";
  CHECK_MENTIONS(scratch.refused(again), "--overwrite");
  CHECK(scratch.read("k.csv") == stored);
  scratch.ok(again + " --overwrite");
  CHECK(csv_objects(scratch.read("k.csv"))[1].at("K") ==
        within(csv_objects(stored)[1].at("K"), 0.002));
}

TEST_SUITE_END();

}  // namespace
}  // namespace weldcrack::test::sweep_test
