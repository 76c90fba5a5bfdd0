#pragma once

#include <QString>

#include <memory>

namespace frisket {

/// What a CAD file says of one use of a product. Any of it may be empty.
struct Product {
    QString name; ///< The object's own name may have a number added, or have been changed by the user.
    QString partNumber;
    QString description;
    QString instanceName; ///< Of this use alone, such as R1.

    void describe(auto& field) {
        field("name", name);
        field("partNumber", partNumber);
        field("description", description);
        field("instance", instanceName);
    }
    bool operator==(const Product&) const = default;
};

using ProductRef = std::shared_ptr<const Product>;

} // namespace frisket
