"""Controls wired to pictures. Each takes any shop, and owns its state."""

from dipps_teach.widgets.editing import by_hand, genes, plans
from dipps_teach.widgets.files import upload
from dipps_teach.widgets.films import decoding, evolution, settings, shop_time, tabu_search
from dipps_teach.widgets.operators import crossover, decoders, generation, mutation, wheels
from dipps_teach.widgets.variants import ingredients

__all__ = [
    "by_hand",
    "crossover",
    "decoders",
    "decoding",
    "evolution",
    "generation",
    "genes",
    "ingredients",
    "mutation",
    "plans",
    "settings",
    "shop_time",
    "tabu_search",
    "upload",
    "wheels",
]
