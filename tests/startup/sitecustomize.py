"""Runs first in each Python that the tests start. There are a hundred, and most are short-lived."""

import atexit
import gc
import sys

# jsonschema takes two seconds to build this grammar of IRIs, if it can import it.
sys.modules["rfc3987_syntax"] = None

# The collector would walk through the modules again and again, as they load and as Python ends.
gc.set_threshold(50_000)
atexit.register(gc.freeze)
