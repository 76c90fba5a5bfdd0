#pragma once

#include "core/scene/scene.h"

#include <QCoreApplication>

namespace frisket {

/// The translation context of the window's free functions.
class Text {
    Q_DECLARE_TR_FUNCTIONS(Text)
};

/// In the user's locale, with about this many significant digits, all whole digits, and no trailing zeros.
QString formatNumber(double value, int digits = 5);
/// The same for three numbers, all rounded at the place that suits a length of `scale`.
QString formatVector(const glm::dvec3& value, double scale, const QString& separator);
/// Reads a finite number as the user's locale writes it, or else as C does.
std::optional<double> parseNumber(const QString& text);

/// A length in scene units as text in `unit`, with its symbol.
QString formatLength(double length, LengthUnit unit, int digits = 5);
QString formatLengths(const glm::dvec3& lengths, double scale, const QString& separator, LengthUnit unit);
/// Reads "12", "12 mm" or "1 3/8 in" as scene units. A bare number is in `unit`.
std::optional<double> parseLength(const QString& text, LengthUnit unit);

/// The object's name, or a stand-in if it has none.
QString displayName(const Scene& scene, ObjectId id);

/// A user's text for a tooltip, which would otherwise read tags in it.
QString asToolTip(const QString& text);
/// A user's text for a menu or a button, which would otherwise read `&` and tabs in it.
QString asMenuText(const QString& text);
/// A menu text without its mnemonic and its ellipsis.
QString plainLabel(const QString& menuText);

} // namespace frisket
