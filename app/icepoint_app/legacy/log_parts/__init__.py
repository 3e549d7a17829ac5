"""The parts of the Files view: a log's layout, its columns and its results."""
