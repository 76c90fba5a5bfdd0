#include "core/io/import/common/side_files.h"

#include "core/io/import/common/text.h"

#include <QRegularExpression>
#include <QUrl>

#include <deque>

namespace frisket::importer {
namespace {

using Path = SideFiles::Path;

constexpr qsizetype longestPath = 4096;
// A model in the home folder must not set off a walk of the whole disk.
constexpr int searchDepth = 3;
constexpr qsizetype searchEntries = 20'000;

QString folded(const QString& name) {
    return name.normalized(QString::NormalizationForm_C).toCaseFolded();
}

/// The paths that the text may stand for, with forward slashes.
QStringList readingsOf(const QString& written) {
    static const QRegularExpression quotes(QStringLiteral(R"(^(["'])(.*)\1$)"));
    static const QRegularExpression fileScheme(QStringLiteral("^file:(//(localhost)?)?"),
                                               QRegularExpression::CaseInsensitiveOption);
    static const QRegularExpression otherScheme(QStringLiteral("^[A-Za-z][A-Za-z0-9+.-]+://"));
    const QString path = written.trimmed().replace(quotes, QStringLiteral("\\2")).remove(fileScheme);
    if (path.size() > longestPath || path.contains(otherScheme))
        return {};
    QStringList readings{path, QUrl::fromPercentEncoding(path.toUtf8()), QString(path).replace("\\ ", " ")};
    for (QString& reading : readings)
        reading.replace(u'\\', u'/');
    readings.removeDuplicates();
    readings.removeIf([](const QString& reading) { return reading.contains(QChar(0)); });
    return readings;
}

} // namespace

bool SideFiles::isRegularFile(const Path& path) const {
    std::error_code ignored;
    return m_archive ? m_archive->hasFile(path) : std::filesystem::is_regular_file(path, ignored);
}

bool SideFiles::isFolder(const Path& path) const {
    std::error_code ignored;
    return m_archive ? m_archive->hasFolder(path) : std::filesystem::is_directory(path, ignored);
}

std::optional<Path> SideFiles::find(const QString& written, const Path& from) {
    const auto [known, isNew] = m_found.try_emplace({written, from});
    if (isNew)
        known->second = search(written, from);
    return known->second;
}

std::optional<Path> SideFiles::search(const QString& written, const Path& from) {
    const QStringList readings = readingsOf(written);
    for (const QString& reading : readings)
        if (reading.startsWith(u'/') && isRegularFile(reading.toStdString()))
            return reading.toStdString();
    for (const QString& reading : readings)
        for (QStringList steps = reading.split(u'/', Qt::SkipEmptyParts); !steps.isEmpty(); steps.removeFirst())
            for (const Path& folder : {from, m_modelFolder})
                if (auto found = folder.empty() ? std::nullopt : follow(folder, steps))
                    return found;
    // A whole project may have been copied, with the model in one of its folders and the file in another.
    for (const QString& reading : readings)
        for (QStringList steps = reading.split(u'/', Qt::SkipEmptyParts); steps.size() > 1; steps.removeFirst())
            for (const char* above : {"..", "../.."})
                if (auto found = follow(m_modelFolder / above, steps))
                    return found;
    for (const QString& reading : readings)
        if (const Path found = filesAround().value(folded(reading.section(u'/', -1))); !found.empty())
            return found;
    return std::nullopt;
}

std::optional<Path> SideFiles::findInPlace(const QString& path) {
    const QString slashed = QString(path).replace(u'\\', u'/');
    return follow(slashed.startsWith(u'/') ? "/" : m_modelFolder, slashed.split(u'/', Qt::SkipEmptyParts));
}

const SideFiles::Listing& SideFiles::listing(const Path& folder) {
    const auto [found, isNew] = m_listings.try_emplace(folder);
    if (isNew && m_archive) {
        for (const Path& entry : m_archive->entriesOf(folder))
            found->second.insert(folded(decodeText(entry.filename().native())), entry);
    } else if (isNew) {
        std::error_code error;
        for (std::filesystem::directory_iterator entry(folder, error), end; !error && entry != end;
             entry.increment(error))
            found->second.insert(folded(decodeText(entry->path().filename().native())), entry->path());
    }
    return found->second;
}

std::optional<Path> SideFiles::follow(Path folder, const QStringList& steps) {
    for (const QString& step : steps) {
        if (Path exact = folder / step.toStdString(); isFolder(exact) || isRegularFile(exact)) {
            folder = std::move(exact);
            continue;
        }
        const QList<Path> alike = listing(folder).values(folded(step));
        if (alike.isEmpty())
            return std::nullopt;
        folder = *std::ranges::min_element(alike); // The same choice each time.
    }
    return isRegularFile(folder) ? std::optional(folder) : std::nullopt;
}

const SideFiles::Listing& SideFiles::filesAround() {
    if (m_filesAround)
        return *m_filesAround;
    Listing& files = m_filesAround.emplace();
    std::deque<std::pair<Path, int>> folders{{m_modelFolder, 0}};
    // Downloads often hold `source/model.fbx` beside `textures/`.
    for (const char* name : {"textures", "texture", "tex", "maps", "images", "materials"})
        for (const Path& sibling : listing(m_modelFolder / "..").values(QLatin1String(name)))
            folders.emplace_back(sibling, searchDepth - 1);
    for (qsizetype seen = 0; !folders.empty() && seen < searchEntries; folders.pop_front()) {
        const auto [folder, depth] = folders.front();
        QList<Path> entries = listing(folder).values();
        std::ranges::sort(entries);
        seen += entries.size();
        for (const Path& entry : entries) {
            const QString name = folded(decodeText(entry.filename().native()));
            if (isRegularFile(entry) && !files.contains(name))
                files.insert(name, entry);
            else if (depth < searchDepth && !name.startsWith(u'.') && isFolder(entry))
                folders.emplace_back(entry, depth + 1);
        }
    }
    return files;
}

} // namespace frisket::importer
