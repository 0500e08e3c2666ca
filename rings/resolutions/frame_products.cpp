#include "freyd/rings/resolutions/frame_products.hpp"

namespace freyd::detail {

std::pair<Monomial, const FrameRow*> FrameProducts::operator()(const Frame::Word* factor,
                                                               const FrameRow& row) {
  MonomialTable& table = workspace_.table();
  const auto to_engine = [&](Monomial m, std::uint32_t column) {
    return table.insert(frame_.table().exponents(m), column);
  };
  const auto to_frame = [&](Monomial m) {
    if (m >= monomials_.size()) monomials_.resize(2 * table.size(), MonomialTable::missing);
    if (monomials_[m] == MonomialTable::missing) monomials_[m] = frame_.insert(table.exponents(m));
    return monomials_[m];
  };
  if (workspace_.support(row.slot).empty()) {
    std::vector<Monomial> support;
    support.reserve(row.terms.size());
    for (const auto [monomial, generator] : row.terms) support.push_back(to_engine(monomial, generator));
    workspace_.set_support(row.slot, std::move(support));
  }
  Multiple product{to_engine(frame_.insert(factor), 0), row.slot};
  workspace_.multiply_out({&product, 1});
  if (product.slot == row.slot) return {to_frame(product.factor), &row};
  FrameRow& known = rows_[product.slot];
  if (std::exchange(known.slot, product.slot) == FrameRow::none) {
    for (const Monomial m : workspace_.support(product.slot))
      known.terms.push_back({to_frame(m), table.column(m)});
  }
  return {to_frame(product.factor), &known};
}

}  // namespace freyd::detail
