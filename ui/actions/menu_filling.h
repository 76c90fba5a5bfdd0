#pragma once

#include "ui/actions/action_set.h"
#include "ui/text.h"
#include "ui/tools/tool_list.h"
#include "ui/widgets/controls.h"

#include <QMenu>

/// What the menu bar, the toolbar and the right-click menu are built with.
namespace frisket {

/// `names` are actions' names with spaces between them, and "|" for a separator.
template <class Bar>
Bar* fill(Bar* bar, const ActionSet& actions, const QString& names) {
    for (const QString& name : names.split(u' ', Qt::SkipEmptyParts)) {
        if (name == u'|')
            bar->addSeparator();
        else
            bar->addAction(actions[name]);
    }
    return bar;
}

/// The names of a group's tools, with a space at each end.
inline QString toolsIn(ToolGroup group) {
    QString names(u' ');
    for (const ToolKind& kind : toolKinds())
        if (kind.group == group)
            names += kind.name + u' ';
    return names;
}

template <class Parent>
QMenu* addMenu(Parent* parent, const QString& name, const QString& title) {
    return named(parent->addMenu(title), name, plainLabel(title));
}

} // namespace frisket
