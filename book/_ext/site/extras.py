"""The PDF and the course on the site. They are built after it, so a link to one is plain words until it exists."""

import re
import shutil
from pathlib import Path

from ..running import ROOT

BUILD = ROOT / "_build"
PDF = "planetary-gear-synthesis.pdf"


def with_placeholders(markdown: str) -> str:
    """A prose page, with each link into `_build` as an anchor that has no address yet."""
    return re.sub(r"\[([^\[\]]+)\]\(\.\./_build/([^)]+)\)", r'<a data-built="../\2">\1</a>', markdown)


def link_extras(site: Path) -> None:
    """Copy in whatever has been built, and complete the links to it. Without a site, do nothing."""
    if not site.is_dir():
        return
    if (BUILD / PDF).exists():
        shutil.copy(BUILD / PDF, site)
    if (BUILD / "course").exists():
        shutil.rmtree(site / "course", ignore_errors=True)
        shutil.copytree(BUILD / "course", site / "course")

    def completed(anchor: re.Match[str]) -> str:
        exists = (site / anchor[1].partition("?")[0]).exists()
        return f'<a href="../{anchor[1]}">' if exists else anchor[0]

    for page in site.glob("book/*.html"):
        text = page.read_text(encoding="utf-8")
        if "data-built" in text:
            page.write_text(re.sub(r'<a data-built="\.\./([^"]+)">', completed, text), encoding="utf-8")
