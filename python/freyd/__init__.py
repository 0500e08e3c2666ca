"""Constructive homological algebra over computable rings and their localizations.

>>> R = QQ["x", "y"]
>>> x, y = R.gens()
>>> L = localize(R, complement(R, [x, y]))
>>> length(cokernel(ideal(L, [x**2 * (x - 1), y**3])))
6
"""

# flake8: noqa: F401, F403
from . import _core
from ._definitions import ComputableRing as ComputableRing
from ._definitions import DenominatorSet as DenominatorSet
from ._definitions import make_element as make_element
from ._definitions import make_ring as make_ring
from ._definitions import make_set as make_set
from ._errors import Error as Error
from ._errors import Interrupted as Interrupted
from ._errors import InvalidInput as InvalidInput
from ._errors import Unsupported as Unsupported
from ._errors import WrongArguments as WrongArguments
from ._habits import Value as Value
from ._options import Progress as Progress
from ._options import options as options
from ._vocabulary import *

__version__: str = _core.version
QQ = _core.rationals()
ZZ = _core.integers()
