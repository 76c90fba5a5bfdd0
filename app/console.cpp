#include "app/console.h"

#include <QJsonDocument>

#include <cstdio>

namespace frisket {
namespace {

void write(std::FILE* stream, const QByteArray& line) {
    std::fwrite(line.constData(), 1, line.size(), stream);
    std::fputc('\n', stream);
}

} // namespace

Option jsonOption() {
    return {"json", {}, Cli::tr("Print JSON")};
}

void printLine(const QString& line) {
    write(stdout, line.toUtf8());
}

void printJson(const QJsonValue& value) {
    const QJsonDocument document = value.isArray() ? QJsonDocument(value.toArray()) : QJsonDocument(value.toObject());
    write(stdout, document.toJson(QJsonDocument::Compact));
}

void printWarning(const QString& message) {
    printError(Cli::tr("warning: %1").arg(message));
}

void printError(const QString& message) {
    write(stderr, "frisket: " + printable(message).toUtf8());
}

QString printable(const QString& text) {
    QString result = text;
    for (QChar& letter : result)
        if (letter.category() == QChar::Other_Control)
            letter = letter.isSpace() ? QChar(u' ') : QChar(QChar::ReplacementCharacter);
    return result;
}

QString toText(const glm::dvec3& point) {
    return QString::asprintf("%.10g,%.10g,%.10g", point.x, point.y, point.z);
}

QJsonArray toJson(const glm::dvec3& point) {
    return {point.x, point.y, point.z};
}

QJsonObject toJson(const Scene& scene, ObjectId id) {
    return {{"id", qint64(toIndex(id))}, {"name", scene.object(id).name}};
}

} // namespace frisket
