#include "freyd/rings/groebner/work_limit.hpp"

#include <algorithm>
#include <cstdint>
#include <utility>

namespace freyd::detail {
namespace {

thread_local std::size_t spent = 0;
thread_local std::size_t limit = SIZE_MAX;
thread_local bool wants_short_numbers = false;

struct LongNumbers : std::exception {};

}  // namespace

bool ends_within(std::size_t work, const std::function<void()>& task) {
  const std::size_t outer = limit;
  limit = spent + std::min(work, work_left());
  try {
    task();
    limit = outer;
    return true;
  } catch (const OutOfWork&) {
    spent = std::max(spent, limit + 1);
    limit = outer;
    spend_work(0);
    return false;
  } catch (...) {
    limit = outer;
    throw;
  }
}

bool ends_with_short_numbers(const std::function<void()>& task) {
  const struct Restore {
    bool outer;
    ~Restore() { wants_short_numbers = outer; }
  } restore{std::exchange(wants_short_numbers, true)};
  try {
    task();
    return true;
  } catch (const LongNumbers&) {
    return false;
  }
}

void before_long_numbers() {
  if (wants_short_numbers) throw LongNumbers();
}

std::size_t work_left() { return limit - std::min(spent, limit); }

std::size_t work_spent() { return spent; }

void spend_work(std::size_t work) {
  if ((spent += work) > limit) throw OutOfWork();
}

}  // namespace freyd::detail
