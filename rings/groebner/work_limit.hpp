#pragma once

#include <cstddef>
#include <exception>
#include <functional>

// A bound on the matrices that the engine builds for this thread, in the unit of Basis::work. It can stop a
// step halfway, and all bases that were running then start afresh.

namespace freyd::detail {

/// A reduction that needs no matrix passes so many entries for the cost of one.
constexpr std::size_t entries_for_one = 10;

struct OutOfWork : std::exception {};

/// Whether the task ended within this much work.
bool ends_within(std::size_t work, const std::function<void()>& task);

/// Whether the task ended without reading a rational number that takes more than a few dozen primes.
bool ends_with_short_numbers(const std::function<void()>& task);
/// Stops such a task.
void before_long_numbers();

std::size_t work_left();
/// Of this thread, so far.
std::size_t work_spent();
/// Throws OutOfWork past the bound.
void spend_work(std::size_t work);

}  // namespace freyd::detail
