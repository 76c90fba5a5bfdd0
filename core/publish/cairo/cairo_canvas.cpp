#include "core/publish/pdf_canvas.h"

#include <QFontMetricsF>
#include <QIODevice>
#include <QImage>
#include <cairo-pdf.h>
#include <hb-ot.h>
#include <pango/pangocairo.h>

#include <set>
#include <span>

namespace frisket {
namespace {

template <auto release>
struct Releaser {
    void operator()(auto* object) const { release(object); }
};
template <class Type, auto release>
using Owned = std::unique_ptr<Type, Releaser<release>>;
using Layout = Owned<PangoLayout, g_object_unref>;

/// cairo gives up on the whole file at a code that is no character, and a null would end the text.
QByteArray utf8Of(const QString& text) {
    std::u32string codes = text.toStdU32String();
    for (char32_t& code : codes)
        code = code == 0 || QChar::isNonCharacter(code) ? char32_t(QChar::ReplacementCharacter) : code;
    return QString::fromStdU32String(codes).toUtf8();
}

/// Glyphs of one font, with the characters that they stand for.
struct GlyphRun {
    cairo_scaled_font_t* font = nullptr;
    std::vector<cairo_glyph_t> glyphs;
    std::vector<cairo_text_cluster_t> clusters;
    std::string text;
    bool isImages = false; ///< Before 1.18, cairo writes the glyphs of a colour font as images, without their text.
};

/// One of a layout's lines, from its origin. Pango's own drawing would spoil copying from the PDF in two ways. It
/// writes Arabic and Hebrew from the right, where readers expect all glyphs from the left; and it draws a missing glyph
/// as a box of small hexadecimal digits, which readers take for the text.
struct ShapedLine {
    explicit ShapedLine(const PangoLayoutLine& line) {
        for (GSList* node = line.runs; node; node = node->next)
            add(*static_cast<PangoGlyphItem*>(node->data), pango_layout_get_text(line.layout));
    }

    std::vector<GlyphRun> runs;
    double width = 0;
    bool lacksGlyphs = false;

private:
    void add(const PangoGlyphItem& item, const char* text) {
        PangoFont* font = item.item->analysis.font;
        lacksGlyphs = lacksGlyphs || !font;
        if (!font)
            return;
        GlyphRun& run = runs.emplace_back(GlyphRun{pango_cairo_font_get_scaled_font(PANGO_CAIRO_FONT(font))});
        hb_face_t* face = hb_font_get_face(pango_font_get_hb_font(font));
        run.isImages = hb_ot_color_has_png(face) && cairo_version() < CAIRO_VERSION_ENCODE(1, 18, 0);
        const std::span starts(item.glyphs->log_clusters, item.glyphs->num_glyphs);
        std::set<int> bounds(starts.begin(), starts.end());
        bounds.insert(item.item->length);
        for (std::size_t at = 0; at < starts.size(); ++at) {
            PangoGlyphInfo info = item.glyphs->glyphs[at];
            if (info.glyph != PANGO_GLYPH_EMPTY && (info.glyph & PANGO_GLYPH_UNKNOWN_FLAG) != 0)
                info = standInFrom(font);
            const bool isDrawn = info.glyph != PANGO_GLYPH_EMPTY;
            if (at == 0 || starts[at] != starts[at - 1]) {
                if (isDrawn || at == 0) // What has no glyph, such as a joiner, goes with the one before.
                    run.clusters.emplace_back();
                const int length = *bounds.upper_bound(starts[at]) - starts[at];
                run.text.append(text + item.item->offset + starts[at], length);
                run.clusters.back().num_bytes += length;
            }
            if (isDrawn) {
                run.glyphs.push_back({info.glyph, width + pango_units_to_double(info.geometry.x_offset),
                                      pango_units_to_double(info.geometry.y_offset)});
                ++run.clusters.back().num_glyphs;
            }
            width += pango_units_to_double(info.geometry.width);
        }
    }

