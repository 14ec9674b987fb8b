// The text of the checked-in files that come from the instruction table and the microcode.
#pragma once

#include <string>

namespace uwram::tools {

std::string render_isa_package();
std::string render_boot_rom();

/// `page` with the manual's tables between its markers. Throws if a marker is missing.
std::string render_isa_page(const std::string& page);

}  // namespace uwram::tools
