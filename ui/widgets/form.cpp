#include "ui/widgets/form.h"

#include "core/io/image_file.h"
#include "core/scene/qt_color.h"
#include "core/scene/units.h"
#include "ui/text.h"
#include "ui/theme.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/field_keys.h"
#include "ui/widgets/prompts.h"
#include "ui/widgets/swatch.h"

#include <QAbstractItemView>
#include <QApplication>
#include <QCheckBox>
#include <QComboBox>
#include <QGridLayout>
#include <QKeyEvent>
#include <QLabel>
#include <QLineEdit>
#include <QMetaMethod>
#include <QPlainTextEdit>
#include <QPushButton>
#include <QSlider>
#include <QTextBlock>
#include <QToolButton>
#include <QWheelEvent>

namespace frisket {
namespace {

/// A control that takes the wheel only when it has the focus, so that scrolling a panel changes no value.
template <class Base>
class WheelGuard : public Revealing<Base> {
public:
    WheelGuard() { Base::setFocusPolicy(Qt::StrongFocus); }

protected:
    void wheelEvent(QWheelEvent* event) override {
        if (Base::hasFocus())
            Base::wheelEvent(event);
        else
            event->ignore();
    }
};

/// When its list closes, the arrow keys and the wheel are the viewport's again.
class ChoiceBox : public WheelGuard<QComboBox> {
public:
    ChoiceBox() { view()->installEventFilter(this); }

    void hidePopup() override {
        const bool wasOpen = QApplication::activePopupWidget() && view()->isVisible();
        QComboBox::hidePopup();
        if (wasOpen)
            returnKeyboard(this);
    }

protected:
    /// Qt closes the list before Esc is even pressed, and the key would go on to the window's shortcut.
    bool eventFilter(QObject* /*watched*/, QEvent* event) override {
        const bool isPress = event->type() == QEvent::KeyPress;
        if ((!isPress && event->type() != QEvent::ShortcutOverride) ||
            static_cast<QKeyEvent*>(event)->key() != Qt::Key_Escape)
            return false;
        event->accept();
        if (isPress)
            hidePopup();
        return true;
    }
};

/// Shows "mixed", but a click never chooses it.
class MixedCheckBox : public Revealing<QCheckBox> {
protected:
    void nextCheckState() override { setCheckState(checkState() == Qt::Checked ? Qt::Unchecked : Qt::Checked); }
};

/// The click that enters it selects its text, as in a number field: a colour is replaced more often than amended.
class ColorText : public Revealing<QLineEdit> {
protected:
    void focusInEvent(QFocusEvent* event) override {
        Revealing::focusInEvent(event);
        m_isBeingEntered = event->reason() == Qt::MouseFocusReason;
    }

