#pragma once

#include <QStringList>

namespace frisket::importer {

/// Translates an import message. Messages give the cause only; `loadFile` adds the file's name.
QString tr(const char* text);

QString tooManyElements();
QString tooManyObjects();
QString nestedTooDeeply();
QString unpacksPastTheLimit();
QString outOfMemory();
QString onlyInWorker();
QString importerCrashed(const QString& how);
/// For a format or a version that is recognised, with what its program can export instead.
QString notRead(const QString& kind, const QString& instead);

/// Shortened, and without control codes: a message can quote the model, which must not get them through to a terminal.
QString presentable(const QString& message);

/// The first few in quotation marks, and the number of the others.
QString quotedList(const QStringList& names);

/// These two are warnings.
QString missingObject(const QString& name);
QString modifiersAreHidden();

/// Counts one kind of fault in a text file, so that a million bad lines give one warning.
class LineFaults {
public:
    void add(std::size_t line) { m_firstLine = m_count++ == 0 ? line : m_firstLine; }
    /// Adds `what` with the count and the first line, if there was any fault.
    void report(const QString& what, QStringList& warnings) const;

private:
    std::size_t m_count = 0;
    std::size_t m_firstLine = 0;
};

} // namespace frisket::importer
