#pragma once

#include <QVariant>
#include <QWidget>

namespace frisket {

/// A widget that keeps some of its controls on another tab or folded away, and can bring one out.
class Revealer {
public:
    virtual ~Revealer() = default;
    virtual void reveal(const QWidget& control) = 0;
};

/// A control that has itself brought out when a script scrolls to it or gives it the focus.
template <class Base>
class Revealing : public Base {
public:
    using Base::Base;

    /// `QScrollArea::ensureWidgetVisible` asks this first. Input methods ask only the widget with the focus.
    QVariant inputMethodQuery(Qt::InputMethodQuery query) const override {
        if (query == Qt::ImCursorRectangle && Base::window()->focusWidget() != this)
            comeOut();
        return Base::inputMethodQuery(query);
    }

protected:
    void focusInEvent(QFocusEvent* event) override {
        comeOut();
        Base::focusInEvent(event);
    }

private:
    void comeOut() const {
        for (QWidget* above = Base::parentWidget(); above && !Base::isVisible(); above = above->parentWidget())
            if (auto* revealer = dynamic_cast<Revealer*>(above))
                revealer->reveal(*this);
    }
};

} // namespace frisket
