#include "ui/dialogs/import_dialog.h"

#include "core/scene/units.h"
#include "ui/dialogs/preview_dialog.h"
#include "ui/text.h"
#include "ui/widgets/form.h"

#include <QDialog>
#include <QPushButton>

namespace frisket {
namespace {

constexpr std::array sizeNames{"importWidth", "importHeight", "importDepth"};

class ImportForm : public Form {
public:
    ImportForm(ImportSubject subject, const ImportChoice& initial, decltype(ImportCallbacks::preview) preview)
        : m_subject(std::move(subject)), m_choice(initial), m_preview(std::move(preview)) {
        addReadout({"importFiles", Text::tr("Importing")}, [this] { return m_subject.title; });
        showWhen([this] { return m_subject.unit.has_value(); });
        addUnitRow();
        showWhen([this] { return m_subject.up.has_value(); });
        addAxisRow();
        showWhen({});
        addSizeRow(0, Text::tr("Width"));
        addSizeRow(1, Text::tr("Height"));
        addSizeRow(2, Text::tr("Depth"));
        addChoice({"importPlace", Text::tr("Place")},
                  {m_subject.isDropped ? Text::tr("Where it was dropped") : Text::tr("On the ground"),
                   Text::tr("Where the file has it")},
                  {[this] { return int(m_choice.keepsPlace); },
                   [this](int index, const UndoStep&) {
                       m_choice.keepsPlace = index == 1;
                       tryChoice();
                   }});
        showWhen([this] { return m_subject.hasCurvedFaces; });
        addChoice({"importQuality", Text::tr("Curved faces")}, meshQualityNames(),
                  {[this] { return int(m_choice.quality); },
                   [this](int index, const UndoStep&) {
                       assign(m_choice.quality, index);
                       tryChoice();
                   }});
        showWhen({});
        addParagraph({"importNote", {}}, [this] { return note(); });
        showWhen([this] { return m_subject.hasLights; });
        addParagraph({"importLights", {}}, [] {
            return Text::tr("It brings lights of its own. To remove one, click its mark and press Delete.");
        });
        tryChoice();
    }

    const ImportedSize& importedSize() const { return m_size; }

    void enableAccepting() const {
        if (auto* accept = window()->findChild<QPushButton*>("accept"))
            accept->setEnabled(m_refusal.isEmpty());
    }

    /// So that typing a length and pressing Enter is all that it takes.
    void focusLongestSide() const {
        const glm::dvec3& size = m_size.lengths;
        const int longest = size.x >= size.y && size.x >= size.z ? 0 : (size.y >= size.z ? 1 : 2);
        auto* field = findChild<NumberField*>(sizeNames.at(longest));
        field->setFocus();
        field->selectAll();
    }

private:
    void tryChoice() {
        const Result<ImportedSize> size = m_preview(m_choice);
        m_refusal = size ? QString() : size.error().message;
        m_size = size.value_or(m_size);
        setUnit(m_size.unit);
        enableAccepting();
    }

    void addUnitRow() {
        using enum LengthUnit;
        std::vector<Choice> units{{Text::tr("Metres (as it is)"), int(Metre)}};
        for (const LengthUnit other : {Centimetre, Millimetre, Inch, Foot})
            units.push_back({nameOf(other), int(other)});
        const auto read = [this] {
            const LengthUnit unit = m_choice.unit.value_or(m_subject.unit.value_or(None));
            return int(unit == None ? Metre : unit);
        };
        const auto choose = [this](int unit, const UndoStep&) {
            m_choice.unit = LengthUnit(unit);
            m_choice.scale = 1;
            tryChoice();
        };
        addChoice({"importUnit", Text::tr("File's unit")}, [units] { return units; }, {read, choose});
    }

    void addAxisRow() {
        QStringList axes{Text::tr("Y"), Text::tr("Z"), Text::tr("X")};
        axes[int(m_subject.upAsRead)] = Text::tr("%1 (as it is)").arg(axes[int(m_subject.upAsRead)]);
        addChoice({"importUpAxis", Text::tr("Up axis")}, axes,
                  {[this] { return m_choice.up ? int(*m_choice.up) : int(m_subject.up.value_or(UpAxis::Y)); },
                   [this](int axis, const UndoStep&) {
                       m_choice.up = ImportAxis(axis);
                       tryChoice();
                   }});
    }

    void addSizeRow(int axis, const QString& label) {
        const auto resize = [this, axis](double length, const UndoStep&) {
            const double scale = m_choice.scale * length / m_size.lengths[axis];
            if (scale >= 1e-12 && scale <= 1e12) {
                m_choice.scale = scale;
                tryChoice();
            } else {
                m_refusal = length > 0 ? Text::tr("The model cannot be scaled that far.")
                                       : Text::tr("A size must be more than 0.");
                enableAccepting();
            }
        };
        enableWhen([this, axis] { return m_size.lengths[axis] > 0; });
        addNumber({sizeNames.at(axis), label, Text::tr("The other two follow")}, {.isLength = true},
                  {[this, axis] { return m_size.lengths[axis]; }, resize});
        enableWhen({});
    }

    QString note() const {
        if (!m_refusal.isEmpty())
            return m_refusal;
        if (m_subject.unit)
            return Text::tr("The file states no unit. Choose one, or type a size.");
        return m_subject.up ? Text::tr("The file does not say which way is up.")
                            : Text::tr("Type a size to scale the model.");
    }

    ImportSubject m_subject;
    ImportChoice m_choice;
    decltype(ImportCallbacks::preview) m_preview;
    ImportedSize m_size;
    QString m_refusal;
};

} // namespace

QStringList meshQualityNames() {
    return {Text::tr("Coarse"), Text::tr("Normal"), Text::tr("Fine")};
}

QDialog* askForImport(QWidget* parent, const ImportSubject& subject, const ImportChoice& initial,
                      const ImportCallbacks& callbacks) {
    auto* form = new ImportForm(subject, initial, callbacks.preview);
    QDialog* dialog = presentPreview(parent, form, "importDialog", Text::tr("Import"), Text::tr("Import"),
                                     subject.isDropped ? Qt::NonModal : Qt::WindowModal);
    QObject::connect(dialog, &QDialog::accepted, form,
                     [form, accepted = callbacks.accepted] { accepted(form->importedSize()); });
    QObject::connect(dialog, &QDialog::rejected, form, callbacks.cancelled);
    form->enableAccepting();
    form->focusLongestSide();
    return dialog;
}

} // namespace frisket
