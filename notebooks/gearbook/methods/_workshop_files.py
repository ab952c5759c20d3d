"""A train's data sheet, SVG and DXF, which are made when a reader asks for them."""

from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

from gearlib import Train
from gearlib.show.drawings import save_dxf, train_svg

from ..solution import Solution

_FOR_A_READER = {": see check().": ".", "give backlash= before": "give them some before"}


def add_workshop_files(work: Solution, train: Train) -> None:
    """Let a solution save the three."""
    for suffix, make in {".csv": _data_sheet, ".svg": train_svg, ".dxf": _dxf}.items():
        work.export(suffix, partial(make, train))


def _data_sheet(train: Train) -> str:
    return _reworded(str(train.data_sheet().to_csv()))


def _dxf(train: Train) -> str:
    with TemporaryDirectory() as folder:
        path = Path(folder, "train.dxf")
        save_dxf(train, path)
        return _reworded(path.read_text(encoding="ascii"))


def _reworded(text: str) -> str:
    for words, others in _FOR_A_READER.items():
        text = text.replace(words, others)
    return text
