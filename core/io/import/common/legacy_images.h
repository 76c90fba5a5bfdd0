#pragma once

class QByteArray;
class QImage;

namespace frisket::importer {

// Older models have textures that Qt does not read: Photoshop files, and TGA files that are compressed or lack a
// footer. Both functions give a null image for anything that is not whole, or is beyond the size limit.

/// True colour, grey or indexed; plain or run-length coded.
QImage decodeTga(const QByteArray& bytes);
/// The merged picture of an RGB file of 8 or 16 bits a channel.
QImage decodePhotoshop(const QByteArray& bytes);

} // namespace frisket::importer
