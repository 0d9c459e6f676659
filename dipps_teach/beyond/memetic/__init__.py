"""The memetic GA: the one GA loop, with a tabu search that improves every new chromosome."""
