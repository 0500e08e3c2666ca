#pragma once

#include "freyd/python/binding/values.hpp"

// Rings and denominator sets that are written in Python.

namespace freyd::python {

/// For an instance of freyd.ComputableRing.
Ring ring_from_definition(nb::handle definition);
/// For an instance of freyd.DenominatorSet.
MultiplicativeSet set_from_definition(const Ring& R, nb::handle definition);

/// The element of such a ring that holds this object, and back. They throw InvalidInput for other rings.
Element element_holding(const Ring& R, nb::handle content);
nb::object content_of(const Element& a);

}  // namespace freyd::python
