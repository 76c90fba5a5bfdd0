#include "core/io/former_name.h"
#include "core/io/import/assimp/convert_scene.h"
#include "core/io/import/common/messages.h"
#include "core/io/import/common/text.h"
#include "core/io/import/formats.h"
#include "core/io/import/ifc/mend_ifc4.h"

#include <QJsonDocument>
#include <QJsonObject>

#include <algorithm>
#include <set>

namespace frisket::importer {
namespace ifc {
namespace {

constexpr qsizetype idLength = 22;

/// The file has only capitals. These are the words of the common classes.
QString classOf(std::string_view type) {
    static const QStringList words =
        QStringLiteral("Ifc Air Appliance Assembly Beam Bridge Building Case Chimney Column Covering Curtain "
                       "Distribution Door Duct "
                       "Element Fitting Fixture Flight Flow Footing Furnishing Furniture Light Member Opening Part "
                       "Pile Pipe Plate Proxy Railing "
                       "Ramp Road Roof Sanitary Segment Site Slab Space Stair Standard Storey Terminal Wall Window")
            .split(u' ');
    QString name = decodeText(type).toLower();
    for (const QString& word : words)
        name.replace(word, word, Qt::CaseInsensitive);
    return name;
}

bool hasBody(const File& file, const Entity& product) {
    static const Values unseen{"IFCSPACE",      "IFCOPENINGELEMENT", "IFCOPENINGSTANDARDCASE", "IFCVOIDINGFEATURE",
                               "IFCANNOTATION", "IFCSPATIALZONE",    "IFCVIRTUALELEMENT"};
    const Values shapes = itemsOf(file.at(product.arguments(7)[6]).arguments(3)[2]);
    return std::ranges::count(unseen, product.type) == 0 && std::ranges::any_of(shapes, [&](std::string_view shape) {
               return file.at(shape).arguments(2)[1] == "'Body'";
           });
}

/// Assimp names an object `Class_Name_GlobalId`. That stays on as its former name, for scripts.
Scene withAuthorsNames(const Scene& read, const File& file, bool isMended, QStringList& warnings) {
    std::map<QString, const Entity*> byId;
    for (const auto& [id, entity] : file.entities)
        if (const bool isPlaced = isProduct(file, entity); isPlaced || entity.list.starts_with("('"))
            if (const QString key = textOf(entity.arguments(1)[0]); isPlaced || !byId.contains(key))
                byId[key] = &entity;

    const ObjectIds all = read.all();
    std::vector<bool> hasShape(read.idLimit());
    for (std::size_t at = all.size(); at-- > 0;)
        if (const ObjectId id = all[at]; read.object(id).mesh || hasShape[toIndex(id)])
            hasShape[toIndex(id)] = hasShape[toIndex(read.parent(id))] = true;

    Scene scene;
    std::set<const Entity*> shown;
    ObjectIds copies(read.idLimit(), ObjectId::None);
    for (const ObjectId id : all) {
        Object object = read.object(id);
        const ObjectId parent = copies[toIndex(read.parent(id))];
        const bool isOurSite =
            isMended && read.parent(id) == ObjectId::None && object.name.endsWith(QString(idLength, u'$'));
        if (isOurSite || (isMended && !hasShape[toIndex(id)]))
            continue;
        object.transform = parent == ObjectId::None ? read.world(id) : object.transform;
        QJsonObject hints{{formerNameKey, object.name}};
        const auto found = byId.find(isMended ? object.name.section(u'_', 2) : object.name.right(idLength));
        if (found != byId.end()) {
            const QString kind = isMended ? classOf(found->second->type) : object.name.section(u'_', 0, 0);
            const QString name = textOf(found->second->arguments(3)[2]);
            if (isMended)
                hints[formerNameKey] = kind + u'_' + (name.isEmpty() ? "Unnamed" : name) + u'_' + found->first;
            hints["ifcClass"] = kind;
            hints["GlobalId"] = found->first;
            object.name = name.isEmpty() ? kind.mid(3) : name;
        } else if (object.name == u"IfcMappedItem" && parent != ObjectId::None) {
            object.name = scene.object(parent).name;
        }
        if (hints[formerNameKey] != object.name)
            object.extras = QJsonDocument(hints).toJson(QJsonDocument::Compact);
        if (found != byId.end() && hasShape[toIndex(id)])
            shown.insert(found->second);
        copies[toIndex(id)] = scene.add(std::move(object), parent);
    }
    QStringList missing;
    for (const auto& [key, entity] : byId)
        if (!shown.contains(entity) && hasBody(file, *entity))
            missing << textOf(entity->arguments(3)[2]);
    if (!missing.isEmpty())
        warnings << tr("Elements of this %1 file whose shapes could not be read: %2, such as “%3”. Export it with "
                       "triangulated or faceted shapes.")
                        .arg(file.schema)
                        .arg(missing.size())
                        .arg(missing.first());
    return scene;
}

} // namespace
} // namespace ifc

Result<Scene> readIfc(LocalFile&& model, ImportJob& job) {
    const NarrowText text(model.bytes());
    const Result<ifc::File> file = ifc::File::parse(text.view());
    if (!file)
        return fail(file.error().message);
    const bool isIfc4 = file->schema.startsWith(u"IFC4");
    const std::string mended = isIfc4 ? ifc::asIfc2x3(*file) : std::string();
    job.observer.slowStepsAhead();
    Result<Scene> read = readWithAssimp(isIfc4 ? mended : trimmed(text.view()), {}, job, ".ifc");
    if (isIfc4 && (!read || !hasGeometry(*read)))
        return fail(tr("it is %1, which Frisket reads only in part, and none of its shapes could be read; export it as "
                       "IFC2X3 or glTF")
                        .arg(file->schema));
    if (!read)
        return read;
    if (std::ranges::any_of(file->entities, [](const auto& entry) {
            return entry.second.type == "IFCINDEXEDCOLOURMAP" || entry.second.type == "IFCSURFACESTYLEWITHTEXTURES";
        }))
        job.warnings << tr("Textures, and colours on single faces, were not kept.");
    return ifc::withAuthorsNames(*read, *file, isIfc4, job.warnings);
}

} // namespace frisket::importer
