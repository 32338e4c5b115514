"""Solar-thermal design methods as live Jupyter widgets."""
