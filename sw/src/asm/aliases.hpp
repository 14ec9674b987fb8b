// The names that `.reg` gives to registers, and the blocks to which they may be local.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "token.hpp"
#include "uwram/listing.hpp"

namespace uwram::assembly {

/// Each `address` is that of the program's next word.
class Aliases {
 public:
  /// Aliases may change later, so each line notes what its names mean now.
  [[nodiscard]] Line with_registers(Line line) const;

  /// Makes `name` stand for `reg`, which `source` spells.
  void define(const Token& name, const Token& source, Register reg, std::uint32_t address);

  /// The same for all names that were defined by one another, and so are meant to share.
  [[nodiscard]] std::string_view family(std::string_view name) const;

  void open_block(const Token& head);
  void close_block(const Token& head, std::uint32_t address);

  /// Every name that there was. Fails if a block is still open.
  [[nodiscard]] std::vector<RegisterName> finish(std::uint32_t address) const;

 private:
  struct Alias {
    Token name;
    Register reg;
    std::size_t depth = 0;  ///< Of blocks.
    std::uint32_t first = 0;
    std::optional<std::uint32_t> end;  ///< It holds until it has one.
  };

  struct Block {
    Position position;
    std::vector<std::pair<Symbol, std::optional<std::size_t>>> hidden;
  };

  [[nodiscard]] std::optional<std::size_t> find(const Token& token) const;

  std::vector<Alias> all_;
  std::map<Symbol, std::size_t> visible_;
  std::map<std::string_view, std::string_view> families_;
  std::vector<Block> blocks_;
};

}  // namespace uwram::assembly
