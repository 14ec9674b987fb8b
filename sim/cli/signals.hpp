// Makes sure that an interrupted run leaves no unfinished file behind.
#pragma once

#include <string>

namespace uwram::cli {

/// SIGINT, SIGTERM and SIGHUP still end the process, but first remove the files named below. A
/// closed pipe or a file-size limit fails the write instead of ending the process.
void catch_signals();

/// The path need not exist, now or then.
void remove_on_signal(const std::string& path);

}  // namespace uwram::cli
