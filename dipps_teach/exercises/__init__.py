"""Checks of a learner's answers, and drills."""

from dipps_teach.exercises import beyond, operators, problem
from dipps_teach.exercises.drills import drill
from dipps_teach.exercises.verdict import check

__all__ = ["check", "drill"]
