#include "core/scene/image.h"
#include "ui/editor.h"
#include "ui/panels/material_choice.h"
#include "ui/panels/property_forms.h"
#include "ui/text.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/swatch.h"

#include <QToolButton>

#include <algorithm>

namespace frisket {
namespace {

constexpr NumberRange fraction{0, 1, 0.01};

void editChosen(Editor& editor, MaterialChoice& choice, const UndoStep& step,
                const std::function<void(Material&)>& change) {
    const MaterialRef only = choice.chosenIndex() ? choice.chosen().front().material : nullptr;
    Change edit = editMaterials(editor.scene(), step.text, choice.meshes(), change, only);
    if (!edit.warning.isEmpty())
        Q_EMIT editor.notices.refused(edit.warning);
    editor.document.apply(std::move(edit), step.gesture);
}

template <class Value, class Get, class Set>
Binding<Value> bindChosen(Editor& editor, MaterialChoice& choice, Get get, Set set) {
    return {[=, &choice] {
                return commonValue<Value>(choice.chosen(), [&](const MaterialUse& use) { return get(*use.material); });
            },
            [=, &editor, &choice](const Value& value, const UndoStep& step) {
                editChosen(editor, choice, step, [&](Material& material) { set(material, value); });
            }};
}

template <class Value, class... Path>
Binding<Value> bindValue(Editor& editor, MaterialChoice& choice, Path... path) {
    return bindChosen<Value>(
        editor, choice, [=](const Material& material) { return (material.*....*path); },
        [=](Material& material, const Value& value) { assign((material.*....*path), value); });
}

Form::Condition anyChosen(MaterialChoice& choice, bool (*holds)(const Material&)) {
    return [=, &choice] {
        return std::ranges::any_of(choice.chosen(), [&](const MaterialUse& use) { return holds(*use.material); });
    };
}

Color opaque(const glm::vec3& linear) {
    return Color::fromLinear({linear, 1});
}

ImageRef baseTextureOf(const Material& material) {
    return material.texture(TextureSlot::BaseColor).image;
}

/// Small copies of textures for the swatches. Decoding one can take a second, so it is done on another thread.
class TexturePreviews : public QObject {
public:
    TexturePreviews(Form& form, TaskMonitor& monitor)
        : QObject(&form), m_form(form), m_runner(TaskKind::MeshAnalysis, &monitor) {}

    /// Null until it is ready, and then the form is refreshed.
    QImage of(const ImageRef& image) {
        if (const auto known = m_previews.find(image); known != m_previews.end())
            return known->second;
        if (image && !m_runner.isBusy())
            start(image);
        return {};
    }

private:
    void start(const ImageRef& image) {
        const auto work = [image](const Progress&) { return decodeOrWhite(image, {32, 32}, Qt::SmoothTransformation); };
        m_runner.start<QImage>(Text::tr("Reading a texture"), work, [this, image](const TaskResult<QImage>& preview) {
            std::erase_if(m_previews, [](const auto& entry) { return entry.first.expired(); });
            m_previews[image] = preview.value_or(QImage());
            m_form.refresh();
        });
    }

