#include "ui/dialogs/preview_dialog.h"

#include "ui/widgets/form.h"
#include "ui/widgets/number_field.h"
#include "ui/widgets/prompts.h"

#include <QBoxLayout>
#include <QDialog>

namespace frisket {

QDialog* presentPreview(QWidget* parent, Form* form, const QString& objectName, const QString& title,
                        const QString& acceptText, Qt::WindowModality modality) {
    constexpr int width = 340;
    constexpr int margin = 16;
    QWidget* window = parent->window();
    auto* dialog = new QDialog(window);
    auto* layout = new QVBoxLayout(dialog);
    layout->setSizeConstraint(QLayout::SetFixedSize);
    layout->addStrut(width);
    layout->addWidget(form);
    addButtons(dialog, layout, acceptText);
    form->refresh();
    dialog->move(
        window->mapToGlobal(QPoint(window->width() - dialog->sizeHint().width() - margin, window->height() / 8)));
    if (modality == Qt::NonModal) {
        dialog->setObjectName(objectName);
        dialog->setWindowTitle(title);
        QObject::connect(dialog, &QDialog::finished, dialog, &QObject::deleteLater);
        dialog->show();
    } else {
        present(dialog, objectName, title);
    }
    const QList<NumberField*> numbers = form->findChildren<NumberField*>();
    if (const auto first = std::ranges::find_if(numbers, &QWidget::isVisible); first != numbers.end()) {
        (*first)->setFocus();
        (*first)->selectAll();
    }
    return dialog;
}

} // namespace frisket
