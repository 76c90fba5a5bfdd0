#pragma once

#include "core/scene/color.h"

#include <QStringList>

#include <functional>

class QBoxLayout;
class QDialog;
class QDialogButtonBox;
class QWidget;

/// Dialogs that block the window but not the caller: each returns at once, and calls back unless it is cancelled.
/// With no nested event loop, nothing can change under a function that is half way through.
namespace frisket {

using PathsCallback = std::function<void(const QStringList&)>;

/// Shows a dialog that deletes itself once closed.
void present(QDialog* dialog, const QString& objectName, const QString& title);
/// Ends a dialog's layout with buttons named `accept` and `cancel`; with no `acceptText`, only the second.
QDialogButtonBox* addButtons(QDialog* dialog, QBoxLayout* layout, const QString& acceptText = {});

enum class ModelUse : std::uint8_t { Open, Import, CompareWith };
/// Imports and images remember a folder of their own, so that a scene is not saved among the downloads.
void askForModels(QWidget* parent, ModelUse use, const PathsCallback& chosen);
void askForModel(QWidget* parent, const QString& title, const PathsCallback& chosen);
void askForImage(QWidget* parent, const QString& title, const PathsCallback& chosen);

struct FileKind {
    QString description;
    QString extension; ///< Lower case, without the dot.
};
/// The path always ends in the extension of one of the kinds. A file that exists has been agreed to be replaced.
void askForSavePath(QWidget* parent, const QString& title, const QString& suggestion, const QList<FileKind>& kinds,
                    const std::function<void(const QString&)>& chosen);
void askToReplace(QWidget* parent, const QStringList& paths, const std::function<void()>& agreed);

/// `changed` follows the colour as it is being chosen.
void askForColor(QWidget* parent, const QString& title, Color initial, bool hasAlpha,
                 const std::function<void(Color)>& changed, const std::function<void()>& cancelled);

/// Asks for one line. Its field is named `objectName` with "Text" after it.
void askForText(QWidget* parent, const QString& objectName, const QString& title, const QString& label,
                const QString& initial, const std::function<void(const QString&)>& chosen);

struct Answer {
    QString name; ///< The button's object name.
    QString text;
    std::function<void()> chosen; ///< May be empty.
};
/// The first answer is the default, and the last is what Escape gives.
void ask(QWidget* parent, const QString& objectName, const QString& question, const QString& detail,
         const QList<Answer>& answers);

void showError(QWidget* parent, const QString& message);
void showAbout(QWidget* parent, const QString& deviceName);

} // namespace frisket
