"""Where the book is published, and where its readers get Python from. All of it comes from the environment."""

import os
from importlib.metadata import version
from pathlib import Path
from typing import NamedTuple

from gearlib import __version__

PYODIDE_VERSION = "314.0.3"
OFFICIAL_PYODIDE = f"https://cdn.jsdelivr.net/pyodide/v{PYODIDE_VERSION}/full/"
LOCAL_PYODIDE = "lite/static/pyodide/"
WHEEL = f"lite/pypi/gearlib-{__version__}-py3-none-any.whl"
DXF_PACKAGES = ("ezdxf", "typing_extensions")
"""The site serves these for DXF files. Pyodide itself has the rest of what ezdxf needs."""
COLAB_BRANCH = "colab"
"""Colab opens notebooks from a repository only, so the workflow puts the chapters to download on this branch."""


def wheel_name(package: str) -> str:
    """The file, in the site's folder lite/pypi, of a package that is installed here."""
    return f"{package}-{version(package)}-py3-none-any.whl"


class Hosting(NamedTuple):
    """Each field is empty if it is not known."""

    site: str = ""
    """The address of the published site, with a slash at its end."""
    repository: str = ""
    """On GitHub, as owner/name."""
    pyodide: str = ""
    """A folder with a copy of Pyodide, for the site to serve."""

    @classmethod
    def from_environment(cls) -> "Hosting":
        """Read BOOK_URL, GITHUB_REPOSITORY and BOOK_PYODIDE. A repository's site is on GitHub Pages unless given."""
        repository = os.environ.get("GITHUB_REPOSITORY", "")
        site = os.environ.get("BOOK_URL", "")
        pyodide = os.environ.get("BOOK_PYODIDE", "")
        if repository and not site:
            owner, _, name = repository.partition("/")
            host = f"{owner.lower()}.github.io"
            site = f"https://{host}/{'' if name.lower() == host else name}"
        if site and not site.startswith(("https://", "http://")):
            raise ValueError(f"BOOK_URL must start with https:// or http://, not {site!r}")
        if pyodide:
            pyodide = str(Path(pyodide).expanduser().resolve())
            if not Path(pyodide, "pyodide.mjs").is_file():
                raise ValueError(f"BOOK_PYODIDE must be a folder of Pyodide {PYODIDE_VERSION}, with its pyodide.mjs")
        return cls(site and f"{site.rstrip('/')}/", repository, pyodide)

    def launchers(self, chapter: str) -> dict[str, str]:
        """The address behind each button of a chapter's page, by its words."""
        file = f"notebooks/{chapter}.ipynb"
        buttons = {"Run in your browser": f"../lite/lab/index.html?path={file}", "Download": f"../_sources/{file}"}
        if self.repository:
            colab = f"https://colab.research.google.com/github/{self.repository}"
            buttons["Colab"] = f"{colab}/blob/{COLAB_BRANCH}/{chapter}.ipynb"
            buttons["Binder"] = f"https://mybinder.org/v2/gh/{self.repository}/main?labpath={file}"
        return buttons
