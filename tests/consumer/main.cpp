#include <contagium/analysis/run.hpp>
#include <contagium/io/read.hpp>
#include <contagium/markov/final_size.hpp>
#include <iostream>

int main() {
  const contagium::Sir model{.population = 120, .infectives = 1, .beta = 1.5, .gamma = 1};
  std::cout << "Mean size " << contagium::final_size(model).mean() << '\n';

  contagium::Arguments arguments;
  arguments.options = {{"data", "examples/abakaliki.csv"}, {"population", "120"}};
  contagium::load_files("fit removals", arguments);
  std::cout << "R0 " << contagium::run("fit removals", arguments).estimate("r0").estimate << '\n';
}