    void mouseReleaseEvent(QMouseEvent* event) override {
        QLineEdit::mouseReleaseEvent(event);
        if (std::exchange(m_isBeingEntered, false) && !hasSelectedText())
            selectAll();
    }

private:
    bool m_isBeingEntered = false;
};

/// As tall as its text, up to a dozen lines.
class AutoHeightText : public QPlainTextEdit {
public:
    AutoHeightText() {
        setReadOnly(true);
        setTabChangesFocus(true);
        connect(this, &QPlainTextEdit::textChanged, this, &AutoHeightText::fitHeight);
    }

protected:
    void resizeEvent(QResizeEvent* event) override {
        QPlainTextEdit::resizeEvent(event);
        fitHeight();
    }

private:
    void fitHeight() {
        // The document lays a paragraph out only when it is asked where that is.
        double height = 0;
        const double most = 12 * fontMetrics().lineSpacing();
        for (QTextBlock block = document()->begin(); block.isValid() && height < most; block = block.next())
            height += blockBoundingRect(block).height();
        setFixedHeight(int(std::min(height, most) + 2 * (document()->documentMargin() + frameWidth())) + 2);
    }
};

/// Shows text without disturbing what the user is typing.
void showText(QLineEdit& edit, const std::optional<QString>& text, const QString& absent = Form::tr("Mixed")) {
    edit.setPlaceholderText(text ? QString() : absent);
    if (!edit.isModified() && edit.text() != text.value_or(QString())) {
        edit.setText(text.value_or(QString()));
        edit.setCursorPosition(0);
    }
}

std::optional<Color> parseColor(const QString& text) {
    if (const std::optional<Color> color = Color::parse(text.startsWith(u'#') ? text : u'#' + text))
        return color;
    const QColor byName = text.startsWith(u'#') && text.size() != 4 ? QColor() : QColor::fromString(text);
    return byName.isValid() ? std::optional(toColor(byName)) : std::nullopt;
}

} // namespace

Form::Form(std::function<void(Gesture)> takeBack) : m_takeBack(std::move(takeBack)), m_layout(new QGridLayout(this)) {
    m_layout->setContentsMargins(8, 2, 6, 8);
    m_layout->setHorizontalSpacing(6);
    m_layout->setVerticalSpacing(4);
    m_layout->setColumnStretch(1, 1);
    m_layout->setAlignment(Qt::AlignTop);
}

void Form::refresh() {
    if (!m_applies)
        return;
    for (const Block& block : m_blocks) {
        const bool isShown = !block.isShown || block.isShown();
        const bool isEnabled = isShown && (!block.isEnabled || block.isEnabled());
        for (const Row& row : block.rows) {
            if (row.caption)
                row.caption->setVisible(isShown);
            row.controls->setVisible(isShown);
            row.controls->setEnabled(isEnabled);
        }
        if (isShown)
            for (const std::function<void()>& read : block.readers)
                read();
    }
}

void Form::showWhen(Condition condition) {
    m_blocks.push_back({std::move(condition), {}, {}, {}});
}

void Form::enableWhen(Condition condition) {
    m_blocks.push_back({m_blocks.back().isShown, std::move(condition), {}, {}});
}

QWidget* Form::makeRow(const QList<QWidget*>& widgets) {
    auto* row = new QWidget(this);
    auto* layout = new QHBoxLayout(row);
    layout->setContentsMargins({});
    layout->setSpacing(4);
    for (QWidget* widget : widgets) {
        layout->addWidget(widget);
        if (qobject_cast<QAbstractButton*>(widget) || qobject_cast<QSlider*>(widget))
            returnKeyboardAfterClicks(widget);
    }
    return row;
}

void Form::addWideRow(const QList<QWidget*>& widgets) {
    QWidget* row = makeRow(widgets);
    m_layout->addWidget(row, m_layout->rowCount(), 0, 1, 2);
    m_blocks.back().rows.push_back({nullptr, row});
}

QLabel* Form::lastCaption() const {
    return m_blocks.back().rows.back().caption;
}

void Form::addRow(const QString& label, const QList<QWidget*>& widgets) {
    QWidget* row = makeRow(widgets);
    auto* caption = new QLabel(label, this);
    caption->setProperty("faint", true);
    caption->setMinimumWidth(fontMetrics().horizontalAdvance(QStringLiteral("000000000 ")));
    caption->setToolTip(widgets.first()->toolTip());
    if (widgets.last()->property("isLength").toBool())
        onRefresh([=, this] {
            caption->setText(m_unit == LengthUnit::None ? label : tr("%1, %2").arg(label, symbolOf(m_unit)));
        });
    if (row->hasHeightForWidth())
        caption->setAlignment(Qt::AlignTop);
    const int line = m_layout->rowCount();
    m_layout->addWidget(caption, line, 0);
    m_layout->addWidget(row, line, 1);
    m_blocks.back().rows.push_back({caption, row});
}

template <class Value>
void Form::write(const Field& field, const Binding<Value>& binding, const Value& value, Gesture gesture) {
    // A control can lose the focus, and so finish an edit, because what it edited has just gone.
    if (m_applies && window()->isVisible())
        binding.write(value, {tr("%1: %2").arg(accessibleName(), field.label), gesture});
    if (m_refusal)
        m_refusal->clear(); // It keeps its room, or a dialog's buttons would move under a click.
    // The control must show what was really set, even if that was nothing.
    QMetaObject::invokeMethod(this, &Form::refresh, Qt::QueuedConnection);
    Q_EMIT edited();
}

void Form::refuse(const QString& message) {
    if (isSignalConnected(QMetaMethod::fromSignal(&Form::refused))) {
        Q_EMIT refused(message);
        return;
    }
    if (!m_refusal)
        m_layout->addWidget(m_refusal = makeNote("fieldRefusal"), m_layout->rowCount(), 0, 1, 2);
    m_refusal->setText(message);
}

void Form::onTyped(QLineEdit* edit, const std::function<void(const QString&)>& use) {
    const auto commit = [edit, use] {
        if (edit->isModified()) {
            edit->setModified(false);
            use(edit->text());
        }
    };
    connect(edit, &QLineEdit::editingFinished, edit, commit);
    handleFieldKeys(edit, {[edit] { return edit->isModified(); }, commit,
                           [edit, this] {
                               edit->setModified(false);
                               refresh();
                           }});
}

template <class Widget>
Widget* Form::describe(Widget* widget, const Field& field, const QString& suffix) {
    widget->setToolTip(field.toolTip);
    return named(widget, field.name + suffix, field.label);
}

QWidget* Form::makeCheck(const Field& field, const Binding<bool>& binding) {
    auto* box = describe(new MixedCheckBox, field);
    box->setText(field.label);
    connect(box, &QCheckBox::clicked, this, [=, this] { write(field, binding, box->checkState() == Qt::Checked); });
    onRefresh([=] {
        const std::optional<bool> isOn = binding.read();
        const Qt::CheckState state = !isOn ? Qt::PartiallyChecked : *isOn ? Qt::Checked : Qt::Unchecked;
        if (box->checkState() != state)
            box->setCheckState(state);
    });
    return box;
}

QWidget* Form::makeColorButton(const Field& field, const Binding<Color>& binding, bool hasAlpha) {
    auto* swatch = describe(new Swatch, field, QStringLiteral("Button"));
    connect(swatch, &QPushButton::clicked, this, [=, this] {
        const Gesture gesture = newGesture();
        askForColor(
            this, field.label, binding.read().value_or(Color{255, 255, 255}), hasAlpha,
            [=, this](Color color) { write(field, binding, color, gesture); }, [=, this] { m_takeBack(gesture); });
    });
    onRefresh([=] { swatch->setColor(binding.read()); });
    return swatch;
}

NumberField* Form::makeNumber(const Field& field, const NumberRange& range, const Binding<double>& binding) {
    auto* number = describe(new NumberField(range), field);
    const auto scrub = std::make_shared<Gesture>();
    connect(number, &NumberField::scrubBegan, this, [=] { *scrub = newGesture(); });
    if (m_takeBack)
        connect(number, &NumberField::scrubCancelled, this, [=, this] { m_takeBack(*scrub); });
    connect(number, &NumberField::entered, this,
            [=, this](double value) { write(field, binding, value, number->isScrubbing() ? *scrub : Gesture::None); });
    connect(number, &NumberField::refused, this, &Form::refuse);
    number->setProperty("isLength", range.isLength);
    onRefresh([=, this] {
        number->setUnit(range.isLength ? m_unit : LengthUnit::None);
        number->setValue(binding.read());
    });
    return number;
}

void Form::addText(const Field& field, const Binding<QString>& binding) {
    auto* edit = describe(new Revealing<QLineEdit>, field);
    onTyped(edit, [=, this](const QString& text) { write(field, binding, text); });
    onRefresh([=] { showText(*edit, binding.read()); });
    addRow(field.label, {edit});
}

void Form::addNumber(const Field& field, const NumberRange& range, const Binding<double>& binding) {
    addRow(field.label, {makeNumber(field, range, binding)});
}

void Form::addSlider(const Field& field, const NumberRange& range, const Binding<double>& binding) {
    auto* slider = describe(new WheelGuard<QSlider>, field, QStringLiteral("Slider"));
    slider->setOrientation(Qt::Horizontal);
    slider->setRange(qRound(range.least / range.step), qRound(range.most / range.step));
    slider->setPageStep(std::max(1, (slider->maximum() - slider->minimum()) / 10));
    NumberField* number = makeNumber(field, range, binding);
    number->setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Fixed);

