#pragma once

#include <functional>

#include "freyd/categories/chain_maps.hpp"
#include "freyd/core/memo.hpp"

namespace freyd {

/// The integers from low to high.
struct IndexRange {
  std::int64_t low;
  std::int64_t high;
};
struct IndexBox {
  IndexRange p;
  IndexRange q;
};

/// Objects at (p, q) with commuting differentials, which lower p and q. Each is computed when it is first
/// read.
template <AbelianCategory C>
class Bicomplex : overloads::Found {
 public:
  using Object = typename C::Object;
  using Morphism = typename C::Morphism;
  /// The differential out of (p, q), for all integers.
  using Differential = std::function<Morphism(std::int64_t, std::int64_t)>;
  /// A box outside which all objects are zero, if one can be found.
  using Bounds = std::function<std::optional<IndexBox>()>;

  /// Nothing is checked.
  Bicomplex(Differential horizontal, Differential vertical, Bounds bounds)
      : data_(std::make_shared<const Data>(std::move(horizontal), std::move(vertical), std::move(bounds))) {}

  const Morphism& horizontal(std::int64_t p, std::int64_t q) const {
    return data_->horizontal.get({p, q}, [&] { return data_->find_horizontal(p, q); });
  }
  const Morphism& vertical(std::int64_t p, std::int64_t q) const {
    return data_->vertical.get({p, q}, [&] { return data_->find_vertical(p, q); });
  }
  Object operator()(std::int64_t p, std::int64_t q) const { return source(vertical(p, q)); }

  const std::optional<IndexBox>& bounds() const { return data_->bounds.get({}, data_->find_bounds); }
  /// Throws Unsupported if there is none.
  IndexBox box() const {
    if (bounds()) return *bounds();
    throw Unsupported("this needs a bounded bicomplex, and one of its free resolutions was not seen to end");
  }