    PangoGlyphInfo standInFrom(PangoFont* font) {
        constexpr hb_codepoint_t whiteRectangle = 0x25AF;
        lacksGlyphs = true;
        hb_codepoint_t glyph = 0; // The font's own sign for a missing one, if it has no rectangle.
        hb_font_get_nominal_glyph(pango_font_get_hb_font(font), whiteRectangle, &glyph);
        return {glyph, {hb_font_get_glyph_h_advance(pango_font_get_hb_font(font), glyph), 0, 0}};
    }
};

/// All that does not depend on where the pages go.
class CairoCanvas : public PdfCanvas {
public:
    CairoCanvas() : m_fonts(pango_cairo_font_map_new()), m_context(pango_font_map_create_context(m_fonts.get())) {
        // Paper has no pixels to fit the glyphs to.
        const Owned<cairo_font_options_t, cairo_font_options_destroy> options(cairo_font_options_create());
        cairo_font_options_set_hint_style(options.get(), CAIRO_HINT_STYLE_NONE);
        cairo_font_options_set_hint_metrics(options.get(), CAIRO_HINT_METRICS_OFF);
        pango_cairo_context_set_font_options(m_context.get(), options.get());
        pango_context_set_round_glyph_positions(m_context.get(), false);
    }

    void setViewport(const QRectF& area, double pointsPerUnit) override {
        cairo_t* cairo = m_cairo.get();
        cairo_identity_matrix(cairo);
        cairo_reset_clip(cairo);
        cairo_rectangle(cairo, area.x(), area.y(), area.width(), area.height());
        cairo_clip(cairo);
        cairo_translate(cairo, area.x(), area.y());
        cairo_scale(cairo, pointsPerUnit, pointsPerUnit);
    }

    void draw(const StyledPath& shape) override {
        cairo_t* cairo = m_cairo.get();
        addPath(shape.path);
        if (shape.brush != Qt::NoBrush) {
            setColor(shape.brush.color());
            cairo_fill_preserve(cairo);
        }
        if (shape.pen != Qt::NoPen) {
            QList<double> dashes = shape.pen.dashPattern();
            for (double& length : dashes)
                length *= shape.pen.widthF();
            setColor(shape.pen.color());
            cairo_set_line_width(cairo, shape.pen.widthF());
            cairo_set_dash(cairo, dashes.constData(), int(dashes.size()), 0);
            cairo_stroke(cairo);
        }
        cairo_new_path(cairo);
    }

    void draw(const TextBlock& block, const QRectF& box) override {
        const Layout layout = layOut(block, box.width());
        const int lineCount = shownLinesOf(block, layout);
        // Lines keep the font's own spacing, however tall the fonts are that stand in for it.
        const QFontMetricsF metrics(block.font);
        const double pitch = block.lineSpacing * metrics.height();
        const double firstBaseline =
            box.center().y() - ((lineCount - 1) * pitch + metrics.height()) / 2 + metrics.ascent();
        const double slackBefore = block.alignment == Qt::AlignLeft ? 0 : (block.alignment == Qt::AlignRight ? 1 : 0.5);
        setColor(block.color);
        for (int index = 0; index < lineCount; ++index) {
            const ShapedLine line(*pango_layout_get_line_readonly(layout.get(), block.firstLine + index));
            if (line.lacksGlyphs)
                m_lackingGlyphs << block.text;
            show(line, {box.left() + slackBefore * (box.width() - line.width), firstBaseline + index * pitch});
        }
    }

    QSizeF sizeOf(const TextBlock& block, double width) override {
        const Layout layout = layOut(block, width);
        int taken = 0;
        pango_layout_get_size(layout.get(), &taken, nullptr);
        return {pango_units_to_double(taken),
                shownLinesOf(block, layout) * block.lineSpacing * QFontMetricsF(block.font).height()};
    }

protected:
    /// It takes the surface over.
    void drawOn(cairo_surface_t* surface) {
        m_surface.reset(surface);
        m_cairo.reset(cairo_create(surface));
        cairo_set_fill_rule(m_cairo.get(), CAIRO_FILL_RULE_EVEN_ODD);
        cairo_set_line_cap(m_cairo.get(), CAIRO_LINE_CAP_ROUND);
        cairo_set_line_join(m_cairo.get(), CAIRO_LINE_JOIN_ROUND);
    }

    Result<QStringList> finishSurface() {
        cairo_surface_finish(m_surface.get());
        for (const cairo_status_t status : {cairo_status(m_cairo.get()), cairo_surface_status(m_surface.get())})
            if (status != CAIRO_STATUS_SUCCESS)
                return fail(QString::fromUtf8(cairo_status_to_string(status)));
        return m_lackingGlyphs;
    }

