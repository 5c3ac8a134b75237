#include "numeric/random.hpp"

#include <Random123/philox.h>

namespace contagium {

Random::Random(std::uint64_t seed, std::uint64_t stream) {
  const auto bits = r123::Philox4x64()({{stream, 0, 0, 0}}, {{seed, 0}});
  state_ = {bits[0], bits[1], bits[2], bits[3]};
}

}  // namespace contagium
