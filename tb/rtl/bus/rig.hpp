// One design of bus_bank.sv, with a manager on its bus and a source and a sink on its batch port.
// A broken handshake rule, or an access that outlasts the timeout, throws std::runtime_error.
#pragma once

#include <array>
#include <cstdint>
#include <deque>
#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "uwram/machine.hpp"

namespace uwram::test::bus {

/// The switches that widen tdata, as bits of `Design::extensions`.
constexpr unsigned kSet = 1;
constexpr unsigned kBump = 2;
constexpr unsigned kTake = 4;
constexpr unsigned kDraw = 8;
constexpr unsigned kOverflow = 16;
constexpr unsigned kEveryExtension = 31;

enum class Port : std::uint8_t { Wishbone, Axi };

struct Design {
  unsigned number;
  const char* name;
  Port port;
  unsigned width;
  unsigned log_capacity;
  unsigned log_radix;
  unsigned log_timeout;
  bool has_select = true;
  unsigned extensions = 0;
  bool is_core = false;  ///< With the scan unit, and without a multiplier.
  bool has_cfu = false;  ///< Besides its Wishbone port.

  [[nodiscard]] MachineInfo info() const;
};

constexpr Design kPlain{0, "plain", Port::Wishbone, 32, 5, 1, 8};
constexpr Design kNoSelect{1, "no select", Port::Axi, 16, 4, 1, 7, false};
constexpr Design kExtended32{2, "extended, W = 32", Port::Axi, 32, 4, 2, 8, true, kEveryExtension};
constexpr Design kExtended64{3,    "extended, W = 64", Port::Wishbone, 64, 4, 2, 8,
                             true, kEveryExtension};
constexpr Design kCore{4, "core", Port::Axi, 8, 5, 1, 11, true, 0, true};
constexpr Design kBumpAndDraw{5,    "bump and draw", Port::Wishbone, 40,  3, 3, 6,
                              true, kBump | kDraw,   false,          true};
constexpr Design kQuick{6, "low latency", Port::Wishbone, 32, 5, 2, 6, true, kTake, false, true};
inline constexpr std::array kDesigns{kPlain, kNoSelect,    kExtended32, kExtended64,
                                     kCore,  kBumpAndDraw, kQuick};

/// Only `make netlist-test` builds these three.
constexpr Design kSmallAxi{7, "small AXI", Port::Axi, 8, 5, 1, 8};
constexpr Design kSmallWishbone{8, "small Wishbone", Port::Wishbone, 8, 5, 1, 8};
constexpr Design kSmallCfu{9, "small CFU", Port::Wishbone, 8, 5, 1, 8, true, 0, false, true};

/// How an access ended.
struct Reply {
  std::uint32_t data = 0;  ///< 0 for a write.
  bool error = false;
  unsigned clocks =
      0;  ///< From the first that offers the access to the one that ends it, inclusive.
};

/// The inputs of all ports. Wishbone takes `write_address` for reads too.
struct Inputs {
  std::uint32_t write_address = 0;
  std::uint32_t read_address = 0;
  std::uint32_t data = 0;
  unsigned strobe = 0;
  bool awvalid = false, wvalid = false, bready = false, arvalid = false, rready = false;
  bool cyc = false, stb = false, we = false;
  unsigned function = 0;
  std::uint32_t first = 0, second = 0;
  bool cfu_valid = false, cfu_ready = false;  ///< Of the command, and for the response.
};

/// Their outputs, as a rising edge sees them.
struct Outputs {
  std::uint32_t data = 0;
  unsigned bresp = 0, rresp = 0;
  bool awready = false, wready = false, bvalid = false, arready = false, rvalid = false;
  bool ack = false, err = false, stall = false;
  bool cfu_ready = false, cfu_valid = false;  ///< For the command, and of the response.
  std::uint32_t result = 0;
};

/// The batch port's surroundings, which move on every clock.
struct Batch {
  std::deque<Command> commands;     ///< Still to be taken.
  std::vector<Response> responses;  ///< Received so far.
  /// Asked on each clock, if set: whether the source may begin an offer, and the sink is ready.
  std::function<bool()> source_offers;
  std::function<bool()> sink_takes;
};

class Rig {
 public:
  /// Powers on with random registers and RAMs, and resets. The machine then clears itself.
  explicit Rig(const Design& design, int seed = 1);
  Rig(const Rig&) = delete;
  Rig(Rig&&) = delete;
  Rig& operator=(const Rig&) = delete;
  Rig& operator=(Rig&&) = delete;
  ~Rig();

  /// One clock of the reset pin. It drops the batch's commands.
  void reset(const Inputs& inputs = {});
  Reply read(std::uint32_t address);
  Reply write(std::uint32_t address, std::uint32_t data, unsigned strobe = 0xf);
  /// A custom instruction. Its reply never shows an error.
  Reply call(unsigned function, std::uint32_t first, std::uint32_t second = 0);
  void idle(unsigned clocks = 1);
  /// One clock, for a test that drives the bus itself.
  Outputs tick(const Inputs& inputs);

  [[nodiscard]] const Design& design() const { return design_; }
  [[nodiscard]] Batch& batch() { return batch_; }
  [[nodiscard]] bool interrupt() const;
  [[nodiscard]] std::uint64_t clocks() const { return clocks_; }

 private:
  struct Model;

  Reply access(Inputs inputs);
  void drive_batch();
  void sample_batch();

  Design design_;
  std::unique_ptr<Model> model_;
  Batch batch_;
  bool offering_ = false;
  std::optional<Response> refused_;
  std::uint64_t clocks_ = 0;
};

}  // namespace uwram::test::bus