 private:
  struct Data {
    Data(Differential h, Differential v, Bounds b)
        : find_horizontal(std::move(h)), find_vertical(std::move(v)), find_bounds(std::move(b)) {}
    Differential find_horizontal;
    Differential find_vertical;
    Bounds find_bounds;
    detail::Memo<Morphism> horizontal;
    detail::Memo<Morphism> vertical;
    detail::Memo<std::optional<IndexBox>> bounds;
  };
  std::shared_ptr<const Data> data_;
};

namespace detail {

/// The complex in this range whose differential out of degree i is d(i).
template <class C>
Complex<C> complex_from(IndexRange range, const std::function<typename C::Morphism(std::int64_t)>& d) {
  require_modest_degree(range.high - range.low);
  if (range.low == range.high) return Complex<C>(source(d(range.low)), range.low);
  std::vector<typename C::Morphism> differentials;
  for (std::int64_t i = range.low + 1; i <= range.high; ++i) differentials.push_back(d(i));
  return Complex<C>::unchecked(differentials, range.low);
}

template <class C>
IndexRange range_of(const Complex<C>& X) {
  return {X.lowest(), X.highest()};
}
inline IndexRange mirrored(IndexRange range) { return {-range.high, -range.low}; }

/// The columns up to `last` that meet the total degree n. There is at least one, which may be zero.
inline IndexRange columns_in_degree(IndexBox box, std::int64_t n, std::int64_t last) {
  const std::int64_t high = std::min({box.p.high, n - box.q.low, last});
  return {std::min(std::max(box.p.low, n - box.q.high), high), high};
}

/// The morphism between two direct sums with these blocks.
template <class C>
typename C::Morphism from_blocks(IndexRange rows, IndexRange columns,
                                 const typename Bicomplex<C>::Differential& block) {
  std::optional<typename C::Morphism> whole;
  for (std::int64_t i = rows.low; i <= rows.high; ++i) {
    auto row = block(i, columns.low);
    for (std::int64_t j = columns.low + 1; j <= columns.high; ++j) row = C::to_sum(row, block(i, j));
    whole = whole ? C::from_sum(*whole, row) : row;
  }
  return whole.value();
}

/// In the total degree n, the identity on the columns that both sums have.
template <class C>
typename C::Morphism between_columns(const Bicomplex<C>& B, std::int64_t n, IndexRange from, IndexRange to) {
  return from_blocks<C>(from, to, [&](std::int64_t i, std::int64_t j) {
    return i == j ? identity(B(i, n - i)) : zero_morphism(B(i, n - i), B(j, n - j));
  });
}

/// The vertical differential as the total complex has it.
template <class C>
typename C::Morphism signed_vertical(const Bicomplex<C>& B, std::int64_t p, std::int64_t q) {
  return p % 2 == 0 ? B.vertical(p, q) : -B.vertical(p, q);
}

}  // namespace detail

/// The bicomplex with these chain maps between its columns. The first one ends in the column `lowest`.
template <class C>
Bicomplex<C> bicomplex(const std::vector<ChainMap<C>>& maps, std::int64_t lowest = 0) {
  if (maps.empty()) throw InvalidInput("a bicomplex needs a chain map");
  IndexBox box{{lowest, lowest + std::ssize(maps)}, detail::range_of(maps[0].target())};
  for (std::size_t k = 0; k < maps.size(); ++k) {
    if (k > 0 && !is_zero(maps[k] * maps[k - 1]))
      throw InvalidInput("this is not a bicomplex: the chain maps from column " +
                         std::to_string(lowest + 1 + static_cast<std::int64_t>(k)) +
                         " do not compose to zero");
    box.q = {std::min(box.q.low, maps[k].source().lowest()),
             std::max(box.q.high, maps[k].source().highest())};
  }
  const auto column = [maps, box, zero = Complex<C>(C::zero_object(maps[0].source()[0]))](std::int64_t p) {
    return p < box.p.low || p > box.p.high ? zero
           : p == box.p.low                ? maps[0].target()
                                           : maps[p - box.p.low - 1].source();
  };
  return {[=](std::int64_t p, std::int64_t q) {
            return p > box.p.low && p <= box.p.high ? maps[p - box.p.low - 1][q]
                                                    : zero_morphism(column(p)[q], column(p - 1)[q]);
          },
          [=](std::int64_t p, std::int64_t q) { return column(p).differential(q); }, [box] { return box; }};
}

/// The chain map from column p to column p − 1.
template <class C>
ChainMap<C> differential(const Bicomplex<C>& B, std::int64_t p) {
  const auto column = [&](std::int64_t k) {
    return detail::complex_from<C>(B.box().q, [&](std::int64_t q) { return B.vertical(k, q); });
  };
  return ChainMap<C>::unchecked(
      column(p), [&](std::int64_t q) { return B.horizontal(p, q); }, column(p - 1));
}

template <class C>
bool operator==(const Bicomplex<C>& A, const Bicomplex<C>& B) {
  for (const IndexRange columns : {A.box().p, B.box().p}) {
    for (std::int64_t p = columns.low; p <= columns.high; ++p) {
      if (differential(A, p) != differential(B, p)) return false;
    }
  }
  return true;
}

namespace overloads {

template <class C>
Bicomplex<C> transpose(const Bicomplex<C>& B) {
  return {[B](std::int64_t p, std::int64_t q) { return B.vertical(q, p); },
          [B](std::int64_t p, std::int64_t q) { return B.horizontal(q, p); },
          [B] {
            return B.bounds() ? std::optional(IndexBox{B.box().q, B.box().p}) : std::nullopt;
          }};
}

}  // namespace overloads

/// The summands ascend in p, and the vertical differential in column p gets the sign (−1)^p.
template <class C>
Complex<C> total_complex(const Bicomplex<C>& B) {
  const IndexBox box = B.box();
  return detail::complex_from<C>({box.p.low + box.q.low, box.p.high + box.q.high}, [&](std::int64_t n) {
    const auto block = [&](std::int64_t i, std::int64_t j) {
      return j == i       ? detail::signed_vertical(B, i, n - i)
             : j == i - 1 ? B.horizontal(i, n - i)
                          : zero_morphism(B(i, n - i), B(j, n - 1 - j));
    };
    return detail::from_blocks<C>(detail::columns_in_degree(box, n, box.p.high),
                                  detail::columns_in_degree(box, n - 1, box.p.high), block);
  });
}

}  // namespace freyd
