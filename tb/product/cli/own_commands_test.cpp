// Named commands, constants, traces and the check of scatters, from the command line.
#include "support/catch.hpp"
#include "support/subprocess.hpp"

namespace uwram::test::own_commands {
namespace {

using Catch::Matchers::ContainsSubstring;
using Catch::Matchers::StartsWith;

/// A stack, whose `pop` also gives the new depth. `query` scatters lane j to word `j & MASK`.
constexpr const char* kStack = R"(.ifndef MASK
.equ MASK, -1
.endif
.command Push, push
.command pop, pop
.command query, spread
next:   recv  s1, s2
push:   add   s3, s3, 1
        st    s2, [s3]
        reply s2
        jmp   next
pop:    beqz  s3, empty
        ld    s2, [s3]
        sub   s3, s3, 1
        found s2, s3
        jmp   next
empty:  refuse not_found
        jmp   next
spread: bcast u1, 1
        scan  u1, u1
        land  u2, u1, MASK
        lscatter u1, [u2 + s2]
        reply s0
        jmp   next
)";

Outcome run_stack(const Sandbox& box, const std::string& flags, const std::string& workload) {
  box.write("stack.uasm", kStack);
  return box.run("uwram run - --width 16 --microcode stack.uasm " + flags, workload);
}

TEST_CASE("a workload sends named commands, in the forms that people write") {
  const std::string machine = GENERATE("--machine iss", "--lockstep --idle 30 --stall 30");
  const Sandbox box;
  const Outcome got = run_stack(box, machine + " --stats s.json --profile p.out",
                                "query,index,value\r\npush 5\nPUSH(7, "
                                "-6)\npush,,0x10\n\"push\",NA,8\nsize 3\npop\npop,,\nPop()\n"
                                "pop,NA,NA\npop");
  CHECK(got.status == 0);
  CHECK(got.out == "5 0\n-6 7\n16 0\n8 0\n8 3\n16 2\n-6 1\n5 0\nnone\n");
  CHECK_THAT(got.err, StartsWith("uwram: 9 operations ran, and nothing was checked"));
  CHECK_THAT(got.err, ContainsSubstring("\n  Push              4             5 "));
  CHECK(box.run("tr -d ' \\n' <s.json | grep -o '\"instructions\":[0-9]*\\|\"pop\":{\"count\":5'")
            .out == "\"instructions\":48\n\"pop\":{\"count\":5\n");
  CHECK_THAT(got.err, ContainsSubstring("ld s2, [s3]"));

  REQUIRE(box.run("uwram asm stack.uasm -o stack.uimg").status == 0);
  CHECK(box.run("uwram run - --width 16 --hex --microcode stack.uimg", "push -1").out ==
        "0xffff 0\n");
}

TEST_CASE("a bad line of named commands says why") {
  const Sandbox box;
  const auto error = [&box](const std::string& line) {
    const Outcome got = run_stack(box, "--machine iss", "push 1\n" + line);
    CHECK((got.status == 2 && got.out == "1 0\n"));
    return got.err;
  };
  CHECK_THAT(error("peek"),
             StartsWith("<stdin>:2: unknown operation 'peek'; use Push, pop, query, size"));
  CHECK_THAT(error("push 1 2 3"), ContainsSubstring("write 'push [[INDEX] VALUE]'"));
  CHECK_THAT(error("push 1,000"), ContainsSubstring("is ambiguous"));
  CHECK_THAT(error("op,index,value\npush,7,"), ContainsSubstring("the value is missing"));
  CHECK_THAT(error("op,index,value\npush,7,NA"), ContainsSubstring("the value is missing"));
  CHECK_THAT(error("push 70000"), ContainsSubstring("out of range"));
  CHECK_THAT(error("1,push,2"), ContainsSubstring("the row number"));
  CHECK_THAT(error("size 1\nuser0 1 1"), ContainsSubstring("user0 is not supported"));
}

TEST_CASE("a trace can be limited to labels, and shown in hexadecimal") {
  const Sandbox box;
  CHECK(run_stack(box, "-q --hex --trace-labels empty,push", "pop\npush 255").err ==
        "operation 1, pop 0 0x0000:\n"
        "  20  refuse not_found\n"
        "  21  jmp next\n"
        "operation 2, Push 0 0x00ff:\n"
        "  11  add s3, s3, 1                   s3 = 0x0001\n"
        "  12  st s2, [s3]\n"
        "        memory[1] = 0x00ff\n"
        "  13  reply s2\n"
        "  14  jmp next\n");
  const Outcome unknown = run_stack(box, "--trace-labels posh", "pop");
  CHECK(unknown.status == 2);
  CHECK_THAT(unknown.err,
             ContainsSubstring("no label 'posh'; it has next, push, pop, empty, spread"));
  box.write("p.uasm", "mov s1, 1\nhere: mov s2, N\nthere: halt");
  CHECK(box.run("uwram exec --trace-labels here p.uasm -q -D N=0x10").err ==
        "   1  mov s2, N                       s2 = 16\n");
  CHECK(box.run("uwram exec p.uasm -D N=ten").status == 2);
  CHECK_THAT(box.run("uwram asm p.uasm -o p.uimg -D N -D M=1").err,
             ContainsSubstring("'M' is not used"));
  CHECK_THAT(box.run("uwram exec p.uimg -D N").err,
             ContainsSubstring("an image takes no constants"));
}

TEST_CASE("a collision and a bad lane are reported with their operation, and can be shrunk") {
  const std::string machine = GENERATE("--machine iss", "--machine core");
  const Sandbox box;
  const std::string workload = "push 1\npush 2\nquery 100\npop\n";
  CHECK(run_stack(box, machine + " --check-scatters", workload).status == 0);
  CHECK(run_stack(box, machine + " -D MASK=7", workload).status == 0);
  const Outcome got = run_stack(box, machine + " --check-scatters -D MASK=7", workload);
  CHECK((got.status == 1 && got.out == "1 0\n2 0\n"));
  CHECK_THAT(got.err, ContainsSubstring("at operation 3, `query 100`"));
  CHECK_THAT(got.err,
             ContainsSubstring("stack.uasm:22: pc 25, `lscatter u1, [u2 + s2]`: lanes 0 and "
                               "8 collide at address 101, with the words 1 and 9"));
  CHECK_THAT(got.err, ContainsSubstring("-D MASK=7 --check-scatters"));
  CHECK(box.run("uwram shrink - --width 16 --microcode stack.uasm --check-scatters -D MASK=7 " +
                    machine,
                workload)
            .out == "query 0\n");

  CHECK_THAT(run_stack(box, machine, "query 4090").err,
             ContainsSubstring("lane 6 names address 4097"));
  box.write("p.uasm", "bcast u1, 500\nscan u1, u1\ngather u1, [u1]\nuzero u1\nhalt");
  CHECK_THAT(box.run("uwram exec p.uasm --width 16 " + machine).err,
             ContainsSubstring("words 0 to 4096; lane 8 names address 4500"));
  box.write("p.uasm", "uset u1, 5\nscatter u1, [u2]\nhalt");
  const Outcome collided = box.run("uwram exec p.uasm --width 16 --check-scatters " + machine);
  CHECK(collided.status == 1);
  CHECK_THAT(collided.err, StartsWith("p.uasm:2: pc 1, `scatter u1, [u2]`: lanes 0 and 1 collide"));
}

}  // namespace
}  // namespace uwram::test::own_commands
