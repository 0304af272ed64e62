#pragma once

#include "apps/input/table_layout.hpp"

namespace weldcrack::apps {

/// A column for every key, in the order of the table of keys.
Schema list_schema();

/// Settles which columns of a list of cases are keys. A column that is named as a key, and holds a
/// value that the key takes, is that key. Any other is a note, and loses its place in the layout.
/// Throws InputError for a column that holds such values under a misspelt name.
/// `names_a_file` says whether the sweep names a file outside the list.
void settle_key_columns(const Source& list, const std::string& command, bool names_a_file,
                        TableLayout& layout, Reading& reading);

}  // namespace weldcrack::apps
