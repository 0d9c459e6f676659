"""The paper, one file for each part of its sections 3.2 and 4.2."""
