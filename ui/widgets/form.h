#pragma once

#include "core/edit/document.h"
#include "ui/widgets/number_field.h"

#include <QImage>

class QGridLayout;
class QLabel;
class QLineEdit;

namespace frisket {

/// How an edit goes into the history.
struct UndoStep {
    QString text;
    Gesture gesture = Gesture::None;
};

/// Ties a control to what it edits. Reading gives none where a selection holds mixed values.
template <class Value>
struct Binding {
    std::function<std::optional<Value>()> read;
    std::function<void(const Value&, const UndoStep&)> write;
};

template <class Target, class Value>
void assign(Target& target, const Value& value) {
    target = static_cast<Target>(value);
}

struct Field {
    QString name; ///< The control's object name.
    QString label;
    QString toolTip;
};

struct Choice {
    QString text;
    int value = 0;
    QImage swatch; ///< Shown before the text, unless it is null.

    bool operator==(const Choice&) const = default;
};

/// Rows of labelled controls, each bound to a value. It keeps no state of its own: `refresh` reads everything anew.
/// Steps in the history are named by the form's accessible name and the control's label.
class Form : public QWidget {
    Q_OBJECT

public:
    using Condition = std::function<bool()>;

    /// `takeBack` undoes the edits of a colour or a dragged number that was tried and then cancelled.
    explicit Form(std::function<void(Gesture)> takeBack = {});

    void refresh();
    /// What lengths are shown in from the next refresh on. Their rows' labels name it.
    void setUnit(LengthUnit unit) { m_unit = unit; }
    /// While what it edits is gone, its controls read and write nothing.
    void setApplies(bool applies) { m_applies = applies; }
    bool applies() const { return m_applies; }

    /// The rows added from now on show only while this holds; always, if it is empty.
    void showWhen(Condition condition);
    /// Likewise, for whether they can be used.
    void enableWhen(Condition condition);

    void addRow(const QString& label, const QList<QWidget*>& widgets);
    /// With no room for a label.
    void addWideRow(const QList<QWidget*>& widgets);
    /// The label of the row that `addRow` added last.
    QLabel* lastCaption() const;
    /// Calls `reader` in each refresh in which the rows that are being added show.
    void onRefresh(std::function<void()> reader) { m_blocks.back().readers.push_back(std::move(reader)); }

    QWidget* makeChoice(const Field& field, const std::function<std::vector<Choice>()>& choices,
                        const Binding<int>& binding);
    QWidget* makeCheck(const Field& field, const Binding<bool>& binding);
    QWidget* makeColorButton(const Field& field, const Binding<Color>& binding, bool hasAlpha = true);
    NumberField* makeNumber(const Field& field, const NumberRange& range, const Binding<double>& binding);

    void addCheck(const Field& field, const Binding<bool>& binding) { addRow({}, {makeCheck(field, binding)}); }
    void addText(const Field& field, const Binding<QString>& binding);
    void addNumber(const Field& field, const NumberRange& range, const Binding<double>& binding);
    /// A number with a slider, which is named `<name>Slider`.
    void addSlider(const Field& field, const NumberRange& range, const Binding<double>& binding);
    /// The value is the index of the text.
    void addChoice(const Field& field, const QStringList& texts, const Binding<int>& binding);
    void addChoice(const Field& field, const std::function<std::vector<Choice>()>& choices,
                   const Binding<int>& binding);
    /// A colour as text, with a button named `<name>Button` that opens a chooser. With `clear`, no value means
    /// "Automatic", and a button named `<name>Clear` goes back to that.
    void addColor(const Field& field, const Binding<Color>& binding, bool hasAlpha = true,
                  const std::function<void(const UndoStep&)>& clear = {});
    /// A button that chooses an image file, and one named `<name>Clear`.
    void addImage(const Field& field, const Binding<ImageRef>& binding);
    void addReadout(const Field& field, const std::function<QString()>& read);
    /// A readout that takes as many lines as it needs.
    void addParagraph(const Field& field, const std::function<QString()>& read);
    /// Plain text of any length that can be selected, across the whole form.
    void addPassage(const Field& field, const std::function<QString()>& read);

Q_SIGNALS:
    void edited();
    /// If nothing listens, as in a dialog, the form says it under its rows.
    void refused(const QString& message);

private:
    struct Row {
        QLabel* caption = nullptr; ///< Null in a wide row.
        QWidget* controls = nullptr;
    };

    struct Block {
        Condition isShown;
        Condition isEnabled;
        std::vector<Row> rows;
        std::vector<std::function<void()>> readers;
    };

    template <class Value>
    void write(const Field& field, const Binding<Value>& binding, const Value& value, Gesture gesture = Gesture::None);
    template <class Widget>
    Widget* describe(Widget* widget, const Field& field, const QString& suffix = {});
    QWidget* makeClearButton(const Field& field, const std::function<void()>& clear);
    QWidget* makeRow(const QList<QWidget*>& widgets);
    void onTyped(QLineEdit* edit, const std::function<void(const QString&)>& use);
    void refuse(const QString& message);

    std::function<void(Gesture)> m_takeBack;
    /// Not a `QFormLayout`: in Qt 6.4 that writes outside its arrays for a hidden row of wrapping text.
    QGridLayout* m_layout;
    QLabel* m_refusal = nullptr;
    bool m_applies = true;
    LengthUnit m_unit = LengthUnit::None;
    std::vector<Block> m_blocks{1};
};

} // namespace frisket
