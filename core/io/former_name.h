#pragma once

namespace frisket {

/// In an IFC object's extras: its `Class_Name_GlobalId`, by which scripts can also name it.
constexpr const char* formerNameKey = "formerName";

} // namespace frisket
