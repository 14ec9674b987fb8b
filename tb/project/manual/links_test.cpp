// The manual's links, anchors, images and repository paths all lead somewhere.
#include <cctype>
#include <filesystem>
#include <fstream>
#include <regex>
#include <set>
#include <string>
#include <vector>

#include "support/catch.hpp"
#include "support/subprocess.hpp"

namespace uwram::test {
namespace {

namespace fs = std::filesystem;
using Strings = std::vector<std::string>;

/// A page without its fenced blocks, where brackets and `#` are not Markdown.
std::string prose(const fs::path& page) {
  std::ifstream file(page);
  REQUIRE(file.is_open());
  std::string text;
  bool fenced = false;
  for (std::string line; std::getline(file, line);) {
    const std::size_t indent = line.find_first_not_of(' ');
    if (indent != std::string::npos && line.compare(indent, 3, "```") == 0) {
      fenced = !fenced;
    } else if (!fenced) {
      text += "\n" + line;
    }
  }
  return text;
}

/// The first group of each match.
Strings find_all(const std::string& text, const char* pattern) {
  const std::regex expression(pattern);
  return {std::sregex_token_iterator(text.begin(), text.end(), expression, 1), {}};
}

/// As GitHub names them: "The core's ports" is `the-cores-ports`, and a repeat of it gains `-1`.
std::set<std::string> anchors(const fs::path& page) {
  std::set<std::string> names;
  for (const std::string& heading : find_all(prose(page), R"(\n#+ +([^\n]+))")) {
    std::string name;
    for (const unsigned char c : heading) {
      if (std::isalnum(c) != 0 || c == '-' || c == '_') name += static_cast<char>(std::tolower(c));
      if (c == ' ') name += '-';
    }
    std::string unique = name;
    for (int repeat = 1; !names.insert(unique).second; ++repeat) {
      unique = name + "-" + std::to_string(repeat);
    }
  }
  return names;
}

bool link_resolves(const fs::path& page, const std::string& link) {
  if (link.find(':') != std::string::npos) return true;  // Not relative.
  const std::size_t hash = link.find('#');
  const fs::path target = hash == 0 ? page : page.parent_path() / link.substr(0, hash);
  if (!fs::exists(target)) return false;
  return hash == std::string::npos || target.extension() != ".md" ||
         anchors(target).count(link.substr(hash + 1)) != 0;
}

/// In `rtl/*.f` or `tb/GROUP/AREA`, only the folders before the wildcard or placeholder must exist.
bool path_exists(const fs::path& root, const std::string& path) {
  static const std::regex placeholder(R"(.*[*{<].*|[A-Z]+(\..*|_.*)?)");
  fs::path known = root;
  for (const fs::path& part : fs::path(path)) {
    if (fs::exists(known / part)) {
      known /= part;
    } else {
      return std::regex_match(part.string(), placeholder);
    }
  }
  return true;
}

/// The links, and then the paths in backticks, that lead nowhere.
Strings broken_references(const fs::path& root, const fs::path& page) {
  const std::string text = prose(page);
  const std::string outside_code = std::regex_replace(text, std::regex("`[^`]*`"), "");
  Strings broken;
  for (const char* pattern :
       {R"(\]\(([^) ]+))", R"(\n\[[^\]]+\]: +(\S+))", R"re(\b(?:src|href)="([^"]+)")re"}) {
    for (const std::string& link : find_all(outside_code, pattern)) {
      if (!link_resolves(page, link)) broken.push_back(link);
    }
  }
  // These are the source folders. What is under build/ exists only after some target has run.
  const char* const path =
      R"((?:^|\s)((?:\.ci|\.github|constraints|docs|rtl|sim|sw|tb)/[^\s:"']*))";
  for (const std::string& code : find_all(text, "`([^`]*)`")) {
    for (const std::string& name : find_all(code, path)) {
      if (!path_exists(root, name)) broken.push_back(name);
    }
  }
  return broken;
}

TEST_CASE("every link, image and repository path in the manual resolves") {
  const fs::path root = UWRAM_SOURCE_DIR;
  std::vector<fs::path> pages = {root / "README.md", root / "CONTRIBUTING.md"};
  for (const auto& entry : fs::recursive_directory_iterator(root / "docs")) {
    if (entry.path().extension() == ".md") pages.push_back(entry.path());
  }
  CHECK(pages.size() > 20);
  for (const fs::path& page : pages) {
    CAPTURE(page);
    CHECK(broken_references(root, page) == Strings{});
  }
}

TEST_CASE("the check of the manual finds each kind of broken reference, and no sound one") {
  const Sandbox box;
  fs::create_directory(box.path("docs"));
  box.write("docs/other.md", "# The core's `ports`\n## Twice\n## Twice\n```sh\n# comment\n```\n");
  box.write("docs/page.md", R"(# Top
[a](other.md#the-cores-ports) [b](other.md#twice-1) [c](#top) [d](https://example.org/x)
`docs/other.md` `docs/*.md` `docs/NAME.md` `build/bin/uwram` `f[i](x)`
```
[in a block](ignored.md)
```
[a](gone.md) [b](other.md#comment) [c](#bottom) ![d](gone.svg) <img src="gone.png">
[e]: lost.md
`docs/gone.md` `cat docs/lost.md` `docs/gone/*.md`
)");
  CHECK(broken_references(box.path(""), box.path("docs/page.md")) ==
        Strings{"gone.md", "other.md#comment", "#bottom", "gone.svg", "lost.md", "gone.png",
                "docs/gone.md", "docs/lost.md", "docs/gone/*.md"});
}

}  // namespace
}  // namespace uwram::test
