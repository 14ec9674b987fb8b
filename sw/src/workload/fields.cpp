#include "workload/fields.hpp"

#include <algorithm>

#include "keywords.hpp"
#include "workload/number.hpp"
#include "workload/text.hpp"

namespace uwram::workload {
namespace {

std::string_view trim(std::string_view text) {
  while (!text.empty() && (is_blank(text.front()) || text.front() == '\t')) text.remove_prefix(1);
  while (!text.empty() && (is_blank(text.back()) || text.back() == '\t')) text.remove_suffix(1);
  for (const std::string_view space : kTypesetSpaces) {
    if (text.size() <= space.size()) continue;
    if (starts_with(text, space)) text.remove_prefix(space.size());
    if (text.size() > space.size() && text.substr(text.size() - space.size()) == space) {
      text.remove_suffix(space.size());
    }
  }
  return text;
}

// Taken for a comment, a spreadsheet's error cell would silently drop a value. `comment` runs from
// a # to the end of the line.
void require_real_comment(std::string_view comment, Gap gap, bool starts_line) {
  const std::string_view cell = trim(comment.substr(0, comment.find_first_of(",;\t")));
  const std::string_view word = cell.substr(0, cell.find_first_of(" ])"));
  const std::string_view after = trim(cell.substr(word.size()));
  const bool is_cell = !starts_line && gap != Gap::Space && gap != Gap::TypesetSpace;
  if (word.find_first_not_of('#') == kNowhere) {  // Outside a row of cells, a banner.
    const std::size_t next = comment.find_first_not_of(",;\t ", cell.size());
    const bool leads_row = next != kNowhere && is_digit(comment[next]);
    if ((is_cell || leads_row) && is_spreadsheet_error(cell)) reject_spreadsheet_error(cell);
    return;
  }
  if (is_spreadsheet_error(cell)) reject_spreadsheet_error(cell);
  // "#N/A marks a gap" is prose, but "#N/A 3 4" is a row.
  const bool in_row = !starts_line || after.find_first_of("0123456789-#") == 0;
  if (in_row && is_spreadsheet_error(word)) reject_spreadsheet_error(word);
  // Between separators, any capitals before ! or ? are more likely a cell than a remark.
  if (is_cell && cell.size() > 2 && (cell.back() == '!' || cell.back() == '?') &&
      cell.find_first_not_of("#ABCDEFGHIJKLMNOPQRSTUVWXYZ/0!?") == kNowhere) {
    reject_spreadsheet_error(cell);
  }
}

/// Most characters are of these, which never open, close or separate anything.
constexpr bool is_plain(char c) { return is_digit(c) || (c >= 'a' && c <= 'z') || c == '-'; }

class Splitter {
 public:
  Splitter(std::string_view line, Fields& fields, const NamedCommands& named)
      : rest_(line), fields_(fields), named_(named) {}

  void run(std::size_t most) {
    fields_.clear();
    while (fields_.size() < most) {
      const Gap gap = take_gap();
      if (rest_.empty() || take_comment(rest_, gap)) {
        if (closer_ != 0) throw BadLine(std::string("a closing '") + closer_ + "' is missing");
        return;
      }
      if (closed_) throw BadLine(quote(rest_) + " follows the closing bracket; start a new line");
      if (!take_bracket(gap) && !take_quoted(gap)) take_bare(gap);
    }
  }

 private:
  Gap take_gap() {
    std::size_t delimiters = 0;
    std::size_t tabs = 0;
    std::size_t length = 0;
    bool semicolon = false;
    bool typeset = false;
    while (length < rest_.size()) {
      const char c = rest_[length];
      std::size_t step = 1;
      if (c == ',' || c == ';') {
        ++delimiters;
        semicolon = c == ';';
      } else if (c == '\t') {
        ++tabs;
      } else if (!is_blank(c)) {
        step = typeset_space_length(rest_.substr(length));
        if (step == 0) break;
        typeset = true;
      }
      length += step;
    }
    rest_.remove_prefix(length);
    const bool after_bracket = closer_ != 0 && fields_.size() == 1;
    if (after_empty_quotes_ || delimiters > (after_bracket ? 0U : 1U)) return Gap::EmptyCell;
    if (after_bracket) return Gap::Bracket;
    if (semicolon) return Gap::Semicolon;
    if (delimiters == 1) return length == 1 ? Gap::BareComma : Gap::SpacedComma;
    if (tabs > 0) return tabs == 1 ? Gap::Tab : Gap::Tabs;
    return typeset ? Gap::TypesetSpace : Gap::Space;
  }

