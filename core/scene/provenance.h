#pragma once

#include <QByteArray>
#include <QString>

#include <memory>

namespace frisket {

/// glTF's `extras`: a JSON value as UTF-8 text, which is kept but not used. Empty for none.
using Extras = QByteArray;

/// What a model's file says of itself. Every object from that file shares it, so it follows them into other scenes.
struct Provenance {
    QString copyright;
    Extras assetExtras;
    Extras fileExtras;
    Extras sceneExtras;

    /// The copyright, then the title, author, licence and source that download sites put in `assetExtras`, a line each.
    QString credit() const;

    bool operator==(const Provenance&) const = default;
};
using ProvenanceRef = std::shared_ptr<const Provenance>;

} // namespace frisket
