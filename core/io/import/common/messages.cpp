#include "core/io/import/common/messages.h"

#include "core/io/file_limits.h"

#include <QCoreApplication>

namespace frisket::importer {

QString tr(const char* text) {
    return QCoreApplication::translate("frisket::importer", text);
}

QString tooManyElements() {
    return tr("it declares more than the limit of %1 million triangles, lines and points")
        .arg(limits::elements / 1'000'000);
}

QString tooManyObjects() {
    return tr("it holds more than the limit of %1 objects").arg(limits::objects);
}

QString nestedTooDeeply() {
    return tr("its objects nest deeper than the limit of %1").arg(limits::nesting);
}

QString outOfMemory() {
    return tr("reading it takes too much memory; it is damaged, or too large for this computer");
}

void LineFaults::report(const QString& what, QStringList& warnings) const {
    if (m_count > 0)
        warnings << tr("%1: %2, the first on line %3.").arg(what).arg(m_count).arg(m_firstLine);
}

} // namespace frisket::importer
