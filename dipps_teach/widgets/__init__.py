"""Controls wired to pictures. Each takes any shop, and owns its state."""

from dipps_teach.widgets.editing import by_hand, genes, plans
from dipps_teach.widgets.files import upload
from dipps_teach.widgets.films import decoding, evolution, settings, shop_time
from dipps_teach.widgets.operators import crossover, decoders, generation, mutation, wheels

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
