"""A system whose Gröbner basis no test will see: the cyclic 12-roots."""

NAMES = [f"x{i}" for i in range(12)]
EQUATIONS = ", ".join(["+".join("*".join((2 * NAMES)[i:i + d]) for i in range(12)) for d in range(1, 12)]
                      + ["*".join(NAMES) + "-1"])
