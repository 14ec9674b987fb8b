#include <iostream>
#include <uwram/uwram.hpp>

int main() {
  uwram::PartialSums sums = uwram::open("core", 4, 16);  // Four entries of 16 bits, on the RTL.
  sums.assign({3, 1, 4, 1});
  sums.update(2, 5);
  std::cout << sums.sum(3) << ' ' << sums.select(10).value().index << '\n';  // 13 3
  std::cout << sums.cycles() << " cycles\n";
}
