// The command line of `uwram`.
#pragma once

namespace uwram::cli {

/// Runs the subcommand that the arguments name. Returns the exit status, or throws an exception
/// whose message is for the user.
int dispatch(int argc, char** argv);

}  // namespace uwram::cli
