#include "core/scene/provenance.h"

#include <QJsonDocument>
#include <QJsonObject>
#include <QStringList>

namespace frisket {

QString Provenance::credit() const {
    QStringList lines{copyright};
    const QJsonObject notes = QJsonDocument::fromJson(assetExtras).object();
    for (const char* key : {"title", "author", "license", "source"})
        lines << notes.value(QLatin1String(key)).toString();
    lines.removeAll(QString());
    return lines.join(u'\n');
}

} // namespace frisket
