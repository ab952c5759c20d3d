"""Forces, stresses and safeties of gear teeth, after ISO 6336 method B. This is no certified rating."""

from .duty import Duty, load_sharing_factor
from .forms import RootSection, notch_factor, root_section
from .load_factors import DYNAMIC_CONSTANTS as DYNAMIC_CONSTANTS
from .materials import STEELS, Material
from .rating import rate
from .report import Rating, capacity_text, figures, safety_text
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
    "capacity_text",
    "figures",
    "load_sharing_factor",
    "notch_factor",
    "rate",
    "rate_stages",
    "root_section",
    "safety_text",
    "stage_forms",
]
