"""Pictures of the records: matplotlib figures, animations and HTML tables."""

from dipps_teach.plots.charts import bands, boxes, orders, spread
from dipps_teach.plots.choices import choices
from dipps_teach.plots.crossover import crossover
from dipps_teach.plots.decoding import decoding
from dipps_teach.plots.encoding import gene
from dipps_teach.plots.evolution import convergence, evolution
from dipps_teach.plots.factory import factory, shop_time
from dipps_teach.plots.gantt import gantt
from dipps_teach.plots.generation import generation
from dipps_teach.plots.genes import chromosome
from dipps_teach.plots.graph import process_graph
from dipps_teach.plots.pairs import decoders, move, mutation
from dipps_teach.plots.selection import wheels
from dipps_teach.plots.tables import gene_table, plan_table, source, table

__all__ = [
    "bands",
    "boxes",
    "choices",
    "chromosome",
    "convergence",
    "crossover",
    "decoders",
    "decoding",
    "evolution",
    "factory",
    "gantt",
    "gene",
    "gene_table",
    "generation",
    "move",
    "mutation",
    "orders",
    "plan_table",
    "process_graph",
    "shop_time",
    "source",
    "spread",
    "table",
    "wheels",
]
