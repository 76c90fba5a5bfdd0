#pragma once

#include "core/result.h"
#include "core/scene/scene_settings.h"
#include "ui/widgets/revealing.h"

#include <QAbstractSpinBox>

#include <optional>

namespace frisket {

struct NumberRange {
    double least = -1e15;
    double most = 1e15;
    double step = 0.1; ///< Of the arrow keys.
    bool isWhole = false;
    int digits = 4;        ///< Significant digits shown at least. The value itself is never rounded to them.
    bool isLength = false; ///< It can be typed with a unit. Its value and its range are in scene units.
    int mostDecimals = 12; ///< Shown. Beyond them lies rounding noise.
    bool isFactor = false; ///< Dragging multiplies it, so that it never passes through zero.
};

/// A number, or "Mixed". It is typed as the user's locale writes it, or as arithmetic, or dragged sideways.
class NumberField : public Revealing<QAbstractSpinBox> {
    Q_OBJECT
    Q_PROPERTY(double value READ valueOrZero WRITE enter)

public:
    explicit NumberField(const NumberRange& range);

    /// None when mixed.
    std::optional<double> value() const { return m_value; }
    /// Shows a value. It emits nothing, and does not disturb typing.
    void setValue(std::optional<double> value);
    /// What a length is shown in.
    void setUnit(LengthUnit unit);
    /// As if the user had typed it.
    void enter(double value);
    bool isScrubbing() const { return m_scrub && m_scrub->hasBegun; }

    void stepBy(int steps) override;
    QSize sizeHint() const override;
    QSize minimumSizeHint() const override;

Q_SIGNALS:
    void entered(double value);
    /// What was typed is not the value now.
    void refused(const QString& message);
    void scrubBegan();
    /// Follows the entering of the value from before the drag.
    void scrubCancelled();

protected:
    StepEnabled stepEnabled() const override { return StepUpEnabled | StepDownEnabled; }
    bool event(QEvent* event) override;
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    struct Scrub {
        double start = 0;    ///< The value at the press.
        double lastX = 0;    ///< Of the pointer, on the screen.
        double distance = 0; ///< In pixels, of which those with Shift held count a tenth.
        bool hasBegun = false;
    };

    double valueOrZero() const { return m_value.value_or(0); }
    /// In scene units.
    double stepSize() const;
    Result<double> typedValue() const;
    void commitText();
    void dropText();
    void showValue();
    void scrubTo(const QMouseEvent& mouse);

    NumberRange m_range;
    LengthUnit m_unit = LengthUnit::None;
    std::optional<double> m_value;
    std::optional<Scrub> m_scrub;
};

} // namespace frisket
