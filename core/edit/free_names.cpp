#include "core/edit/free_names.h"

#include <QRegularExpression>

namespace frisket {

QString withoutNumber(QString name) {
    static const QRegularExpression number(QStringLiteral(" [0-9]+$"));
    return name.remove(number);
}

FreeNames::FreeNames(const Scene& scene) {
    for (const ObjectId id : scene.all())
        m_taken.insert(scene.object(id).name);
}

FreeNames::FreeNames(const std::vector<NamedView>& views) {
    for (const NamedView& view : views)
        m_taken.insert(view.name);
}

QString FreeNames::take(const QString& wanted) {
    const QString stem = withoutNumber(wanted);
    QString name = wanted;
    while (m_taken.contains(name))
        name = stem + u' ' + QString::number(2 + m_tried[stem]++);
    m_taken.insert(name);
    return name;
}

} // namespace frisket
