#pragma once

#include "app/command.h"
#include "core/io/load.h"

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

/// Prints the file's warnings, and throws if it does not load.
LoadedScene loadOrThrow(const QString& path);

} // namespace frisket
