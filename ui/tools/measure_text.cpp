#include "ui/tools/measure_text.h"

#include "ui/text.h"

#include <QLocale>

namespace frisket {
namespace {

QString separator() {
    return QLocale().decimalPoint() == u',' ? QStringLiteral("; ") : QStringLiteral(", ");
}

QString kindOf(const Feature& feature) {
    switch (feature.kind) {
    case FeatureKind::Corner:
        return Text::tr("Corner");
    case FeatureKind::Edge:
        return Text::tr("Edge");
    case FeatureKind::Circle:
        return feature.isWhole ? Text::tr("Circle") : Text::tr("Arc");
    case FeatureKind::Plane:
        return Text::tr("Flat face");
    case FeatureKind::Cylinder:
        return feature.isHollow && feature.isWhole ? Text::tr("Hole") : Text::tr("Cylinder");
    case FeatureKind::Sphere:
        return feature.isHollow ? Text::tr("Socket") : Text::tr("Ball");
    case FeatureKind::Surface:
        break;
    }
    return Text::tr("Point");
}

} // namespace

QString describe(const Scene& scene, const Feature& feature) {
    const LengthUnit unit = scene.settings().unit;
    const auto length = [unit](double value) { return formatLength(value, unit); };
    // Rounded as the object's size is, however far from the origin it stands.
    const MeshRef& mesh = scene.object(feature.id).mesh;
    const double size = mesh ? mesh->bounds().transformed(scene.world(feature.id)).diagonal() : 0;
    const QString position = formatLengths(feature.point, 0.1 * size, separator(), unit);

    QStringList lines{Text::tr("%1 of %2").arg(kindOf(feature), displayName(scene, feature.id))};
    if (feature.radius > 0)
        lines << Text::tr("Diameter %1, radius %2").arg(length(2 * feature.radius), length(feature.radius));
    if (feature.length > 0)
        lines << (feature.kind == FeatureKind::Circle && feature.isWhole ? Text::tr("Circumference %1")
                                                                         : Text::tr("Length %1"))
                     .arg(length(feature.length));
    if (feature.kind == FeatureKind::Plane)
        lines << Text::tr("Area %1").arg(formatArea(feature.area, unit));
    if (feature.kind == FeatureKind::Circle || feature.kind == FeatureKind::Sphere)
        lines << Text::tr("Centre %1").arg(position);
    if (feature.kind == FeatureKind::Corner || feature.kind == FeatureKind::Surface)
        lines << Text::tr("At %1").arg(position);
    if (feature.isProvisional)
        lines << Text::tr("Looking for faces and edges…");
    return lines.join(u'\n');
}

QString describe(const Relation& relation, LengthUnit unit) {
    const glm::dvec3 parts = glm::abs(relation.ends[1] - relation.ends[0]);
    QStringList lines{Text::tr("Distance %1").arg(formatLength(relation.distance(), unit)),
                      Text::tr("In x, y, z: %1").arg(formatLengths(parts, relation.distance(), separator(), unit))};
    if (relation.degrees)
        lines << Text::tr("Angle %1°").arg(formatNumber(std::round(100 * *relation.degrees) / 100));
    return lines.join(u'\n');
}

} // namespace frisket
