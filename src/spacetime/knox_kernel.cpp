#include "spacetime/knox_kernel.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "spacetime/knox_kernel.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace contagium::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

void count_lags(std::span<const CasePair> pairs, const double* block, double lag, double* counts) {
  const hn::CappedTag<double, kKnoxLanes> d;
  const hn::RebindToSigned<decltype(d)> whole;
  const auto limit = hn::Set(d, lag);
  for (std::size_t lane = 0; lane < kKnoxLanes; lane += hn::Lanes(d)) {
    auto count = hn::Zero(whole);
    for (const CasePair pair : pairs) {
      const auto gap = hn::Abs(hn::Sub(hn::LoadU(d, block + pair.first * kKnoxLanes + lane),
                                       hn::LoadU(d, block + pair.second * kKnoxLanes + lane)));
      count = hn::Sub(count, hn::BitCast(whole, hn::VecFromMask(d, hn::Le(gap, limit))));
    }
    hn::StoreU(hn::Add(hn::LoadU(d, counts + lane), hn::ConvertTo(d, count)), d, counts + lane);
  }
}

}  // namespace contagium::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace contagium {

HWY_EXPORT(count_lags);

void count_within_lag(std::span<const CasePair> pairs, const double* block, double lag,
                      double* counts) {
  HWY_DYNAMIC_DISPATCH(count_lags)(pairs, block, lag, counts);
}

}  // namespace contagium
#endif
