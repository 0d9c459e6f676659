"""The problem: shops, process graphs, schedules, and what makes a schedule feasible."""
