import warnings

#--- only the docstring says so
def load():
#! load
    """DEPRECATED, use read."""

def fetch():
#! fetch
    """Fetches.

    .. deprecated:: 2.0
    """

#--- warned about, or gone
def load():
    """Deprecated."""
    warnings.warn("use read", DeprecationWarning)

@warnings.deprecated("use read")
def fetch():
    """Deprecated."""

def pull():
    """Deprecated."""
    raise NotImplementedError

#--- something else is deprecated
def clean(mode):
    """Drops deprecated codes.

    mode
        .. deprecated:: 2.0
    """
