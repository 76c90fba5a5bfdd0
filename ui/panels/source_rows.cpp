#include "core/scene/pieces.h"
#include "ui/panels/property_forms.h"
#include "ui/text.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

#include <set>

namespace frisket {
namespace {

constexpr qsizetype mostLines = 500;

/// A line for each member, indented by its depth.
void appendLines(QStringList& lines, const QString& indent, const QString& name, const QJsonValue& value) {
    if (lines.size() >= mostLines)
        return;
    const QJsonArray items = value.toArray();
    const bool isList = !items.isEmpty() && items.first().isObject();
    if (!value.isObject() && !isList) {
        const QString json = QString::fromUtf8(QJsonDocument(QJsonArray{value}).toJson(QJsonDocument::Compact));
        const QString text = value.isString() ? value.toString() : json.mid(1).chopped(1);
        constexpr qsizetype longest = 1000;
        lines << indent + (name.isEmpty() ? name : name + QStringLiteral(": ")) +
                     (text.size() > longest ? text.left(longest) + u'…' : text);
        return;
    }
    if (!name.isEmpty())
        lines << indent + name;
    const QString inner = name.isEmpty() ? indent : indent + QStringLiteral("    ");
    const QJsonObject members = value.toObject();
    for (auto member = members.begin(); member != members.end(); ++member)
        appendLines(lines, inner, member.key(), member.value());
    for (qsizetype index = 0; index < items.size(); ++index)
        appendLines(lines, inner, QString::number(index + 1), items[index]);
}

/// Its own, its mesh's and its materials'.
QList<Extras> extrasOf(const Object& object) {
    QList<Extras> all{object.extras, object.meshExtras};
    for (const MaterialRef& material : object.materials)
        if (!all.contains(material->extras))
            all << material->extras;
    all.removeAll(Extras());
    return all;
}

/// The nearest object at or above the active one that has extras: formats such as IFC put them on a part's group.
const Object* describedObject(const Document& document) {
    const Scene& scene = document.scene();
    for (ObjectId id = document.selection().active(); id != ObjectId::None; id = scene.parent(id))
        if (!extrasOf(scene.object(id)).isEmpty())
            return &scene.object(id);
    return nullptr;
}

QString extrasText(const Document& document) {
    const Object& object = *describedObject(document);
    const bool isOwn = &object == &document.scene().object(document.selection().active());
    QStringList lines = isOwn ? QStringList() : QStringList{Text::tr("Of its group, %1:").arg(object.name)};
    for (const Extras& extras : extrasOf(object))
        appendLines(lines, {}, {}, QJsonDocument::fromJson('[' + extras + ']').array().at(0));
    return lines.join(u'\n') + (lines.size() >= mostLines ? QStringLiteral("\n…") : QString());
}

QString creditsOf(const Scene& scene, ObjectSpan ids) {
    std::set<const Provenance*> seen;
    QStringList credits;
    for (const ObjectId id : ids)
        if (const ProvenanceRef& provenance = scene.object(id).provenance;
            provenance && seen.insert(provenance.get()).second)
            credits << provenance->credit();
    credits.removeAll(QString());
    credits.removeDuplicates();
    return credits.join(QStringLiteral("\n\n"));
}

/// Gives the credits of the active object and all under it, or with nothing selected those of the whole scene.
std::function<QString()> creditReader(Form& form, const Document& document) {
    const auto known = std::make_shared<std::optional<QString>>();
    QObject::connect(&document, &Document::treeChanged, &form, [known] { known->reset(); });
    QObject::connect(&document, &Document::selectionChanged, &form, [known] { known->reset(); });
    return [known, &document] {
        const Scene& scene = document.scene();
        if (const ObjectId active = document.selection().active(); !*known)
            *known = creditsOf(scene, active == ObjectId::None ? scene.all() : scene.withDescendants({&active, 1}));
        return **known;
    };
}

/// Of the active object, or of the piece that it is a body of. Empty if there is none.
Product productOf(const Document& document) {
    const Scene& scene = document.scene();
    ObjectId id = document.selection().active();
    if (id != ObjectId::None && !scene.object(id).product)
        id = pieceOf(scene, id);
    return id != ObjectId::None && scene.object(id).product ? *scene.object(id).product : Product();
}

} // namespace

Form::Condition addSourceRows(Form& form, Document& document) {
    const auto addProductRow = [&](const Field& field, QString Product::*member) {
        const auto read = [&document, member] { return productOf(document).*member; };
        form.showWhen([read] { return !read().isEmpty(); });
        form.addParagraph(field, read);
    };
    addProductRow({"productName", Text::tr("Product")}, &Product::name);
    addProductRow({"productPartNumber", Text::tr("Part number")}, &Product::partNumber);
    addProductRow({"productDescription", Text::tr("Description")}, &Product::description);
    addProductRow({"productInstance", Text::tr("Instance"), Text::tr("The name of this one use of the product")},
                  &Product::instanceName);

    const std::function<QString()> credit = creditReader(form, document);
    form.showWhen([credit] { return !credit().isEmpty(); });
    form.addPassage({"sourceCredit", Text::tr("Credit")}, credit);
    form.showWhen([&document] { return describedObject(document) != nullptr; });
    form.addPassage({"objectExtras", Text::tr("Extras")}, [&document] { return extrasText(document); });
    return [credit, &document] {
        return describedObject(document) != nullptr || !credit().isEmpty() || productOf(document) != Product();
    };
}

} // namespace frisket
