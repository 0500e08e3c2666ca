#pragma once

#include "freyd/core/submodule.hpp"

// For commutative rings that come from polynomials by quotients and localizations. Lists of primes are sorted
// so that no prime contains a later one.

namespace freyd {

bool is_prime(const Submodule& I);
/// Whether the free module modulo N has just one associated prime.
bool is_primary(const Submodule& N);
Submodule radical(const Submodule& I);
/// The minimal and the associated primes of the free module modulo N.
std::vector<Submodule> minimal_primes(const Submodule& N);
std::vector<Submodule> associated_primes(const Submodule& N);
/// Primary submodules that intersect to N, one for each associated prime and in their order.
std::vector<Submodule> primary_decomposition(const Submodule& N);

/// The intersection, over the associated primes P of I, of the closures of I^n at the complement of P
/// (Hoffmann and Levandovskyy, Constructive arithmetics in Ore localizations enjoying enough commutativity,
/// algorithm 8).
Submodule symbolic_power(const Submodule& I, std::int64_t n);

}  // namespace freyd
