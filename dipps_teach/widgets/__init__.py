"""Controls wired to pictures. Each takes any shop, and owns its state."""

from dipps_teach.widgets.editing import by_hand, genes, plans
from dipps_teach.widgets.files import upload
from dipps_teach.widgets.runs import evolution, ingredients, settings, shop_time, tabu_search
from dipps_teach.widgets.steps import crossover, decoders, decoding, generation, mutation, wheels

__all__ = ["by_hand", "plans", "shop_time", "upload"]  # the problem
__all__ += ["crossover", "decoders", "decoding", "genes", "mutation", "wheels"]  # the steps
__all__ += ["evolution", "generation", "ingredients", "settings", "tabu_search"]  # runs
