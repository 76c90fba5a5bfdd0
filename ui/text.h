#pragma once

#include "core/scene/number_text.h"
#include "core/scene/scene.h"

#include <QCoreApplication>

namespace frisket {

/// The translation context of the window's free functions.
class Text {
    Q_DECLARE_TR_FUNCTIONS(Text)
};

/// Reads a finite number as the user's locale writes it, or else as C does.
std::optional<double> parseNumber(const QString& text);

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
