#include "ui/widgets/field_keys.h"

#include <QKeyEvent>
#include <QWidget>

namespace frisket {
namespace {

QWidget* viewportBeside(const QWidget* field) {
    return field->window()->findChild<QWidget*>("viewport");
}

class FieldKeys : public QObject {
public:
    FieldKeys(QWidget* field, Typing typing) : QObject(field), m_field(field), m_typing(std::move(typing)) {}

protected:
    bool eventFilter(QObject*, QEvent* event) override {
        const bool isPress = event->type() == QEvent::KeyPress;
        if (!isPress && event->type() != QEvent::ShortcutOverride)
            return false;
        const auto& key = static_cast<QKeyEvent&>(*event);
        if ((key.matches(QKeySequence::Undo) || key.matches(QKeySequence::Redo)) && !m_typing.isUnderWay()) {
            event->ignore(); // The field does not claim the key, so the window's shortcut gets it.
            return true;
        }
        const bool isEscape = key.key() == Qt::Key_Escape;
        if (!isEscape && key.key() != Qt::Key_Return && key.key() != Qt::Key_Enter)
            return false;
        const bool isTaken = viewportBeside(m_field) || (isEscape && m_typing.isUnderWay());
        if (isPress) {
            (isEscape ? m_typing.drop : m_typing.commit)();
            returnKeyboard(m_field);
        }
        if (isTaken)
            event->accept();
        return isTaken;
    }

private:
    QWidget* m_field;
    Typing m_typing;
};

class ClickWatch : public QObject {
public:
    using QObject::QObject;

protected:
    bool eventFilter(QObject* watched, QEvent* event) override {
        if (event->type() != QEvent::MouseButtonRelease)
            return false;
        const auto giveBack = [control = static_cast<QWidget*>(watched)] {
            if (control->window()->focusWidget() == control)
                returnKeyboard(control);
        };
        // Later, because a button that loses the focus while it is down is not clicked.
        QMetaObject::invokeMethod(this, giveBack, Qt::QueuedConnection);
        return false;
    }
};

} // namespace

void returnKeyboardAfterClicks(QWidget* control) {
    control->setFocusPolicy(Qt::StrongFocus); // So that a click on it first commits what was being typed.
    control->installEventFilter(new ClickWatch(control));
}

void handleFieldKeys(QWidget* field, Typing typing) {
    field->installEventFilter(new FieldKeys(field, std::move(typing)));
}

bool returnKeyboard(const QWidget* field) {
    QWidget* viewport = viewportBeside(field);
    if (viewport)
        viewport->setFocus();
    return viewport != nullptr;
}

} // namespace frisket