    Owned<cairo_surface_t, cairo_surface_destroy> m_surface;
    Owned<cairo_t, cairo_destroy> m_cairo;

private:
    static int shownLinesOf(const TextBlock& block, const Layout& layout) {
        return std::clamp(pango_layout_get_line_count(layout.get()) - block.firstLine, 0, block.mostLines);
    }

    void setColor(const QColor& color) {
        cairo_set_source_rgba(m_cairo.get(), color.redF(), color.greenF(), color.blueF(), color.alphaF());
    }

    void show(const ShapedLine& line, QPointF origin) {
        cairo_t* cairo = m_cairo.get();
        cairo_save(cairo);
        cairo_translate(cairo, origin.x(), origin.y());
        for (const auto& [font, glyphs, clusters, text, isImages] : line.runs) {
            if (!font || glyphs.empty())
                continue;
            cairo_set_scaled_font(cairo, font);
            if (isImages) {
                cairo_show_glyphs(cairo, glyphs.data(), int(glyphs.size()));
                showUnseen(text, glyphs.front());
            } else {
                cairo_show_text_glyphs(cairo, text.data(), int(text.size()), glyphs.data(), int(glyphs.size()),
                                       clusters.data(), int(clusters.size()), {});
            }
        }
        cairo_restore(cairo);
    }

    /// One glyph that reads as the text, as faint as cairo will still write.
    void showUnseen(const std::string& text, cairo_glyph_t place) {
        constexpr double faintest = 1.0 / 250;
        cairo_t* cairo = m_cairo.get();
        cairo_save(cairo);
        cairo_select_font_face(cairo, "DejaVu Sans", CAIRO_FONT_SLANT_NORMAL, CAIRO_FONT_WEIGHT_NORMAL);
        cairo_set_source_rgba(cairo, 1, 1, 1, faintest);
        cairo_glyph_t* glyphs = nullptr;
        int count = 0;
        cairo_scaled_font_text_to_glyphs(cairo_get_scaled_font(cairo), place.x, place.y, "□", -1, &glyphs, &count,
                                         nullptr, nullptr, nullptr);
        const cairo_text_cluster_t whole{int(text.size()), count};
        cairo_show_text_glyphs(cairo, text.data(), whole.num_bytes, glyphs, count, &whole, 1, {});
        cairo_glyph_free(glyphs);
        cairo_restore(cairo);
    }

    void addPath(const QPainterPath& path) {
        for (int index = 0; index < path.elementCount(); ++index) {
            const QPainterPath::Element element = path.elementAt(index);
            if (element.isMoveTo()) {
                cairo_move_to(m_cairo.get(), element.x, element.y);
            } else if (element.isLineTo()) {
                cairo_line_to(m_cairo.get(), element.x, element.y);
            } else if (element.isCurveTo()) {
                const QPointF control = path.elementAt(index + 1);
                const QPointF end = path.elementAt(index + 2);
                cairo_curve_to(m_cairo.get(), element.x, element.y, control.x(), control.y(), end.x(), end.y());
            }
        }
    }

    Layout layOut(const TextBlock& block, double width) const {
        const Owned<PangoFontDescription, pango_font_description_free> font(pango_font_description_new());
        pango_font_description_set_family(font.get(), (block.font.family() + ",sans-serif").toUtf8().constData());
        pango_font_description_set_weight(font.get(), PangoWeight(block.font.weight()));
        pango_font_description_set_absolute_size(font.get(), block.font.pixelSize() * PANGO_SCALE);
        Layout layout(pango_layout_new(m_context.get()));
        pango_layout_set_font_description(layout.get(), font.get());
        pango_layout_set_text(layout.get(), utf8Of(block.text).constData(), -1);
        if (block.overflow != TextBlock::Overflow::Allow)
            pango_layout_set_width(layout.get(), pango_units_from_double(width));
        if (block.overflow == TextBlock::Overflow::Elide)
            pango_layout_set_ellipsize(layout.get(), PANGO_ELLIPSIZE_END);
        pango_layout_set_wrap(layout.get(), PANGO_WRAP_WORD_CHAR);
        // A hyphen where a long word is broken would read as a part of a name.
        const Owned<PangoAttrList, pango_attr_list_unref> attributes(pango_attr_list_new());
        pango_attr_list_insert(attributes.get(), pango_attr_insert_hyphens_new(false));
        for (const Emphasis& emphasis : block.emphases) {
            PangoAttribute* attribute =
                emphasis.isStrong ? pango_attr_weight_new(PANGO_WEIGHT_BOLD) : pango_attr_style_new(PANGO_STYLE_ITALIC);
            attribute->start_index = utf8Of(block.text.left(emphasis.start)).size();
            attribute->end_index = utf8Of(block.text.left(emphasis.end)).size();
            pango_attr_list_insert(attributes.get(), attribute);
        }
        pango_layout_set_attributes(layout.get(), attributes.get());
        return layout;
    }

