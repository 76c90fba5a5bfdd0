#include "core/edit/placing.h"
#include "core/geometry/dimension.h"
#include "ui/editor.h"
#include "ui/text.h"
#include "ui/tools/feature_tool.h"
#include "ui/viewport/selecting.h"
#include "ui/viewport/viewport.h"

namespace frisket {
namespace {

class LayFlatTool : public FeatureTool {
public:
    using FeatureTool::FeatureTool;

    ToolHint hint(Qt::KeyboardModifiers) const override {
        return {.click = Text::tr("the face to lie on"), .keys = {Text::tr("Esc: done")}};
    }

private:
    bool accepts(const Feature& feature) const override { return feature.kind == FeatureKind::Plane; }

    /// Off a flat face, as on a scan, the object lies on the triangle that was clicked.
    void use(const FeatureRef& feature, const Pointer& pointer) override {
        Document& document = editor().document;
        if (feature && accepts(*feature)) {
            editor().apply(layFlat(document.scene(), document.selection(), feature->id, feature->direction));
        } else if (const auto face = faceAt(document.scene(), viewport(), pointer.position)) {
            if (const std::optional<Hit> hit = viewport().pick(pointer.position, 0))
                editor().apply(layFlat(document.scene(), document.selection(), hit->id, face->normal));
        }
    }
};

class HoleSectionTool : public FeatureTool {
public:
    using FeatureTool::FeatureTool;

    ToolHint hint(Qt::KeyboardModifiers) const override {
        return {.click = Text::tr("the hole or pin to cut through"), .keys = {Text::tr("Esc: cancel")}};
    }

private:
    bool accepts(const Feature& feature) const override {
        return feature.kind == FeatureKind::Circle || feature.kind == FeatureKind::Cylinder;
    }

    void use(const FeatureRef& feature, const Pointer&) override {
        if (feature && editor().apply(sectionThroughAxis(editor().scene(), editor().selection(), *feature,
                                                         editor().view.camera().forward())))
            leave();
    }
};

class PivotTool : public FeatureTool {
public:
    using FeatureTool::FeatureTool;

    ToolHint hint(Qt::KeyboardModifiers) const override {
        return {.click = Text::tr("the pivot (nothing: centre)"), .keys = {Text::tr("Esc: cancel")}};
    }

private:
    bool accepts(const Feature&) const override { return true; }

    void use(const FeatureRef& feature, const Pointer&) override {
        std::optional<Anchor> pivot;
        if (feature) {
            if (editor().selection().isEmpty())
                editor().document.select(Selection({&feature->id, 1}));
            const glm::dvec3 middle = feature->kind == FeatureKind::Surface ? feature->picked : feature->point;
            const bool isAlong = feature->kind == FeatureKind::Edge || feature->kind == FeatureKind::Cylinder;
            pivot = anchorOn(editor().scene(), feature->id, isAlong ? AnchorShape::Line : AnchorShape::Point,
                             snapPointOf(*feature).value_or(middle), feature->direction);
        }
        editor().view.editModes([&](ViewModes& modes) { modes.pivot = pivot; });
        leave();
    }
};

} // namespace

ToolKind layFlatTool() {
    return {"toolLayFlat", Text::tr("Lay &Flat"), "lay-flat", "Shift+L", ToolGroup::Place, maker<LayFlatTool>()};
}

ToolKind pivotTool() {
    return {"toolPivot", Text::tr("Choose &Pivot"), "pivot", "O", ToolGroup::Place, maker<PivotTool>()};
}

ToolKind holeSectionTool() {
    const auto make = maker<HoleSectionTool>();
    return {"toolHoleSection", Text::tr("Section Through a &Hole"), "section", "Shift+C", ToolGroup::Place, make};
}

} // namespace frisket
