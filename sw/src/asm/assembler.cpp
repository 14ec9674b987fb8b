// The first pass runs the directives and gives each word its address. The second reads the
// operands, once every label is known.
#include "uwram/assembler.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <deque>
#include <map>
#include <set>

#include "aliases.hpp"
#include "command_table.hpp"
#include "expression.hpp"
#include "foreign.hpp"
#include "limits.hpp"
#include "macro.hpp"
#include "operands.hpp"
#include "pseudo.hpp"
#include "sharing.hpp"
#include "source.hpp"
#include "spelling.hpp"
#include "syntax.hpp"
#include "uwram/protocol.hpp"
#include "workload/text.hpp"

namespace uwram {
namespace assembly {
namespace {

constexpr std::array<std::string_view, 20> kDirectives = {
    ".isa",  ".reg",   ".equ",    ".include", ".macro",    ".endm",   ".rept",
    ".endr", ".word",  ".escape", ".if",      ".ifdef",    ".ifndef", ".ifescapes",
    ".else", ".endif", ".assert", ".block",   ".endblock", ".command"};

/// One word of the program: still as text, or `ready`.
struct Statement {
  const InstructionSpec* spec = nullptr;  ///< Null for `.word` and `.escape`.
  Line operands;
  bool may_escape = false;  ///< False for `.word`.
  std::optional<std::uint64_t> ready;
};

/// Fails unless the program may give `name` a meaning.
void check_unreserved(const Token& name) {
  if (name.text.front() == '.' || name.is("if") || parse_register(name.text)) {
    fail(name.position, fmt::format("'{}' is reserved", name.text));
  }
}

// NOLINTBEGIN(misc-no-recursion): `run` bounds the depth.
class Assembler {
 public:
  /// Leaves the first `table_size` words for the table of named commands.
  Assembler(const AssemblyOptions& options, std::size_t table_size)
      : demanded_(options.isa),
        escapes_(options.escapes),
        sources_(options.resolver, budget_),
        table_size_(table_size),
        statements_(table_size),
        listed_(table_size) {}

  /// Gives nothing if the table has another size than was left for it.
  std::optional<Assembly> assemble(const std::string& file, std::string_view source,
                                   const Constants& constants) {
    for (const auto& [name, value] : constants) define_given(name, value);
    run(sources_.add(file, source, nullptr));
    if (address() == table_size_) fail({&file}, "the program has no instructions");
    std::vector<RegisterName> registers = aliases_.finish(address());
    std::vector<std::uint64_t> body;
    for (std::size_t pc = table_size_; pc < address(); ++pc) body.push_back(word(statements_[pc]));
    Program program{demanded_.value_or(declared_.value_or(Isa::Scan)), table(body)};
    if (std::exchange(table_size_, program.words.size()) != program.words.size()) return {};
    program.words.insert(program.words.end(), body.begin(), body.end());
    for (const Line& assertion : assertions_) check_assertion(assertion);

    return Assembly{
        {std::move(program), std::move(listed_), {}, std::move(labels_)}, std::move(registers), {}};
  }

  /// For the program that `assemble` has just made.
  [[nodiscard]] std::vector<std::string> warnings(const std::string& file,
                                                  const Program& program) const {
    std::vector<Line> operands;
    operands.reserve(statements_.size());
    for (const Statement& statement : statements_) operands.push_back(statement.operands);
    std::vector<std::string> warnings = sharing_warnings(program.words, operands, aliases_);
    for (const std::string_view name : unused_) {
      warnings.push_back(fmt::format("{}: warning: the constant '{}' is not used\n", file, name));
    }
    return warnings;
  }

  [[nodiscard]] std::size_t table_size() const { return table_size_; }

 private:
  [[nodiscard]] std::uint32_t address() const {
    return static_cast<std::uint32_t>(statements_.size());
  }

  void run(const std::vector<Line>& lines) {
    ++depth_;
    for (std::size_t next = 0; next < lines.size();) {
      const Line line = aliases_.with_registers(lines[next++]);
      for (const Token& token : line) unused_.erase(token.text);
      reject_foreign_syntax(line);
      Cursor cursor(line);
      while (const Token* label = cursor.accept_label()) {
        define(*label, address());
        if (label->scope == 0) labels_.push_back({std::string(label->text), address()});
      }
      if (cursor.at_end()) continue;
      const Token& head = cursor.expect_name("an instruction, a directive or a label");
      if (head.is(".macro")) {
        define_macro(cursor, take_block(head, lines, next));
      } else if (head.is(".rept")) {
        repeat(head, cursor, take_block(head, lines, next));
      } else if (opens_choice(head)) {
        const bool holds = condition(head, cursor);
        cursor.expect_end();
        const Choice choice = take_choice(head, lines, next, budget_);
        check_depth(head);
        run(holds ? choice.first : choice.second);
      } else {
        statement(head, cursor);
      }
    }
    --depth_;
  }

