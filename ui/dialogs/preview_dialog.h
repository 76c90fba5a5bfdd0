#pragma once

#include <QString>

class QDialog;
class QWidget;

namespace frisket {

class Form;

/// Shows a form whose effect is seen in the viewport at once, so the dialog stands aside, at the window's edge. Its
/// buttons are `accept` and `cancel`, and its first number is ready to be typed over.
QDialog* presentPreview(QWidget* parent, Form* form, const QString& objectName, const QString& title,
                        const QString& acceptText, Qt::WindowModality modality = Qt::WindowModal);

} // namespace frisket
