#include "aliases.hpp"

#include "syntax.hpp"

namespace uwram::assembly {

std::optional<std::size_t> Aliases::find(const Token& token) const {
  auto found = visible_.find(token.symbol());
  if (found == visible_.end()) found = visible_.find({token.text, 0});
  return found == visible_.end() ? std::nullopt : std::optional(found->second);
}

Line Aliases::with_registers(Line line) const {
  for (Token& token : line) {
    const std::optional<std::size_t> alias = find(token);
    token.reg = alias ? all_[*alias].reg : parse_register(token.text);
  }
  return line;
}

void Aliases::define(const Token& name, const Token& source, Register reg, std::uint32_t address) {
  if (find(source)) families_[name.text] = family(source.text);
  const Alias alias{name, reg, blocks_.size(), address, {}};
  const Symbol symbol{name.text, blocks_.empty() ? 0 : name.scope};
  const auto earlier = visible_.find(symbol);
  const bool is_new = earlier == visible_.end();
  if (!is_new && all_[earlier->second].depth == alias.depth) {
    all_[earlier->second].end = address;
  } else if (!blocks_.empty()) {
    blocks_.back().hidden.emplace_back(symbol,
                                       is_new ? std::nullopt : std::optional(earlier->second));
  }
  visible_[symbol] = all_.size();
  all_.push_back(alias);
}

std::string_view Aliases::family(std::string_view name) const {
  const auto found = families_.find(name);
  return found == families_.end() ? name : found->second;
}

void Aliases::open_block(const Token& head) { blocks_.push_back({head.position, {}}); }

void Aliases::close_block(const Token& head, std::uint32_t address) {
  if (blocks_.empty()) fail(head.position, "'.endblock' closes nothing");
  for (const auto& [symbol, outer] : blocks_.back().hidden) {
    all_[visible_[symbol]].end = address;
    visible_.erase(symbol);
    if (outer) visible_[symbol] = *outer;
  }
  blocks_.pop_back();
}

std::vector<RegisterName> Aliases::finish(std::uint32_t address) const {
  if (!blocks_.empty()) fail(blocks_.back().position, "'.block' has no '.endblock'");
  std::vector<RegisterName> names;
  names.reserve(all_.size());
  for (const Alias& alias : all_) {
    names.push_back({std::string(alias.name.text), to_string(alias.reg), alias.first,
                     alias.end.value_or(address)});
  }
  return names;
}

}  // namespace uwram::assembly
