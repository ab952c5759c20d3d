"""Numbers as people type them. tests/browser gives the same texts to the page's reader."""

import pytest

from gearlib.base import readings

TYPINGS = [
    ("10 000", "h", [10_000]),
    ("10\u202f000 hours", "h", [10_000]),
    ("10'000 h.", "h", [10_000]),
    ("10.000", "h", [10, 10_000]),
    ("10,000", "h", [10, 10_000]),
    ("1,234.5", "N", [1234.5]),
    ("1.234,5", "N", [1234.5]),
    ("1.234.567", "N", [1_234_567]),
    ("0,125", "mm", [0.125]),
    (".5 cm", "mm", [5]),
    ("50 µm", "mm", [0.05]),
    ("2,5 кН·м", "N·m", [2500]),
    ("300Nm", "N·m", [300]),
    ("300 N-m", "N·m", [300]),
    ("2.5×10³", "N·m", [2500]),
    ("2,5 * 10^-3", "N·m", [0.0025]),
    ("10⁴", "h", [10_000]),
    ("1451/min", "rpm", [1451]),
    ("1450 1/min", "rpm", [1450]),
    ("− 1450 min⁻¹", "rpm", [-1450]),
    ("n = 1450 RPM", "rpm", [1450]),
    ("≈ 26,4°", "°", [26.4]),
    ("12 kg cm^2", "kg·cm²", [12]),
    ("85 %", "", [0.85]),
    ("85 %", "%", [85]),
    ("26/5:1", "", [5.2]),
    ("1:216", "", [1 / 216, 216]),
    ("４２", "count", [42]),
    *((text, "mm", []) for text in ["", "1 2", "1.2.3", "1,23,4", "5 kg", "5 %", "1/0", "2-", "e5", "1e999", "inf"]),
    ("5 constructor", "mm", []),
]


@pytest.mark.parametrize(("text", "unit", "meanings"), TYPINGS)
def test_a_text_has_these_meanings(text, unit, meanings):
    assert [reading.value for reading in readings(text, unit)] == pytest.approx(meanings)
