#include "ui/window/label_notes.h"

#include "core/drawing/annotation.h"
#include "ui/text.h"
#include "ui/viewport/viewport.h"
#include "ui/widgets/controls.h"

namespace frisket {

void addLabelNotes(Viewport& viewport) {
    auto* line = named(new ElidedLabel, "labelNotes", Text::tr("Labels that are not drawn"));
    line->setParent(&viewport);
    line->setAttribute(Qt::WA_TransparentForMouseEvents);
    line->hide();
    QObject::connect(&viewport, &QOpenGLWidget::frameSwapped, line, [line, &viewport] {
        const QString text = viewport.renderer() ? viewport.renderer()->shownAnnotations().notes.join(u' ') : QString();
        if (!text.isEmpty()) {
            const int height = line->sizeHint().height() + 4;
            line->setGeometry(0, viewport.height() - height,
                              std::min(viewport.width(), line->fontMetrics().horizontalAdvance(text) + 20), height);
        }
        if (text != line->text()) {
            line->setText(text);
            line->setVisible(!text.isEmpty());
        }
    });
}

} // namespace frisket
