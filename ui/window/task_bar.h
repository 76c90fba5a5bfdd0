#pragma once

class QWidget;

namespace frisket {

class TaskMonitor;

/// The status bar's place for the tasks that the user waits for, each with its progress and a Cancel button.
QWidget* makeTaskBar(const TaskMonitor& monitor);

} // namespace frisket