  bool condition(const Token& head, Cursor& cursor) const {
    if (head.is(".ifescapes")) return escapes_;
    if (head.is(".if")) return evaluate(cursor, symbols_) != 0;
    const Token& name = cursor.expect_name("a name");
    return (name.reg || symbols_.count(name.symbol()) != 0) == head.is(".ifdef");
  }

  void statement(const Token& head, Cursor& cursor) {
    if (head.is(".isa")) {
      declare_isa(cursor);
    } else if (head.is(".reg")) {
      define_alias(cursor);
    } else if (head.is(".equ")) {
      define_constant(cursor);
    } else if (head.is(".block")) {
      cursor.expect_end();
      aliases_.open_block(head);
    } else if (head.is(".endblock")) {
      cursor.expect_end();
      aliases_.close_block(head, address());
    } else if (head.is(".command")) {
      declare_command(cursor);
    } else if (head.is(".assert")) {
      assertions_.push_back(cursor.rest());
    } else if (head.is(".include")) {
      include(head, cursor);
    } else if (head.is(".word") || head.is(".escape")) {
      emit(head, nullptr, cursor, cursor);
    } else if (head.is(".endm") || head.is(".endr") || head.is(".else") || head.is(".endif")) {
      fail(head.position, fmt::format("'{}' closes nothing", head.text));
    } else if (const Macro* macro = find_macro(head)) {
      use_macro(head, *macro, cursor);
    } else if (const InstructionSpec* spec = find_instruction(head.text)) {
      emit(head, spec, cursor, cursor);
    } else if (head.is("li")) {
      emit_constant(head, cursor);
    } else if (const PseudoInstruction* pseudo = find_pseudo(head.text)) {
      const Cursor written = cursor;
      const Line line = aliases_.with_registers(expand_pseudo(*pseudo, head, cursor, budget_));
      Cursor real(line);
      emit(head, find_instruction(real.take().text), real, written);
    } else {
      unknown(head, cursor.peek());
    }
  }

  void check_undefined(const Token& name) const {
    check_unreserved(name);
    if (const auto earlier = symbols_.find(name.symbol()); earlier != symbols_.end()) {
      const Position& at = earlier->second.position;
      fail(name.position,
           at.file == &caller_
               ? fmt::format("'{0}' is given by the caller; put a default after '.ifndef {0}'",
                             name.text)
               : fmt::format("'{}' is already defined at {}", name.text, to_string(at)));
    }
  }

  void define(const Token& name, std::int64_t value) {
    check_undefined(name);
    if (name.reg) fail(name.position, fmt::format("'{}' already names a register", name.text));
    symbols_[name.symbol()] = {value, name.position};
  }

  void define_constant(Cursor& cursor) {
    const Token& name = cursor.expect_name("a name");
    cursor.expect(",");
    define(name, evaluate_word(cursor, symbols_));
  }

  void define_given(const std::string& name, std::int64_t value) {
    const auto is_part = [](unsigned char c) { return std::isalnum(c) != 0 || c == '_'; };
    if (name.empty() || workload::is_digit(name[0]) ||
        !std::all_of(name.begin(), name.end(), is_part)) {
      fail({&caller_}, fmt::format("{} cannot name a constant", workload::quote(name)));
    }
    define({Token::Kind::Name, name, {&caller_}, 0, 0, {}}, value);
    unused_.insert(name);
  }

  void declare_command(Cursor& cursor) {
    const Token& name = cursor.expect_name("a name for the command");
    check_command_name(name, commands_);
    cursor.expect(",");
    commands_.push_back({name});
    handlers_.push_back(cursor.rest());
  }

  std::vector<std::uint64_t> table(const std::vector<std::uint64_t>& body) {
    if (commands_.empty()) return {};
    for (std::size_t i = 0; i < commands_.size(); ++i) {
      Cursor cursor(handlers_[i]);
      commands_[i].handler =
          static_cast<std::int32_t>(evaluate(cursor, symbols_, "target", 0, kProgramWords - 1));
      cursor.expect_end();
    }
    std::vector<std::uint64_t> words = command_table(commands_, body);
    for (std::size_t pc = 0; pc < std::min(words.size(), table_size_); ++pc) {
      listed_[pc] = spell(commands_[0].name, {});
      listed_[pc].text = disassemble(words[pc]);
    }
    return words;
  }

