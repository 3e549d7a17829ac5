"""From a logger's file to a pandas DataFrame of temperatures.

    python examples/log_to_dataframe.py [FILE [TYPE]]

Without a file, it reads an invented furnace run.
"""

import sys

import icepoint
from icepoint import logs

file = sys.argv[1] if len(sys.argv) > 1 else logs.sample_log()
thermocouple = sys.argv[2] if len(sys.argv) > 2 else "K"

log = icepoint.read_log(file)
junction = next((column.name for column in log.columns if logs.is_junction(column)), None)
result = icepoint.convert_log(log, thermocouple, reference_column=junction)
print(result, *result.notes, sep="\n")

frame = result.to_pandas()
print(frame.head())
print(frame["status"].value_counts())
