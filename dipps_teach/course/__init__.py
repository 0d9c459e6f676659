"""The lessons as files: finding them, copying them for a learner, and exporting them."""
