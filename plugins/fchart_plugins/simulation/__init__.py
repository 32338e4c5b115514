"""The parts of `hourly-simulation`, which are imported when it first solves."""