    const auto gesture = std::make_shared<Gesture>(newGesture());
    connect(slider, &QSlider::sliderReleased, this, [=] { *gesture = newGesture(); });
    connect(slider, &QSlider::valueChanged, this, [=, this](int position) {
        // A press on the groove moves the handle before the slider counts as held.
        const bool isHeld = slider->isSliderDown() || (QGuiApplication::mouseButtons() & Qt::LeftButton);
        write(field, binding, range.step < 1 ? position / std::round(1 / range.step) : position * range.step,
              isHeld ? *gesture : Gesture::None);
    });
    onRefresh([=] {
        const QSignalBlocker quiet(slider);
        if (!slider->isSliderDown())
            slider->setValue(qRound(number->value().value_or(range.least) / range.step));
    });
    addRow(field.label, {slider, number});
}

void Form::addChoice(const Field& field, const QStringList& texts, const Binding<int>& binding) {
    std::vector<Choice> choices;
    for (const QString& text : texts)
        choices.push_back({text, int(choices.size())});
    addChoice(
        field, [choices] { return choices; }, binding);
}

void Form::addChoice(const Field& field, const std::function<std::vector<Choice>()>& choices,
                     const Binding<int>& binding) {
    addRow(field.label, {makeChoice(field, choices, binding)});
}