    Form& m_form;
    std::map<std::weak_ptr<const Image>, QImage, std::owner_less<>> m_previews;
    TaskRunner m_runner;
};

std::vector<Choice> listEntries(MaterialChoice& choice, TexturePreviews& previews) {
    constexpr std::size_t mostSwatches = 100;
    const std::vector<MaterialUse>& uses = choice.all();
    std::vector<Choice> entries;
    if (uses.size() > 1)
        entries.push_back({Text::tr("All %1 materials").arg(uses.size()), -1});
    for (int index = 0; index < int(uses.size()); ++index) {
        const Material& material = *uses[index].material;
        const QString standIn = uses.size() == 1 ? Text::tr("Unnamed") : Text::tr("Material %1").arg(index + 1);
        entries.push_back({material.name.isEmpty() ? standIn : material.name, index});
        if (uses.size() <= mostSwatches)
            entries.back().swatch = swatchImage(opaque(seenColor(material)), previews.of(baseTextureOf(material)));
    }
    return entries;
}

void addListRow(Form& form, Editor& editor, MaterialChoice& choice, TexturePreviews& previews) {
    QWidget* list = form.makeChoice(
        {"materialList", Text::tr("Material"),
         Text::tr("The material to edit. A click on the object chooses the one under the pointer")},
        [&] { return listEntries(choice, previews); },
        {[&choice] { return choice.chosenIndex() ? int(*choice.chosenIndex()) : -1; },
         [&choice](int index, const UndoStep&) { choice.choose(index < 0 ? std::nullopt : std::optional(index)); }});

    const auto copied = std::make_shared<MaterialRef>();
    QToolButton* copy = makeIconButton("materialCopy", Text::tr("Copy this material"), "copy", [&, copied] {
        *copied = choice.chosen().front().material;
        Q_EMIT editor.notices.informed(Text::tr("Select other objects, and press the paste button beside Material."));
        form.refresh();
    });
    QToolButton* paste =
        makeIconButton("materialPaste", Text::tr("Paste the copied material in place of this"), "paste", [&, copied] {
            editChosen(editor, choice, {Text::tr("Paste Material")}, [&](Material& material) { material = **copied; });
        });
    form.onRefresh([=, &choice] {
        copy->setEnabled(choice.chosenIndex().has_value());
        paste->setEnabled(*copied != nullptr);
    });
    form.addWideRow({list, copy, paste});
}

/// Where textures or the mesh's own colours are seen, one colour can only tint them, and the row says so.
void addColorRow(Form& form, Editor& editor, MaterialChoice& choice, TexturePreviews& previews) {
    form.addColor({"materialColor", Text::tr("Colour")},
                  bindChosen<Color>(
                      editor, choice, [](const Material& material) { return opaque(seenColor(material)); },
                      [](Material& material, Color color) { setSeenColor(material, color.toLinear()); }),
                  false);
    QLabel* caption = form.lastCaption();
    auto* swatch = static_cast<Swatch*>(form.findChild<QPushButton*>("materialColorButton"));
    form.onRefresh([=, &editor, &choice, &previews] {
        const bool isTint = std::ranges::any_of(choice.chosen(), [&](const MaterialUse& use) {
            return baseTextureOf(*use.material) ||
                   !editor.scene().object(use.first.object).mesh->parts()[use.first.part].colors.empty();
        });
        caption->setText(isTint ? Text::tr("Tint") : Text::tr("Colour"));
        caption->setToolTip(isTint ? Text::tr("It multiplies the texture, or the mesh's own colours") : QString());
        swatch->setTexture(choice.chosenIndex() ? previews.of(baseTextureOf(*choice.chosen().front().material))
                                                : QImage());
    });
}

/// Why the viewport does not show materials' colours. Empty if it does.
QString whyColorIsUnseen(const SceneSettings& settings) {
    if (settings.colorBy == ColorBy::Part)
        return Text::tr("Not seen while the scene is coloured by part.");
    return settings.look == Look::Lines ? Text::tr("Not seen in the Lines look.") : QString();
}

void addTilingRow(Form& form, Editor& editor, MaterialChoice& choice) {
    QList<QWidget*> numbers;
    for (int axis = 0; axis < 2; ++axis) {
        Binding<double> binding = bindChosen<double>(
            editor, choice, [=](const Material& material) { return tilingOf(material).value_or(glm::vec2(1))[axis]; },
            [=](Material& material, double repeats) { setTiling(material, axis, float(repeats)); });
        binding.write = [&editor, write = binding.write](double repeats, const UndoStep& step) {
            if (std::isnormal(float(repeats)))
                write(repeats, step);
            else
                Q_EMIT editor.notices.refused(Text::tr("Tiling cannot be 0: that would leave one line of the image."));
        };
        const QChar letter(u'U' + axis);
        numbers << form.makeNumber({QStringLiteral("materialTiling") + letter, Text::tr("Tiling %1").arg(letter),
                                    Text::tr("How often the textures repeat, across and down")},
                                   {.least = -1e6, .most = 1e6, .step = 1, .isFactor = true}, binding);
    }
    form.addRow(Text::tr("Tiling"), numbers);
}

} // namespace

void addMaterialRows(Form& form, Editor& editor, MaterialChoice& choice) {
    auto* previews = new TexturePreviews(form, editor.tasks);
    const auto opacityOf = [](const Material& material) {
        return material.alphaMode == AlphaMode::Opaque ? 1.0F : material.baseColor.a;
    };
    addListRow(form, editor, choice, *previews);
    addColorRow(form, editor, choice, *previews);
    const auto note = [&editor] { return whyColorIsUnseen(editor.scene().settings()); };
    form.showWhen([note] { return !note().isEmpty(); });
    form.addParagraph({"materialColorNote"}, note);
    form.showWhen({});
    form.addSlider({"materialOpacity", Text::tr("Opacity")}, fraction,
                   bindChosen<double>(editor, choice, opacityOf, setOpacity));
    form.addSlider({"materialMetallic", Text::tr("Metallic")}, fraction,
                   bindValue<double>(editor, choice, &Material::metallic));
    form.addSlider({"materialRoughness", Text::tr("Roughness")}, fraction,
                   bindValue<double>(editor, choice, &Material::roughness));
    form.addImage({"materialTexture", Text::tr("Texture"), Text::tr("An image that the colour multiplies")},
                  bindChosen<ImageRef>(editor, choice, baseTextureOf, setBaseTexture));
}

void addMaterialDetailRows(Form& form, Editor& editor, MaterialChoice& choice) {
    form.addColor(
        {"materialEmission", Text::tr("Emission"), Text::tr("The colour that it glows in; black for none")},
        bindChosen<Color>(
            editor, choice, [](const Material& each) { return opaque(each.emissive / emissionStrength(each)); },
            [](Material& each, Color color) { each.emissive = glm::vec3(color.toLinear()) * emissionStrength(each); }),
        false);
    form.showWhen(anyChosen(choice, [](const Material& each) { return each.emissive != glm::vec3(0); }));
    const auto peakOf = [](const Material& each) {
        return std::max({each.emissive.r, each.emissive.g, each.emissive.b});
    };
    form.addNumber({"materialEmissionStrength", Text::tr("Strength"), Text::tr("Of the glow; 1 is a full colour")},
                   {.least = 0.001, .most = 1e6, .isFactor = true},
                   bindChosen<double>(editor, choice, peakOf, [=](Material& each, double strength) {
                       if (peakOf(each) > 0)
                           each.emissive = each.emissive / peakOf(each) * float(strength);
                   }));

    form.showWhen({});
    form.addImage({"materialNormalMap", Text::tr("Normal map"), Text::tr("An image of small bumps, with green up")},
                  bindChosen<ImageRef>(
                      editor, choice, [](const Material& each) { return each.texture(TextureSlot::Normal).image; },
                      setNormalMap));
    form.showWhen(
        anyChosen(choice, [](const Material& each) { return each.texture(TextureSlot::Normal).image != nullptr; }));
    form.addNumber({"materialNormalScale", Text::tr("Bump depth"), Text::tr("1 is as the normal map has it")},
                   {-10, 10}, bindValue<double>(editor, choice, &Material::normalScale));
    form.showWhen(anyChosen(choice, [](const Material& each) { return tilingOf(each).has_value(); }));
    addTilingRow(form, editor, choice);

    form.showWhen({});
    form.addColor({"materialSheen", Text::tr("Sheen"), Text::tr("The shimmer of cloth; black for none")},
                  bindChosen<Color>(
                      editor, choice, [](const Material& each) { return opaque(each.sheen.color); },
                      [](Material& each, Color color) { each.sheen.color = color.toLinear(); }),
                  false);
    form.showWhen(anyChosen(choice, [](const Material& each) { return each.sheen.color != glm::vec3(0); }));
    form.addSlider({"materialSheenRoughness", Text::tr("Spread"), Text::tr("The sheen's roughness: 0 is edges only")},
                   fraction, bindValue<double>(editor, choice, &Material::sheen, &Sheen::roughness));

    form.showWhen({});
    form.addSlider({"materialTransmission", Text::tr("Transmission"),
                    Text::tr("How much shows through, as through glass. Metal lets nothing through")},
                   fraction, bindValue<double>(editor, choice, &Material::transmission, &Transmission::share));
    form.addCheck({"materialTwoSided", Text::tr("Two-sided"), Text::tr("Draw the backs of faces too")},
                  bindValue<bool>(editor, choice, &Material::isTwoSided));
}

} // namespace frisket
