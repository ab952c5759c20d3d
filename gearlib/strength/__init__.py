"""Forces, stresses and safeties of gear teeth, after ISO 6336 method B. This is no certified rating."""

from .duty import Duty, load_sharing_factor
from .forms import RootSection, notch_factor, root_section
from .materials import STEELS, Material
from .rating import rate
from .report import Rating, figures
from .stages import StageForms, StageRatings, rate_stages, stage_forms
from .stresses import MeshRating

__all__ = [
    "STEELS",
    "Duty",
    "Material",
    "MeshRating",
    "Rating",
    "RootSection",
    "StageForms",
    "StageRatings",
    "figures",
    "load_sharing_factor",
    "notch_factor",
    "rate",
    "rate_stages",
    "root_section",
    "stage_forms",
]