  void check_assertion(const Line& operands) const {
    Cursor cursor(operands);
    const bool holds = evaluate(cursor, symbols_) != 0;
    std::string cause = "the assertion fails";
    if (cursor.accept(",")) {
      if (cursor.peek().kind != Token::Kind::String) cursor.expected("a message in quotes");
      const std::string_view quoted = cursor.take().text;
      cause.append(": ").append(quoted.substr(1, quoted.size() - 2));
    }
    cursor.expect_end();
    if (!holds) fail(operands.front().position, cause);
  }

  void define_alias(Cursor& cursor) {
    const Token& name = cursor.expect_name("a name");
    check_undefined(name);
    cursor.expect(",");
    const Token& source = cursor.peek();
    aliases_.define(name, source, take_register(cursor), address());
    cursor.expect_end();
  }

  void declare_isa(Cursor& cursor) {
    const std::optional<Isa> isa = parse_isa(cursor.peek().text);
    if (!isa) cursor.expected("restricted, multiply, scan or vector");
    const Position position = cursor.take().position;
    cursor.expect_end();
    const bool included = position.frame != nullptr && position.frame->kind == Frame::Kind::Include;
    if (included && declared_ && includes(*declared_, *isa)) return;
    if (declared_ && declared_ != isa) {
      fail(position, fmt::format("the instruction set is already {}", name(*declared_)));
    }
    if (!declared_ && address() != table_size_) {
      fail(position, "'.isa' must come before the first instruction");
    }
    declared_ = isa;
  }

  void check_depth(const Token& head) const {
    if (depth_ > kMaxNesting) {
      fail(head.position,
           fmt::format("macros, repetitions and includes nest more than {} deep", kMaxNesting));
    }
  }

  const Frame& enter(Frame::Kind kind, const Token& head) {
    check_depth(head);
    return frames_.emplace_back(Frame{kind, head.text, head.position});
  }

  void include(const Token& head, Cursor& cursor) {
    if (cursor.peek().kind != Token::Kind::String) cursor.expected("a file name in quotes");
    const Token& path = cursor.take();
    cursor.expect_end();
    run(sources_.include(path, &enter(Frame::Kind::Include, head)));
  }

  void define_macro(Cursor& cursor, std::vector<Line> body) {
    const Token& name = cursor.expect_name("a macro name");
    check_unreserved(name);
    // Sources older than an escape may have given its name to a macro, which then hides it.
    const InstructionSpec* spec = find_instruction(name.text);
    if ((spec != nullptr && !is_escape(spec->opcode)) || find_pseudo(name.text) != nullptr) {
      fail(name.position, fmt::format("'{}' is already an instruction", name.text));
    }
    Tokens parameters = cursor.take_parameters();
    for (const Token& parameter : parameters) check_unreserved(parameter);
    Macro macro(std::move(parameters), std::move(body));
    if (!macros_.try_emplace(name.text, std::move(macro)).second) {
      fail(name.position, fmt::format("macro '{}' is already defined", name.text));
    }
  }

  /// A macro that is named after an escape, or `li`, hides it, except from the built-in files.
  [[nodiscard]] const Macro* find_macro(const Token& head) const {
    const auto macro = macros_.find(head.text);
    if (macro == macros_.end()) return nullptr;
    const bool hides = head.is("li") || find_instruction(head.text) != nullptr;
    return hides && is_builtin(*head.position.file) ? nullptr : &macro->second;
  }

  void use_macro(const Token& head, const Macro& macro, Cursor& cursor) {
    const std::vector<Tokens> arguments = cursor.take_arguments();
    if (arguments.size() != macro.arity()) {
      fail(head.position,
           fmt::format("macro '{}' takes {} argument{}, not {}", head.text, macro.arity(),
                       macro.arity() == 1 ? "" : "s", arguments.size()));
    }
    run(macro.expand(arguments, ++scopes_, enter(Frame::Kind::Macro, head), budget_));
  }

  void repeat(const Token& head, Cursor& cursor, std::vector<Line> body) {
    const std::int64_t count = evaluate(cursor, symbols_, "count", 0, kMaxTokens);
    Tokens counter;
    if (cursor.accept(",")) {
      counter.push_back(cursor.expect_name("a name for the counter"));
      check_unreserved(counter.front());
    }
    cursor.expect_end();

    const Macro block(counter, std::move(body));
    const Frame& frame = enter(Frame::Kind::Repetition, head);
    Token number = counter.empty() ? head : counter.front();
    number.kind = Token::Kind::Number;
    for (number.value = 0; number.value < count; ++number.value) {
      number.text = numerals_.try_emplace(number.value, std::to_string(number.value)).first->second;
      run(block.expand({{number}}, ++scopes_, frame, budget_));
    }
  }

