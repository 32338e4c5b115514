"""From a design to its result: the case, methods, flags, the working and the live system."""
