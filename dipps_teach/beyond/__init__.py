"""What the paper lacks: baselines, more operators, local search, an exact solver, experiments."""
