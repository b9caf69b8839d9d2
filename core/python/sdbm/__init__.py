"""Exact sets and relations of integer points, and an abstract domain with strides.

For compilers there are islpy's classes: Set, Map, UnionSet, UnionMap, PwAff and their kin. Each is
built from isl notation, and never changes. For analysers there are NormalForm and Widening.

A misuse raises ValueError, and a call that reaches a limit raises LimitError.
"""

# The classes give one another as results, so their files name those through this package.
from ._affine import Aff, Constraint, affs_from_space, make_zero_and_vars
from ._core import (Condition, LimitError, Limits, Linear, Narrowing, Nonlinear, NormalForm,
                    ParseError, Range, Variable, Widening, __version__, release_scratch_memory,
                    variables)
from ._counts import PwQPolynomial, UnionPwQPolynomial
from ._dependences import Schedule, UnionAccessInfo, UnionFlow
from ._functions import MultiAff, PwAff, PwMultiAff
from ._maps import BasicMap, Map
from ._named import DEFAULT_CONTEXT, align_spaces, align_two, dim_type
from ._sets import BasicSet, Set
from ._spaces import LocalSpace, Point, Space
from ._unions import UnionMap, UnionSet

__all__ = [
    "Aff", "BasicMap", "BasicSet", "Condition", "Constraint", "DEFAULT_CONTEXT", "LimitError",
    "Limits", "Linear", "LocalSpace", "Map", "MultiAff", "Narrowing", "Nonlinear", "NormalForm",
    "ParseError", "Point", "PwAff", "PwMultiAff", "PwQPolynomial", "Range", "Schedule", "Set",
    "Space", "UnionAccessInfo", "UnionFlow", "UnionMap", "UnionPwQPolynomial", "UnionSet",
    "Variable", "Widening", "__version__", "affs_from_space", "align_spaces", "align_two",
    "dim_type", "make_zero_and_vars", "release_scratch_memory", "variables",
]

# A pickle names a class by its module, and should outlast a change to these files.
for _name in __all__:
    if isinstance(globals()[_name], type):
        globals()[_name].__module__ = __name__