QWidget* Form::makeChoice(const Field& field, const std::function<std::vector<Choice>()>& choices,
                          const Binding<int>& binding) {
    auto* box = describe(new ChoiceBox, field);
    box->setPlaceholderText(tr("Mixed"));
    box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    box->setMinimumContentsLength(6);
    connect(box, &QComboBox::currentIndexChanged, this,
            [=, this] { write(field, binding, box->currentData().toInt()); });
    onRefresh([=, shown = std::vector<Choice>()]() mutable {
        const QSignalBlocker quiet(box);
        if (std::vector<Choice> wanted = choices(); wanted != shown) {
            shown = std::move(wanted);
            box->clear();
            for (const Choice& choice : shown)
                box->addItem(QPixmap::fromImage(choice.swatch), choice.text, choice.value);
        }
        const std::optional<int> value = binding.read();
        box->setCurrentIndex(value ? box->findData(*value) : -1);
    });
    return box;
}

QWidget* Form::makeClearButton(const Field& field, const std::function<void()>& clear) {
    return makeIconButton(field.name + QStringLiteral("Clear"), tr("Remove %1").arg(field.label), "close", clear);
}

void Form::addColor(const Field& field, const Binding<Color>& binding, bool hasAlpha,
                    const std::function<void(const UndoStep&)>& clear) {
    const auto unset = [=, this] { write<bool>(field, {{}, [=](bool, const UndoStep& step) { clear(step); }}, true); };
    QWidget* clearButton = clear ? makeClearButton(field, unset) : nullptr;
    QWidget* swatch = makeColorButton(field, binding, hasAlpha);
    auto* edit = describe(new ColorText, field);
    onTyped(edit, [=, this](const QString& text) {
        if (std::optional<Color> color = parseColor(text.trimmed())) {
            color->a = hasAlpha ? color->a : 255;
            write(field, binding, *color);
        } else if (clear && text.trimmed().isEmpty()) {
            unset();
        } else {
            refuse(
                tr("\"%1\" is not a colour. Write one as #RRGGBB or #RRGGBBAA, or by a name such as red.").arg(text));
            refresh();
        }
    });
    onRefresh([=] {
        const std::optional<Color> color = binding.read();
        showText(*edit, color ? std::optional(color->toString()) : std::nullopt, clear ? tr("Automatic") : tr("Mixed"));
        if (clearButton)
            clearButton->setEnabled(color.has_value());
    });
    addRow(field.label, clearButton ? QWidgetList{swatch, edit, clearButton} : QWidgetList{swatch, edit});
}

void Form::addImage(const Field& field, const Binding<ImageRef>& binding) {
    const auto load = [=, this](const QStringList& paths) {
        if (const Result<ImageRef> image = readImageFile(paths.first()))
            write(field, binding, *image);
        else
            refuse(image.error().message);
    };
    auto* choose = describe(makeButton({}, {}, [=, this] { askForImage(this, field.label, load); }), field);
    choose->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    QWidget* clear = makeClearButton(field, [=, this] { write(field, binding, ImageRef()); });
    onRefresh([=] {
        const std::optional<ImageRef> image = binding.read();
        QString text = image ? tr("Choose…") : tr("Mixed");
        if (const ImageRef shown = image.value_or(nullptr))
            text = shown->name.isEmpty() ? tr("%1 × %2 image").arg(shown->size.x).arg(shown->size.y) : shown->name;
        choose->setText(asMenuText(choose->fontMetrics().elidedText(text, Qt::ElideMiddle, 120)));
        clear->setEnabled(image != ImageRef());
    });
    addRow(field.label, {choose, clear});
}

void Form::addParagraph(const Field& field, const std::function<QString()>& read) {
    auto* paragraph = describe(new QLabel, field);
    paragraph->setTextFormat(Qt::PlainText);
    paragraph->setWordWrap(true);
    paragraph->setMinimumWidth(1); // A long word must not widen the panel.
    onRefresh([=] { paragraph->setText(read()); });
    addRow(field.label, {paragraph});
}

void Form::addReadout(const Field& field, const std::function<QString()>& read) {
    auto* readout = describe(new ElidedLabel, field);
    onRefresh([=] { readout->setText(read()); });
    addRow(field.label, {readout});
}

void Form::addPassage(const Field& field, const std::function<QString()>& read) {
    auto* passage = describe(new AutoHeightText, field);
    onRefresh([=, shown = QString()]() mutable {
        if (const QString text = read(); std::exchange(shown, text) != text)
            passage->setPlainText(text);
    });
    addWideRow({passage});
}

} // namespace frisket
