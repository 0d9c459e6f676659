"""Controls wired to pictures. Each takes any shop, and owns its state."""

from dipps_teach.widgets.chromosomes import decoders, decoding, genes
from dipps_teach.widgets.files import upload
from dipps_teach.widgets.operators import crossover, mutation, wheels
from dipps_teach.widgets.problem import by_hand, plans, shop_time
from dipps_teach.widgets.runs import evolution, generation, settings

__all__ = [
    "by_hand",
    "crossover",
    "decoders",
    "decoding",
    "evolution",
    "generation",
    "genes",
    "mutation",
    "plans",
    "settings",
    "shop_time",
    "upload",
    "wheels",
]
