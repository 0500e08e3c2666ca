#pragma once

#include <optional>
#include <string>
#include <vector>

namespace freyd::cli {

/// A ring in the terms that a peer needs. Variables are v1, v2, ... and parameters p1, p2, ..., so that no
/// name of a user can clash with one of the peer.
struct PeerRing {
  /// v_later·v_earlier = factor·v_earlier·v_later + tail, numbered from 1.
  struct Relation {
    std::size_t earlier;
    std::size_t later;
    std::string factor;
    std::string tail;
  };

  std::uint64_t characteristic = 0;
  bool over_integers = false;
  std::size_t parameters = 0;
  std::vector<std::int64_t> weights;
  std::vector<Relation> relations;
  std::vector<std::string> modulus;
};

/// A system that recomputes our answers. Its prelude defines the functions that docs/exchange.md lists, and
/// checks are calls of those, which read the same in Singular and in GAP.
struct Peer {
  const char* prelude;
  const char* ending;
  /// Statements that define the ring under this name and enter it, or nothing if the peer lacks it.
  std::optional<std::string> (*define_ring)(const std::string& name, const PeerRing& ring);
  std::string (*enter_ring)(const std::string& name);
  std::string (*define_matrix)(const std::string& name, std::size_t rows, std::size_t columns,
                               const std::string& entries);
  std::string (*name_matrix)(const std::string& name, const std::string& expression);
  /// Statements that define the localization at the maximal ideal of these generators and enter it. Null if
  /// the peer has none.
  std::string (*define_local_ring)(const std::string& name, const std::string& generators);
};

const Peer& singular_peer();
const Peer& gap_peer();

/// "p1,p2,p3", from `first` to `last`.
std::string numbered_names(const char* letter, std::size_t first, std::size_t last);
std::string comma_separated(const std::vector<std::string>& items);

/// A call of a function of the prelude.
template <class... Texts>
std::string peer_call(const std::string& function, const Texts&... texts) {
  return "f_" + function + "(" + comma_separated({texts...}) + ")";
}

}  // namespace freyd::cli
