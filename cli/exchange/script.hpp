#pragma once

#include <map>

#include "freyd/cli/exchange/peer.hpp"
#include "freyd/core/denominator_set.hpp"

namespace freyd::cli {

/// Thrown while a check is put together, if the peer lacks what it needs.
struct Unexportable : std::exception {};

/// The text of a script for a peer. The peer works in the ring under a localization, and decides there
/// whether an ideal meets the set.
class Script {
 public:
  explicit Script(const Peer& peer) : peer_(peer), text_(peer.prelude) {}

  /// Later matrices and checks belong to this ring.
  void enter(const Ring& R);
  /// Defines a matrix and returns its name. Over a localized ring, its rows are scaled by units.
  std::string define(const Matrix& A);

  /// The label is one line of a user's text.
  void check(const std::string& label, const std::string& condition);
  void skip(const std::string& label);
  std::string text() const { return text_ + peer_.ending; }

 private:
  std::string formula(const Element& a) const;
  void enter_affine(const Ring& R);

  const Peer& peer_;
  std::string text_;
  /// The names of the affine rings so far; empty for those that the peer lacks.
  std::map<std::string, std::string> rings_;
  std::map<std::string, std::string> matrices_;
  std::optional<Ring> current_;
  std::string current_name_;
  std::map<std::string, std::string> renaming_;
};

}  // namespace freyd::cli
