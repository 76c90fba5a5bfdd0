#include "ui/theme.h"

#include "render/view.h"

#include <QApplication>
#include <QFile>
#include <QIconEngine>
#include <QPainter>
#include <QPalette>
#include <QPixmapCache>
#include <QProxyStyle>
#include <QSvgRenderer>

namespace frisket {
namespace {

struct ThemeColors {
    QColor window;
    QColor field;
    QColor button;
    QColor hover;
    QColor line;
    QColor text;
    QColor faintText;
    QColor accent;
    QColor selected; ///< Behind selected rows and checked tools, under ordinary text.
};

const ThemeColors darkColors{0x27292f, 0x1d1f23, 0x373a42, 0x434751, 0x40434c, 0xe4e6ea, 0x9ba0aa, 0xe8801f, 0x6b4522};
const ThemeColors lightColors{0xf1f2f4, 0xffffff, 0xfbfbfc, 0xdfe2e7, 0xc9cdd4, 0x20242b, 0x646a75, 0xd96d0b, 0xfbd9b5};

QByteArray readResource(const QString& name) {
    QFile file(QStringLiteral(":/ui/") + name);
    return file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
}

QPalette paletteOf(const ThemeColors& colors) {
    QPalette palette(colors.button, colors.window);
    palette.setColor(QPalette::Base, colors.field);
    palette.setColor(QPalette::AlternateBase, colors.window);
    palette.setColor(QPalette::ToolTipBase, colors.field);
    palette.setColor(QPalette::Midlight, colors.hover);
    palette.setColor(QPalette::Mid, colors.line);
    palette.setColor(QPalette::Highlight, colors.selected);
    palette.setColor(QPalette::Link, colors.accent);
    palette.setColor(QPalette::PlaceholderText, colors.faintText);
    QColor disabled = colors.faintText;
    disabled.setAlpha(140);
    for (const auto role : {QPalette::WindowText, QPalette::Text, QPalette::ButtonText, QPalette::ToolTipText,
                            QPalette::HighlightedText}) {
        palette.setColor(role, colors.text);
        palette.setColor(QPalette::Disabled, role, disabled);
    }
    return palette;
}

class Style : public QProxyStyle {
public:
    Style() : QProxyStyle(QStringLiteral("Fusion")) {}

    int styleHint(StyleHint hint, const QStyleOption* option, const QWidget* widget,
                  QStyleHintReturn* answer) const override {
        switch (hint) {
        case SH_DialogButtonBox_ButtonsHaveIcons:
        case SH_ComboBox_Popup:
        case SH_EtchDisabledText:
        case SH_MenuBar_AltKeyNavigation: // Alt navigates the viewport, and must not leave the focus in the menus.
            return 0;
        case SH_Slider_AbsoluteSetButtons:
            return Qt::LeftButton;
        case SH_Menu_Scrollable:
            return 1;
        default:
            return QProxyStyle::styleHint(hint, option, widget, answer);
        }
    }

    int pixelMetric(PixelMetric metric, const QStyleOption* option, const QWidget* widget) const override {
        return metric == PM_ToolBarExtensionExtent ? 28 : QProxyStyle::pixelMetric(metric, option, widget);
    }

    /// Qt's own would have the desktop's icon theme searched as the window is made.
    QIcon standardIcon(StandardPixmap kind, const QStyleOption* option, const QWidget* widget) const override {
        if (kind == SP_ToolBarHorizontalExtensionButton)
            return icon(QStringLiteral("overflow"));
        const bool isCross =
            kind == SP_LineEditClearButton || kind == SP_TitleBarCloseButton || kind == SP_DockWidgetCloseButton;
        return isCross ? icon(QStringLiteral("close")) : QProxyStyle::standardIcon(kind, option, widget);
    }
};

class TintedIcon : public QIconEngine {
public:
    explicit TintedIcon(QString name) : m_name(std::move(name)) {}

    QIconEngine* clone() const override { return new TintedIcon(m_name); }

    void paint(QPainter* painter, const QRect& area, QIcon::Mode mode, QIcon::State state) override {
        painter->drawPixmap(area, pixmap(area.size() * painter->device()->devicePixelRatio(), mode, state));
    }

    QSize actualSize(const QSize& size, QIcon::Mode, QIcon::State) override {
        return QSize(1, 1).scaled(size, Qt::KeepAspectRatio);
    }

    QPixmap pixmap(const QSize& size, QIcon::Mode mode, QIcon::State state) override {
        const QColor ink = QApplication::palette().color(
            mode == QIcon::Disabled ? QPalette::Disabled : QPalette::Active, QPalette::Text);
        const QSize square = actualSize(size, mode, state);
        const QString key = m_name + ink.name(QColor::HexArgb) + QString::number(square.width());
        QPixmap picture;
        if (square.isEmpty() || QPixmapCache::find(key, &picture))
            return picture;
        picture = QPixmap(square);
        picture.fill(Qt::transparent);
        QPainter painter(&picture);
        painter.setOpacity(ink.alphaF());
        QByteArray drawing = readResource(QStringLiteral("icons/%1.svg").arg(m_name));
        QSvgRenderer(drawing.replace("currentColor", ink.name().toLatin1())).render(&painter);
        painter.end();
        QPixmapCache::insert(key, picture);
        return picture;
    }

private:
    QString m_name;
};

bool isPaletteDark() {
    return QApplication::palette().color(QPalette::Window).lightness() < 128;
}

} // namespace

void applyTheme(Theme theme) {
    static const bool isDesktopDark = isPaletteDark(); // The first call still sees the desktop's palette.
    const ThemeColors& colors =
        theme == Theme::Dark || (theme == Theme::System && isDesktopDark) ? darkColors : lightColors;
    const bool isFirst = qApp->styleSheet().isEmpty();
    if (!isFirst && QApplication::palette().color(QPalette::Window) == colors.window)
        return;
    if (isFirst)
        QApplication::setStyle(new Style);
    QApplication::setPalette(paletteOf(colors));
    qApp->setStyleSheet(QString::fromUtf8(readResource(QStringLiteral("theme.qss")))
                            .replace(QStringLiteral("@faint"), colors.faintText.name()));
}

Color viewportBackground() {
    return isPaletteDark() ? View::defaultBackground : Color{205, 209, 216};
}

QIcon icon(const QString& name) {
    Q_ASSERT(QFile::exists(QStringLiteral(":/ui/icons/%1.svg").arg(name)));
    return QIcon(new TintedIcon(name));
}

} // namespace frisket
