#include <algorithm>
#include <map>

#include "freyd/rings/groebner/fraction_free.hpp"

namespace freyd::detail {
namespace {

/// Arithmetic in K(a), of degree n, by restriction of scalars. Each column becomes n columns over K, and each
/// row its n multiples by the powers of a. Echelon forms correspond, so the machine for K does all the work.
class ExtensionMachine final : public Machine {
 public:
  explicit ExtensionMachine(const Domain& field)
      : field_(field), K_(field.characteristic()), n_(field.extension()->degree()), base_(make_machine(K_)) {
    base_->add_constant(Scalar(1));
  }

  void add_constant(const Scalar& constant) override { constants_.push_back(constant); }

  void load(Slot target, Coefficients coefficients) override {
    const Scalar scale = field_.inverse(coefficients.denominator);
    std::vector<Coordinates> entries;
    for (const Scalar& a : coefficients.numerators)
      entries.push_back(field_.coordinates(field_.multiply(a, scale)));
    Row& row = fresh_row(target, entries.size());
    for (std::size_t i = 0; i < n_; ++i) {
      Part& part = row.multiples.emplace_back(Part{new_base_slot(), {}});
      Coefficients flat{{}, Scalar(1)};
      for (std::size_t place = 0; place < n_ * entries.size(); ++place) {
        if (entries[place / n_][place % n_].sign() == 0) continue;
        part.places.push_back(place);
        flat.numerators.emplace_back(entries[place / n_][place % n_]);
      }
      clear_denominators(flat);
      base_->load(part.slot, std::move(flat));
      for (Coordinates& entry : entries) multiply_by_generator(entry);
    }
  }

  void multiply(std::vector<Product> products) override {
    std::vector<Product> flat;
    for (const Product& product : products) {
      Row& row = fresh_row(product.target, product.length);
      for (const Part& source : rows_[product.source].multiples) {
        Part& part = row.multiples.emplace_back(Part{new_base_slot(), {}});
        flat.push_back(restricted(product, source, part));
      }
    }
    base_->multiply(std::move(flat));
  }

  std::vector<std::vector<Result>> eliminate_each(std::vector<Elimination> matrices,
                                                  const std::function<Slot()>& new_slot) override {
    std::vector<Elimination> flat;
    flat.reserve(matrices.size());
    for (const Elimination& matrix : matrices) flat.push_back(restricted(matrix));
    std::vector<std::vector<Result>> all;
    for (const std::vector<Result>& found :
         base_->eliminate_each(std::move(flat), [&] { return new_base_slot(); })) {
      const Elimination& matrix = matrices[all.size()];
      std::vector<Result>& results = all.emplace_back();
      for (std::size_t k = 0; k < found.size(); k += n_)
        results.push_back(assembled(std::span(found).subspan(k, n_), matrix.columns, new_slot()));
    }
    return all;
  }

  std::vector<Coefficients> read(const std::vector<Slot>& slots) override {
    std::vector<Slot> firsts;
    firsts.reserve(slots.size());
    for (const Slot slot : slots) firsts.push_back(rows_[slot].multiples[0].slot);
    std::vector<Coefficients> rows = base_->read(firsts);
    for (std::size_t i = 0; i < slots.size(); ++i) {
      check_interrupt();
      const Row& row = rows_[slots[i]];
      std::vector<Coordinates> entries(row.length, Coordinates(n_));
      for (std::size_t k = 0; k < rows[i].numerators.size(); ++k) {
        const std::uint32_t place = row.multiples[0].places[k];
        entries[place / n_][place % n_] = std::move(rows[i].numerators[k].number);
      }
      rows[i].numerators.clear();
      for (const Coordinates& entry : entries) rows[i].numerators.push_back(field_.from_coordinates(entry));
    }
    return rows;
  }

  void release(Slot slot, bool forget) override {
    for (const Part& part : std::exchange(rows_[slot].multiples, {})) {
      base_->release(part.slot, forget);
      if (forget) free_slots_.push_back(part.slot);
    }
  }

  std::size_t least_cost() const override { return n_ * n_ / 2 + 1; }
  std::size_t primes_used() const override { return base_->primes_used(); }

 private:
  using Coordinates = std::vector<Number>;
  /// A row over K. The place of the coordinate j of entry k is n·k + j, and places ascend.
  struct Part {
    Slot slot;
    Indices places;
  };
  struct Row {
    std::size_t length = 0;
    std::vector<Part> multiples;
  };
  /// For each power of a: the coordinates of its product with a constant, as numbers of constants over K.
  using Multiplication = std::vector<std::vector<std::pair<std::uint32_t, std::uint32_t>>>;

  Slot new_base_slot() {
    if (free_slots_.empty()) return base_slots_++;
    const Slot slot = free_slots_.back();
    free_slots_.pop_back();
    return slot;
  }

  Row& fresh_row(Slot slot, std::size_t length) {
    if (slot >= rows_.size()) rows_.resize(slot + 1);
    return rows_[slot] = {length, {}};
  }

