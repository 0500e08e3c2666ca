#pragma once

#include <map>

#include "freyd/cli/exchange/peer.hpp"
#include "freyd/core/denominator_set.hpp"

namespace freyd::cli {

/// Thrown while a check is put together, if the peer lacks what it needs.
struct Unexportable : std::exception {};

/// The statements of a script for a peer, between its prelude and its ending.
class Script {
 public:
  enum class Place {
    /// The peer works in the ring under a localization, and decides there whether an ideal meets the set.
    below_localization,
    /// It works in a localized ring of its own. Only localizations at maximal ideals can be entered.
    own_local_ring
  };

  Script(const Peer& peer, Place place) : peer_(peer), place_(place) {}

  /// Later matrices and checks belong to this ring.
  void enter(const Ring& R);
  /// Defines a matrix and returns its name. Over a localized ring, its rows are scaled by units.
  std::string define(const Matrix& A);
  /// Has the peer compute a matrix once, and returns its name.
  std::string name(const std::string& expression);

  /// The label is one line of a user's text.
  void check(const std::string& label, const std::string& condition);
  void skip(const std::string& label);
  const std::string& text() const { return text_; }

 private:
  std::string formula(const Element& a) const;
  void enter_affine(const Ring& R);
  void enter_local(const Ring& R);
  void enter_named(const std::string& name);

  const Peer& peer_;
  Place place_;
  std::string text_;
  /// The names of the rings so far; empty for those that the peer lacks.
  std::map<std::string, std::string> rings_;
  std::map<std::string, std::string> matrices_;
  std::optional<Ring> current_;
  std::string current_name_;
  std::map<std::string, std::string> renaming_;
};

/// The generators of the prime, if R is a commutative ring localized at one.
std::optional<Matrix> prime_of(const Ring& R);

}  // namespace freyd::cli
