#include "ui/window/label_notes.h"

#include "core/drawing/annotation.h"
#include "ui/text.h"
#include "ui/viewport/viewport.h"
#include "ui/widgets/controls.h"

#include <QStatusBar>
#include <QTextDocument>

namespace frisket {

void addLabelNotes(QStatusBar& bar, const Viewport& viewport) {
    auto* line = named(new ElidedLabel, "labelNotes", Text::tr("Labels that are not drawn"));
    bar.addPermanentWidget(line, 1);
    line->hide();
    QObject::connect(&viewport, &QOpenGLWidget::frameSwapped, line, [line, &viewport] {
        const QString text = viewport.renderer() ? viewport.renderer()->shownAnnotations().notes.join(u' ') : QString();
        if (text == line->text())
            return;
        line->setText(text);
        line->setToolTip(Qt::convertFromPlainText(text, Qt::WhiteSpaceNormal));
        line->setMaximumWidth(line->fontMetrics().horizontalAdvance(text) + 20);
        line->setVisible(!text.isEmpty());
    });
}

} // namespace frisket
