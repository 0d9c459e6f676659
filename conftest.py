import os

# A progress bar appears only when a run is slow, which would make notebook outputs differ.
os.environ["TQDM_DISABLE"] = "1"