  void multiply_by_generator(Coordinates& c) const {
    const Number top = std::exchange(c.back(), 0);
    std::rotate(c.rbegin(), c.rbegin() + 1, c.rend());
    for (std::size_t j = 0; top.sign() != 0 && j < n_; ++j)
      c[j] = K_.from_number(c[j] - top * field_.extension()->minimal[j]).number;
  }

  const Multiplication& multiplication(std::uint32_t constant, std::uint32_t divisor) {
    Multiplication& images = multiplications_[{constant, divisor}];
    if (!images.empty()) return images;
    Coordinates c =
        field_.coordinates(field_.multiply(constants_[constant], field_.inverse(constants_[divisor])));
    for (; images.size() < n_; multiply_by_generator(c)) {
      images.emplace_back();
      for (std::uint32_t l = 0; l < n_; ++l) {
        if (c[l].sign() == 0) continue;
        if (c[l] != 1) base_->add_constant(c[l]);
        images.back().emplace_back(l, c[l] == 1 ? 0 : base_constants_++);
      }
    }
    return images;
  }

  /// Calls visit(index in the part, coordinate) for what a part holds of entry k.
  template <class Visit>
  void for_each_coordinate(const Part& part, std::size_t k, Visit visit) const {
    auto place = std::ranges::lower_bound(part.places, k * n_);
    for (; place != part.places.end() && *place < (k + 1) * n_; ++place)
      visit(static_cast<std::uint32_t>(place - part.places.begin()),
            static_cast<std::uint32_t>(*place - k * n_));
  }

  Product restricted(const Product& product, const Part& source, Part& target) {
    std::vector<Contribution> list;
    for (const Contribution& c : product.contributions) {
      const Multiplication& images = multiplication(c.constant, product.divisor);
      for_each_coordinate(source, c.from, [&](std::uint32_t index, std::uint32_t j) {
        for (const auto& [l, constant] : images[j])
          list.push_back({index, static_cast<std::uint32_t>(c.to * n_ + l), constant});
      });
    }
    std::sort(list.begin(), list.end(),
              [](const Contribution& c, const Contribution& d) { return c.to < d.to; });
    for (Contribution& c : list) {
      if (target.places.empty() || target.places.back() != c.to) target.places.push_back(c.to);
      c.to = target.places.size() - 1;
    }
    return {target.slot, source.slot, target.places.size(), std::move(list), 0};
  }

  Elimination restricted(const Elimination& matrix) const {
    Elimination flat{matrix.goal, n_ * matrix.columns, {}, {}};
    for (const auto list : {&Elimination::reducers, &Elimination::rows}) {
      for (const Elimination::Row& row : matrix.*list) {
        check_interrupt();
        for (const Part& part : rows_[row.slot].multiples) {
          Indices& columns = (flat.*list)
                                 .emplace_back(Elimination::Row{part.slot, {}, row.silent, flat.picks.size()})
                                 .columns;
          if (matrix.picks.empty()) {
            columns.assign(part.places.begin(),
                           std::ranges::lower_bound(part.places, n_ * row.columns.size()));
            for (std::uint32_t& place : columns) place = row.columns[place / n_] * n_ + place % n_;
            continue;
          }
          for (std::size_t k = 0; k < row.columns.size(); ++k) {
            for_each_coordinate(part, matrix.picks[row.first_pick + k],
                                [&](std::uint32_t index, std::uint32_t j) {
                                  columns.push_back(row.columns[k] * n_ + j);
                                  flat.picks.push_back(index);
                                });
          }
        }
      }
    }
    return flat;
  }

  /// From the n multiples of one row, which are not zero in the same entries.
  Result assembled(std::span<const Result> multiples, std::size_t columns, Slot slot) {
    Result result{slot, {}, multiples[0].origin / n_};
    std::vector<Part> parts;
    for (const Result& multiple : multiples) {
      Indices entries;
      Part& part = parts.emplace_back(Part{multiple.slot, {}});
      for (const std::uint32_t column : multiple.columns) {
        if (entries.empty() || entries.back() != column / n_) entries.push_back(column / n_);
        // The 1 that starts a relation stands for the power of a that multiplies its row.
        const std::size_t j = column == n_ * columns ? parts.size() - 1 : column % n_;
        part.places.push_back((entries.size() - 1) * n_ + j);
      }
      result.columns = std::move(entries);
    }
    fresh_row(slot, result.columns.size()).multiples = std::move(parts);
    return result;
  }

  Domain field_;
  Domain K_;
  std::size_t n_;
  std::unique_ptr<Machine> base_;
  std::vector<Scalar> constants_;
  std::map<std::pair<std::uint32_t, std::uint32_t>, Multiplication> multiplications_;
  std::vector<Row> rows_;
  std::vector<Slot> free_slots_;
  Slot base_slots_ = 0;
  std::uint32_t base_constants_ = 1;
};

}  // namespace

std::unique_ptr<Machine> make_extension_machine(const Domain& field) {
  return std::make_unique<ExtensionMachine>(field);
}

}  // namespace freyd::detail
