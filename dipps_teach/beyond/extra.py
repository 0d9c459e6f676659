"""What to say when the optional solvers are not installed."""

INSTALL = (
    "Install the extra called solvers: in the project's folder, run "
    'pip install ".[solvers]" (or anywhere: pip install numba ortools).'
)


class MissingExtra(ImportError):
    """A call needs a package from the optional extra."""
