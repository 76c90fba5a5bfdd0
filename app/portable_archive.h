#pragma once

// The portable archive brings Qt's plugins, a font and keyboard data, which are otherwise the system's. In any other
// installation these functions do nothing. See packaging/make-archive.

namespace frisket {

/// Call it before Qt starts, in the import worker too.
void useBundledFiles();

/// Call it once there is a QGuiApplication. It is for users who have a fontconfig file of their own.
void addBundledFonts();

} // namespace frisket
