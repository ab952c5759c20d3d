"""What a notebook's front end tells the kernel about the cell that is running."""

from typing import Any

from IPython import get_ipython


def running_cell() -> dict[str, Any]:
    """The cell's metadata, with its `cellId`, as JupyterLab and JupyterLite send it. A batch run sends none."""
    kernel = getattr(get_ipython(), "kernel", None)
    request = kernel.get_parent() if kernel is not None and hasattr(kernel, "get_parent") else None
    return dict((request or {}).get("metadata") or {})
