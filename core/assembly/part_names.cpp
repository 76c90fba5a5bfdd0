#include "core/assembly/part_names.h"

#include <QRegularExpression>

#include <algorithm>

namespace frisket {
namespace {

/// One of the words, with or without a running number.
QRegularExpression numbered(const char* words) {
    return QRegularExpression(
        QStringLiteral(R"(^(?:%1)[\s_.\-#]*(?:\d+|\(\d+\))?(?:[\s_.:\-]*[(<\[]?\d+[)>\]]?){0,2}$)")
            .arg(QString::fromUtf8(words)),
        QRegularExpression::CaseInsensitiveOption | QRegularExpression::UseUnicodePropertiesOption);
}

/// These at least tell the parts of one assembly from each other.
bool isNumberedPart(const QString& name) {
    static const QRegularExpression pattern =
        numbered("part|component|komponente|bauteil|teil|pièce|pieza|parte|product|assembly|baugruppe|零件");
    return name.contains(pattern);
}

bool holdsOnlyOne(const Scene& scene, ObjectId id) {
    int count = 0;
    for (const ObjectId child : scene.children(id))
        if (scene.object(child).as<Plain>() && ++count > 1)
            return false;
    return !scene.object(id).mesh;
}

QString ownNameOf(const Object& object) {
    return object.product && !object.product->name.isEmpty() ? object.product->name : object.name;
}

bool hasPlaceholderName(const Object& object) {
    // An author who calls a product 608 means the bearing.
    const QString name = ownNameOf(object);
    const bool isProductCode = object.product && object.product->name.size() >= 3 &&
                               std::ranges::all_of(name, [](QChar letter) { return letter.isDigit(); });
    return !isProductCode && isPlaceholderName(name);
}

} // namespace

bool isPlaceholderName(const QString& name) {
    // Types and the names of modelling features count only with a number: Shell and Body can be real parts.
    static const QRegularExpression always = numbered(
        "solid|compound|compsolid|none|unnamed|noname|untitled|default|defaultobject|object|mesh|node|rootnode|"
        "root|scene|group|geometry|geom|polysurface|partbody|nauo");
    static const QRegularExpression withNumber =
        numbered("body|körper|koerper|corps|cuerpo|corpo|volumenkörper|实体|ボディ|тело|shape|shell|surface|brep|item|"
                 "import(?:ed|iert)?|(?:boss-|cut-)?(?:extrude|revolve|sweep|loft)|swept|extrusion|fillet|chamfer|"
                 "mirror|combine|split|(?:l|cir)pattern");
    static const QRegularExpression endsInNumber(QStringLiteral(R"(\d[)>\]]?$)"));
    static const QRegularExpression shortNumber(QStringLiteral(R"(^#?\d{0,4}$)"));
    const QString text = name.trimmed();
    return text.contains(shortNumber) || text.contains(always) ||
           (text.contains(endsInNumber) && (text.contains(withNumber) || isNumberedPart(text)));
}

QString withoutCopyMark(QString name) {
    static const QRegularExpression mark(QStringLiteral(R"((?<=.)(\.\d{3}| \(\d+\)|(?<=\p{L})00\d)$)"));
    return name.remove(mark);
}

PieceName partNameOf(const Scene& scene, ObjectId id) {
    const QString own = ownNameOf(scene.object(id));
    if (!hasPlaceholderName(scene.object(id)))
        return {own};
    const bool tellsApart = isNumberedPart(own);
    for (ObjectId above = scene.parent(id); above != ObjectId::None; above = scene.parent(above)) {
        if (tellsApart && !holdsOnlyOne(scene, above))
            break;
        if (!hasPlaceholderName(scene.object(above)))
            return {ownNameOf(scene.object(above)), true};
    }
    return {own};
}

QString instanceNameOf(const Scene& scene, ObjectId id) {
    do {
        if (const ProductRef& product = scene.object(id).product; product && !product->instanceName.isEmpty())
            return product->instanceName;
        id = scene.parent(id);
    } while (id != ObjectId::None && holdsOnlyOne(scene, id));
    return {};
}

QString nameOfPiece(const Scene& scene, ObjectId id) {
    QString instance = instanceNameOf(scene, id);
    if (!instance.isEmpty())
        return instance;
    const Object& object = scene.object(id);
    return object.product && hasPlaceholderName(object) ? partNameOf(scene, id).text : object.name;
}

} // namespace frisket
