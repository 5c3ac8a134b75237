#include "fit_file.hpp"
#include "numeric/random.hpp"

namespace contagium::bench {
namespace {

// Reed-Frost outbreaks from one case, in groups of `least` to `least + 4` people.
std::string final_sizes(int households, int least, double p) {
  Random random(1, 0);
  std::string text = "household,size,cases\n";
  for (int i = 0; i < households; ++i) {
    const int size = least + i % 5;
    int cases = 1;
    for (int done = 0; done < cases; ++done) {
      for (int left = size - cases; left > 0; --left) cases += random.uniform() < p ? 1 : 0;
    }
    text += fmt::format("{},{},{}\n", i, size, cases);
  }
  return text;
}

}  // namespace
}  // namespace contagium::bench

int main() {
  using namespace contagium::bench;
  time_reading_and_fitting("fit households", "100,000 households", final_sizes(100'000, 2, 0.2),
                           {"size", "cases"});
  time_reading_and_fitting("fit households", "100 groups of 500", final_sizes(100, 496, 0.004),
                           {"size", "cases"});
}
