#pragma once

#include "core/scene/scene.h"

#include <QHash>
#include <QSet>

namespace frisket {

/// "Box" for "Box 2".
QString withoutNumber(QString name);

/// Hands out names that are not in use: "Box", "Box 2", "Box 3".
class FreeNames {
public:
    /// Among its objects.
    explicit FreeNames(const Scene& scene);
    explicit FreeNames(const std::vector<NamedView>& views);

    QString take(const QString& wanted);

private:
    QSet<QString> m_taken;
    QHash<QString, int> m_tried; ///< By stem, so that many copies of one name stay linear.
};

} // namespace frisket
