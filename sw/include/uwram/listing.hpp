// SPDX-License-Identifier: Apache-2.0
// A program together with what its source said, for listings, traces and messages.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "uwram/assembler.hpp"

namespace uwram {

/// The statement that made one word.
struct ListedWord {
  SourceLocation location;
  std::optional<SourceLocation> used_at;       ///< The outermost macro use that led here.
  std::string text;                            ///< As written, with macro arguments filled in.
  std::map<std::string, std::string> aliases;  ///< Its names for registers such as "u0".
};

struct Label {
  std::string name;
  std::uint32_t address = 0;
};

struct Listing {
  Program program;
  std::vector<ListedWord> words;   ///< One for each of the program's, or none for an image.
  std::vector<std::string> files;  ///< Those read from disk.
  /// By rising address, without those private to a macro or a repetition. An image has none.
  std::vector<Label> labels{};

  /// The statement at `pc` as written, or else its disassembly.
  [[nodiscard]] std::string text(std::size_t pc) const;
  /// `FILE:LINE` of that statement, or "" if there is none.
  [[nodiscard]] std::string place(std::size_t pc) const;
  /// A line of a message that says where its macro was used, or "" if it is in none.
  [[nodiscard]] std::string macro_note(std::size_t pc) const;
  /// What that statement calls a register such as "u0".
  [[nodiscard]] std::string register_name(std::size_t pc, const std::string& plain) const;
};

/// As `assemble`.
Listing assemble_listing(std::string_view source, const AssemblyOptions& options = {});

/// Constants that the caller gives a source, as if by `.equ` before its first line.
using Constants = std::map<std::string, std::int64_t>;

/// An alias, and the words `first` up to `end` at which it holds.
struct RegisterName {
  std::string name;
  std::string plain;  ///< Such as "u0".
  std::uint32_t first = 0;
  std::uint32_t end = 0;
};

struct Assembly {
  Listing listing;
  std::vector<RegisterName> registers;  ///< In the order of their definitions.
  std::vector<std::string> warnings;    ///< Each is `FILE:LINE: warning: cause` and a newline.
};

/// As `assemble_listing`.
Assembly assemble_with(const Constants& constants, std::string_view source,
                       const AssemblyOptions& options = {});

/// As `builtin_program`. `escapes` is that of `AssemblyOptions`.
Listing builtin_listing(Isa isa, std::string_view program, bool escapes = true);

/// A built-in program's source with its includes written out, so that it stands alone.
std::string builtin_text(Isa isa, std::string_view program);

/// Reads a source or an image, whichever the file holds. Without `isa`, the set is the file's own.
/// Throws `AssemblyError` or `ImageError`; both name the file.
Listing read_program(const std::string& path, std::optional<Isa> isa = std::nullopt,
                     bool escapes = true);

/// As `read_program`. An image takes no constants.
Assembly read_program_with(const Constants& constants, const std::string& path,
                           std::optional<Isa> isa = std::nullopt, bool escapes = true);

/// `FILE:LINE: warning: cause` and a newline for each constant, address or shift count that is too
/// large for a machine of this width.
std::vector<std::string> width_warnings(const Listing& listing, unsigned width);

/// A table of each word's address, bits, statement and place.
std::string to_table(const Listing& listing);

/// The labels that `disassemble` makes up, by rising address: `L12` for a branch target 12.
std::vector<Label> branch_labels(const Program& program);

/// A source, with labels, that assembles to the same program.
std::string disassemble(const Program& program);

}  // namespace uwram