    Owned<PangoFontMap, g_object_unref> m_fonts; ///< Its own, since a font map is for one thread.
    Owned<PangoContext, g_object_unref> m_context;
    QStringList m_lackingGlyphs;
};

class FileCanvas final : public CairoCanvas {
public:
    FileCanvas(QIODevice& file, const QString& title) {
        drawOn(cairo_pdf_surface_create_for_stream(write, &file, 1, 1));
        cairo_pdf_surface_set_metadata(m_surface.get(), CAIRO_PDF_METADATA_TITLE, utf8Of(title).constData());
        cairo_pdf_surface_set_metadata(m_surface.get(), CAIRO_PDF_METADATA_CREATOR, "Frisket");
        cairo_pdf_surface_set_metadata(m_surface.get(), CAIRO_PDF_METADATA_CREATE_DATE, ""); // In place of the time.
    }

    void startPage(QSizeF points) override {
        if (m_pageCount++ > 0)
            cairo_show_page(m_cairo.get());
        cairo_pdf_surface_set_size(m_surface.get(), points.width(), points.height());
        setViewport({{}, points}, 1);
    }

    void addBookmark(const QString& title) override {
        cairo_pdf_surface_add_outline(m_surface.get(), CAIRO_PDF_OUTLINE_ROOT, utf8Of(title).constData(),
                                      linkTo(m_pageCount).constData(), {});
    }

    void addLink(const QRectF& area, int page) override {
        const QString rectangle =
            QStringLiteral(" rect=[%1 %2 %3 %4]").arg(area.x()).arg(area.y()).arg(area.width()).arg(area.height());
        cairo_tag_begin(m_cairo.get(), CAIRO_TAG_LINK, (linkTo(page) + rectangle.toLatin1()).constData());
        cairo_tag_end(m_cairo.get(), CAIRO_TAG_LINK);
    }

    Result<QStringList> finish() override {
        cairo_show_page(m_cairo.get());
        return finishSurface();
    }

private:
    static QByteArray linkTo(int page) { return "page=" + QByteArray::number(page) + " pos=[0 0]"; }

    static cairo_status_t write(void* file, const unsigned char* bytes, unsigned size) {
        const qint64 written = static_cast<QIODevice*>(file)->write(reinterpret_cast<const char*>(bytes), size);
        return written == size ? CAIRO_STATUS_SUCCESS : CAIRO_STATUS_WRITE_ERROR;
    }

    int m_pageCount = 0;
};

class ImageCanvas final : public CairoCanvas {
public:
    ImageCanvas(QImage& result, int width) : m_result(result), m_width(width) { drawOnNothing(); }

    void startPage(QSizeF points) override {
        if (!m_page.isNull())
            return drawOnNothing();
        const double scale = m_width / points.width();
        m_page = QImage(m_width, qRound(points.height() * scale), QImage::Format_RGB32);
        m_page.fill(Qt::white);
        cairo_surface_t* surface = cairo_image_surface_create_for_data(
            m_page.bits(), CAIRO_FORMAT_RGB24, m_page.width(), m_page.height(), int(m_page.bytesPerLine()));
        cairo_surface_set_device_scale(surface, scale, scale);
        drawOn(surface);
    }

    void addBookmark(const QString&) override {}
    void addLink(const QRectF&, int) override {}

    Result<QStringList> finish() override {
        Result<QStringList> finished = finishSurface();
        m_result = m_page;
        return finished;
    }

private:
    void drawOnNothing() { drawOn(cairo_image_surface_create(CAIRO_FORMAT_RGB24, 1, 1)); }

    QImage& m_result;
    int m_width;
    QImage m_page;
};

} // namespace

PdfCanvas* frisketMakePdfCanvas(QIODevice& file, const QString& title) {
    return new FileCanvas(file, title);
}

PdfCanvas* frisketMakeImageCanvas(QImage& image, int width) {
    return new ImageCanvas(image, width);
}

} // namespace frisket