  void emit(const Token& head, const InstructionSpec* spec, const Cursor& cursor,
            const Cursor& written) {
    if (spec != nullptr) {
      const Isa own = declared_.value_or(demanded_.value_or(Isa::Scan));
      for (const Isa set : {own, demanded_.value_or(own)}) {
        if (spec->in(set)) continue;
        fail(head.position, fmt::format("'{}' is not in the {} instruction set; it needs {}",
                                        head.text, name(set), name(spec->isa)));
      }
    }
    append(head, {spec, cursor.rest(), !head.is(".word"), {}}, written);
  }

  void emit_constant(const Token& head, Cursor& cursor) {
    const Cursor written = cursor;
    const std::optional<Register> reg = cursor.peek().reg;
    if (!reg || reg->ultra) cursor.expected("a scalar register, s0 to s15");
    cursor.take();
    cursor.expect(",");
    for (const Instruction& part : load_constant(reg->number, evaluate_word(cursor, symbols_))) {
      append(head, {nullptr, written.rest(), false, encode(part)}, written);
    }
  }

  void append(const Token& head, Statement statement, const Cursor& written) {
    if (statements_.size() == kProgramWords) {
      fail(head.position, fmt::format("the program is longer than {} words", kProgramWords));
    }
    statements_.push_back(std::move(statement));
    listed_.push_back(spell(head, written.rest()));
  }

  [[noreturn]] void unknown(const Token& head, const Token& next) const {
    std::vector<std::string_view> known(kDirectives.begin(), kDirectives.end());
    for (const InstructionSpec& spec : instruction_table()) known.push_back(spec.mnemonic);
    for (const auto& pseudo : pseudo_instruction_table()) known.push_back(pseudo.mnemonic);
    known.emplace_back("li");
    for (const auto& macro : macros_) known.push_back(macro.first);
    reject_unknown(head, next, known);
  }

  [[nodiscard]] std::uint64_t word(const Statement& statement) const {
    if (statement.ready) return *statement.ready;
    Cursor cursor(statement.operands);
    if (statement.spec != nullptr) return encode(parse_operands(*statement.spec, cursor, symbols_));
    const std::int64_t value = evaluate(cursor, symbols_, "word", 0, word_mask(kInstructionBits));
    cursor.expect_end();
    const auto bits = static_cast<std::uint64_t>(value);
    if (statement.may_escape || !is_escape(decode(bits).opcode)) return bits;
    // To `.word`, 62 and 63 are illegal opcodes. They stay so with no extension.
    return bits & ~(word_mask(kImmediateBits) - word_mask(kEscapeImmediateBits));
  }

  std::optional<Isa> demanded_;
  std::optional<Isa> declared_;
  bool escapes_;
  TokenBudget budget_;
  Sources sources_;
  std::deque<Frame> frames_;
  std::map<std::int64_t, std::string> numerals_;  ///< The text of `.rept` counters' tokens.
  Symbols symbols_;
  std::string caller_ = "<constants>";  ///< Stands for the file of the caller's constants.
  std::set<std::string_view> unused_;   ///< Those of them that no line has named.
  Aliases aliases_;
  std::map<std::string_view, Macro> macros_;
  std::vector<Line> assertions_;
  std::vector<Declaration> commands_;
  std::vector<Line> handlers_;  ///< Of each of those.
  std::size_t table_size_;
  std::vector<Statement> statements_;
  std::vector<ListedWord> listed_;
  std::vector<Label> labels_;
  std::size_t scopes_ = 0;
  unsigned depth_ = 0;
};
// NOLINTEND(misc-no-recursion)

/// Looking for warnings takes time, so it is done only if the caller `warns`.
Assembly assemble_whole(const Constants& constants, std::string_view source,
                        const AssemblyOptions& options, bool warns) {
  // The table of named commands stands first, but its size is known only at the end.
  std::size_t table_size = 0;
  for (unsigned attempt = 0; attempt < 2; ++attempt) {
    Assembler assembler(options, table_size);
    if (auto result = assembler.assemble(options.file, source, constants)) {
      if (warns) result->warnings = assembler.warnings(options.file, result->listing.program);
      return std::move(*result);
    }
    table_size = assembler.table_size();
  }
  throw AssemblyError({options.file}, "the named commands must not depend on an address");
}

}  // namespace
}  // namespace assembly

Assembly assemble_with(const Constants& constants, std::string_view source,
                       const AssemblyOptions& options) {
  return assembly::assemble_whole(constants, source, options, /*warns=*/true);
}

Listing assemble_listing(std::string_view source, const AssemblyOptions& options) {
  return assembly::assemble_whole({}, source, options, /*warns=*/false).listing;
}

Program assemble(std::string_view source, const AssemblyOptions& options) {
  return assemble_listing(source, options).program;
}

}  // namespace uwram
