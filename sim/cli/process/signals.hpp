// Makes sure that an interrupted run leaves no unfinished file behind.
#pragma once

#include <string>

namespace uwram::cli {

/// SIGINT and its like still end the process, but first remove the files named below and restore
/// the serial port. A closed pipe or a file-size limit fails the write instead of ending the
/// process.
void catch_signals();

/// The FST library writes through mapped files, for which a full disk is a SIGBUS.
void catch_waveform_faults();

/// The path need not exist, now or then.
void remove_on_signal(const std::string& path);

}  // namespace uwram::cli
