#include "core/io/import/common/legacy_images.h"

#include "core/scene/image.h"

#include <QByteArray>
#include <QImage>

#include <algorithm>
#include <array>
#include <vector>

namespace frisket::importer {
namespace {

/// Past the end it gives zeros, and remembers that.
class ImageBytes {
public:
    explicit ImageBytes(const QByteArray& bytes) : m_bytes(bytes) {}

    uint byte() { return m_at++ < m_bytes.size() ? uchar(m_bytes[m_at - 1]) : 0; }
    uint littleEndian(uint count) {
        uint value = 0;
        for (uint index = 0; index < count; ++index)
            value |= byte() << (8 * index);
        return value;
    }
    uint bigEndian(uint count) {
        uint value = 0;
        for (uint index = 0; index < count; ++index)
            value = value << 8 | byte();
        return value;
    }
    void skip(qsizetype count) { m_at += count; }
    bool isCutOff() const { return m_at > m_bytes.size(); }

    /// Null if the rest could not fill it: neither format packs more than 128 pixels in two bytes.
    QImage makeCanvas(uint width, uint height) const {
        if (std::max(width, height) > maxImageSide || qint64(width) * height > (m_bytes.size() - m_at) * 64)
            return {};
        return {int(width), int(height), QImage::Format_ARGB32};
    }

private:
    const QByteArray& m_bytes;
    qsizetype m_at = 0;
};

bool isTgaDepth(uint bits) {
    return bits == 8 || bits == 15 || bits == 16 || bits == 24 || bits == 32;
}

QRgb readTgaColor(ImageBytes& in, uint bits, bool isGrey) {
    const uint value = in.littleEndian((bits + 7) / 8);
    if (bits >= 24)
        return bits == 24 ? value | ~RGB_MASK : value;
    if (bits == 8 || (isGrey && bits == 16))
        return qRgba(value & 255, value & 255, value & 255, bits == 8 ? 255 : value >> 8);
    // The sixteenth bit is meant as alpha, but writers leave it clear in opaque pictures.
    const auto channel = [&](int shift) { return int((value >> shift & 31) * 255 / 31); };
    return qRgb(channel(10), channel(5), channel(0));
}

/// Apple's PackBits. False if a run overshoots the row.
bool unpackRow(ImageBytes& in, std::vector<uchar>& row) {
    for (auto at = row.begin(); at != row.end() && !in.isCutOff();) {
        const uint code = in.byte();
        if (code == 128)
            continue;
        const int count = int(code < 128 ? code + 1 : 257 - code);
        if (count > row.end() - at)
            return false;
        at = code < 128 ? std::generate_n(at, count, [&] { return in.byte(); }) : std::fill_n(at, count, in.byte());
    }
    return true;
}

/// Photoshop blends a translucent picture's colours with white.
QRgb withoutWhiteMatte(QRgb pixel) {
    const int alpha = qAlpha(pixel);
    const auto own = [&](int blended) { return std::max(0, 255 - (255 - blended) * 255 / alpha); };
    return alpha == 0 ? pixel : qRgba(own(qRed(pixel)), own(qGreen(pixel)), own(qBlue(pixel)), alpha);
}

} // namespace

QImage decodeTga(const QByteArray& bytes) {
    constexpr uint indexed = 1, grey = 3, runLengthCoded = 8, fromRight = 0x10, fromTop = 0x20, repeated = 0x80;
    ImageBytes in(bytes);
    const uint idLength = in.byte();
    const uint hasPalette = in.byte();
    const uint type = in.byte();
    const uint firstIndex = in.littleEndian(2);
    const uint paletteSize = in.littleEndian(2);
    const uint paletteBits = in.byte();
    in.skip(4); // Its place on a screen.
    const uint width = in.littleEndian(2);
    const uint height = in.littleEndian(2);
    const uint bits = in.byte();
    const uint order = in.byte();
    in.skip(idLength);
    const uint kind = type & ~runLengthCoded;
    if (kind < indexed || kind > grey || hasPalette > 1 || !isTgaDepth(bits) ||
        (hasPalette && !isTgaDepth(paletteBits)))
        return {};
    std::vector<QRgb> palette(hasPalette ? paletteSize : 0);
    std::generate(palette.begin(), palette.end(), [&] { return readTgaColor(in, paletteBits, false); });
    if (kind == indexed && palette.empty())
        return {};
    const auto readPixel = [&] {
        if (kind != indexed)
            return readTgaColor(in, bits, kind == grey);
        const uint index = in.littleEndian((bits + 7) / 8) - firstIndex;
        return palette[index < palette.size() ? index : 0];
    };

    QImage image = in.makeCanvas(width, height);
    uint packet = 0;
    uint left = 0; // Pixels of the packet, which may go on in the next row.
    QRgb color = 0;
    for (int y = 0; y < image.height() && !in.isCutOff(); ++y) {
        auto* row = reinterpret_cast<QRgb*>(image.scanLine(order & fromTop ? y : image.height() - 1 - y));
        for (uint x = 0; x < width; ++x, --left) {
            const bool isFirst = left == 0;
            if (isFirst) {
                packet = type & runLengthCoded ? in.byte() : 0;
                left = (packet & ~repeated) + 1;
            }
            if (isFirst || !(packet & repeated))
                color = readPixel();
            row[order & fromRight ? width - 1 - x : x] = color;
        }
    }
    return in.isCutOff() ? QImage() : image;
}

QImage decodePhotoshop(const QByteArray& bytes) {
    constexpr uint rgb = 3, packBits = 1;
    constexpr std::array shifts{16, 8, 0, 24}; // Of red, green, blue and alpha in a QRgb.
    ImageBytes in(bytes);
    in.skip(4);
    const uint version = in.bigEndian(2);
    in.skip(6);
    const uint channels = in.bigEndian(2);
    const uint height = in.bigEndian(4);
    const uint width = in.bigEndian(4);
    const uint bits = in.bigEndian(2);
    const uint mode = in.bigEndian(2);
    for (int section = 0; section < 3; ++section) // The palette, the resources and the layers.
        in.skip(in.bigEndian(4));
    const uint compression = in.bigEndian(2);
    if (!bytes.startsWith("8BPS") || version != 1 || mode != rgb || channels < 3 || (bits != 8 && bits != 16) ||
        compression > packBits)
        return {};
    if (compression == packBits)
        in.skip(qsizetype(2) * height * channels); // Each row's length.
    QImage image = in.makeCanvas(width, height);
    if (image.isNull())
        return {};
    image.fill(channels > 3 ? 0 : ~RGB_MASK);
    std::vector<uchar> samples(width * bits / 8);
    for (uint channel = 0; channel < std::min(channels, 4U); ++channel) {
        for (int y = 0; y < image.height(); ++y) {
            if (compression != packBits)
                std::generate(samples.begin(), samples.end(), [&] { return in.byte(); });
            if ((compression == packBits && !unpackRow(in, samples)) || in.isCutOff())
                return {};
            auto* row = reinterpret_cast<QRgb*>(image.scanLine(y));
            for (uint x = 0; x < width; ++x)
                row[x] |= uint(samples[x * bits / 8]) << shifts[channel];
            if (channel == 3)
                std::transform(row, row + width, row, withoutWhiteMatte);
        }
    }
    return image;
}

} // namespace frisket::importer
