#pragma once

namespace frisket {

class Viewport;

/// A line at the foot of the viewport that says which labels are not drawn, for as long as there are any.
void addLabelNotes(Viewport& viewport);

} // namespace frisket