  bool take_comment(std::string_view text, Gap gap) {
    if (text.front() != '#') return false;
    // After a complete operation, a comment cannot be hiding a number.
    const Keyword keyword = fields_.empty() ? nullptr : find_keyword(fields_[0].text);
    if (keyword == nullptr || keyword == kArray || fields_.size() <= keyword->count()) {
      require_real_comment(text, gap, fields_.empty());
    }
    rest_ = {};
    return true;
  }

  // A bracket opens only after the keyword; in a cell of its own, (5) is an accountant's -5.
  bool take_bracket(Gap gap) {
    const char c = rest_.front();
    if (closer_ != 0 && c == closer_) {
      closer_ = 0;
      closed_ = true;
    } else if ((c == '(' || c == '[') && fields_.size() == 1 &&
               (gap == Gap::Space || gap == Gap::TypesetSpace) &&
               (find_keyword(fields_[0].text) != nullptr || find_named(fields_, named_))) {
      closer_ = c == '(' ? ')' : ']';
    } else {
      return false;
    }
    rest_.remove_prefix(1);
    return true;
  }

  bool take_quoted(Gap gap) {
    if (is_plain(rest_.front())) return false;
    for (const Quotes& quotes : kQuotes) {
      if (!starts_with(rest_, quotes.open)) continue;
      const std::string_view cell = rest_;
      rest_.remove_prefix(quotes.open.size());
      const std::size_t end = rest_.find(quotes.close);
      const std::string_view text = trim(rest_.substr(0, end));
      if (!text.empty() && take_comment(text, gap)) return true;
      if (end == kNowhere) throw BadLine("the closing quote is missing from " + quote(cell));
      rest_.remove_prefix(end + quotes.close.size());
      if (!rest_.empty() && !ends_field(rest_)) {
        throw BadLine("text follows the closing quote in " + quote(cell) + "; add a separator");
      }
      after_empty_quotes_ = text.empty();
      if (!text.empty()) add({text, gap, true});
      return true;
    }
    return false;
  }

  void take_bare(Gap gap) {
    std::size_t length = std::max(character_length(rest_), numpy_scalar_length(rest_));
    while (length < rest_.size()) {
      if (is_plain(rest_[length])) {
        ++length;
      } else if (ends_field(rest_.substr(length))) {
        break;
      } else {
        length += character_length(rest_.substr(length));
      }
    }
    add({rest_.substr(0, length), gap, false});
    rest_.remove_prefix(length);
    after_empty_quotes_ = false;
  }

  void add(const Field& field) {
    if (!is_digit(field.text.front()) && is_spreadsheet_error(field.text)) {
      reject_spreadsheet_error(field.text);
    }
    fields_.push_back(field);
  }

  [[nodiscard]] bool ends_field(std::string_view text) const {
    const char c = text.front();
    return is_blank(c) || c == ',' || c == ';' || c == '\t' || c == '#' ||
           (closer_ != 0 && c == closer_) || (fields_.empty() && (c == '(' || c == '[')) ||
           typeset_space_length(text) != 0;
  }

  std::string_view rest_;
  Fields& fields_;
  const NamedCommands& named_;
  char closer_ = 0;  // The bracket that is awaited.
  bool closed_ = false;
  bool after_empty_quotes_ = false;
};

}  // namespace

void split_fields(std::string_view line, std::size_t most, Fields& fields,
                  const NamedCommands& named) {
  Splitter(line, fields, named).run(most);
  // A spreadsheet with whole operations in one column quotes them: "update(13, 5)".
  if (fields.size() == 1 && fields[0].quoted) Splitter(fields[0].text, fields, named).run(most);
}

}  // namespace uwram::workload
