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

QString unpacksPastTheLimit() {
    return tr("it unpacks to more than the limit of %1 GB").arg(limits::unpackedBytes / 1'000'000'000);
}

QString presentable(const QString& message) {
    constexpr qsizetype longestText = 2000;
    QString shown = message.left(longestText);
    for (QChar& letter : shown)
        letter = letter.category() == QChar::Other_Control ? u' ' : letter;
    return shown;
}

QString onlyInWorker() {
    return tr("only the import process reads it");
}

QString outOfMemory() {
    return tr("reading it takes too much memory for this computer, or for a file of its size");
}

QString importerCrashed(const QString& how) {
    return tr("the importer crashed (%1). That is a fault in Frisket, and the file may well be sound; another format "
              "may open")
        .arg(how);
}

QString quotedList(const QStringList& names) {
    constexpr qsizetype mostNamed = 8;
    const QString first = u'“' + names.mid(0, mostNamed).join(u"”, “") + u'”';
    return names.size() > mostNamed ? first + ", " + tr("and %1 more").arg(names.size() - mostNamed) : first;
}

QString notRead(const QString& kind, const QString& instead) {
    return tr("Frisket does not read %1 files; export %2 instead").arg(kind, instead);
}

QString missingObject(const QString& name) {
    return tr("“%1” is placed, but the file does not hold it.").arg(name);
}

QString modifiersAreHidden() {
    return tr("The slicer's modifiers, negative volumes and support blockers are hidden, and cut nothing out.");
}

void LineFaults::report(const QString& what, QStringList& warnings) const {
    if (m_count > 0)
        warnings << tr("%1: %2, the first on line %3.").arg(what).arg(m_count).arg(m_firstLine);
}

} // namespace frisket::importer
