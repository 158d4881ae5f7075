"""The pandas side of reading.ts: reads one file, and prints its time and peak memory as JSON."""

import io
import json
import resource
import sys
import time

import pandas

path, delimiter, decimal, date_format = sys.argv[1:]
with open(path, "rb") as file:
    content = io.BytesIO(file.read())

start = time.perf_counter()
frame = pandas.read_csv(content, sep=delimiter, decimal=decimal)
if date_format:
    frame["time"] = pandas.to_datetime(frame["time"], format=date_format)
milliseconds = 1000 * (time.perf_counter() - start)

peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
print(json.dumps({"milliseconds": milliseconds, "peakMegabytes": peak, "rows": len(frame)}))
