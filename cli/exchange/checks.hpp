#pragma once

#include <functional>

#include "freyd/cli/exchange/script.hpp"
#include "freyd/vocabulary/value.hpp"

namespace freyd::cli {

/// One thing that a peer can confirm about an answer.
struct Claim {
  /// Which part of the answer it is about; empty for the whole.
  std::string part;
  /// The condition under which the peer agrees. Throws Unexportable if there is none.
  std::function<std::string(Script&)> condition;
};

/// The claim that this call has this result. It refers to the arguments.
Claim call_claim(const std::string& name, const vocabulary::List& arguments, const vocabulary::Value& result);
/// Presentations of Ext, Tor, Hom and tensor products differ from system to system, so these claims are about
/// invariants. Empty for other calls.
std::vector<Claim> functor_claims(const std::string& name, const vocabulary::List& arguments,
                                  const vocabulary::Value& result);

/// The condition that the module with these relations has this length, over a ring localized at a prime.
std::string has_length(const Ring& R, const std::string& relations, const Integer& length);

}  // namespace freyd::cli
