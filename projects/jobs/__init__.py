"""Background work: the queue's rows, the worker's side of them, and their progress on a page."""
