"""A record in, plain marks out. Nothing here knows of matplotlib, numpy or HTML."""

from dipps_teach.drawings.bars import Bars, gantt, job_colour
from dipps_teach.drawings.charts import bands, boxes, convergence, orders, spread
from dipps_teach.drawings.floor import factory, shop_time
from dipps_teach.drawings.graph import lanes, process_graph, spell_plan
from dipps_teach.drawings.history import evolution
from dipps_teach.drawings.marks import PICTURE_ENDINGS, WIDTH, Drawing, Film, Mark, Panel
from dipps_teach.drawings.meaning import choices, gene
from dipps_teach.drawings.offspring import crossover
from dipps_teach.drawings.pairs import decoders, move, mutation, tabu_search
from dipps_teach.drawings.roulette import wheels
from dipps_teach.drawings.stages import STAGES, generation
from dipps_teach.drawings.stepper import decoding
from dipps_teach.drawings.strip import chromosome
