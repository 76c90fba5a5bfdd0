#include "app/names.h"

#include "app/command.h"
#include "core/io/former_name.h"

#include <QJsonDocument>

#include <algorithm>
#include <numeric>

namespace frisket {
namespace {

/// Letters to add, drop or change, whatever their case.
qsizetype editDistance(const QString& first, const QString& second) {
    const QString a = first.left(100).toCaseFolded();
    const QString b = second.left(100).toCaseFolded();
    std::vector<qsizetype> costs(b.size() + 1);
    std::iota(costs.begin(), costs.end(), 0);
    for (const QChar letter : a) {
        qsizetype diagonal = costs[0]++;
        for (qsizetype at = 0; at < b.size(); ++at) {
            const qsizetype cost = std::min({costs[at] + 1, costs[at + 1] + 1, diagonal + (letter == b[at] ? 0 : 1)});
            diagonal = std::exchange(costs[at + 1], cost);
        }
    }
    return costs.back();
}

} // namespace

Result<ObjectIds> objectsNamed(const Scene& scene, const QString& name) {
    ObjectIds found = scene.all();
    std::erase_if(found, [&](ObjectId id) { return scene.object(id).name != name; });
    if (!found.empty())
        return found;
    for (const ObjectId id : scene.all()) {
        const Object& object = scene.object(id);
        if ((object.product && !name.isEmpty() && object.product->instanceName == name) ||
            (object.extras.contains(formerNameKey) && QJsonDocument::fromJson(object.extras)[formerNameKey] == name))
            found.push_back(id);
    }
    if (!found.empty())
        return found;
    QStringList names;
    for (const ObjectId id : scene.all())
        names << scene.object(id).name;
    return fail(Cli::tr("No object is named \"%1\".").arg(name) + suggestionsFor(name, names));
}

QString suggestionsFor(const QString& wanted, QStringList names) {
    constexpr std::size_t maxOffered = 4;
    names.removeDuplicates();
    std::vector<std::pair<qsizetype, QString>> ranked;
    for (const QString& name : names) {
        const qsizetype distance = editDistance(wanted, name);
        ranked.emplace_back(name.contains(wanted, Qt::CaseInsensitive) ? std::min<qsizetype>(distance, 2) : distance,
                            name);
    }
    std::sort(ranked.begin(), ranked.end());
    QStringList offered;
    for (const auto& [distance, name] : std::span(ranked).first(std::min(ranked.size(), maxOffered)))
        if (distance <= ranked[0].first + 1)
            offered << '"' + name + '"';
    return offered.isEmpty() ? QString() : ' ' + Cli::tr("Did you mean %1?").arg(offered.join(Cli::tr(" or ")));
}

} // namespace frisket
