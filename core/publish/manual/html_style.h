#pragma once

namespace frisket {

/// The style sheet and the script of an HTML manual. It reads whole without the script.
extern const char* const manualStyle;
extern const char* const manualScript;

} // namespace frisket
