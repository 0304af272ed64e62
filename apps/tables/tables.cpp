#include "apps/tables/tables.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "apps/output/csv.hpp"
#include "apps/output/files.hpp"
#include "apps/tables/chapters.hpp"

namespace weldcrack::apps {

void run_tables(const std::string& folder, const PoolOptions& pool) {
  require_folder("out", folder);
  Batch batch;
  const FrankRows rows = ask_frank_rows(batch);
  const std::vector<WriteUp> chapters{frank_tables(rows),          frank_specimens(rows, batch),
                                      frank_meshes(rows),          frank_root_cracks(rows),
                                      frank_toe_cracks(rows),      frank_concentration(rows, batch),
                                      lehigh_concentration(batch), frank_lives(rows, batch),
                                      stiffener_lives(batch),      attachment_lives(batch),
                                      girder_lives(batch),         surface_cracks(batch),
                                      test_series(batch),          basis_lives(batch)};
  batch.solve(pool);

  Findings findings{Document("The published tables, regenerated")};
  findings.report.paragraph(
      "The results of Frank (dissertation, Lehigh University, 1971), Albrecht and Fisher (IABSE "
      "Publications 35, 1975), "
      "NCHRP Report 147 (1974), Zettlemoyer and Fisher (Stress Gradient Correction Factor for "
      "Stress Intensity at Welded "
      "Stiffeners and Cover Plates) and Wessel and Moan (IABSE Congress Report 13, 1988), computed "
      "afresh. Units are "
      "inches and ksi unless stated. Only the papers' text and tables were at hand, so each plot "
      "here shows what the "
      "text says of its figure. Every table is also a CSV file beside this page.");
  for (const WriteUp& write_up : chapters) write_up(findings);

  findings.report.answer(
      fmt::format("{} tables, from {} cases.", findings.tables.size(), batch.size()));
  for (const std::string& line : findings.summary) findings.report.answer(line);
  for (const auto& [name, table] : findings.tables)
    write_file("out", fmt::format("{}/{}.csv", folder, name), csv_table(table));
  write_file("out", folder + "/report.html", findings.report.html());
  print(fmt::format("{}\n\n{} cases solved. {} CSV files and report.html are in {}.\n",
                    fmt::join(findings.summary, "\n"), batch.size(), findings.tables.size(),
                    folder));
}

}  // namespace weldcrack::apps
