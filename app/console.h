#pragma once

#include "app/command.h"
#include "core/scene/scene.h"

#include <QJsonArray>
#include <QJsonObject>

namespace frisket {

Option jsonOption();

void printLine(const QString& line);
void printJson(const QJsonValue& value);
void printWarning(const QString& message);
void printError(const QString& message);

/// Text for people: names stay on one line and cannot steer the terminal.
QString printable(const QString& text);
QString toText(const glm::dvec3& point);
QJsonArray toJson(const glm::dvec3& point);
/// The object's id and name.
QJsonObject toJson(const Scene& scene, ObjectId id);

} // namespace frisket
