#pragma once

class QWidget;

namespace frisket {

struct Editor;

/// A widget that holds the viewport, and gives it all of its room. While the picture frame is shown, the viewport
/// takes the shape of the picture to be exported, between dark bars. It then is that picture in small, down to the
/// places of its labels.
QWidget* makePictureFrame(QWidget& viewport, Editor& editor);

} // namespace frisket
