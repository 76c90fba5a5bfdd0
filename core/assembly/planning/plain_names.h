#pragma once

#include <QString>

#include <cstdint>

namespace frisket::planning {

/// What a name says that a piece is.
enum class Role : std::uint8_t { Unknown, Screw, Nut, Washer, Shaft, Bearing, Belt, Base, Cover };
Role roleOfName(const QString& name);

/// "Bolt" for "Bolt 12" and "Bolt_012". A size, as in "M4x12", stays.
QString withoutRunningNumber(const QString& name);

/// A part's name as a sentence would have it.
struct PlainName {
    /// "hex nut" and "M6" from "Hex Nut, 1A, DIN,M6x1", and "engine mount" from "01_04-engine_mount_Standard v7".
    static PlainName of(const QString& name);

    /// "the hex nut" or "the hex nuts", but "part 3".
    QString definite(std::size_t count) const;
    /// "4 hex nuts M6", or with one "the hex nut M6".
    QString counted(std::size_t count) const;

    QString noun;
    QString size; ///< Of a fastener, if the name has one.

    bool operator==(const PlainName&) const = default;
};

} // namespace frisket::planning
