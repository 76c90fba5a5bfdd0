#include "core/io/import/3mf/package.h"

#include "core/io/import/common/messages.h"
#include "core/io/import/common/text.h"

#include <QDir>
#include <QUrl>

namespace frisket::importer::threemf {

Package::Package(Archive archive, ImportJob& job) : m_archive(std::move(archive)), m_job(job) {
    for (const Archive::Path& path : m_archive.files())
        m_paths.insert(normalName(decodeText(path.native())), path);
}

QString Package::normalName(const QString& written) {
    const QString decoded = QUrl::fromPercentEncoding(written.toUtf8()).replace(u'\\', u'/');
    return QDir::cleanPath(decoded.startsWith(u'/') ? decoded : u'/' + decoded)
        .normalized(QString::NormalizationForm_C)
        .toLower();
}

Result<std::string> Package::read(const QString& name) const {
    return m_job.counted(
        m_archive.read(m_paths.value(m_paths.contains(name) ? name : normalName(name), name.toStdString())));
}

Result<xml::Document> Package::readXml(const QString& name) const {
    return read(name).and_then([&](std::string bytes) {
        return xml::Document::parse(std::move(bytes)).map_error([&](const Error& error) {
            return Error{tr("its part “%1” %2").arg(name, error.message)};
        });
    });
}

QString Package::rootModel() const {
    if (const Result<xml::Document> relationships = readXml("/_rels/.rels"))
        for (const xml::Element& entry : relationships->root())
            if (const QString target = decodeText(xml::attribute(entry, "Target"));
                xml::attribute(entry, "Type").ends_with("/3dmodel") && has(target))
                return normalName(target);
    QString chosen; // Some writers leave the relationship out, or misspell it.
    for (const QString& name : names())
        if (name.endsWith(u".model") && (chosen.isEmpty() || name.endsWith(u"/3dmodel.model")))
            chosen = name;
    return chosen;
}

std::uint32_t toIndex(std::string_view text) {
    const std::int64_t value = parseInteger(text).value_or(-1);
    return value >= 0 && value < noIndex ? std::uint32_t(value) : noIndex;
}

} // namespace frisket::importer::threemf
