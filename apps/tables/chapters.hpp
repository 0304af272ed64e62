#pragma once

#include "apps/tables/frank_rows.hpp"
#include "apps/tables/study.hpp"

/// The chapters of the report, in order.
namespace weldcrack::apps {

/// Each write-up keeps a reference to the rows.
WriteUp frank_tables(const FrankRows& rows);
WriteUp frank_specimens(const FrankRows& rows, Batch& batch);
WriteUp frank_meshes(const FrankRows& rows);
WriteUp frank_root_cracks(const FrankRows& rows);
WriteUp frank_toe_cracks(const FrankRows& rows);
WriteUp frank_concentration(const FrankRows& rows, Batch& batch);

WriteUp lehigh_concentration(Batch& batch);
WriteUp frank_lives(const FrankRows& rows, Batch& batch);
WriteUp stiffener_lives(Batch& batch);
WriteUp attachment_lives(Batch& batch);
WriteUp girder_lives(Batch& batch);
WriteUp surface_cracks(Batch& batch);
WriteUp test_series(Batch& batch);
WriteUp basis_lives(Batch& batch);

}  // namespace weldcrack::apps
