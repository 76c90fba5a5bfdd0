#pragma once

#include "core/io/import/common/archive.h"
#include "core/io/import/common/import_job.h"
#include "core/io/import/common/xml.h"

#include <QMap>

namespace frisket::importer::threemf {

/// The parts of a 3MF file, by the names that its XML gives them: in any letter case, percent-encoded or not.
class Package {
public:
    Package(Archive archive, ImportJob& job);

    /// In lower case, each with a slash in front.
    QStringList names() const { return m_paths.keys(); }
    static QString normalName(const QString& written);
    bool has(const QString& name) const { return m_paths.contains(normalName(name)); }
    Result<std::string> read(const QString& name) const;
    Result<xml::Document> readXml(const QString& name) const;
    /// The name of the model that holds the build; empty if there is none.
    QString rootModel() const;

private:
    Archive m_archive;
    ImportJob& m_job;
    QMap<QString, Archive::Path> m_paths;
};

/// An id or an index. Anything else gives `noIndex`.
std::uint32_t toIndex(std::string_view text);
constexpr std::uint32_t noIndex = std::uint32_t(-1);

} // namespace frisket::importer::threemf
