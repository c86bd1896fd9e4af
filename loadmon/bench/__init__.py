"""The measurements that need no peer, so that they can be repeated on any computer.

Read `figures.py` first.
"""

from loadmon.bench import calculation, horn, scaling, storage, usage
from loadmon.bench.figures import Measurement

MEASUREMENTS: dict[str, Measurement] = {
    "calculation": calculation.measure,
    "horn": horn.measure,
    "service": usage.measure,
    "day": storage.measure_day,
    "scaling": scaling.measure,
    "soak": storage.measure_month,
}
