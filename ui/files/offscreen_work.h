#pragma once

#include "ui/files/write_queue.h"

namespace frisket {

class Renderer;

/// Gives work a renderer and an OpenGL context of its own, so that the window goes on drawing meanwhile.
/// Where the driver has none for another thread, the work is done on the window's. Call it on the window's thread.
WriteQueue::Work withOwnRenderer(Notices& notices, std::function<WriteQueue::Outcome(Renderer&, const Progress&)> work);

} // namespace frisket
