"""Every value is still valid after one of these."""


class Error(Exception):
    """The base of the errors of Freyd."""
    __module__ = "freyd"


class InvalidInput(Error, ValueError):
    """The question makes no sense: wrong shapes, mixed rings, division by a non-unit."""
    __module__ = "freyd"


class WrongArguments(InvalidInput, TypeError):
    """No form of the function takes arguments of these types."""
    __module__ = "freyd"


class Unsupported(Error, NotImplementedError):
    """The question makes sense, and there is no algorithm for it. The message names what is missing."""
    __module__ = "freyd"


class Interrupted(Error):
    """A limit on time, memory or size was reached."""
    __module__ = "freyd"
